package io.fleetmend.service.state;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Transaction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The entries of one fleet, read and written through one transaction. A null value deletes an entry. */
public final class FleetState {
    private final Transaction entries;
    private final String id;

    /** Most events ask for the fleet's own entries and for one system's several times. */
    private final Key reachKey;

    private String lastSystem = "";
    private Key conditionKey = Tables.CONDITIONS.all();

    FleetState(Transaction entries, String id) {
        this.entries = entries;
        this.id = id;
        this.reachKey = Tables.REACHES.key(id);
    }

    public String id() {
        return id;
    }

    /** A view whose writes reach this one only when it commits. */
    public FleetState draft() {
        return new FleetState(entries.nested(), id);
    }

    public void commit() {
        entries.commit();
    }

    public StockState stock() {
        return new StockState(entries, id);
    }

    public BreakState breaks() {
        return new BreakState(entries, id);
    }

    public RecordState record() {
        return new RecordState(entries, id);
    }

    public Inheritance inheritance() {
        return new Inheritance(this, entries);
    }

    public Reach reach() {
        return requireNonNullElse(entries.get(Tables.REACHES, reachKey), Reach.NEW);
    }

    public void put(Reach reach) {
        entries.put(Tables.REACHES, reachKey, reach);
    }

    public @Nullable Definition definition() {
        return entries.get(Tables.DEFINITIONS, Tables.DEFINITIONS.like(reachKey));
    }

    public @Nullable String baseline(Definition definition) {
        String key = definition.baselineKey();
        return key == null
                ? null
                : entries.get(Tables.BASELINES, Tables.BASELINES.key(id).and(key));
    }

    /** Returns its key. */
    public String putBaseline(String baseline) {
        String key = UUID.nameUUIDFromBytes(baseline.getBytes(StandardCharsets.UTF_8))
                .toString();
        entries.put(Tables.BASELINES, Tables.BASELINES.key(id).and(key), baseline);
        return key;
    }

    public Tally tally() {
        return requireNonNullElse(
                entries.get(Tables.TALLIES, Tables.TALLIES.like(reachKey)), new Tally(id, 0, 0, 0, 0, null));
    }

    public void put(Tally tally) {
        entries.put(Tables.TALLIES, Tables.TALLIES.like(reachKey), tally);
    }

    /** Also of a system that has left the fleet. */
    public @Nullable Layout layout(String system) {
        return entries.get(Tables.LAYOUTS, Tables.LAYOUTS.like(conditionKey(system)));
    }

    /** A system has one exactly when it has a layout, except while an event is being applied. */
    public @Nullable Condition condition(String system) {
        return entries.get(Tables.CONDITIONS, conditionKey(system));
    }

    private Key conditionKey(String system) {
        if (!system.equals(lastSystem) || system.isEmpty()) {
            conditionKey = Tables.CONDITIONS.like(reachKey).and(system);
            lastSystem = system;
        }
        return conditionKey;
    }

    /** The layout as it was at this stamp; null before the system's first registration. */
    public @Nullable Layout layoutAt(String system, Stamp stamp) {
        Condition condition = condition(system);
        Series.Dated<Step> next = condition == null || stamp.isAfter(condition.changed())
                ? null
                : record().steps(Subject.system(system)).firstAfter(stamp);
        return next == null ? layout(system) : (Layout) next.value().before();
    }

    /** A subject's state after its latest fact. */
    public @Nullable Object present(Subject subject) {
        return switch (subject.kind()) {
            case FLEET -> definition();
            case SYSTEM -> layout(subject.name());
            case PART -> whereabouts(subject.partId());
            case DELIVERY -> stock().delivery(subject.name());
            case TASK -> {
                TrackedTask task = breaks().task(subject.within(), subject.name());
                yield task == null ? null : task.report();
            }
        };
    }

    public void setPresent(Subject subject, @Nullable Object state) {
        switch (subject.kind()) {
            case FLEET -> entries.put(Tables.DEFINITIONS, Tables.DEFINITIONS.like(reachKey), (Definition) state);
            case SYSTEM -> entries.put(Tables.LAYOUTS, Tables.LAYOUTS.key(id).and(subject.name()), (Layout) state);
            case PART -> entries.put(Tables.PARTS, key(subject.partId()), (Whereabouts) state);
            case DELIVERY -> stock().putDelivery(subject.name(), (ExpectedDelivery) state);
            case TASK -> {
                TrackedTask task = breaks().task(subject.within(), subject.name());
                if (task != null && state != null) {
                    breaks().put(subject.within(), task.with((TaskReport) state));
                }
            }
        }
    }

    public @Nullable Whereabouts whereabouts(PartId part) {
        Whereabouts where = entries.get(Tables.PARTS, key(part));
        return where == null && reach().inherited() ? inheritance().lastSeen(part) : where;
    }

    private Key key(PartId part) {
        return Tables.PARTS.key(id).and(part.name()).and(part.type());
    }

    public void put(String system, @Nullable Condition condition) {
        entries.put(Tables.CONDITIONS, conditionKey(system), condition);
    }

    /** With those that have left the fleet. */
    public List<String> systemIds() {
        return entries.scanEncoded(Tables.LAYOUTS, Tables.LAYOUTS.key(id), Tables.ALL).stream()
                .map(Layout::systemOf)
                .toList();
    }

    /** With those that have left the fleet. */
    public Roster roster() {
        return new Roster(
                entries.scanEncoded(Tables.LAYOUTS, Tables.LAYOUTS.key(id), Tables.ALL),
                entries.scanEncoded(Tables.CONDITIONS, Tables.CONDITIONS.key(id), Tables.ALL));
    }

    public @Nullable Schedule schedule(String schedule) {
        return entries.get(Tables.SCHEDULES, Tables.SCHEDULES.key(id).and(schedule));
    }

    public List<Schedule> schedules() {
        return entries.scan(Tables.SCHEDULES, Tables.SCHEDULES.key(id), Tables.ALL);
    }

    public void putSchedule(String schedule, @Nullable Schedule value) {
        entries.put(Tables.SCHEDULES, Tables.SCHEDULES.key(id).and(schedule), value);
    }

    public ScheduleMarks scheduleMarks(String schedule) {
        return requireNonNullElse(
                entries.get(Tables.SCHEDULE_MARKS, Tables.SCHEDULE_MARKS.key(id).and(schedule)), ScheduleMarks.NONE);
    }

    public void put(String schedule, ScheduleMarks marks) {
        entries.put(Tables.SCHEDULE_MARKS, Tables.SCHEDULE_MARKS.key(id).and(schedule), marks);
    }

    public Provenance provenance() {
        return new Provenance(entries, id);
    }

    public Deletion deletion() {
        return new Deletion(entries, id);
    }
}
