package io.fleetmend.service.rules;

import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.state.ExpectedDelivery;
import io.fleetmend.service.state.HistoryEntry.Kind;
import io.fleetmend.service.state.ShelfPart;
import io.fleetmend.service.state.Stock;
import io.fleetmend.service.state.StockState;
import io.fleetmend.service.state.Tally;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** New parts, used spares and deliveries. A count includes whatever moved before its time, in any order of arrival. */
final class StockRules {
    private static final int MOST_DELIVERIES = 10_000;

    private StockRules() {}

    static void count(Change change, StockCounted event) {
        String type = change.partType(event.getPartType()).id();
        StockState stock = change.fleet().stock();
        Integer spares = event.getSpares();
        List<UsedSpareSpec> used = event.getUsedSpares();
        if (spares == null && used == null) {
            throw Checks.invalid("the count has neither spares nor usedSpares; give at least one");
        }
        Checks.whole(spares, 0, Limits.SPARES, "spares");
        boolean late = true;
        if (spares != null && !change.isBefore(stock.of(type).changedAt())) {
            stock.put(type, stock.of(type).counted(spares, change.time()));
            late = false;
        }
        if (used != null) {
            Set<String> counted = serials(used);
            if (!change.isBefore(stock.of(type).shelfChangedAt())) {
                List<String> gone = stock.usedSpares(type).stream()
                        .map(ShelfPart::serial)
                        .filter(serial -> !counted.contains(serial))
                        .toList();
                restock(change, type, used, gone);
                late = false;
            }
        }
        if (late) {
            change.ends(Applied.Outcome.LATE);
        }
    }

    static void changeShelf(Change change, UsedSparesChanged event) {
        String type = change.partType(event.getPartType()).id();
        serials(event.getAdded());
        restock(change, type, event.getAdded(), event.getRemoved());
    }

    private static Set<String> serials(List<UsedSpareSpec> spares) {
        Set<String> serials = new HashSet<>();
        for (UsedSpareSpec spare : spares) {
            Checks.name(spare.getSerial(), "a used spare's serial");
            Checks.use(spare.getAge(), "a used spare's age");
            if (!serials.add(spare.getSerial())) {
                throw Checks.invalid(
                        "used spare " + NearestName.quote(spare.getSerial()) + " is listed twice; list it once");
            }
        }
        return serials;
    }

    private static void restock(Change change, String type, List<UsedSpareSpec> present, List<String> gone) {
        StockState stock = change.fleet().stock();
        int added = -gone.size();
        for (String serial : gone) {
            ShelfPart part = stock.usedSpare(type, serial);
            if (part == null) {
                throw Checks.unknown("used spare", serial, "count the shelf to put the record right");
            }
            stock.putUsedSpare(type, serial, null);
            Chronicle.part(change, Kind.DISCARDED, LoosePart.of(part), null, null);
            Chronicle.lifeEnds(change, LoosePart.of(part));
        }
        for (UsedSpareSpec spare : present) {
            ShelfPart known = stock.usedSpare(type, spare.getSerial());
            ShelfPart part = new ShelfPart(
                    type, spare.getSerial(), known == null ? spare.getAge() : known.entryAge(), spare.getAge());
            if (!part.equals(known)) {
                stock.putUsedSpare(type, part.serial(), part);
            }
            if (known == null) {
                Chronicle.part(change, Kind.SHELVED, LoosePart.of(part), null, null);
                added++;
            }
        }
        shelfChanged(change, type, added);
    }

    private static void shelfChanged(Change change, String type, int added) {
        Tally tally = change.fleet().tally().plus(0, 0, added);
        Checks.atMost(tally.usedSpares(), Limits.USED_SPARES, "used spares");
        change.fleet().put(tally);
        StockState stock = change.fleet().stock();
        stock.put(type, stock.of(type).shelfChanged(change.time()));
    }

    /** Forgets a type's stock, and when it was counted. */
    static void clear(Change change, String type) {
        StockState stock = change.fleet().stock();
        restock(
                change,
                type,
                List.of(),
                stock.usedSpares(type).stream().map(ShelfPart::serial).toList());
        stock.put(type, null);
    }

    static @Nullable LoosePart takeUsed(Change change, String type, String serial) {
        StockState stock = change.fleet().stock();
        ShelfPart part = stock.usedSpare(type, serial);
        if (part == null) {
            return null;
        }
        stock.putUsedSpare(type, serial, null);
        shelfChanged(change, type, -1);
        return LoosePart.of(part);
    }

    /**
     * Shelves a working part that a task took off. One without a serial of its own is named after its place. A full
     * shelf scraps the part, since the report of finished work is never refused for it.
     */
    static void shelveRemoved(Change change, LoosePart part, String place) {
        StockState stock = change.fleet().stock();
        if (change.fleet().tally().usedSpares() >= Limits.USED_SPARES) {
            Chronicle.part(change, Kind.DISCARDED, part, null, null);
            Chronicle.lifeEnds(change, part);
            return;
        }
        String serial = part.serial();
        String stem = place.codePoints()
                .limit(Limits.ID_LENGTH / 3)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        for (int n = 1; serial == null || stock.usedSpare(part.type(), serial) != null; n++) {
            String name = stem + "#" + n;
            serial = change.fleet().history().ofPart(name, 1).isEmpty() ? name : null;
        }
        stock.putUsedSpare(part.type(), serial, new ShelfPart(part.type(), serial, part.entryAge(), part.age()));
        Chronicle.part(change, Kind.SHELVED, part.named(serial), null, null);
        shelfChanged(change, part.type(), 1);
    }

    /** Adds or draws new parts, unless a later count has seen to it. */
    static void move(Change change, String type, int parts) {
        StockState stock = change.fleet().stock();
        Stock before = stock.of(type);
        if (!change.isBefore(before.countedAt())) {
            Checks.atMost((long) before.spares() + parts, Limits.SPARES, "spares of one type");
            stock.put(type, before.moved(parts, change.time()));
        }
    }

    static void deliver(Change change, StockDelivered event) {
        spares(change, event.getSpares()).forEach((type, count) -> move(change, type, count));
        String id = event.getDeliveryId();
        Checks.name(id, "deliveryId");
        if (id != null) {
            change.fleet().stock().putDelivery(id, null);
        }
    }

    static void expect(Change change, DeliveryExpected event) {
        Checks.name(event.getDeliveryId(), "deliveryId");
        Checks.time(event.getExpectedAt(), "expectedAt");
        StockState stock = change.fleet().stock();
        stock.putDelivery(
                event.getDeliveryId(),
                new ExpectedDelivery(event.getDeliveryId(), event.getExpectedAt(), spares(change, event.getSpares())));
        Checks.atMost(stock.deliveryCount(), MOST_DELIVERIES, "expected deliveries");
    }

    static void cancel(Change change, DeliveryCancelled event) {
        StockState stock = change.fleet().stock();
        if (stock.delivery(event.getDeliveryId()) == null) {
            throw Checks.unknown("expected delivery", event.getDeliveryId(), "it has arrived, or was never announced");
        }
        stock.putDelivery(event.getDeliveryId(), null);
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
}
