package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import java.util.Arrays;

/**
 * The most that one flying system can earn at given prices: its reliability, if that counts, less the price of its
 * tasks and covers, with its hazard at most the cap.
 *
 * <p>A node walks the lower convex hull of (hazard, price), cheapest gain first. Reliability is convex in hazard, so
 * the maximum over the hull lies at a vertex or where the hull meets the cap. Branching decides covers and undoes mixes
 * of two kinds of option. A node that is not branched on still bounds all below it.
 */
final class Knapsack {
    static final double UNREACHABLE = Double.NEGATIVE_INFINITY;

    private static final int NOTHING = -1;
    private static final int MAX_NODES = 48;

    /** The best answer for each slot and system. One slot of a system may be a mix with a second option. */
    final int[] chosen;

    final int[] mixSlot;
    final int[] mixOption;
    final double[] mixShare;
    final long[] opened;
    /** By system: what one unit of hazard less is worth to it. */
    final double[] hazardPrice;
    /** Slots visited, as the measure of work. */
    long visits;

    private final Instance instance;
    private final Options options;
    private final double[] price;
    private final int[] allowed;
    private final int[] kinds;
    private final int[] current;
    private final int[] next;
    private final double[] slope;
    private final int[] walkedSlot;
    private final int[] walkedFrom;

    private double[] prices = {};
    private double[] jobPrices = {};
    private double cap;
    private double weight;
    private double costWeight;
    private double leastHazardPrice;
    private boolean splitsMixes;

    private int system;
    private int firstSlot;
    private int slots;
    private int firstOption;
    private int nodes;
    private double best;
    private int mixed;
    private int mixedWith;
    private double mixedShare;
    private double walkPrice;

    Knapsack(Instance instance, Options options) {
        this.instance = instance;
        this.options = options;
        Fleet fleet = instance.fleet;
        int mostSlots = 0;
        int mostOptions = 0;
        for (int s = 0; s < fleet.systems; s++) {
            mostSlots = Math.max(mostSlots, fleet.firstSlot[s + 1] - fleet.firstSlot[s]);
            mostOptions =
                    Math.max(mostOptions, options.first[fleet.firstSlot[s + 1]] - options.first[fleet.firstSlot[s]]);
        }
        chosen = new int[fleet.slots];
        mixSlot = new int[fleet.systems];
        mixOption = new int[fleet.systems];
        mixShare = new double[fleet.systems];
        opened = new long[fleet.systems];
        hazardPrice = new double[fleet.systems];
        price = new double[mostOptions];
        allowed = new int[mostSlots];
        kinds = new int[mostSlots];
        current = new int[mostSlots];
        next = new int[mostSlots];
        slope = new double[mostSlots];
        walkedSlot = new int[mostOptions];
        walkedFrom = new int[mostOptions];
    }

    /** Sets what the following calls of {@link #solve} answer. */
    void ask(Question question, double[] variablePrices, double[] pricesOfJobs, boolean thorough) {
        prices = variablePrices;
        jobPrices = pricesOfJobs;
        cap = question.cap();
        weight = question.asksCount() ? 0 : 1;
        costWeight = question.withCosts() ? 1 : 0;
        leastHazardPrice = weight * StrictMath.exp(-cap);
        splitsMixes = thorough;
    }

    double solve(int flyingSystem) {
        if (!instance.canBeClosed(flyingSystem)) {
            return UNREACHABLE;
        }
        system = flyingSystem;
        firstSlot = instance.fleet.firstSlot[system];
        slots = instance.fleet.firstSlot[system + 1] - firstSlot;
        firstOption = options.first[firstSlot];
        for (int option = firstOption; option < options.first[firstSlot + slots]; option++) {
            price[option - firstOption] = options.kind[option] == Options.KEEP
                    ? 0
                    : jobPrices[options.job[option]]
                            + prices[options.variable[option]]
                            + costWeight * options.cost[option];
        }
        Arrays.fill(allowed, 0, slots, Options.ANY);
        best = UNREACHABLE;
        nodes = 0;
        branch(instance.untouched(system).covers, 0);
        return best - costWeight * instance.costs.ofFlying[system];
    }

    /** Covers that are neither open nor shut cost nothing yet. */
    private void branch(long open, long shut) {
        double value = walk(shut);
        if (nodes++ == 0) {
            hazardPrice[system] = walkPrice;
        }
        value -= open == 0 ? 0 : instance.coverPrice(system, open, prices);
        if (value <= best) {
            return;
        }
        long undecided = instance.shop.covers.isEmpty() ? 0 : coversInUse() & ~open;
        if (nodes < MAX_NODES && undecided != 0) {
            long outermost = Long.lowestOneBit(undecided);
            branch(open | outermost, shut);
            branch(open, shut | outermost);
        } else if (nodes < MAX_NODES
                && splitsMixes
                && mixed != NOTHING
                && options.kind[current[mixed]] != options.kind[mixedWith]) {
            int slot = mixed;
            int before = allowed[slot];
            int kind = options.kind[current[slot]];
            allowed[slot] = before & ~kind;
            branch(open, shut);
            allowed[slot] = kind;
            branch(open, shut);
            allowed[slot] = before;
        } else {
            best = value;
            System.arraycopy(current, 0, chosen, firstSlot, slots);
            mixSlot[system] = mixed == NOTHING ? NOTHING : firstSlot + mixed;
            mixOption[system] = mixedWith;
            mixShare[system] = mixed == NOTHING ? 0 : mixedShare;
            opened[system] = open;
        }
    }

    private long coversInUse() {
        long covers = 0;
        for (int i = 0; i < slots; i++) {
            if (options.kind[current[i]] != Options.KEEP || i == mixed) {
                covers |= instance.covers(firstSlot + i);
            }
        }
        return covers;
    }

    /** The maximum over the hull. Leaves its options in {@code current} and {@code mixed}. */
    private double walk(long shut) {
        visits += slots;
        double hazard = 0;
        double paid = 0;
        for (int i = 0; i < slots; i++) {
            kinds[i] =
                    shut != 0 && (instance.covers(firstSlot + i) & shut) != 0 ? allowed[i] & Options.KEEP : allowed[i];
            current[i] = cheapest(i);
            if (current[i] == NOTHING) {
                return UNREACHABLE;
            }
            hazard += options.hazard[current[i]];
            paid += price[current[i] - firstOption];
        }
        mixed = NOTHING;
        walkPrice = 0;
        double top = hazard <= cap ? earnings(hazard) - paid : UNREACHABLE;
        if (hazard <= cap && weight == 0) {
            return top;
        }
        for (int i = 0; i < slots; i++) {
            findNext(i);
        }
        int steps = 0;
        int topSteps = 0;
        for (int i = flattest(); i != NOTHING && (hazard > cap || slope[i] < weight); i = flattest()) {
            double gain = options.hazard[current[i]] - options.hazard[next[i]];
            if (hazard > cap && hazard - gain <= cap) {
                top = leastHazardPrice - paid - slope[i] * (hazard - cap);
                topSteps = steps;
                mixed = i;
                mixedWith = next[i];
                mixedShare = (hazard - cap) / gain;
                walkPrice = slope[i];
            }
            hazard -= gain;
            paid += price[next[i] - firstOption] - price[current[i] - firstOption];
            walkedSlot[steps] = i;
            walkedFrom[steps++] = current[i];
            current[i] = next[i];
            findNext(i);
            double value = hazard <= cap ? earnings(hazard) - paid : UNREACHABLE;
            if (value > top) {
                top = value;
                topSteps = steps;
                mixed = NOTHING;
            }
        }
        visits += (long) steps * (2 + slots / 8);
        while (steps > topSteps) {
            steps--;
            current[walkedSlot[steps]] = walkedFrom[steps];
        }
        return top;
    }

    private double earnings(double hazard) {
        return weight == 0 ? 0 : StrictMath.exp(-hazard);
    }

    /** Within the cap, hazard is worth at least its price at the cap, so every cheaper step is taken at once. */
    private int cheapest(int i) {
        int found = NOTHING;
        double least = Double.POSITIVE_INFINITY;
        for (int option = options.first[firstSlot + i]; option < options.first[firstSlot + i + 1]; option++) {
            double total = price[option - firstOption] + leastHazardPrice * options.hazard[option];
            if (total < least && (options.kind[option] & kinds[i]) != 0) {
                least = total;
                found = option;
            }
        }
        return found;
    }

    private void findNext(int i) {
        double hazard = options.hazard[current[i]];
        double paid = price[current[i] - firstOption];
        double least = Double.POSITIVE_INFINITY;
        for (int option = options.first[firstSlot + i]; option < options.first[firstSlot + i + 1]; option++) {
            double gain = hazard - options.hazard[option];
            double extra = price[option - firstOption] - paid;
            if (gain > 0 && extra < least * gain && (options.kind[option] & kinds[i]) != 0) {
                least = extra / gain;
                next[i] = option;
            }
        }
        slope[i] = least;
    }

    private int flattest() {
        int found = NOTHING;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < slots; i++) {
            if (slope[i] < least) {
                least = slope[i];
                found = i;
            }
        }
        return found;
    }
}
