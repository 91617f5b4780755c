package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import java.util.Arrays;
import java.util.Objects;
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
    /** A round starts at a temperature between this share of the hottest and all of it. */
    private static final double LEAST_HEAT = 0.2;

    /** With fewer steps than this for each slot, heat undoes more than the round can mend, so it stays cold. */
    private static final long STEPS_FOR_HEAT = 16;

    /** The shares of a round that cooling takes, with a floor that moves and with a fixed one. */
    private static final double COOLING_WITH_FLOOR = 0.95;

    private static final double COOLING = 0.8;

    /** Each of the two last descents takes this share of what is left. */
    private static final double DESCENT_SHARE = 0.55;

    private final Instance instance;

    private final SplittableRandom random;
    private final Supplier<LocalSearch> engine;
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

    public Annealer(Instance instance, SplittableRandom random) {
        this(instance, random, LocalSearch::shared);
    }

    Annealer(Instance instance, SplittableRandom random, Supplier<LocalSearch> engine) {
        this.instance = instance;
        this.random = random;
        this.engine = engine;
        capacity = instance.resources.capacity.clone();
    }

    /** An annealer for the same options under other limits. */
    public Annealer on(Instance limited) {
        return new Annealer(limited, random.split(), engine);
    }

    /** The best that the round found, which may have fewer systems than it aimed at. */
    public Solution round(Aim aim, Solution start, Budget budget) {
        Penalties penalties = new Penalties(instance, aim.prices(), aim.count(), aim.cap(), capacity.clone());
        Repair[] state = withCount(penalties, aim.count(), start.repairs);

        Ledger best = null;
        Budget cooling = budget.slice(aim.floats() ? COOLING_WITH_FLOOR : COOLING);

        double hot = !budget.affords(STEPS_FOR_HEAT * instance.fleet.slots)
                ? 2 * COLD
                : HOT * (LEAST_HEAT + (1 - LEAST_HEAT) * random.nextDouble());
        for (int step = 0; step < STAGES && !cooling.isOver(); step++) {
            double temperature = penalties.unit * hot * StrictMath.pow(COLD / hot, step / (STAGES - 1.0));
            Stage stage = new Stage(penalties, temperature, random, cooling.slice(1.0 / (STAGES - step)));
            run(stage, state);
            Ledger last = Objects.requireNonNull(stage.ledger);
            state = last.repairs;
            if (stage.bestFeasible != null) {
                best = better(aim, best, new Ledger(instance, penalties.cap, capacity, stage.bestFeasible));
            }
            if (aim.floats()
                    && !last.isOverdrawn()
                    && Arrays.stream(state).allMatch(repair -> repair.meets(aim.highestCap()))) {
                best = better(aim, best, last);
            }
            penalties.adapt(last, (step + 1.0) / STAGES);
            if (aim.floats()) {
                penalties.moveCap(last, best == null ? aim.highestCap() : best.worstHazard(), (step + 1.0) / STAGES);
            }
        }
        Ledger settled = new Ledger(instance, aim.highestCap(), capacity, state);
        GreedyPlan greedy = new GreedyPlan(settled, aim.prices().forSearch(instance), budget);
        greedy.settle(penalties.ranking);
        greedy.addSystems(penalties.ranking, aim.count());
        best = better(aim, best, settled);
        return finish(aim, aim.floats() ? best.worstHazard() : aim.cap(), best.repairs, start.timetable, budget);
    }

    private static Ledger better(Aim aim, @Nullable Ledger one, Ledger other) {
        if (one == null || one.count() != other.count()) {
            return one == null || other.count() > one.count() ? other : one;
        }
        return (aim.floats() ? other.worstHazard() < one.worstHazard() : other.value() > one.value()) ? other : one;
    }

    /** Grounds the systems with the lowest margins until no more than so many fly. */
    private Repair[] withCount(Penalties penalties, int count, Repair[] start) {
        Repair[] repairs = start.clone();
        double[] margin = new double[repairs.length];
        Arrays.setAll(
                margin, system -> repairs[system].flies ? penalties.prices.margin[system] : Double.POSITIVE_INFINITY);
        int[] flying = Order.rising(margin);
        for (int place = 0; place < flying.length - count; place++) {
            repairs[flying[place]] = instance.grounded(flying[place]);
        }
        return repairs;
    }

    /** Uses up what is left, with no rule broken, and finds the timetable. */
    private Solution finish(Aim aim, double cap, Repair[] feasible, Timetable similar, Budget budget) {
        Penalties penalties = new Penalties(instance, aim.prices(), aim.count(), cap, capacity.clone());
        penalties.makeStrict();
        Ledger ledger = new Ledger(instance, cap, capacity, feasible);
        new GreedyPlan(ledger, penalties.searchPrices, budget).addTasks();
        ledger = new Ledger(instance, cap, capacity, descend(penalties, ledger.repairs, budget.slice(DESCENT_SHARE)));
        Timetable timetable = TimetableFit.timetable(ledger, new Hint(Shifts.of(similar), similar), budget);
        boolean fits = timetable.isComplete();
        Solution fitted = TimetableFit.fit(
                ledger, timetable, new GreedyPlan(ledger, penalties.searchPrices, budget), penalties.ranking, budget);
        // Only part of the way, up or down: the next round's work may pack otherwise.
        for (int row = 0; row < capacity.length; row++) {
            capacity[row] += fits
                    ? (instance.resources.capacity[row] - capacity[row] + 3) / 4
                    : (ledger.capacity[row] - capacity[row]) / 2;
        }
        return fitted;
    }

    /** Anneals a little and then only descends, with nothing ever broken. */
    private Repair[] descend(Penalties strict, Repair[] start, Budget budget) {
        if (budget.isOver()) {
            return start;
        }
        Repair[] state =
                run(new Stage(strict, instance.typicalHazard * COLD, random, budget.slice(DESCENT_SHARE)), start);
        return run(new Stage(strict, Math.max(1e-10, 10 * instance.workCost), random, budget.slice(1)), state);
    }

    private Repair[] run(Stage stage, Repair[] start) {
        if (solver == null) {
            solver = engine.get().newSolver();
        }
        return LocalSearch.run(solver, stage, start);
    }
}
