package io.fleetmend.service.state;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What format 1 stored of a fleet. Its systems and shelf become the state before the first fact. Its histories, which
 * may be huge, stay as they are and are read where the record needs them.
 */
public final class Inheritance {
    private static final int ENTRIES_SEARCHED = 100;
    private static final Table<byte[]> LAYOUTS = Table.ofBytes(Tables.LAYOUTS.tag(), Table.Storage.PLAIN);
    private static final Table<byte[]> CONDITIONS = Table.ofBytes(Tables.CONDITIONS.tag(), Table.Storage.PLAIN);

    /** A history entry, and the offset and place that it is stored under. */
    public record Entry(long offset, long index, HistoryEntry entry) {
        public Stamp landing() {
            return Stamp.ofInheritedLanding(entry.time().toEpochMilli(), offset);
        }
    }

    private final FleetState fleet;
    private final Transaction entries;

    Inheritance(FleetState fleet, Transaction entries) {
        this.fleet = fleet;
        this.entries = entries;
    }

    /** Brings a fleet of format 1 to the present format. False if there was nothing to do. */
    public boolean upgrade() {
        String id = fleet.id();
        Definition definition = fleet.reach().events() == 0 ? fleet.definition() : null;
        if (definition == null) {
            return false;
        }
        List<byte[]> layouts = entries.scan(LAYOUTS, LAYOUTS.key(id), Tables.ALL);
        List<byte[]> conditions = entries.scan(CONDITIONS, CONDITIONS.key(id), Tables.ALL);
        long newest = 0;
        for (int i = 0; i < layouts.size(); i++) {
            SystemState system = FirstFormat.living(layouts.get(i), conditions.get(i), definition, i + 1L);
            fleet.setPresent(Subject.system(system.id()), system.layout());
            fleet.put(system.id(), system.condition());
            newest = Math.max(
                    newest,
                    system.condition()
                            .newest()
                            .orLater(system.condition().changed())
                            .time());
        }
        for (PartType type : definition.problem().partTypes()) {
            Stock stock = fleet.stock().inherited(type.id());
            newest = Math.max(newest, Math.max(stock.changedAt(), stock.shelfChangedAt()));
            for (FirstFormat.ShelfPart spare :
                    entries.scan(Tables.SHELF, Tables.SHELF.key(id).and(type.id()), Tables.ALL)) {
                Stay stay = Stay.stated(Stamp.of(stock.shelfChangedAt(), 0), spare.age());
                Part part = Part.seen(type.id(), type.unit(), spare.serial(), 0, spare.entryAge(), stay);
                var where = new Whereabouts.Loose(Whereabouts.Place.SHELF, part, null);
                fleet.setPresent(Subject.part(part.id()), where);
                fleet.stock().put(where, new Wear(spare.age(), 0, stay.since()));
            }
        }
        entries.erase(Tables.SHELF, Tables.SHELF.key(id), Tables.ALL);
        fleet.put(new Reach(layouts.size() + 1L, newest, Stamp.NEVER, Stamp.NEVER, true));
        return true;
    }

    /** Where the part's history last had it. A slot may hold another part since. */
    @Nullable
    Whereabouts lastSeen(PartId part) {
        HistoryEntry last = history(Tables.PART_HISTORY, part.name(), null, ENTRIES_SEARCHED).stream()
                .map(Entry::entry)
                .filter(entry -> part.type().equals(entry.partType()))
                .findFirst()
                .orElse(null);
        if (last == null) {
            return null;
        }
        if (last.system() != null
                && last.slot() != null
                && last.kind() != HistoryEntry.Kind.REMOVED
                && last.kind() != HistoryEntry.Kind.RETIRED) {
            return new Whereabouts.Fitted(new Position(last.system(), last.slot()));
        }
        PartType type = requireNonNull(fleet.definition()).partType(part.type());
        double age = requireNonNull(last.age());
        Part gone = Part.seen(
                part.type(),
                type == null ? Unit.HOURS : type.unit(),
                part.name(),
                0,
                age,
                Stay.stated(Stamp.of(last.time().toEpochMilli(), 0), age));
        return new Whereabouts.Loose(Whereabouts.Place.MISSING, gone, null);
    }

    /** The newest first, from after an entry. */
    public List<Entry> ofSystem(String system, @Nullable Stamp after, int limit) {
        return history(Tables.SYSTEM_HISTORY, system, after, limit);
    }

    public List<Entry> ofPart(String serial, @Nullable Stamp after, int limit) {
        return history(Tables.PART_HISTORY, serial, after, limit);
    }

    /** @param after the offset and index of an entry, in the form of a stamp */
    private List<Entry> history(Table<HistoryEntry> table, String subject, @Nullable Stamp after, int limit) {
        Key prefix = table.key(fleet.id()).and(subject);
        Key from = after == null
                ? prefix
                : prefix.andFalling(after.time()).andFalling(after.order()).end();
        return entries.range(table, from, prefix.end(), limit, false).stream()
                .map(Inheritance::entry)
                .toList();
    }

    private static Entry entry(Map.Entry<Key, HistoryEntry> stored) {
        return new Entry(
                Long.MAX_VALUE - stored.getKey().number(2),
                Long.MAX_VALUE - stored.getKey().number(1),
                stored.getValue());
    }

    /** A system's flights as format 1 recorded them, in no order. */
    public List<Series.Dated<Flight>> flights(String system) {
        return fleet.reach().events() > 0 && !fleet.reach().inherited()
                ? List.of()
                : ofSystem(system, null, Tables.ALL).stream()
                        .filter(old -> old.entry().flown() != null)
                        .map(old -> new Series.Dated<>(old.landing(), flight(old.entry())))
                        .toList();
    }

    private static Flight flight(HistoryEntry entry) {
        Mission flown = requireNonNull(entry.flown());
        Flight flight = new Flight(
                new Signature(entry.eventId(), entry.time(), null, null, null),
                flown.hours(),
                flown.cycles(),
                null,
                null,
                List.of(),
                null,
                0,
                null,
                null,
                null);
        return flight.credited(flight.fullCredit());
    }

    /** Of the parts that had left the fleet. */
    public List<LifeRecord> lives(String partType) {
        return entries.scan(Tables.LIVES, Tables.LIVES.key(fleet.id()).and(partType), Tables.ALL);
    }
}
