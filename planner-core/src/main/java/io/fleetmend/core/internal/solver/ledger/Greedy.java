package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Greedy passes over a whole fleet: a first plan, making any state feasible, and using up what is left. */
public final class Greedy {
    /** So many slots are planned even when the budget is spent: it takes milliseconds. */
    private static final int ALWAYS_PLANNED = 4000;

    private static final int DONORS_TRIED = 3;
    private static final int FAILURES_IN_A_ROW = 50;

    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    private final Mechanic mechanic;
    private final Budget budget;

    /** The tariff must be strict. */
    public Greedy(Ledger ledger, Tariff tariff, Budget budget) {
        this.ledger = ledger;
        this.budget = budget;
        instance = ledger.instance;
        fleet = instance.fleet;
        mechanic = new Mechanic(ledger, tariff);
    }

    /** The systems that need least first, by a rough count of their minutes. */
    public static int[] easiestFirst(Instance instance, double cap) {
        Fleet fleet = instance.fleet;
        double[] need = new double[fleet.systems];
        for (int slot = 0; slot < fleet.slots; slot++) {
            if (fleet.keptHazard[slot] == Fleet.MISSING) {
                need[fleet.systemOf[slot]] += (double) fleet.spec[slot].replaceMinutes()
                        * fleet.spec[slot].labour().crew();
            }
        }
        double minutesPerHazard = instance.resources.typicalLoad[Resources.WORK] / (4 * instance.typicalHazard);
        for (int system = 0; system < need.length; system++) {
            double hazard = instance.untouched(system).hazard;
            need[system] += minutesPerHazard * (Math.max(0, hazard - cap) + 0.01 * hazard);
        }
        return IntStream.range(0, need.length)
                .filter(instance::canBeClosed)
                .boxed()
                .sorted(Comparator.comparingDouble(system -> need[system]))
                .mapToInt(Integer::intValue)
                .toArray();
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
        int[] pending = instance.costs.pending;
        boolean[] donor = new boolean[fleet.systems];
        for (int source : pending) {
            if (instance.isDonated(source)) {
                donor[fleet.systemOf[instance.parts.home[source]]] = true;
            }
        }
        for (int system = 0; system < fleet.systems; system++) {
            if (!donor[system] && instance.canBeClosed(system)) {
                ledger.set(instance.untouched(system));
            }
        }
        for (int slot = 0; slot < fleet.slots; slot++) {
            int source = pending[slot];
            if (source != Instance.KEEP
                    && ledger.repairs[fleet.systemOf[slot]].flies
                    && instance.gains(slot, source)
                    && (source == Instance.NEW || ledger.free.get(source))) {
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
            if (ledger.repairs[system].flies && !mechanic.makeReady(system)) {
                ledger.set(instance.grounded(system));
            }
        }
        if (ledger.isOverdrawn()) {
            dropSpareTasks();
            useFewerSpares();
            dropSpareTasks();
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
            if (!ledger.repairs[order[i]].flies) {
                failures = tryReady(order[i]) ? 0 : failures + 1;
                if (!mayGoOn(i)) {
                    return;
                }
            }
        }
    }

    /** Spends what is left on the slots that gain most for their minutes. */
    public void addTasks() {
        long[] order = new long[fleet.slots];
        int size = 0;
        for (int slot = 0; slot < fleet.slots; slot++) {
            if (ledger.repairs[fleet.systemOf[slot]].flies) {
                double gain = instance.hazard(slot, ledger.source(slot)) - instance.hazard(slot, Instance.NEW);
                float rate = (float) (Math.max(0, gain) / fleet.spec[slot].replaceMinutes());
                order[size++] = (long) -Float.floatToIntBits(rate) << Integer.SIZE | slot;
            }
        }
        Arrays.sort(order, 0, size);
        for (int i = 0; i < size && (fleet.slots <= ALWAYS_PLANNED || i % 256 != 0 || !isSpent()); i++) {
            int slot = (int) order[i];
            int before = ledger.source(slot);
            mechanic.improve(slot);
            if (ledger.violatorCount() > 0) {
                ledger.assign(slot, before);
            }
        }
        isSpent();
    }

    private boolean mayGoOn(int systemsDone) {
        return (long) systemsDone * fleet.slots < (long) ALWAYS_PLANNED * fleet.systems || !isSpent();
    }

    private boolean isSpent() {
        budget.spend(mechanic.visits / 16);
        mechanic.visits %= 16;
        return budget.isOver();
    }

    private boolean tryReady(int system) {
        ledger.beginDraft();
        mechanic.launch(system);
        if (ledger.isFeasible() || (!ledger.isOverdrawn() && mechanic.makeReady(system) && ledger.isFeasible())) {
            ledger.keepDraft();
            return true;
        }
        ledger.undoDraft();
        return false;
    }

    /** Drops tasks that no floor needs from overdrawn rows, least gain for the minutes first. */
    private void dropSpareTasks() {
        List<SpareTask> tasks = new ArrayList<>();
        for (Repair repair : ledger.repairs) {
            for (int i = 0; i < repair.slots.length; i++) {
                int slot = repair.slots[i];
                double gain = fleet.keptHazard[slot] - instance.hazard(slot, repair.sources[i]);
                if (repair.hazard + gain <= ledger.cap) {
                    int minutes = instance.shop
                            .job(instance.job(slot, repair.sources[i]))
                            .minutes();
                    tasks.add(new SpareTask(slot, (gain - instance.costs.of(slot, repair.sources[i])) / minutes));
                }
            }
        }
        tasks.sort(Comparator.comparingDouble(SpareTask::rate));
        for (int i = 0; i < tasks.size() && ledger.isOverdrawn(); i++) {
            int slot = tasks.get(i).slot();
            Repair without = ledger.repairs[fleet.systemOf[slot]].with(instance, slot, Instance.KEEP);
            if (without.meets(ledger.cap)) {
                relieve(without);
            }
        }
    }

    /** Where new spares are overdrawn, fits used parts instead, whatever that does to the labour. */
    private void useFewerSpares() {
        for (int type = 0; type < fleet.types.size(); type++) {
            int row = instance.resources.stockRow(type);
            for (int i = 0; i < fleet.slotsOfType[type].length && ledger.use[row] > ledger.capacity[row]; i++) {
                int slot = fleet.slotsOfType[type][i];
                for (int pool = Parts.shelfPool(type);
                        pool <= Parts.donorPool(type) && ledger.source(slot) == Instance.NEW;
                        pool++) {
                    int part = ledger.next(ledger.free, pool, instance.parts.firstOfPool[pool]);
                    if (part != Parts.NONE && instance.gains(slot, part)) {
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
