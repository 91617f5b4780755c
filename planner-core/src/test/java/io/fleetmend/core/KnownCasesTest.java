package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.AMPLE;
import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.oracle.Cases;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The experiments of Lee and Kim (2022), and shop problems that fit their break to the minute. */
class KnownCasesTest {

    @ParameterizedTest
    @CsvSource({"1, 0.573 0.738, 7.310", "2, 0.687 0.738 0.761, 14.186"})
    void modelOneReachesThePapersObjective(int experiment, String reliabilities, String objective) {
        Plan plan = provenPlan("paper/experiment-" + experiment + "-model-1");
        assertThat(readyReliabilities(plan)).isEqualTo(reliabilities);
        assertThat(rounded(plan.systems().size() * plan.readyCount() + plan.expectedSurvivors(), 3))
                .isEqualTo(objective);
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 0.6096", "2, 3, 0.7125"})
    void modelTwoReachesThePapersFloor(int experiment, int count, String lowest) {
        Plan plan = provenPlan("paper/experiment-" + experiment + "-model-2");
        assertThat(plan.readyCount()).isEqualTo(count);
        assertThat(rounded(plan.lowestReliability(), 4)).isEqualTo(lowest);
    }

    @Test
    void modelTwoAlsoLiftsTheSystemAboveTheFloor() {
        assertThat(readyReliabilities(provenPlan("paper/experiment-1-model-2"))).isEqualTo("0.610 0.650");
    }

    @Test
    void theFrontierOfExperimentTwoEndsAtThreeSystems() {
        assertThat(Planner.frontier(Cases.named("paper/experiment-2-model-1"), AMPLE, (done, all) -> {}))
                .map(point -> point.readyCount() + " at " + rounded(point.lowestReliability(), 4))
                .containsExactly("1 at 0.8615", "2 at 0.8430", "3 at 0.7125");
    }

    @ParameterizedTest
    @CsvSource({"nested-access, 1", "shared-access, 1", "two-person, 2", "shifts-overlap, 1", "donor-stays-open, 1"})
    void oneMinuteLessGroundsASystem(String name, int count) {
        assertThat(provenPlan("shop-small/" + name + "-fits").readyCount()).isEqualTo(count);
        assertThat(provenPlan("shop-small/" + name + "-short").readyCount()).isEqualTo(count - 1);
    }

    private static Plan provenPlan(String name) {
        Plan plan = verifiedPlan(Cases.named(name), AMPLE);
        assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
        return plan;
    }

    private static String readyReliabilities(Plan plan) {
        return plan.systems().stream()
                .filter(SystemOutcome::ready)
                .map(system -> rounded(system.reliability(), 3))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    private static String rounded(double value, int digits) {
        return String.format(Locale.ROOT, "%." + digits + "f", value);
    }
}
