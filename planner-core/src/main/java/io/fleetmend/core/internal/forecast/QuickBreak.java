package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans one break and does its work. It readies the easiest systems first, each by the cheapest parts that reach the
 * floor; then inspects early where later breaks would be swamped; then makes the changes that pay, the best first.
 */
final class QuickBreak {
    /** Keeps the choice among parts that cost nothing on the one that gains most. */
    private static final double LEAST_COST = 1e-6;

    private static final int MOST_MISSIONS_EARLY = 60;

    final boolean[] ready;

    /** By type. */
    final int[] newParts;

    int inspections;

    private final Future future;
    private final Frame frame;
    private final Prices prices;
    private final Shift shift;
    private final Sources sources;

    /** By slot, and by system. */
    private final double[] hazard;

    private final double[] systemHazard;
    private final boolean[] robbed;

    /** @param hazard room for a figure for each slot */
    QuickBreak(Future future, Prices prices, boolean[] unlimited, double[] hazard) {
        this.future = future;
        this.prices = prices;
        this.hazard = hazard;
        frame = future.frame;
        shift = new Shift(frame);
        ready = new boolean[frame.systems.size()];
        robbed = new boolean[ready.length];
        systemHazard = new double[ready.length];
        newParts = new int[frame.types.size()];
        future.clearShelves();
        int[] order = easiestFirst();
        sources = new Sources(future, prices, unlimited, order, ready);
        for (int rank = 0; rank < order.length; rank++) {
            int system = order[rank];
            ready[system] = !robbed[system] && frame.systems.get(system).hold() == null && makeReady(system, rank);
        }
        if (!frame.inspecting.isEmpty() && (frame.problem.outlook() != null || frame.problem.costs() == null)) {
            inspectEarly();
        }
        changeWhatPays();
    }

    int readyCount() {
        return (int)
                IntStream.range(0, ready.length).filter(system -> ready[system]).count();
    }

    double survivors() {
        return IntStream.range(0, ready.length)
                .filter(system -> ready[system])
                .mapToDouble(system -> Math.exp(-systemHazard[system]))
                .sum();
    }

    double labourHours() {
        return Math.round(shift.minutesWorked()) / 60.0;
    }

    private int[] easiestFirst() {
        long[] keys = new long[ready.length];
        for (int system = 0; system < ready.length; system++) {
            double minutes = 0;
            for (int slot = frame.firstSlot[system]; slot < frame.firstSlot[system + 1]; slot++) {
                hazard[slot] = future.hazard(slot);
                systemHazard[system] += hazard[slot];
                minutes += hazard[slot] == Reliability.UNFIT ? frame.kind[slot].replacing.minutes() : hazard[slot];
            }
            for (String inspection : due(system)) {
                minutes += job(inspection).minutes();
            }
            FleetSystem own = frame.systems.get(system);
            long group = own.hold() != null ? 2 : own.priority() ? 0 : 1;
            keys[system] = group << 60 | (long) Float.floatToIntBits((float) minutes) << 24 | system;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) (key & 0xFF_FFFF)).toArray();
    }

    /** Without those that another of them includes. */
    private List<String> due(int system) {
        List<String> due = List.of();
        for (InspectionClock clock : future.clocks[system]) {
            if (frame.model.inspections().missionsLeft(clock) == 0) {
                due = due.isEmpty() ? new ArrayList<>() : due;
                due.add(clock.id());
            }
        }
        List<String> all = due;
        return all.size() < 2
                ? all
                : all.stream()
                        .filter(id -> all.stream()
                                .noneMatch(other -> !other.equals(id)
                                        && Objects.requireNonNull(frame.covers.get(other))
                                                .contains(id)))
                        .toList();
    }

    private Job job(String inspection) {
        return Objects.requireNonNull(frame.inspecting.get(inspection));
    }

    private boolean makeReady(int system, int rank) {
        List<String> due = due(system);
        if (due.isEmpty() && systemHazard[system] <= frame.cap) {
            return true;
        }
        Map<Integer, Sources.Offer> taken = new TreeMap<>();
        boolean reached = reachTheFloor(system, rank, taken);
        due.forEach(inspection -> shift.book(job(inspection), system));
        taken.values().forEach(offer -> book(offer, system));
        if (!reached || !shift.keepIfItFits()) {
            shift.undo();
            taken.values().forEach(sources::giveBack);
            return false;
        }
        taken.values().forEach(this::fit);
        due.forEach(inspection -> inspect(system, inspection));
        systemHazard[system] = sum(system, Map.of());
        return true;
    }

    private boolean reachTheFloor(int system, int rank, Map<Integer, Sources.Offer> taken) {
        for (int slot = frame.firstSlot[system]; slot < frame.firstSlot[system + 1]; slot++) {
            if (hazard[slot] == Reliability.UNFIT) {
                Sources.Offer best = cheapest(sources.offers(slot, frame.cap, rank), 1);
                if (best == null) {
                    return false;
                }
                sources.take(best);
                taken.put(slot, best);
            }
        }
        for (double excess = sum(system, taken) - frame.cap; excess > 0; excess = sum(system, taken) - frame.cap) {
            Sources.Offer best = bestStep(system, rank, taken, excess);
            if (best == null) {
                return false;
            }
            sources.take(best);
            Sources.Offer before = taken.put(best.slot(), best);
            if (before != null) {
                sources.giveBack(before);
            }
        }
        return true;
    }

    /** The change that costs least for what it takes off the excess hazard. */
    private Sources.@Nullable Offer bestStep(int system, int rank, Map<Integer, Sources.Offer> taken, double excess) {
        Sources.Offer best = null;
        double lowest = Double.POSITIVE_INFINITY;
        for (int slot = frame.firstSlot[system]; slot < frame.firstSlot[system + 1]; slot++) {
            Sources.Offer had = taken.get(slot);
            double now = had == null ? hazard[slot] : had.hazard();
            double paid = had == null ? -prices.ofRemoving(frame.kind[slot], future.age[slot]) : had.cost();
            for (Sources.Offer offer : sources.offers(slot, now * (1 - LEAST_COST), rank)) {
                double gain = now - offer.hazard();
                double rate = Math.max(LEAST_COST, offer.cost() - paid - gain) / Math.min(gain, excess);
                if (rate < lowest) {
                    lowest = rate;
                    best = offer;
                }
            }
        }
        return best;
    }

    private double sum(int system, Map<Integer, Sources.Offer> taken) {
        double sum = 0;
        for (int slot = frame.firstSlot[system]; slot < frame.firstSlot[system + 1]; slot++) {
            Sources.Offer offer = taken.isEmpty() ? null : taken.get(slot);
            sum += offer == null ? hazard[slot] : offer.hazard();
        }
        return sum;
    }

    private static Sources.@Nullable Offer cheapest(List<Sources.Offer> offers, double worthOfHazard) {
        return offers.stream()
                .min(Comparator.comparingDouble(offer -> worthOfHazard * offer.hazard() + offer.cost()))
                .orElse(null);
    }

    private void book(Sources.Offer offer, int system) {
        Kind kind = frame.kind[offer.slot()];
        shift.book(offer.isDonated() ? kind.cannibalizing : kind.replacing, system);
        if (offer.isDonated()) {
            shift.uncover(kind.cannibalizing, offer.donor(), false);
        }
    }

    private void fit(Sources.Offer offer) {
        Kind kind = frame.kind[offer.slot()];
        future.fit(offer.slot(), offer.used() == null ? future.newPart(kind) : offer.used());
        hazard[offer.slot()] = offer.hazard();
        newParts[kind.type] += offer.used() == null ? 1 : 0;
        if (offer.isDonated()) {
            robbed[offer.donor()] = true;
        }
    }

    private void inspect(int system, String inspection) {
        future.inspect(system, inspection);
        inspections++;
    }

    /** Does today, the soonest due first, as much as the breaks before each is due would not hold. */
    private void inspectEarly() {
        record Coming(int system, int clock, int missionsLeft) {}
        List<Coming> coming = new ArrayList<>();
        int ahead = Math.min(MOST_MISSIONS_EARLY, frame.question.missions() - future.missions);
        double[] load = new double[ahead];
        for (int system = 0; system < ready.length; system++) {
            for (int i = 0; ready[system] && i < future.clocks[system].length; i++) {
                InspectionClock clock = future.clocks[system][i];
                double left = frame.model.inspections().missionsLeft(clock);
                if (left > 0 && left < ahead && Double.isFinite(job(clock.id()).minutes())) {
                    coming.add(new Coming(system, i, (int) left));
                    load[(int) left] += job(clock.id()).minutes();
                }
            }
        }
        double room = frame.minutes[0] - shift.minutesWorked();
        double backlog = 0;
        for (int missions = ahead - 1; missions > 0; missions--) {
            backlog = Math.max(0, backlog + load[missions] - room);
        }
        if (backlog > 0) {
            coming.sort(Comparator.comparingInt(Coming::missionsLeft));
        }
        for (int n = 0; n < coming.size() && backlog > 0; n++) {
            int system = coming.get(n).system();
            InspectionClock clock = future.clocks[system][coming.get(n).clock()];
            if (!clock.equals(InspectionClock.of(clock.id()))) {
                shift.book(job(clock.id()), system);
                if (shift.keepIfItFits()) {
                    inspect(system, clock.id());
                    backlog -= job(clock.id()).minutes();
                }
            }
        }
    }

    private void changeWhatPays() {
        record Wish(int system, int slot, double rate) {}
        List<Wish> wishes = new ArrayList<>();
        for (int system = 0; system < ready.length; system++) {
            for (int slot = frame.firstSlot[system]; ready[system] && slot < frame.firstSlot[system + 1]; slot++) {
                Sources.Offer offer =
                        prices.mayPayToChange(frame.kind[slot], hazard[slot]) ? paying(system, slot) : null;
                if (offer != null) {
                    wishes.add(new Wish(system, slot, gain(system, offer) / frame.kind[slot].replacing.minutes()));
                }
            }
        }
        wishes.sort(Comparator.comparingDouble(wish -> -wish.rate()));
        for (Wish wish : wishes) {
            Sources.Offer offer = paying(wish.system(), wish.slot());
            if (offer != null) {
                book(offer, wish.system());
                if (shift.keepIfItFits()) {
                    systemHazard[wish.system()] += offer.hazard() - hazard[wish.slot()];
                    sources.take(offer);
                    fit(offer);
                }
            }
        }
    }

    private Sources.@Nullable Offer paying(int system, int slot) {
        Sources.Offer best =
                cheapest(sources.offers(slot, hazard[slot], ready.length), Math.exp(-systemHazard[system]));
        return best != null && gain(system, best) > 0 ? best : null;
    }

    private double gain(int system, Sources.Offer offer) {
        int slot = offer.slot();
        return Math.exp(-systemHazard[system]) * Math.expm1(hazard[slot] - offer.hazard())
                - offer.cost()
                - prices.ofRemoving(frame.kind[slot], future.age[slot]);
    }
}
