package io.fleetmend.service.http;

import static io.fleetmend.service.http.Instance.READ;
import static io.fleetmend.service.http.Instance.WRITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.fleetmend.service.state.RejectedEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the description to the server: its routes, their parameters, who may call them, and what they answer. */
class OpenApiTest {
    private static final Map<String, String> EXAMPLES = Stream.of(
                    "fleet=north",
                    "system=a%2F1",
                    "serial=S1",
                    "breakId=first",
                    "revision=1",
                    "limit=9",
                    "days=9",
                    "chance=0.9",
                    "budget=100",
                    "damage=20:0.1",
                    "missions=9",
                    "format=json",
                    "id=a",
                    "text=x",
                    "search=s",
                    "technician=ana",
                    "from=2000-01-01T00:00:00Z",
                    "until=2099-01-01T00:00:00Z")
            .collect(Collectors.toMap(pair -> pair.replaceFirst("=.*", ""), pair -> pair.replaceFirst(".*=", "")));
    private static final String EVENTS = """
            [{"id": "t", "fleet": "north", "taskFailed": {"breakId": "first", "taskId": "t1", "reason": "stuck"}},
             {"id": "r", "fleet": "north", "reportedBy": "kim", "importId": "batch", "systemReleased": {"system": "a/1"}},
             {"id": "a", "fleet": "north", "missionFlown": {"system": "a/1", "hours": 10}},
             {"id": "b", "fleet": "north", "healthReported": {"system": "c", "readings": [{"slot": "m", "age": 52, "working": false}]}},
             {"id": "c", "fleet": "north", "usedSparesChanged": {"partType": "motor", "added": [{"serial": "U", "age": 1}]}},
             {"id": "d", "fleet": "north", "deliveryExpected": {"deliveryId": "d", "expectedAt": "2099-01-01T00:00:00Z", "spares": {"motor": 1}}},
             {"id": "e", "fleet": "north", "breakScheduled": {"scheduleId": "s", "start": "2099-01-01T00:00:00Z", "everySeconds": 86400}}]
            """;

    private static final String FLIGHT =
            "{\"id\": \"a\", \"fleet\": \"north\", \"missionFlown\": {\"system\": \"a/1\", \"hours\": 10}}";
    private static final String LOG = "drone,date,hours,pilot\nb,2026-03-02,1,kim\nstranger,2026-03-02,1,kim\n";

    private record Operation(String method, String path, JsonNode description) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private static final List<Operation> OPERATIONS = new ArrayList<>();
    private static final Map<Role, String> TOKENS = new EnumMap<>(Role.class);
    private static Instance instance;
    private static JsonNode document;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("tokens");
        for (Role role : Role.values()) {
            TOKENS.put(role, NamedTokens.issue(file, "the " + role.word(), role));
        }
        instance = new Instance(new HttpSettings("127.0.0.1", 0, READ, WRITE, NamedTokens.read(file), null))
                .withFleet("north");
        instance.post("events", EVENTS, "Authorization", "Bearer " + WRITE);
        document = instance.ok("openapi.json");
        // Callers must allow for new fields, but this build may send none that it does not describe.
        document.findParents("properties").forEach(OpenApiTest::forbidOtherFields);
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> OPERATIONS.add(new Operation(
                                method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue()))));
    }

    private static void forbidOtherFields(JsonNode schema) {
        ((ObjectNode) schema).put("additionalProperties", false);
    }

    @AfterAll
    static void stop() {
        instance.close();
    }

    @Test
    void describesExactlyTheRoutesBesideTheConsole() {
        assertThat(instance.server.routes().stream().filter(route -> !route.matches("GET /(assets/.*)?")))
                .containsExactlyInAnyOrderElementsOf(
                        OPERATIONS.stream().map(Operation::toString).toList());
    }

    @Test
    void describesExactlyTheParametersOfEachRoute() {
        for (Api.Route route : Api.ROUTES) {
            JsonNode description = document.get("paths")
                    .get(WebServer.API + route.path())
                    .elements()
                    .next();
            assertThat(parameters(description)).as(route.path()).isEqualTo(route.parameters());
        }
    }

    @Test
    void eachRouteAsksForTheTokenThatItDescribes() {
        for (Operation operation : OPERATIONS) {
            JsonNode security = operation.description().has("security")
                    ? operation.description().get("security")
                    : document.get("security");
            boolean open = security.isEmpty();
            assertThat(call(operation, "none").status() == 401)
                    .as("%s without a token", operation)
                    .isEqualTo(!open);
            assertThat(call(operation, READ).status() < 300)
                    .as("%s with the read token", operation)
                    .isEqualTo(open || security.findValue("readToken") != null);
            Role least = open
                    ? Role.VIEWER
                    : Role.valueOf(
                            security.findValue("namedToken").get(0).asText().toUpperCase(Locale.ROOT));
            TOKENS.forEach((role, token) -> assertThat(call(operation, token).status())
                    .as("%s as a %s", operation, role)
                    .isIn(role.compareTo(least) < 0 ? List.of(403) : List.of(200, 202)));
        }
    }

    @Test
    void eachAnswerMatchesItsDescription() {
        for (Operation operation : OPERATIONS) {
            Instance.Reply reply = call(operation, WRITE);
            JsonNode content = operation.description().at("/responses/" + reply.status() + "/content");
            String type = reply.header("Content-Type").replaceAll(";.*", "");
            assertThat(content.has(type))
                    .as("%s answers %s %s", operation, reply.status(), reply.body())
                    .isTrue();
            if (type.equals("application/json")) {
                assertMatches(reply.json(), content.get(type).get("schema"));
            }
        }
        assertMatches(instance.get("fleets").json(), document.at("/components/schemas/Error"));
        RejectedEvent rejected = new RejectedEvent("invalid", "why", "north", "x", 0, 7, Instant.EPOCH);
        assertMatches(Json.MAPPER.valueToTree(rejected), document.at("/components/schemas/Rejection"));
    }

    @Test
    void acceptedEventsMatchTheirDescription() throws IOException {
        JsonNode body = document.get("paths").get(WebServer.API + "events").at("/post/requestBody/content");
        assertMatches(Json.MAPPER.readTree(EVENTS), body.get("application/json").get("schema"));
    }

    private static void assertMatches(JsonNode value, JsonNode schema) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", document.get("components"));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(whole)
                        .validate(value))
                .as(value.toString())
                .isEmpty();
    }

    private static List<String> parameters(JsonNode description) {
        return description.path("parameters").findValuesAsText("$ref").stream()
                .map(reference ->
                        document.at(reference.substring(1)).get("name").asText())
                .toList();
    }

    private static Instance.Reply call(Operation operation, String token) {
        String path = parameters(operation.description()).stream()
                .filter(name -> !name.equals("after")
                        && !(name.equals("serial") && operation.path().endsWith("logbook")))
                .map(name -> name + "=" + EXAMPLES.get(name))
                .collect(Collectors.joining("&", operation.path() + "?", ""));
        String[] headers = {"Authorization", "Bearer " + token};
        if (operation.path().endsWith("upload")) {
            return instance.upload("north", Map.of("log.csv", LOG.getBytes(UTF_8)), "{}", headers);
        }
        return operation.method().equals("GET")
                ? instance.get(path, headers)
                : instance.post(path, operation.path().endsWith("events") ? FLIGHT : "{}", headers);
    }
}
