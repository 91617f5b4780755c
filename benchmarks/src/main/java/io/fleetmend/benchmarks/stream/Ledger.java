package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Problems;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.avro.specific.SpecificRecord;

/** Sends missions, deliveries and breaks for one fleet, and keeps its own account of what they must add up to. */
final class Ledger {
    private static final double USE = 1.0 / 1024;

    private static final int MOST_SECONDS_LATE = 600;

    /** An event that still counts, and the figure in the account that it raised. */
    private record Entry(String eventId, Map<String, Integer> account, String key) {}

    private final Rig rig;
    private final Problem start;
    private final Map<String, Integer> missions = new HashMap<>();
    private final Map<String, Integer> delivered = new HashMap<>();
    private final List<Entry> standing = new ArrayList<>();
    private int breaks;

    /** Loads the fleet. Each break then has one plan, since nothing revises it. */
    Ledger(Rig rig, Problem start) {
        this.rig = rig;
        this.start = start;
        List<SpecificRecord> inventory = Problems.inventory(start);
        ((FleetDefined) inventory.get(0)).setAutoReplan(false);
        inventory.forEach(payload -> rig.send(fleet(), payload));
    }

    String fleet() {
        return start.fleet();
    }

    void fly(SplittableRandom random, boolean late) {
        String system =
                start.systems().get(random.nextInt(start.systems().size())).id();
        Instant landed = Instant.now().minusSeconds(late ? 1 + random.nextInt(MOST_SECONDS_LATE) : 0);
        book(new Entry(rig.send(fleet(), landed, new MissionFlown(system, USE, USE)), missions, system));
    }

    void deliver(SplittableRandom random) {
        String type =
                start.partTypes().get(random.nextInt(start.partTypes().size())).id();
        book(new Entry(rig.send(fleet(), Instant.now(), new StockDelivered(Map.of(type, 1), null)), delivered, type));
    }

    private void book(Entry entry) {
        entry.account().merge(entry.key(), 1, Integer::sum);
        standing.add(entry);
    }

    /** Takes back any earlier mission or delivery. False if there is none. */
    boolean voidOne(SplittableRandom random) {
        if (standing.isEmpty()) {
            return false;
        }
        Entry entry = standing.remove(random.nextInt(standing.size()));
        rig.send(fleet(), EventVoided.newBuilder().setEventId(entry.eventId()).build());
        entry.account().merge(entry.key(), -1, Integer::sum);
        return true;
    }

    /** Returns its id. */
    String startBreak() {
        String id = "break-" + breaks++;
        rig.send(fleet(), BreakStarted.newBuilder().setBreakId(id).build());
        return id;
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
