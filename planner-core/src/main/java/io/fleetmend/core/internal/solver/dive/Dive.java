package io.fleetmend.core.internal.solver.dive;

import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Flight;
import io.fleetmend.core.internal.solver.bound.Group;
import io.fleetmend.core.internal.solver.bound.Pattern;
import io.fleetmend.core.internal.solver.bound.PriceList;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Completes a scope from its relaxation. While many systems are left, it fixes most of those that the relaxation does
 * not split, and solves the rest anew. The last ones it rounds one at a time, trying a few and keeping the one that
 * loses least. Shifts are packed along the way, so the last systems are chosen to fit the seats that are left.
 */
public final class Dive {
    /** Up to this many flying systems are rounded one at a time. */
    private static final int FEW = 40;

    /** The share of the whole columns that one stage fixes, when there are many and when there are few. */
    private static final double SHARE_OF_MANY = 0.65;

    private static final double SHARE_OF_FEW = 0.35;

    /** A stage that fixes less than this share of the flying systems is followed by rounding. */
    private static final double LEAST_PROGRESS = 0.125;

    /** How much chance may add to a column's level when the next to round is chosen. */
    private static final double NOISE = 0.3;

    /** How far a system must stay down in the relaxation for its parts to be taken. */
    private static final double WHOLLY = 0.99;

    private static final double MOSTLY = 0.5;
    private static final double AT_ALL = 0.01;

    /** Roundings that are compared, unless one loses less than this share of what a task or a system is worth. */
    private static final int TRIES = 3;

    private static final double SMALL_LOSS_OF_TASK = 0.2;
    private static final double SMALL_LOSS_OF_SYSTEM = 0.02;

    /** Past this share of the budget, all that is left is fixed at once. */
    private static final double HURRY = 0.92;

    /** Besides the systems in use, this many of the next best flyers and donors stay in the scope. */
    private static final int RESERVE = 30;

    private final Question question;
    private final Ledger ledger;
    private final Instance instance;
    private final @Nullable Shifts shifts;
    private final boolean packs;
    private final SplittableRandom random;
    private final Budget budget;
    private final BitSet systems;

    private final Effort effort;
    private Relaxation relaxation;

    /**
     * @param solved the scope's relaxation for the question
     * @param packs whether the scope's shifts are packed for good, or only limit the work
     */
    public Dive(
            Question question, Scope scope, Relaxation solved, boolean packs, SplittableRandom random, Budget budget) {
        this.question = question;
        this.random = random;
        this.budget = budget;

        relaxation = solved;
        effort = solved.effort() == Effort.FINEST ? Effort.FINE : solved.effort();
        ledger = scope.ledger();
        instance = ledger.instance;
        shifts = scope.shifts();
        this.packs = packs && shifts != null;
        systems = scope.systems();
    }

    /** Changes the scope's ledger and shifts. Returns false if it gave up, as the relaxation fell short of these. */
    public boolean run(int leastCount, double leastValue) {
        while (true) {
            SplitPlan plan = plan();
            if (fallsShort(plan, leastCount) || total() < leastValue) {
                return false;
            }
            if (budget.progress() > HURRY) {
                fixWhole(plan, 1, false);
                fixSplit(plan);
                return true;
            }
            if (plan.flying <= FEW || fixWhole(plan, SHARE_OF_MANY, false) < LEAST_PROGRESS * plan.flying) {
                relaxation = plan.flying <= FEW ? relaxation : solvedAnew(plan);
                if (roundSome(leastCount)) {
                    return true;
                }
                plan = plan();
            }
            relaxation = solvedAnew(plan);
        }
    }

    private boolean fallsShort(SplitPlan plan, int leastCount) {
        return ledger.count() + plan.flying < leastCount - 0.01;
    }

    private SplitPlan plan() {
        budget.spend(1 + relaxation.groups().size() / 10);
        return new SplitPlan(relaxation, ledger, packs ? instance.kinds.count : 0);
    }

    /** Rounds until half of the flying systems are fixed, or a flight finds no parts. Returns whether all is decided. */
    private boolean roundSome(int leastCount) {
        relaxation.unbox();
        SplitPlan plan = plan();
        double half = plan.flying / 2;
        for (boolean fresh = true; budget.progress() <= HURRY; fresh = false, plan = plan()) {

            List<SplitPlan.Share> open = new ArrayList<>(plan.patterns);
            open.addAll(plan.fliesASystem() ? plan.flights : List.of());
            List<SplitPlan.Share> split = largestFirst(open);
            if (split.isEmpty() && !plan.fliesASystem()) {
                fixWhole(plan, 1, false);
                return true;
            }
            if (plan.fliesASystem() && (plan.flying <= half || fallsShort(plan, leastCount))) {
                return false;
            }
            boolean moved = split.isEmpty() ? fixWhole(plan, SHARE_OF_FEW, true) > 0 : round(plan, split);
            if (!moved) {
                if (!fresh) {
                    return false;
                }
                ground(split.isEmpty() ? plan.flights.get(0) : split.get(0));
            }
            relaxation.solve(budget);
        }
        return false;
    }

    /** Gives up on a system whose flight cannot be made real. */
    private void ground(SplitPlan.Share share) {
        Group group = share.group();
        if (group == null) {
            pack(share, true);
        } else {
            int system = group.members.get(0);
            question.grounded().set(system);
            relaxation.review(system);
        }
    }

    /** Rounds up one of the split columns, which come largest first. Returns false if none of those tried can be. */
    private boolean round(SplitPlan plan, List<SplitPlan.Share> split) {
        double before = total();
        double smallLoss = (question.asksCount() ? 0 : SMALL_LOSS_OF_TASK * instance.typicalHazard)
                + SMALL_LOSS_OF_SYSTEM * (question.asksCount() ? 1 : Math.max(0, relaxation.priceOfFlying()));
        double least = 2 * question.worthOfASystem();
        Runnable restore = relaxation.checkpoint();
        Runnable best = null;
        for (int i = 0, tried = 0; i < Math.min(split.size(), 2 * TRIES) && tried < TRIES; i++) {
            SplitPlan.Share share = split.get(i);
            Group group = share.group();
            int subject = group == null ? pack(share, true) : group.members.get(0);
            if (group != null && !ready(subject, share, plan)) {
                continue;
            }
            relaxation.solve(budget);
            double loss = before - total();
            if (loss < smallLoss) {
                return true;
            }
            tried++;
            if (loss < least) {
                least = loss;
                best = group == null ? () -> pack(share, true) : again(ledger.repairs[subject]);
            }
            if (group == null) {
                Objects.requireNonNull(shifts).clear(subject);
            } else {
                ledger.set(instance.grounded(subject));
            }
            restore.run();
            relaxation.resume(budget);
        }
        if (best != null) {
            best.run();
        }
        return best != null;
    }

    private Runnable again(Repair repair) {
        return () -> {
            ledger.set(repair);
            review(repair);
        };
    }

    private List<SplitPlan.Share> largestFirst(List<SplitPlan.Share> shares) {
        double[] order = new double[shares.size()];
        for (int i = 0; i < order.length; i++) {
            SplitPlan.Share share = shares.get(i);
            order[i] = share.isSplit()
                    ? -Math.min(1, share.level()) * (1 + NOISE * random.nextDouble())
                    : Double.POSITIVE_INFINITY;
        }
        List<SplitPlan.Share> sorted = new ArrayList<>();
        for (int i : Order.rising(order)) {
            sorted.add(shares.get(i));
        }
        return sorted;
    }

    /** What is fixed and what the relaxation earns with the rest. */
    private double total() {
        return (question.asksCount() ? ledger.count() : ledger.value()) + relaxation.value();
    }

    private boolean ready(int system, SplitPlan.Share share, SplitPlan plan) {
        Flight flight = (Flight) share.column();
        if (!plan.partsOnOffer(MOSTLY).ready(system, flight)
                && !plan.partsOnOffer(AT_ALL).ready(system, flight)) {
            return false;
        }
        review(ledger.repairs[system]);
        return true;
    }

    private void review(Repair repair) {
        relaxation.review(repair.system);
        for (int i = 0; i < repair.slots.length; i++) {
            int source = repair.sources[i];
            if (instance.options.isDonated(source)) {
                relaxation.review(instance.fleet.systemOf[instance.parts.home[source]]);
            } else if (source >= 0) {
                relaxation.reviewShelf(instance.fleet.typeOf[repair.slots[i]]);
            }
        }
    }

    private int pack(SplitPlan.Share share, boolean review) {
        int technician = Objects.requireNonNull(shifts).pack(share.kind(), ((Pattern) share.column()).jobs);
        if (review) {
            relaxation.reviewShifts(share.kind());
        }
        return technician;
    }

    /** Fixes this share of the whole flights and patterns, those that are surest first. Returns how many now fly. */
    private int fixWhole(SplitPlan plan, double fraction, boolean review) {
        for (SplitPlan.Share share : surest(plan, plan.patterns, fraction)) {
            pack(share, review);
        }
        PartPicker picker = plan.partsOnOffer(fraction == 1 ? MOSTLY : WHOLLY);
        List<Repair> fixed = new ArrayList<>();
        Map<Group, Integer> used = new HashMap<>();
        List<SplitPlan.Share> chosen = surest(plan, plan.flights, fraction);
        // Those at their floor need just the parts that they name, and the others can do with what is left.
        for (int turn = 0; turn < 2; turn++) {
            for (SplitPlan.Share share : chosen) {
                Group group = Objects.requireNonNull(share.group());
                Flight flight = (Flight) share.column();
                int next = group.members.size() == 1 ? 0 : used.getOrDefault(group, 0);
                if ((flight.mixed >= 0) == (turn == 0) && picker.ready(group.members.get(next), flight)) {
                    fixed.add(ledger.repairs[group.members.get(next)]);
                    if (group.members.size() > 1) {
                        used.put(group, next + 1);
                    }
                }
            }
        }
        budget.spend(2L * chosen.size());
        for (int i = 0; review && i < fixed.size(); i++) {
            review(fixed.get(i));
        }
        return fixed.size();
    }

    /** With no time to solve again: readies the split systems, largest share first, as far as there are parts and room. */
    private void fixSplit(SplitPlan plan) {
        PartPicker picker = plan.partsOnOffer(MOSTLY);
        for (SplitPlan.Share share : packs ? List.<SplitPlan.Share>of() : largestFirst(plan.flights)) {
            List<Integer> members = Objects.requireNonNull(share.group()).members;
            int next = 0;
            while (next < members.size() && ledger.repairs[members.get(next)].flies) {
                next++;
            }
            if (next < members.size()) {
                picker.ready(members.get(next), (Flight) share.column());
            }
        }
    }

    /** Lists a column once for each member that is to use it. */
    private List<SplitPlan.Share> surest(SplitPlan plan, List<SplitPlan.Share> shares, double fraction) {
        List<SplitPlan.Share> units = new ArrayList<>();
        for (SplitPlan.Share share : shares) {
            for (int unit = 0; unit < share.whole(); unit++) {
                units.add(share);
            }
        }
        double[] doubt = new double[units.size()];
        for (int i = 0; i < doubt.length; i++) {
            doubt[i] = -(Math.max(0, Math.min(question.worthOfASystem(), plan.regret(units.get(i)))) + 1e-6)
                    * (0.2 + random.nextDouble());
        }
        int[] order = Order.firstThose(Order.rising(doubt), unit -> isOwed(units.get(unit)));
        List<SplitPlan.Share> chosen = new ArrayList<>();
        for (int i = 0; i < fraction * order.length; i++) {
            chosen.add(units.get(order[i]));
        }
        return chosen;
    }

    /** Priority systems are fixed first, while the parts that they need are still there. */
    private boolean isOwed(SplitPlan.Share share) {
        Group group = share.group();
        return group != null && ledger.owed() > 0 && instance.options.hasPriority(group.members.get(0));
    }

    /** The relaxation of what is left, with knots among the parts that are left. */
    private Relaxation solvedAnew(SplitPlan plan) {
        PriceList prices = relaxation.priceList();
        narrow(plan, prices);
        return Relaxation.of(question, new Scope(ledger, systems, shifts), prices, effort, budget)
                .solve(budget.slice(0.5));
    }

    /** Keeps the systems that the plan flies, the next best, and the donors whose parts are worth most. */
    private void narrow(SplitPlan plan, PriceList prices) {
        List<Integer> down = new ArrayList<>();
        List<Double> margins = new ArrayList<>();
        systems.clear();
        for (Group group : relaxation.groups()) {
            double margin = group.members.isEmpty() ? 0 : plan.margin(group);
            for (int system : group.members) {
                if (!ledger.repairs[system].flies) {
                    down.add(system);
                    margins.add(ledger.isDonor(system) ? Double.NEGATIVE_INFINITY : margin);
                }
            }
        }
        double[] key = new double[down.size()];
        Arrays.setAll(key, i -> -margins.get(i));
        keep(down, key, 1.5 * plan.flying + RESERVE);
        Arrays.setAll(key, i -> systems.get(down.get(i)) ? Double.POSITIVE_INFINITY : -worth(down.get(i), prices));
        keep(down, key, plan.partsTaken + 2 * RESERVE);
        budget.spend(down.size());
    }

    private void keep(List<Integer> down, double[] key, double most) {
        int[] order = Order.rising(key);
        for (int i = 0; i < order.length && i < most; i++) {
            systems.set(down.get(order[i]));
        }
    }

    private double worth(int system, PriceList prices) {
        double sum = 0;
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE && ledger.free.get(part)) {
                sum += 1e-9 + prices.ofPart(Parts.donorPool(instance.fleet.typeOf[slot]), part);
            }
        }
        return sum;
    }
}
