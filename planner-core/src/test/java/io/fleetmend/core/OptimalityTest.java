package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.AMPLE;
import static io.fleetmend.core.PlanAssertions.TOLERANCE;
import static io.fleetmend.core.PlanAssertions.assertBoundIsTrue;
import static io.fleetmend.core.PlanAssertions.assertEveryTaskGains;
import static io.fleetmend.core.PlanAssertions.assertLeastWork;
import static io.fleetmend.core.PlanAssertions.assertOptimal;
import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static io.fleetmend.core.internal.solver.bound.Question.readyCount;
import static io.fleetmend.core.internal.solver.bound.Question.survivors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.planning.Solve;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.oracle.CpSatOracle;
import io.fleetmend.core.oracle.ExhaustiveOracle;
import io.fleetmend.core.oracle.Oracle;
import io.fleetmend.core.oracle.Oracle.Question;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Seeds;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The planner against the exact oracles, on small random problems. */
class OptimalityTest {

    @TestFactory
    Stream<DynamicTest> findsAndProvesTheExhaustiveOptimum() {
        return Seeds.each(
                60,
                RandomProblems::small,
                (problem, seed) -> provesTheOptimum(problem, seed, new ExhaustiveOracle(problem)));
    }

    @TestFactory
    Stream<DynamicTest> findsAndProvesTheOptimumUnderShopRules() {
        return Seeds.each(
                30,
                RandomProblems::smallShop,
                (problem, seed) -> provesTheOptimum(problem, seed, new CpSatOracle(problem)));
    }

    @TestFactory
    Stream<DynamicTest> noBoundFallsBelowTheExhaustiveOptimumAtAnyBudget() {
        return Seeds.each(
                60, RandomProblems::small, (problem, seed) -> boundsHold(problem, new ExhaustiveOracle(problem)));
    }

    @TestFactory
    Stream<DynamicTest> noBoundFallsBelowTheOptimumUnderShopRulesAtAnyBudget() {
        return Seeds.each(
                20, RandomProblems::smallShop, (problem, seed) -> boundsHold(problem, new CpSatOracle(problem)));
    }

    @TestFactory
    Stream<DynamicTest> theFrontierHasTheHighestFloorOfEveryCount() {
        return Seeds.each(10, RandomProblems::small, (problem, seed) -> {
            Oracle oracle = new ExhaustiveOracle(problem);
            List<FrontierPoint> points = Planner.frontier(problem, AMPLE, (done, all) -> {});
            assertThat(points).hasSize(oracle.best(Question.mostReady(0)).count());
            for (int count = 1; count <= points.size(); count++) {
                FrontierPoint point = points.get(count - 1);
                double floor = oracle.best(Question.highestFloor(count)).lowest();
                assertThat(point.readyCount()).isEqualTo(count);
                assertThat(point.lowestReliability()).isCloseTo(floor, within(TOLERANCE));
                assertThat(point.lowestReliabilityBound()).isGreaterThanOrEqualTo(floor - TOLERANCE);
                assertThat(point.expectedSurvivors())
                        .isBetween(
                                count * floor - TOLERANCE,
                                oracle.best(Question.mostSurvivors(count, floor))
                                                .survivors()
                                        + TOLERANCE);
            }
        });
    }

    private static void provesTheOptimum(Problem problem, long seed, Oracle oracle) {
        Plan plan = verifiedPlan(problem, AMPLE.withSeed(seed));
        assertBoundIsTrue(problem, plan, oracle);
        assertOptimal(problem, plan, oracle);
        assertEveryTaskGains(problem, plan);
        assertLeastWork(problem, plan, oracle);
        assertThat(plan.status()).as("status").isEqualTo(Plan.Status.OPTIMAL);
    }

    /** The search packs shifts only after pooled minutes have misled it, which is rare on a problem this small. */
    private static void packedBoundsHold(Problem problem, Oracle oracle) {
        double floor = problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : 0;
        double cap = Reliability.capAt(floor);
        Instance instance = Rules.applyTo(problem);
        int count = oracle.best(Question.mostReady(floor)).count();
        Budget budget = Budget.ofSteps(50_000);
        ToDoubleFunction<io.fleetmend.core.internal.solver.bound.Question> bound = question -> Relaxation.of(
                        question,
                        Scope.whole(instance, cap, instance.resources.capacity, true),
                        null,
                        Effort.FINEST,
                        budget)
                .solve(budget)
                .bound();
        assertThat(bound.applyAsDouble(readyCount(cap, instance.fleet.systems))).isGreaterThanOrEqualTo(count);
        assertThat(bound.applyAsDouble(survivors(cap, count, false)))
                .isGreaterThanOrEqualTo(
                        oracle.best(Question.mostSurvivors(count, floor)).survivors() - TOLERANCE);
    }

    private static void boundsHold(Problem problem, Oracle oracle) {
        for (SolveOptions options : List.of(
                SolveOptions.timeLimit(Duration.ZERO),
                SolveOptions.steps(0),
                SolveOptions.steps(30),
                SolveOptions.steps(3_000))) {
            Plan plan = verifiedPlan(problem, options.withoutAdditions());
            assertBoundIsTrue(problem, plan, oracle);
            assertEveryTaskGains(problem, plan);
        }
        // With the exact search on, the relaxation's own bound would hardly ever show on a problem this small.
        SolveOptions brief = SolveOptions.steps(10_000).withoutAdditions();
        assertBoundIsTrue(
                problem, Solve.run(problem, brief, Set.of(Feature.EXACT_SEARCH), (count, sum, lowest) -> {}), oracle);
        assertBoundIsTrue(problem, verifiedPlan(problem.withOutlook(new Outlook(20, List.of())), brief), oracle);
        packedBoundsHold(problem, oracle);
        Plan idle = Planner.fallback(problem, "no solver");
        assertThat(PlanVerifier.faults(problem, idle)).isEmpty();
        assertBoundIsTrue(problem, idle, oracle);
    }
}
