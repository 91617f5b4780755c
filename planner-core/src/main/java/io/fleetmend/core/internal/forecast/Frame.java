package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that is the same in every future: the fleet as numbered systems and slots, and the crew. */
final class Frame {
    private static final int MOST_TABLED_KINDS = 2_000;

    final Problem problem;
    final Question question;
    final List<PartType> types;
    final List<FleetSystem> systems;
    final Reliability model;
    final Crew crew;
    final double[] minutes;

    /** The most hazard of a ready system. Under a goal with no floor, every system flies that can. */
    final double cap;

    /** By system, with one more entry for the end. */
    final int[] firstSlot;

    /** By slot. */
    final Component[] component;

    final Kind[] kind;
    final boolean[] locked;
    final int[] systemOf;

    /** Of any system, and the minutes of the quickest change of part. */
    final int mostSlots;

    final double shortestJob;
    final List<Kind> kinds = new ArrayList<>();
    final Map<String, Job> inspecting = new HashMap<>();
    final Map<String, Set<String>> covers = new HashMap<>();

    Frame(Problem problem, Question question) {
        this.problem = problem;
        this.question = question;
        types = problem.partTypes().stream()
                .sorted(Comparator.comparing(PartType::id))
                .toList();
        systems = problem.systems().stream()
                .sorted(Comparator.comparing(FleetSystem::id))
                .toList();
        model = new Reliability(problem.mission(), types, problem.inspections());
        crew = new Crew(problem);
        cap = problem.goal() instanceof Goal.ReadyCount goal
                ? Reliability.capAt(goal.minReliability())
                : Reliability.MAX_HAZARD;
        component =
                systems.stream().flatMap(system -> system.components().stream()).toArray(Component[]::new);
        firstSlot = new int[systems.size() + 1];
        systemOf = new int[component.length];
        for (int system = 0; system < systems.size(); system++) {
            firstSlot[system + 1] =
                    firstSlot[system] + systems.get(system).components().size();
            Arrays.fill(systemOf, firstSlot[system], firstSlot[system + 1], system);
        }
        mostSlots = systems.stream()
                .mapToInt(system -> system.components().size())
                .max()
                .orElse(0);
        locked = new boolean[component.length];
        List<String> ids = types.stream().map(PartType::id).toList();
        Map<List<Object>, Kind> known = new HashMap<>();
        kind = new Kind[component.length];
        for (int slot = 0; slot < component.length; slot++) {
            Component part = component[slot];
            locked[slot] = part.locked();
            kind[slot] = known.computeIfAbsent(List.of(part.type(), part.overrides()), key -> {
                kinds.add(new Kind(
                        kinds.size(),
                        Collections.binarySearch(ids, part.type()),
                        part,
                        problem,
                        model,
                        crew,
                        kinds.size() < MOST_TABLED_KINDS));
                return kinds.get(kinds.size() - 1);
            });
        }
        shortestJob = kinds.stream()
                .mapToDouble(each -> Math.min(each.replacing.minutes(), each.cannibalizing.minutes()))
                .min()
                .orElse(0);
        for (Inspection inspection : problem.inspections()) {
            inspecting.put(inspection.id(), crew.job(inspection.minutes(), inspection.labour(), inspection.access()));
            covers.put(inspection.id(), model.inspections().covers(inspection.id()));
        }
        minutes = crew.minutes();
    }

    /** The announced deliveries, by type and then by the missions after which they come. */
    long[][] deliveries() {
        long[][] arriving = new long[types.size()][question.missions()];
        Outlook outlook = problem.outlook();
        for (Outlook.Delivery delivery : outlook == null ? List.<Outlook.Delivery>of() : outlook.deliveries()) {
            for (int type = 0; type < types.size() && delivery.afterMissions() < question.missions(); type++) {
                arriving[type][delivery.afterMissions()] +=
                        delivery.spares().getOrDefault(types.get(type).id(), 0);
            }
        }
        return arriving;
    }
}
