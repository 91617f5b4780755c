package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.OptionTable;
import java.util.Arrays;

/**
 * The best real choice for a system whose hull meets the cap halfway through a task. At the hull's slope there, each
 * other option of a slot loses a known amount against the hull, so only a few can be part of a better choice. They are
 * tried in balance: one that lowers the hazard while it is above the cap, and one that raises it while it is not.
 */
final class FloorFit {
    private static final double ROUNDING = 1e-11;

    private final FlightPricing pricing;
    private final Choice best;
    private final int[] current;
    private final int[] base;
    private final Changes lowering = new Changes();
    private final Changes raising = new Changes();

    /** The slots that stand at a knot or have been changed: those that might mix. */
    private final int[] mixers;

    private int mixerCount;
    private double slope;
    private double hullValue;
    private double slackLoss;
    private int triesLeft;

    /** Other options for slots, in order of what they lose for each unit of hazard that they move. */
    private static final class Changes {
        int[] slot = new int[32];
        int[] option = new int[32];
        double[] loss = new double[32];
        double[] rate = new double[32];
        int size;

        void insert(int newSlot, int newOption, double newLoss, double newRate) {
            if (size == slot.length) {
                slot = Arrays.copyOf(slot, 2 * size);
                option = Arrays.copyOf(option, 2 * size);
                loss = Arrays.copyOf(loss, 2 * size);
                rate = Arrays.copyOf(rate, 2 * size);
            }
            int at = size++;
            for (; at > 0 && rate[at - 1] > newRate; at--) {
                slot[at] = slot[at - 1];
                option[at] = option[at - 1];
                loss[at] = loss[at - 1];
                rate[at] = rate[at - 1];
            }
            slot[at] = newSlot;
            option[at] = newOption;
            loss[at] = newLoss;
            rate[at] = newRate;
        }
    }

    FloorFit(FlightPricing pricing, int mostSlots) {
        this.pricing = pricing;
        best = pricing.best;
        current = pricing.current;
        base = new int[mostSlots];
        mixers = new int[2 * mostSlots];
    }

    /**
     * Starts from the pricing's current options, the last vertex above the cap, whose covers are all open.
     *
     * @param value what the hull earns at the cap
     * @param firstWithin the hazard of the first vertex within the cap; below it, no choice beats the best vertex
     * @return whether no choice is left that could beat the best
     */
    boolean search(Menu menu, long open, long shut, double hullSlope, double value, double firstWithin, int tries) {
        if (tries == 0) {
            return false;
        }
        slope = hullSlope;
        hullValue = value;
        triesLeft = tries;
        // Reliability lies below its chord, so hazard that is left unused loses at least this much for each unit.
        double room = pricing.cap - firstWithin;
        slackLoss = room > ROUNDING ? Math.max(0, slope - (pricing.earnings(firstWithin) - pricing.atCap) / room) : 0;
        lowering.size = 0;
        raising.size = 0;
        mixerCount = 0;
        double hazard = 0;
        double paid = pricing.coverPrice(menu, open);
        for (int i = 0; i < menu.slots; i++) {
            base[i] = current[i];
            hazard += menu.hazard[base[i]];
            paid += pricing.price[base[i]];
            if (menu.source[base[i]] >= 0) {
                mixers[mixerCount++] = i;
            }
            listChanges(menu, i, FlightPricing.end(menu, i, shut));
        }
        extend(menu, 0, 0, hazard, paid, 0, open);
        pricing.visits += menu.first[menu.slots] + (tries - Math.max(0, triesLeft)) * (6L + mixerCount);
        return triesLeft >= 0;
    }

    private void listChanges(Menu menu, int i, int end) {
        double hazard = menu.hazard[base[i]];
        for (int option = menu.first[i]; option < end; option++) {
            double loss = loss(menu, i, option);
            if (option == base[i] || !mayWin(loss)) {
                continue;
            }
            // A knot stands for its mixes too, which reach as far as its neighbours.
            int lowest = option > 0 && menu.mixes[option - 1] ? option - 1 : option;
            int highest = menu.mixes[option] ? option + 1 : option;
            if (menu.hazard[lowest] < hazard) {
                lowering.insert(i, option, loss, rate(menu, i, option, lowest));
            }
            if (menu.hazard[highest] > hazard) {
                raising.insert(i, option, loss, rate(menu, i, option, highest));
            }
        }
    }

    private double loss(Menu menu, int i, int option) {
        return Math.max(
                0,
                pricing.price[option] - pricing.price[base[i]] + slope * (menu.hazard[option] - menu.hazard[base[i]]));
    }

    /** The least loss for each unit of hazard, of the option and of its mixes with the farthest one. */
    private double rate(Menu menu, int i, int option, int farthest) {
        double own = menu.hazard[option] - menu.hazard[base[i]];
        double far = menu.hazard[farthest] - menu.hazard[base[i]];
        double ofFarthest = loss(menu, i, farthest) / Math.abs(far);
        return Math.min(ofFarthest, loss(menu, i, option) / Math.abs(own * far > 0 ? own : far));
    }

    private boolean mayWin(double loss) {
        return hullValue - loss > best.value + ROUNDING;
    }

    private void extend(
            Menu menu, int nextLowering, int nextRaising, double hazard, double paid, double loss, long open) {
        boolean above = hazard > pricing.cap;
        if (!above && mayWin(loss + slackLoss * (pricing.cap - hazard))) {
            double value = pricing.earnings(hazard) - paid;
            if (value > best.value) {
                best.set(current, menu.slots, value);
            }
        }
        // The way to the cap loses no less than at the best rate that is left.
        double rate = Math.min(mixToTheCap(menu, hazard, paid), above ? Double.POSITIVE_INFINITY : slackLoss);
        double distance = Math.abs(hazard - pricing.cap);
        Changes changes = above ? lowering : raising;
        for (int at = above ? nextLowering : nextRaising; at < changes.size; at++) {
            if (!mayWin(loss + distance * Math.min(rate, changes.rate[at]))) {
                return;
            }
            int i = changes.slot[at];
            int option = changes.option[at];
            if (current[i] != base[i] || !mayWin(loss + changes.loss[at]) || waitsForItsTwin(menu, i)) {
                continue;
            }
            if (--triesLeft < 0) {
                return;
            }
            long opened = menu.source[option] == OptionTable.KEEP ? 0 : menu.covers[i] & ~open;
            double coverPrice = opened == 0 ? 0 : pricing.coverPrice(menu, opened);
            if (mayWin(loss + changes.loss[at] + coverPrice)) {
                current[i] = option;
                mixers[mixerCount++] = i;
                extend(
                        menu,
                        above ? at + 1 : nextLowering,
                        above ? nextRaising : at + 1,
                        hazard + menu.hazard[option] - menu.hazard[base[i]],
                        paid + pricing.price[option] - pricing.price[base[i]] + coverPrice,
                        loss + changes.loss[at] + coverPrice,
                        open | opened);
                mixerCount--;
                current[i] = base[i];
            }
        }
    }

    /** Of like slots that stand at the same option, the first is changed first. */
    private boolean waitsForItsTwin(Menu menu, int i) {
        return menu.twin[i]
                && current[i - 1] == base[i - 1]
                && base[i - 1] - menu.first[i - 1] == base[i] - menu.first[i];
    }

    /**
     * Tries each slot at a knot with a part between that and the next, of just the hazard that meets the cap.
     *
     * @return the least that such a mix loses for each unit of hazard
     */
    private double mixToTheCap(Menu menu, double hazard, double paid) {
        double least = Double.POSITIVE_INFINITY;
        for (int m = 0; m < mixerCount; m++) {
            int i = mixers[m];
            int option = current[i];
            int other = hazard > pricing.cap ? option - 1 : option + 1;
            if (other >= 0 && menu.mixes[Math.min(option, other)]) {
                double more = menu.hazard[other] - menu.hazard[option];
                double extra = pricing.price[other] - pricing.price[option];
                double share = (pricing.cap - hazard) / more;
                if (share > 0 && share <= 1 && pricing.atCap - paid - share * extra > best.value) {
                    best.set(current, menu.slots, pricing.atCap - paid - share * extra);
                    best.mix(i, other, share);
                }
                least = Math.min(least, Math.max(0, (extra + slope * more) / Math.abs(more)));
            }
        }
        return least;
    }
}
