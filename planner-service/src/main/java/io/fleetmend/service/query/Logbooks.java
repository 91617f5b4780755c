package io.fleetmend.service.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.service.facts.Ages;
import io.fleetmend.service.facts.Trail;
import io.fleetmend.service.state.AsOf;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.HistoryEntry;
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
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.Whereabouts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Puts logbooks together from the record. */
final class Logbooks {
    private final FleetState fleet;
    private final Definition definition;
    private final AsOf asOf;
    private final Ages ages;
    private final Histories histories;

    Logbooks(FleetState fleet, Definition definition, AsOf asOf) {
        this.asOf = asOf;
        this.fleet = fleet;
        this.definition = definition;
        this.ages = new Ages(fleet);
        this.histories = new Histories(fleet, ages);
    }

    /** Empty for a system of which nothing is on record. */
    Optional<Logbook> ofSystem(String id) {
        List<HistoryEntry> entries =
                histories.ofSystem(id, Cursor.START, Histories.ALL).entries();
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        Layout layout = fleet.layout(id);
        Condition condition = fleet.condition(id);
        List<PartView> parts = layout == null || condition == null
                ? List.of()
                : IntStream.range(0, layout.slots().size())
                        .mapToObj(index ->
                                PartView.of(definition, new SystemState(layout, condition), index, asOf.time()))
                        .toList();
        Inspections model = Inspections.of(definition.problem());
        List<InspectionClock> clocks = layout == null || condition == null
                ? List.of()
                : new SystemState(layout, condition).clocks(definition.problem(), asOf.time());
        return Optional.of(new Logbook(
                fleet.id(),
                id,
                null,
                layout != null && layout.active(),
                layout == null
                        ? null
                        : layout.papers()
                                .overrules(definition.problem().holdOnFinding(), asOf.breakNumber())
                                .hold(),
                Logbook.Service.of(
                        ages.flights(id, Stamp.NEVER, Stamp.END).stream().map(Series.Dated::value)),
                parts,
                clocks.stream()
                        .map(clock -> DueList.inspection(model, id, clock))
                        .toList(),
                layout == null ? List.of() : layout.papers().findings(),
                oldestFirst(entries)));
    }

    Optional<Logbook> ofPart(String serial) {
        List<HistoryEntry> entries = new ArrayList<>(
                histories.ofPart(serial, Cursor.START, Histories.ALL).entries());
        Set<String> types = new TreeSet<>(fleet.record().typesWithSerial(serial));
        entries.stream().map(HistoryEntry::partType).filter(Objects::nonNull).forEach(types::add);
        if (types.isEmpty()) {
            return Optional.empty();
        }
        List<PartView> parts = new ArrayList<>();
        List<Flight> flown = new ArrayList<>();
        for (String type : types) {
            PartId id = new PartId(type, serial);
            view(id).ifPresent(parts::add);
            flights(id).forEach((stamp, flight) -> {
                flown.add(flight.getValue());
                entries.add(Histories.entry(flight.getKey(), flight.getValue()));
            });
        }
        boolean inFleet = parts.stream()
                .anyMatch(part -> !Set.of("scrapped", "missing", "unlisted").contains(part.place()));
        return Optional.of(new Logbook(
                fleet.id(),
                null,
                serial,
                inFleet,
                null,
                Logbook.Service.of(flown.stream()),
                parts,
                List.of(),
                List.of(),
                oldestFirst(entries)));
    }

    private Optional<PartView> view(PartId id) {
        Trail trail = Trail.of(fleet, id);
        if (trail == null || trail.slot() == null) {
            return Optional.ofNullable(trail)
                    .map(Trail::loose)
                    .map(where -> PartView.of(
                            definition,
                            requireNonNullElseGet(
                                    fleet.stock().loose(where),
                                    () -> new LoosePart(where, ages.of(where.part(), null, Stamp.END))),
                            asOf.time()));
        }
        String holder = trail.slot().system();
        SystemState system =
                new SystemState(requireNonNull(fleet.layout(holder)), requireNonNull(fleet.condition(holder)));
        return Optional.of(PartView.of(
                definition, system, system.layout().indexOf(trail.slot().slot(), 0), asOf.time()));
    }

    /** With their systems: those within its stays in slots, and those that named it. */
    private Map<Stamp, Map.Entry<String, Flight>> flights(PartId id) {
        Map<Stamp, Map.Entry<String, Flight>> found = new TreeMap<>(Comparator.reverseOrder());
        List<Series.Dated<Step>> steps =
                new ArrayList<>(fleet.record().steps(Subject.part(id)).between(Stamp.NEVER, Stamp.END));
        steps.add(new Series.Dated<>(Stamp.END, new Step(fleet.whereabouts(id), List.of())));
        Stamp from = Stamp.NEVER;
        boolean first = true;
        for (Series.Dated<Step> step : steps) {
            if (step.value().before() instanceof Whereabouts.Fitted fitted) {
                Position at = fitted.slot();
                // Its first stay may reach back before the event that showed it.
                Layout then = first ? fleet.layoutAt(at.system(), from) : null;
                Part part = then == null ? null : then.partIn(at.slot());
                Stamp since = part == null ? from : part.stay().since();
                for (Series.Dated<Flight> flight : ages.flights(at.system(), since, step.stamp())) {
                    if (requireNonNullElse(
                                    flight.value().credit(), flight.value().fullCredit())
                            .ages(at.slot())) {
                        found.put(flight.stamp(), Map.entry(at.system(), flight.value()));
                    }
                }
            }
            first &= step.value().before() == null;
            from = step.stamp();
        }
        for (Series.Dated<PackUse> use : fleet.record().packUses(id).between(Stamp.NEVER, Stamp.END)) {
            String system = use.value().system();
            found.put(
                    use.stamp(),
                    Map.entry(
                            system,
                            requireNonNull(fleet.record().flights(system).get(use.stamp()))));
        }
        return found;
    }

    private static List<HistoryEntry> oldestFirst(List<HistoryEntry> newestFirst) {
        List<HistoryEntry> entries = new ArrayList<>(newestFirst);
        Collections.reverse(entries);
        entries.sort(Comparator.comparing(HistoryEntry::time));
        return entries;
    }
}
