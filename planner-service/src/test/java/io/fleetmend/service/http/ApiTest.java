package io.fleetmend.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest {
    private static final String NORTH = Instance.query("north");

    private Instance instance;

    @BeforeEach
    void start() throws IOException {
        instance = Instance.open().withFleet("north");
    }

    @AfterEach
    void stop() {
        instance.close();
    }

    private static String count(String id, int spares) {
        return "{\"id\": \"%s\", \"fleet\": \"north\", \"stockCounted\": {\"partType\": \"motor\", \"spares\": %d}}"
                .formatted(id, spares);
    }

    private void assertRefused(Instance.Reply reply, int status, String message) {
        assertThat(reply.json().path("error").asText()).contains(message);
        assertThat(reply.status()).isEqualTo(status);
    }

    @Test
    void failedAndExpiredPartsGroundASystemAndCountAgainstTheShelf() {
        JsonNode summary = instance.ok("fleets").at("/fleets/0");
        assertThat(summary.get("ready").asInt()).isEqualTo(1);
        assertThat(summary.get("shortages")).hasToString("[{\"partType\":\"motor\",\"missing\":1}]");

        JsonNode answer = instance.ok("systems" + NORTH);
        assertThat(answer.at("/systems/0/reliability").asDouble()).isCloseTo(Math.exp(0.04 - 0.09), within(1e-12));
        assertThat(answer.get("systems").findValues("unfitSlots")).hasToString("[[], [\"m\"], [\"m\"]]");
        assertThat(answer.get("dueSoon").findValuesAsText("system")).containsExactly("c", "a/1");
        assertThat(answer.get("dueSoon").findValuesAsText("missionsLeft")).containsExactly("0", "3");
    }

    @Test
    void namesWithMarkupSlashesAndDotsFindTheirFleet() {
        for (String name : List.of("north <i>wing", "드론/1", "..", "a+b&c=%41#?")) {
            instance.withFleet(name);
            assertThat(instance.ok("plan" + Instance.query(name)).get("fleet").asText())
                    .isEqualTo(name);
        }
    }

    @Test
    void aLogbookKeepsNamesAndNotesAsText() {
        instance.post("events", """
                {"id": "x", "fleet": "north", "reportedBy": "=kim()", "note": "</script><b>", "missionFlown": {"system": "a/1", "hours": 1.5}}
                {"id": "y", "fleet": "north", "eventVoided": {"eventId": "x", "reason": "another drone"}}
                """);

        Instance.Reply sheet = instance.get("logbook" + NORTH + "&system=a%2F1&format=csv");
        assertThat(sheet.header("Content-Disposition")).isEqualTo("attachment; filename*=UTF-8''logbook-a_1.csv");
        assertThat(sheet.body().lines())
                .anyMatch(row -> row.matches("record,.*,flown,a/1,.*1.5,.*'=kim\\(\\),.*voided on .*another drone,,,"));
        assertThat(instance.get("logbook" + NORTH + "&system=a%2F1&format=html").body())
                .contains("another drone")
                .doesNotContain("</script><b>");
        assertRefused(instance.get("logbook" + NORTH + "&system=a1"), 404, "did you mean");
        assertRefused(instance.get("system" + NORTH + "&system=c&after=7"), 400, "the next of an earlier answer");
    }

    @Test
    void anAnswerIsUnchangedUntilAnEventArrives() {
        String tag = instance.get("fleet" + NORTH).header("ETag");
        assertThat(instance.ok("fleets").at("/fleets/0/shortages")).isNotEmpty();
        assertThat(instance.get("fleet" + NORTH, "If-None-Match", tag).status()).isEqualTo(304);

        instance.post("events", count("x", 9));

        assertThat(instance.get("fleet" + NORTH, "If-None-Match", tag)
                        .json()
                        .at("/stock/0/spares")
                        .asInt())
                .isEqualTo(9);
        assertThat(instance.ok("fleets").at("/fleets/0/shortages")).isEmpty();
    }

    @Test
    void theProblemBehindAPlanStaysAsItWasFrozen() {
        instance.post("events", count("x", 9));

        Problem frozen = ProblemJson.read(
                instance.get("problem" + NORTH + "&breakId=first").body());
        Problem current = ProblemJson.read(instance.get("problem" + NORTH).body());

        assertThat(frozen.partTypes().get(0).spares()).isEqualTo(1);
        assertThat(current.partTypes().get(0).spares()).isEqualTo(9);
    }

    @Test
    void aWhatIfPlansTheChangedProblemAndPublishesNothing() {
        int events = instance.appended.size();

        assertThat(readyIf("{}")).isEqualTo(2);
        assertThat(readyIf("{\"spares\": {\"motor\": 2}}")).isEqualTo(3);
        assertThat(readyIf("{\"spares\": {\"motor\": 2}, \"breakMinutes\": 10}"))
                .isEqualTo(2);
        assertThat(readyIf("{\"spares\": {\"motor\": 2}, \"breakMinutes\": 10, \"technicians\": 2}"))
                .isEqualTo(3);
        assertThat(readyIf("{\"minReliability\": 0.98}")).isEqualTo(1);

        assertThat(instance.appended).hasSize(events);
        assertThat(instance.ok("plans" + NORTH).get("plans")).hasSize(1);
    }

    private int readyIf(String changes) {
        return instance.post("what-if" + NORTH + "&breakId=first", changes)
                .json()
                .at("/plan/readyCount")
                .asInt(-1);
    }

    @Test
    void aBadWhatIfNamesItsFault() {
        String route = "what-if" + NORTH;
        assertRefused(instance.post(route, "{\"spare\": {}}"), 400, "did you mean \"spares\"?");
        assertRefused(instance.post(route, "{\"spares\": {\"moter\": 1}}"), 400, "did you mean \"motor\"?");
        assertRefused(instance.post(route, "{\"minReliability\": 7}"), 400, "minReliability");
        assertRefused(instance.post(route, "{\"breakMinutes\": 1.5}"), 400, "breakMinutes");
        assertRefused(instance.post(route, "{\"technicians\": 2000000000}"), 400, "technicians: must be from 0");
        assertRefused(instance.post(route, "{\"minReliability\": 0.5, \"requiredSystems\": 1}"), 400, "give one");
        assertRefused(instance.post(route, "null"), 400, "one JSON object");
        assertRefused(instance.post(route, "{\n\"a\""), 400, "line 2");
    }

    @Test
    void unknownNamesAndParametersAreRefused() {
        assertRefused(instance.get("fleet?fleet=south"), 404, "no fleet \"south\"");
        assertRefused(instance.get("fleet"), 400, "fleet is missing");
        assertRefused(instance.get("system" + NORTH + "&system=a1"), 404, "did you mean \"a/1\"?");
        assertRefused(instance.get("plan" + NORTH + "&breakid=first"), 400, "did you mean \"breakId\"?");
        assertRefused(instance.get("plan" + NORTH + "&breakId=first&revision=2"), 404, "no revision 2");
        assertRefused(instance.get("plans" + NORTH + "&limit=-1"), 400, "limit");
        assertRefused(instance.get("nothing"), 404, "openapi.json");
        assertRefused(instance.get("events"), 405, "openapi.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[X, Y]", "X\r\nY\r\n", "\uFEFFX\n\nY"})
    void eventsComeAsAnArrayOrAsLinesAndKeepTheirOrder(String form) {
        Instance.Reply reply =
                instance.post("events", form.replace("X", count("x", 4)).replace("Y", count("y", 5)));

        assertThat(reply.status()).isEqualTo(202);
        assertThat(reply.json().get("accepted").asInt()).isEqualTo(2);
        assertThat(instance.ok("fleet" + NORTH).at("/stock/0/spares").asInt()).isEqualTo(5);
    }

    @Test
    void oneUnreadableEventHoldsBackTheWholeRequest() {
        int before = instance.appended.size();
        String good = count("x", 4) + "\n";

        assertRefused(instance.post("events", good + count("y", 5).replace("spares", "spare")), 400, "event 2");
        assertRefused(instance.post("events", good + "{\"id\": \"y\", \"fleet\": \"north\"}"), 400, "event 2");
        assertRefused(instance.post("events", good + "{\"id\": "), 400, "line 2");
        assertRefused(instance.post("events", good + "[".repeat(5000)), 400, "nesting");
        assertRefused(instance.post("events", ""), 400, "no event");

        assertThat(instance.appended).hasSize(before);
    }

    @Test
    void aBodyPastTheLimitIsRefusedWhetherOrNotItStatesItsLength() throws IOException {
        assertThat(instance.statusOf(
                        "POST /api/v1/events HTTP/1.1", "Host: localhost", "Content-Length: 9000000000", "", "{"))
                .isEqualTo(413);
        var chunks =
                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[Json.BODY_BYTES + 1]));
        assertRefused(Instance.send(instance.request("events").POST(chunks)), 413, "larger than");
    }

    @Test
    void anUnconfirmedEventIsNotReportedAsAccepted() {
        instance.brokerUp = false;
        assertRefused(instance.post("events", count("x", 4)), 503, "safe to send again");
    }

    @Test
    void earlyFailuresBringAWarningUntilTheFitIsAdopted() {
        StringBuilder events = new StringBuilder();
        for (int n = 1; n <= 20; n++) {
            events.append("""
                    {"id": "r#", "fleet": "north", "systemRegistered": {"system": "s#",
                      "components": [{"slot": "m", "type": "motor", "age": 0}]}}
                    {"id": "h#", "fleet": "north", "healthReported": {"system": "s#",
                      "readings": [{"slot": "m", "age": #, "working": false}]}}
                    """.replace("#", String.valueOf(n)));
        }
        instance.post("events", events.toString());
        JsonNode motor = instance.ok("lifetimes" + NORTH).at("/lifetimes/0");
        assertThat(motor.at("/fit/failures").asInt()).isEqualTo(20);
        assertThat(motor.at("/agreement/disagrees").asBoolean()).isTrue();

        JsonNode life = motor.at("/fit/estimate/life");
        instance.post("events", """
                {"id": "adopt", "fleet": "north", "lifeAdopted": {"partType": "motor", "shape": %s, "scale": %s}}
                """.formatted(life.get("shape"), life.get("scale")));

        JsonNode adopted = instance.ok("lifetimes" + NORTH).at("/lifetimes/0");
        assertThat(adopted.get("configured")).isEqualTo(life);
        assertThat(adopted.at("/agreement/disagrees").asBoolean(true)).isFalse();
    }
}
