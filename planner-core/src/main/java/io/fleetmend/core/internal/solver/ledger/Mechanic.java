package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Greedy changes to single systems, guided by a tariff. Under a strict tariff none overdraws a row. */
public final class Mechanic {
    private static final int MAX_CANDIDATES = 20;
    /** A pool is sampled at its start and at these shares of it, since older parts may cost less. */
    private static final double[] POOL_SAMPLES = {0, 0.25, 0.5, 0.7, 0.88};

    /** Sources looked at, as the measure of work. */
    public long visits;

    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    private final Tariff tariff;
    private final double[] rowPrices;
    private final int[] candidates = new int[MAX_CANDIDATES];
    private int found;
    /** Covers that the system at hand counts as paid for. */
    private long assumedOpen;

    private double zeal = 1;

    public Mechanic(Ledger ledger, Tariff tariff) {
        this.ledger = ledger;
        this.tariff = tariff;
        instance = ledger.instance;
        fleet = instance.fleet;
        rowPrices = new double[instance.resources.rows];
    }

    /** Lets a grounded system fly as it is. The slots that had its parts get the next best. */
    public void launch(int system) {
        List<Integer> orphans = new ArrayList<>();
        for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1] && ledger.isDonor(system); slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE && ledger.taker[part] != Ledger.NOBODY) {
                orphans.add(ledger.taker[part]);
                ledger.assign(ledger.taker[part], Instance.KEEP);
            }
        }
        ledger.set(instance.untouched(system));
        for (int slot : orphans) {
            improve(slot);
            reachFloor(fleet.systemOf[slot]);
        }
    }

    /**
     * Gives a flying system the tasks that pay and those that its floor needs.
     *
     * @param covers count as paid for
     * @param zeal the share of the tariff's price of hazard that it goes by before it looks at the floor
     */
    public void complete(int system, long covers, double zeal) {
        assumedOpen = covers;
        this.zeal = zeal;
        fillMissing(system);
        improveAll(system);
        assumedOpen = 0;
        this.zeal = 1;
        reachFloor(system);
        if (tariff.ofHazard[system] > 0) {
            spendSlack(system);
        }
    }

    /** Gives a flying system only what it needs, and says whether that was to be had. */
    public boolean makeReady(int system) {
        return fillMissing(system) && reachFloor(system);
    }

    /** Gives each slot the source that gains most over its price, worst slot first. */
    private void improveAll(int system) {
        int first = fleet.firstSlot[system];
        long[] order = new long[fleet.firstSlot[system + 1] - first];
        Arrays.setAll(
                order, i -> (long) -Float.floatToIntBits((float) fleet.keptHazard[first + i]) << Integer.SIZE | i);
        Arrays.sort(order);
        for (long entry : order) {
            if (ledger.source(first + (int) entry) == Instance.KEEP) {
                improve(first + (int) entry);
            }
        }
    }

    /** Gives a slot the source that gains most over its price, if any does or the slot cannot fly. */
    public void improve(int slot) {
        Repair repair = ledger.repairs[fleet.systemOf[slot]];
        double worth = Math.max(zeal * tariff.ofHazard[repair.system], repair.reliability);
        int current = repair.source(slot);
        collect(slot);
        int best = current;
        double least = worth * instance.hazard(slot, current) + tariff.ofTask(slot, current, rowPrices);
        for (int i = 0; i < found; i++) {
            double total = worth * instance.hazard(slot, candidates[i]) + price(repair, slot, candidates[i]);
            if (total < least && allows(repair, slot, candidates[i])) {
                least = total;
                best = candidates[i];
            }
        }
        if (best != current) {
            ledger.assign(slot, best);
        }
    }

    /** Gives the slots that cannot fly a part, and says whether all got one. */
    public boolean fillMissing(int system) {
        for (int slot = fleet.firstSlot[system];
                slot < fleet.firstSlot[system + 1] && ledger.repairs[system].missing > 0;
                slot++) {
            if (fleet.keptHazard[slot] == Fleet.MISSING && ledger.source(slot) == Instance.KEEP) {
                improve(slot);
            }
        }
        return ledger.repairs[system].missing == 0;
    }

    /** Takes the changes that remove most of the excess hazard for their price, until none is left. */
    private boolean reachFloor(int system) {
        for (Repair repair = ledger.repairs[system]; repair.hazard > ledger.cap; repair = ledger.repairs[system]) {
            int bestSlot = -1;
            int bestSource = Instance.KEEP;
            double least = Double.POSITIVE_INFINITY;
            for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1]; slot++) {
                int current = repair.source(slot);
                double hazard = instance.hazard(slot, current);
                collect(slot);
                collectJustEnough(repair, slot);
                double refund = tariff.ofTask(slot, current, rowPrices);
                for (int i = 0; i < found && hazard != Fleet.MISSING; i++) {
                    double gain = hazard - instance.hazard(slot, candidates[i]);
                    double net = Math.max(instance.workCost, price(repair, slot, candidates[i]) - refund);
                    double rate = net / Math.min(gain, repair.hazard - ledger.cap);
                    if (gain > 0 && rate < least && allows(repair, slot, candidates[i])) {
                        least = rate;
                        bestSlot = slot;
                        bestSource = candidates[i];
                    }
                }
            }
            if (bestSlot < 0) {
                return false;
            }
            ledger.assign(bestSlot, bestSource);
        }
        return true;
    }

    /** Takes back what a system has beyond its floor, where that saves more than it loses. */
    private void spendSlack(int system) {
        for (int rounds = 0; rounds < 8 && ledger.repairs[system].meets(ledger.cap); rounds++) {
            Repair repair = ledger.repairs[system];
            Repair best = repair;
            double most = 0;
            for (int slot : repair.slots) {
                int current = repair.source(slot);
                collect(slot);
                collectJustEnough(repair, slot);
                candidates[found++] = Instance.KEEP;
                for (int i = 0; i < found; i++) {
                    double loss = instance.hazard(slot, candidates[i]) - instance.hazard(slot, current);
                    if (repair.hazard + loss <= ledger.cap) {
                        boolean drops = candidates[i] == Instance.KEEP;
                        double saved = tariff.ofTask(slot, current, rowPrices)
                                - (drops ? 0 : price(repair, slot, candidates[i]))
                                - repair.reliability * loss;
                        if (saved > most && (drops || allows(repair, slot, candidates[i]))) {
                            most = saved;
                            best = repair.with(instance, slot, candidates[i]);
                        }
                    }
                }
            }
            if (most == 0) {
                return;
            }
            ledger.set(best);
        }
    }

    /** Adds the parts that would put the system just at its floor. */
    private void collectJustEnough(Repair repair, int slot) {
        double room = instance.hazard(slot, repair.source(slot)) + ledger.cap - repair.hazard;
        int type = fleet.typeOf[slot];
        for (int pool = Parts.shelfPool(type); room > 0 && pool <= Parts.donorPool(type); pool++) {
            int part = ledger.justEnough(ledger.free, pool, slot, room);
            if (part != Parts.NONE) {
                consider(slot, part);
            }
        }
    }

    /** Lists a few free sources that gain in this slot, and sets the row prices for them. */
    private void collect(int slot) {
        int type = fleet.typeOf[slot];
        for (int row = 0; row < instance.resources.labourRows; row++) {
            rowPrices[row] = rowPrice(row);
        }
        rowPrices[instance.resources.stockRow(type)] = rowPrice(instance.resources.stockRow(type));
        found = 0;
        if (fleet.types.get(type).spares() > 0) {
            consider(slot, Instance.NEW);
        }
        int pending = instance.costs.pending[slot];
        if (pending >= 0 && ledger.free.get(pending)) {
            consider(slot, pending);
        }
        collectPool(slot, Parts.shelfPool(type));
        collectPool(slot, Parts.donorPool(type));
        visits += 1 + found;
    }

    private double rowPrice(int row) {
        return tariff.strict || ledger.use[row] < ledger.capacity[row] ? tariff.within[row] : tariff.beyond[row];
    }

    private void collectPool(int slot, int pool) {
        int first = instance.parts.firstOfPool[pool];
        int size = instance.parts.firstOfPool[pool + 1] - first;
        int from = first;
        for (int i = 0; i < POOL_SAMPLES.length && from < first + size; i++) {
            int part = ledger.next(ledger.free, pool, Math.max(from, first + (int) (POOL_SAMPLES[i] * size)));
            if (part == Parts.NONE || !consider(slot, part) || (instance.reducesAge && instance.isDonated(part))) {
                break;
            }
            from = part + 1;
        }
        int exposed = size == 0 || instance.covers(slot) == 0 ? Parts.NONE : ledger.next(ledger.exposed, pool, first);
        if (exposed != Parts.NONE) {
            consider(slot, exposed);
        }
    }

    private boolean consider(int slot, int source) {
        candidates[found] = source;
        boolean gains = instance.gains(slot, source);
        found += gains ? 1 : 0;
        return gains;
    }

    private double price(Repair repair, int slot, int source) {
        double price = tariff.ofTask(slot, source, rowPrices);
        long covers = instance.covers(slot);
        if (covers != 0) {
            price += instance.coverPrice(repair.system, covers & ~repair.covers & ~assumedOpen, rowPrices);
            if (instance.isDonated(source)) {
                int donor = fleet.systemOf[instance.parts.home[source]];
                price += instance.openingPrice(donor, covers & ~ledger.donorCovers(donor), rowPrices);
            }
        }
        return price;
    }

    private boolean allows(Repair repair, int slot, int source) {
        if (!tariff.strict) {
            return true;
        }
        Resources resources = instance.resources;
        int stock = resources.stockRow(fleet.typeOf[slot]);
        if (source == Instance.NEW && ledger.use[stock] >= ledger.capacity[stock]) {
            return false;
        }
        int current = repair.source(slot);
        long own = instance.covers(slot) & ~repair.covers;
        long donors = instance.isDonated(source)
                ? instance.covers(slot) & ~ledger.donorCovers(fleet.systemOf[instance.parts.home[source]])
                : 0;
        for (int row = 0; row < resources.labourRows; row++) {
            long more = resources.load[instance.job(slot, source)][row]
                    - (current == Instance.KEEP ? 0 : resources.load[instance.job(slot, current)][row])
                    + load(own, instance.shop.openJob, row)
                    + load(own, instance.shop.closeJob, row)
                    + load(donors, instance.shop.openJob, row);
            if (more > 0 && ledger.use[row] + more > ledger.capacity[row]) {
                return false;
            }
        }
        return true;
    }

    private long load(long covers, int[] jobByCover, int row) {
        long sum = 0;
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            sum += instance.resources.load[jobByCover[Long.numberOfTrailingZeros(rest)]][row];
        }
        return sum;
    }
}
