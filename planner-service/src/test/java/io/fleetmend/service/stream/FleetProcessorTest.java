package io.fleetmend.service.stream;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motorAge;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.scheduled;
import static io.fleetmend.service.rules.Payloads.solve;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.BreakCancelled;
import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionSpec;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.core.Planner;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.query.BreakView;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.query.FleetSummary;
import io.fleetmend.service.rules.Payloads;
import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.UnknownFormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FleetProcessorTest {
    @AutoClose
    private final Rig rig = new Rig(1);

    private final Partition partition = new Partition(rig, 0);
    private final CountDownLatch gate = new CountDownLatch(1);

    @BeforeEach
    void aFleetWithOneJobToDo() {
        Stream.of(definition(), drone("a", "a-m", 10, false), motors(1)).forEach(partition::send);
    }

    /** Solves wait at the gate. An interrupted one returns early with a poorer plan, as the real solver does. */
    private void holdTheSolver() {
        rig.solver.set((problem, options) -> {
            try {
                gate.await();
                return solve(problem, options);
            } catch (InterruptedException e) {
                return Planner.fallback(problem, "interrupted");
            }
        });
    }

    private void awaitASolve() {
        Rig.patiently().until(() -> rig.workings.solvers().running() == 1);
    }

    @Test
    void aRestartDuringASolvePlansTheFrozenFleetOnce() {
        holdTheSolver();
        partition.send(breakStarts("night"));
        partition.send(motors(0));
        awaitASolve();

        partition.restart();
        gate.countDown();

        assertThat(partition.awaitPlans(1)).singleElement().satisfies(plan -> {
            assertThat(plan.getReadyCount()).isEqualTo(1);
            assertThat(plan.getEventOffset()).isEqualTo(3);
        });
        partition.restart();
        partition.send(breakStarts("morning"));
        assertThat(partition.awaitPlans(2))
                .extracting(PublishedPlan::getBreakId)
                .containsExactly("night", "morning");
    }

    @Test
    void replansAskedForDuringASolveBecomeOneRequestInTheLog() {
        holdTheSolver();
        partition.send(breakStarts("night"));
        partition.send(new ReplanRequested(null, 5, "first"));
        partition.send(new ReplanRequested(null, 7, "second"));
        partition.restart();
        gate.countDown();
        partition.awaitPlans(1);

        assertThat(partition.sent(FleetTopology.HOME)).singleElement().satisfies(partition::receive);

        assertThat(partition.awaitPlans(2))
                .extracting(PublishedPlan::getRevision, PublishedPlan::getReplanReason)
                .containsExactly(tuple(1, null), tuple(2, "first"));
        assertThat(rig.queries
                        .problem(FLEET, "night", 2)
                        .orElseThrow()
                        .underway()
                        .minute())
                .isEqualTo(7);
    }

    @Test
    void whenManyFleetsBreakAtOnceEventsGoOnAndTheEarliestDeadlineGoesFirst() {
        List<String> solved = new CopyOnWriteArrayList<>();
        holdTheSolver();
        partition.send(breakStarts("blocker"));
        awaitASolve();
        var held = rig.solver.get();
        rig.solver.set((problem, options) -> {
            solved.add(problem.fleet());
            return held.apply(problem, options);
        });
        List<Integer> minutes =
                new ArrayList<>(IntStream.range(100, 300).boxed().toList());
        Collections.shuffle(minutes, new Random(1));
        for (int minute : minutes) {
            partition.send(Events.of("f" + minute, "define", null, definition()));
            partition.send(Events.of(
                    "f" + minute,
                    "break",
                    null,
                    BreakStarted.newBuilder()
                            .setBreakId("b")
                            .setStart(minute(minute))
                            .build()));
        }
        partition.send(motors(9));
        assertThat(rig.queries
                        .fleet(FLEET)
                        .orElseThrow()
                        .problem()
                        .partTypes()
                        .get(0)
                        .spares())
                .isEqualTo(9);
        assertThat(rig.workings.solvers().waiting()).isEqualTo(200);

        gate.countDown();

        assertThat(partition.awaitPlans(201)).hasSize(201);
        assertThat(solved.stream().filter(fleet -> !fleet.equals(FLEET)))
                .hasSize(200)
                .isSorted();
    }

    @Test
    void fleetsWithRowsOfOverdueBreaksTakeTurnsWithTheOthers() {
        holdTheSolver();
        partition.setClock(minute(600));
        for (String fleet : List.of("a", "b", "punctual")) {
            partition.send(Events.of(fleet, "define", null, definition()));
            for (int i = 0; i < (fleet.equals("punctual") ? 1 : 20); i++) {
                BreakStarted start = breakStarts("b" + i);
                start.setStart(minute(fleet.equals("punctual") ? 599 : i));
                partition.send(Events.of(fleet, "break-" + i, null, start));
            }
        }
        gate.countDown();

        assertThat(partition.awaitPlans(41).subList(0, 5))
                .extracting(PublishedPlan::getFleet)
                .contains("punctual");
    }

    @Test
    void aFleetsWaitingBreaksAreLimitedAndGoOutInOrder() {
        holdTheSolver();
        List<String> ids = IntStream.rangeClosed(0, 100).mapToObj(i -> "b" + i).toList();
        ids.forEach(id -> partition.send(breakStarts(id)));
        gate.countDown();

        assertThat(partition.rejections()).extracting(Rejection::getReason).containsExactly("over-limit");
        assertThat(partition.awaitPlans(100))
                .extracting(PublishedPlan::getBreakId)
                .isEqualTo(ids.subList(0, 100));
    }

    @Test
    void aBreakAnnouncedTwiceOrCancelledMeanwhileIsPlannedAtMostOnce() {
        partition.send(scheduled("kept", minute(5)).build());
        partition.send(scheduled("dropped", minute(5)).build());
        partition.setClock(minute(5));
        partition.tick();
        partition.restart();
        partition.tick();
        partition.send(new BreakCancelled("dropped", null));

        assertThat(partition.sent(FleetTopology.DETOUR)).hasSize(4).allSatisfy(partition::receive);

        assertThat(rig.queries.breaks(FLEET, 10)).extracting(BreakView::id).containsExactly("kept");
        assertThat(partition.rejections()).isEmpty();
    }

    @Test
    void strayRecordsAreCopiedInOrderAndRejectedUnderTheirFirstPlace() {
        try (Rig two = new Rig(2)) {
            int number = two.workings.shards().home(FLEET.getBytes(UTF_8));
            Partition home = new Partition(two, number);
            Partition other = new Partition(two, 1 - number);
            home.send(definition());
            Stream.of(drone("a"), flown("a", 1), flown("nobody", 1), motorAge("a", 50), motorAge("a", 52))
                    .forEach(other::send);
            assertThat(other.store().approximateNumEntries())
                    .as("only that the fleet has come by")
                    .isEqualTo(1);

            other.sent(FleetTopology.HOME).forEach(home::receive);

            assertThat(two.queries
                            .fleet(FLEET)
                            .orElseThrow()
                            .problem()
                            .systems()
                            .get(0)
                            .components()
                            .get(0)
                            .age())
                    .isEqualTo(52);
            assertThat(home.rejections())
                    .extracting(Rejection::getPartition, Rejection::getOffset)
                    .containsExactly(tuple(1 - number, 2L));
        }
    }

    @Test
    void anOutageOfTheSchemaSourceDelaysOneFleetInOrderAndRejectsNothing() {
        AtomicInteger asked = new AtomicInteger();
        Codecs flaky = Codecs.of(fingerprint -> {
            if (asked.incrementAndGet() == 1) {
                throw new SchemaUnavailableException("down", new IOException());
            }
            return Optional.of(FleetEvent.getClassSchema());
        });
        byte[] value = flaky.events().encode(Events.of(FLEET, "define", null, definition()));
        value[2]++;
        try (Rig patient = new Rig(1, RecordSize.DEFAULT_LIMIT, flaky)) {
            Partition waiting = new Partition(patient, 0);

            waiting.receive(FLEET.getBytes(UTF_8), value, new RecordHeaders());
            waiting.send(drone("behind"));
            waiting.send(Events.of("other", "define", null, definition()));
            assertThat(patient.queries.fleets()).extracting(FleetSummary::id).containsExactly("other");
            waiting.restart();
            waiting.tick();

            assertThat(waiting.rejections()).isEmpty();
            assertThat(patient.queries.summary(FLEET).orElseThrow().systems()).isEqualTo(1);
        }
    }

    @Test
    void anEventThatWaitsADayForItsSchemaIsRejectedAndLeavesAGap() {
        Codecs refusing = Codecs.of(fingerprint -> {
            throw new SchemaUnavailableException("HTTP 403", null);
        });
        byte[] value = refusing.events().encode(Events.of(FLEET, "stuck", null, motors(1)));
        value[2]++;
        try (Rig patient = new Rig(1, RecordSize.DEFAULT_LIMIT, refusing)) {
            Partition waiting = new Partition(patient, 0);
            waiting.send(definition());
            waiting.receive(FLEET.getBytes(UTF_8), value, new RecordHeaders());
            waiting.send(breakStarts("night"));
            waiting.setClock(minute(24 * 60 - 1));
            waiting.tick();
            assertThat(waiting.rejections()).isEmpty();

            waiting.setClock(minute(24 * 60));

            assertThat(waiting.awaitPlans(1).get(0).getRecordGap()).contains("schema");
            assertThat(waiting.rejections()).singleElement().satisfies(rejection -> {
                assertThat(rejection.getMessage()).contains("HTTP 403");
                assertThat(rejection.getOffset()).isEqualTo(1);
                assertThat(rejection.getValue()).isEqualTo(ByteBuffer.wrap(value));
            });
        }
    }

    @Test
    void eachPartitionCountsItsOwnRejections() {
        try (Rig two = new Rig(2)) {
            List<Partition> both = List.of(new Partition(two, 0), new Partition(two, 1));
            for (int i = 0; i < 1_000; i++) {
                both.forEach(each -> each.receive(null, null, new RecordHeaders()));
            }

            assertThat(two.queries.rejections(5_000)).hasSize(2_000);
        }
    }

    @Test
    void recordsThatTheStateReflectsAreSkippedWhenTheOffsetsAreLost() {
        partition.send(flown("nobody", 1));
        partition.restart();
        partition.rewind();

        IntStream.range(0, 4).forEach(i -> partition.send(flown("nobody", 1)));
        partition.send(flown("a", 1));

        assertThat(partition.rejections()).hasSize(1);
        assertThat(rig.queries.systemHistory(FLEET, "a", Cursor.START, 5).entries())
                .hasSize(2);
    }

    @Test
    void aPlanThatTheTopicWouldRefuseGivesWayToOneThatSaysSo() {
        try (Rig tight = new Rig(1, 2 << 10, Rig.CODECS)) {
            Partition small = new Partition(tight, 0);
            small.send(definition());
            Random random = new Random(1);
            IntStream.range(0, 500).forEach(i -> small.send(drone("d" + random.nextLong())));
            small.send(breakStarts("night"));

            PublishedPlan plan = small.awaitPlans(1).get(0);

            assertThat(plan.getFallback()).isTrue();
            assertThat(plan.getExplanation().getNotes().get(0)).contains("max.message.bytes");
        }
    }

    @Test
    void stateOfALaterFormatStopsTheServiceAndRejectsNothing() {
        Bytes key = Bytes.wrap(new Key(new byte[] {'F'}).and(FLEET).bytes());
        byte[] later = partition.store().get(key).clone();
        later[0]++;
        partition.store().put(key, later);
        partition.restart();

        assertThatThrownBy(() -> partition.send(motors(2)))
                .isInstanceOf(UnknownFormatException.class)
                .hasMessageContaining("format 2");
        assertThat(partition.rejections()).isEmpty();
    }

    @Test
    void aReplanThatCannotBeMadeIsReportedAndItsCauseStands() {
        FleetDefined hoursOnly = definition();
        hoursOnly.setPartTypes(hoursOnly.getPartTypes().subList(0, 1));
        SystemRegistered motorOnly = drone("a");
        motorOnly.setComponents(motorOnly.getComponents().subList(0, 1));
        BreakStarted withoutCycles = Payloads.breakStarts("night");
        withoutCycles.setMission(new MissionSpec(1.0, null));
        try (Rig own = new Rig(1)) {
            Partition only = new Partition(own, 0);
            Stream.of(hoursOnly, motorOnly, withoutCycles).forEach(only::send);
            only.awaitPlans(1);
            Stream.of(definition(), Payloads.motorFailed("a")).forEach(only::send);

            assertThat(only.rejections())
                    .singleElement()
                    .extracting(Rejection::getMessage)
                    .asString()
                    .contains("could not be planned again");
            assertThat(own.queries
                            .fleet(FLEET)
                            .orElseThrow()
                            .problem()
                            .systems()
                            .get(0)
                            .components()
                            .get(0)
                            .working())
                    .isFalse();
        }
    }
}
