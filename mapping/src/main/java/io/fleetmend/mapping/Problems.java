package io.fleetmend.mapping;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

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
        problem.partTypes().forEach(type -> payloads.addAll(stock(type)));
        problem.systems().forEach(system -> payloads.add(registration(system)));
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

    private static List<SpecificRecord> stock(PartType type) {
        List<UsedSpareSpec> used = type.usedSpares().stream().map(Specs::toAvro).toList();
        List<SpecificRecord> payloads = new ArrayList<>();
        payloads.add(new StockCounted(type.id(), type.spares(), null));
        for (int from = 0; from < used.size(); from += USED_SPARES_AN_EVENT) {
            List<UsedSpareSpec> some = used.subList(from, Math.min(used.size(), from + USED_SPARES_AN_EVENT));
            payloads.add(new UsedSparesChanged(type.id(), some, List.of()));
        }
        return payloads;
    }
}
