package io.fleetmend.benchmarks.forecast;

import io.fleetmend.cli.simulation.InProcessLink;
import io.fleetmend.core.Planner;
import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.Timeline;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A fleet's forecast, held against futures that the simulator flies with the service's rules and the real planner. The
 * shelves never run empty, since that is the demand which is forecast.
 */
final class Calibration {
    private static final int ENDLESS = 100_000;

    /** With fewer whole values in a range, one of them holds too many futures for any range to hold nine tenths. */
    private static final int ENOUGH_VALUES = 4;

    /**
     * The new parts of one type that are needed up to one break.
     *
     * @param flown their mean over the simulator's futures
     * @param within the share of those futures in the forecast's range
     */
    record Demand(String partType, int mission, Forecast.Band forecast, double flown, double within) {
        boolean isEnough() {
            return forecast.high() - forecast.low() + 1 >= ENOUGH_VALUES;
        }
    }

    private Calibration() {}

    /** By part type, and then by break. */
    static List<Demand> of(Problem fleet, int missions, int futures, long steps) {
        Problem stocked = fleet.withOutlook(null)
                .withPartTypes(fleet.partTypes().stream()
                        .map(type -> type.withStock(ENDLESS, List.of()))
                        .toList());
        Campaign campaign = Scenario.read(
                        "{\"fleets\": [{\"problem\": \"p\", \"missions\": " + missions + ", \"outlookMissions\": 0}]}",
                        file -> stocked)
                .campaigns()
                .get(0);
        Question question =
                new Question(missions, campaign.everyMinutes() / 1_440.0, Map.of(), Question.USUAL_CHANCE, null, 0);
        Forecast forecast = Forecaster.forecast(stocked, question, ForkJoinPool.commonPool(), share -> {});
        List<List<Map<String, Integer>>> flown = LongStream.rangeClosed(1, futures)
                .parallel()
                .mapToObj(seed -> fly(campaign, seed, steps))
                .toList();
        return forecast.partTypes().stream()
                .flatMap(part -> IntStream.range(0, missions).mapToObj(n -> {
                    Forecast.Band band = part.demand().get(n);
                    int[] counts = flown.stream()
                            .mapToInt(future -> future.get(n).getOrDefault(part.partType(), 0))
                            .toArray();
                    long within = IntStream.of(counts)
                            .filter(count -> count >= band.low() && count <= band.high())
                            .count();
                    return new Demand(
                            part.partType(),
                            n + 1,
                            band,
                            IntStream.of(counts).average().orElseThrow(),
                            within / (double) futures);
                }))
                .toList();
    }

    /** Over those with enough demand; NaN if none has. */
    static double within(List<Demand> demands) {
        return demands.stream()
                .filter(Demand::isEnough)
                .mapToDouble(Demand::within)
                .average()
                .orElse(Double.NaN);
    }

    /** By break: the new parts of each type that were fitted up to it. */
    private static List<Map<String, Integer>> fly(Campaign campaign, long seed, long steps) {
        List<Map<String, Integer>> breaks = new ArrayList<>();
        Map<String, Integer> fitted = new HashMap<>();
        InProcessLink link = new InProcessLink((problem, options) -> {
            Plan plan = Planner.plan(problem, options.withoutAdditions());
            plan.explanation().stock().forEach(use -> fitted.merge(use.partType(), use.sparesUsed(), Integer::sum));
            return plan;
        });
        try {
            new Simulation(
                            campaign,
                            new Simulation.Run("f", seed, steps),
                            Timeline.virtual(campaign, Instant.parse("2020-01-01T00:00:00Z")),
                            link,
                            (problem, mission) -> Map.of())
                    .fly(round -> breaks.add(Map.copyOf(fitted)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
        return breaks;
    }
}
