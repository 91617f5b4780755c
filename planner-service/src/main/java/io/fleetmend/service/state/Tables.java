package io.fleetmend.service.state;

import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Table.Storage;
import java.util.List;

/** Every kind of entry, with what follows the tag in its keys. The tags 'j' and 'z' are the store's own. */
final class Tables {
    /** Fleet. */
    static final Table<Definition> DEFINITIONS = Table.ofJson('F', Storage.CACHED_AND_PAGED, Definition.class);

    /** Fleet. */
    static final Table<Tally> TALLIES = Table.ofJson('N', Storage.CACHED, Tally.class);

    /** Fleet. */
    static final Table<Reach> REACHES = new Table<>('c', Storage.CACHED, Reach::encode, Reach::decode);

    /** Fleet, a digest of the value. One stays when a later definition brings another, since that can be voided. */
    static final Table<String> BASELINES = Table.ofJson('g', Storage.PAGED, String.class);

    /** Fleet, event id. */
    static final Table<Locator> EVENT_IDS = new Table<>('E', Storage.PLAIN, Locator::encode, Locator::decode);

    /** Fleet, import id, stamp. */
    static final Table<Locator> IMPORTS = new Table<>('i', Storage.PLAIN, Locator::encode, Locator::decode);

    /** Fleet, key. */
    static final Table<String> IMPORT_CHOICES = Table.ofJson('o', Storage.PLAIN, String.class);

    /** Fleet, stamp. */
    static final Table<Fact> FACTS = Table.ofJson('a', Storage.ELASTIC, Fact.class);

    /** Fleet, subject, stamp. Only the subject tells how to read the value, so see {@link #steps}. */
    static final Table<byte[]> STEPS = Table.ofBytes('s', Storage.ELASTIC);

    /** Fleet, system, stamp. */
    static final Table<Flight> FLIGHTS = new Table<>('f', Storage.PLAIN, Flight::encode, Flight::decode);

    /** Fleet, serial, part type, stamp. The flights that named this battery. */
    static final Table<PackUse> PACK_USES = Table.ofJson('b', Storage.PLAIN, PackUse.class);

    /** Fleet, system, stamp. */
    static final Table<Readings> READINGS = new Table<>('r', Storage.ELASTIC, Readings::encode, Readings::decode);

    /** Fleet, serial, part type. */
    static final Table<Whereabouts> PARTS = new Table<>('p', Storage.PLAIN, Whereabouts::encode, Whereabouts::decode);

    /** Fleet, place, part type, serial. */
    static final Table<LoosePart> LOOSE_PARTS = new Table<>('u', Storage.PLAIN, LoosePart::encode, LoosePart::decode);

    /** Fleet, part type, stamp. */
    static final Table<StockEntry> STOCK_ENTRIES = Table.ofJson('m', Storage.ELASTIC, StockEntry.class);

    /** Fleet, part type. */
    static final Table<Stock.Balance> BALANCES = Table.ofJson('k', Storage.PLAIN, Stock.Balance.class);

    /** Fleet, part type, stamp. The value is empty. */
    static final Table<byte[]> SWEEPS = Table.ofBytes('w', Storage.PLAIN);

    /** Fleet, part type, stamp. */
    static final Table<LifeRecord> ENDED_LIVES = Table.ofJson('v', Storage.PLAIN, LifeRecord.class);

    /** Fleet, system. */
    static final Table<Layout> LAYOUTS = new Table<>('L', Storage.CACHED, Layout::encode, Layout::decode);

    /** Fleet, system. */
    static final Table<Condition> CONDITIONS = new Table<>('C', Storage.CACHED, Condition::encode, Condition::decode);

    /** Format 1, never written. Fleet, part type. */
    static final Table<Stock> STOCK = Table.ofJson('K', Storage.PLAIN, Stock.class);

    /** Format 1, emptied by the upgrade. Fleet, part type, serial. */
    static final Table<FirstFormat.ShelfPart> SHELF = Table.ofJson('U', Storage.PLAIN, FirstFormat.ShelfPart.class);

    /** Fleet, delivery. */
    static final Table<ExpectedDelivery> DELIVERIES = Table.ofJson('D', Storage.PLAIN, ExpectedDelivery.class);

    /** Fleet, schedule. */
    static final Table<Schedule> SCHEDULES = Table.ofJson('S', Storage.PLAIN, Schedule.class);

    /** Fleet, schedule. */
    static final Table<ScheduleMarks> SCHEDULE_MARKS = Table.ofJson('t', Storage.PLAIN, ScheduleMarks.class);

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

    /** Format 1, never written. Fleet, system, falling offset, falling place within the event. */
    static final Table<HistoryEntry> SYSTEM_HISTORY = Table.ofJson('Y', Storage.PLAIN, HistoryEntry.class);

    /** Format 1, never written. Fleet, serial, falling offset, falling place within the event. */
    static final Table<HistoryEntry> PART_HISTORY = Table.ofJson('W', Storage.PLAIN, HistoryEntry.class);

    /** Format 1, never written. Fleet, part type, falling offset, falling place. Only parts that had left. */
    static final Table<LifeRecord> LIVES = Table.ofJson('V', Storage.PLAIN, LifeRecord.class);

    /** A place in the partition's ring of recent rejections. */
    static final Table<RejectedEvent> REJECTIONS = Table.ofJson('R', Storage.PLAIN, RejectedEvent.class);

    /** Nothing more: how many rejections the partition has had. Never cached, since partitions share the cache. */
    static final Table<Long> REJECTION_COUNT = Table.ofJson('Q', Storage.PLAIN, Long.class);

    /** Nothing more. */
    static final Table<Bookmark> BOOKMARK = Table.ofJson('M', Storage.PLAIN, Bookmark.class);

    /** Fleet. It outlives the fleet. */
    static final Table<Deletion.Mark> DELETIONS = Table.ofJson('d', Storage.PLAIN, Deletion.Mark.class);

    /** Fleet, which is also the value. */
    static final Table<String> ERASURES = Table.ofJson('e', Storage.PLAIN, String.class);

    /** Fleet. */
    static final Table<Gap> GAPS = Table.ofJson('x', Storage.PLAIN, Gap.class);

    /** Fleet. The value names the run. */
    static final Table<String> SIMULATIONS = Table.ofJson('y', Storage.CACHED, String.class);

    /** Fleet. It is no part of the fleet, and outlives it. */
    static final Table<HeldRecords.Line> HELD_LINES = Table.ofJson('Z', Storage.PLAIN, HeldRecords.Line.class);

    /** Fleet, place in its line. */
    static final Table<HeldRecords.Held> HELD = Table.ofJson('h', Storage.PAGED, HeldRecords.Held.class);

    /** A fleet of another partition whose events have come by this one. It is also the value. */
    static final Table<String> GUESTS = Table.ofJson('q', Storage.PLAIN, String.class);

    /** The tables that describe a partition. The keys of all others start with the fleet that owns the entry. */
    static final List<Table<?>> OF_A_PARTITION = List.of(REJECTIONS, REJECTION_COUNT, BOOKMARK, GUESTS);

    /** The tables of a fleet that something scans across fleets, or that the journal holds. They are small. */
    static final List<Table<?>> OF_A_LIVING_FLEET =
            List.of(DEFINITIONS, TALLIES, REACHES, CONDITIONS, SCHEDULES, JOBS, GAPS, SIMULATIONS);

    /** All other tables whose keys start with a fleet. */
    static final List<Table<?>> OF_A_FLEETS_PAST = List.of(
            BASELINES,
            EVENT_IDS,
            IMPORTS,
            IMPORT_CHOICES,
            FACTS,
            STEPS,
            FLIGHTS,
            PACK_USES,
            READINGS,
            PARTS,
            LOOSE_PARTS,
            STOCK_ENTRIES,
            BALANCES,
            SWEEPS,
            ENDED_LIVES,
            LAYOUTS,
            STOCK,
            SHELF,
            DELIVERIES,
            SCHEDULE_MARKS,
            BREAKS,
            BREAK_ORDER,
            PROGRESS,
            TASKS,
            SNAPSHOTS,
            PLANS,
            HEADLINES,
            SYSTEM_HISTORY,
            PART_HISTORY,
            LIVES);

    static final int ALL = Integer.MAX_VALUE;

    private Tables() {}

    static Table<Step> steps(Subject subject) {
        return new Table<>(
                STEPS.tag(), STEPS.storage(), step -> step.encode(subject), bytes -> Step.decode(subject, bytes));
    }
}
