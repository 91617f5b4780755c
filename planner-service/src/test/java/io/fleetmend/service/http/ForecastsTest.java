package io.fleetmend.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ForecastsTest {
    private static final String TEN = "forecast?fleet=north&missions=10";

    private Instance instance;

    @BeforeEach
    void start() throws IOException {
        instance = Instance.open().withFleet("north");
    }

    @AfterEach
    void stop() {
        instance.solves = () -> 0;
        instance.close();
    }

    private void send(String payload) {
        instance.post("events", "{\"id\": \"%s\", \"fleet\": \"north\", %s}".formatted(UUID.randomUUID(), payload));
        assertThat(instance.ok("rejections").get("rejections")).isEmpty();
    }

    private void price(double price, int resupplyMissions) {
        send("""
                "fleetDefined": {"mission": {"hours": 10}, "breakMinutes": 60, "costs": {"lostSortie": 500},
                  "goal": {"maximize": "ready-count", "minReliability": 0.5}, "technicians": [{"id": "ana"}],
                  "solver": {"stepBudget": 2000},
                  "partTypes": [{"id": "motor", "shape": 2, "scale": 100, "replaceMinutes": 10, "lifeLimit": 55,
                                 "price": %s, "resupplyMissions": %d}]}""".formatted(price, resupplyMissions));
    }

    private void schedule(String id, Instant start) {
        send("\"breakScheduled\": {\"scheduleId\": \"%s\", \"start\": \"%s\", \"everySeconds\": 86400}"
                .formatted(id, start));
    }

    private Instance.Reply finished(String path) {
        Instance.Reply reply = instance.get(path);
        while (reply.status() == 202) {
            reply = instance.get(path);
        }
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply;
    }

    @Test
    void aRunningForecastStandsStillForARealPlanAndHoldsNothingThatThePlanNeeds() {
        AtomicInteger looks = new AtomicInteger();
        instance.solves = () -> looks.incrementAndGet() > 50 ? 1 : 0;
        instance.get(TEN);
        await().forever().until(() -> looks.get() > 50);
        double done = instance.get(TEN).json().get("done").asDouble();
        assertThat(done).isStrictlyBetween(0.0, 1.0);

        send("\"breakStarted\": {\"breakId\": \"second\"}");
        assertThat(instance.ok("plan?fleet=north").get("breakId").asText()).isEqualTo("second");
        // Left to run, it would have flown one more future for each look.
        int seen = looks.get();
        await().forever().until(() -> looks.get() > seen + 5);
        assertThat(instance.get(TEN).json().get("done").asDouble()).isEqualTo(done);

        instance.solves = () -> 0;
        assertThat(finished(TEN).json().at("/forecast/breaks")).hasSize(10);
    }

    @Test
    void anotherForecastWaitsOnlyWhileSomebodyAsksForTheFirst() {
        instance.solves = () -> 1;
        assertThat(instance.get("forecast?fleet=north&missions=900").status()).isEqualTo(202);
        assertThat(instance.get(TEN).status()).isEqualTo(429);

        instance.now = instance.now.plusSeconds(6);
        assertThat(instance.get(TEN).status()).isEqualTo(202);
        instance.solves = () -> 0;
        assertThat(finished(TEN).json().at("/forecast/missions").asInt()).isEqualTo(10);
    }

    @Test
    void whoeverComesBackAfterChangingAPriceGetsTheNewPrice() {
        price(10, 2);
        instance.solves = () -> 1;
        assertThat(instance.get(TEN).status()).isEqualTo(202);

        price(20, 2);
        instance.now = instance.now.plusSeconds(6);
        instance.solves = () -> 0;
        JsonNode line = finished(TEN).json().at("/forecast/purchases/0");
        assertThat(line.get("cost").asDouble())
                .isPositive()
                .isEqualTo(20 * line.get("quantity").asDouble());
    }

    @ParameterizedTest
    @CsvSource({"0, false", "2, false", "0, true", "2, true"})
    void linesThatAreAnnouncedLeaveTheList(int resupplyMissions, boolean scheduled) {
        price(10, resupplyMissions);
        if (scheduled) {
            schedule("nightly", instance.now.plus(Duration.ofHours(3)));
        }
        JsonNode answer = finished(TEN).json();
        assertThat(answer.at("/forecast/purchases/0/arrivesAfterMissions").asInt(-1))
                .isEqualTo(resupplyMissions);
        assertThat(answer.get("purchasesCsv").asText())
                .startsWith(
                        "partType,quantity,orderAfterMissions,arrivesAfterMissions,late,cost,sorties,orderBy,expectedAt\n")
                .isEqualTo(finished(TEN + "&format=csv").body());

        answer.get("purchasesCsv")
                .asText()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .forEach(cells -> send(
                        "\"deliveryExpected\": {\"deliveryId\": \"%s\", \"expectedAt\": \"%1$s\", \"spares\": {\"motor\": %s}}"
                                .formatted(cells[8], cells[1])));
        instance.now = instance.now.plusSeconds(60);

        JsonNode after = finished(TEN).json();
        assertThat(after.get("deliveries")).hasSameSizeAs(answer.at("/forecast/purchases"));
        assertThat(after.at("/forecast/purchases")).isEmpty();
    }

    @Test
    void twoDailySeriesAreTwoBreaksADay() {
        schedule("morning", instance.now.plus(Duration.ofHours(3)));
        schedule("evening", instance.now.plus(Duration.ofHours(13)));
        assertThat(finished(TEN).json().get("daysApart").asDouble()).isEqualTo(0.5);
    }

    @Test
    void anEmptyListSaysWhyWhenPartsWillRunOut() {
        assertThat(warnings(TEN)).contains("May run out", "motor", "give each a price");
        price(10, 10);
        assertThat(warnings(TEN)).contains("May run out", "look further ahead");
        price(10, 2);
        assertThat(warnings(TEN + "&budget=1")).contains("too small for any order");
        send("\"stockCounted\": {\"partType\": \"motor\", \"spares\": 1000}");
        assertThat(warnings(TEN)).isEqualTo("[]");
    }

    @Test
    void damageAfterEveryMissionTakesANewPartForEachOfTheThreeSystems() {
        price(10, 2);
        JsonNode demand = finished(TEN + "&damage=1:1").json().at("/forecast/partTypes/0/demand");
        assertThat(demand.at("/9/mean").asDouble())
                .isEqualTo(demand.at("/0/mean").asDouble() + 9 * 3);
    }

    private String warnings(String path) {
        JsonNode answer = finished(path).json();
        assertThat(answer.at("/forecast/purchases")).isEmpty();
        return answer.get("warnings").toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "missions=0",
                "missions=3o",
                "missions=1001",
                "chance=95",
                "chance=0,9",
                "budget=-1",
                "damage=40",
                "damage=40:30",
                "damage=0:0.3",
                "damage=40:0.3:1:moter",
                "format=pdf"
            })
    void aTypoIsRefusedByItsName(String parameter) {
        Instance.Reply reply = instance.get("forecast?fleet=north&" + parameter);
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains("the query parameter " + parameter.replaceFirst("=.*", ""));
    }
}
