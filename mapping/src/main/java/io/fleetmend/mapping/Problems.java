package io.fleetmend.mapping;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.OutlookSpec;
import io.fleetmend.avro.PartTypeSpec;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;

/** A problem as the payloads of events, and a fleet's definition as a problem. */
public final class Problems {
    /** Keeps an event far below a broker's default limit even with the longest serials. */
    private static final int USED_SPARES_AN_EVENT = 1_000;

    private Problems() {}

    /** The problem without its stock and systems. */
    public static FleetDefined definition(Problem problem) {
        Outlook outlook = problem.outlook();
        return FleetDefined.newBuilder()
                .setMission(Specs.toAvro(problem.mission()))
                .setBreakMinutes(problem.breakMinutes())
                .setGoal(Specs.toAvro(problem.goal()))
                .setCannibalization(Words.of(problem.cannibalization()))
                .setPartTypes(problem.partTypes().stream().map(Specs::toAvro).toList())
                .setAccesses(problem.accesses().stream().map(Specs::toAvro).toList())
                .setTechnicians(
                        problem.technicians().stream().map(Specs::toAvro).toList())
                .setOutlook(outlook == null ? null : Specs.toAvro(outlook))
                .build();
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
        return new SystemRegistered(
                system.id(), system.components().stream().map(Specs::toAvro).toList());
    }

    /**
     * A problem with no stock and no systems.
     *
     * @throws InvalidProblemException with every fault of the definition
     */
    public static Problem toCore(String fleet, FleetDefined definition) {
        List<PartTypeSpec> types = definition.getPartTypes();
        OutlookSpec outlook = definition.getOutlook();
        return new Problem(
                fleet,
                Specs.toCore(definition.getMission()),
                definition.getBreakMinutes(),
                Specs.toCore(definition.getGoal()),
                Words.parse(Cannibalization.class, definition.getCannibalization(), "cannibalization"),
                IntStream.range(0, types.size())
                        .mapToObj(i -> Specs.toCore(types.get(i), "partTypes[" + i + "]"))
                        .toList(),
                definition.getAccesses().stream().map(Specs::toCore).toList(),
                definition.getTechnicians().stream().map(Specs::toCore).toList(),
                List.of(),
                outlook == null ? null : Specs.toCore(outlook),
                null);
    }

    private static List<SpecificRecord> stock(PartType type) {
        List<UsedSpareSpec> used = type.usedSpares().stream()
                .map(spare -> new UsedSpareSpec(spare.serial(), spare.age()))
                .toList();
        List<SpecificRecord> payloads = new ArrayList<>();
        payloads.add(new StockCounted(type.id(), type.spares(), null));
        for (int from = 0; from < used.size(); from += USED_SPARES_AN_EVENT) {
            List<UsedSpareSpec> some = used.subList(from, Math.min(used.size(), from + USED_SPARES_AN_EVENT));
            payloads.add(new UsedSparesChanged(type.id(), some, List.of()));
        }
        return payloads;
    }
}
