package io.fleetmend.service.state;

/**
 * The new parts of one type.
 *
 * @param countedAt the latest count of new parts, which includes every earlier delivery and task
 * @param changedAt the latest count or movement of new parts
 * @param shelfChangedAt the latest count or movement of used spares
 */
public record Stock(int spares, long countedAt, long changedAt, long shelfChangedAt) {
    static final Stock NONE = new Stock(0, 0, 0, 0);

    public Stock counted(int count, long time) {
        return new Stock(count, Math.max(countedAt, time), Math.max(changedAt, time), shelfChangedAt);
    }

    /** Never below 0: a part that was fitted was there, whatever the record said. */
    public Stock moved(int parts, long time) {
        return new Stock(Math.max(0, spares + parts), countedAt, Math.max(changedAt, time), shelfChangedAt);
    }

    public Stock shelfChanged(long time) {
        return new Stock(spares, countedAt, changedAt, Math.max(shelfChangedAt, time));
    }
}
