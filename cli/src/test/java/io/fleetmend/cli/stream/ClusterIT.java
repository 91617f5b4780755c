package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.HeldSolver;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.TestBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens around a solve that is still running: instances come and go, and so does the broker. */
class ClusterIT {
    /** With four partitions these fleets have one each. */
    private static final List<String> FLEETS = List.of("fleet-0", "fleet-1", "fleet-2", "fleet-7");

    @TempDir
    Path folder;

    private final HeldSolver solver = new HeldSolver();
    private TestBroker broker;
    private Outside outside;

    @BeforeEach
    void start() {
        broker = TestBroker.start(folder);
        outside = new Outside(broker.config());
    }

    @AfterEach
    void stop() {
        outside.close();
        broker.close();
    }

    @Test
    void aSecondInstanceJoinsAndLeavesMidSolveAndEitherAnswersForAnyFleet() throws Exception {
        try (var first = new Instance(broker.config(), folder.resolve("first"), solver)) {
            FLEETS.forEach(fleet -> outside.load(Swarm.of(fleet, 5)));
            solver.hold();
            FLEETS.forEach(fleet -> outside.startBreak(fleet, "joining"));
            Patience.await("all jobs").until(() -> first.service.waitingJobs() == FLEETS.size() - 1);

            var secondSolver = new HeldSolver();
            try (var second = new Instance(broker.config(), folder.resolve("second"), secondSolver)) {
                Patience.await("the hand-over")
                        .until(() ->
                                FLEETS.stream().filter(second.service::isLocal).count() == 2);
                solver.release();
                for (String fleet : FLEETS) {
                    outside.awaitPlan(fleet, "joining");
                    Undisturbed.assertSameState(first.api, outside, fleet);
                    Undisturbed.assertSameState(second.api, outside, fleet);
                    assertThat(second.api.get("/api/v1/fleets")).contains(fleet);
                }
                assertThat(secondSolver.started()).hasSize(2);

                secondSolver.hold();
                FLEETS.forEach(fleet -> outside.startBreak(fleet, "leaving"));
                Patience.await("a solve on the second")
                        .until(() -> !secondSolver.started().isEmpty());
            }
            for (String fleet : FLEETS) {
                assertThat(outside.settledBreaks(fleet)).containsExactly("joining", "leaving");
                Undisturbed.assertSameState(first.api, outside, fleet);
            }
        }
    }

    @Test
    void theBrokerRestartsMidSolveAndMidIngestion() throws Exception {
        try (var instance = new Instance(broker.config(), folder.resolve("state"), solver)) {
            outside.load(Swarm.of("north", 20));
            solver.hold();
            outside.startBreak("north", "first");
            solver.awaitStart("north");
            outside.send("north", Undisturbed.traffic(20, 10_000));
            broker.restart();
            solver.release();
            outside.send("north", Undisturbed.traffic(20, 1_000));

            assertThat(outside.settledBreaks("north")).containsExactly("first");
            Undisturbed.assertSameState(instance.api, outside, "north");
        }
    }

    @Test
    void anInstanceWhoseBrokerIsGoneIsLiveButNotReady() throws Exception {
        Map<String, Object> config = broker.config();
        config.put("session.timeout.ms", 6_000);
        try (var instance = new Instance(config, folder.resolve("state"), solver)) {
            assertThat(instance.service.ready()).isTrue();
            broker.close();

            Patience.await("the outage to show").until(() -> !instance.service.ready());
            assertThat(instance.service.live()).isTrue();
        }
    }

    @Test
    void aSolveLongerThanTheTransactionAndPollTimeoutsCausesNoRebalance() throws Exception {
        Duration timeout = Duration.ofSeconds(6);
        Map<String, Object> config = broker.config();
        config.put("transaction.timeout.ms", (int) timeout.toMillis());
        config.put("max.poll.interval.ms", (int) timeout.toMillis());
        config.put("session.timeout.ms", (int) timeout.toMillis());
        try (var instance = new Instance(config, folder.resolve("state"), solver)) {
            outside.load(Swarm.of("north", 5));
            solver.hold();
            outside.startBreak("north", "long");
            solver.awaitStart("north");
            List<String> members = members();

            Patience.await("an undisturbed service beyond both timeouts")
                    .during(timeout.plusSeconds(3))
                    .failFast(() -> !instance.service.ready())
                    .until(() -> {
                        outside.send("north", Undisturbed.traffic(5, 2));
                        return instance.service.runningJobs() == 1;
                    });
            assertThat(solver.started()).containsExactly("north");
            assertThat(members()).isEqualTo(members);
            solver.release();

            assertThat(outside.settledBreaks("north")).containsExactly("long");
            Undisturbed.assertSameState(instance.api, outside, "north");
        }
    }

    /** A member that is thrown out of the group returns under a new id. */
    private List<String> members() throws Exception {
        try (Admin admin = Admin.create(broker.config())) {
            return admin
                    .describeConsumerGroups(List.of(Instance.GROUP))
                    .all()
                    .get()
                    .get(Instance.GROUP)
                    .members()
                    .stream()
                    .map(MemberDescription::consumerId)
                    .toList();
        }
    }
}
