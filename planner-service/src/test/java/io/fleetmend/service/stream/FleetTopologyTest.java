package io.fleetmend.service.stream;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.START;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.delivered;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motor;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.scheduled;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.query.BreakView;
import io.fleetmend.service.state.RejectedEvent;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole topology on RocksDB, with the service's own settings. */
class FleetTopologyTest {
    private final Rig rig = new Rig(1);
    private TopologyTestDriver driver;
    private TestInputTopic<String, byte[]> events;
    private Instant now = START;
    private int sent;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        driver = new TopologyTestDriver(
                FleetTopology.build(rig.workings), StreamsSettings.of(Map.of(), true, stateDir, null, null), START);
        events = driver.createInputTopic(Topics.EVENTS, new StringSerializer(), new ByteArraySerializer());
        Stream.of(definition(), drone("a", "a-m", 10, false), motors(1)).forEach(this::send);
    }

    @AfterEach
    void stop() {
        driver.close();
        rig.close();
    }

    private byte[] encoded(SpecificRecord payload) {
        return Rig.CODECS.events().encode(Events.of(FLEET, "e" + ++sent, now, payload));
    }

    private void send(SpecificRecord payload) {
        events.pipeInput(FLEET, encoded(payload), now);
    }

    private void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    private List<byte[]> drain(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList();
    }

    private List<Rejection> rejections() {
        return drain(Topics.REJECTED).stream()
                .map(Rig.CODECS.rejections()::decode)
                .toList();
    }

    /** The clock moves only while the solver is idle, so a slow machine changes no time. */
    private PublishedPlan awaitPlan() {
        List<byte[]> plans = new ArrayList<>();
        Rig.patiently().until(() -> {
            if (rig.workings.solvers().running() + rig.workings.solvers().waiting() == 0) {
                pass(Duration.ofMillis(50));
            }
            return plans.addAll(drain(Topics.PLANS));
        });
        assertThat(plans).hasSize(1);
        return Rig.CODECS.plans().decode(plans.get(0));
    }

    private int spareMotors() {
        return rig.queries
                .fleet(FLEET)
                .orElseThrow()
                .problem()
                .partTypes()
                .get(0)
                .spares();
    }

    @Test
    void goodBadGoodGoodAppliesThree() {
        byte[] garbage = {(byte) 0xC3, 1, 2, 3};
        send(delivered(1));
        events.pipeInput(FLEET, garbage, now);
        send(delivered(10));
        events.pipeInput(FLEET, """
                {"id": "json", "fleet": "north", "stockDelivered": {"spares": {"motor": 100}, "deliveryId": null}}
                """.getBytes(UTF_8), now);

        assertThat(spareMotors()).isEqualTo(112);
        assertThat(rejections()).singleElement().satisfies(rejection -> {
            assertThat(rejection.getReason()).isEqualTo("unreadable");
            assertThat(rejection.getOffset()).isEqualTo(4);
            assertThat(rejection.getValue()).isEqualTo(ByteBuffer.wrap(garbage));
        });
        assertThat(rig.queries.rejections(5)).extracting(RejectedEvent::offset).containsExactly(4L);
        assertThat(rig.registry
                        .get("fleetmend.rejections")
                        .tag("reason", "unreadable")
                        .counter()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void recordsThatNameNoFleetOrHoldNoEventAreRejectedWithTheReason() {
        events.pipeInput(null, encoded(delivered(1)), now);
        events.pipeInput("south", encoded(delivered(1)), now);
        events.pipeInput(FLEET, null, now);
        events.pipeInput(FLEET, "{\"id\": \"empty\", \"fleet\": \"north\"}".getBytes(UTF_8), now);
        events.pipeInput("south", Rig.CODECS.events().encode(Events.of("south", "early", now, delivered(1))), now);

        assertThat(rejections())
                .extracting(Rejection::getMessage)
                .satisfiesExactly(
                        message -> assertThat(message).contains("key is missing"),
                        message -> assertThat(message).contains("key is not the event's fleet"),
                        message -> assertThat(message).contains("no value"),
                        message -> assertThat(message).contains("no payload"),
                        message -> assertThat(message).contains("send fleetDefined first"));
        assertThat(spareMotors()).isEqualTo(1);
    }

    @Test
    void aRejectionTooLargeForTheBrokerIsCut() {
        byte[] noise = new byte[RecordSize.DEFAULT_LIMIT];
        new Random(1).nextBytes(noise);

        events.pipeInput(FLEET, noise, now);

        assertThat(rejections()).singleElement().matches(Rejection::getTruncated);
    }

    @Test
    void aSilentFleetGetsAPlanForEachBreakOfASeriesAheadOfItsStart() {
        send(scheduled("shift", minute(120))
                .setEverySeconds(7_200L)
                .setCount(2)
                .setLeadSeconds(600)
                .setMinutes(30)
                .build());
        pass(Duration.ofMinutes(109));
        assertThat(rig.queries.breaks(FLEET, 5)).isEmpty();

        pass(Duration.ofMinutes(1));
        PublishedPlan first = awaitPlan();
        pass(Duration.ofHours(2));
        PublishedPlan second = awaitPlan();

        assertThat(List.of(first, second))
                .extracting(PublishedPlan::getBreakId, PublishedPlan::getBreakMinutes, PublishedPlan::getReadyCount)
                .containsExactly(tuple("shift@" + minute(120), 30, 1), tuple("shift@" + minute(240), 30, 1));
        assertThat(rig.queries.fleet(FLEET).orElseThrow().upcoming()).isEmpty();
    }

    @Test
    void afterDowntimeBreaksThatAreOverAreMissedAndOneUnderWayIsPlannedFromNow() {
        send(scheduled("shift", minute(120)).setEverySeconds(7_200L).build());

        pass(Duration.ofMinutes(4 * 120 + 25));
        pass(Duration.ofSeconds(1));
        PublishedPlan plan = awaitPlan();

        assertThat(plan.getBreakStart()).isEqualTo(minute(480));
        assertThat(plan.getTasks()).extracting(PlanTask::getStartMinute).containsExactly(25);
        assertThat(rig.queries.breaks(FLEET, 5)).extracting(BreakView::missed).containsExactly(0, 3);
        assertThat(rejections()).extracting(Rejection::getReason).containsExactly("break-missed");
    }

    @Test
    void aFleetOnItsOwnClockIsLeftAlone() {
        FleetDefined simulated = definition();
        simulated.setOwnClock(true);
        send(scheduled("shift", minute(10)).build());
        send(simulated);

        pass(Duration.ofMinutes(11));
        assertThat(rig.queries.breaks(FLEET, 5)).isEmpty();

        send(definition());
        pass(Duration.ofSeconds(1));
        assertThat(awaitPlan().getBreakId()).isEqualTo("shift");
    }

    @Test
    void aSolverThatFailsGivesAVisibleFallbackPlan() {
        rig.solver.set((problem, options) -> {
            throw new OutOfMemoryError("no room");
        });
        send(breakStarts("night"));

        PublishedPlan plan = awaitPlan();

        assertThat(plan.getFallback()).isTrue();
        assertThat(plan.getSystems()).hasSize(1);
        assertThat(plan.getExplanation().getNotes().get(0)).contains("no room");
        assertThat(rig.registry
                        .get("fleetmend.plans")
                        .tag("status", "fallback")
                        .counter()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aRoutineReportReachesTheChangelogWithItsCommitAsAJournalPageAndABookmark() {
        String changelog = StreamsSettings.changelog(Map.of());
        drain(changelog);
        now = now.plusSeconds(1);

        send(motor("a", 11.0, false, "a-m"));

        assertThat(drain(changelog)).hasSize(2).allMatch(value -> value.length < 200);
    }
}
