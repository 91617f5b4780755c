package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import java.util.Arrays;

/** The answer to a {@link Question}: a bound, and the prices that prove it. The arrays are not to be changed. */
public final class Prices {
    /** What no plan in question exceeds; minus infinity when there is no such plan. */
    public final double bound;

    public final PriceList list;

    /** By resource row. */
    public final double[] ofRow;

    /** By used part: what it is worth to leave it for another system. */
    public final double[] ofPart;

    /** By system: what its parts are worth if it stays down. */
    public final double[] ofDonor;

    /** By system: what flying earns over staying down; minus infinity if it cannot fly. */
    public final double[] margin;

    /** By system: what the floor makes a unit of hazard worth to it, 0 where the floor does not bind. */
    public final double[] ofHazard;

    Prices(
            double bound,
            PriceList list,
            double[] ofRow,
            double[] ofPart,
            double[] ofDonor,
            double[] margin,
            double[] ofHazard) {
        this.bound = bound;
        this.list = list;
        this.ofRow = ofRow;
        this.ofPart = ofPart;
        this.ofDonor = ofDonor;
        this.margin = margin;
        this.ofHazard = ofHazard;
    }

    /** The same prices for the rows of {@link Resources#seated}. */
    public Prices forSeats(Resources seated) {
        double[] rows = new double[seated.rows];
        int types = seated.rows - seated.labourRows;
        System.arraycopy(list.ofJob, 0, rows, Resources.seatRow(0), list.ofJob.length);
        System.arraycopy(ofRow, ofRow.length - types, rows, seated.labourRows, types);
        return new Prices(bound, list, rows, ofPart, ofDonor, margin, ofHazard);
    }

    /** A copy for the greedy steps and the moves. */
    public SearchPrices forSearch(Instance instance) {
        return new SearchPrices(instance, ofRow, ofPart, ofHazard);
    }

    /** The systems that can fly, highest margin first. */
    public int[] ranking() {
        double[] loss = new double[margin.length];
        Arrays.setAll(loss, system -> -margin[system]);
        return Order.rising(loss);
    }
}
