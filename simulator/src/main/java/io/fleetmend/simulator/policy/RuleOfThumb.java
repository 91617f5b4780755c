package io.fleetmend.simulator.policy;

import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.verify.Appraisal;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a careful crew chief does without a planner. Take the systems that fly first, and then the rest, from the best to the worst. In each, change the
 * parts that hurt most until it reaches the floor, and no more. Fit a new part if there is one, else the youngest used
 * spare, else, if donors are allowed, one from the worst system that has one. Inspect what is due, and nothing early.
 */
final class RuleOfThumb {

    private static final int FLOOR_BISECTIONS = 10;

    private record Slot(FleetSystem owner, Component part, PartType type, Reliability model) {
        String system() {
            return owner.id();
        }

        double hazardAt(double age) {
            return model.hazard(type, age);
        }

        double hazard() {
            return model.hazard(part);
        }
    }

    /** A change that is in mind. Its source is the used spare or donor's slot that it takes; null for a new part. */
    private record Change(
            Slot slot,
            Task task,
            int minutes,
            double hazard,
            @Nullable Object source) {}

    private record Shelved(String type, String serial) {}

    private final Problem problem;
    private final Map<String, Double> ages;
    private final boolean donors;
    private final double floor;
    private final double mostHazard;
    private final List<List<Slot>> systems;
    private final Clipboard clipboard;
    private final Map<String, Integer> newUsed = new HashMap<>();
    private final Set<Object> taken = new HashSet<>();
    private final Set<String> robbed = new HashSet<>();
    private int ready;

    private RuleOfThumb(
            Problem problem,
            List<List<Slot>> systems,
            boolean donors,
            double floor,
            Map<String, Double> ages,
            int aged) {
        this.ages = ages;
        this.problem = problem;
        this.systems = systems;
        this.donors = donors && problem.cannibalization() != Cannibalization.OFF;
        this.floor = floor;
        mostHazard = Reliability.capAt(floor);
        clipboard = new Clipboard(problem);
        for (int rank = 0; rank < systems.size(); rank++) {
            FleetSystem system = systems.get(rank).get(0).owner();
            if (system.hold() == null && !robbed.contains(system.id())) {
                boolean done = rank < aged && repair(rank, true);
                if (!done) {
                    repair(rank, false);
                }
            }
        }
    }

    static Plan plan(Problem problem, boolean donors) {
        return plan(problem, donors, Map.of());
    }

    /** Working parts are also changed at these ages, by type, in as many systems as leaves no other one down. */
    static Plan plan(Problem problem, boolean donors, Map<String, Double> ages) {
        List<List<Slot>> systems = bestFirst(problem);
        RuleOfThumb needed = asNeeded(problem, systems, donors);
        for (int aged = ages.isEmpty() ? 0 : systems.size(); aged > 0; aged /= 2) {
            RuleOfThumb tried = new RuleOfThumb(problem, systems, donors, needed.floor, ages, aged);
            if (tried.ready >= needed.ready) {
                return tried.toPlan();
            }
        }
        return needed.toPlan();
    }

    private static RuleOfThumb asNeeded(Problem problem, List<List<Slot>> systems, boolean donors) {
        if (problem.goal() instanceof Goal.ReadyCount goal) {
            return new RuleOfThumb(problem, systems, donors, goal.minReliability(), Map.of(), 0);
        }
        // With no floor given, take the highest at which the rule readies as many as are required, or as it ever can.
        int required = ((Goal.LowestReliability) problem.goal()).requiredSystems();
        RuleOfThumb best = new RuleOfThumb(problem, systems, donors, Double.MIN_NORMAL, Map.of(), 0);
        int wanted = Math.min(required, best.ready);
        double low = 0;
        double high = 1;
        for (int i = 0; i < FLOOR_BISECTIONS; i++) {
            double floor = (low + high) / 2;
            RuleOfThumb tried = new RuleOfThumb(problem, systems, donors, floor, Map.of(), 0);
            if (tried.ready >= wanted) {
                best = tried;
                low = floor;
            } else {
                high = floor;
            }
        }
        return best;
    }

    private static List<List<Slot>> bestFirst(Problem problem) {
        Reliability model = Reliability.of(problem);
        Map<String, Double> trouble = new HashMap<>();
        List<List<Slot>> systems = new ArrayList<>();
        for (FleetSystem system : problem.systems()) {
            List<Slot> slots = new ArrayList<>();
            for (Component part : system.components()) {
                Slot slot = new Slot(system, part, model.type(part), model);
                slots.add(slot);
                trouble.merge(system.id(), system.hold() == null ? Math.min(1, slot.hazard()) : 1, Double::sum);
            }
            systems.add(slots);
        }
        systems.sort(Comparator.comparing((List<Slot> slots) ->
                        !slots.get(0).owner().priority() || slots.get(0).owner().hold() != null)
                .thenComparing(slots -> trouble.getOrDefault(slots.get(0).system(), 0.0))
                .thenComparing(slots -> slots.get(0).system()));
        return systems;
    }

    private boolean repair(int rank, boolean byAge) {
        List<Slot> slots = systems.get(rank);
        double[] hazards = slots.stream().mapToDouble(Slot::hazard).toArray();
        List<Change> changes = new ArrayList<>();
        Iterator<Integer> worstFirst = IntStream.range(0, slots.size())
                .boxed()
                .sorted(Comparator.comparingDouble(s -> slots.get(s).hazardAt(0) - hazards[s]))
                .toList()
                .iterator();
        while (!reachesFloor(hazards) && worstFirst.hasNext()) {
            int s = worstFirst.next();
            Change change = firstBetterPart(slots.get(s), rank, hazards[s]);
            if (change != null) {
                hazards[s] = change.hazard();
                changes.add(change);
                reserve(change, true);
            }
        }
        for (int s = 0; byAge && s < slots.size(); s++) {
            Slot slot = slots.get(s);
            boolean old = slot.part().age() >= ages.getOrDefault(slot.type().id(), Double.POSITIVE_INFINITY);
            Change change =
                    old && hazards[s] == slot.hazard() ? firstBetterPart(slot, systems.size(), hazards[s]) : null;
            if (change != null && change.source() == null) {
                changes.add(change);
                reserve(change, true);
            }
        }
        String id = slots.get(0).system();
        if (reachesFloor(hazards)
                && changes.stream()
                        .allMatch(c -> clipboard.change(c.task(), c.slot().type(), c.minutes()))
                && dueInspections(slots.get(0)).stream().allMatch(inspection -> clipboard.inspect(id, inspection))
                && clipboard.close(id)) {
            clipboard.keep();
            changes.stream()
                    .map(c -> c.task().donorSystem())
                    .filter(Objects::nonNull)
                    .forEach(robbed::add);
            ready++;
            return true;
        }
        clipboard.undo();
        changes.forEach(change -> reserve(change, false));
        return false;
    }

    /** Without those that another of them includes. */
    private static List<Inspection> dueInspections(Slot slot) {
        Inspections inspections = slot.model().inspections();
        List<String> due = inspections.due(slot.owner());
        return due.stream()
                .filter(id -> due.stream()
                        .noneMatch(other ->
                                !other.equals(id) && inspections.covers(other).contains(id)))
                .map(inspections::kind)
                .toList();
    }

    private boolean reachesFloor(double[] hazards) {
        return Arrays.stream(hazards).sum() <= mostHazard;
    }

    private void reserve(Change change, boolean take) {
        Object source = change.source();
        if (source == null) {
            newUsed.merge(change.slot().type().id(), take ? 1 : -1, Integer::sum);
        } else if (take) {
            taken.add(source);
        } else {
            taken.remove(source);
        }
    }

    private @Nullable Change firstBetterPart(Slot slot, int rank, double hazard) {
        PartType type = slot.type();
        if (slot.part().locked() || !slot.model().inDate(type, 0)) {
            return null;
        }
        String name = slot.part().slot();
        if (newUsed.getOrDefault(type.id(), 0) < type.spares() && slot.hazardAt(0) < hazard) {
            return new Change(
                    slot, Task.replace(slot.system(), name, null), type.replaceMinutes(), slot.hazardAt(0), null);
        }
        UsedSpare used = type.usedSpares().stream()
                .filter(spare -> !taken.contains(new Shelved(type.id(), spare.serial())))
                .filter(spare -> slot.model().inDate(type, spare.ageDays()))
                .min(Comparator.comparingDouble(UsedSpare::age).thenComparing(UsedSpare::serial))
                .orElse(null);
        if (used != null && slot.hazardAt(used.age()) < hazard) {
            Task task = Task.replace(slot.system(), name, used.serial());
            return new Change(
                    slot,
                    task,
                    type.replaceMinutes(),
                    slot.hazardAt(used.age()),
                    new Shelved(type.id(), used.serial()));
        }
        Integer minutes = type.cannibalizeMinutes();
        for (int worse = systems.size() - 1; donors && minutes != null && worse > rank; worse--) {
            for (Slot donor : systems.get(worse)) {
                Component part = donor.part();
                if (part.working()
                        && part.type().equals(type.id())
                        && donor.owner().donor()
                        && !part.locked()
                        && slot.model().inDate(type, part.ageDays())) {
                    List<String> place = List.of(donor.system(), part.slot());
                    double after = slot.hazardAt(
                            problem.cannibalization() == Cannibalization.DONOR_AGE
                                    ? part.age()
                                    : slot.part().age() * (1 - type.ageReduction()));
                    if (after < hazard && !taken.contains(place)) {
                        return new Change(
                                slot,
                                Task.cannibalize(slot.system(), name, donor.system(), part.slot()),
                                minutes,
                                after,
                                place);
                    }
                }
            }
        }
        return null;
    }

    private Plan toPlan() {
        return Appraisal.of(problem, clipboard.tasks(), floor);
    }
}
