package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans one break and does its work. It readies the easiest systems first, each by the cheapest parts that reach the
 * floor; then inspects early where later breaks would be swamped; then makes the changes that pay, the best first.
 */
final class QuickBreak {
    /** When so many systems in a row cannot be readied, no parts are sought for the harder ones after them. */
    private static final int FAILURES_IN_A_ROW = 50;

    /** Below this, three terms of the exponential's series are right to one part in 100,000, and much quicker. */
    private static final double SMALL_HAZARD = 0.06;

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
    private final Needed needed;

    /** By slot, and by system. */
    private final double[] hazard;

    private final double[] systemHazard;
    private final boolean[] robbed;
    private int failures;

    /** @param hazard room for a figure for each slot */
    QuickBreak(Future future, Prices prices, boolean[] unlimited, double[] hazard) {
        this.future = future;
        this.prices = prices;
        this.hazard = hazard;
        frame = future.frame;
        shift = new Shift(frame, future.luck.uniform());
        ready = new boolean[frame.systems.size()];
        robbed = new boolean[ready.length];
        systemHazard = new double[ready.length];
        newParts = new int[frame.types.size()];
        future.clearShelves();
        int[] order = easiestFirst();
        sources = new Sources(future, prices, unlimited, order);
        needed = new Needed(future, prices, sources, hazard);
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
        if (failures >= FAILURES_IN_A_ROW && systemHazard[system] > frame.cap) {
            return false;
        }
        boolean reached = needed.find(system, rank, shift.minutesLeft());
        if (reached) {
            due.forEach(inspection -> shift.book(job(inspection), system));
            needed.forEach((offer, slot) -> book(slot, offer));
        }
        if (!reached || !shift.keepIfItFits()) {
            needed.forEach((offer, slot) -> sources.giveBack(slot, offer));
            failures += needed.wasTried() && !frame.systems.get(system).priority() ? 1 : 0;
            return false;
        }
        needed.forEach((offer, slot) -> fit(slot, offer));
        due.forEach(inspection -> inspect(system, inspection));
        systemHazard[system] = needed.hazard();
        failures = 0;
        return true;
    }

    private void book(int slot, Sources.Offer offer) {
        Job job = frame.kind[slot].job(offer);
        shift.book(job, frame.systemOf[slot]);
        if (offer.isDonated()) {
            shift.uncover(job, sources.donor(offer), false);
        }
    }

    private void fit(int slot, Sources.Offer offer) {
        Kind kind = frame.kind[slot];
        future.fit(slot, offer.used() == null ? future.newPart(kind) : offer.used());
        hazard[slot] = offer.hazard();
        newParts[kind.type] += offer.used() == null ? 1 : 0;
        if (offer.isDonated()) {
            robbed[sources.donor(offer)] = true;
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
        double room = shift.minutesLeft();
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
        Wishes wishes = new Wishes();
        for (int system = 0; system < ready.length && shift.minutesLeft() >= frame.shortestJob; system++) {
            double reliability = ready[system] ? StrictMath.exp(-systemHazard[system]) : 0;
            for (int slot = frame.firstSlot[system]; ready[system] && slot < frame.firstSlot[system + 1]; slot++) {
                Kind kind = frame.kind[slot];
                Sources.Offer offer = prices.mayPayToChange(kind, hazard[slot]) ? best(slot, reliability) : null;
                // One that does not pay yet may once the system's other changes have raised the stakes.
                if (offer != null) {
                    wishes.add(slot, gain(slot, offer, reliability) / kind.replacing.minutes());
                }
            }
        }
        while (!wishes.isEmpty() && shift.minutesLeft() >= frame.shortestJob) {
            changeIfItPays(wishes.takeBest());
        }
    }

    private void changeIfItPays(int slot) {
        int system = frame.systemOf[slot];
        if (frame.kind[slot].replacing.minutes() > shift.minutesLeft() || sources.stocked(slot).length == 0) {
            return;
        }
        double reliability = StrictMath.exp(-systemHazard[system]);
        Sources.Offer offer = best(slot, reliability);
        if (offer != null && gain(slot, offer, reliability) > 0) {
            book(slot, offer);
            if (shift.keepIfItFits()) {
                systemHazard[system] += offer.hazard() - hazard[slot];
                sources.take(slot, offer);
                fit(slot, offer);
            }
        }
    }

    private Sources.@Nullable Offer best(int slot, double reliability) {
        return Sources.cheapest(sources.stocked(slot), hazard[slot], reliability);
    }

    private double gain(int slot, Sources.Offer offer, double reliability) {
        double less = hazard[slot] - offer.hazard();
        double rise = less < SMALL_HAZARD ? less * (1 + less * (1 + less / 3) / 2) : StrictMath.expm1(less);
        return reliability * rise - offer.cost() - prices.ofRemoving(frame.kind[slot], future.age[slot]);
    }
}
