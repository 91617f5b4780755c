package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Cannibalization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one break's parts can come from: the stock, the shelves, and the systems that are last in line. */
final class Sources {
    private static final int NO_DONOR = -1;

    /** Of a long shelf, only so many parts are looked at, evenly spread over its ages. */
    private static final int LOOKS = 6;

    /**
     * A part that a slot could get.
     *
     * @param used null for a new part
     * @param donorSlot where a donor has it, or -1
     */
    record Offer(int slot, @Nullable Part used, int donorSlot, int donor, double hazard, double cost) {
        boolean isDonated() {
            return donorSlot != NO_DONOR;
        }
    }

    private final Future future;
    private final Frame frame;
    private final Prices prices;
    private final boolean[] unlimited;
    private final int[] order;
    private final boolean[] ready;

    /** By type: how far along the order there may still be a donor of it. */
    private final int[] lastDonor;

    Sources(Future future, Prices prices, boolean[] unlimited, int[] order, boolean[] ready) {
        this.future = future;
        this.prices = prices;
        this.unlimited = unlimited;
        this.order = order;
        this.ready = ready;
        frame = future.frame;
        lastDonor = new int[unlimited.length];
        Arrays.fill(lastDonor, order.length - 1);
    }

    /** The parts for a slot that are better than this hazard. Donors are the systems after this place in the order. */
    List<Offer> offers(int slot, double worse, int rank) {
        Kind kind = frame.kind[slot];
        List<Offer> offers = new ArrayList<>(LOOKS + 2);
        if (frame.component[slot].locked()) {
            return offers;
        }
        if (Double.isFinite(kind.replacing.minutes())) {
            if ((unlimited[kind.type] || future.spares[kind.type] > 0) && kind.isInDate(0)) {
                offers.add(new Offer(slot, null, NO_DONOR, NO_DONOR, kind.hazard(0), prices.ofNew(kind)));
            }
            List<Part> shelf = future.shelves.get(kind.type);
            for (int look = 0; look < Math.min(LOOKS, shelf.size()); look++) {
                Part part = shelf.get(shelf.size() <= LOOKS ? look : look * shelf.size() / LOOKS);
                offers.add(new Offer(
                        slot, part, NO_DONOR, NO_DONOR, kind.hazard(part.age()), prices.ofUsed(kind, part.age())));
            }
        }
        offers.removeIf(offer -> offer.hazard() >= worse);
        if (offers.isEmpty() && Double.isFinite(kind.cannibalizing.minutes())) {
            addDonated(offers, slot, worse, rank);
        }
        return offers;
    }

    private void addDonated(List<Offer> offers, int slot, double worse, int rank) {
        Kind kind = frame.kind[slot];
        boolean anyLeft = false;
        for (int at = lastDonor[kind.type], tried = 0; at > rank && offers.isEmpty() && tried < LOOKS; at--) {
            int donor = order[at];
            boolean gives = frame.systems.get(donor).donor() && !ready[donor];
            for (int from = frame.firstSlot[donor]; gives && from < frame.firstSlot[donor + 1]; from++) {
                if (frame.kind[from].type == kind.type
                        && !frame.component[from].locked()
                        && future.hazard(from) != Reliability.UNFIT) {
                    anyLeft = true;
                    double age = frame.problem.cannibalization() == Cannibalization.AGE_REDUCTION
                            ? future.age[slot] * (1 - kind.spec.ageReduction())
                            : future.age[from];
                    Part part = new Part(age, future.failsAt[from] - future.age[from] + age, future.made[from]);
                    if (kind.hazard(age) < worse) {
                        offers.add(new Offer(slot, part, from, donor, kind.hazard(age), prices.ofDonated(kind, age)));
                    }
                }
            }
            tried += anyLeft ? 1 : 0;
            lastDonor[kind.type] = anyLeft ? lastDonor[kind.type] : at - 1;
        }
    }

    /** Sets the part aside, so that no other slot is offered it. */
    void take(Offer offer) {
        int type = frame.kind[offer.slot()].type;
        if (offer.isDonated()) {
            future.works[offer.donorSlot()] = false;
        } else if (offer.used() == null) {
            future.spares[type]--;
        } else {
            future.shelves.get(type).remove(offer.used());
        }
    }

    void giveBack(Offer offer) {
        int type = frame.kind[offer.slot()].type;
        if (offer.isDonated()) {
            future.works[offer.donorSlot()] = true;
            lastDonor[type] = order.length - 1;
        } else if (offer.used() == null) {
            future.spares[type]++;
        } else {
            future.shelve(type, offer.used());
        }
    }
}
