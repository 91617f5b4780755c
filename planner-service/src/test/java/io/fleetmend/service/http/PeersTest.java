package io.fleetmend.service.http;

import static io.fleetmend.service.http.Instance.READ;
import static io.fleetmend.service.http.Instance.WRITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PeersTest {
    private static final String FAR = "드론/1 +";
    private static final String[] READER = {"Authorization", "Bearer " + READ};

    private Instance here;
    private Instance there;

    @BeforeEach
    void start() throws IOException {
        here = Instance.withTokens(READ, WRITE).withFleet("near");
        there = Instance.withTokens(READ, WRITE).withFleet(FAR);
        here.owners.put(FAR, there.hostAndPort());
        there.owners.put("near", here.hostAndPort());
    }

    @AfterEach
    void stop() {
        here.close();
        there.close();
    }

    @Test
    void anyInstanceAnswersForAnyFleet() {
        JsonNode all = here.get("fleets", READER).json();
        assertThat(all.get("fleets").findValuesAsText("fleet")).containsExactly("near", FAR);
        assertThat(all.get("complete").asBoolean()).isTrue();

        String route = "plan" + Instance.query(FAR);
        Instance.Reply plan = here.get(route, READER);
        assertThat(plan.body()).contains(FAR).isEqualTo(there.get(route, READER).body());
        assertThat(here.get(route, READER[0], READER[1], "If-None-Match", plan.header("ETag"))
                        .status())
                .isEqualTo(304);

        Instance.Reply tried = here.post("what-if" + Instance.query(FAR), "{\"spares\": {\"motor\": 2}}", READER);
        assertThat(tried.json().at("/plan/readyCount").asInt()).isEqualTo(3);
    }

    @Test
    void aLostInstanceLeavesTheListIncompleteAndItsFleetUnavailable() {
        there.close();

        JsonNode all = here.get("fleets", READER).json();
        assertThat(all.get("fleets").findValuesAsText("fleet")).containsExactly("near");
        assertThat(all.get("complete").asBoolean(true)).isFalse();
        assertThat(here.get("fleet" + Instance.query(FAR), READER).status()).isEqualTo(503);
    }

    @Test
    void anInstanceThatIsNotReadyLeavesTheListIncomplete() {
        there.ready = false;
        assertThat(here.get("fleets", READER).json().get("complete").asBoolean(true))
                .isFalse();
    }

    @Test
    void twoInstancesThatEachNameTheOtherDoNotLoop() {
        there.owners.put(FAR, here.hostAndPort());
        assertThat(here.get("fleet" + Instance.query(FAR), READER).body()).contains("moving between instances");
    }

    @Test
    void anInstanceWithoutTheTokenGetsNothingFromAnother() throws IOException {
        try (Instance stranger = Instance.open()) {
            stranger.owners.put(FAR, there.hostAndPort());

            Instance.Reply reply = stranger.get("fleet" + Instance.query(FAR));

            assertThat(reply.status()).isEqualTo(502);
            assertThat(reply.body()).contains("the same tokens");
            assertThat(stranger.ok("fleets").get("fleets")).isEmpty();
        }
    }

    @Test
    void anUploadIsComparedWithTheRecordOfAnotherInstance() {
        Map<String, byte[]> log =
                Map.of("log.csv", "drone,date,hours\nb,2026-03-02,1\nc,2026-03-02,2\n".getBytes(UTF_8));
        String[] writer = {"Authorization", "Bearer " + WRITE};
        String digest =
                there.upload(FAR, log, "{}", writer).json().get("digest").asText();
        assertThat(here.upload(FAR, log, "{}", writer).json().get("digest").asText())
                .isEqualTo(digest);

        there.upload(FAR, log, "{\"send\": \"" + digest + "\"}", writer);
        assertThat(here.upload(FAR, log, "{}", writer).body()).contains("2 on record already");
    }
}
