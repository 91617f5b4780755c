package io.fleetmend.core.internal.solver.exact;

import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Branches on which systems fly. */
public final class ExactSearch {
    /** A plan that this search passes over is better by no more than this, in value. */
    public static final double TOLERANCE = 1e-10;

    private static final int MAX_SYSTEMS = 16;
    private static final int MAX_SLOTS = 200;

    final Instance instance;
    final Target target;
    final Budget budget;

    private final Consumer<Solution> onSolution;
    /** Only plans above this matter. */
    double threshold;

    boolean found;
    boolean gaveUp;

    private ExactSearch(Instance instance, Target target, Consumer<Solution> onSolution, Budget budget) {
        this.instance = instance;

        this.target = target;
        this.onSolution = onSolution;
        this.budget = budget;
        Double toBeat = target.valueToBeat();
        // Every system of any plan at all is at or above the floor.
        threshold = toBeat == null ? target.count() * StrictMath.exp(-target.cap()) - 1e-9 : toBeat + TOLERANCE;
    }

    public static boolean suits(Instance instance) {
        return instance.fleet.systems <= MAX_SYSTEMS && instance.fleet.slots <= MAX_SLOTS;
    }

    /**
     * Reports each better plan that it finds.
     *
     * @return whether it ruled out all else: that any plan exists, or that one beats the last one reported
     */
    public static boolean exhausts(Instance instance, Target target, Consumer<Solution> onSolution, Budget budget) {
        ExactSearch search = new ExactSearch(instance, target, onSolution, budget);
        search.branch(Question.survivors(target.cap(), target.count(), !search.anyWillDo()), null);
        return !search.gaveUp && !search.isStopped();
    }

    boolean anyWillDo() {
        return target.valueToBeat() == null;
    }

    boolean isStopped() {
        return (found && anyWillDo()) || budget.isOver();
    }

    void report(Ledger ledger, Timetable timetable) {
        found = true;
        threshold = ledger.value() + TOLERANCE;
        onSolution.accept(new Solution(ledger, timetable));
    }

    private void branch(Question question, @Nullable Prices inherited) {
        Scope scope = Scope.whole(instance, target.cap(), instance.resources.capacity, false);
        Prices prices = Relaxation.of(question, scope, inherited == null ? null : inherited.list, Effort.FINEST, budget)
                .solve(threshold, budget)
                .prices(budget);
        if (prices.bound < threshold || isStopped()) {
            return;
        }
        int[] open = Arrays.stream(prices.ranking())
                .filter(system -> !question.flying().get(system))
                .toArray();
        int wanted = target.count() - question.flying().cardinality();
        if (wanted == 0 || wanted == open.length) {
            int[] flying = IntStream.concat(
                            question.flying().stream(), Arrays.stream(open).limit(wanted))
                    .toArray();
            if (Arrays.stream(flying).filter(instance.options::hasPriority).count() >= instance.quota) {
                new SourceSearch(this, prices, flying).run();
            }
        } else {
            branch(question.deciding(open[0], true), prices);
            branch(question.deciding(open[0], false), prices);
        }
    }
}
