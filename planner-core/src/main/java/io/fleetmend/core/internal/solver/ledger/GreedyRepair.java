package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import java.util.ArrayList;
import java.util.List;

/** Greedy changes to single systems, guided by prices. None overdraws a row. */
final class GreedyRepair {
    private static final int MAX_CANDIDATES = 20;
    /** A pool is sampled at its start and at these shares of it, since older parts may cost less. */
    private static final double[] POOL_SAMPLES = {0, 0.25, 0.5, 0.7, 0.88};

    private static final int VISITS_IN_A_STEP = 16;

    /** Sources looked at, as the measure of work. */
    private long visits;

    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    private final SearchPrices searchPrices;
    private final double[] rowPrices;
    private final int[] candidates = new int[MAX_CANDIDATES];
    private int found;

    GreedyRepair(Ledger ledger, SearchPrices searchPrices) {
        this.ledger = ledger;
        this.searchPrices = searchPrices;
        instance = ledger.instance;
        fleet = instance.fleet;
        rowPrices = searchPrices.within;
    }

    /** Spends the steps of the work done since the last call. */
    void charge(Budget budget) {
        budget.spend(visits / VISITS_IN_A_STEP);
        visits %= VISITS_IN_A_STEP;
    }

    /** Lets a grounded system fly with the parts that it has. The slots that had its parts get the next best. */
    void launch(int system, long inspections) {
        List<Integer> orphans = new ArrayList<>();
        for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1] && ledger.isDonor(system); slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE && ledger.taker[part] != Ledger.NOBODY) {
                orphans.add(ledger.taker[part]);
                ledger.assign(ledger.taker[part], OptionTable.KEEP);
            }
        }
        ledger.set(instance.untouched(system).inspecting(instance, inspections));
        for (int slot : orphans) {
            improve(slot);
            reachFloor(fleet.systemOf[slot]);
        }
    }

    /** Gives a flying system only what it needs, and says whether that was to be had. */
    boolean makeReady(int system) {
        return fillMissing(system) && reachFloor(system);
    }

    /** Gives a slot the source that gains most over its price, if any does or the slot cannot fly. */
    void improve(int slot) {
        Repair repair = ledger.repairs[fleet.systemOf[slot]];
        int current = repair.source(slot);
        collect(slot);
        int best = current;
        double least = risk(repair, slot, current) + searchPrices.ofTask(slot, current, rowPrices);
        for (int i = 0; i < found; i++) {
            double total = risk(repair, slot, candidates[i]) + price(repair, slot, candidates[i]);
            if (total < least && allows(repair, slot, candidates[i])) {
                least = total;
                best = candidates[i];
            }
        }
        if (best != current) {
            ledger.assign(slot, best);
        }
    }

    /** What this source's hazard costs. Where parts have a cost, overrating it would make changes that do not pay. */
    private double risk(Repair repair, int slot, int source) {
        double hazard = instance.options.hazard(slot, source);
        return instance.options.costFree || !repair.meets(ledger.cap)
                ? hazard * Math.max(searchPrices.ofHazard[repair.system], repair.reliability)
                : -repair.reliability * StrictMath.expm1(instance.options.hazard(slot, repair.source(slot)) - hazard);
    }

    /** Gives the slots that cannot fly a part, and says whether all got one. */
    private boolean fillMissing(int system) {
        for (int slot = fleet.firstSlot[system];
                slot < fleet.firstSlot[system + 1] && ledger.repairs[system].missing > 0;
                slot++) {
            if (instance.options.keptHazard[slot] == Reliability.UNFIT && ledger.source(slot) == OptionTable.KEEP) {
                improve(slot);
            }
        }
        return ledger.repairs[system].missing == 0;
    }

    /** Takes the changes that remove most of the excess hazard for their price, until none is left. */
    private boolean reachFloor(int system) {
        for (Repair repair = ledger.repairs[system]; repair.hazard > ledger.cap; repair = ledger.repairs[system]) {
            int bestSlot = -1;
            int bestSource = OptionTable.KEEP;
            double least = Double.POSITIVE_INFINITY;
            for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1]; slot++) {
                int current = repair.source(slot);
                double hazard = instance.options.hazard(slot, current);
                collect(slot);
                collectJustEnough(repair, slot);
                double refund = searchPrices.ofTask(slot, current, rowPrices);
                for (int i = 0; i < found && hazard != Reliability.UNFIT; i++) {
                    double gain = hazard - instance.options.hazard(slot, candidates[i]);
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

    /** Adds the parts that would put the system just at its floor. */
    private void collectJustEnough(Repair repair, int slot) {
        double room = instance.options.hazard(slot, repair.source(slot)) + ledger.cap - repair.hazard;
        int type = fleet.typeOf[slot];
        for (int pool = Parts.shelfPool(type); room > 0 && pool <= Parts.donorPool(type); pool++) {
            int part = ledger.justEnough(ledger.free, pool, slot, room);
            if (part != Parts.NONE) {
                consider(slot, part);
            }
        }
    }

    /** Lists a few free sources that gain in this slot. */
    private void collect(int slot) {
        int type = fleet.typeOf[slot];

        found = 0;
        if (ledger.capacity[instance.resources.stockRow(type)] > 0) {
            consider(slot, OptionTable.NEW);
        }
        int pending = instance.options.favoured[slot];
        if (pending >= 0 && ledger.free.get(pending)) {
            consider(slot, pending);
        }
        collectPool(slot, Parts.shelfPool(type));
        collectPool(slot, Parts.donorPool(type));
        visits += 1 + found;
    }

    private void collectPool(int slot, int pool) {
        int first = instance.parts.firstOfPool[pool];
        int size = instance.parts.firstOfPool[pool + 1] - first;
        int from = first;
        for (int i = 0; i < POOL_SAMPLES.length && from < first + size; i++) {
            int part = ledger.next(ledger.free, pool, Math.max(from, first + (int) (POOL_SAMPLES[i] * size)));
            if (part == Parts.NONE
                    || !consider(slot, part)
                    || (instance.options.donorsAlike && instance.options.isDonated(part))) {
                break;
            }
            from = part + 1;
        }
        int exposed =
                size == 0 || instance.options.covers(slot) == 0 ? Parts.NONE : ledger.next(ledger.exposed, pool, first);
        if (exposed != Parts.NONE) {
            consider(slot, exposed);
        }
    }

    private boolean consider(int slot, int source) {
        candidates[found] = source;
        boolean gains = instance.options.gains(slot, source);
        found += gains ? 1 : 0;
        return gains;
    }

    private double price(Repair repair, int slot, int source) {
        double price = searchPrices.ofTask(slot, source, rowPrices);
        long covers = instance.options.covers(slot);
        if (covers != 0) {
            price += instance.coverPrice(repair.system, covers & ~repair.covers, rowPrices);
            if (instance.options.isDonated(source)) {
                int donor = fleet.systemOf[instance.parts.home[source]];
                price += instance.openingPrice(donor, covers & ~ledger.donorCovers(donor), rowPrices);
            }
        }
        return price;
    }

    private boolean allows(Repair repair, int slot, int source) {

        Resources resources = instance.resources;
        int stock = resources.stockRow(fleet.typeOf[slot]);
        if (source == OptionTable.NEW && ledger.use[stock] >= ledger.capacity[stock]) {
            return false;
        }
        int current = repair.source(slot);
        long own = instance.options.covers(slot) & ~repair.covers;
        long donors = instance.options.isDonated(source)
                ? instance.options.covers(slot) & ~ledger.donorCovers(fleet.systemOf[instance.parts.home[source]])
                : 0;
        for (int row = 0; row < resources.labourRows; row++) {
            long more = resources.load[instance.options.job(slot, source)][row]
                    - (current == OptionTable.KEEP ? 0 : resources.load[instance.options.job(slot, current)][row])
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
