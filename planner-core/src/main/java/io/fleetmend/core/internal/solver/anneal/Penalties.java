package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The prices and penalties of one round of annealing, and how they tighten from stage to stage. */
final class Penalties {
    /** A row's price is this share lower within its capacity and higher beyond it, in the first stage and in the last. */
    private static final double FIRST_SPREAD = 0.05;

    private static final double LAST_SPREAD = 0.5;

    /** In typical hazards: what any excess over the cap counts as at least. */
    private static final double LEAST_EXCESS = 0.02;

    /** Hazard above the cap costs this many times its price, so that meeting the floor just pays. */
    private static final double FLOOR_MARKUP = 1.2;

    /** A slot without a part costs this many typical tasks, and so many times the dearest job and part. */
    private static final double MISSING_IN_TASKS = 20;

    private static final double MISSING_IN_DEAREST = 2;

    /** After a stage, an overdrawn row's price grows by this factor and this share of a task; an unused one's falls. */
    private static final double OVERDRAWN_FACTOR = 1.08;

    private static final double OVERDRAWN_SHARE = 0.05;
    private static final double UNUSED_FACTOR = 0.9;

    /** A system that still misses its floor pays this factor more, and by the last stage this much more again. */
    private static final double VIOLATOR_FACTOR = 1.15;

    private static final double VIOLATOR_HASTE = 0.5;

    /** A floor that moves stays put for this share of the round, and always this share below the best one met. */
    private static final double FLOOR_HELD = 0.4;

    private static final double FLOOR_STEP = 0.002;

    final Instance instance;
    final Prices prices;
    final int[] ranking;
    final SearchPrices searchPrices;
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

    Penalties(Instance instance, Prices prices, int count, double cap, long[] capacity) {
        this.instance = instance;
        this.prices = prices;
        this.cap = cap;
        this.capacity = capacity;
        ranking = prices.ranking();
        searchPrices = prices.forSearch(instance);
        rowPrice = prices.ofRow.clone();
        rowPressure = new double[rowPrice.length];
        Arrays.fill(rowPressure, 1);
        double hazardPrice = Arrays.stream(ranking)
                .limit(count)
                .mapToDouble(system -> Math.max(1, prices.ofHazard[system]))
                .average()
                .orElse(1);
        unit = hazardPrice * instance.typicalHazard;
        leastExcess = LEAST_EXCESS * instance.typicalHazard;
        floorPenalty = new double[instance.fleet.systems];
        Arrays.setAll(floorPenalty, system -> FLOOR_MARKUP * Math.max(hazardPrice, prices.ofHazard[system]));
        double dearestJob = IntStream.range(0, instance.shop.jobCount())
                .mapToDouble(job -> instance.resources.price(job, rowPrice))
                .max()
                .orElse(0);
        double dearestPart = Math.max(
                Arrays.stream(prices.ofPart).max().orElse(0),
                Arrays.stream(rowPrice).max().orElse(0));
        missingPart = (MISSING_IN_TASKS * unit + MISSING_IN_DEAREST * (dearestJob + dearestPart)) / hazardPrice;
        spread(0);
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
                rowPrice[row] = OVERDRAWN_FACTOR * rowPrice[row] + OVERDRAWN_SHARE * unit / typical;
                rowPressure[row] *= 1 + progress;
            } else if (ledger.use[row] + typical <= capacity[row]) {
                rowPrice[row] *= UNUSED_FACTOR;
            }
        }
        for (int place = 0; place < ledger.violatorCount(); place++) {
            floorPenalty[ledger.violator(place)] *= VIOLATOR_FACTOR + VIOLATOR_HASTE * progress;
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
        double rise = progress < FLOOR_HELD ? 0 : progress * (2 * excess / ledger.count() + leastExcess / 2);
        cap = Math.min(cap + rise, met - Math.min(leastExcess, FLOOR_STEP * met));
    }

    /** From here on nothing may be broken, and what is left over has no worth. */
    void makeStrict() {
        searchPrices.strict = true;
        searchPrices.partShare = 0;
        Arrays.fill(searchPrices.within, 0);
        Arrays.fill(searchPrices.ofHazard, 0);
        searchPrices.within[Resources.WORK] = instance.workCost;
    }

    /** The gap between the prices within and beyond the capacity is what holds the use at the capacity. */
    void spread(double progress) {
        double spread = FIRST_SPREAD * StrictMath.pow(LAST_SPREAD / FIRST_SPREAD, progress);
        searchPrices.strict = false;
        searchPrices.partShare = 1 - spread;
        for (int row = 0; row < rowPrice.length; row++) {
            searchPrices.within[row] = rowPrice[row] * (1 - spread) + (row == Resources.WORK ? instance.workCost : 0);

            searchPrices.beyond[row] = rowPrice[row]
                    + spread * rowPressure[row] * (rowPrice[row] + unit / instance.resources.typicalLoad[row]);
        }
    }
}
