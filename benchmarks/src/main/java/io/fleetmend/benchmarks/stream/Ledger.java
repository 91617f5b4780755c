package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Sends missions, deliveries and breaks for one fleet, and keeps its own account of what they must add up to. */
final class Ledger {
    private static final double USE = 1.0 / 1024;

    private final Problem start;
    private final Map<String, Integer> missions = new HashMap<>();
    private final Map<String, Integer> delivered = new HashMap<>();
    private final List<String> breaks = new ArrayList<>();

    Ledger(Problem start) {
        this.start = start;
    }

    String fleet() {
        return start.fleet();
    }

    void fly(Rig rig, SplittableRandom random) {
        String system =
                start.systems().get(random.nextInt(start.systems().size())).id();
        rig.send(fleet(), new MissionFlown(system, USE, USE));
        missions.merge(system, 1, Integer::sum);
    }

    void deliver(Rig rig, SplittableRandom random) {
        String type =
                start.partTypes().get(random.nextInt(start.partTypes().size())).id();
        rig.send(fleet(), new StockDelivered(Map.of(type, 1), null));
        delivered.merge(type, 1, Integer::sum);
    }

    void startBreak(Rig rig) {
        String id = "break-" + breaks.size();
        rig.send(fleet(), BreakStarted.newBuilder().setBreakId(id).build());
        breaks.add(id);
    }

    List<String> breaks() {
        return breaks;
    }

    /** How many working parts and shelves differ from the account. One mission lost or doubled shows. */
    int mismatches(Problem state) {
        Map<String, Double> expected = figures(start, missions, delivered);
        Map<String, Double> found = figures(state, Map.of(), Map.of());
        return (int) expected.entrySet().stream()
                .filter(figure -> Math.abs(found.getOrDefault(figure.getKey(), -1.0) - figure.getValue()) > USE / 4)
                .count();
    }

    private static Map<String, Double> figures(
            Problem problem, Map<String, Integer> flown, Map<String, Integer> added) {
        Map<String, Double> figures = new HashMap<>();
        for (PartType type : problem.partTypes()) {
            figures.put(type.id(), (double) type.spares() + added.getOrDefault(type.id(), 0));
        }
        for (FleetSystem system : problem.systems()) {
            system.components().stream()
                    .filter(Component::working)
                    .forEach(part -> figures.put(
                            system.id() + "/" + part.slot(), part.age() + USE * flown.getOrDefault(system.id(), 0)));
        }
        return figures;
    }
}
