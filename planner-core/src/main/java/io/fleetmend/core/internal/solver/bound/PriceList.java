package io.fleetmend.core.internal.solver.bound;

import org.jspecify.annotations.Nullable;

/** What labour, spares and used parts cost in one relaxation, in a form from which another can start. */
public final class PriceList {
    /** By row of the instance's resources. */
    final double[] ofRow;

    /** By job: what one task costs in all, and what one technician's place in it costs; null where shifts are not packed. */
    final double[] ofJob;

    final double @Nullable [] ofSeat;

    /** What a ready system earns beside its reliability: its reward, or what the row of the count pays. */
    final double ofFlying;

    private final PriceCurves curves;
    private final double[] ofKnot;

    PriceList(
            double[] ofRow,
            double[] ofJob,
            double @Nullable [] ofSeat,
            double ofFlying,
            PriceCurves curves,
            double[] ofKnot) {
        this.ofRow = ofRow;
        this.ofJob = ofJob;
        this.ofSeat = ofSeat;
        this.ofFlying = ofFlying;
        this.curves = curves;
        this.ofKnot = ofKnot;
    }

    public double ofPart(int pool, int part) {
        if (curves.knots[pool].length == 0) {
            return 0;
        }
        int knot = curves.knotBefore(pool, part);
        double share = curves.shareOfNext(pool, knot, part);
        double lower = ofKnot[curves.firstKnot[pool] + knot];
        return share == 0 ? lower : lower + share * (ofKnot[curves.firstKnot[pool] + knot + 1] - lower);
    }

    public double ofFlying() {
        return ofFlying;
    }

    public double ofJob(int job) {
        return ofJob[job];
    }

    public double ofRow(int row) {
        return ofRow[row];
    }
}
