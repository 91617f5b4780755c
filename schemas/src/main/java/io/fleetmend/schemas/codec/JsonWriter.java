package io.fleetmend.schemas.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Turns Avro binary into the plain JSON that {@link JsonReader} reads. */
final class JsonWriter {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final BoundedDecoder in;
    private final JsonGenerator out;

    private JsonWriter(BoundedDecoder in, JsonGenerator out) {
        this.in = in;
        this.out = out;
    }

    static String write(Schema schema, BoundedDecoder in) {
        var text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            new JsonWriter(in, out).value(schema, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static boolean isTimestamp(Schema schema) {
        return schema.getLogicalType() instanceof LogicalTypes.TimestampMillis;
    }

    /** Fleetmend's schemas use no enum, fixed or float. */
    static IllegalArgumentException noJsonForm(Schema schema) {
        return new IllegalArgumentException(schema.getType() + " has no plain JSON form");
    }

    /** Writes a value, under its name if it is a record's field; a null field is left out. */
    private void value(Schema declared, @Nullable String field) throws IOException {
        Schema schema = declared.isUnion() ? declared.getTypes().get(in.readIndex()) : declared;
        if (field != null) {
            if (schema.getType() == Schema.Type.NULL) {
                return;
            }
            out.writeFieldName(field);
        }
        switch (schema.getType()) {
            case RECORD -> record(schema);
            case ARRAY -> array(schema);
            case MAP -> map(schema);
            case STRING -> out.writeString(in.readString());
            case BYTES -> out.writeBinary(in.readByteArray());
            case INT, LONG -> whole(schema, in.readLong());
            case DOUBLE -> out.writeNumber(in.readDouble());
            case BOOLEAN -> out.writeBoolean(in.readBoolean());
            case NULL -> out.writeNull();
            default -> throw noJsonForm(schema);
        }
    }

    private void whole(Schema schema, long number) throws IOException {
        if (isTimestamp(schema)) {
            out.writeString(Instant.ofEpochMilli(number).toString());
        } else {
            out.writeNumber(number);
        }
    }

    private void record(Schema schema) throws IOException {
        out.writeStartObject();
        for (Schema.Field field : schema.getFields()) {
            value(field.schema(), field.name());
        }
        out.writeEndObject();
    }

    private void array(Schema schema) throws IOException {
        out.writeStartArray();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long i = 0; i < block; i++) {
                value(schema.getElementType(), null);
            }
        }
        out.writeEndArray();
    }

    private void map(Schema schema) throws IOException {
        out.writeStartObject();
        for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
            for (long i = 0; i < block; i++) {
                out.writeFieldName(in.readString());
                value(schema.getValueType(), null);
            }
        }
        out.writeEndObject();
    }
}
