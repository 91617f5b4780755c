package io.fleetmend.core.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.verify.Appraisal;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The oracles are held to published results, to each other and to the verifier before the planner is held to them. */
class OracleTest {

    @ParameterizedTest
    @CsvSource({"1, 2, 1.3103688, 0.6095731", "2, 3, 2.1862697, 0.7124705"})
    void exhaustiveSearchFindsThePapersResults(int experiment, int count, double survivors, double lowest) {
        Problem first = Cases.named("paper/experiment-" + experiment + "-model-1");
        Oracle.Answer best = new ExhaustiveOracle(first).optimum(first.goal());
        assertThat(best.count()).isEqualTo(count);
        assertThat(best.survivors()).isCloseTo(survivors, within(1e-7));
        Problem second = Cases.named("paper/experiment-" + experiment + "-model-2");
        assertThat(new ExhaustiveOracle(second).optimum(second.goal()).lowest()).isCloseTo(lowest, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"nested-access, 1", "shared-access, 1", "two-person, 2", "shifts-overlap, 1", "donor-stays-open, 1"})
    void cpSatIsExactToTheMinute(String name, int count) {
        Problem fits = Cases.named("shop-small/" + name + "-fits");
        Problem tooShort = Cases.named("shop-small/" + name + "-short");
        assertThat(new CpSatOracle(fits).optimum(fits.goal()).count()).isEqualTo(count);
        assertThat(new CpSatOracle(tooShort).optimum(tooShort.goal()).count()).isEqualTo(count - 1);
    }

    @TestFactory
    Stream<DynamicTest> bothOraclesAgreeWhereBothApply() {
        return Seeds.each(10, RandomProblems::small, (problem, seed) -> {
            Plan tried = verifiedOptimum(problem, new ExhaustiveOracle(problem));
            Plan solved = verifiedOptimum(problem, new CpSatOracle(problem));
            assertThat(solved.readyCount()).isEqualTo(tried.readyCount());
            assertThat(solved.expectedSurvivors()).isCloseTo(tried.expectedSurvivors(), within(1e-8));
        });
    }

    @TestFactory
    Stream<DynamicTest> theVerifierAcceptsShopTimetablesAndTheirReplans() {
        return Seeds.each(10, RandomProblems::smallShop, (problem, seed) -> {
            Plan plan = verifiedOptimum(problem, new CpSatOracle(problem));
            Problem replan = Replans.disturbed(Replans.at(problem, plan, problem.breakMinutes() / 3), seed);
            verifiedOptimum(replan, new CpSatOracle(replan));
        });
    }

    private static Plan verifiedOptimum(Problem problem, Oracle oracle) {
        Oracle.Answer best = oracle.optimum(problem.goal());
        double floor = problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : best.lowest();
        Plan plan = Appraisal.of(problem, best.tasks(), floor);
        assertThat(PlanVerifier.faults(problem, plan)).isEmpty();
        assertThat(plan.readyCount()).isEqualTo(best.count());
        assertThat(plan.expectedSurvivors()).isCloseTo(best.survivors(), within(1e-9));
        return plan;
    }
}
