package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.AMPLE;
import static io.fleetmend.core.PlanAssertions.TOLERANCE;
import static io.fleetmend.core.PlanAssertions.assertBoundIsTrue;
import static io.fleetmend.core.PlanAssertions.assertEveryTaskGains;
import static io.fleetmend.core.PlanAssertions.newTasks;
import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.oracle.CpSatOracle;
import io.fleetmend.core.oracle.Oracle;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Replans;
import io.fleetmend.core.oracle.Seeds;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Breaks that are planned again while their first plan is being carried out. */
class ReplanTest {
    private static final SolveOptions BRIEF = SolveOptions.steps(20_000).withoutAdditions();

    @TestFactory
    Stream<DynamicTest> afterTroubleAsManySystemsFlyAsStillCan() {
        return Seeds.each(20, RandomProblems::smallShop, (problem, seed) -> {
            Problem replan = Replans.disturbed(midway(problem, verifiedPlan(problem, BRIEF), seed), seed);
            Oracle oracle = new CpSatOracle(replan);
            assertBoundIsTrue(replan, verifiedPlan(replan, SolveOptions.steps(0)), oracle);
            Plan plan = verifiedPlan(replan, AMPLE);
            assertBoundIsTrue(replan, plan, oracle);
            assertEveryTaskGains(replan, plan);
            assertThat(firstLevel(plan.goal(), plan.readyCount()))
                    .as("ready after %s", replan.underway())
                    .isEqualTo(firstLevel(
                            plan.goal(), oracle.optimum(replan.goal()).count()));
        });
    }

    @TestFactory
    Stream<DynamicTest> withoutTroubleThePlanChangesOnlyToGain() {
        return Seeds.each(8, RandomProblems::midsize, ReplanTest::changesOnlyToGain);
    }

    /** A full break with a pending job for two behind a donor's cover, which is easily lost in timetabling anew. */
    @Test
    void aReplanKeepsATimetableThatIsHardToFindAgain() {
        changesOnlyToGain(RandomProblems.midsize(1057), 1057);
    }

    private static void changesOnlyToGain(Problem problem, long seed) {
        Plan first = verifiedPlan(problem, BRIEF);
        Problem replan = midway(problem, first, seed);
        Plan second = verifiedPlan(replan, BRIEF);
        int order = compare(second, first);
        assertThat(order).as("the replan against the first plan").isNotNegative();
        if (order == 0) {
            assertThat(newTasks(replan, second).stream().map(task -> task.withParts(null)))
                    .containsExactlyInAnyOrderElementsOf(replan.underway().pending().stream()
                            .map(task -> task.withParts(null))
                            .toList());
        }
    }

    @TestFactory
    Stream<DynamicTest> everyRevisionOfATroubledBreakIsValid() {
        return Seeds.each(6, RandomProblems::midsize, (problem, seed) -> {
            Problem now = problem;
            Plan plan = verifiedPlan(now, BRIEF);
            for (int minute = 2; minute < problem.breakMinutes() + 6; minute += 6) {
                now = Replans.disturbed(Replans.at(now, plan, minute), seed + minute);
                assertThat(PlanVerifier.faults(now, Planner.fallback(now, "no solver")))
                        .isEmpty();
                plan = verifiedPlan(now, SolveOptions.steps(2_000).withoutAdditions());
            }
        });
    }

    private static Problem midway(Problem problem, Plan plan, long seed) {
        int end = plan.tasks().stream().mapToInt(Task::endMinute).max().orElse(0);
        return Replans.at(problem, plan, new SplittableRandom(seed).nextInt(end + 1));
    }

    private static int firstLevel(Goal goal, int count) {
        return goal instanceof Goal.LowestReliability lowest ? Math.min(count, lowest.requiredSystems()) : count;
    }

    private static int compare(Plan a, Plan b) {
        double[] gains = {
            firstLevel(a.goal(), a.readyCount()) - firstLevel(b.goal(), b.readyCount()),
            a.goal() instanceof Goal.LowestReliability ? a.lowestReliability() - b.lowestReliability() : 0,
            a.readyCount() - b.readyCount(),
            a.expectedSurvivors() - b.expectedSurvivors()
        };
        return (int) Math.signum(Arrays.stream(gains)
                .filter(gain -> Math.abs(gain) > TOLERANCE)
                .findFirst()
                .orElse(0));
    }
}
