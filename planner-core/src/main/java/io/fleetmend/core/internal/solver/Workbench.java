package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.anneal.Annealer;
import io.fleetmend.core.internal.solver.anneal.Engine;
import io.fleetmend.core.internal.solver.anneal.Feature;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.exact.ExactSearch;
import io.fleetmend.core.internal.solver.exact.Target;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Fitter;
import io.fleetmend.core.internal.solver.ledger.Greedy;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.Tariff;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The parts of the solver that the searches on one instance share. */
final class Workbench {
    final Instance instance;
    final Relaxation relaxation;
    final Annealer annealer;
    final Set<Feature> features;

    Workbench(Instance instance, Set<Feature> features, long seed) {
        this.instance = instance;
        this.features = features;
        if (!isSmall()) {
            Engine.preload();
        }
        relaxation = new Relaxation(instance);
        annealer = new Annealer(instance, features, new SplittableRandom(seed));
    }

    boolean isSmall() {
        return features.contains(Feature.EXACT_SEARCH) && ExactSearch.suits(instance);
    }

    /** The steps of the first round. Each later one gets twice as many. */
    long firstEffort() {
        return 2000 + 8L * instance.fleet.slots;
    }

    /** Whether a round's fixed work, which cannot be cut short, still fits. */
    boolean affordsRound(Budget budget) {
        return budget.affords(100 + 2L * instance.fleet.slots);
    }

    /** The steps of the exact search that goes with a round of this effort. */
    static long exactEffort(long effort) {
        return 150_000 + 8 * effort;
    }

    boolean exhausts(Target target, Consumer<Solution> onSolution, Budget budget) {
        return ExactSearch.exhausts(instance, relaxation, target, onSolution, budget);
    }

    /** A first solution: the easiest systems, or for a replan what was pending. */
    Solution greedy(double cap, int most, Budget budget) {
        Ledger ledger = Ledger.grounded(instance, cap, instance.resources.capacity);
        Greedy greedy = new Greedy(ledger, new Tariff(instance), budget);
        int[] order = Greedy.easiestFirst(instance, cap);
        if (instance.problem.underway() == null) {
            greedy.construct(order, most);
            return completed(ledger, greedy, order, most, budget);
        }
        greedy.resumePending();
        greedy.settle(order);
        // What was pending has a timetable already, which more work might not leave room for.
        Solution resumed = Fitter.fit(ledger, Fitter.timetable(ledger, budget), greedy, order, budget);
        Solution extended = adapted(resumed.repairs, cap, most, budget);
        return extended.isBetterThan(resumed) ? extended : resumed;
    }

    /** These repairs, made to fit this cap, with whatever more can be added. */
    Solution adapted(Repair[] repairs, double cap, int most, Budget budget) {
        Ledger ledger = new Ledger(instance, cap, instance.resources.capacity, repairs);
        Greedy greedy = new Greedy(ledger, new Tariff(instance), budget);
        int[] order = Greedy.easiestFirst(instance, cap);
        greedy.settle(order);
        return completed(ledger, greedy, order, most, budget);
    }

    private static Solution completed(Ledger ledger, Greedy greedy, int[] order, int most, Budget budget) {
        greedy.addSystems(order, most);
        greedy.addTasks();
        return Fitter.fit(ledger, Fitter.timetable(ledger, budget), greedy, order, budget);
    }
}
