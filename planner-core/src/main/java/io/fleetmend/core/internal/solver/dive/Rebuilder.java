package io.fleetmend.core.internal.solver.dive;

import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Improves a plan by taking part of it out and diving again, over and over. One thread at a time uses it. */
public final class Rebuilder {
    /** How many flying systems are taken out of a plan, at least and at most, unless the fleet is large. */
    private static final int LEAST_FREED = 12;

    private static final int MOST_FREED = 70;

    /** In a large fleet, up to one system in this many. */
    private static final int ONE_IN = 12;

    /** Holders of rare parts join the scope while it has fewer than this many systems for each that was taken out. */
    private static final int MOST_IN_SCOPE = 4;

    /** One draw in this many looks near the line between flying and staying down. */
    private static final int NEAR_THE_LINE = 3;

    /** A system without tasks frees nothing, so it is taken out only one time in this many. */
    private static final int IDLE_ONE_IN = 4;

    /** How many shifts are emptied, at least and at most. */
    private static final int LEAST_SHIFTS = 5;

    private static final int MOST_SHIFTS = 20;

    /** A full shift is emptied as readily as if this share of the break were idle in it. */
    private static final double LEAST_IDLE = 0.05;

    /** The share of a row that a rebuilt plan may add at first, and how that changes when its work fits and when not. */
    private static final double FIRST_GROWTH = 0.02;

    private static final double AFTER_A_FIT = 1.3;
    private static final double AFTER_A_MISFIT = 0.6;
    private static final double LEAST_GROWTH = 2e-4;

    /** In the search for more systems, a plan may leave this much less of a system's worth over than the one before. */
    private static final double SETBACK = 0.05;

    private final Instance instance;
    private final double cap;
    private final SplittableRandom random;
    private double growth = FIRST_GROWTH;

    /** Where the search for more systems stands: a plan of the best count that leaves most over. */
    private @Nullable Solution lean;

    public Rebuilder(Instance instance, double cap, SplittableRandom random) {
        this.instance = instance;
        this.cap = cap;
        this.random = random;
    }

    /** A plan with the same count and more value, or else the start. The prices are those for its value. */
    public Solution moreValue(Solution start, Prices prices, boolean packs, Budget budget) {
        Solution best = start;
        while (!budget.isOver()) {
            Solution from = best;
            Solution other = rebuilt(
                    from,
                    Question.bestPlan(cap, from.count),
                    prices,
                    packs,
                    ledger -> ledger.value() > from.value,
                    budget);
            best = other != null && other.isBetterThan(best) ? other : best;
        }
        return best;
    }

    /** A plan with more systems, up to this many, or else the start. The question and its prices are those for the count. */
    public Solution moreSystems(
            Solution start, int most, Question question, Prices prices, boolean packs, Budget budget) {
        Solution current = lean == null || lean.count < start.count || lean.owed > start.owed ? start : lean;
        while (!budget.isOver() && current.count < most) {
            int count = current.count;
            double least = leftOver(new Ledger(instance, cap, instance.resources.capacity, current.repairs), prices)
                    - SETBACK * random.nextDouble();
            Solution other = rebuilt(
                    current,
                    question,
                    prices,
                    packs,
                    ledger -> ledger.count() > count || leftOver(ledger, prices) > least,
                    budget);
            current = other == null ? current : other;
        }
        lean = current;
        return current.count > start.count ? current : start;
    }

    /** The worth, in systems, of all that the plan does not use; less a constant. */
    private double leftOver(Ledger ledger, Prices prices) {
        double used = 0;
        for (int job = 0; job < ledger.tasks.length; job++) {
            used += ledger.tasks[job] * prices.list.ofJob(job);
        }
        for (int row = instance.resources.labourRows; row < ledger.use.length; row++) {
            used += ledger.use[row] * prices.ofRow[row];
        }
        for (Repair repair : ledger.repairs) {
            used += repair.flies ? prices.ofDonor[repair.system] : 0;
            for (int source : repair.sources) {
                used += source >= 0 ? prices.ofPart[source] : 0;
            }
        }
        return -used;
    }

    /** One try. Null if it loses a system, is not wanted, or finds no timetable. */
    private @Nullable Solution rebuilt(
            Solution from, Question question, Prices prices, boolean packs, Predicate<Ledger> wanted, Budget budget) {
        Ledger ledger = new Ledger(instance, cap, instance.resources.capacity, from.repairs);
        budget.spend(10 + instance.fleet.slots / 10);
        boolean waits = from.timetable.work.hasWaiting();
        for (int row = 0; row < (!packs ? instance.resources.labourRows : waits ? 1 : 0); row++) {
            long more = Math.round(growth * ledger.capacity[row] * random.nextDouble());
            ledger.capacity[row] = Math.min(ledger.capacity[row], ledger.use[row] + more);
        }
        int size = LEAST_FREED + random.nextInt(Math.max(MOST_FREED, instance.fleet.systems / ONE_IN) - LEAST_FREED);
        BitSet systems = takeOut(ledger, prices, size);
        boolean keepsSeats = packs && (!waits || random.nextBoolean());
        Shifts shifts = !packs ? null : keepsSeats ? emptySome(from.timetable, size) : new Shifts(instance);
        Scope scope = new Scope(ledger, systems, shifts);
        Effort effort = random.nextBoolean() ? Effort.ROUGH : Effort.FINE;
        Relaxation relaxation =
                Relaxation.of(question, scope, prices.list, effort, budget).solve(budget);
        double leastValue = question.asksCount() ? 0 : from.value - instance.typicalHazard;
        if (!new Dive(question, scope, relaxation, keepsSeats, random, budget.slice(1)).run(from.count, leastValue)) {
            return null;
        }
        if (shifts == null && !question.asksCount()) {
            new GreedyPlan(ledger, new SearchPrices(instance), budget).addTasks();
        }
        if (ledger.count() < from.count || ledger.owed() > from.owed || !wanted.test(ledger)) {
            return null;
        }
        Timetable timetable =
                TimetableFit.timetable(ledger, new Hint(keepsSeats ? shifts : null, from.timetable), budget);
        growth = Math.max(LEAST_GROWTH, Math.min(1, growth * (timetable.isComplete() ? AFTER_A_FIT : AFTER_A_MISFIT)));
        return timetable.isComplete() ? new Solution(ledger, timetable) : null;
    }

    /** Grounds about so many systems, and returns them with the down systems that might fly or give instead. */
    private BitSet takeOut(Ledger ledger, Prices prices, int size) {
        Fleet fleet = instance.fleet;
        double[] doubt = new double[fleet.systems];
        for (int system = 0; system < doubt.length; system++) {
            doubt[system] = Math.abs(prices.margin[system]);
        }
        int[] nearTheLine = Order.rising(doubt);
        BitSet systems = new BitSet();
        int target = Math.max(0, ledger.count() - size);
        for (int draw = 0; draw < 20 * size && nearTheLine.length > 0 && ledger.count() > target; draw++) {
            boolean near = draw % NEAR_THE_LINE == 0;
            double place = random.nextDouble();
            int system = nearTheLine[(int) (nearTheLine.length * (near ? place * place * place : place))];
            Repair repair = ledger.repairs[system];
            if (repair.flies && (repair.slots.length > 0 || near || random.nextInt(IDLE_ONE_IN) == 0)) {
                ground(ledger, system, systems);
            } else if (!repair.flies && near) {
                release(ledger, system, systems);
            }
        }
        addHoldersOfRareParts(ledger, size, systems);
        int others = 0;
        for (int system = 0; system < fleet.systems; system++) {
            others += ledger.repairs[system].flies || systems.get(system) ? 0 : 1;
        }
        for (int system = 0; system < fleet.systems; system++) {
            if (!ledger.repairs[system].flies && random.nextInt(Math.max(1, others)) < 2 * size) {
                systems.set(system);
            }
        }
        return systems;
    }

    /** The last free parts of a type may be all that one more system needs, wherever they are. */
    private void addHoldersOfRareParts(Ledger ledger, int size, BitSet systems) {
        Parts parts = instance.parts;
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            int first = parts.firstOfPool[Parts.donorPool(type)];
            BitSet free = ledger.free.get(first, parts.firstOfPool[Parts.donorPool(type) + 1]);
            int holders = 0;
            BitSet outside = new BitSet();
            for (int at = free.nextSetBit(0); at >= 0 && holders <= size; at = free.nextSetBit(at + 1)) {
                int system = instance.fleet.systemOf[parts.home[first + at]];
                holders += systems.get(system) ? 0 : 1;
                outside.set(system);
            }
            if (holders <= size && systems.cardinality() < MOST_IN_SCOPE * size) {
                systems.or(outside);
            }
        }
    }

    private void ground(Ledger ledger, int system, BitSet systems) {
        for (int source : ledger.repairs[system].sources) {
            if (instance.options.isDonated(source)) {
                systems.set(instance.fleet.systemOf[instance.parts.home[source]]);
            }
        }
        ledger.set(instance.grounded(system));
        systems.set(system);
    }

    /** Takes out the systems that have this one's parts, so that it may fly. */
    private void release(Ledger ledger, int system, BitSet systems) {
        systems.set(system);
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE && ledger.taker[part] != Ledger.NOBODY) {
                ground(ledger, instance.fleet.systemOf[ledger.taker[part]], systems);
            }
        }
    }

    /** The timetable's shifts with some emptied, those with much idle time rather than others. */
    private Shifts emptySome(Timetable timetable, int systemsFreed) {
        Shifts shifts = Shifts.of(timetable);
        double[] order = new double[instance.shop.from.length];
        for (int technician = 0; technician < order.length; technician++) {
            order[technician] =
                    -(shifts.idle(technician) + LEAST_IDLE * instance.shop.breakMinutes) * random.nextDouble();
        }
        int[] idleFirst = Order.rising(order);
        int emptied = LEAST_SHIFTS + random.nextInt(Math.max(MOST_SHIFTS, systemsFreed / 2) - LEAST_SHIFTS);
        for (int i = 0; i < Math.min(emptied, idleFirst.length); i++) {
            shifts.clear(idleFirst[i]);
        }
        return shifts;
    }
}
