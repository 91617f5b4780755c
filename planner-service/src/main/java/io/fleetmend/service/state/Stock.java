package io.fleetmend.service.state;

import static java.util.Objects.requireNonNull;

/**
 * The new parts of one type as format 1 left them, from which later entries go on.
 *
 * @param countedAt the latest count of new parts, which includes every earlier delivery and task
 * @param changedAt the latest count or movement of new parts
 * @param shelfChangedAt the latest count or movement of used spares
 */
record Stock(int spares, long countedAt, long changedAt, long shelfChangedAt) {
    static final Stock NONE = new Stock(0, 0, 0, 0);

    /** The new parts after all entries up to this one. */
    record Balance(int spares, Stamp upTo) {}

    /** Format 1 did not keep its movements, so a count from before the last of them cannot be brought up to date. */
    boolean isReplacedBy(Series.Dated<StockEntry> entry) {
        return entry.value().count() != null && entry.stamp().time() >= changedAt;
    }

    /** Never below 0: a part that was fitted was there, whatever the record said. */
    long after(long before, Series.Dated<StockEntry> entry) {
        if (isReplacedBy(entry)) {
            return requireNonNull(entry.value().count());
        }
        return entry.stamp().time() < countedAt
                ? before
                : Math.max(0, before + entry.value().moved());
    }
}
