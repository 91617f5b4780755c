package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Tariff;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The prices and penalties of one round of annealing, and how they tighten from stage to stage. */
final class Weights {
    private static final double FIRST_SPREAD = 0.05;
    private static final double LAST_SPREAD = 0.5;

    final Instance instance;
    final Prices prices;
    final int[] ranking;
    final Tariff tariff;
    /** The most hazard that a system may have without a penalty. */
    double cap;

    final long[] capacity;
    /** What a typical task is worth: the unit of temperatures and penalties. */
    final double unit;

    /** Added to any excess over the cap, so that the smallest one still hurts. */
    private final double leastExcess;

    private final double missingPart;
    private final double[] rowPrice;
    private final double[] rowPressure;
    private final double[] floorPenalty;

    Weights(Instance instance, Prices prices, int count, double cap, long[] capacity) {
        this.instance = instance;
        this.prices = prices;
        this.cap = cap;
        this.capacity = capacity;
        ranking = prices.ranking();
        tariff = new Tariff(instance, prices);
        rowPrice = prices.ofRow.clone();
        rowPressure = new double[rowPrice.length];
        Arrays.fill(rowPressure, 1);
        double hazardPrice = Arrays.stream(ranking)
                .limit(count)
                .mapToDouble(system -> Math.max(1, prices.ofHazard[system]))
                .average()
                .orElse(1);
        unit = hazardPrice * instance.typicalHazard;
        leastExcess = 0.02 * instance.typicalHazard;
        floorPenalty = new double[instance.fleet.systems];
        Arrays.setAll(floorPenalty, system -> 1.2 * Math.max(hazardPrice, prices.ofHazard[system]));
        double dearestJob = IntStream.range(0, instance.shop.jobCount())
                .mapToDouble(job -> instance.resources.price(job, rowPrice))
                .max()
                .orElse(0);
        double dearestPart = Math.max(
                Arrays.stream(prices.ofPart).max().orElse(0),
                Arrays.stream(rowPrice).max().orElse(0));
        missingPart = (20 * unit + 2 * (dearestJob + dearestPart)) / hazardPrice;
        spread(0);
        // The first state should keep to the stock, which ties between new and used parts would overdraw by far.
        Arrays.fill(tariff.beyond, instance.resources.labourRows, rowPrice.length, missingPart * hazardPrice);
    }

    /** What a flying system loses for missing the floor or lacking parts. */
    double penalty(int system, double hazard, int missing) {
        return floorPenalty[system] * ((hazard > cap ? hazard - cap + leastExcess : 0) + missing * missingPart);
    }

    /** Raises the price of whatever the last stage left broken, and lowers that of rows that it left unused. */
    void adapt(Ledger ledger, double progress) {
        for (int row = 0; row < rowPrice.length; row++) {
            double typical = instance.resources.typicalLoad[row];
            if (ledger.use[row] > capacity[row]) {
                rowPrice[row] = 1.08 * rowPrice[row] + 0.05 * unit / typical;
                rowPressure[row] *= 1 + progress;
            } else if (ledger.use[row] + typical <= capacity[row]) {
                rowPrice[row] *= 0.9;
            }
        }
        for (int place = 0; place < ledger.violatorCount(); place++) {
            floorPenalty[ledger.violator(place)] *= 1.15 + 0.5 * progress;
        }
        spread(progress);
    }

    /** Raises the cap by what the systems lack on average, or lowers it below one that has been met. */
    void moveCap(Ledger ledger, double met, double progress) {
        double excess = 0;
        for (int place = 0; place < ledger.violatorCount(); place++) {
            excess +=
                    Math.min(instance.typicalHazard, Math.max(0, ledger.repairs[ledger.violator(place)].hazard - cap));
        }
        double rise = progress < 0.4 ? 0 : progress * (2 * excess / ledger.count() + leastExcess / 2);
        cap = Math.min(cap + rise, met - Math.min(leastExcess, 0.002 * met));
    }

    /** From here on nothing may be broken, and what is left over has no worth. */
    void makeStrict() {
        tariff.strict = true;
        tariff.partShare = 0;
        Arrays.fill(tariff.within, 0);
        Arrays.fill(tariff.ofHazard, 0);
        tariff.within[Resources.WORK] = instance.workCost;
    }

    /** The gap between the prices within and beyond the capacity is what holds the use at the capacity. */
    void spread(double progress) {
        double spread = FIRST_SPREAD * StrictMath.pow(LAST_SPREAD / FIRST_SPREAD, progress);
        tariff.strict = false;
        tariff.partShare = 1 - spread;
        for (int row = 0; row < rowPrice.length; row++) {
            tariff.within[row] = rowPrice[row] * (1 - spread) + (row == Resources.WORK ? instance.workCost : 0);

            tariff.beyond[row] = rowPrice[row]
                    + spread * rowPressure[row] * (rowPrice[row] + unit / instance.resources.typicalLoad[row]);
        }
    }
}
