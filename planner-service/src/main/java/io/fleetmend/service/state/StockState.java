package io.fleetmend.service.state;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Transaction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fleet's new parts, the parts that are in no slot, and expected deliveries. A null value deletes an entry. */
public final class StockState {
    private static final int PAGE = 64;

    private final Transaction entries;
    private final String fleet;

    StockState(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    public int spares(String partType) {
        return balance(partType).spares();
    }

    private Stock.Balance balance(String partType) {
        Stock.Balance balance =
                entries.get(Tables.BALANCES, Tables.BALANCES.key(fleet).and(partType));
        return balance != null ? balance : new Stock.Balance(inherited(partType).spares(), Stamp.NEVER);
    }

    Stock inherited(String partType) {
        return requireNonNullElse(
                entries.get(Tables.STOCK, Tables.STOCK.key(fleet).and(partType)), Stock.NONE);
    }

    public Series<StockEntry> entries(String partType) {
        return new Series<>(
                entries, Tables.STOCK_ENTRIES, Tables.STOCK_ENTRIES.key(fleet).and(partType));
    }

    /** Works out the new parts again after the entries from this stamp on have changed: the last count, and all since. */
    public void rebalance(String partType, Stamp from) {
        Stock inherited = inherited(partType);
        Stock.Balance known = balance(partType);
        boolean onward = from.isAfter(known.upTo());
        Deque<Series.Dated<StockEntry>> since = new ArrayDeque<>();
        if (onward) {
            since.addAll(entries(partType).between(known.upTo().orLater(from.previous()), Stamp.END));
        } else {
            Stamp before = Stamp.END;
            for (boolean more = true; more; before = more ? since.getFirst().stamp() : before) {
                List<Series.Dated<StockEntry>> page = entries(partType).before(before, PAGE);
                page.forEach(since::addFirst);
                more = page.size() == PAGE && page.stream().noneMatch(inherited::isReplacedBy);
            }
        }
        long spares = onward ? known.spares() : inherited.spares();
        for (Series.Dated<StockEntry> entry : since) {
            spares = inherited.after(spares, entry);
        }
        entries.put(
                Tables.BALANCES,
                Tables.BALANCES.key(fleet).and(partType),
                new Stock.Balance(
                        (int) Math.min(spares, Integer.MAX_VALUE),
                        since.isEmpty() ? known.upTo() : since.getLast().stamp()));
    }

    /** The facts that went over a whole shelf, or with "" over all systems. */
    public Series<byte[]> sweeps(String partType) {
        return new Series<>(entries, Tables.SWEEPS, Tables.SWEEPS.key(fleet).and(partType));
    }

    /** The lives that ended in a repair or under the age-reduction rule, after which the part began another. */
    public Series<LifeRecord> endedLives(String partType) {
        return new Series<>(
                entries, Tables.ENDED_LIVES, Tables.ENDED_LIVES.key(fleet).and(partType));
    }

    public @Nullable LoosePart loose(Whereabouts.Loose where) {
        return entries.get(Tables.LOOSE_PARTS, key(where));
    }

    public void put(Whereabouts.Loose where, @Nullable Wear wear) {
        entries.put(Tables.LOOSE_PARTS, key(where), wear == null ? null : new LoosePart(where, wear));
    }

    public List<LoosePart> loose(Whereabouts.Place place, String partType) {
        return entries.scan(Tables.LOOSE_PARTS, key(place, partType), Tables.ALL);
    }

    private Key key(Whereabouts.Loose where) {
        return key(where.place(), where.part().type()).and(where.part().id().name());
    }

    private Key key(Whereabouts.Place place, String partType) {
        return Tables.LOOSE_PARTS.key(fleet).and(place.name()).and(partType);
    }

    /** The problem with each part type's stock: the used spares that are fit, in order of serial, up to the limit. */
    public Problem fill(Problem problem, long time) {
        List<PartType> types = new ArrayList<>();
        int room = Limits.USED_SPARES;
        for (PartType type : problem.partTypes()) {
            List<UsedSpare> used = loose(Whereabouts.Place.SHELF, type.id()).stream()
                    .filter(spare -> spare.where().part().isFit(type.minHealth()))
                    .map(spare -> new UsedSpare(
                            spare.where().part().id().name(),
                            spare.wear().age(),
                            spare.where().part().ageDays(type, time)))
                    .sorted(Comparator.comparing(UsedSpare::serial))
                    .limit(room)
                    .toList();
            room -= used.size();
            types.add(type.withStock(Math.min(Limits.SPARES, spares(type.id())), used));
        }
        return problem.withPartTypes(types);
    }

    public @Nullable ExpectedDelivery delivery(String id) {
        return entries.get(Tables.DELIVERIES, Tables.DELIVERIES.key(fleet).and(id));
    }

    /** The earliest first. */
    public List<ExpectedDelivery> deliveries() {
        return entries.scan(Tables.DELIVERIES, Tables.DELIVERIES.key(fleet), Tables.ALL).stream()
                .sorted(Comparator.comparing(ExpectedDelivery::expectedAt))
                .toList();
    }

    public int deliveryCount() {
        return entries.scanEncoded(Tables.DELIVERIES, Tables.DELIVERIES.key(fleet), Tables.ALL)
                .size();
    }

    void putDelivery(String id, @Nullable ExpectedDelivery delivery) {
        entries.put(Tables.DELIVERIES, Tables.DELIVERIES.key(fleet).and(id), delivery);
    }
}
