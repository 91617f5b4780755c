package io.fleetmend.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;

/**
 * A schema registry, configured by the settings that Confluent's own clients take: {@value #URL}, {@code
 * basic.auth.user.info}, {@code bearer.auth.token}, {@code bearer.auth.logical.cluster}, {@code
 * bearer.auth.identity.pool.id} and {@code auto.register.schemas}. It is thread-safe and caches
 * nothing; a codec asks for each schema once.
 */
public final class SchemaRegistry {
    /** One address, or several separated by commas, which are tried in turn. */
    public static final String URL = "schema.registry.url";

    private static final String AUTO_REGISTER = "auto.register.schemas";
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final Set<Integer> REFERENCE_NOT_FOUND = Set.of(40401, 40402);

    private final Endpoints endpoints;
    private final boolean autoRegister;

    private SchemaRegistry(Map<String, ?> config) {
        endpoints = new Endpoints(config);
        autoRegister = !"false".equalsIgnoreCase(Endpoints.setting(config, AUTO_REGISTER));
    }

    /**
     * The registry that a Kafka client's settings name, if they name one. It does not connect yet.
     *
     * @throws IllegalArgumentException if an address is not an HTTP or HTTPS URL
     */
    public static Optional<SchemaRegistry> of(Map<String, ?> config) {
        return Endpoints.setting(config, URL).isEmpty() ? Optional.empty() : Optional.of(new SchemaRegistry(config));
    }

    /**
     * The id of a schema under the subject {@code <topic>-value}, where it is registered if need be and allowed.
     *
     * @throws SchemaUnavailableException if the registry cannot answer now
     * @throws IllegalStateException if it refuses
     */
    public int idOf(String topic, Schema schema) {
        String subject = topic + "-value";
        Endpoints.Answer answer = endpoints.ask(
                subjectPath(subject) + (autoRegister ? "/versions" : ""),
                JsonNodeFactory.instance.objectNode().put("schema", schema.toString()));
        if (answer.succeeded() && answer.body().path("id").isInt()) {
            return answer.body().path("id").intValue();
        }
        String fix = switch (answer.status()) {
            case 401, 403 -> "check basic.auth.user.info or bearer.auth.token, and the account's rights";
            case 409 -> "the subject holds another schema that this one does not match";
            default -> autoRegister ? "check " + URL : "register it there, or leave " + AUTO_REGISTER + " on";
        };
        throw new IllegalStateException("the schema registry gave no id for %s under %s (%s); %s"
                .formatted(schema.getName(), subject, answer, fix));
    }

    /**
     * The schema with this id. It is empty only on the registry's own word that there is none: an expired password or
     * a proxy's error page says nothing about a record.
     *
     * @throws SchemaUnavailableException if the registry does not say
     * @throws UnreadableRecordException if the schema is not Avro
     */
    public Optional<Schema> find(int id) {
        Endpoints.Answer answer = endpoints.ask("/schemas/ids/" + id, null);
        return answer.errorCode() == SCHEMA_NOT_FOUND
                ? Optional.empty()
                : Optional.of(parse(id, answer, new Schema.Parser(), new HashSet<>()));
    }

    /** The parser learns the schemas that this one refers to first, each once. */
    private Schema parse(int id, Endpoints.Answer answer, Schema.Parser parser, Set<String> fetched) {
        JsonNode entry = answer.body();
        if (!answer.succeeded() || !entry.path("schema").isTextual()) {
            throw new SchemaUnavailableException(
                    "the schema registry gave no schema " + id + " (" + answer + ")", null);
        }
        for (JsonNode reference : entry.path("references")) {
            String path = subjectPath(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt();
            if (fetched.add(path)) {
                Endpoints.Answer referred = endpoints.ask(path + "?deleted=true", null);
                if (REFERENCE_NOT_FOUND.contains(referred.errorCode())) {
                    throw new UnreadableRecordException(
                            "schema " + id + " refers to one that the registry does not have; register it anew");
                }
                parse(id, referred, parser, fetched);
            }
        }
        try {
            return parser.parse(entry.path("schema").textValue());
        } catch (RuntimeException e) {
            throw new UnreadableRecordException("schema " + id + " of the registry is not an Avro schema; write Avro");
        }
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
