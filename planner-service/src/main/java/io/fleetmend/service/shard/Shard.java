package io.fleetmend.service.shard;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.service.rules.Applied;
import io.fleetmend.service.rules.BreakRules;
import io.fleetmend.service.rules.EventRules;
import io.fleetmend.service.rules.RejectedEventException;
import io.fleetmend.service.state.Bookmark;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.PartitionState;
import io.fleetmend.service.state.Revision;
import io.fleetmend.service.store.Entries;
import io.fleetmend.service.store.EntryCache;
import io.fleetmend.service.store.Journal;
import io.fleetmend.service.store.Transaction;
import io.fleetmend.service.store.UnknownFormatException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition's state. Only its owning thread may call the methods that write. */
public final class Shard {
    private static final Logger LOG = LoggerFactory.getLogger(Shard.class);

    private static final int ERASED_AT_ONCE = 10_000;
    private static final int BRIEF_WAIT_MILLIS = 50;

    private final int partition;
    private final Journal entries;
    private final EntryCache cache;
    private final Lock lock = new ReentrantLock();
    private final Map<String, Activity> activity = new ConcurrentHashMap<>();
    private final Activity opening;
    private final Set<String> upgraded = new HashSet<>();
    private boolean erasing = true;
    private long version;
    private boolean closed;
    private volatile Troubles troubles = Troubles.NONE;

    public Shard(int partition, Entries entries, EntryCache cache, Instant now) {
        this(partition, entries, cache, now, true);
    }

    /** Unless it is {@code journaled}, every write goes straight to the entries. */
    public Shard(int partition, Entries entries, EntryCache cache, Instant now, boolean journaled) {
        this.partition = partition;
        this.entries = new Journal(entries, journaled ? PartitionState::isBusy : key -> false);
        if (!journaled) {
            this.entries.settle();
        }
        this.cache = cache;
        // Above any version of an earlier owner, unless that one made a million changes a second.
        this.version = now.toEpochMilli() * 1_000;
        this.opening = new Activity(version, null);
        cache.clear();
    }

    public int partition() {
        return partition;
    }

    /** Applies an event wholly, or throws {@link RejectedEventException} and changes nothing. */
    public Applied apply(FleetEvent event, Instant arrival, long offset) {
        upgrade(event.getFleet());
        Transaction transaction = new Transaction(entries, cache);
        Applied applied;
        try {
            applied = EventRules.apply(new PartitionState(transaction).fleet(event.getFleet()), event, arrival, offset);
        } catch (RejectedEventException | KafkaException | UnknownFormatException | UncheckedIOException e) {
            // All but the first are faults of the store, which are not the event's and must stop the partition.
            throw e;
        } catch (RuntimeException e) {
            // Nothing is written yet, and one event that trips a rule must not hold up every fleet for good.
            LOG.error("A rule failed at partition {} offset {}", partition, offset, e);
            throw new RejectedEventException(
                    RejectedEventException.Reason.INTERNAL_ERROR,
                    "the service failed on this event with " + e.getClass().getSimpleName() + "; see its log");
        }
        if (applied.outcome() != Applied.Outcome.DUPLICATE) {
            commit(transaction);
            activity.put(event.getFleet(), new Activity(++version, arrival));
            erasing |= event.getFleetDeleted() != null;
        }
        return applied;
    }

    /** Brings a fleet of an earlier format to the present one, once. */
    private void upgrade(String fleet) {
        if (!upgraded.contains(fleet)) {
            Transaction transaction = new Transaction(entries, cache);
            FleetState state = new PartitionState(transaction).fleet(fleet);
            if (state.inheritance().upgrade()) {
                commit(transaction);
            }
            if (state.definition() != null) {
                upgraded.add(fleet);
            }
        }
    }

    /** Erases a batch of what deleted fleets have left. False once nothing is left. */
    public boolean erase() {
        if (erasing) {
            Transaction transaction = new Transaction(entries, cache);
            PartitionState state = new PartitionState(transaction);
            List<String> fleets = state.fleetsToErase();
            erasing = !fleets.isEmpty();
            if (erasing) {
                state.fleet(fleets.get(0)).deletion().erase(ERASED_AT_ONCE);
                commit(transaction);
            }
        }
        return erasing;
    }

    /** Stores a plan and ends its job. Returns an event to append to the log, if one must follow. */
    public @Nullable FleetEvent publish(Revision revision) {
        String fleet = revision.job().fleet();
        Transaction transaction = new Transaction(entries, cache);
        FleetEvent next = BreakRules.publish(new PartitionState(transaction).fleet(fleet), revision);
        commit(transaction);
        activity.put(fleet, new Activity(++version, activity(fleet).lastEventAt()));
        return next;
    }

    /** Changes what is the partition's own. A fleet changes only by its events and plans. */
    public void write(Consumer<PartitionState> change) {
        Transaction transaction = new Transaction(entries, cache);
        change.accept(new PartitionState(transaction));
        commit(transaction);
    }

    /** Writes out all that is held back, and how far the log has been read. It must precede each commit of the store. */
    public void flush(Bookmark bookmark) {
        Transaction transaction = new Transaction(entries, cache);
        new PartitionState(transaction).put(bookmark);
        lock.lock();
        try {
            transaction.commit();
            entries.flush();
        } finally {
            lock.unlock();
        }
    }

    private void commit(Transaction transaction) {
        lock.lock();
        try {
            transaction.commit();
        } finally {
            lock.unlock();
        }
    }

    /** Events wait while the reader runs, so it should copy what it needs and leave the work for afterwards. */
    public <T> T read(Function<PartitionState, T> reader) {
        lock.lock();
        try {
            if (closed) {
                throw new NotServedException(partition);
            }
            return reader.apply(new PartitionState(new Transaction(entries, null)));
        } finally {
            lock.unlock();
        }
    }

    /** As last seen if the owner is in the middle of a write, which lasts as long as the broker is away. */
    public Troubles troubles() {
        try {
            if (lock.tryLock(BRIEF_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    troubles = closed ? Troubles.NONE : read(Troubles::of);
                } finally {
                    lock.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return troubles;
    }

    public Activity activity(String fleet) {
        return activity.getOrDefault(fleet, opening);
    }

    /** Once it returns, no reader is in the store and none will enter. */
    void close() {
        lock.lock();
        try {
            closed = true;
            cache.clear();
        } finally {
            lock.unlock();
        }
    }
}
