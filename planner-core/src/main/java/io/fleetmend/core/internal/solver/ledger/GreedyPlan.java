package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.instance.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Greedy passes over a whole fleet: a first plan, making any state feasible, and using up what is left. */
public final class GreedyPlan {
    /** So many slots are planned even when the budget is spent: it takes milliseconds. */
    private static final int ALWAYS_PLANNED = 4000;

    /** A system that lacks parts may have this many more grounded for it. */
    private static final int DONORS_TRIED = 3;

    /** When so many systems in a row cannot be readied, the harder ones after them are not tried. */
    private static final int FAILURES_IN_A_ROW = 50;

    /** A task on a system's worst slot is taken to remove this many typical hazards. */
    private static final double TYPICAL_HAZARDS_IN_A_TASK = 4;

    /** Hazard within the floor counts this much, so that of two equally easy systems the sounder comes first. */
    private static final double TIE_BREAK = 0.01;

    /** The clock is read once for this many slots. */
    private static final int SLOTS_BETWEEN_LOOKS = 256;

    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    private final GreedyRepair greedyRepair;
    private final Budget budget;

    public GreedyPlan(Ledger ledger, SearchPrices searchPrices, Budget budget) {
        this.ledger = ledger;
        this.budget = budget;
        instance = ledger.instance;
        fleet = instance.fleet;
        greedyRepair = new GreedyRepair(ledger, searchPrices);
    }

    /** Priority systems and then the others, each with those that need least first, by a rough count of their minutes. */
    public static int[] easiestFirst(Instance instance, double cap) {
        Fleet fleet = instance.fleet;
        double[] need = new double[fleet.systems];
        for (int slot = 0; slot < fleet.slots; slot++) {
            if (instance.options.keptHazard[slot] == Reliability.UNFIT) {
                need[fleet.systemOf[slot]] += leastWork(instance, slot);
            }
        }
        double minutesPerHazard =
                instance.resources.typicalLoad[Resources.WORK] / (TYPICAL_HAZARDS_IN_A_TASK * instance.typicalHazard);
        for (int system = 0; system < need.length; system++) {
            for (long rest = instance.untouched(system).inspections; rest != 0; rest &= rest - 1) {
                need[system] += instance.shop
                        .job(instance.shop.inspectionJob[Long.numberOfTrailingZeros(rest)])
                        .work();
            }
            double hazard = instance.untouched(system).hazard;
            need[system] += minutesPerHazard * (Math.max(0, hazard - cap) + TIE_BREAK * hazard);
            need[system] = instance.mayFly(system) ? need[system] : Double.POSITIVE_INFINITY;
        }
        return Order.firstThose(Order.rising(need), instance.options::hasPriority);
    }

    /** From a grounded fleet: readies systems in this order, with parts from those at its end, up to a count. */
    public void construct(int[] order, int most) {
        for (int system : order) {
            ledger.offerParts(system, false);
        }
        int last = order.length - 1;
        for (int next = 0; next <= last; next++) {
            boolean wanted = ledger.count() < most && mayGoOn(next);
            for (int tried = 0; wanted && !tryReady(order[next]) && tried < DONORS_TRIED && last > next; tried++) {
                ledger.offerParts(order[last--], true);
            }
            ledger.offerParts(order[next], !ledger.repairs[order[next]].flies);
        }
    }

    /** Takes up the tasks that the last revision left pending, as far as they still can be done. */
    public void resumePending() {
        int[] pending = instance.options.favoured;
        boolean[] donor = new boolean[fleet.systems];
        for (int source : pending) {
            if (instance.options.isDonated(source)) {
                donor[fleet.systemOf[instance.parts.home[source]]] = true;
            }
        }
        for (int system = 0; system < fleet.systems; system++) {
            if (!donor[system] && instance.mayFly(system)) {
                ledger.set(instance.untouched(system));
            }
        }
        for (int slot = 0; slot < fleet.slots; slot++) {
            int source = pending[slot];
            if (source != OptionTable.KEEP
                    && ledger.repairs[fleet.systemOf[slot]].flies
                    && instance.options.gains(slot, source)
                    && (source == OptionTable.NEW || ledger.free.get(source))) {
                ledger.assign(slot, source);
            }
        }
    }

    /** Makes the state feasible. Systems at the end of the order are grounded first. */
    public void settle(int[] order) {
        List<Integer> failing = IntStream.range(0, ledger.violatorCount())
                .map(ledger::violator)
                .sorted()
                .boxed()
                .toList();
        failing.stream()
                .filter(system -> ledger.repairs[system].missing > 0)
                .forEach(system -> ledger.set(instance.grounded(system)));
        for (int system : failing) {
            if (ledger.repairs[system].flies && !greedyRepair.makeReady(system)) {
                ledger.set(instance.grounded(system));
            }
        }
        if (ledger.isOverdrawn()) {
            dropSpareTasks(false);
            useFewerSpares();
            dropSpareTasks(false);
        }
        int[] lastFirst = IntStream.concat(
                        IntStream.range(0, order.length).map(i -> order[order.length - 1 - i]),
                        IntStream.range(0, fleet.systems))
                .toArray();
        for (int i = 0; i < lastFirst.length && ledger.isOverdrawn(); i++) {
            relieve(instance.grounded(lastFirst[i]));
        }
        // What remains is a donor's cover that several systems keep open together.
        for (int i = 0; i < lastFirst.length && ledger.isOverdrawn(); i++) {
            ledger.set(instance.grounded(lastFirst[i]));
        }
    }

    /** Readies more systems of a feasible state, in this order, up to a count. */
    public void addSystems(int[] order, int most) {
        for (int i = 0, failures = 0; i < order.length && ledger.count() < most && failures < FAILURES_IN_A_ROW; i++) {
            if (!ledger.repairs[order[i]].flies && instance.mayFly(order[i])) {
                failures = tryReady(order[i]) || instance.options.hasPriority(order[i]) ? 0 : failures + 1;
                if (!mayGoOn(i)) {
                    return;
                }
            }
        }
    }

    /** Spends what is left on the slots that gain most for their minutes. */
    public void addTasks() {
        addTasks(slot -> true);
    }

    /** The same, among these slots. */
    public void addTasks(IntPredicate among) {
        long[] order = new long[fleet.slots];
        int size = 0;
        for (int slot = 0; slot < fleet.slots; slot++) {
            if (ledger.repairs[fleet.systemOf[slot]].flies && among.test(slot)) {
                double gain = instance.options.hazard(slot, ledger.source(slot))
                        - instance.options.hazard(slot, OptionTable.NEW);
                float rate = (float) (Math.max(0, gain) / leastWork(instance, slot));
                order[size++] = (long) -Float.floatToIntBits(rate) << Integer.SIZE | slot;
            }
        }
        Arrays.sort(order, 0, size);
        for (int i = 0;
                i < size && (fleet.slots <= ALWAYS_PLANNED || i % SLOTS_BETWEEN_LOOKS != 0 || !isSpent());
                i++) {
            int slot = (int) order[i];
            int before = ledger.source(slot);
            greedyRepair.improve(slot);
            if (ledger.violatorCount() > 0) {
                ledger.assign(slot, before);
            }
        }
        isSpent();
    }

    /** The technician-minutes of the slot's quickest task; for a slot without any, more than the break has. */
    private static double leastWork(Instance instance, int slot) {
        int job = instance.options.job(slot, Way.NEW);
        job = job == Shop.IMPOSSIBLE ? instance.options.job(slot, Way.DONOR) : job;
        return job == Shop.IMPOSSIBLE
                ? instance.shop.breakMinutes + 1.0
                : instance.shop.job(job).work();
    }

    private boolean mayGoOn(int systemsDone) {
        return (long) systemsDone * fleet.slots < (long) ALWAYS_PLANNED * fleet.systems || !isSpent();
    }

    private boolean isSpent() {
        greedyRepair.charge(budget);
        return budget.isOver();
    }

    private boolean tryReady(int system) {
        for (long inspections : instance.options.inspections(system)) {
            if (tryReady(system, inspections)) {
                return true;
            }
        }
        return false;
    }

    private boolean tryReady(int system, long inspections) {
        ledger.beginDraft();
        greedyRepair.launch(system, inspections);
        if (ledger.isFeasible() || (!ledger.isOverdrawn() && greedyRepair.makeReady(system) && ledger.isFeasible())) {
            ledger.keepDraft();
            return true;
        }
        ledger.undoDraft();
        return false;
    }

    /** Drops tasks that no floor needs, least gain for the minutes first: all, or those of overdrawn rows. */
    public void dropSpareTasks(boolean all) {
        List<SpareTask> tasks = new ArrayList<>();
        for (Repair repair : ledger.repairs) {
            for (int i = 0; i < repair.slots.length; i++) {
                int slot = repair.slots[i];
                double gain = instance.options.keptHazard[slot] - instance.options.hazard(slot, repair.sources[i]);
                if (repair.hazard + gain <= ledger.cap) {
                    int minutes = instance.shop
                            .job(instance.options.job(slot, repair.sources[i]))
                            .minutes();
                    tasks.add(new SpareTask(slot, (gain - instance.options.cost(slot, repair.sources[i])) / minutes));
                }
            }
        }
        tasks.sort(Comparator.comparingDouble(SpareTask::rate));
        for (int i = 0; i < tasks.size() && (all || ledger.isOverdrawn()); i++) {
            int slot = tasks.get(i).slot();
            Repair without = ledger.repairs[fleet.systemOf[slot]].with(instance, slot, OptionTable.KEEP);
            if (without.meets(ledger.cap) && all) {
                ledger.set(without);
            } else if (without.meets(ledger.cap)) {
                relieve(without);
            }
        }
    }

    /** Fits new spares that are left over in place of donors' parts, which frees those and usually time as well. */
    public void useUpSpares() {
        for (int system = 0; system < fleet.systems; system++) {
            for (int slot : ledger.repairs[system].slots) {
                int row = instance.resources.stockRow(fleet.typeOf[slot]);
                int old = ledger.source(slot);
                if (ledger.use[row] < ledger.capacity[row]
                        && instance.options.isDonated(old)
                        && instance.options.gains(slot, OptionTable.NEW)) {
                    ledger.assign(slot, OptionTable.NEW);
                    if (!ledger.isFeasible()) {
                        ledger.assign(slot, old);
                    }
                }
            }
        }
    }

    /** Where new spares are overdrawn, fits used parts instead, whatever that does to the labour. */
    private void useFewerSpares() {
        for (int type = 0; type < fleet.typeCount; type++) {
            int row = instance.resources.stockRow(type);
            for (int i = 0; i < fleet.slotsOfType[type].length && ledger.use[row] > ledger.capacity[row]; i++) {
                int slot = fleet.slotsOfType[type][i];
                for (int pool = Parts.shelfPool(type);
                        pool <= Parts.donorPool(type) && ledger.source(slot) == OptionTable.NEW;
                        pool++) {
                    int part = ledger.next(ledger.free, pool, instance.parts.firstOfPool[pool]);
                    if (part != Parts.NONE && instance.options.gains(slot, part)) {
                        Repair other = ledger.repairs[fleet.systemOf[slot]].with(instance, slot, part);
                        if (other.meets(ledger.cap)) {
                            ledger.set(other);
                        }
                    }
                }
            }
        }
    }

    /** Makes the change if it takes something off an overdrawn row. */
    private void relieve(Repair lighter) {
        Repair before = ledger.repairs[lighter.system];
        long excess = excess();
        ledger.set(lighter);
        if (excess() >= excess) {
            ledger.set(before);
        }
    }

    private long excess() {
        long sum = 0;
        for (int row = 0; row < ledger.use.length; row++) {
            sum += Math.max(0, ledger.use[row] - ledger.capacity[row]);
        }
        return sum;
    }

    private record SpareTask(int slot, double rate) {}
}
