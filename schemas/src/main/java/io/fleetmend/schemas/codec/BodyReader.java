package io.fleetmend.schemas.codec;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Reads the Avro binary of one writer's schema, whatever header came before it. */
final class BodyReader<T> {
    private final String typeName;

    private interface Reader {
        Object read(Decoder in) throws IOException;
    }

    private final Reader reader;

    BodyReader(Schema written, Schema wanted, SpecificData model) {
        typeName = wanted.getName();
        if (written.getType() != Schema.Type.RECORD || !written.getName().equals(typeName)) {
            throw new UnreadableRecordException(
                    "the record is a %s; this topic takes %s".formatted(Place.quote(written.getName()), typeName));
        }
        try {
            if (written.equals(wanted)) {
                OwnSchemaReader own = new OwnSchemaReader(wanted, model);
                reader = own::read;
            } else {
                DatumReader<T> resolving = new FastReaderBuilder(model).createDatumReader(written, wanted);
                reader = in -> resolving.read(null, in);
            }
        } catch (IOException | RuntimeException e) {
            throw new UnreadableRecordException(
                    "the writer's schema does not match " + typeName + ": " + Place.shorten(e.getMessage()));
        }
    }

    @SuppressWarnings("unchecked") // Both readers make the wanted schema's class.
    T read(byte[] bytes, int offset) {
        var in = new BoundedDecoder(bytes, offset);
        T value;
        try {
            value = (T) reader.read(in);
        } catch (UnreadableRecordException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            // A published schema may be recursive, and then the record decides how deep the reader goes.
            throw in.broken("not a valid " + typeName + " (" + Place.shorten(e.getMessage()) + ")");
        }
        if (in.remainingBytes() > 0) {
            throw in.broken(in.remainingBytes() + " bytes follow the end of the " + typeName);
        }
        if (in.sawNonFinite()) {
            requireFinite(value, Place.ROOT);
        }
        return value;
    }

    private static void requireFinite(@Nullable Object value, Place place) {
        if (value instanceof Number number) {
            place.requireFinite(number.doubleValue());
        } else if (value instanceof IndexedRecord record) {
            for (Schema.Field field : record.getSchema().getFields()) {
                requireFinite(record.get(field.pos()), place.field(field.name()));
            }
        } else if (value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                requireFinite(items.get(i), place.item(i));
            }
        } else if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, entry) -> requireFinite(entry, place.key(key.toString())));
        }
    }
}
