package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Cannibalization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one break's parts can come from: the stock, the shelves, and the systems that are last in line. */
final class Sources {
    private static final int NO_DONOR = -1;
    private static final Offer[] NONE = {};

    /** Of a long shelf, only so many parts are looked at, evenly spread over its ages. So many donors are, too. */
    private static final int LOOKS = 6;

    /**
     * A part that a slot could get.
     *
     * @param used null for a new part
     * @param donorSlot where a donor has it, or -1
     * @param donorRank the donor's place in the order
     */
    record Offer(@Nullable Part used, int donorSlot, int donorRank, double hazard, double cost) {
        boolean isDonated() {
            return donorSlot != NO_DONOR;
        }
    }

    /** The offers to one kind of slot, kept until its type has seen another count of changes. */
    private static final class Known {
        int stockChanges = -1;
        Offer[] stocked = NONE;
        int donorChanges = -1;
        List<Offer[]> byDonor = List.of();
    }

    private final Future future;
    private final Frame frame;
    private final Prices prices;
    private final boolean[] unlimited;
    private final int[] order;
    private final Known[] known;

    /** By type. The last is how far along the order there may still be a donor of it. */
    private final int[] stockChanges;

    private final int[] donorChanges;
    private final int[] lastDonor;

    Sources(Future future, Prices prices, boolean[] unlimited, int[] order) {
        this.future = future;
        this.prices = prices;
        this.unlimited = unlimited;
        this.order = order;
        frame = future.frame;
        known = new Known[frame.kinds.size()];
        Arrays.setAll(known, kind -> new Known());
        stockChanges = new int[unlimited.length];
        donorChanges = new int[unlimited.length];
        lastDonor = new int[unlimited.length];
        Arrays.fill(lastDonor, order.length - 1);
    }

    int donor(Offer offer) {
        return order[offer.donorRank()];
    }

    /** The new and used spares for a slot, in rising hazard and falling cost. */
    Offer[] stocked(int slot) {
        if (frame.locked[slot]) {
            return NONE;
        }
        Kind kind = frame.kind[slot];
        Known own = known[kind.index];
        if (own.stockChanges != stockChanges[kind.type]) {
            own.stockChanges = stockChanges[kind.type];
            own.stocked = Double.isFinite(kind.replacing.minutes()) ? inStock(kind) : NONE;
        }
        return own.stocked;
    }

    /** Likewise if one of them is better than this hazard, and else those of a donor after this place in the order. */
    Offer[] offers(int slot, double worse, int rank) {
        Offer[] stocked = stocked(slot);
        Kind kind = frame.kind[slot];
        if ((stocked.length > 0 && stocked[0].hazard() < worse)
                || frame.locked[slot]
                || !Double.isFinite(kind.cannibalizing.minutes())) {
            return stocked;
        }
        Known own = known[kind.index];
        if (own.donorChanges != donorChanges[kind.type]
                || frame.problem.cannibalization() == Cannibalization.AGE_REDUCTION) {
            own.donorChanges = donorChanges[kind.type];
            own.byDonor = donated(slot, rank);
        }
        for (Offer[] ofDonor : own.byDonor) {
            if (ofDonor[0].hazard() < worse && ofDonor[0].donorRank() > rank) {
                return ofDonor;
            }
        }
        return NONE;
    }

    private Offer[] inStock(Kind kind) {
        List<Offer> offers = new ArrayList<>(LOOKS + 1);
        if ((unlimited[kind.type] || future.spares[kind.type] > 0) && kind.isInDate(0)) {
            offers.add(new Offer(null, NO_DONOR, NO_DONOR, kind.hazard(0), prices.ofNew(kind)));
        }
        Shelf shelf = future.shelves[kind.type];
        for (int look = 0; look < Math.min(LOOKS, shelf.size()); look++) {
            Part part = shelf.get(shelf.size() <= LOOKS ? look : look * shelf.size() / LOOKS);
            offers.add(new Offer(part, NO_DONOR, NO_DONOR, kind.hazard(part.age()), prices.ofUsed(kind, part.age())));
        }
        return unbeaten(offers);
    }

    private List<Offer[]> donated(int slot, int rank) {
        Kind kind = frame.kind[slot];
        boolean reduces = frame.problem.cannibalization() == Cannibalization.AGE_REDUCTION;
        List<Offer[]> byDonor = new ArrayList<>();
        List<Offer> offers = new ArrayList<>();
        for (int at = lastDonor[kind.type]; at > rank && byDonor.size() < (reduces ? 1 : LOOKS); at--) {
            int donor = order[at];
            boolean gives = frame.systems.get(donor).donor();
            for (int from = frame.firstSlot[donor]; gives && from < frame.firstSlot[donor + 1]; from++) {
                if (frame.kind[from].type == kind.type
                        && !frame.locked[from]
                        && future.hazard(from) != Reliability.UNFIT) {
                    double age = reduces ? future.age[slot] * (1 - kind.spec.ageReduction()) : future.age[from];
                    Part part = new Part(age, future.failsAt[from] - future.age[from] + age, future.made[from]);
                    offers.add(new Offer(part, from, at, kind.hazard(age), prices.ofDonated(kind, age)));
                }
            }
            if (!offers.isEmpty()) {
                byDonor.add(unbeaten(offers));
                offers.clear();
            }
            lastDonor[kind.type] = byDonor.isEmpty() ? at - 1 : lastDonor[kind.type];
        }
        return byDonor;
    }

    /** Without those for which another is both safer and cheaper. */
    private static Offer[] unbeaten(List<Offer> offers) {
        offers.sort(Comparator.comparingDouble(Offer::hazard));
        Offer[] kept = new Offer[offers.size()];
        int size = 0;
        for (Offer offer : offers) {
            if (size == 0 || offer.cost() < kept[size - 1].cost()) {
                kept[size++] = offer;
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /** Of those that are better than a hazard, when a unit of hazard is worth so much. */
    static @Nullable Offer cheapest(Offer[] offers, double worse, double worthOfHazard) {
        Offer best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int n = 0; n < offers.length && offers[n].hazard() < worse; n++) {
            double total = worthOfHazard * offers[n].hazard() + offers[n].cost();
            if (total < least) {
                least = total;
                best = offers[n];
            }
        }
        return best;
    }

    /** Sets the part aside, so that no other slot is offered it. */
    void take(int slot, Offer offer) {
        int type = frame.kind[slot].type;
        if (offer.isDonated()) {
            future.works[offer.donorSlot()] = false;
            donorChanges[type]++;
        } else if (offer.used() == null) {
            stockChanges[type] += --future.spares[type] == 0 ? 1 : 0;
        } else {
            future.shelves[type].take(offer.used());
            stockChanges[type]++;
        }
    }

    void giveBack(int slot, Offer offer) {
        int type = frame.kind[slot].type;
        if (offer.isDonated()) {
            future.works[offer.donorSlot()] = true;
            lastDonor[type] = Math.max(lastDonor[type], offer.donorRank());
            donorChanges[type]++;
        } else if (offer.used() == null) {
            stockChanges[type] += future.spares[type]++ == 0 ? 1 : 0;
        } else {
            future.shelves[type].putBack(offer.used());
            stockChanges[type]++;
        }
    }
}
