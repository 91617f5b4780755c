package io.fleetmend.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.Tally;
import io.fleetmend.simulator.Timeline;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.policy.Comparison;
import io.fleetmend.simulator.policy.Policy;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fleets that can buy their parts. */
class MarketTest {
    private static final String MARKET = """
        "systems": {"count": 20, "wear": 0.5}, "missions": 12, "costs": {"lostSortie": 400, "labourPerHour": 30},
        "prices": [{"type": "rotor", "price": 30, "resupplyMissions": 2}, {"type": "board", "price": 90, "resupplyMissions": 3}]""";

    @TempDir
    Path folder;

    /** The futures are the simulator's, with the service's rules and the planner. */
    @Test
    void theDemandOfNineFuturesInTenFallsWithinTheForecastsInterval() throws Exception {
        Campaign drawn = Campaigns.read(folder, MARKET);
        Problem fleet = Simulation.atStart(drawn, 1).withOutlook(null);
        Problem stocked = fleet.withPartTypes(fleet.partTypes().stream()
                .map(type -> type.withStock(1_000, List.of()))
                .toList());
        Campaign campaign = Scenario.read(
                        "{\"fleets\": [{\"problem\": \"p\", \"missions\": 12, \"outlookMissions\": 0}]}",
                        file -> stocked)
                .campaigns()
                .get(0);
        Forecast forecast =
                Forecaster.forecast(stocked, new Question(12, 1, Map.of(), 0.95, null, 0), Runnable::run, share -> {});
        int futures = 200;

        double[] covered = new double[2];
        for (int seed = 1; seed <= futures; seed++) {
            Map<String, Integer> fitted = new HashMap<>();
            Link link = new InProcessLink((problem, options) -> {
                Plan plan = Planner.plan(problem, SolveOptions.steps(0).withoutAdditions());
                plan.explanation().stock().forEach(use -> fitted.merge(use.partType(), use.sparesUsed(), Integer::sum));
                return plan;
            });
            new Simulation(
                            campaign,
                            new Simulation.Run("f", seed, 0),
                            Timeline.virtual(campaign, Instant.parse("2020-01-01T00:00:00Z")),
                            link,
                            (problem, mission) -> Map.of())
                    .fly(round -> {});
            for (int type = 0; type < 2; type++) {
                Forecast.Part part = forecast.partTypes().get(type);
                int demand = fitted.get(part.partType());
                covered[type] += demand >= part.demand().get(11).low()
                                && demand <= part.demand().get(11).high()
                        ? 1.0 / futures
                        : 0;
            }
        }

        // So few boards fail that an interval of whole parts must hold more than its share.
        assertThat(covered[0]).as("boards").isGreaterThan(0.85);
        assertThat(covered[1]).as("rotors").isBetween(0.85, 0.95);
    }

    @Test
    void compareGivesTheCostOfASortieAndThePlannerPaysLessThanTheRule() {
        String csv = Scenarios.fleetmend(
                        "compare",
                        Scenarios.write(folder, MARKET),
                        "--seeds",
                        "3",
                        "--steps",
                        "2000",
                        "--format",
                        "csv")
                .succeeds();

        Map<String, Double> costs = csv.lines()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[2].equals("costOfASortie"))
                .collect(Collectors.toMap(cells -> cells[1], cells -> Double.valueOf(cells[4])));
        assertThat(costs).containsKey("tuned ages").doesNotContainKey("fitted outlook");
        assertThat(costs.get("outlook")).isLessThan(costs.get("rule with donors"));
        assertThat(csv).doesNotContain("ceiling");
    }

    @Test
    void thePlannerLearnsAWrongLifetimeFromTheSeedsThatTheRivalIsTunedOn() throws Exception {
        Campaign campaign = Campaigns.read(
                folder, MARKET + ", \"trueLives\": [{\"type\": \"rotor\", \"shape\": 4, \"scale\": 160}]");
        var workers = Executors.newFixedThreadPool(2);
        try {
            Comparison comparison =
                    Comparison.fly(campaign, new Comparison.Seeds(1, 3), 2000, InProcessLink::new, workers, () -> {});

            assertThat(comparison.fitted()).containsOnlyKeys("rotor");
            assertThat(comparison.fitted().get("rotor").scale()).isBetween(130.0, 200.0);
            assertThat(comparison.of(Policy.FITTED, Tally::sparesUsed).mean())
                    .as("rotors that last longer are changed later")
                    .isLessThan(comparison.of(Policy.OUTLOOK, Tally::sparesUsed).mean());
            assertThat(ComparisonReport.text(List.of(comparison))).contains("fitted outlook", "(rotor at shape ");
        } finally {
            workers.shutdownNow();
        }
    }

    @Test
    void anotherBeliefChangesNothingThatHappensToTheParts() throws Exception {
        Campaign campaign = Campaigns.read(folder, MARKET);
        Campaign misled = campaign.believing(Map.of("rotor", new Weibull(1, 5000)));

        assertThat(misled.start().partTypes().get(0).life()).isEqualTo(new Weibull(1, 5000));
        assertThat(misled.trueLives()).containsEntry("rotor", new Weibull(2.5, 100));
        assertThat(Simulation.atStart(misled, 1).systems())
                .isEqualTo(Simulation.atStart(campaign, 1).systems());
    }

    @Test
    void theLastBreakOfACampaignKnowsThatItIsTheLast() throws Exception {
        List<Outlook> outlooks = new ArrayList<>();

        Campaigns.fly(Campaigns.read(folder, MARKET).withMissions(3), 1, new InProcessLink((problem, options) -> {
            outlooks.add(problem.outlook());
            return Planner.plan(problem, options.withoutAdditions());
        }));

        assertThat(outlooks).noneMatch(Outlook::goesOn).map(Outlook::missions).containsExactly(3, 2, 1);
    }

    @Test
    void theForecastOfAFileNamesWhatToOrderAndRefusesASlip() throws IOException {
        Path file = Files.writeString(
                folder.resolve("priced.json"),
                ProblemJson.write(Simulation.atStart(Campaigns.read(folder, MARKET), 1)));

        assertThat(Scenarios.fleetmend("forecast", file.toString(), "--missions", "10", "--format", "csv")
                        .succeeds())
                .startsWith("partType,quantity,")
                .contains("\nrotor,");
        assertThat(Scenarios.fleetmend("forecast", file.toString(), "--missions", "10")
                        .succeeds())
                .contains("What to order", "Demand for new parts");
        assertThat(Scenarios.fleetmend("forecast", file.toString(), "--missions", "10", "--chance", "95"))
                .returns(2, Scenarios.Outcome::status)
                .extracting(Scenarios.Outcome::err)
                .asString()
                .contains("--chance is 95.0; use 0.5 to 0.995");
    }
}
