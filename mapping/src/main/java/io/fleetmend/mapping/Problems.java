package io.fleetmend.mapping;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A problem as the payloads of events, and a fleet's definition as a problem. */
public final class Problems {
    /** Keeps an event far below a broker's default limit even with the longest serials. */
    private static final int USED_SPARES_AN_EVENT = 1_000;

    private Problems() {}

    /** The problem without its stock and systems. */
    public static FleetDefined definition(Problem problem) {
        return Carrier.toAvro(problem, new FleetDefined());
    }

    /**
     * The payloads that make a fleet match the problem, whatever it held before. The first is the definition, which
     * the caller may still change.
     */
    public static List<SpecificRecord> inventory(Problem problem) {
        FleetDefined definition = definition(problem);
        definition.setReplaceFleet(true);
        List<SpecificRecord> payloads = new ArrayList<>(List.of(definition));
        problem.partTypes().forEach(type -> payloads.addAll(stock(null, type)));
        problem.systems().forEach(system -> payloads.add(registration(system)));
        return payloads;
    }

    /** The payloads that bring stock and systems from one state to another, once the definition is there. */
    public static List<SpecificRecord> changes(Problem before, Problem after) {
        Map<String, PartType> types = before.partTypes().stream().collect(Collectors.toMap(PartType::id, type -> type));
        Map<String, FleetSystem> systems =
                before.systems().stream().collect(Collectors.toMap(FleetSystem::id, system -> system));
        List<SpecificRecord> payloads = new ArrayList<>();
        after.partTypes().forEach(type -> payloads.addAll(stock(types.get(type.id()), type)));
        after.systems().stream()
                .filter(system -> !system.equals(systems.get(system.id())))
                .forEach(system -> {
                    FleetSystem was = systems.get(system.id());
                    if (was != null && was.hold() != null && system.hold() == null) {
                        payloads.add(OverruleChanged.newBuilder()
                                .setSystem(system.id())
                                .setReleased(true)
                                .build());
                    }
                    payloads.add(registration(system));
                });
        return payloads;
    }

    public static SystemRegistered registration(FleetSystem system) {
        SystemRegistered registration = Carrier.toAvro(system, new SystemRegistered());
        registration.setSystem(system.id());
        return registration;
    }

    /** The system as it is registered. No range is checked. */
    public static FleetSystem toCore(SystemRegistered registration) {
        return Carrier.toCore(registration, FleetSystem.class, Map.of("id", registration.getSystem()));
    }

    /**
     * A problem with no stock and no systems.
     *
     * @throws InvalidProblemException with every fault of the definition
     */
    public static Problem toCore(String fleet, FleetDefined definition) {
        return Carrier.toCore(definition, Problem.class, Map.of("fleet", fleet, "systems", List.of()));
    }

    private static List<SpecificRecord> stock(@Nullable PartType before, PartType type) {
        List<SpecificRecord> payloads = new ArrayList<>();
        if (before == null || before.spares() != type.spares()) {
            payloads.add(new StockCounted(type.id(), type.spares(), null));
        }
        List<UsedSpare> shelf = before == null ? List.of() : before.usedSpares();
        for (List<UsedSpare> gone : lacking(shelf, type.usedSpares())) {
            payloads.add(new UsedSparesChanged(
                    type.id(), List.of(), gone.stream().map(UsedSpare::serial).toList()));
        }
        for (List<UsedSpare> added : lacking(type.usedSpares(), shelf)) {
            payloads.add(new UsedSparesChanged(
                    type.id(), added.stream().map(Specs::toAvro).toList(), List.of()));
        }
        return payloads;
    }

    /** Those of the first shelf that the second lacks, an event's worth at a time. */
    private static List<List<UsedSpare>> lacking(List<UsedSpare> first, List<UsedSpare> second) {
        Set<UsedSpare> present = new HashSet<>(second);
        List<UsedSpare> all =
                first.stream().filter(spare -> !present.contains(spare)).toList();
        List<List<UsedSpare>> batches = new ArrayList<>();
        for (int from = 0; from < all.size(); from += USED_SPARES_AN_EVENT) {
            batches.add(all.subList(from, Math.min(all.size(), from + USED_SPARES_AN_EVENT)));
        }
        return batches;
    }
}
