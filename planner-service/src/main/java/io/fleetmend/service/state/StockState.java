package io.fleetmend.service.state;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.store.Transaction;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fleet's new parts, used spares and expected deliveries. A null value deletes an entry. */
public final class StockState {
    private final Transaction entries;
    private final String fleet;

    StockState(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    public Stock of(String partType) {
        return requireNonNullElse(
                entries.get(Tables.STOCK, Tables.STOCK.key(fleet).and(partType)), Stock.NONE);
    }

    public void put(String partType, @Nullable Stock stock) {
        entries.put(Tables.STOCK, Tables.STOCK.key(fleet).and(partType), stock);
    }

    public @Nullable ShelfPart usedSpare(String partType, String serial) {
        return entries.get(Tables.SHELF, Tables.SHELF.key(fleet).and(partType).and(serial));
    }

    public List<ShelfPart> usedSpares(String partType) {
        return entries.scan(Tables.SHELF, Tables.SHELF.key(fleet).and(partType), Tables.ALL);
    }

    public void putUsedSpare(String partType, String serial, @Nullable ShelfPart part) {
        entries.put(Tables.SHELF, Tables.SHELF.key(fleet).and(partType).and(serial), part);
    }

    /** The problem with each part type's stock, the used spares in order of serial. */
    public Problem fill(Problem problem) {
        return problem.withPartTypes(problem.partTypes().stream()
                .map(type -> type.withStock(
                        of(type.id()).spares(),
                        usedSpares(type.id()).stream()
                                .map(part -> new UsedSpare(part.serial(), part.age()))
                                .sorted(Comparator.comparing(UsedSpare::serial))
                                .toList()))
                .toList());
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

    public void putDelivery(String id, @Nullable ExpectedDelivery delivery) {
        entries.put(Tables.DELIVERIES, Tables.DELIVERIES.key(fleet).and(id), delivery);
    }
}
