package io.fleetmend.schemas.codec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record that was written with the reader's own schema, as nearly all are. Nothing needs resolving then, and an
 * event is mostly optional fields that are absent, each of which costs Avro's general reader several indirect calls.
 */
final class OwnSchemaReader {
    /** How to read one type. {@code parts} are a record's fields, a union's branches or an array's element. */
    private static final class Shape {
        Schema.@Nullable Type type;
        Shape[] parts = {};

        @Nullable
        Supplier<Object> maker;

        @Nullable
        DatumReader<Object> general;
    }

    private final Shape root;

    OwnSchemaReader(Schema schema, SpecificData model) throws IOException {
        root = shape(schema, model, new IdentityHashMap<>());
    }

    private static Shape shape(Schema schema, SpecificData model, Map<Schema, Shape> known) throws IOException {
        Shape shape = known.get(schema);
        if (shape != null) {
            return shape;
        }
        shape = new Shape();
        known.put(schema, shape);
        List<Schema> parts = switch (schema.getType()) {
            case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
            case UNION -> schema.getTypes();
            case ARRAY -> List.of(schema.getElementType());
            default -> List.of();
        };
        shape.parts = new Shape[parts.size()];
        for (int i = 0; i < parts.size(); i++) {
            shape.parts[i] = shape(parts.get(i), model, known);
        }
        boolean plain = switch (schema.getType()) {
            case RECORD, UNION, ARRAY, NULL, BOOLEAN, INT, LONG, DOUBLE -> schema.getLogicalType() == null;
            case STRING -> "String".equals(schema.getProp(GenericData.STRING_PROP));
            default -> false;
        };
        if (!plain) {
            shape.general = new FastReaderBuilder(model).createDatumReader(schema, schema);
        } else if (schema.getType() == Schema.Type.RECORD) {
            GenericData.InstanceSupplier records = model.getNewRecordSupplier(schema);
            shape.maker = () -> records.newInstance(null, schema);
        }
        shape.type = plain ? schema.getType() : Schema.Type.BYTES;
        return shape;
    }

    Object read(Decoder in) throws IOException {
        return record(root, in);
    }

    private static IndexedRecord record(Shape shape, Decoder in) throws IOException {
        IndexedRecord record = (IndexedRecord) requireNonNull(shape.maker).get();
        for (int field = 0; field < shape.parts.length; field++) {
            Object value = value(shape.parts[field], in);
            if (value != null) {
                record.put(field, value);
            }
        }
        return record;
    }

    private static @Nullable Object value(Shape declared, Decoder in) throws IOException {
        Shape shape = declared.type == Schema.Type.UNION ? declared.parts[in.readIndex()] : declared;
        return switch (requireNonNull(shape.type)) {
            case NULL -> null;
            case BOOLEAN -> in.readBoolean();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case DOUBLE -> in.readDouble();
            case STRING -> in.readString();
            case RECORD -> record(shape, in);
            case ARRAY -> array(shape.parts[0], in);
            default -> requireNonNull(shape.general).read(null, in);
        };
    }

    private static List<@Nullable Object> array(Shape element, Decoder in) throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long i = 0; i < block; i++) {
                items.add(value(element, in));
            }
        }
        return items;
    }
}
