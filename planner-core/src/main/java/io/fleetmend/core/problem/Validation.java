package io.fleetmend.core.problem;

import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules that make a problem valid, in time linear in its size. */
final class Validation {
    private final Place root = Place.root();
    private final Map<String, Integer> accessIds = new HashMap<>();
    private final Map<String, Integer> typeIds = new HashMap<>();
    private final Map<String, Integer> systemIds = new HashMap<>();

    private Validation() {}

    /** Takes the fields one by one because a record's constructor cannot yet pass on the record. */
    static void check(
            String fleet,
            Mission mission,
            int breakMinutes,
            Goal goal,
            List<PartType> partTypes,
            List<Access> accesses,
            List<Technician> technicians,
            List<FleetSystem> systems,
            @Nullable Outlook outlook,
            @Nullable Underway underway) {
        Validation validation = new Validation();
        Place root = validation.root;
        validation.sizes(partTypes, accesses, technicians, systems);
        root.throwIfFaulty();
        root.at("fleet").name(fleet);
        validation.mission(mission, partTypes);
        root.at("breakMinutes").whole(breakMinutes, 0, Limits.MINUTES);
        validation.goal(goal);
        validation.accesses(accesses);
        validation.partTypes(partTypes);
        validation.technicians(technicians);
        validation.systems(systems);
        if (outlook != null) {
            validation.outlook(outlook);
        }
        if (underway != null) {
            root.at("underway").at("minute").whole(underway.minute(), 0, Integer.MAX_VALUE);
            validation.tasks("kept", underway.kept(), systems);
            validation.tasks("pending", underway.pending(), systems);
        }
        root.throwIfFaulty();
    }

    private void sizes(
            List<PartType> partTypes, List<Access> accesses, List<Technician> technicians, List<FleetSystem> systems) {
        long usedSpares =
                partTypes.stream().mapToLong(t -> t.usedSpares().size()).sum();
        long components = systems.stream().mapToLong(s -> s.components().size()).sum();
        root.at("partTypes").atMost(partTypes.size(), Limits.PART_TYPES, "part types");
        root.at("partTypes").atMost(usedSpares, Limits.USED_SPARES, "used spares in all");
        root.at("accesses").atMost(accesses.size(), Limits.ACCESSES, "accesses");
        root.at("technicians").atMost(technicians.size(), Limits.TECHNICIANS, "technicians");
        root.at("systems").atMost(systems.size(), Limits.SYSTEMS, "systems");
        root.at("systems").atMost(components, Limits.COMPONENTS, "components in all");
    }

    private void mission(Mission mission, List<PartType> partTypes) {
        Place place = root.at("mission");
        place.at("hours").fromZeroTo(mission.hours(), Limits.USE);
        place.at("cycles").fromZeroTo(mission.cycles(), Limits.USE);
        if (mission.cycles() == null) {
            partTypes.stream()
                    .filter(type -> type.unit() == Unit.CYCLES)
                    .findFirst()
                    .ifPresent(type -> place.at("cycles")
                            .fault("is missing, and part type " + NearestName.quote(type.id())
                                    + " is counted in cycles; add the cycles of one mission"));
        }
    }

    private void goal(Goal goal) {
        if (goal instanceof Goal.ReadyCount count) {
            root.at("goal").at("minReliability").fromZeroTo(count.minReliability(), 1);
        } else if (goal instanceof Goal.LowestReliability lowest) {
            root.at("goal").at("requiredSystems").whole(lowest.requiredSystems(), 1, Limits.SYSTEMS);
        }
    }

    private void accesses(List<Access> accesses) {
        for (int i = 0; i < accesses.size(); i++) {
            Access access = accesses.get(i);
            Place place = root.at("accesses", i);
            place.at("id").uniqueName(access.id(), accessIds);
            place.at("openMinutes").whole(access.openMinutes(), 1, Limits.MINUTES);
            place.at("closeMinutes").whole(access.closeMinutes(), 1, Limits.MINUTES);
            labour(place, access.labour());
        }
        for (int i = 0; i < accesses.size(); i++) {
            Place outer = root.at("accesses", i).at("access");
            if (outer.refersTo(accesses.get(i).access(), accessIds.keySet(), "access")) {
                cycleFrom(i, accesses, outer);
            }
        }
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

    private void partTypes(List<PartType> partTypes) {
        for (int i = 0; i < partTypes.size(); i++) {
            PartType type = partTypes.get(i);
            Place place = root.at("partTypes", i);
            place.at("id").uniqueName(type.id(), typeIds);
            slotValues(
                    place,
                    new Component.Overrides(
                            type.life().shape(),
                            type.life().scale(),
                            type.replaceMinutes(),
                            type.cannibalizeMinutes(),
                            type.ageReduction()));
            place.at("spares").whole(type.spares(), 0, Limits.SPARES);
            place.at("lifeLimit").aboveZeroTo(type.lifeLimit(), Limits.USE);
            place.at("access").refersTo(type.access(), accessIds.keySet(), "access");
            labour(place, type.labour());
            Map<String, Integer> serials = new HashMap<>();
            for (int j = 0; j < type.usedSpares().size(); j++) {
                UsedSpare spare = type.usedSpares().get(j);
                place.at("usedSpares", j).at("serial").uniqueName(spare.serial(), serials);
                place.at("usedSpares", j).at("age").fromZeroTo(spare.age(), Limits.USE);
            }
        }
    }

    /** The values that a part type gives and a slot may replace. */
    private static void slotValues(Place place, Component.Overrides values) {
        place.at("shape").aboveZeroTo(values.shape(), Limits.SHAPE);
        place.at("scale").aboveZeroTo(values.scale(), Limits.USE);
        place.at("replaceMinutes").whole(values.replaceMinutes(), 1, Limits.MINUTES);
        place.at("cannibalizeMinutes").whole(values.cannibalizeMinutes(), 1, Limits.MINUTES);
        place.at("ageReduction").fromZeroTo(values.ageReduction(), 1);
    }

    private static void labour(Place place, Labour labour) {
        place.at("crew").whole(labour.crew(), 1, Limits.TECHNICIANS);
        place.at("skill").name(labour.skill());
    }

    private void technicians(List<Technician> technicians) {
        Map<String, Integer> ids = new HashMap<>();
        for (int i = 0; i < technicians.size(); i++) {
            Technician technician = technicians.get(i);
            Place place = root.at("technicians", i);
            place.at("id").uniqueName(technician.id(), ids);
            place.at("skills").atMost(technician.skills().size(), Limits.SKILLS, "skills");
            for (int j = 0; j < technician.skills().size(); j++) {
                place.at("skills", j).name(technician.skills().get(j));
            }
            span(place, "fromMinute", technician.fromMinute(), "untilMinute", technician.untilMinute());
        }
    }

    private static void span(Place place, String startField, int start, String endField, @Nullable Integer end) {
        if (start < 0) {
            place.at(startField).fault("is " + start + "; minutes count from the start of the break, so use 0 or more");
        }
        if (end != null && end < start) {
            place.at(endField).fault("is " + end + ", before " + startField + "; use " + start + " or more");
        }
    }

    private void systems(List<FleetSystem> systems) {
        for (int i = 0; i < systems.size(); i++) {
            List<Component> components = systems.get(i).components();
            Place system = root.at("systems", i);
            system.at("id").uniqueName(systems.get(i).id(), systemIds);
            system.at("components").atMost(components.size(), Limits.SLOTS, "components");
            if (components.isEmpty()) {
                system.at("components").fault("is empty; list the system's components, or remove the system");
            }
            Map<String, Integer> slots = new HashMap<>();
            for (int j = 0; j < components.size(); j++) {
                Component component = components.get(j);
                Place place = system.at("components", j);
                place.at("slot").uniqueName(component.slot(), slots);
                place.at("type").refersTo(component.type(), typeIds.keySet(), "part type");
                place.at("age").fromZeroTo(component.age(), Limits.USE);
                place.at("serial").name(component.serial());
                slotValues(place, component.overrides());
            }
        }
    }

    private void outlook(Outlook outlook) {
        Place place = root.at("outlook");
        place.at("missions").whole(outlook.missions(), 1, Limits.MISSIONS);
        place.at("deliveries").atMost(outlook.deliveries().size(), Limits.MISSIONS, "deliveries");
        for (int i = 0; i < outlook.deliveries().size(); i++) {
            Outlook.Delivery delivery = outlook.deliveries().get(i);
            Place spares = place.at("deliveries", i).at("spares");
            place.at("deliveries", i).at("afterMissions").whole(delivery.afterMissions(), 0, Limits.MISSIONS);
            delivery.spares().forEach((type, count) -> {
                if (spares.refersTo(type, typeIds.keySet(), "part type")) {
                    spares.at(type).whole(count, 0, Limits.SPARES);
                }
            });
        }
    }

    /** A task's technicians and used spare may be gone by now, so they are not looked up. */
    private void tasks(String list, List<Task> tasks, List<FleetSystem> systems) {
        Map<String, Set<String>> slots = new HashMap<>();
        Function<String, Set<String>> slotsOf = id -> systems.get(systemIds.getOrDefault(id, 0)).components().stream()
                .map(Component::slot)
                .collect(Collectors.toSet());
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            Place place = root.at("underway").at(list, i);
            span(place, "startMinute", task.startMinute(), "endMinute", task.endMinute());
            place.at("access").refersTo(task.access(), accessIds.keySet(), "access");
            if (place.at("system").refersTo(task.system(), systemIds.keySet(), "system")) {
                place.at("slot").refersTo(task.slot(), slots.computeIfAbsent(task.system(), slotsOf), "slot");
            }
            String donor = task.donorSystem();
            if (donor != null && place.at("donorSystem").refersTo(donor, systemIds.keySet(), "system")) {
                place.at("donorSlot").refersTo(task.donorSlot(), slots.computeIfAbsent(donor, slotsOf), "slot");
            }
        }
    }
}
