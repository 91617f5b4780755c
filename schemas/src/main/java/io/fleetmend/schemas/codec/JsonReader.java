package io.fleetmend.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Turns plain JSON into Avro binary, so that both formats become objects by the same path. */
final class JsonReader {
    private static final int LARGEST_BYTES = 32 << 20;

    // NaN is parsed only so that its refusal can name the field.
    private static final ObjectMapper PARSER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final Encoder out;

    private JsonReader(Encoder out) {
        this.out = out;
    }

    /** Whether an opening brace comes first, after any byte-order mark and white space. */
    static boolean startsAnObject(byte[] bytes) {
        int at = bytes.length > 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : 0;
        while (at < bytes.length && Character.isWhitespace(bytes[at])) {
            at++;
        }
        return at < bytes.length && bytes[at] == '{';
    }

    static byte[] toAvro(Schema schema, byte[] json) {
        if (json.length > LARGEST_BYTES) {
            throw Place.ROOT.fault("the JSON is larger than 32 MB; send one event a record");
        }
        var avro = new ByteArrayOutputStream(256);
        try {
            new JsonReader(EncoderFactory.get().directBinaryEncoder(avro, null))
                    .value(schema, PARSER.readTree(json), Place.ROOT);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at column " + at.getColumnNr();
            String why = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
            throw Place.ROOT.fault("not valid JSON" + where + ": " + Place.shorten(why));
        } catch (IOException e) {
            throw Place.ROOT.fault("not JSON in UTF-8: " + Place.shorten(e.getMessage()));
        }
        return avro.toByteArray();
    }

    private void value(Schema schema, JsonNode node, Place place) throws IOException {
        if (schema.isUnion()) {
            union(schema, node, place);
            return;
        }
        if (!fits(schema, node)) {
            throw mismatch(schema, node, place);
        }
        switch (schema.getType()) {
            case RECORD -> record(schema, node, place);
            case ARRAY -> array(schema, node, place);
            case MAP -> map(schema, node, place);
            case STRING -> out.writeString(text(node.textValue(), place));
            case BYTES -> out.writeBytes(base64(node.textValue(), place));
            case INT -> out.writeInt(node.intValue());
            case LONG -> out.writeLong(node.isTextual() ? timestamp(node, place) : node.longValue());
            case DOUBLE -> out.writeDouble(place.requireFinite(node.doubleValue()));
            case BOOLEAN -> out.writeBoolean(node.booleanValue());
            default -> out.writeNull();
        }
    }

    private static boolean fits(Schema schema, JsonNode node) {
        return switch (schema.getType()) {
            case RECORD, MAP -> node.isObject();
            case ARRAY -> node.isArray();
            case STRING, BYTES -> node.isTextual();
            case INT -> node.canConvertToExactIntegral() && node.canConvertToInt();
            case LONG ->
                (node.canConvertToExactIntegral() && node.canConvertToLong())
                        || (node.isTextual() && JsonWriter.isTimestamp(schema));
            case DOUBLE -> node.isNumber();
            case BOOLEAN -> node.isBoolean();
            case NULL -> node.isNull();
            default -> throw JsonWriter.noJsonForm(schema);
        };
    }

    private void union(Schema union, JsonNode node, Place place) throws IOException {
        List<Schema> branches = union.getTypes();
        for (int i = 0; i < branches.size(); i++) {
            if (fits(branches.get(i), node)) {
                out.writeIndex(i);
                value(branches.get(i), node, place);
                return;
            }
        }
        throw mismatch(union, node, place);
    }

    private void record(Schema schema, JsonNode node, Place place) throws IOException {
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            String name = entry.getKey();
            if (schema.getField(name) == null) {
                throw place.fault("unknown field %s; %s has %s"
                        .formatted(
                                Place.quote(name),
                                schema.getName(),
                                schema.getFields().stream()
                                        .map(Schema.Field::name)
                                        .collect(Collectors.joining(", "))));
            }
        }
        for (Schema.Field field : schema.getFields()) {
            JsonNode given = node.get(field.name());
            if (given != null && !given.isNull()) {
                value(field.schema(), given, place.field(field.name()));
            } else if (field.hasDefaultValue()) {
                new GenericDatumWriter<>(field.schema()).write(GenericData.get().getDefaultValue(field), out);
            } else {
                throw place.field(field.name()).fault("missing; add " + expected(field.schema()));
            }
        }
    }

    private void array(Schema schema, JsonNode node, Place place) throws IOException {
        out.writeArrayStart();
        out.setItemCount(node.size());
        for (int i = 0; i < node.size(); i++) {
            out.startItem();
            value(schema.getElementType(), node.get(i), place.item(i));
        }
        out.writeArrayEnd();
    }

    private void map(Schema schema, JsonNode node, Place place) throws IOException {
        out.writeMapStart();
        out.setItemCount(node.size());
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            out.startItem();
            out.writeString(text(entry.getKey(), place));
            value(schema.getValueType(), entry.getValue(), place.key(entry.getKey()));
        }
        out.writeMapEnd();
    }

    private static String text(String given, Place place) {
        if (given.chars().anyMatch(c -> Character.isSurrogate((char) c))
                && !UTF_8.newEncoder().canEncode(given)) {
            throw place.fault("the text holds half of a surrogate pair; send whole Unicode characters");
        }
        return given;
    }

    private static byte[] base64(String given, Place place) {
        try {
            return Base64.getDecoder().decode(given);
        } catch (IllegalArgumentException e) {
            throw place.fault(Place.quote(given) + " is not base64; encode the bytes");
        }
    }

    private static long timestamp(JsonNode node, Place place) {
        try {
            return OffsetDateTime.parse(node.textValue()).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw place.fault(describe(node) + " is not a time with a zone; write it like \"2031-05-04T09:30:00Z\"");
        }
    }

    private static UnreadableRecordException mismatch(Schema schema, JsonNode node, Place place) {
        return place.fault("found " + describe(node) + "; send " + expected(schema));
    }

    private static String describe(JsonNode node) {
        return switch (node.getNodeType()) {
            case OBJECT -> "an object";
            case ARRAY -> "an array";
            case STRING -> Place.quote(node.textValue());
            case MISSING -> "nothing";
            default -> Place.shorten(node.asText());
        };
    }

    private static String expected(Schema schema) {
        return switch (schema.getType()) {
            case RECORD, MAP -> "an object";
            case ARRAY -> "an array";
            case STRING -> "text in quotes";
            case BYTES -> "base64 text";
            case INT -> "a whole number of 32 bits";
            case LONG ->
                JsonWriter.isTimestamp(schema) ? "an ISO-8601 time or milliseconds since 1970" : "a whole number";
            case DOUBLE -> "a number";
            case BOOLEAN -> "true or false";
            case UNION ->
                expected(schema.getTypes().get(schema.getTypes().get(0).isNullable() ? 1 : 0)) + " or null";
            default -> throw JsonWriter.noJsonForm(schema);
        };
    }
}
