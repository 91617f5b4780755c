package io.fleetmend.service.state;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entries of one partition of the events topic: its fleets, and what belongs to none of them. */
public final class PartitionState {
    private static final int KEPT_REJECTIONS = 1_000;

    private final Transaction entries;

    public PartitionState(Transaction entries) {
        this.entries = entries;
    }

    /** Whether this is the key of an entry that events write over and over. */
    public static boolean isBusy(Key key) {
        return Tables.CONDITIONS.holds(key) || Tables.REACHES.holds(key);
    }

    /** The fleet that a stored entry belongs to; null if it is the partition's own. The journal must be settled. */
    public static @Nullable String fleetOf(Key stored) {
        Key key = Table.entryOf(stored);
        return Tables.OF_A_PARTITION.stream().anyMatch(table -> table.holds(key))
                ? null
                : key.nameAfter(Tables.DEFINITIONS.all());
    }

    public @Nullable Bookmark bookmark() {
        return entries.get(Tables.BOOKMARK, Tables.BOOKMARK.all());
    }

    public void put(Bookmark bookmark) {
        entries.put(Tables.BOOKMARK, Tables.BOOKMARK.all(), bookmark);
    }

    public FleetState fleet(String id) {
        return new FleetState(entries, id);
    }

    public List<Tally> fleets() {
        return entries.scan(Tables.TALLIES, Tables.TALLIES.all(), Tables.ALL);
    }

    /** The deleted fleets whose entries are not all erased yet. */
    public List<String> fleetsToErase() {
        return entries.scan(Tables.ERASURES, Tables.ERASURES.all(), Tables.ALL);
    }

    /** A fleet's jobs are in the order of its breaks. */
    public List<Job> jobs() {
        return entries.scan(Tables.JOBS, Tables.JOBS.all(), Tables.ALL);
    }

    public List<Schedule> schedules() {
        return entries.scan(Tables.SCHEDULES, Tables.SCHEDULES.all(), Tables.ALL);
    }

    /** The gaps that nobody has acknowledged. */
    public List<Gap> gaps() {
        return entries.scan(Tables.GAPS, Tables.GAPS.all(), Tables.ALL);
    }

    public HeldRecords held() {
        return new HeldRecords(entries);
    }

    /** The fleets of other partitions whose events have come by this one. */
    public List<String> guests() {
        return entries.scan(Tables.GUESTS, Tables.GUESTS.all(), Tables.ALL);
    }

    public void addGuest(String fleet) {
        entries.put(Tables.GUESTS, Tables.GUESTS.key(fleet), fleet);
    }

    /** In no order. */
    public List<RejectedEvent> rejections() {
        return entries.scan(Tables.REJECTIONS, Tables.REJECTIONS.all(), Tables.ALL);
    }

    public void add(RejectedEvent rejection) {
        long count = requireNonNullElse(entries.get(Tables.REJECTION_COUNT, Tables.REJECTION_COUNT.all()), 0L);
        entries.put(Tables.REJECTIONS, Tables.REJECTIONS.all().and(count % KEPT_REJECTIONS), rejection);
        entries.put(Tables.REJECTION_COUNT, Tables.REJECTION_COUNT.all(), count + 1);
    }
}
