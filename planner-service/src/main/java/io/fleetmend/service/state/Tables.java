package io.fleetmend.service.state;

import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Table.Storage;

/** Every kind of entry, with what follows the tag in its keys. The tags 'j' and 'z' are the store's own. */
final class Tables {
    /** Fleet. */
    static final Table<Definition> DEFINITIONS = Table.ofJson('F', Storage.CACHED_AND_PAGED, Definition.class);

    /** Fleet. */
    static final Table<Tally> TALLIES = Table.ofJson('N', Storage.CACHED, Tally.class);

    /** Fleet, event id. The value is empty. */
    static final Table<byte[]> EVENT_IDS = Table.ofBytes('E', Storage.PLAIN);

    /** Fleet, system. */
    static final Table<Layout> LAYOUTS = new Table<>('L', Storage.CACHED, Layout::encode, Layout::decode);

    /** Fleet, system. */
    static final Table<Condition> CONDITIONS = new Table<>('C', Storage.CACHED, Condition::encode, Condition::decode);

    /** Fleet, part type. */
    static final Table<Stock> STOCK = Table.ofJson('K', Storage.PLAIN, Stock.class);

    /** Fleet, part type, serial. */
    static final Table<ShelfPart> SHELF = Table.ofJson('U', Storage.PLAIN, ShelfPart.class);

    /** Fleet, delivery. */
    static final Table<ExpectedDelivery> DELIVERIES = Table.ofJson('D', Storage.PLAIN, ExpectedDelivery.class);

    /** Fleet, schedule. */
    static final Table<Schedule> SCHEDULES = Table.ofJson('S', Storage.PLAIN, Schedule.class);

    /** Fleet, break id. */
    static final Table<Break> BREAKS = Table.ofJson('B', Storage.CACHED_AND_PAGED, Break.class);

    /** Fleet, falling break number. The value is the break's id. */
    static final Table<String> BREAK_ORDER = Table.ofJson('O', Storage.PLAIN, String.class);

    /** Fleet, break id. */
    static final Table<Progress> PROGRESS = Table.ofJson('G', Storage.CACHED, Progress.class);

    /** Fleet, break id, task id. */
    static final Table<TrackedTask> TASKS = Table.ofJson('T', Storage.PLAIN, TrackedTask.class);

    /** Fleet, break number. */
    static final Table<Job> JOBS = Table.ofJson('J', Storage.PLAIN, Job.class);

    /** Fleet, break id, revision. */
    static final Table<Snapshot> SNAPSHOTS = new Table<>('X', Storage.PAGED, Snapshot::encode, Snapshot::decode);

    /** Fleet, break id, revision. */
    static final Table<StoredPlan> PLANS = new Table<>('P', Storage.PAGED, StoredPlan::encode, StoredPlan::decode);

    /** Fleet, falling break number, falling revision. */
    static final Table<PlanHeadline> HEADLINES = Table.ofJson('H', Storage.PAGED, PlanHeadline.class);

    /** Fleet, system, falling offset, falling place within the event. */
    static final Table<HistoryEntry> SYSTEM_HISTORY = Table.ofJson('Y', Storage.PLAIN, HistoryEntry.class);

    /** Fleet, serial, falling offset, falling place within the event. */
    static final Table<HistoryEntry> PART_HISTORY = Table.ofJson('W', Storage.PLAIN, HistoryEntry.class);

    /** Fleet, part type, falling offset, falling place within the event. Only parts that have left the fleet. */
    static final Table<LifeRecord> LIVES = Table.ofJson('V', Storage.PLAIN, LifeRecord.class);

    /** A place in the partition's ring of recent rejections. */
    static final Table<RejectedEvent> REJECTIONS = Table.ofJson('R', Storage.PLAIN, RejectedEvent.class);

    /** Nothing more: how many rejections the partition has had. */
    static final Table<Long> REJECTION_COUNT = Table.ofJson('Q', Storage.CACHED, Long.class);

    /** Nothing more. */
    static final Table<Bookmark> BOOKMARK = Table.ofJson('M', Storage.PLAIN, Bookmark.class);

    static final int ALL = Integer.MAX_VALUE;

    private Tables() {}
}
