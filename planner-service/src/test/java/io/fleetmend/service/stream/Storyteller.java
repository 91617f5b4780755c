package io.fleetmend.service.stream;

import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.FindingCleared;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.InspectionClockSpec;
import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.InspectionRequired;
import io.fleetmend.avro.InspectionSpec;
import io.fleetmend.avro.InspectionsChanged;
import io.fleetmend.avro.LifeAdopted;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.Pack;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.PartRepaired;
import io.fleetmend.avro.PartScrapped;
import io.fleetmend.avro.PartSentForRepair;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.SystemCrashed;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemReleased;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TechnicianJoined;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.rules.Payloads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Invents a fleet's history in the order of time. Most events fit the fleet as it then is, and some do not. */
final class Storyteller {
    /** More than the span within which routine readings are thinned. */
    private static final int MINUTES_APART = 20;

    private static final List<String> DRONES = List.of("d0", "d1", "d2", "d3");

    private final Random random;
    private final List<PlainFleet.Told> told = new ArrayList<>();
    private PlainFleet truth;
    private int serials;

    private Storyteller(Random random) {
        this.random = random;
    }

    /** The first events, which define the fleet and register each drone, must arrive first. */
    static int opening() {
        return 1 + DRONES.size();
    }

    static List<FleetEvent> tell(Random random, int events) {
        Storyteller teller = new Storyteller(random);
        teller.add(teller.definition(false));
        DRONES.forEach(id -> teller.add(teller.registration(id)));
        while (teller.told.size() < events) {
            teller.next();
        }
        return teller.told.stream().map(PlainFleet.Told::event).toList();
    }

    private void add(SpecificRecord payload) {
        FleetEvent event =
                Events.of(Payloads.FLEET, "e" + told.size(), Payloads.minute(MINUTES_APART * told.size()), payload);
        if (payload instanceof SystemReleased || random.nextInt(6) == 0) {
            event.setReportedBy("kim");
        }
        if (told.size() >= opening() && random.nextInt(8) == 0) {
            event.setImportId("import" + told.size() / 30);
        }
        told.add(new PlainFleet.Told(event, told.size()));
        truth = new PlainFleet(told);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Sums of these are exact. */
    private double amount(int most) {
        return random.nextInt(4 * most) / 4.0;
    }

    private String fresh() {
        return "s" + serials++;
    }

    /** Mostly of a part in one of these places. */
    private String serial(String slot, String... places) {
        boolean anywhere = random.nextInt(8) == 0;
        List<String> found = truth.items.values().stream()
                .filter(item ->
                        item.slot.equals(slot) && (anywhere || List.of(places).contains(item.place)))
                .map(item -> item.serial)
                .toList();
        return found.isEmpty() ? fresh() : any(found);
    }

    private FleetDefined definition(boolean inventory) {
        FleetDefined definition = Payloads.definition();
        definition.getGoal().setMinReliability(0.5 + random.nextInt(40) / 100.0);
        definition.getPartTypes().get(1).setPooled(true);
        definition.getPartTypes().get(1).setLifeDays(1e6);
        definition.setInspections(List.of(
                InspectionSpec.newBuilder().setId("small").setMinutes(5).build(),
                InspectionSpec.newBuilder()
                        .setId("large")
                        .setMinutes(9)
                        .setIncludes(List.of("small"))
                        .build()));
        definition.setHoldOnFinding(true);
        definition.setAutoReplan(false);
        definition.setReplaceFleet(inventory);
        return definition;
    }

    private SystemRegistered registration(String id) {
        SystemRegistered event = Problems.registration(new FleetSystem(
                id,
                PlainFleet.SLOTS.stream()
                        .map(slot -> new Component(
                                slot,
                                slot,
                                amount(40),
                                random.nextInt(8) > 0,
                                random.nextInt(4) == 0 ? fresh() : serial(slot, random.nextInt(5) == 0 ? "shelf" : id),
                                Component.Overrides.NONE))
                        .toList()));
        event.getComponents().get(1).setAgeDays(random.nextBoolean() ? null : amount(90));
        event.setDonor(null);
        event.setInspections(
                told.size() >= opening() && random.nextInt(3) > 0 ? null : List.of(clock("small"), clock("large")));
        return event;
    }

    private InspectionClockSpec clock(String id) {
        return new InspectionClockSpec(id, amount(20), amount(20), random.nextInt(3) / 4.0, false);
    }

    private SpecificRecord oversight(String id) {
        String inspection = any(List.of("small", "large"));
        return switch (random.nextInt(8)) {
            case 0, 1, 2 ->
                InspectionDone.newBuilder()
                        .setSystem(id)
                        .setInspection(inspection)
                        .build();
            case 3 -> new InspectionRequired(id, inspection, null);
            case 4 -> new InspectionsChanged(id, List.of(clock(inspection)), List.of());
            case 5 -> OverruleChanged.newBuilder().setSystem(id).setHold("bent").build();
            case 6 ->
                OverruleChanged.newBuilder().setSystem(id).setReleased(true).build();
            default ->
                OverruleChanged.newBuilder()
                        .setSystem(id)
                        .setDonor(random.nextBoolean())
                        .build();
        };
    }

    private void next() {
        String id = any(DRONES);
        String slot = any(PlainFleet.SLOTS);
        if (!truth.drones.containsKey(id) || !truth.drones.get(id).listed) {
            add(registration(id));
            return;
        }
        if (random.nextInt(8) == 0) {
            add(oversight(id));
            return;
        }
        int roll = random.nextInt(100);
        add(
                roll < 25
                        ? flight(id)
                        : roll < 45
                                ? reading(id, slot)
                                : roll < 67 ? work(id, slot) : roll < 86 ? stock(slot) : rare(id));
    }

    private SpecificRecord flight(String id) {
        MissionFlown flight = new MissionFlown(id, 0.25 + amount(2), 1.0 + random.nextInt(2));
        if (random.nextInt(4) == 0) {
            flight.setPacks(List.of(new Pack(serial("battery", "shelf", id, any(DRONES)), null, null, null)));
        }
        return flight;
    }

    private SpecificRecord reading(String id, String slot) {
        Reading reading = switch (random.nextInt(9)) {
            case 0, 1, 2 -> new Reading(slot, amount(60), null, null);
            case 3 -> new Reading(slot, null, true, null);
            case 4 -> new Reading(slot, null, false, null);
            case 5 -> new Reading(slot, amount(60), false, null, null, random.nextBoolean());
            case 6 -> new Reading(slot, amount(60), true, serial(slot, id));
            case 7 -> new Reading(slot, null, null, serial(slot, id, "shelf"));
            default -> new Reading(slot, amount(60), null, fresh());
        };
        return new HealthReported(id, List.of(reading));
    }

    private SpecificRecord work(String id, String slot) {
        String donor = any(DRONES.stream().filter(other -> !other.equals(id)).toList());
        boolean scrap = random.nextInt(6) == 0;
        return switch (random.nextInt(7)) {
            case 0, 1 -> new TaskCompleted(null, null, new PartChange(id, slot, null, null, null), fresh(), scrap);
            case 2 ->
                new TaskCompleted(
                        null, null, new PartChange(id, slot, null, null, null), serial(slot, id, "shelf"), scrap);
            case 3, 4 ->
                new TaskCompleted(null, null, new PartChange(id, slot, serial(slot, "shelf"), null, null), null, scrap);
            default -> new TaskCompleted(null, null, new PartChange(id, slot, null, donor, slot), null, scrap);
        };
    }

    private SpecificRecord stock(String type) {
        String delivery = "order" + random.nextInt(3);
        return switch (random.nextInt(11)) {
            case 0 -> new StockCounted(type, random.nextInt(5), null);
            case 1 ->
                new StockCounted(
                        type,
                        random.nextBoolean() ? 3 : null,
                        Stream.generate(() -> serial(type, "shelf", "unlisted"))
                                .limit(3)
                                .distinct()
                                .map(serial -> new UsedSpareSpec(serial, amount(40)))
                                .toList());
            case 2 ->
                new UsedSparesChanged(
                        type, List.of(new UsedSpareSpec(serial(type, "unlisted"), amount(40))), List.of());
            case 3 -> new UsedSparesChanged(type, List.of(), List.of(serial(type, "shelf")));
            case 4, 5 -> new StockDelivered(Map.of(type, random.nextInt(4)), random.nextBoolean() ? delivery : null);
            case 6 -> new DeliveryExpected(delivery, Payloads.START, Map.of(type, 2));
            case 7 -> new DeliveryCancelled(delivery);
            case 8 -> new PartSentForRepair(type, serial(type, "unserviceable"), null);
            case 9 -> new PartRepaired(type, serial(type, "unserviceable", "away-for-repair"), random.nextInt(3) == 0);
            default -> new PartScrapped(type, serial(type, "unserviceable", "shelf"));
        };
    }

    private SpecificRecord rare(String id) {
        return switch (random.nextInt(14)) {
            case 0 -> definition(random.nextBoolean());
            case 1 -> new LifeAdopted("motor", 2.0, 100.0 + random.nextInt(50));
            case 2 -> new TechnicianJoined(Specs.toAvro(Technician.of(any(List.of("lee", "ana")))));
            case 3 -> new TechnicianLeft(any(List.of("lee", "ana")), true);
            case 4, 5 -> registration(id);
            case 6 -> new SystemRetired(id);
            case 7 -> new SystemCrashed(id, random.nextBoolean() ? List.of("motor") : List.of(), List.of());
            case 8 -> new FindingReported(id, "code" + random.nextInt(2), "look", null);
            case 9 -> new FindingCleared(id, null);
            case 10 -> new SystemReleased(id);
            default -> Payloads.breakStarts("b" + told.size());
        };
    }
}
