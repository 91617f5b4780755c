package io.fleetmend.benchmarks.peer;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.internal.verify.Appraisal;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

class StockScoreTest {

    @Test
    void theIncrementalScoreSurvivesAssertionModeAndCountsTheReadySystems() {
        PartType motor = PartType.of("motor", new Weibull(2, 100), 5)
                .withStock(1, List.of())
                .withCannibalization(8, 0);
        List<FleetSystem> systems = IntStream.range(0, 6)
                .mapToObj(i -> new FleetSystem(
                        "d" + i,
                        List.of(
                                Component.of("front", "motor", 10 * i, i % 2 == 0),
                                Component.of("rear", "motor", 20, i != 4))))
                .toList();
        Problem problem = new Problem(
                "fleet",
                new Mission(3, null),
                30,
                new Goal.ReadyCount(0.9),
                Cannibalization.DONOR_AGE,
                List.of(motor),
                List.of(),
                List.of(Technician.of("t")),
                systems,
                null,
                null);
        Fleet fleet = new Fleet(problem);
        SolverConfig config = StockOptaPlanner.config()
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(5_000L));

        StockSolution best = SolverFactory.<StockSolution>create(config)
                .buildSolver()
                .solve(StockSolution.unassigned(fleet, new Random(1)));

        Plan plan = Appraisal.of(problem, Packing.timetable(fleet, best.repairs()), 0.9);
        assertThat(PlanVerifier.faults(problem, plan)).isEmpty();
        assertThat(plan.readyCount()).isEqualTo(4);
    }
}
