package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.testing.HeldSolver;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Plans;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many fleets at once, one very large fleet, and a solver that fails. */
class LoadIT {
    @TempDir
    static Path folder;

    private static final HeldSolver SOLVER = new HeldSolver();
    private static TestBroker broker;
    private static Outside outside;
    private static Instance instance;

    @BeforeAll
    static void start() throws Exception {
        broker = TestBroker.start(folder);
        outside = new Outside(broker.config());
        instance = new Instance(broker.config(), folder.resolve("state"), (problem, options) -> {
            if (problem.fleet().equals("cursed")) {
                throw new ArithmeticException("a bug in the solver");
            }
            return SOLVER.apply(problem, options);
        });
    }

    @AfterAll
    static void stop() {
        instance.close();
        outside.close();
        broker.close();
    }

    @Test
    void twoHundredFleetsBreakAtOnceAndTheEarliestDeadlineGoesFirst() {
        List<String> byDeadline =
                IntStream.range(0, 200).mapToObj(i -> "many-" + i).toList();
        List<String> byArrival = new ArrayList<>(byDeadline);
        Collections.shuffle(byArrival, new Random(1));
        byArrival.forEach(fleet -> outside.load(Swarm.of(fleet, 2)));
        outside.load(Swarm.of("busy", 2));
        SOLVER.hold();
        outside.startBreak("busy", "first");
        SOLVER.awaitStart("busy");

        Instant now = Instant.now();
        for (String fleet : byArrival) {
            Instant start = now.plusSeconds(byDeadline.indexOf(fleet));
            outside.send(
                    fleet,
                    BreakStarted.newBuilder().setBreakId("rush").setStart(start).build());
        }
        Patience.await("the queue").until(() -> instance.api.metric("fleetmend_jobs_waiting") == 200);
        outside.load(Swarm.of("newcomer", 7));
        Patience.await("ingestion behind the queue")
                .until(() -> instance.api.problem("newcomer").systems().size() == 7);
        assertThat(SOLVER.started()).containsExactly("busy");

        SOLVER.release();
        Patience.await("all plans").until(() -> rushed().size() >= 200);
        assertThat(SOLVER.started().subList(1, 201)).isEqualTo(byDeadline);
        assertThat(rushed()).containsExactlyInAnyOrderElementsOf(byDeadline);
    }

    private static List<String> rushed() {
        return outside.plans().stream()
                .filter(plan -> plan.getBreakId().equals("rush"))
                .map(PublishedPlan::getFleet)
                .toList();
    }

    @Test
    void tenThousandDronesPassABrokerWithDefaultLimits() {
        Problem problem = Swarm.of("huge", 10_000);
        outside.load(problem);
        outside.startBreak("huge", "first");

        PublishedPlan plan = outside.awaitPlan("huge", "first");
        assertThat(plan.getFallback()).isFalse();
        assertThat(plan.getSystems()).hasSize(10_000);
        assertThat(plan.getTasks()).hasSizeGreaterThan(2_000);
        assertThat(PlanVerifier.faults(problem, Plans.toCore(plan))).isEmpty();
        assertThat(outside.rejections()).isEmpty();
    }

    @Test
    void aSolverFailureGivesAVisibleFallbackPlan() {
        outside.load(Swarm.of("cursed", 3));
        outside.startBreak("cursed", "first");

        PublishedPlan plan = outside.awaitPlan("cursed", "first");
        assertThat(plan.getFallback()).isTrue();
        assertThat(plan.getTasks()).isEmpty();
        assertThat(plan.getExplanation().getNotes().get(0)).contains("a bug in the solver");
        assertThat(instance.api.get("/metrics")).contains("fleetmend_plans_total{status=\"fallback\"} 1");
    }
}
