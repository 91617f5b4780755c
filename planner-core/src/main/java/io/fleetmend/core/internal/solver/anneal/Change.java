package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** New sources for one slot or two, and a quick estimate of what they would do to the score. */
final class Change {
    private static final int MOST = 2;
    /** Up to this change of hazard, a short series stands in for the exponential. */
    private static final double SMALL = 0.05;

    /** An estimate this many temperatures below 0 would be accepted once in 400 times. */
    private static final double HOPELESS = 6;

    private final int[] slots = new int[MOST];
    private final int[] sources = new int[MOST];
    private final int[] olds = new int[MOST];
    private final Stage stage;
    private final Ledger ledger;
    private final Instance instance;
    private final SearchPrices searchPrices;
    private final long[] moved;
    private int size;

    Change(Stage stage, Ledger ledger) {
        this.stage = stage;
        this.ledger = ledger;
        instance = ledger.instance;
        searchPrices = stage.penalties.searchPrices;
        moved = new long[ledger.use.length];
    }

    void clear() {
        size = 0;
    }

    /** Returns false, and the edits are void, if this one changes or gains nothing or clashes with another. */
    boolean add(int slot, int source) {
        int old = ledger.source(slot);
        if (source == old || (source != OptionTable.KEEP && !instance.options.gains(slot, source))) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            if (slots[i] == slot || (source >= 0 && sources[i] == source)) {
                return false;
            }
        }
        slots[size] = slot;
        olds[size] = old;
        sources[size++] = source;
        return true;
    }

    /** The hazard at which this slot would put its system just at the floor, after the edits so far. */
    double room(int slot) {
        Repair repair = ledger.repairs[instance.fleet.systemOf[slot]];
        double others = repair.hazard - finite(instance.options.hazard(slot, repair.source(slot)));
        for (int i = 0; i < size; i++) {
            if (system(i) == repair.system) {
                others += finite(instance.options.hazard(slots[i], sources[i]))
                        - finite(instance.options.hazard(slots[i], olds[i]));
            }
        }
        return ledger.cap - others;
    }

    private static double finite(double hazard) {
        return hazard == Reliability.UNFIT ? 0 : hazard;
    }

    boolean isPromising() {
        double gain = HOPELESS * stage.temperature;
        for (int i = 0; i < size; i++) {
            gain += systemGain(i)
                    + searchPrices.ofTask(slots[i], olds[i], searchPrices.within)
                    - searchPrices.ofTask(slots[i], sources[i], searchPrices.within);
            if (instance.options.covers(slots[i]) != 0) {
                gain += coverGain(i);
            }
        }
        return (gain > 0 || ledger.isOverdrawn()) && gain - overdraftCost() > 0;
    }

    List<Repair> repairs() {
        List<Repair> repairs = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            if (isFirstOfSystem(i)) {
                Repair repair = ledger.repairs[system(i)];
                for (int j = i; j < size; j++) {
                    repair = system(j) == repair.system ? repair.with(instance, slots[j], sources[j]) : repair;
                }
                repairs.add(repair);
            }
        }
        return repairs;
    }

    private int system(int edit) {
        return instance.fleet.systemOf[slots[edit]];
    }

    private boolean isFirstOfSystem(int edit) {
        for (int i = 0; i < edit; i++) {
            if (system(i) == system(edit)) {
                return false;
            }
        }
        return true;
    }

    /** The change in reliability and penalty, counted at the first edit of each system. */
    private double systemGain(int edit) {
        if (!isFirstOfSystem(edit)) {
            return 0;
        }
        Repair repair = ledger.repairs[system(edit)];
        double more = 0;
        int missing = repair.missing;
        for (int i = edit; i < size; i++) {
            if (system(i) == repair.system) {
                double before = instance.options.hazard(slots[i], olds[i]);
                double after = instance.options.hazard(slots[i], sources[i]);
                more += finite(after) - finite(before);
                missing += (after == Reliability.UNFIT ? 1 : 0) - (before == Reliability.UNFIT ? 1 : 0);
            }
        }
        double hazard = repair.hazard + more;
        if (searchPrices.strict && (missing > 0 || hazard > ledger.cap)) {
            return Double.NEGATIVE_INFINITY;
        }
        double reliability =
                Math.abs(more) < SMALL ? repair.reliability * (1 - more + more * more / 2) : StrictMath.exp(-hazard);
        return reliability
                - repair.reliability
                + stage.penalties.penalty(repair.system, repair.hazard, repair.missing)
                - stage.penalties.penalty(repair.system, hazard, missing);
    }

    /** Errs on the hopeful side: any cover that the edit might leave unneeded counts as saved. */
    private double coverGain(int edit) {
        long covers = instance.options.covers(slots[edit]);
        int system = system(edit);
        double gain = 0;
        if (sources[edit] == OptionTable.KEEP) {
            gain += instance.coverPrice(system, covers & ~instance.untouched(system).covers, searchPrices.beyond);
        } else if (isFirstOfSystem(edit)) {
            gain -= instance.coverPrice(system, covers & ~ledger.repairs[system].covers, searchPrices.within);
        }
        if (instance.options.isDonated(olds[edit])) {
            int donor = instance.fleet.systemOf[instance.parts.home[olds[edit]]];
            if (ledger.givenBehind(donor, instance.options.cover(slots[edit])) == 1) {
                gain += instance.openingPrice(donor, covers, searchPrices.beyond);
            }
        }
        return gain;
    }

    /** What going beyond the capacities costs on top of the prices within them. */
    private double overdraftCost() {
        Arrays.fill(moved, 0);
        for (int i = 0; i < size; i++) {
            book(slots[i], olds[i], -1);
            book(slots[i], sources[i], 1);
        }
        double cost = 0;
        for (int row = 0; row < moved.length; row++) {
            long excess = ledger.use[row] - ledger.capacity[row];
            long more = Math.max(0, excess + moved[row]) - Math.max(0, excess);
            if (more > 0 && searchPrices.strict) {
                return Double.POSITIVE_INFINITY;
            }
            cost += more * (searchPrices.beyond[row] - searchPrices.within[row]);
        }
        return cost;
    }

    private void book(int slot, int source, int sign) {
        if (source != OptionTable.KEEP) {
            int[] load = instance.resources.load[instance.options.job(slot, source)];
            for (int row = 0; row < load.length; row++) {
                moved[row] += (long) sign * load[row];
            }
            moved[instance.resources.stockRow(instance.fleet.typeOf[slot])] += source == OptionTable.NEW ? sign : 0;
        }
    }
}
