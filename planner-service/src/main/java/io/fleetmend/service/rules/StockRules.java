package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Days;
import io.fleetmend.service.state.ExpectedDelivery;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Whereabouts;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** New parts, used spares and deliveries. A count includes whatever moved before its time. */
final class StockRules {
    private static final int MOST_DELIVERIES = 10_000;

    private StockRules() {}

    /**
     * @param spares the new parts, if they were counted
     * @param whole the used spares were counted, so those that are not {@code present} are gone
     * @param dated the serials whose days are stated
     */
    record Restock(
            String type,
            Unit unit,
            @Nullable Integer spares,
            boolean whole,
            List<UsedSpare> present,
            List<String> removed,
            Set<String> dated)
            implements Deed {
        @Override
        public String describe() {
            return spares == null && !whole
                    ? "a change to the used spares of " + type
                    : "a count of " + type + ":" + (spares == null ? "" : " " + spares + " new")
                            + (whole ? " " + present.size() + " used" : "");
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            if (spares != null) {
                scene.countStock(type, spares);
            }
            for (String serial : removed) {
                PartMoves.Found found = moves.find(new PartId(type, serial));
                if (found == null || !found.isAt(Whereabouts.Place.SHELF)) {
                    throw Checks.unknown("used spare", serial, "count the shelf to put the record right");
                }
                moves.put(found.part(), Whereabouts.Place.MISSING, null);
            }
            if (whole) {
                Set<String> counted = present.stream().map(UsedSpare::serial).collect(Collectors.toSet());
                scene.sweepShelf(type).stream()
                        .filter(part -> !counted.contains(part.serial()))
                        .forEach(part -> moves.put(part, Whereabouts.Place.MISSING, "not found in a count"));
            }
            present.forEach(spare -> shelve(scene, moves, spare));
        }

        /** The age of a part that is new to the record, or listed in an inventory, is a listing; see {@link Stay}. */
        private void shelve(Scene scene, PartMoves moves, UsedSpare spare) {
            Stamp now = scene.stamp();
            PartMoves.Found found = moves.find(new PartId(type, spare.serial()));
            if (found != null && found.inFleet()) {
                throw found.conflict("report the work that took it off, or correct the serial");
            }
            Part part = found == null
                    ? null
                    : found.slot() == null ? found.part() : moves.take(found, "listed among the used spares");
            if (found == null || part == null || part.unit() != unit) {
                part = Part.seen(
                        type,
                        unit,
                        spare.serial(),
                        0,
                        spare.age(),
                        new Stay(Stamp.NEVER, new Stay.Unknown(), null).listed(now, spare.age()));
            } else if (part.stay().since().isAfter(now)) {
                // Only release 1.0.0 leaves a later change in the state before this one.
                return;
            } else if (found.slot() != null || found.isAt(Whereabouts.Place.UNLISTED)) {
                part = part.with(part.stay().listed(now, spare.age()));
            } else {
                part = part.with(Stay.stated(now, spare.age()));
            }
            boolean lay = found != null && found.isAt(Whereabouts.Place.SHELF, Whereabouts.Place.UNLISTED);
            moves.put(
                    (dated.contains(spare.serial()) ? part.with(Days.stated(spare.ageDays(), now)) : part)
                            .with(Part.Status.WORKING),
                    Whereabouts.Place.SHELF,
                    lay ? null : HistoryEntry.Kind.SHELVED,
                    null);
        }
    }

    static void count(Change change, StockCounted event) {
        List<UsedSpareSpec> used = event.getUsedSpares();
        if (event.getSpares() == null && used == null) {
            throw Checks.invalid("the count has neither spares nor usedSpares; give at least one");
        }
        Checks.whole(event.getSpares(), 0, Limits.SPARES, "spares");
        restock(
                change,
                event.getPartType(),
                event.getSpares(),
                used != null,
                used == null ? List.of() : used,
                List.of());
    }

    static void changeShelf(Change change, UsedSparesChanged event) {
        restock(change, event.getPartType(), null, false, event.getAdded(), event.getRemoved());
    }

    private static void restock(
            Change change,
            String partType,
            @Nullable Integer spares,
            boolean whole,
            List<UsedSpareSpec> present,
            List<String> removed) {
        PartType type = change.partType(partType);
        Set<String> serials = new HashSet<>();
        for (UsedSpareSpec spare : present) {
            Checks.name(spare.getSerial(), "a used spare's serial");
            Checks.use(spare.getAge(), "a used spare's age");
            Checks.use(spare.getAgeDays(), "a used spare's ageDays");
            if (!serials.add(spare.getSerial())) {
                throw Checks.invalid(
                        "used spare " + NearestName.quote(spare.getSerial()) + " is listed twice; list it once");
            }
        }
        removed.forEach(serial -> Checks.name(serial, "a used spare's serial"));
        int before = change.fleet().tally().usedSpares();
        change.record(new Restock(
                type.id(),
                type.unit(),
                spares,
                whole,
                present.stream().map(Specs::toCore).toList(),
                List.copyOf(removed),
                present.stream()
                        .filter(spare -> statesDays(spare.getAgeDays(), type))
                        .map(UsedSpareSpec::getSerial)
                        .collect(Collectors.toCollection(TreeSet::new))));
        Checks.atMost(change.fleet().tally().usedSpares(), Math.max(before, Limits.USED_SPARES), "used spares");
    }

    /** A problem file has 0 for every part of a type without a calendar limit, which says nothing. */
    static boolean statesDays(@Nullable Double days, PartType type) {
        return days != null && (days > 0 || type.lifeDays() != null);
    }

    record Deliver(Map<String, Integer> spares, @Nullable String deliveryId) implements Deed {
        @Override
        public String describe() {
            return "a delivery of " + listed(spares);
        }

        @Override
        public void enact(Scene scene) {
            spares.forEach(scene::moveStock);
            if (deliveryId != null) {
                scene.set(Subject.delivery(deliveryId), null);
            }
        }
    }

    static void deliver(Change change, StockDelivered event) {
        Checks.name(event.getDeliveryId(), "deliveryId");
        Map<String, Integer> spares = spares(change, event.getSpares());
        change.record(new Deliver(spares, event.getDeliveryId()));
        spares.keySet()
                .forEach(type ->
                        Checks.atMost(change.fleet().stock().spares(type), Limits.SPARES, "spares of one type"));
    }

    /** @param delivery null when it is cancelled */
    record Expect(String deliveryId, @Nullable ExpectedDelivery delivery) implements Deed {
        @Override
        public String describe() {
            return delivery == null
                    ? "the cancellation of delivery " + deliveryId
                    : "the announcement of " + listed(delivery.spares());
        }

        @Override
        public void enact(Scene scene) {
            scene.set(Subject.delivery(deliveryId), delivery);
        }
    }

    static void expect(Change change, DeliveryExpected event) {
        String id = event.getDeliveryId();
        Checks.name(id, "deliveryId");
        Checks.time(event.getExpectedAt(), "expectedAt");
        change.record(
                new Expect(id, new ExpectedDelivery(id, event.getExpectedAt(), spares(change, event.getSpares()))));
        Checks.atMost(change.fleet().stock().deliveryCount(), MOST_DELIVERIES, "expected deliveries");
    }

    static void cancel(Change change, DeliveryCancelled event) {
        String id = event.getDeliveryId();
        Checks.name(id, "deliveryId");
        FleetState fleet = change.fleet();
        if (fleet.stock().delivery(id) == null
                && fleet.record().steps(Subject.delivery(id)).firstAfter(change.stamp()) == null) {
            throw Checks.unknown("expected delivery", id, "it has arrived, or was never announced");
        }
        change.record(new Expect(id, null));
    }

    private static Map<String, Integer> spares(Change change, Map<String, Integer> counts) {
        Map<String, Integer> sorted = new TreeMap<>(counts);
        sorted.forEach((type, count) -> Checks.whole(
                count,
                0,
                Limits.SPARES,
                "the count of " + NearestName.quote(change.partType(type).id())));
        return sorted;
    }

    private static String listed(Map<String, Integer> spares) {
        return requireNonNull(Checks.cut(spares.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "))));
    }
}
