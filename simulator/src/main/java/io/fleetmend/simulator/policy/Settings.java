package io.fleetmend.simulator.policy;

import io.fleetmend.core.internal.outlook.MoneyPrices;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;

/**
 * What a chief who has no planner fixes for each part type.
 *
 * @param ages at which a working part is changed; a type without one runs until it fails or the floor needs it
 */
public record Settings(Map<String, Double> ages, Map<String, Integer> reorderPoints) {
    /** Stock for twice the failures of a lead time, and never less than the campaign began with. */
    private static final double SAFETY = 2;

    /** The factors that the tuning tries, in turn, on each age and each reorder point. */
    private static final double[] AGE_FACTORS = {Double.POSITIVE_INFINITY, 0.75, 1.3};

    private static final double[] STOCK_FACTORS = {0.6, 1.5};
    private static final int MOST_STEPS = 3;

    /** The mean cost of a completed sortie under some settings. */
    interface Trial {
        double cost(Settings settings) throws InterruptedException, ExecutionException;
    }

    static Settings ofThumb(Problem fleet) {
        Map<String, Integer> points = new TreeMap<>();
        fleet.partTypes()
                .forEach(type -> points.put(
                        type.id(), Math.max(type.spares(), reorderPoint(fleet, type, Double.POSITIVE_INFINITY))));
        return new Settings(Map.of(), points);
    }

    private static int reorderPoint(Problem fleet, PartType type, double age) {
        long slots = fleet.systems().stream()
                .flatMap(system -> system.components().stream())
                .filter(part -> part.type().equals(type.id()))
                .count();
        double life =
                Math.min(Math.min(age, type.life().scale()), Objects.requireNonNullElse(type.lifeLimit(), Limits.USE));
        double perMission = slots * Math.min(1, fleet.mission().use(type.unit()) / life);
        return (int) Math.min(
                Limits.SPARES,
                Math.ceil(SAFETY * perMission * (1 + Objects.requireNonNullElse(type.resupplyMissions(), 0))));
    }

    /** Starts from the ages of renewal theory, and moves one figure at a time for as long as the trials get cheaper. */
    static Settings tuned(Problem fleet, Costs costs, Trial trial) throws InterruptedException, ExecutionException {
        Settings best = new Settings(Map.of(), Map.of());
        for (PartType type : fleet.partTypes()) {
            double age = MoneyPrices.bestAge(fleet, costs, type.id());
            best = best.with(type.id(), age, reorderPoint(fleet, type, age));
        }
        List<UnaryOperator<Settings>> moves = new ArrayList<>();
        for (PartType type : fleet.partTypes()) {
            Arrays.stream(AGE_FACTORS).forEach(factor -> moves.add(from -> from.scaled(type.id(), factor, 1)));
            Arrays.stream(STOCK_FACTORS)
                    .filter(factor -> type.resupplyMissions() != null)
                    .forEach(factor -> moves.add(from -> from.scaled(type.id(), 1, factor)));
        }
        double least = trial.cost(best);
        for (UnaryOperator<Settings> move : moves) {
            for (int step = 0; step < MOST_STEPS && !move.apply(best).equals(best); step++) {
                double cost = trial.cost(move.apply(best));
                if (cost >= least) {
                    break;
                }
                least = cost;
                best = move.apply(best);
            }
        }
        return best;
    }

    private Settings scaled(String type, double age, double stock) {
        return with(type, ages.getOrDefault(type, Double.POSITIVE_INFINITY) * age, (int)
                Math.min(Limits.SPARES, Math.ceil(reorderPoints.getOrDefault(type, 0) * stock)));
    }

    private Settings with(String type, double age, int reorderPoint) {
        Map<String, Double> newAges = new TreeMap<>(ages);
        Map<String, Integer> points = new TreeMap<>(reorderPoints);
        newAges.compute(type, (id, old) -> Double.isInfinite(age) ? null : age);
        points.put(type, reorderPoint);
        return new Settings(newAges, points);
    }
}
