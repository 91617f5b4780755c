package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds and sets aside the cheapest parts that bring one system to the floor. It is used for one system after another. */
final class Needed {
    /** Keeps the choice among parts that cost nothing on the one that gains most. */
    private static final double LEAST_COST = 1e-6;

    private final Future future;
    private final Frame frame;
    private final Prices prices;
    private final Sources sources;
    private final double[] hazard;

    /** By slot, from the system's first. */
    private final Sources.@Nullable Offer[] taken;

    private int first;
    private int end;
    private boolean tried;

    /** Of the parts that the system would have, and of the tasks that they would take without their covers. */
    private double total;

    private double minutes;

    /** @param hazard by slot, of the part that is in it */
    Needed(Future future, Prices prices, Sources sources, double[] hazard) {
        this.future = future;
        this.prices = prices;
        this.sources = sources;
        this.hazard = hazard;
        frame = future.frame;
        taken = new Sources.Offer[frame.mostSlots];
    }

    /**
     * Whether that is possible within these minutes. Either way, what was set aside stays so until it is given back.
     *
     * @param rank the system's place in the order; those after it may be donors
     */
    boolean find(int system, int rank, double mostMinutes) {
        first = frame.firstSlot[system];
        end = frame.firstSlot[system + 1];
        Arrays.fill(taken, 0, end - first, null);
        total = 0;
        minutes = 0;
        tried = mayBeFilled(rank, mostMinutes);
        if (!tried) {
            return false;
        }
        for (int slot = first; slot < end; slot++) {
            if (hazard[slot] != Reliability.UNFIT) {
                total += hazard[slot];
            } else if (!fill(slot, rank)) {
                return false;
            }
        }
        boolean stepped = true;
        while (stepped && total > frame.cap && minutes + frame.shortestJob <= mostMinutes) {
            stepped = step(rank);
        }
        return total <= frame.cap;
    }

    /** A quick look, which spares most hopeless systems the rest. */
    private boolean mayBeFilled(int rank, double mostMinutes) {
        double least = 0;
        for (int slot = first; slot < end; slot++) {
            if (hazard[slot] == Reliability.UNFIT) {
                Kind kind = frame.kind[slot];
                least += Math.min(kind.replacing.minutes(), kind.cannibalizing.minutes());
                if (least > mostMinutes || sources.offers(slot, frame.cap, rank).length == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** False if the last system was given up at a glance. */
    boolean wasTried() {
        return tried;
    }

    double hazard() {
        return total;
    }

    void forEach(ObjIntConsumer<Sources.Offer> action) {
        for (int slot = first; slot < end; slot++) {
            Sources.Offer offer = taken[slot - first];
            if (offer != null) {
                action.accept(offer, slot);
            }
        }
    }

    private boolean fill(int slot, int rank) {
        Sources.Offer best = Sources.cheapest(sources.offers(slot, frame.cap, rank), frame.cap, 1);
        if (best != null) {
            take(slot, best, 0);
        }
        return best != null;
    }

    /** Takes the change that costs least for what it takes off the excess hazard, if there is any. */
    private boolean step(int rank) {
        double excess = total - frame.cap;
        Sources.Offer best = null;
        int bestSlot = -1;
        double lowest = Double.POSITIVE_INFINITY;
        for (int slot = first; slot < end; slot++) {
            double now = hazardOf(slot);
            double worse = now * (1 - LEAST_COST);
            Sources.Offer[] offers = sources.offers(slot, worse, rank);
            if (offers.length == 0 || offers[0].hazard() >= worse) {
                continue;
            }
            Sources.Offer had = taken[slot - first];
            double paid = had == null ? -prices.ofRemoving(frame.kind[slot], future.age[slot]) : had.cost();
            for (int n = 0; n < offers.length && offers[n].hazard() < worse; n++) {
                double gain = now - offers[n].hazard();
                double rate = Math.max(LEAST_COST, offers[n].cost() - paid - gain) / Math.min(gain, excess);
                if (rate < lowest) {
                    lowest = rate;
                    best = offers[n];
                    bestSlot = slot;
                }
            }
        }
        if (best != null) {
            take(bestSlot, best, hazardOf(bestSlot));
        }
        return best != null;
    }

    private double hazardOf(int slot) {
        Sources.Offer offer = taken[slot - first];
        return offer == null ? hazard[slot] : offer.hazard();
    }

    private void take(int slot, Sources.Offer offer, double replacedHazard) {
        Sources.Offer before = taken[slot - first];
        sources.take(slot, offer);
        if (before != null) {
            sources.giveBack(slot, before);
            minutes -= frame.kind[slot].job(before).minutes();
        }
        taken[slot - first] = offer;
        total += offer.hazard() - replacedHazard;
        minutes += frame.kind[slot].job(offer).minutes();
    }
}
