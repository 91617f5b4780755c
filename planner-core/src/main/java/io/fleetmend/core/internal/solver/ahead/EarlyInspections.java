package io.fleetmend.core.internal.solver.ahead;

import io.fleetmend.core.internal.solver.ahead.InspectionForecast.Candidate;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Needs;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.problem.Outlook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Adds inspections that are not due yet to a finished plan. They never cost a ready system or lower the floor. They do
 * go before optional changes of parts, since a system that a later break cannot inspect loses a whole sortie.
 */
public final class EarlyInspections {
    /** If they find no timetable, this share of them is tried. */
    private static final double FEWER = 0.8;

    private final Instance instance;
    private final List<Candidate> wanted = new ArrayList<>();

    /** Those that the outlook calls for after this plan. A replan only keeps those that were pending. */
    public EarlyInspections(Instance instance, Solution plan, double cap) {
        this.instance = instance;
        Outlook outlook = instance.problem.outlook();
        if (instance.progress.hasBegun) {
            for (int system = 0; system < plan.repairs.length; system++) {
                for (long rest = instance.progress.pendingInspections[system]; rest != 0; rest &= rest - 1) {
                    if ((instance.shop.amountTo(plan.repairs[system].inspections) & Long.lowestOneBit(rest)) == 0) {
                        wanted.add(new Candidate(system, Long.numberOfTrailingZeros(rest), 0));
                    }
                }
            }
        } else if (outlook != null && !instance.shop.inspections.isEmpty()) {
            wanted.addAll(new InspectionForecast(instance, Needs.lean(instance, plan.repairs, cap), outlook.missions())
                    .toBringForward());
        }
    }

    /** The plan with as many of them as fit, and as many of its optional tasks as then still do. */
    public Solution addedTo(Solution plan, double cap, Budget budget) {
        Repair[] lean = wanted.isEmpty() ? plan.repairs : Needs.lean(instance, plan.repairs, cap);
        for (int most = wanted.size(); most > 0; ) {
            Ledger ledger = new Ledger(instance, cap, instance.resources.capacity, lean);
            int added = add(ledger, most, true);
            if (added == 0) {
                break;
            }
            Timetable timetable = TimetableFit.timetable(ledger, new Hint(null, plan.timetable), budget);
            if (timetable.isComplete()) {
                return withOptionalTasks(new Solution(ledger, timetable), plan, cap, budget);
            }
            most = (int) (FEWER * added);
        }
        return plan;
    }

    /** Adds all that the rows have room for and that are not behind these covers. It changes no task that the ledger has. */
    public void addTo(Ledger ledger, IntToLongFunction shutCovers) {
        wanted.removeIf(
                one -> (instance.shop.coversFor(1L << one.inspection()) & shutCovers.applyAsLong(one.system())) != 0);
        add(ledger, wanted.size(), false);
    }

    /** Returns how many were added. */
    private int add(Ledger ledger, int most, boolean replacesSmaller) {
        Shop shop = instance.shop;
        int added = 0;
        for (int i = 0; i < wanted.size() && added < most; i++) {
            int system = wanted.get(i).system();
            long one = 1L << wanted.get(i).inspection();
            Repair before = ledger.repairs[system];
            if (before.flies
                    && (shop.amountTo(before.inspections) & one) == 0
                    && shop.canInspect(one, instance.progress.openCovers[system])) {
                long others = replacesSmaller ? before.inspections & ~shop.amountTo(one) : before.inspections;
                ledger.set(before.inspecting(instance, others | one));
                if (ledger.isOverdrawn()) {
                    ledger.set(before);
                } else {
                    added++;
                }
            }
        }
        return added;
    }

    private Solution withOptionalTasks(Solution inspected, Solution plan, double cap, Budget budget) {
        Repair[] both = new Repair[plan.repairs.length];
        Arrays.setAll(
                both,
                system -> plan.repairs[system].flies
                        ? plan.repairs[system].inspecting(instance, inspected.repairs[system].inspections)
                        : plan.repairs[system]);
        Ledger ledger = new Ledger(instance, cap, instance.resources.capacity, both);
        GreedyPlan greedy = new GreedyPlan(ledger, new SearchPrices(instance), budget);
        int[] order = GreedyPlan.easiestFirst(instance, cap);
        greedy.settle(order);
        Solution full = TimetableFit.fit(
                ledger, TimetableFit.timetable(ledger, new Hint(null, plan.timetable), budget), greedy, order, budget);
        return full.isBetterThan(inspected) ? full : inspected;
    }
}
