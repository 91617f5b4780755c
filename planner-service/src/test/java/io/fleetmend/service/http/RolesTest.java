package io.fleetmend.service.http;

import static io.fleetmend.service.http.Instance.READ;
import static io.fleetmend.service.http.Instance.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fleetmend.avro.FleetEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each role may send. {@link OpenApiTest} tries every role on every route. */
class RolesTest {
    private static final String DONE = "'taskCompleted': {'breakId': 'first', 'taskId': 't1'}";
    private static final String FLIGHT = "'missionFlown': {'system': 'c', 'hours': 1}";

    private Path file;
    private String ana;
    private String bo;
    private String chief;
    private Instance instance;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        file = folder.resolve("tokens");
        ana = NamedTokens.issue(file, "Ana 김", Role.TECHNICIAN);
        bo = NamedTokens.issue(file, "bo", Role.TECHNICIAN);
        chief = NamedTokens.issue(file, "cy", Role.CHIEF);
        instance = open().withFleet("north");
    }

    private Instance open() throws IOException {
        return new Instance(new HttpSettings("127.0.0.1", 0, READ, WRITE, NamedTokens.read(file), null));
    }

    @AfterEach
    void stop() {
        instance.close();
    }

    private static String event(String id, String fields) {
        return ("{'id': '" + id + "', 'fleet': 'north', " + fields + "}").replace('\'', '"');
    }

    private int send(String token, String id, String fields) {
        return instance.post("events", event(id, fields), "Authorization", "Bearer " + token)
                .status();
    }

    private static String voiding(String id) {
        return "'eventVoided': {'eventId': '" + id + "'}";
    }

    @Test
    void aTokenSignsAsItsHolderAndNobodyElseCan() {
        assertThat(send(ana, "done", DONE)).isEqualTo(202);
        assertThat(instance.get("card?fleet=north&technician=ana", "Authorization", "Bearer " + READ)
                        .json()
                        .at("/reports/t1/signature/reportedBy")
                        .asText())
                .isEqualTo("Ana 김");

        for (String token : List.of(bo, chief, WRITE)) {
            assertThat(send(token, "forged", "'reportedBy': 'Ana 김', " + FLIGHT))
                    .isEqualTo(403);
        }
        assertThat(send(WRITE, "forged", "'reportedBy': 'ANA  김', " + FLIGHT)).isEqualTo(403);
        assertThat(send(WRITE, "own", "'reportedBy': 'the bridge', " + FLIGHT)).isEqualTo(202);
        assertThat(instance.appended).extracting(FleetEvent::getId).doesNotContain("forged");
    }

    @Test
    void aTechnicianReportsButDecidesNothing() {
        assertThat(send(
                        ana,
                        "fault",
                        "'healthReported': {'system': 'c', 'readings': [{'slot': 'm', 'working': false}]}"))
                .isEqualTo(202);
        int sent = instance.appended.size();

        for (String chiefs : List.of(
                "'healthReported': {'system': 'c', 'readings': [{'slot': 'm', 'working': true}]}",
                "'healthReported': {'system': 'c', 'readings': [{'slot': 'm', 'working': false, 'age': 0}]}",
                "'stockCounted': {'partType': 'motor', 'spares': 9}",
                "'systemRetired': {'system': 'c'}",
                "'findingCleared': {'system': 'c'}",
                "'replanRequested': {'outlookMissions': 2}",
                "'fleetDeleted': {'confirm': 'north'}")) {
            Instance.Reply reply = instance.post(
                    "events", event("fine", FLIGHT) + event("not", chiefs), "Authorization", "Bearer " + ana);
            assertThat(reply.status()).as(chiefs).isEqualTo(403);
            assertThat(reply.body()).contains("event 2", "chief");
        }
        assertThat(instance.appended).hasSize(sent);
    }

    @Test
    void aTechnicianTakesBackOnlyWhatIsWhollyTheirOwn() {
        send(ana, "done", DONE);
        send(bo, "f1", "'importId': 'mixed', " + FLIGHT);
        send(ana, "f2", "'importId': 'mixed', " + FLIGHT);

        assertThat(send(bo, "v1", voiding("done"))).isEqualTo(403);
        assertThat(send(ana, "v2", voiding("mixed"))).isEqualTo(403);
        assertThat(send(ana, "v3", voiding("2"))).isEqualTo(403);
        assertThat(send(ana, "v4", "'missionFlown': {'system': 'c', 'hours': 0, 'replaces': 'f1'}"))
                .isEqualTo(403);
        assertThat(send(ana, "v5", voiding("done"))).isEqualTo(202);
        assertThat(send(chief, "v6", voiding("mixed"))).isEqualTo(202);
    }

    @Test
    void theFileHoldsNoSecretAndItsChangesCountAtOnce() throws IOException {
        assertThat(Files.readString(file)).contains("Ana 김").doesNotContain(ana, bo, chief);

        Files.writeString(file, "cheif oops\n", StandardOpenOption.APPEND);
        NamedTokens.revoke(file, "ana 김");
        String promoted = NamedTokens.issue(file, "bo", Role.CHIEF);

        assertThat(List.of(send(ana, "a", FLIGHT), send(bo, "b", FLIGHT), send(promoted, "c", voiding("2"))))
                .containsExactly(401, 401, 202);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NamedTokens.read(file))
                .withMessageContaining("line 3");
        assertThatIllegalArgumentException().isThrownBy(() -> NamedTokens.issue(file, "two\nlines", Role.VIEWER));
        Files.delete(file);
        assertThat(send(chief, "d", FLIGHT)).isEqualTo(401);
    }

    @Test
    void namedTokensAloneLockTheService() throws IOException {
        try (Instance named =
                new Instance(new HttpSettings("127.0.0.1", 0, null, null, NamedTokens.read(file), null))) {
            assertThat(named.get("fleets").status()).isEqualTo(401);
            assertThat(named.get("access", "Authorization", "Bearer " + bo).body())
                    .contains("\"role\":\"technician\"", "\"name\":\"bo\"");
        }
    }
}
