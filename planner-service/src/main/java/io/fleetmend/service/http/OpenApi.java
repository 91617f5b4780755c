package io.fleetmend.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The API's description. Events and plans are described from their Avro schemas, so the two cannot drift apart. */
final class OpenApi {
    private OpenApi() {}

    static JsonNode describe() {
        try (InputStream in = Objects.requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
            JsonNode description = Json.MAPPER.readTree(in);
            ObjectNode named = description.withObject("/components/schemas");
            convert(FleetEvent.getClassSchema(), named);
            convert(PublishedPlan.getClassSchema(), named);
            return description;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The JSON Schema of a type's plain JSON form. Records are added to the named schemas and referred to. */
    private static ObjectNode convert(Schema type, ObjectNode named) {
        ObjectNode json = named.objectNode();
        if (type.getLogicalType() != null) {
            return json.put("type", "string").put("format", "date-time");
        }
        return switch (type.getType()) {
            case RECORD -> {
                named.set(type.getName(), record(type, named));
                yield json.put("$ref", "#/components/schemas/" + type.getName());
            }
            // The only unions are optional fields.
            case UNION ->
                convert(
                        type.getTypes().stream()
                                .filter(branch -> !branch.isNullable())
                                .findFirst()
                                .orElseThrow(),
                        named);
            case ARRAY -> json.put("type", "array").set("items", convert(type.getElementType(), named));
            case MAP -> json.put("type", "object").set("additionalProperties", convert(type.getValueType(), named));
            case INT, LONG -> json.put("type", "integer");
            case FLOAT, DOUBLE -> json.put("type", "number");
            case BOOLEAN -> json.put("type", "boolean");
            default -> json.put("type", "string");
        };
    }

    private static ObjectNode record(Schema type, ObjectNode named) {
        ObjectNode json = described(named.objectNode().put("type", "object"), type.getDoc());
        for (Schema.Field field : type.getFields()) {
            json.withObjectProperty("properties")
                    .set(field.name(), described(convert(field.schema(), named), field.doc()));
            if (!field.hasDefaultValue()) {
                json.withArrayProperty("required").add(field.name());
            }
        }
        return json;
    }

    private static ObjectNode described(ObjectNode json, @Nullable String doc) {
        return doc == null ? json : json.put("description", doc);
    }
}
