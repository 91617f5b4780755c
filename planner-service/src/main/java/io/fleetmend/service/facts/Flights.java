package io.fleetmend.service.facts;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.state.Check;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.LoosePart;
import io.fleetmend.service.state.PackUse;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts flights into the record and takes them back. A new one adds to the cached ages of just the parts that flew it. */
public final class Flights {
    public static final List<String> SOURCES = Overlaps.SOURCES;

    /** Enough to pass over the facts that were voided before a system's first registration. */
    private static final int STEPS_SEARCHED = 8;

    private final FleetState fleet;
    private final Supplier<Timeline> timeline;

    /** The timeline is asked for only when more than adding is needed. It must then be settled. */
    public Flights(FleetState fleet, Supplier<Timeline> timeline) {
        this.fleet = fleet;
        this.timeline = timeline;
    }

    /**
     * Stores a new flight, or one that was voided, replaced or restored. Returns it with what it now adds.
     *
     * @param flight with the credit that it has had so far
     */
    public Flight put(String system, Stamp landing, Flight flight) {
        Condition stored = fleet.condition(system);
        Condition condition = stored == null ? Condition.after(null, 0) : stored.copy();
        Instant takeOff = flight.takeOff();
        boolean alone = takeOff == null
                || takeOff.toEpochMilli() - Overlaps.TABLE_SLACK_MILLIS
                        > condition.flown().time();
        condition.noteFlight(landing, takeOff == null ? 0 : landing.time() - takeOff.toEpochMilli());
        List<Series.Dated<Flight>> reports =
                new ArrayList<>(alone ? List.of() : around(system, new Series.Dated<>(landing, flight), condition));
        reports.add(new Series.Dated<>(landing, flight));
        Map<Stamp, Flight.Credit> credits = reports.size() > 1
                ? Overlaps.share(reports.stream()
                        .filter(report -> report.value().stands())
                        .toList())
                : flight.stands() ? Map.of(landing, flight.fullCredit()) : Map.of();

        List<Runnable> elsewhere = new ArrayList<>(0);
        for (Series.Dated<Flight> report : reports) {
            Flight.Credit was = report.value().credit();
            Flight.Credit is = credits.get(report.stamp());
            if (report.stamp().equals(landing) || !Objects.equals(was, is)) {
                fleet.record()
                        .flights(system)
                        .put(report.stamp(), report.value().credited(is));
            }
            if (stored != null && !Objects.equals(was, is)) {
                runClocks(system, report, is, condition);
                change(system, report.stamp(), was, is, condition, elsewhere);
            }
        }
        if (stored != null) {
            fleet.put(system, condition);
        }
        elsewhere.forEach(Runnable::run);
        return flight.credited(credits.get(landing));
    }

    /** The other standing reports that this one touches, directly or through one another. */
    private List<Series.Dated<Flight>> around(String system, Series.Dated<Flight> report, Condition condition) {
        long slack = Overlaps.TABLE_SLACK_MILLIS;
        long from = Overlaps.start(report, slack);
        long until = Overlaps.end(report, slack);
        Map<Stamp, Series.Dated<Flight>> found = new TreeMap<>();
        for (int known = -1; known < found.size(); ) {
            known = found.size();
            Stamp first = new Stamp(Math.max(0, from - slack), 0);
            Stamp last = new Stamp(until + condition.longestFlight() + slack + 1, 0);
            for (Series.Dated<Flight> other : fleet.record().flights(system).between(first, last)) {
                if (other.value().takeOff() != null
                        && other.value().stands()
                        && !other.stamp().equals(report.stamp())
                        && Overlaps.start(other, slack) <= until
                        && Overlaps.end(other, slack) >= from
                        && Stream.concat(Stream.of(report), found.values().stream())
                                .anyMatch(one -> Overlaps.overlap(one, other))) {
                    found.put(other.stamp(), other);
                    from = Math.min(from, Overlaps.start(other, slack));
                    until = Math.max(until, Overlaps.end(other, slack));
                }
            }
        }
        return List.copyOf(found.values());
    }

    private void change(
            String system,
            Stamp landing,
            Flight.@Nullable Credit was,
            Flight.@Nullable Credit is,
            Condition condition,
            List<Runnable> elsewhere) {
        Layout layout = requireNonNull(fleet.layout(system));
        // No listing includes a flight that has only just arrived.
        boolean fresh =
                was == null && is != null && is.arrival() == fleet.reach().events();
        if (fresh || landing.isAfter(condition.changed())) {
            if (was != null) {
                addToSlots(layout, condition, landing, was, -1);
            }
            if (is != null) {
                addToSlots(layout, condition, landing, is, 1);
            }
        }
        if (!landing.isAfter(condition.changed())) {
            if (!fresh || is == null || layout.papers().lastStranger().isAfter(landing)) {
                elsewhere.add(() -> timeline.get().recount(system, landing));
            } else if (layout.papers().lastRemoval().isAfter(landing)) {
                elsewhere.add(() -> addToDeparted(layout, landing, is));
            }
        }

        for (Flight.PackFlown pack : was == null ? List.<Flight.PackFlown>of() : was.packs()) {
            fleet.record().packUses(pack.id()).put(landing, null);
            elsewhere.add(() -> timeline.get().recount(pack.id(), landing));
        }
        if (is != null) {
            for (Flight.PackFlown pack : is.packs()) {
                fleet.record()
                        .packUses(pack.id())
                        .put(landing, new PackUse(system, is.hours(), is.cycles(), is.arrival()));
                fleet.put(fleet.reach().withPackFlight(landing));
                elsewhere.add(
                        fresh
                                ? () -> addTo(pack.id(), landing, is)
                                : () -> timeline.get().recount(pack.id(), landing));
            }
        }
    }

    /** Puts a flight's new credit in the place of its old one on the clocks of the system's inspections. */
    private void runClocks(
            String system, Series.Dated<Flight> report, Flight.@Nullable Credit is, Condition condition) {
        if (condition.sinceChecks().isEmpty()) {
            return;
        }
        List<Check> checks = requireNonNull(fleet.layout(system)).papers().checks();
        List<Condition.Flown> flown = new ArrayList<>(condition.sinceChecks());
        Flight flight = report.value();
        Flight.Credit was = flight.credit();
        for (int i = 0; i < checks.size(); i++) {
            if (was != null && checks.get(i).counts(report.stamp(), was)) {
                flown.set(i, flown.get(i).plus(flight.onClocks(was), -1));
            }
            if (is != null && checks.get(i).counts(report.stamp(), is)) {
                flown.set(i, flown.get(i).plus(flight.onClocks(is), 1));
            }
        }
        condition.setSinceChecks(flown);
    }

    private static void addToSlots(Layout layout, Condition condition, Stamp landing, Flight.Credit credit, int sign) {
        boolean late = !landing.isAfter(condition.changed());
        for (int slot = 0; slot < layout.names().size(); slot++) {
            if (condition.is(slot, Condition.FILLED)
                    && landing.isAfter(condition.shield(slot))
                    && credit.ages(layout.names().get(slot))
                    && (!late || wasFitted(layout.slots().get(slot).part(), landing))) {
                condition.addUse(
                        slot,
                        sign * credit.use(condition.is(slot, Condition.COUNTS_CYCLES) ? Unit.CYCLES : Unit.HOURS));
            }
        }
    }

    private static boolean wasFitted(@Nullable Part part, Stamp landing) {
        return part != null && landing.isAfter(part.stay().since());
    }

    private void addToDeparted(Layout present, Stamp landing, Flight.Credit credit) {
        Series<Step> steps = fleet.record().steps(Subject.system(present.system()));
        Series.Dated<Step> next = steps.firstAfter(landing);
        Object state = next == null ? null : next.value().before();
        if (state == null) {
            // A flight from before the first registration goes to the parts that it listed.
            state = steps.after(landing, STEPS_SEARCHED).stream()
                    .map(step -> step.value().before())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        if (!(state instanceof Layout then)) {
            timeline.get().recount(present.system(), landing);
            return;
        }
        for (Layout.Slot slot : then.slots()) {
            Part part = slot.part();
            if (part != null
                    && wasFitted(part, landing)
                    && credit.ages(slot.name())
                    && !wasFitted(present.partIn(slot.name()), landing)) {
                addTo(part.id(), landing, credit);
            }
        }
    }

    private void addTo(PartId id, Stamp landing, Flight.Credit credit) {
        Trail trail = Trail.of(fleet, id);
        if (trail == null) {
            return;
        }
        double use = credit.use(trail.part().unit());
        LoosePart loose = trail.loose() == null ? null : fleet.stock().loose(trail.loose());
        Position at = trail.slot();
        if (at != null) {
            Condition condition = requireNonNull(fleet.condition(at.system())).copy();
            int slot = requireNonNull(fleet.layout(at.system())).indexOf(at.slot(), 0);
            if (landing.isAfter(condition.shield(slot))) {
                condition.addUse(slot, use);
                fleet.put(at.system(), condition);
            }
        } else if (loose != null && landing.isAfter(loose.wear().shield())) {
            fleet.stock().put(loose.where(), loose.wear().plus(use));
        }
        if (trail.part().weighed() && trail.part().stay().since().isAfter(landing)) {
            timeline.get().recount(id, landing);
        }
    }
}
