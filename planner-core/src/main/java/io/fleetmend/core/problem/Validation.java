package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rules that make a problem valid, in time linear in its size. A field's range, its uniqueness and what it refers
 * to come from its declaration. Only the rules that relate several fields are written here.
 */
final class Validation {
    private final Place root = Place.root();
    private final Problem problem;
    private final Map<String, Integer> accessIds;
    private final Map<String, Integer> inspectionIds;

    /** The ids that a field can refer to, by what messages call their kind. */
    private final Map<String, Set<String>> known;

    private Validation(Problem problem) {
        this.problem = problem;
        accessIds = positions(problem.accesses(), Access::id);
        inspectionIds = positions(problem.inspections(), Inspection::id);
        known = Map.of(
                "inspection",
                inspectionIds.keySet(),
                "access",
                accessIds.keySet(),
                "part type",
                positions(problem.partTypes(), PartType::id).keySet());
    }

    static void check(Problem problem) {
        sizes(problem);
        Validation validation = new Validation(problem);
        validation.record(validation.root, problem, new HashMap<>());
        validation.root.throwIfFaulty();
    }

    /** A problem that is too large is refused before anything in it is looked at. */
    private static void sizes(Problem problem) {
        Place root = Place.root();
        for (Member field : Form.of(Problem.class).fields()) {
            if (field.of(problem) instanceof List<?> list) {
                size(root, field, list);
            }
        }
        long usedSpares = problem.partTypes().stream()
                .mapToLong(t -> t.usedSpares().size())
                .sum();
        long components =
                problem.systems().stream().mapToLong(s -> s.components().size()).sum();
        root.at("partTypes").atMost(usedSpares, Limits.USED_SPARES, "used spares in all");
        root.at("systems").atMost(components, Limits.COMPONENTS, "components in all");
        root.throwIfFaulty();
    }

    private static void size(Place holder, Member field, List<?> list) {
        if (list.size() > field.max) {
            String things = field.name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
            holder.at(field.name).atMost(list.size(), (int) field.max, things);
        }
    }

    /** @param keys the positions of the keys so far in the list that holds the record */
    private void record(Place place, Object record, Map<String, Integer> keys) {
        for (Member field : Form.of(record.getClass()).fields()) {
            Object value = field.of(record);
            if (value != null && !field.ownRule) {
                field(place, field, value, keys);
            }
        }
        relations(place, record);
    }

    private void field(Place holder, Member field, Object value, Map<String, Integer> keys) {
        Place place = holder.at(field.name);
        switch (field.kind) {
            case TEXT -> text(place, field, (String) value, keys);
            case WHOLE -> place.whole((Integer) value, (int) field.min, (int) field.max);
            case NUMBER -> {
                if (field.aboveMin) {
                    place.aboveZeroTo((Double) value, field.max);
                } else {
                    place.fromZeroTo((Double) value, field.max);
                }
            }
            case OBJECT -> record(place, value, new HashMap<>());
            case TEXTS, OBJECTS -> list(holder, field, (List<?>) value);
            case COUNTS ->
                ((Map<?, ?>) value).forEach((name, count) -> {
                    if (refersTo(place, field, (String) name)) {
                        place.at((String) name).whole((Integer) count, (int) field.min, (int) field.max);
                    }
                });
            case FLAG, CHOICE -> {}
        }
    }

    private void text(Place place, Member field, String value, Map<String, Integer> keys) {
        if (field.key) {
            place.uniqueName(value, keys);
            if (!field.refersTo.isEmpty()) {
                refersTo(place, field, value);
            }
        } else if (!field.refersTo.isEmpty()) {
            refersTo(place, field, value);
        } else if (field.hasMax()) {
            place.reason(value, (int) field.max);
        } else {
            place.name(value);
        }
    }

    private boolean refersTo(Place place, Member field, String id) {
        return place.refersTo(id, Objects.requireNonNull(known.get(field.refersTo)), field.refersTo);
    }

    private void list(Place holder, Member field, List<?> entries) {
        size(holder, field, entries);
        Map<String, Integer> keys = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i) instanceof String name) {
                text(holder.at(field.name, i), field, name, keys);
            } else {
                record(holder.at(field.name, i), entries.get(i), keys);
            }
        }
    }

    private void relations(Place place, Object record) {
        if (record instanceof Component component) {
            if (component.empty() && component.serial() != null) {
                place.at("serial")
                        .fault("is given for an empty slot; remove the serial, or \"empty\" if the part is there");
            }
        } else if (record instanceof FleetSystem system) {
            if (system.components().isEmpty()) {
                place.at("components").fault("is empty; list the system's components, or remove the system");
            }
        } else if (record instanceof PartType type && type.resupplyMissions() != null && type.price() == null) {
            place.at("price").fault("is missing, and resupplyMissions says that the type can be bought; add the price");
        } else if (record instanceof Technician technician) {
            span(place, "fromMinute", technician.fromMinute(), "untilMinute", technician.untilMinute());
        } else if (record instanceof Access) {
            cycleFrom(place.index(), problem.accesses(), place.at("access"));
        } else if (record instanceof Inspection inspection && includesItself(inspection)) {
            place.at("includes")
                    .fault("leads back to " + NearestName.quote(inspection.id())
                            + "; a larger inspection includes smaller ones, so remove it from the smaller one's list");
        } else if (record instanceof Mission mission && mission.cycles() == null) {
            noTypeCountsCycles(place.at("cycles"));
        } else if (record instanceof Underway underway) {
            tasks("kept", underway.kept(), problem.systems());
            tasks("pending", underway.pending(), problem.systems());
        }
    }

    private void noTypeCountsCycles(Place place) {
        problem.partTypes().stream()
                .filter(type -> type.unit() == Unit.CYCLES)
                .findFirst()
                .ifPresent(type -> place.fault("is missing, and part type " + NearestName.quote(type.id())
                        + " is counted in cycles; add the cycles of one mission"));
    }

    /** Follows the covers outwards. It gives up at an earlier one, so only a cycle's first member reports it. */
    private void cycleFrom(int start, List<Access> accesses, Place place) {
        List<String> chain = new ArrayList<>();
        int at = start;
        do {
            chain.add(accesses.get(at).id());
            at = accessIds.getOrDefault(accesses.get(at).access(), -1);
        } while (at > start && chain.size() <= accesses.size());
        if (at == start) {
            chain.add(chain.get(0));
            place.fault("the accesses form a cycle: "
                    + chain.stream().map(NearestName::quote).collect(Collectors.joining(" behind "))
                    + "; remove the access of the outermost cover");
        }
    }

    private boolean includesItself(Inspection start) {
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(start.includes());
        while (!open.isEmpty()) {
            String id = open.pop();
            Integer at = inspectionIds.get(id);
            if (at != null && seen.add(id)) {
                open.addAll(problem.inspections().get(at).includes());
            }
        }
        return seen.contains(start.id());
    }

    private static void span(Place place, String startField, int start, String endField, @Nullable Integer end) {
        if (start < 0) {
            place.at(startField).fault("is " + start + "; minutes count from the start of the break, so use 0 or more");
        }
        if (end != null && end < start) {
            place.at(endField).fault("is " + end + ", before " + startField + "; use " + start + " or more");
        }
    }

    /** A task's technicians and used spare may be gone by now, so they are not looked up. */
    private void tasks(String list, List<Task> tasks, List<FleetSystem> systems) {
        Map<String, Integer> systemIds = positions(systems, FleetSystem::id);
        Map<String, Set<String>> slots = new HashMap<>();
        Function<String, Set<String>> slotsOf = id -> systems.get(systemIds.getOrDefault(id, 0)).components().stream()
                .map(Component::slot)
                .collect(Collectors.toSet());
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            Place place = root.at("underway").at(list, i);
            span(place, "startMinute", task.startMinute(), "endMinute", task.endMinute());
            place.at("access").refersTo(task.access(), accessIds.keySet(), "access");
            place.at("inspection").refersTo(task.inspection(), inspectionIds.keySet(), "inspection");
            if (place.at("system").refersTo(task.system(), systemIds.keySet(), "system")) {
                place.at("slot").refersTo(task.slot(), slots.computeIfAbsent(task.system(), slotsOf), "slot");
            }
            String donor = task.donorSystem();
            if (donor != null && place.at("donorSystem").refersTo(donor, systemIds.keySet(), "system")) {
                place.at("donorSlot").refersTo(task.donorSlot(), slots.computeIfAbsent(donor, slotsOf), "slot");
            }
        }
    }

    /** Where each id first stands. */
    private static <T> Map<String, Integer> positions(List<T> entries, Function<T, String> id) {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            positions.putIfAbsent(id.apply(entries.get(i)), i);
        }
        return positions;
    }
}
