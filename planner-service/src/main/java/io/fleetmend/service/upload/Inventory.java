package io.fleetmend.service.upload;

import static io.fleetmend.core.problem.NearestName.quote;
import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.InspectionsChanged;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.table.Table;
import io.fleetmend.mapping.Specs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fleet as the tables of components and stock leave it. What they do not list stays as it is. */
final class Inventory {
    private static final MathContext SHOWN_DIGITS = new MathContext(6);

    private final Problem before;
    private final Set<String> gone;
    private final boolean restate;
    private final Doubts doubts;
    private final Names known;
    private final Map<String, FleetSystem> systems = new LinkedHashMap<>();
    private final Set<String> listed = new HashSet<>();
    private final Map<String, Long> counts = new HashMap<>();
    private final List<String> added = new ArrayList<>();
    private final List<String> differing = new ArrayList<>();
    private final Set<String> joining = new HashSet<>();
    private final List<String> inspected = new ArrayList<>();
    private final Set<String> disputed = new HashSet<>();
    private final List<InspectionsChanged> inspections = new ArrayList<>();
    private final List<String> retired = new ArrayList<>();

    Inventory(Problem before, List<String> gone, boolean restate, Doubts doubts) {
        this.before = before;
        this.gone = Set.copyOf(gone);
        this.restate = restate;
        this.doubts = doubts;
        before.systems().forEach(system -> systems.put(system.id(), system));
        known = new Names(
                Stream.concat(systems.keySet().stream(), gone.stream()).toList());
    }

    void list(String table, List<FleetSystem> rows) {
        for (FleetSystem row : rows) {
            // Another spelling of a name on record must not make a second system with the same parts.
            String found = known.find(row.id());
            String id = found == null ? row.id() : found;
            FleetSystem old = systems.get(id);
            if (!listed.add(id)) {
                doubts.add(
                        Doubt.Level.ERROR,
                        table,
                        table + ": system " + quote(id)
                                + " is listed twice in this upload; keep it in one table, under one name");
            } else if (old != null) {
                restate(old, row);
            } else if (gone.contains(id) && !restate) {
                retired.add(id);
            } else {
                joining.add(id);
                systems.put(id, row.toBuilder().id(id).build());
                long faults = row.components().stream()
                        .filter(part -> !part.working())
                        .count();
                added.add(id + ": " + row.components().size() + " parts"
                        + (faults == 0 ? "" : ", " + faults + " not working")
                        + (gone.contains(id) ? "; it was retired or lost, and comes back" : ""));
            }
        }
    }

    /** A table says what is in a slot. The slot's own settings, and the system's, stay. */
    private void restate(FleetSystem old, FleetSystem row) {
        Map<String, Component> slots =
                old.components().stream().collect(Collectors.toMap(Component::slot, part -> part));
        List<Component> parts = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        for (Component part : row.components()) {
            Component was = slots.remove(part.slot());
            Component is = was == null ? part : inSlot(was, part);
            parts.add(is);
            if (!is.equals(was)) {
                changes.add(part.slot() + " from " + describe(was) + " to " + describe(is));
            }
        }
        slots.keySet().forEach(slot -> changes.add(0, slot + " is no longer a slot"));
        // A table places overrules, and lifts none: one that lacks their columns looks the same as one that denies
        // them.
        FleetSystem stated = old.toBuilder()
                .hold(old.hold() != null ? old.hold() : row.hold())
                .donor(old.donor() && row.donor())
                .priority(old.priority() || row.priority())
                .build();
        if (!stated.equals(old)) {
            changes.add("an overrule is placed");
        }
        if (!changes.isEmpty()) {
            disputed.add(old.id());
            differing.add(old.id() + ": " + changes.get(0)
                    + (changes.size() > 1 ? ", and " + (changes.size() - 1) + " more" : ""));
            if (restate) {
                systems.put(old.id(), stated.toBuilder().components(parts).build());
            }
        }
    }

    private static Component inSlot(Component was, Component part) {
        Component.Builder is = part.toBuilder().overrides(was.overrides()).locked(was.locked() || part.locked());
        // A table without days says nothing of those of a part that stays.
        boolean stays =
                Objects.equals(was.serial(), part.serial()) && was.type().equals(part.type());
        return (stays && part.ageDays() == 0 ? is.ageDays(was.ageDays()) : is).build();
    }

    private static String describe(@Nullable Component part) {
        if (part == null || part.empty()) {
            return part == null ? "no slot" : "empty";
        }
        return (part.serial() == null ? "" : part.serial() + " at ") + "age "
                + BigDecimal.valueOf(part.age())
                        .round(SHOWN_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                + (part.working() ? "" : ", not working");
    }

    /** A clock that is running stays, unless the user restates: the table may be older than the flights since. */
    void inspect(Map<String, List<InspectionClock>> clocks) {
        clocks.forEach((id, given) -> {
            Set<String> running = requireNonNull(systems.get(id)).inspections().stream()
                    .map(InspectionClock::id)
                    .collect(Collectors.toSet());
            List<InspectionClock> taken = given.stream()
                    .filter(clock -> restate || !running.contains(clock.id()))
                    .toList();
            if (given.stream().anyMatch(clock -> running.contains(clock.id()))) {
                disputed.add(id);
                differing.add(id + ": when it was last inspected");
            }
            taken.forEach(clock -> inspected.add(String.format(
                    Locale.ROOT,
                    "%s: %s, %.1f hours, %.0f cycles and %.0f days ago",
                    id,
                    clock.id(),
                    clock.hours(),
                    clock.cycles(),
                    clock.days())));
            if (joining.contains(id)) {
                // Like the ages beside them, the clocks of a registration take in the flights that are logged late.
                systems.put(
                        id,
                        requireNonNull(systems.get(id)).toBuilder()
                                .inspections(taken)
                                .build());
            } else if (!taken.isEmpty()) {
                inspections.add(new InspectionsChanged(
                        id, taken.stream().map(Specs::toAvro).toList(), List.of()));
            }
        });
    }

    /** To follow the registrations. */
    List<InspectionsChanged> inspections() {
        return inspections;
    }

    /** A system with no inspection would never be found due. */
    void warnOfUninspected() {
        Set<String> given =
                inspections.stream().map(InspectionsChanged::getSystem).collect(Collectors.toSet());
        List<String> lacking = systems.values().stream()
                .filter(system ->
                        listed.contains(system.id()) && system.inspections().isEmpty() && !given.contains(system.id()))
                .map(FleetSystem::id)
                .toList();
        if (!before.inspections().isEmpty() && !lacking.isEmpty()) {
            doubts.add(
                    Doubt.Level.WARNING,
                    null,
                    "no inspection will apply to " + Table.some(lacking, 5)
                            + "; add a table of when each was last inspected, or apply the inspections under Setup afterwards");
        }
    }

    void count(String table, Map<String, Long> spares) {
        spares.forEach((type, count) -> {
            if (counts.put(type, count) != null) {
                doubts.add(
                        Doubt.Level.ERROR,
                        table,
                        table + ": " + quote(type) + " is counted in another table too; keep one count");
            }
        });
    }

    Problem result() {
        return before.toBuilder()
                .systems(List.copyOf(systems.values()))
                .partTypes(before.partTypes().stream()
                        .map(type -> type.withStock(
                                counts.getOrDefault(type.id(), (long) type.spares())
                                        .intValue(),
                                type.usedSpares()))
                        .toList())
                .build();
    }

    /** How many of the listed systems the choice to restate bears on. */
    int disputed() {
        return disputed.size() + (int) listed.stream().filter(gone::contains).count();
    }

    List<Preview.Change> changes() {
        List<String> stock = before.partTypes().stream()
                .filter(type -> counts.getOrDefault(type.id(), (long) type.spares()) != type.spares())
                .map(type -> type.id() + ": from " + type.spares() + " to " + counts.get(type.id()))
                .toList();
        return List.of(
                Preview.Change.of("Joins the fleet", added),
                Preview.Change.of(
                        restate ? "The table overwrites the record" : "The record stays, although the table differs",
                        differing),
                Preview.Change.of("Stays retired or lost", retired),
                Preview.Change.of("Last inspected", inspected),
                Preview.Change.of("New parts in stock", stock));
    }
}
