package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.Stop;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.oracle.Cases;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Seeds;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import java.util.EnumSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The budgets here would last for years, so a search that did not stop would never end. */
class StoppingTest {
    private static final long ENDLESS = Long.MAX_VALUE / 4;

    @TestFactory
    Stream<DynamicTest> aGapEndsTheSearchOnceThePlanIsThatCloseToItsBound() {
        return Seeds.each(6, StoppingTest::byCount, (problem, seed) -> {
            Plan plan = verifiedPlan(
                    problem, SolveOptions.steps(ENDLESS).withGap(0.25).withoutAdditions());
            assertThat((double) plan.bound().readyCount()).isLessThanOrEqualTo(1.25 * plan.readyCount());
            assertThat(plan.bound().expectedSurvivors()).isLessThanOrEqualTo(1.25 * plan.expectedSurvivors() + 1e-6);
        });
    }

    @TestFactory
    Stream<DynamicTest> aSearchThatHasStalledEnds() {
        return Seeds.each(2, StoppingTest::byCount, (problem, seed) -> {
            Budget budget = Budget.ofSteps(ENDLESS);
            new GoalSearch(Rules.applyTo(problem), EnumSet.allOf(Feature.class), new Stop(0, true), seed, found -> {})
                    .solve(problem.goal(), null, budget);
            assertThat(budget.spent()).isLessThan(5_000_000);
        });
    }

    @Test
    void theStandardStopStillWaitsForTheProofOfASmallFleet() {
        Problem paper = Cases.named("paper/experiment-2-model-1");
        Outcome outcome = new GoalSearch(
                        Rules.applyTo(paper), EnumSet.allOf(Feature.class), new Stop(0.2, true), 0, found -> {})
                .solve(paper.goal(), null, Budget.ofSteps(ENDLESS));
        assertThat(outcome.secondBound()).isLessThan(outcome.solution().survivors + 1e-6);
    }

    @Test
    void aGapIsAShare() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveOptions.standard().withGap(-0.1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolveOptions.standard().withGap(Double.NaN));
    }

    private static Problem byCount(long seed) {
        return RandomProblems.midsize(seed).withGoal(new Goal.ReadyCount(0.5));
    }
}
