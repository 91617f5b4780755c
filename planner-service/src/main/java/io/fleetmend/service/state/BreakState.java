package io.fleetmend.service.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fleet's breaks with their jobs, plans and tasks. */
public final class BreakState {
    /** Breaks whose problems, plans and tasks are kept. The id of an older one stays taken. */
    public static final int KEPT_BREAKS = 1_000;

    /** Of one break, the latest revisions whose problems and plans are kept, besides the first. */
    public static final int KEPT_REVISIONS = 50;

    private final Transaction entries;
    private final String fleet;

    BreakState(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    public @Nullable Break get(String id) {
        return entries.get(Tables.BREAKS, Tables.BREAKS.key(fleet).and(id));
    }

    /** The newest first. */
    public List<Break> latest(int limit) {
        return entries.scan(Tables.BREAK_ORDER, Tables.BREAK_ORDER.key(fleet), limit).stream()
                .map(id -> requireNonNull(get(id)))
                .toList();
    }

    public void add(Break added) {
        entries.put(Tables.BREAKS, Tables.BREAKS.key(fleet).and(added.id()), added);
        entries.put(Tables.BREAK_ORDER, Tables.BREAK_ORDER.key(fleet).andFalling(added.number()), added.id());
        // More than one only if an earlier one was still being solved when its turn came.
        Key order = Tables.BREAK_ORDER.key(fleet);
        if (added.number() > KEPT_BREAKS) {
            entries.range(
                            Tables.BREAK_ORDER,
                            order.andFalling(added.number() - KEPT_BREAKS),
                            order.end(),
                            Tables.ALL,
                            false)
                    .forEach(old -> forget(Long.MAX_VALUE - old.getKey().number(1), old.getValue()));
        }
    }

    private void forget(long number, String id) {
        Key order = Tables.BREAK_ORDER.key(fleet).andFalling(number);
        if (progress(id).solving()) {
            return;
        }
        entries.put(Tables.BREAK_ORDER, order, null);
        entries.deleteAll(Tables.HEADLINES, Tables.HEADLINES.key(fleet).andFalling(number));
        for (Table<?> table : List.of(Tables.SNAPSHOTS, Tables.PLANS, Tables.TASKS, Tables.PROGRESS)) {
            entries.deleteAll(table, table.key(fleet).and(id));
        }
    }

    public Progress progress(String id) {
        return requireNonNullElse(
                entries.get(Tables.PROGRESS, Tables.PROGRESS.key(fleet).and(id)), Progress.NONE);
    }

    /** Of a break that was added before. */
    public void replace(Break changed) {
        entries.put(Tables.BREAKS, Tables.BREAKS.key(fleet).and(changed.id()), changed);
    }

    public void put(String id, Progress progress) {
        entries.put(Tables.PROGRESS, Tables.PROGRESS.key(fleet).and(id), progress);
    }

    public @Nullable TrackedTask task(String breakId, String taskId) {
        return entries.get(Tables.TASKS, Tables.TASKS.key(fleet).and(breakId).and(taskId));
    }

    /** Those of all revisions. */
    public List<TrackedTask> tasks(String breakId) {
        return entries.scan(Tables.TASKS, Tables.TASKS.key(fleet).and(breakId), Tables.ALL);
    }

    public void put(String breakId, TrackedTask task) {
        entries.put(Tables.TASKS, Tables.TASKS.key(fleet).and(breakId).and(TrackedTask.id(task.number())), task);
    }

    public int waitingJobs() {
        return entries.scanEncoded(Tables.JOBS, Tables.JOBS.key(fleet), Tables.ALL)
                .size();
    }

    public void freeze(Job job, Snapshot snapshot) {
        entries.put(Tables.JOBS, Tables.JOBS.key(fleet).and(job.breakNumber()), job);
        entries.put(Tables.SNAPSHOTS, revision(Tables.SNAPSHOTS, job.breakId(), job.revision()), snapshot);
    }

    public @Nullable Snapshot snapshot(String breakId, int revision) {
        return entries.get(Tables.SNAPSHOTS, revision(Tables.SNAPSHOTS, breakId, revision));
    }

    /** Keeps the plan and ends its job. */
    public void publish(Job job, StoredPlan plan, PlanHeadline headline) {
        entries.put(Tables.JOBS, Tables.JOBS.key(fleet).and(job.breakNumber()), null);
        entries.put(Tables.PLANS, revision(Tables.PLANS, job.breakId(), job.revision()), plan);
        entries.put(
                Tables.HEADLINES,
                Tables.HEADLINES.key(fleet).andFalling(job.breakNumber()).andFalling(job.revision()),
                headline);
        int old = job.revision() - KEPT_REVISIONS;
        if (old > 1) {
            entries.put(Tables.SNAPSHOTS, revision(Tables.SNAPSHOTS, job.breakId(), old), null);
            entries.put(Tables.PLANS, revision(Tables.PLANS, job.breakId(), old), null);
            entries.put(
                    Tables.HEADLINES,
                    Tables.HEADLINES.key(fleet).andFalling(job.breakNumber()).andFalling(old),
                    null);
        }
    }

    public @Nullable StoredPlan plan(String breakId, int revision) {
        return entries.get(Tables.PLANS, revision(Tables.PLANS, breakId, revision));
    }

    /** The newest first. */
    public List<PlanHeadline> headlines(int limit) {
        return entries.scan(Tables.HEADLINES, Tables.HEADLINES.key(fleet), limit);
    }

    private Key revision(Table<?> table, String breakId, int revision) {
        return table.key(fleet).and(breakId).and(revision);
    }
}
