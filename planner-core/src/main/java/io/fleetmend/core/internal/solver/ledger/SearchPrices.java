package io.fleetmend.core.internal.solver.ledger;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Resources;
import java.util.Arrays;

/** What the greedy steps and the moves take things to cost, in expected survivors. The annealer changes it. */
public final class SearchPrices {
    /** By row: the price of a unit within the capacity, and beyond it. */
    public final double[] within;

    public final double[] beyond;
    /** By system: what a unit of hazard is worth to it. */
    public final double[] ofHazard;
    /** The share of a used part's price that taking it costs. */
    public double partShare;
    /** Whether no row may be overdrawn. */
    public boolean strict = true;

    private final Instance instance;
    private final double[] ofPart;

    /** Prices at which only work costs anything, and little. */
    public SearchPrices(Instance instance) {
        this.instance = instance;
        within = new double[instance.resources.rows];
        beyond = new double[within.length];
        ofHazard = new double[instance.fleet.systems];
        ofPart = new double[instance.parts.count];
        within[Resources.WORK] = instance.workCost;
        Arrays.fill(ofHazard, 1);
    }

    /** The prices of a relaxation: by row, by used part, and of hazard by system. */
    public SearchPrices(Instance instance, double[] rowPrices, double[] partPrices, double[] hazardPrices) {
        this(instance);
        partShare = 1;
        System.arraycopy(partPrices, 0, ofPart, 0, ofPart.length);
        Arrays.setAll(within, row -> within[row] + rowPrices[row]);
        System.arraycopy(within, 0, beyond, 0, within.length);
        Arrays.setAll(ofHazard, system -> hazardPrices[system]);
    }

    public double ofSource(int source) {
        return source >= 0 ? partShare * ofPart[source] : 0;
    }

    /** What a task costs at these row prices, without the covers. */
    public double ofTask(int slot, int source, double[] rowPrices) {
        if (source == OptionTable.KEEP) {
            return 0;
        }
        double part = source == OptionTable.NEW
                ? rowPrices[instance.resources.stockRow(instance.fleet.typeOf[slot])]
                : ofSource(source);
        return part
                + instance.options.cost(slot, source)
                + instance.resources.price(instance.options.job(slot, source), rowPrices);
    }
}
