package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Fitter;
import io.fleetmend.core.internal.solver.ledger.Greedy;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Mechanic;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.Tariff;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.Solver;

/** Rounds of annealing, each for one ready count and one floor, that end in a solution. One thread uses it. */
public final class Annealer {
    /** Temperatures, in what a typical task is worth. */
    private static final double HOT = 0.1;

    private static final double COLD = 0.005;
    private static final int STAGES = 20;
    /** A timetable for every move is affordable up to this many tasks. */
    private static final int MAX_TIMED_TASKS = 500;

    private final Instance instance;
    private final Set<Feature> features;
    private final SplittableRandom random;
    private final Supplier<Engine> engine;
    /** The rows as far as timetables have been found to fill them. */
    private final long[] capacity;

    private @Nullable Solver<FleetPlan> solver;

    /**
     * What a round is after.
     *
     * @param prices of the relaxation for this count and cap
     * @param cap the most hazard that a system should have
     * @param highestCap if above the cap, the round looks for the lowest cap that it can meet, up to this one
     */
    public record Aim(Prices prices, int count, double cap, double highestCap) {
        boolean floats() {
            return highestCap > cap;
        }
    }

    public Annealer(Instance instance, Set<Feature> features, SplittableRandom random) {
        this(instance, features, random, Engine::shared);
    }

    Annealer(Instance instance, Set<Feature> features, SplittableRandom random, Supplier<Engine> engine) {
        this.instance = instance;
        this.features = features;
        this.random = random;
        this.engine = engine;
        capacity = instance.resources.capacity.clone();
    }

    /** The best that the round found, which may have fewer systems than it aimed at. Without a start, prices give one. */
    public Solution round(Aim aim, Repair @Nullable [] start, Budget budget) {
        Weights weights = new Weights(instance, aim.prices(), aim.count(), aim.cap(), capacity.clone());
        Repair[] state = construct(weights, aim.count(), start, budget);
        weights.spread(0);
        Ledger best = null;
        Budget cooling = budget.slice(aim.floats() ? 0.95 : 0.8);
        // Heat undoes more than a short round can mend.
        double hot = !budget.affords(16L * instance.fleet.slots)
                ? 2 * COLD
                : start == null ? HOT : HOT * (0.2 + 0.8 * random.nextDouble());
        for (int step = 0; step < STAGES && !cooling.isOver() && features.contains(Feature.ANNEALING); step++) {
            double temperature = weights.unit * hot * StrictMath.pow(COLD / hot, step / (STAGES - 1.0));
            Stage stage =
                    new Stage(weights, temperature, false, features, random, cooling.slice(1.0 / (STAGES - step)));
            run(stage, state);
            Ledger last = Objects.requireNonNull(stage.ledger);
            state = last.repairs;
            if (stage.bestFeasible != null) {
                best = better(aim, best, new Ledger(instance, weights.cap, capacity, stage.bestFeasible));
            }
            if (aim.floats()
                    && !last.isOverdrawn()
                    && Arrays.stream(state).allMatch(repair -> repair.meets(aim.highestCap()))) {
                best = better(aim, best, last);
            }
            weights.adapt(last, (step + 1.0) / STAGES);
            if (aim.floats()) {
                weights.moveCap(last, best == null ? aim.highestCap() : best.worstHazard(), (step + 1.0) / STAGES);
            }
        }
        Ledger settled = new Ledger(instance, aim.highestCap(), capacity, state);
        Greedy greedy = new Greedy(settled, new Tariff(instance, aim.prices()), budget);
        greedy.settle(weights.ranking);
        greedy.addSystems(weights.ranking, aim.count());
        best = better(aim, best, settled);
        return finish(aim, aim.floats() ? best.worstHazard() : aim.cap(), best.repairs, budget);
    }

    private static Ledger better(Aim aim, @Nullable Ledger one, Ledger other) {
        if (one == null || one.count() != other.count()) {
            return one == null || other.count() > one.count() ? other : one;
        }
        return (aim.floats() ? other.worstHazard() < one.worstHazard() : other.value() > one.value()) ? other : one;
    }

    /** Flies the systems with the highest margins, and gives them parts: first what they need, then what pays. */
    private Repair[] construct(Weights weights, int count, Repair @Nullable [] start, Budget budget) {
        Ledger ledger = start == null
                ? Ledger.grounded(instance, weights.cap, capacity)
                : new Ledger(instance, weights.cap, capacity, start);
        Mechanic mechanic = new Mechanic(ledger, weights.tariff);
        int[] ranking = weights.ranking;
        for (int system = 0; system < ledger.repairs.length; system++) {
            if (weights.prices.margin[system] == Double.NEGATIVE_INFINITY) {
                ledger.set(instance.grounded(system));
            }
        }
        for (int place = ranking.length - 1; ledger.count() > count; place--) {
            ledger.set(instance.grounded(ranking[place]));
        }
        List<Integer> joined = new ArrayList<>();
        for (int place = 0; place < ranking.length && ledger.count() < count; place++) {
            if (!ledger.repairs[ranking[place]].flies) {
                mechanic.launch(ranking[place]);
                joined.add(ranking[place]);
            }
        }
        // Prices leave a system indifferent between young and old parts, so those that need young ones choose first.
        joined.sort(Comparator.<Integer>comparingDouble(system -> -weights.prices.ofHazard[system])
                .thenComparingDouble(system -> -instance.untouched(system).hazard));
        if (joined.stream()
                                .filter(system -> weights.prices.ofHazard[system] > 0)
                                .count()
                        * 5
                < joined.size()) {
            // Where few floors bind, the greater danger is that swaps use up the parts that failed slots need.
            joined.forEach(mechanic::fillMissing);
        }
        joined.forEach(system -> mechanic.complete(system, 0, 1));
        budget.spend(mechanic.visits / 16);
        return ledger.repairs;
    }

    /** Uses up what is left, with no rule broken, and finds the timetable. */
    private Solution finish(Aim aim, double cap, Repair[] feasible, Budget budget) {
        Weights weights = new Weights(instance, aim.prices(), aim.count(), cap, capacity.clone());
        weights.makeStrict();
        Ledger ledger = new Ledger(instance, cap, capacity, feasible);
        new Greedy(ledger, weights.tariff, budget).addTasks();
        ledger = new Ledger(instance, cap, capacity, descend(weights, ledger.repairs, false, budget.slice(0.5)));
        Timetable timetable = Fitter.timetable(ledger, budget);

        if (timetable.isComplete()) {
            Arrays.setAll(capacity, row -> capacity[row] + (instance.resources.capacity[row] - capacity[row] + 3) / 4);
            return new Solution(ledger, timetable);
        }
        Repair[] unfitted = ledger.repairs.clone();
        int count = ledger.count();
        Solution fitted =
                Fitter.fit(ledger, timetable, new Greedy(ledger, weights.tariff, budget), weights.ranking, budget);
        // Halfway only: the next round's work may pack better.
        for (int row = 0; row < capacity.length; row++) {
            capacity[row] = (capacity[row] + ledger.capacity[row]) / 2;
        }
        if (timetable.work.items.size() > MAX_TIMED_TASKS || !features.contains(Feature.TIMED_ANNEALING)) {
            return fitted;
        }
        System.arraycopy(instance.resources.capacity, 0, weights.capacity, 0, capacity.length);
        Repair[] start = fitted.count < count ? unfitted : fitted.repairs;
        ledger = new Ledger(instance, cap, weights.capacity, descend(weights, start, true, budget.extension(0.5)));
        timetable = Fitter.timetable(ledger, budget);
        Solution timed = timetable.isComplete() ? new Solution(ledger, timetable) : fitted;
        return timed.isBetterThan(fitted) ? timed : fitted;
    }

    private Repair[] descend(Weights strict, Repair[] start, boolean timed, Budget budget) {
        if (budget.isOver() || !features.contains(Feature.ANNEALING)) {
            return start;
        }
        Repair[] state = run(
                new Stage(
                        strict,
                        instance.typicalHazard * (timed ? 10 * COLD : COLD),
                        timed,
                        features,
                        random,
                        budget.slice(0.6)),
                start);
        return run(
                new Stage(strict, Math.max(1e-10, 10 * instance.workCost), timed, features, random, budget.slice(1)),
                state);
    }

    private Repair[] run(Stage stage, Repair[] start) {
        if (solver == null) {
            solver = engine.get().newSolver();
        }
        return Engine.run(solver, stage, start);
    }
}
