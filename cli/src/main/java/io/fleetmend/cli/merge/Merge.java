package io.fleetmend.cli.merge;

import static io.fleetmend.cli.merge.Values.text;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.UsedSpare;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A problem file merged into the fleet on record, given the {@link Baseline} of the file before it. What the user has
 * not edited stays as the record has it. An edited setting is taken. An edited observation, such as an age or a count,
 * is taken only if the record has learnt nothing of it since. Nothing is removed.
 */
public final class Merge {
    private static final Set<String> OVERRULES = Set.of("hold", "donor", "priority");
    private static final Set<String> COUNTS = Set.of("spares", "usedSpares");

    /** Events other than a definition change these, so without a baseline the record's may be the newer. */
    private static final Set<String> MOVING = Set.of(
            "shape",
            "scale",
            "outlook",
            "skills",
            "fromMinute",
            "untilMinute",
            "replaceMinutes",
            "cannibalizeMinutes",
            "openMinutes",
            "closeMinutes",
            "minutes",
            "taskSpread");

    private final @Nullable Baseline baseline;
    private final Set<String> gone;
    private final Problem merged;
    private final List<String> adds = new ArrayList<>();
    private final List<String> updates = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();
    private final List<String> kept = new ArrayList<>();
    private final List<String> keptSystems = new ArrayList<>();
    private final List<String> unlisted = new ArrayList<>();

    /**
     * Merges at once.
     *
     * @param gone the systems that were retired or lost
     * @throws BadInputException if the file and the record cannot make one fleet
     */
    public Merge(Problem file, Problem record, @Nullable String baseline, Collection<String> gone) {
        this.baseline = Baseline.read(baseline).orElse(null);
        this.gone = Set.copyOf(gone);
        sameUnits(file, record);
        Map<String, Object> values = fields("", file, record);
        values.put(
                "partTypes",
                entries("part type", file.partTypes(), record.partTypes(), (a, b) -> entry("part type", a, b)));
        values.put("accesses", entries("access", file.accesses(), record.accesses(), (a, b) -> entry("access", a, b)));
        values.put(
                "technicians",
                entries("technician", file.technicians(), record.technicians(), (a, b) -> entry("technician", a, b)));
        values.put(
                "inspections",
                entries("inspection", file.inspections(), record.inspections(), (a, b) -> entry("inspection", a, b)));
        values.put("systems", entries("system", file.systems(), record.systems(), this::system));
        try {
            merged = with(record, values);
        } catch (InvalidProblemException e) {
            throw new BadInputException(e.faults().stream()
                    .map(fault -> "with what the record keeps, " + fault.path() + ": " + fault.message())
                    .toList());
        }
    }

    /** The fleet as it is to be. What the merge leaves alone equals the record's. */
    public Problem merged() {
        return merged;
    }

    public List<Section> report() {
        return List.of(
                new Section("Adds", adds),
                new Section("Updates", updates),
                new Section("Passes over these edits, since the record has changed too; send them as events", refused),
                new Section(
                        baseline == null
                                ? "Keeps the record's, which may be newer"
                                : "Keeps the record's, which is newer",
                        kept),
                new Section("Keeps the recorded ages, faults and serials of", keptSystems),
                new Section("Keeps what the file does not list", unlisted));
    }

    private static void sameUnits(Problem file, Problem record) {
        Map<String, PartType> types = Values.byId(record.partTypes());
        for (PartType type : file.partTypes()) {
            PartType old = types.get(type.id());
            if (old != null && old.unit() != type.unit()) {
                throw new BadInputException("part type " + text(type.id()) + " has its ages on record in "
                        + text(old.unit()) + ", and the file counts " + text(type.unit())
                        + "; keep the unit, or give every age anew by leaving out --merge");
            }
        }
    }

    private <T> List<T> entries(String kind, List<T> file, List<T> onRecord, BinaryOperator<T> merger) {
        Map<String, T> result = Values.byId(onRecord);
        for (T entry : file) {
            String id = Values.id(entry);
            String name = kind + " " + text(id);
            T old = result.get(id);
            if (old != null) {
                result.put(id, merger.apply(entry, old));
            } else if (entry instanceof FleetSystem && gone.contains(id)) {
                kept.add(name + " stays retired; systemRegistered brings it back");
            } else if (entry instanceof Technician && baseline != null && baseline.had(entry)) {
                kept.add(name + " has left; technicianJoined brings them back");
            } else {
                result.put(id, entry);
                adds.add(name);
            }
        }
        Set<String> listed = Values.byId(file).keySet();
        result.keySet().stream().filter(id -> !listed.contains(id)).forEach(id -> unlisted.add(kind + " " + text(id)));
        return List.copyOf(result.values());
    }

    private <T> T entry(String kind, T file, T old) {
        return with(old, fields(kind + " " + text(Values.id(file)) + ": ", file, old));
    }

    /** The values to take from the file, by name. */
    private Map<String, Object> fields(String name, Object file, Object old) {
        Map<String, Object> taken = new HashMap<>();
        for (Member field : Values.fields(file.getClass())) {
            Object wanted = Values.of(field, file);
            if (Objects.equals(wanted, Values.of(field, old))) {
                continue;
            }
            // An overrule is placed at a word, but lifted only by someone who knew of it.
            boolean observed = COUNTS.contains(field.name)
                    || (OVERRULES.contains(field.name) && Objects.equals(wanted, field.absent));
            boolean edited = baseline == null ? !observed && !MOVING.contains(field.name) : !baseline.had(file, field);
            if (edited && (!observed || (baseline != null && baseline.had(old, field)))) {
                taken.put(
                        field.name,
                        file instanceof PartType type && field.name.equals("usedSpares")
                                ? noYounger(type, (PartType) old)
                                : field.of(file));
                updates.add(name + Values.change(field, old, file));
            } else {
                (edited ? refused : kept)
                        .add(name + field.name + " " + text(Values.of(field, old)) + ", not " + text(wanted));
            }
        }
        return taken;
    }

    /** The file's used spares, each at least as many days old as the record has it. */
    private static List<UsedSpare> noYounger(PartType file, PartType old) {
        Map<String, UsedSpare> shelf = Values.byId(old.usedSpares());
        return file.usedSpares().stream()
                .map(spare -> spare.toBuilder()
                        .ageDays(Math.max(
                                spare.ageDays(),
                                shelf.getOrDefault(spare.serial(), spare).ageDays()))
                        .build())
                .toList();
    }

    private Component slot(Component wanted, Component part, boolean slotsEdited, boolean partsTaken, FleetSystem old) {
        Component merged = !slotsEdited && !partsTaken
                ? part
                : Form.of(Component.class)
                        .make(field ->
                                field.of((Values.isOfTheSlot(field) ? slotsEdited : partsTaken) ? wanted : part));
        boolean same = part.serial() != null
                ? part.serial().equals(wanted.serial())
                : wanted.age() >= part.age()
                        && wanted.working() == part.working()
                        && baseline != null
                        && baseline.hadParts(old);
        double days = same ? Math.max(wanted.ageDays(), part.ageDays()) : merged.ageDays();
        boolean locked = merged.locked() || (part.locked() && (baseline == null || !baseline.hadSlots(old)));
        return days == merged.ageDays() && locked == merged.locked()
                ? merged
                : merged.toBuilder().ageDays(days).locked(locked).build();
    }

    /** The service runs the clocks, so a file only adds the inspections that a system lacks. */
    private List<InspectionClock> inspections(String name, FleetSystem file, FleetSystem old) {
        Map<String, InspectionClock> clocks = Values.byId(old.inspections());
        for (InspectionClock clock : file.inspections()) {
            if (clocks.putIfAbsent(clock.id(), clock) == null) {
                adds.add(name + ": inspection " + text(clock.id()));
            }
        }
        if (!clocks.values().containsAll(file.inspections())) {
            keptSystems.add(name + ": the clocks of its inspections, which inspectionsChanged restates");
        }
        return List.copyOf(clocks.values());
    }

    private FleetSystem system(FleetSystem file, FleetSystem old) {
        String name = "system " + text(file.id());
        boolean slotsEdited = baseline != null && !baseline.hadSlots(file);
        boolean partsEdited = baseline != null && !baseline.hadParts(file);
        boolean partsTaken = partsEdited && Objects.requireNonNull(baseline).hadParts(old);
        Map<String, Component> slots = Values.byId(old.components());
        for (Component wanted : file.components()) {
            Component part = slots.get(wanted.slot());
            if (part != null && part.type().equals(wanted.type())) {
                slots.put(wanted.slot(), part.equals(wanted) ? part : slot(wanted, part, slotsEdited, partsTaken, old));
            } else if (slotsEdited) {
                slots.put(wanted.slot(), wanted);
            }
        }
        Map<String, Object> values = fields(name + ": ", file, old);
        List<Component> components = List.copyOf(slots.values());
        if (!components.equals(old.components())) {
            values.put("components", components);
        }
        List<InspectionClock> clocks = inspections(name, file, old);
        if (!clocks.equals(old.inspections())) {
            values.put("inspections", clocks);
        }
        FleetSystem result = values.isEmpty() ? old : with(old, values);
        if (values.containsKey("components")) {
            updates.add(name + ": " + Values.firstChange(old, result));
        }
        String differing = firstKept(file, slots);
        if (differing != null) {
            // A new slot changes the digest of the parts too, so then an edit of the others cannot be told.
            (partsEdited && !slotsEdited ? refused : keptSystems).add(name + ": " + differing);
        }
        return result;
    }

    private static @Nullable String firstKept(FleetSystem file, Map<String, Component> slots) {
        for (Component wanted : file.components()) {
            Component part = slots.get(wanted.slot());
            if (part == null) {
                return "no slot " + text(wanted.slot());
            }
            for (Member field : Form.of(Component.class).fields()) {
                if (!Objects.equals(field.of(part), field.of(wanted))
                        && !(field.name.equals("ageDays") && Objects.equals(part.serial(), wanted.serial()))) {
                    return text(wanted.slot()) + " " + field.name + " " + text(field.of(part)) + ", not "
                            + text(field.of(wanted));
                }
            }
        }
        return null;
    }

    @SuppressWarnings("unchecked") // A record's class is final.
    private static <T> T with(T record, Map<String, Object> values) {
        return (T) Form.of(record.getClass())
                .make(field -> values.containsKey(field.name) ? values.get(field.name) : field.of(record));
    }
}
