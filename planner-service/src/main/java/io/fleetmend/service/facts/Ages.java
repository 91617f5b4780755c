package io.fleetmend.service.facts;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.PackUse;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Wear;
import io.fleetmend.service.state.Whereabouts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works ages out from the record: the last reading, plus the flights that fall within the part's later stays. It keeps
 * the flights and readings that it has loaded, so it must not outlive a change to them.
 */
public final class Ages {
    private static final int FIRST_READINGS = 16;

    private record Loaded(Stamp after, List<Series.Dated<Flight>> flights) {}

    private record Before(String system, Stamp stamp) {}

    /** A system's readings from some stamp backwards, as far as they were needed. */
    private static final class Earlier {
        final List<Series.Dated<Readings>> reports = new ArrayList<>();
        boolean all;
    }

    private final FleetState fleet;
    private final Map<String, Loaded> flights = new HashMap<>();
    private final Map<String, List<Series.Dated<Flight>>> inherited = new HashMap<>();
    private final Map<Before, Earlier> readings = new HashMap<>();

    public Ages(FleetState fleet) {
        this.fleet = fleet;
    }

    /**
     * Readings that only a system's condition holds are not seen.
     *
     * @param place null for a part that is in no slot
     * @param upTo within the part's stay
     */
    public Wear of(Part held, @Nullable Position place, Stamp upTo) {
        Part part = held;
        Position at = place;
        Stamp until = upTo;
        Stay.Listing listing = null;
        double use = 0;
        Set<PartId> names = new HashSet<>();
        while (true) {
            Stay stay = part.stay();
            Stay.Start start = stay.start();
            names.add(part.id());
            Stamp from = start instanceof Stay.Inherited old ? old.readAt().orLater(stay.since()) : stay.since();
            Series.Dated<Double> read = at == null ? null : lastReading(at, from, until);
            from = read == null ? from : read.stamp();
            if (listing == null
                    && stay.listing() != null
                    && (read == null || stay.listing().at().isAfter(from))) {
                listing = stay.listing();
            }
            if (at != null) {
                use = Wear.sum(use, flown(at, part.unit(), from, until, listing));
            }

            if (read == null && start instanceof Stay.FromSlot slot) {
                at = slot.slot();
                part = requireNonNull(((Layout) before(Subject.system(at.system()), stay.since())).partIn(at.slot()));
            } else if (read == null && start instanceof Stay.FromLoose loose) {
                at = null;
                part = ((Whereabouts.Loose) before(Subject.part(loose.id()), stay.since())).part();
            } else {
                Wear wear = read != null ? new Wear(read.value(), 0, from) : atStart(part, at, from);
                wear = listing == null ? wear : new Wear(listing.age(), 0, wear.shield());
                return wear.plus(use).plus(flownAsPack(names, part.unit(), wear.shield(), upTo, listing));
            }
            until = stay.since();
        }
    }

    private Wear atStart(Part part, @Nullable Position at, Stamp from) {
        if (part.stay().start() instanceof Stay.Stated stated) {
            return new Wear(stated.age(), 0, from);
        }
        if (part.stay().start() instanceof Stay.Inherited old && at != null) {
            // Its flights are counted like any others, so that one can be voided or go to another part.
            Wear wear = new Wear(old.age(), 0, from);
            for (Series.Dated<Flight> flight : inherited(at.system())) {
                wear = flight.stamp().isAfter(from)
                        ? wear.plus(-flight.value().fullCredit().use(part.unit()))
                        : wear;
            }
            return wear;
        }
        return new Wear(0, 0, Stamp.NEVER);
    }

    private Object before(Subject subject, Stamp stamp) {
        return requireNonNull(
                requireNonNull(fleet.record().steps(subject).get(stamp)).before());
    }

    private static boolean counts(Stamp landing, long arrival, Stay.@Nullable Listing listing) {
        return listing == null
                || landing.isAfter(listing.at())
                || arrival > listing.at().number();
    }

    private double flown(Position at, Unit unit, Stamp after, Stamp upTo, Stay.@Nullable Listing listing) {
        double use = 0;
        for (Series.Dated<Flight> flight : flights(at.system(), after, upTo)) {
            Flight.Credit credit = flight.value().credit();
            if (credit != null && credit.ages(at.slot()) && counts(flight.stamp(), credit.arrival(), listing)) {
                use = Wear.sum(use, credit.use(unit));
            }
        }
        return use;
    }

    private double flownAsPack(Set<PartId> names, Unit unit, Stamp after, Stamp upTo, Stay.@Nullable Listing listing) {
        double use = 0;
        if (fleet.reach().lastPackFlight().isAfter(after)) {
            for (PartId name : names) {
                for (Series.Dated<PackUse> flight :
                        fleet.record().packUses(name).between(after, upTo)) {
                    use = counts(flight.stamp(), flight.value().arrival(), listing)
                            ? Wear.sum(use, flight.value().use(unit))
                            : use;
                }
            }
        }
        return use;
    }

    /** A system's flights, those of format 1 too, from after one stamp up to another. The oldest first. */
    public List<Series.Dated<Flight>> flights(String system, Stamp after, Stamp upTo) {
        Loaded loaded = flights.getOrDefault(system, new Loaded(Stamp.END, List.of()));
        if (loaded.after().isAfter(after)) {
            List<Series.Dated<Flight>> all = new ArrayList<>(withInherited(system, after, loaded.after()));
            all.addAll(loaded.flights());
            loaded = new Loaded(after, all);
            flights.put(system, loaded);
        }
        int first = firstAfter(loaded.flights(), after);
        return loaded.flights().subList(first, Math.max(first, firstAfter(loaded.flights(), upTo)));
    }

    private Collection<Series.Dated<Flight>> withInherited(String system, Stamp after, Stamp upTo) {
        List<Series.Dated<Flight>> own = fleet.record().flights(system).between(after, upTo);
        if (inherited(system).isEmpty()) {
            return own;
        }
        NavigableMap<Stamp, Series.Dated<Flight>> merged = new TreeMap<>();
        Stream.concat(inherited(system).stream(), own.stream()).forEach(flight -> merged.put(flight.stamp(), flight));
        return merged.subMap(after, false, upTo, true).values();
    }

    private List<Series.Dated<Flight>> inherited(String system) {
        return inherited.computeIfAbsent(system, fleet.inheritance()::flights);
    }

    private static int firstAfter(List<Series.Dated<Flight>> sorted, Stamp stamp) {
        int found = Collections.binarySearch(
                sorted,
                new Series.Dated<>(stamp, ""),
                Comparator.<Series.Dated<?>, Stamp>comparing(Series.Dated::stamp));
        return found < 0 ? -found - 1 : found + 1;
    }

    private Series.@Nullable Dated<Double> lastReading(Position at, Stamp after, Stamp upTo) {
        Earlier earlier = readings.computeIfAbsent(new Before(at.system(), upTo), unused -> new Earlier());
        List<Series.Dated<Readings>> reports = earlier.reports;
        for (int i = 0; ; i++) {
            if (i == reports.size() && !earlier.all) {
                int more = Math.max(FIRST_READINGS, i);
                reports.addAll(fleet.record()
                        .readings(at.system())
                        .before(i == 0 ? upTo : reports.get(i - 1).stamp(), more));
                earlier.all = reports.size() < i + more;
            }
            if (i == reports.size() || !reports.get(i).stamp().isAfter(after)) {
                return null;
            }
            Double age = reports.get(i).value().age(at.slot());
            if (age != null) {
                return new Series.Dated<>(reports.get(i).stamp(), age);
            }
        }
    }
}
