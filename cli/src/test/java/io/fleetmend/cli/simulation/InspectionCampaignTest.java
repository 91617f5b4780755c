package io.fleetmend.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.task.Task;
import io.fleetmend.simulator.Round;
import io.fleetmend.simulator.policy.Policy;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Drones that were bought on one day, and so fall due together. They fly 3 hours a day. */
class InspectionCampaignTest {
    private static final int DRONES = 200;
    private static final int MISSIONS = 45;

    private static final String FLEET = """
        {"fleet": "new", "mission": {"hours": 3, "days": 1}, "breakMinutes": 120,
         "goal": {"maximize": "ready-count", "minReliability": 0.5},
         "partTypes": [{"id": "rotor", "shape": 1, "scale": 900, "spares": 500, "replaceMinutes": 5, "lifeDays": %s}],
         "technicians": [%s],
         "inspections": [{"id": "walkround", "minutes": 10, "everyHours": 30, "everyDays": 14},
                         {"id": "airframe", "minutes": 40, "everyHours": 100, "includes": ["walkround"]}],
         "systems": [{"id": "d", "inspections": [%s], "components": [{"slot": "r", "type": "rotor", "age": 0}]}]}""";
    private static final String BOTH = "{\"id\": \"walkround\"}, {\"id\": \"airframe\"}";

    private static Campaign campaign(int drones, int lifeDays, String inspections, String more) {
        String crew =
                IntStream.range(0, 8).mapToObj(n -> "{\"id\": \"t" + n + "\"}").collect(Collectors.joining(","));
        return Scenario.read(
                        "{\"fleets\": [{\"problem\": \"p\", \"systems\": {\"count\": %d}, \"missions\": %d%s}]}"
                                .formatted(drones, MISSIONS, more),
                        file -> ProblemJson.read(FLEET.formatted(lifeDays, crew, inspections)))
                .campaigns()
                .get(0);
    }

    /** The sorties flown, each checked against a diary that is kept from the plans alone. */
    private static long flown(Policy policy, String inspections) throws InterruptedException {
        Map<String, int[]> diary = new HashMap<>();
        List<Round> rounds =
                Campaigns.fly(campaign(DRONES, 9999, inspections, ""), 1, new InProcessLink((problem, options) -> {
                    Plan plan = policy.plan(problem, options);
                    for (SystemOutcome system : inspections.isEmpty() ? List.<SystemOutcome>of() : plan.systems()) {
                        int[] since = diary.computeIfAbsent(system.id(), id -> new int[3]);
                        for (Task task : plan.tasks()) {
                            if (task.inspection() != null && task.system().equals(system.id())) {
                                Arrays.fill(since, 0, task.inspection().equals("airframe") ? 3 : 2, 0);
                            }
                        }
                        since[0]++;
                        if (system.ready()) {
                            assertThat(since[0]).as("days since the walkround").isLessThanOrEqualTo(14);
                            assertThat(since[1] += 3)
                                    .as("hours since the walkround")
                                    .isLessThanOrEqualTo(30);
                            assertThat(since[2] += 3)
                                    .as("hours since the airframe")
                                    .isLessThanOrEqualTo(100);
                        }
                    }
                    return plan;
                }));
        assertThat(rounds).allSatisfy(round -> assertThat(round.flown()).isEqualTo(round.planned()));
        return rounds.stream().mapToLong(Round::flown).sum();
    }

    @Test
    void noneFliesOverdueAndTheOutlookLosesAtMostHalfAsManySortiesAsInspectingWhenDue() throws InterruptedException {
        long without = flown(Policy.ONE_BREAK, "");
        long lostWhenDue = without - flown(Policy.ONE_BREAK, BOTH);
        long lostAhead = without - flown(Policy.OUTLOOK, BOTH);

        assertThat(lostWhenDue).isGreaterThan(DRONES);
        assertThat(lostAhead).isLessThanOrEqualTo(lostWhenDue / 2);
    }

    @Test
    void theRuleOfThumbInspectsWhenDue() throws InterruptedException {
        assertThat(flown(Policy.RULE_WITH_DONORS, BOTH)).isGreaterThan(DRONES * MISSIONS * 7L / 10);
    }

    @Test
    void partsAreChangedForTheirDaysAndTheServiceAgreesWithTheHangar() throws InterruptedException {
        List<Round> rounds = Campaigns.fly(
                campaign(5, 10, BOTH, ", \"mishaps\": {\"overrunChance\": 0.2, \"repeatedReportChance\": 0.2}"),
                1,
                new InProcessLink(Policy.OUTLOOK::plan));

        assertThat(rounds).allSatisfy(round -> assertThat(round.flown()).isEqualTo(5));
        assertThat(rounds.stream().mapToInt(Round::sparesUsed).sum())
                .isBetween(5 * (MISSIONS / 11), 5 * (MISSIONS / 10 + 1));
    }
}
