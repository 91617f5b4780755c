package io.fleetmend.service.job;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import io.fleetmend.mapping.Plans;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.Freshness;
import io.fleetmend.service.state.Gap;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.PlanHeadline;
import io.fleetmend.service.state.Revision;
import io.fleetmend.service.state.Snapshot;
import io.fleetmend.service.state.StoredPlan;
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.TrackedTask;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One frozen revision, decoded: the problem to solve, and how to publish a plan of it. */
public final class Assignment {
    private final Job job;
    private final Snapshot snapshot;
    private final int partition;
    private final List<SystemState> systems;

    private Assignment(Job job, Snapshot snapshot, int partition) {
        this.job = job;
        this.snapshot = snapshot;
        this.partition = partition;
        this.systems = snapshot.roster().systems();
    }

    public static Assignment load(Shard shard, Job job) {
        Snapshot snapshot = shard.read(
                state -> requireNonNull(state.fleet(job.fleet()).breaks().snapshot(job.breakId(), job.revision())));
        return new Assignment(job, snapshot, shard.partition());
    }

    Job job() {
        return job;
    }

    public Problem problem() {
        return snapshot.problem(systems);
    }

    /** The problem without its systems, which cannot fail to be valid. */
    Problem outline() {
        return snapshot.terms().problem();
    }

    /** What is left of the break at the job's deadline. */
    Duration workingTime() {
        return Duration.ofMinutes(
                (long) outline().breakMinutes() - snapshot.terms().minute());
    }

    public SolveOptions options(SolveOptions service) {
        return snapshot.terms().solving().over(service);
    }

    /** Gives the tasks their ids: work that the last revision had keeps its own. */
    public PublishedPlan describe(Plan plan, boolean fallback, Instant now) {
        Snapshot.Terms terms = snapshot.terms();
        Map<List<@Nullable Object>, Integer> pending = new HashMap<>();
        terms.pending().forEach(task -> pending.put(work(task.task()), task.number()));
        int issued = terms.tasks();
        List<String> ids = new ArrayList<>();
        for (Task task : plan.tasks()) {
            Integer known = ids.size() < terms.kept().size()
                    ? Integer.valueOf(terms.kept().get(ids.size()).number())
                    : pending.remove(work(task));
            ids.add(TrackedTask.id(known == null ? ++issued : known));
        }
        List<TrackedTask> fresh = IntStream.range(terms.kept().size(), ids.size())
                .mapToObj(i -> TrackedTask.planned(
                        TrackedTask.number(ids.get(i)), plan.tasks().get(i), job.revision()))
                .toList();
        List<TrackedTask> toDo = Stream.concat(terms.pending().stream(), terms.overtaken().stream())
                .toList();
        PublishedPlan published = Plans.toAvro(plan, ids)
                .setChanges(job.revision() == 1 ? List.of() : Changes.between(toDo, fresh))
                .setBreakId(job.breakId())
                .setRevision(job.revision())
                .setBreakStart(terms.breakStart())
                .setEventPartition(partition)
                .setEventOffset(terms.eventOffset())
                .setOldestReading(Freshness.of(systems).oldest())
                .setPlannedAt(now)
                .setFallback(fallback)
                .setReplanReason(terms.replanReason())
                .build();
        warnOfUnstatedDays(published);
        Gap gap = terms.gap();
        if (gap != null) {
            published.setRecordGap(gap.cause());
            warn(
                    published,
                    "The record has a gap since " + gap.foundAt().truncatedTo(ChronoUnit.SECONDS) + ": " + gap.cause()
                            + ". Ages, faults and stock may be out of date; check them, then send gapAcknowledged.");
        }
        return published;
    }

    /** Puts a note before the solver's own. A fallback plan's first note stays the one that says why. */
    static void warn(PublishedPlan plan, String note) {
        List<String> notes = new ArrayList<>(plan.getExplanation().getNotes());
        notes.add(plan.getFallback() ? Math.min(1, notes.size()) : 0, note);
        plan.getExplanation().setNotes(notes);
    }

    private void warnOfUnstatedDays(PublishedPlan plan) {
        Set<String> limited = outline().partTypes().stream()
                .filter(type -> type.lifeDays() != null)
                .map(PartType::id)
                .collect(Collectors.toSet());
        List<String> unstated = limited.isEmpty()
                ? List.of()
                : systems.stream()
                        .flatMap(system -> system.layout().slots().stream()
                                .filter(slot -> limited.contains(slot.type())
                                        && slot.part() != null
                                        && !slot.part().days().known())
                                .map(slot -> slot.name() + " of " + system.id()))
                        .toList();
        if (!unstated.isEmpty()) {
            String note = "Parts with a calendar limit whose days count only from when they were first seen: "
                    + unstated.get(0) + (unstated.size() > 1 ? " and " + (unstated.size() - 1) + " more" : "")
                    + ". They may be older; register their systems again with ageDays.";
            warn(plan, note);
        }
    }

    /** What the store keeps of a plan that {@link #describe} made. */
    public Revision revision(PublishedPlan plan) {
        Snapshot.Terms terms = snapshot.terms();
        Set<String> dropped = new TreeSet<>();
        terms.pending().forEach(task -> dropped.add(TrackedTask.id(task.number())));
        List<TrackedTask> tasks = new ArrayList<>();
        int issued = terms.tasks();
        for (PlanTask task : plan.getTasks()) {
            int number = TrackedTask.number(task.getId());
            tasks.add(TrackedTask.planned(number, Plans.toCore(task), job.revision()));
            dropped.remove(task.getId());
            issued = Math.max(issued, number);
        }
        return new Revision(job, StoredPlan.of(plan), PlanHeadline.of(plan), tasks, List.copyOf(dropped), issued);
    }

    /** The task without its crew, time and notes. */
    private static List<@Nullable Object> work(Task task) {
        return Arrays.asList(
                task.kind(),
                task.system(),
                task.slot(),
                task.usedSpare(),
                task.donorSystem(),
                task.donorSlot(),
                task.access(),
                task.inspection());
    }
}
