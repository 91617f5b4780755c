package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.instance.Shop;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Lagrangian function: what the resources are worth, plus the most that each system can earn by flying or by
 * selling its parts. No plan uses more of a row than there is, and each part taken is given, so no plan exceeds it.
 */
final class Dual {
    /** Covers rounding in the sums, relative to their terms. */
    private static final double SAFETY = 1e-12;

    private final Instance instance;
    private final Options options;
    private final PriceCurves curves;
    private final Knapsack knapsack;
    private final double[] jobPrices;
    private final double[] jobUse;
    private final double[] margin;
    private final double[] asDonor;
    private final double[] sorted;
    private final double[] behindCover;
    private final int[] shelfParts;
    private double[] prices = {};
    private double costWeight;

    Dual(Instance instance, PriceCurves curves) {
        this.instance = instance;
        this.curves = curves;
        options = new Options(instance, curves);
        knapsack = new Knapsack(instance, options);
        jobPrices = new double[instance.shop.jobCount()];
        jobUse = new double[jobPrices.length];
        margin = new double[instance.fleet.systems];
        asDonor = new double[margin.length];
        sorted = new double[margin.length];
        behindCover = new double[instance.shop.covers.size()];
        shelfParts = IntStream.range(0, instance.parts.count)
                .filter(part -> !instance.isDonated(part))
                .toArray();
    }

    /**
     * The bound at these prices, of which the rows' are not negative.
     *
     * @param stride above 1, only every so many systems are priced and stand for the rest: an estimate, not a bound
     * @param surplus receives a subgradient: supply less demand for each price
     */
    double evaluate(
            Question question, double[] variables, boolean thorough, int stride, double[] surplus, Budget budget) {
        Resources resources = instance.resources;
        prices = variables;
        costWeight = question.withCosts() ? 1 : 0;
        for (int job = 0; job < jobPrices.length; job++) {
            jobPrices[job] = resources.price(job, prices);
        }
        knapsack.ask(question, prices, jobPrices, thorough);
        knapsack.visits = 0;
        Arrays.fill(surplus, 0);
        Arrays.fill(jobUse, 0);
        double supply = 0;
        for (int row = 0; row < resources.rows; row++) {
            supply += prices[row] * resources.capacity[row];
            surplus[row] = (double) resources.capacity[row];
        }
        for (int part : shelfParts) {
            if (profit(part) > 0) {
                supply += profit(part);
                curves.supply(part, surplus);
            }
        }
        for (int system = 0; system < margin.length; system += stride) {
            asDonor[system] = sell(system);
            supply += stride * asDonor[system];
            margin[system] =
                    question.grounded().get(system) ? Knapsack.UNREACHABLE : knapsack.solve(system) - asDonor[system];
        }
        Arrays.setAll(surplus, i -> surplus[i] / stride);
        double earned = stride * choose(question, stride, surplus);
        for (int job = 0; job < jobUse.length; job++) {
            for (int row = 0; row < resources.labourRows; row++) {
                surplus[row] -= jobUse[job] * resources.load[job][row];
            }
        }
        budget.spend(1 + (knapsack.visits + instance.fleet.slots / stride) / 48 + SpaceDilation.work(variables.length));
        return earned == Knapsack.UNREACHABLE
                ? earned
                : supply + earned + SAFETY * (supply + Math.abs(earned) + margin.length);
    }

    /** The last evaluation as prices for the search. */
    Prices snapshot(double bound) {
        double[] ofPart = new double[instance.parts.count];
        Arrays.setAll(ofPart, part -> Math.max(0, profit(part)));
        return new Prices(
                bound,
                prices.clone(),
                instance.resources.rows,
                ofPart,
                asDonor.clone(),
                margin.clone(),
                knapsack.hazardPrice.clone());
    }

    /** Lets the systems with the highest margins fly, and returns what they earn. */
    private double choose(Question question, int stride, double[] surplus) {
        int size = (margin.length + stride - 1) / stride;
        double threshold = -1;
        int ties = 0;
        if (!question.asksCount()) {
            for (int system = 0; system < margin.length; system += stride) {
                sorted[system / stride] = question.flying().get(system) ? Double.POSITIVE_INFINITY : margin[system];
            }
            Arrays.sort(sorted, 0, size);
            int cut = size - question.count() / stride;
            if (cut < 0 || question.flying().cardinality() > question.count()) {
                return Knapsack.UNREACHABLE;
            }
            threshold = cut == size ? Double.POSITIVE_INFINITY : sorted[cut];
            while (cut + ties < size && sorted[cut + ties] == threshold) {
                ties++;
            }
        }
        double earned = 0;
        for (int system = 0; system < margin.length; system += stride) {
            if (question.flying().get(system)
                    || margin[system] > threshold
                    || (margin[system] == threshold && ties-- > 0)) {
                if (margin[system] == Knapsack.UNREACHABLE) {
                    return Knapsack.UNREACHABLE;
                }
                earned += margin[system] + (question.asksCount() ? 1 : 0);
                countFlying(system, surplus);
            } else {
                countDonor(system, surplus);
            }
        }
        return earned;
    }

    private double profit(int part) {
        return curves.price(part, prices) - costWeight * instance.costs.ofPart[part];
    }

    /** The most that a grounded system's parts fetch. Leaves what each cover is worth opening in {@code behindCover}. */
    private double sell(int system) {
        double total = 0;
        Arrays.fill(behindCover, 0);
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            int part = instance.parts.inSlot[slot];
            double profit = part == Parts.NONE ? 0 : profit(part);
            if (profit > 0) {
                int cover = instance.coverOfType[instance.fleet.typeOf[slot]];
                if (cover == Shop.NO_COVER) {
                    total += profit;
                } else {
                    behindCover[cover] += profit;
                }
            }
        }
        for (int cover = behindCover.length - 1; cover >= 0; cover--) {
            if (behindCover[cover] > 0) {
                behindCover[cover] =
                        Math.max(0, behindCover[cover] - instance.openingPrice(system, 1L << cover, prices));
                int outer = instance.shop.outerCover[cover];
                if (outer == Shop.NO_COVER) {
                    total += behindCover[cover];
                } else {
                    behindCover[outer] += behindCover[cover];
                }
            }
        }
        return total;
    }

    private void countDonor(int system, double[] surplus) {
        long open = 0;
        if (behindCover.length > 0) {
            sell(system);
            for (int cover = 0; cover < behindCover.length; cover++) {
                long outer = instance.shop.chain(instance.shop.outerCover[cover]);
                open |= behindCover[cover] > 0 && (outer & ~open) == 0 ? 1L << cover : 0;
            }
            countCovers(open & ~instance.progress.openCovers[system], instance.shop.openJob);
        }
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            int part = instance.parts.inSlot[slot];
            if (part != Parts.NONE && profit(part) > 0 && (instance.covers(slot) & ~open) == 0) {
                curves.supply(part, surplus);
            }
        }
    }

    private void countFlying(int system, double[] surplus) {
        for (int slot = instance.fleet.firstSlot[system]; slot < instance.fleet.firstSlot[system + 1]; slot++) {
            countOption(knapsack.chosen[slot], 1, surplus);
        }
        double share = knapsack.mixShare[system];
        if (share > 0) {
            countOption(knapsack.chosen[knapsack.mixSlot[system]], -share, surplus);
            countOption(knapsack.mixOption[system], share, surplus);
        }
        countCovers(knapsack.opened[system] & ~instance.progress.openCovers[system], instance.shop.openJob);
        countCovers(knapsack.opened[system], instance.shop.closeJob);
    }

    private void countOption(int option, double share, double[] surplus) {
        if (options.kind[option] != Options.KEEP) {
            surplus[options.variable[option]] -= share;
            jobUse[options.job[option]] += share;
        }
    }

    private void countCovers(long covers, int[] jobByCover) {
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            jobUse[jobByCover[Long.numberOfTrailingZeros(rest)]]++;
        }
    }
}
