package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Shop;

/**
 * The most that one flying system can earn at given prices: its reliability, if that counts, less the price of its
 * tasks, inspections and covers, with its hazard at most the cap.
 *
 * <p>A node walks the lower convex hull of (hazard, price), cheapest gain first. Reliability is convex in hazard, so
 * the maximum over the hull lies at a vertex or where the hull meets the cap. Branching decides the covers, and a
 * {@link FloorFit} finds the best real choice near the cap. Whatever is not searched is bounded by the hull.
 */
final class FlightPricing {
    static final double UNREACHABLE = Double.NEGATIVE_INFINITY;
    private static final int NONE = -1;
    private static final int MAX_NODES = 48;

    final Choice best;

    /** What the floor makes a unit of hazard worth to the last system. */
    double hazardPrice;

    /** Options looked at, as the measure of work. */
    long visits;

    /** By option of the system at hand, and by slot the option at which the walk stands. */
    double[] price = {};

    final int[] current;
    final double cap;
    final double weight;

    /** What a system earns at the cap, which is also the least that a unit of hazard is worth to one within it. */
    final double atCap;

    private final Instance instance;
    private final FloorFit floorFit;
    private final int[] next;
    private final double[] slope;
    private final double[] openPrice;
    private final double[] closePrice;
    private int[] walked = {};
    private double[] prices = {};
    private double[] jobPrices = {};
    private double unsearched;
    private int nodes;

    /** Of the last walk: its steps, the best vertex within the cap, and the step that crosses the cap. */
    private int steps;

    private int vertexSteps;
    private double vertexValue;
    private int crossingSteps;
    private double crossingValue;
    private double crossingSlope;
    private double crossingShare;
    private double firstWithin;
    private int crossingTo;

    FlightPricing(Instance instance, Question question) {
        this.instance = instance;
        cap = question.cap();
        weight = question.reliabilityWeight();
        atCap = weight * StrictMath.exp(-cap);
        int mostSlots = instance.fleet.mostSlots;
        best = new Choice(mostSlots);
        current = new int[mostSlots];
        next = new int[mostSlots];
        slope = new double[mostSlots];
        openPrice = new double[instance.shop.covers.size()];
        closePrice = new double[openPrice.length];
        floorFit = new FloorFit(this, mostSlots);
    }

    void setPrices(double[] ofRow, double[] ofJob) {
        prices = ofRow;
        jobPrices = ofJob;
        for (int cover = 0; cover < openPrice.length; cover++) {
            int open = instance.shop.openJob[cover];
            int close = instance.shop.closeJob[cover];
            openPrice[cover] = open == Shop.IMPOSSIBLE ? Double.POSITIVE_INFINITY : ofJob[open];
            closePrice[cover] = close == Shop.IMPOSSIBLE ? Double.POSITIVE_INFINITY : ofJob[close];
        }
    }

    /**
     * Leaves in {@link #best} the best choice that it finds above a value.
     *
     * @param effort how many choices near the cap may be tried
     * @return what no choice exceeds, and at least the value to beat
     */
    double solve(Menu menu, double toBeat, int effort) {
        int options = menu.first[menu.slots];
        if (price.length < options) {
            price = new double[2 * options];
            walked = new int[4 * options];
        }
        for (int option = 0; option < options; option++) {
            int row = menu.row[option];
            int job = menu.job[option];
            price[option] = job < 0 ? 0 : jobPrices[job] + menu.cost[option] + (row < 0 ? 0 : prices[row]);
        }
        double most = toBeat;
        double earned = toBeat;
        boolean found = false;
        for (long inspections : instance.options.inspections(menu.system)) {
            double fee = 0;
            for (long rest = inspections; rest != 0; rest &= rest - 1) {
                fee += jobPrices[instance.shop.inspectionJob[Long.numberOfTrailingZeros(rest)]];
            }
            best.value = earned + fee;
            best.found = false;
            unsearched = UNREACHABLE;
            nodes = 0;
            branch(menu, instance.bare(menu.system).covers | instance.shop.coversFor(inspections), 0, effort);
            if (best.found) {
                found = true;
                earned = best.value - fee;
                best.inspections = inspections;
            }
            most = Math.max(most, Math.max(earned, unsearched - fee));
        }
        best.value = earned;
        best.found = found;
        return most;
    }

    double coverPrice(Menu menu, long covers) {
        double sum = 0;
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            int cover = Long.numberOfTrailingZeros(rest);
            sum += closePrice[cover]
                    + ((instance.progress.openCovers[menu.system] & 1L << cover) == 0 ? openPrice[cover] : 0);
        }
        return sum;
    }

    double earnings(double hazard) {
        return weight == 0 ? 0 : StrictMath.exp(-hazard);
    }

    /** Covers that are neither open nor shut cost nothing yet. */
    private void branch(Menu menu, long open, long shut, int effort) {
        walk(menu, shut);
        if (nodes++ == 0) {
            hazardPrice = crossingSlope;
        }
        double paid = coverPrice(menu, open);
        double most = Math.max(vertexValue, crossingValue) - paid;
        if (!(most > best.value)) {
            return;
        }
        goBackTo(vertexSteps);
        long undecided = coversInUse(menu) & ~open;
        double vertex = vertexValue - paid - coverPrice(menu, undecided);
        if (vertex > best.value) {
            best.set(current, menu.slots, vertex);
        }
        if (undecided != 0 && most > best.value) {
            if (nodes < MAX_NODES) {
                long outermost = Long.lowestOneBit(undecided);
                branch(menu, open, shut | outermost, effort);
                branch(menu, open | outermost, shut, effort);
            } else {
                unsearched = Math.max(unsearched, most);
            }
        } else if (crossingValue - paid > best.value) {
            int slot = walked[2 * crossingSteps];
            goBackTo(crossingSteps);
            if (crossingTo == current[slot] - 1 && menu.mixes[crossingTo]) {
                best.set(current, menu.slots, crossingValue - paid);
                best.mix(slot, crossingTo, crossingShare);
            } else if (!floorFit.search(menu, open, shut, crossingSlope, crossingValue - paid, firstWithin, effort)) {
                unsearched = Math.max(unsearched, crossingValue - paid);
            }
        }
    }

    private long coversInUse(Menu menu) {
        long covers = 0;
        for (int i = 0; openPrice.length > 0 && i < menu.slots; i++) {
            covers |= menu.source[current[i]] == OptionTable.KEEP ? 0 : menu.covers[i];
        }
        return covers;
    }

    private void goBackTo(int step) {
        while (steps > step) {
            steps--;
            current[walked[2 * steps]] = walked[2 * steps + 1];
        }
    }

    private void walk(Menu menu, long shut) {
        vertexValue = UNREACHABLE;
        crossingValue = UNREACHABLE;
        crossingSlope = 0;
        steps = 0;
        vertexSteps = 0;
        visits += menu.first[menu.slots];
        double hazard = 0;
        double paid = 0;
        for (int i = 0; i < menu.slots; i++) {
            current[i] = cheapest(menu, i, shut);
            if (current[i] == NONE) {
                return;
            }
            hazard += menu.hazard[current[i]];
            paid += price[current[i]];
        }
        vertexValue = hazard <= cap ? earnings(hazard) - paid : UNREACHABLE;
        if (hazard <= cap && weight == 0) {
            return;
        }
        for (int i = 0; i < menu.slots; i++) {
            findNext(menu, i, shut);
        }
        for (int i = flattest(menu); i != NONE && (hazard > cap || slope[i] < weight); i = flattest(menu)) {
            double gain = menu.hazard[current[i]] - menu.hazard[next[i]];
            if (hazard > cap && hazard - gain <= cap) {
                crossingValue = atCap - paid - slope[i] * (hazard - cap);
                crossingSteps = steps;
                crossingSlope = slope[i];
                crossingShare = (hazard - cap) / gain;
                crossingTo = next[i];
                firstWithin = hazard - gain;
            }
            hazard -= gain;
            paid += price[next[i]] - price[current[i]];
            walked[2 * steps] = i;
            walked[2 * steps++ + 1] = current[i];
            current[i] = next[i];
            findNext(menu, i, shut);
            double value = hazard <= cap ? earnings(hazard) - paid : UNREACHABLE;
            if (value > vertexValue) {
                vertexValue = value;
                vertexSteps = steps;
            }
        }
        visits += menu.first[menu.slots] + steps * (12L + menu.slots / 2);
    }

    /** Within the cap, hazard is worth at least its price at the cap, so every cheaper step is taken at once. */
    private int cheapest(Menu menu, int i, long shut) {
        int found = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int option = menu.first[i], end = end(menu, i, shut); option < end; option++) {
            double total = price[option] + atCap * menu.hazard[option];
            if (total < least) {
                least = total;
                found = option;
            }
        }
        return found;
    }

    /** Behind a shut cover, a slot can only keep its part, which is then its first option. */
    static int end(Menu menu, int i, long shut) {
        int first = menu.first[i];
        return (menu.covers[i] & shut) == 0 || first == menu.first[i + 1]
                ? menu.first[i + 1]
                : menu.source[first] == OptionTable.KEEP ? first + 1 : first;
    }

    private void findNext(Menu menu, int i, long shut) {
        double hazard = menu.hazard[current[i]];
        double paid = price[current[i]];
        double least = Double.POSITIVE_INFINITY;
        for (int option = menu.first[i], end = end(menu, i, shut); option < end; option++) {
            double gain = hazard - menu.hazard[option];
            double extra = price[option] - paid;
            if (gain > 0 && extra < least * gain) {
                least = extra / gain;
                next[i] = option;
            }
        }
        slope[i] = least;
    }

    private int flattest(Menu menu) {
        int found = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < menu.slots; i++) {
            if (slope[i] < least) {
                least = slope[i];
                found = i;
            }
        }
        return found;
    }
}
