package io.fleetmend.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.simulator.Tally;
import io.fleetmend.simulator.policy.Policy;
import io.fleetmend.simulator.scenario.Campaign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold over whole campaigns, with the real planner and the service's own rules. */
class CampaignTest {

    @TempDir
    Path folder;

    private static Tally tally(Campaign campaign, Policy policy, int seeds) throws InterruptedException {
        Tally tally = new Tally();
        for (int seed = 1; seed <= seeds; seed++) {
            Campaigns.fly(campaign, seed, new InProcessLink(policy::plan)).forEach(tally::add);
        }
        return tally;
    }

    private Campaign steady(String more) throws IOException {
        return Campaigns.read(folder, """
                "systems": {"count": 200, "wear": 0.7}, "missions": 60,
                "deliveries": [{"mission": 1, "every": 5, "spares": {"rotor": 230, "board": 25}}]""" + more);
    }

    @Test
    void overTenThousandSortiesSurvivalAgreesWithThePlans() throws Exception {
        Tally tally = tally(steady(""), Policy.OUTLOOK, 1);
        assertThat(tally.flown()).isGreaterThanOrEqualTo(10_000);
        assertThat(tally.cannibalizations()).isPositive();
        assertThat((double) tally.completed()).isCloseTo(tally.expected(), within(tally.margin()));
    }

    @Test
    void theSameCheckFailsWhenPartsAreWorseThanBelieved() throws Exception {
        Campaign campaign = steady(", \"trueLives\": [{\"type\": \"rotor\", \"shape\": 2.5, \"scale\": 80}]");
        Tally tally = tally(campaign.withMissions(15), Policy.RULE, 1);
        assertThat((double) tally.completed()).isLessThan(tally.expected() - tally.margin());
    }

    @Test
    void underScarceSupplyTheOutlookFliesMoreThanTheRulesAndTheOneBreakOptimum() throws Exception {
        Campaign campaign = Campaigns.read(folder, """
                "systems": {"count": 25, "wear": 0.7}, "missions": 30,
                "deliveries": [{"mission": 1, "every": 10, "spares": {"rotor": 45, "board": 8}}]""");
        long outlook = tally(campaign, Policy.OUTLOOK, 3).completed();
        for (Policy other : List.of(Policy.RULE, Policy.RULE_WITH_DONORS, Policy.ONE_BREAK)) {
            assertThat(outlook)
                    .as("against the " + other.label())
                    .isGreaterThan(tally(campaign, other, 3).completed());
        }
    }
}
