package io.fleetmend.service.query;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.rules.JobMinutes;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.TaskReport;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How long tasks really take, from those whose start and end were both reported.
 *
 * @param timed the tasks that count
 * @param ignored those that took under a tenth or over ten times their minutes, as when both reports come at once
 * @param spread the standard deviation of one job's times over their mean; null until there are enough
 * @param offeredSpread null unless it is worth adopting
 */
public record TaskTimes(
        List<Job> jobs,
        int timed,
        int ignored,
        double configuredSpread,
        @Nullable Double spread,
        @Nullable Double offeredSpread) {
    private static final int MOST_BREAKS = 100;
    private static final int MOST_TASKS = 5_000;

    /** Fewer tasks of a job, or fewer degrees of freedom for the spread, tell too little. */
    private static final int FEWEST_TASKS = 5;

    private static final int FEWEST_FOR_SPREAD = 20;
    private static final double WILD_FACTOR = 10;
    private static final double Z_95 = 1.96;

    /**
     * The times of one job.
     *
     * @param job the kind of task
     * @param subject the part type, cover or inspection
     * @param low with {@code high}, a 95% interval for the mean; null until there are enough tasks
     * @param offeredMinutes null unless the configured minutes lie outside that interval
     */
    public record Job(
            String job,
            String subject,
            int configuredMinutes,
            int tasks,
            double meanMinutes,
            @Nullable Double low,
            @Nullable Double high,
            @Nullable Integer offeredMinutes) {}

    private record Name(Task.Kind kind, String subject) {}

    /** Of the latest breaks and tasks. */
    static TaskTimes of(FleetState fleet, Definition definition) {
        Map<Name, List<Double>> taken =
                new TreeMap<>(Comparator.comparing(Name::kind).thenComparing(Name::subject));
        int seen = 0;
        for (Break each : fleet.breaks().latest(MOST_BREAKS)) {
            if (seen >= MOST_TASKS || !fleet.breaks().progress(each.id()).startsReported()) {
                continue;
            }
            for (TrackedTask task : fleet.breaks().tasks(each.id())) {
                Name name =
                        task.status() == TaskStatus.DONE && task.startedAt() != null ? name(fleet, task.task()) : null;
                if (name != null && seen++ < MOST_TASKS) {
                    taken.computeIfAbsent(name, key -> new ArrayList<>()).add(minutes(fleet, each.id(), task));
                }
            }
        }
        return judged(taken, definition.problem());
    }

    /** Null for a slot with minutes of its own, which say nothing of its type's. */
    private static @Nullable Name name(FleetState fleet, Task task) {
        if (task.slot() == null) {
            return new Name(task.kind(), requireNonNull(task.access() != null ? task.access() : task.inspection()));
        }
        Layout layout = fleet.layout(task.system());
        int index = layout == null ? -1 : layout.indexOf(task.slot(), 0);
        if (layout == null || index < 0) {
            return null;
        }
        Layout.Slot slot = layout.slots().get(index);
        Integer own = task.kind() == Task.Kind.REPLACE
                ? slot.overrides().replaceMinutes()
                : slot.overrides().cannibalizeMinutes();
        return own == null ? new Name(task.kind(), slot.type()) : null;
    }

    /** Between the two reports that count: the last that found the task open, and the last that found it started. */
    private static double minutes(FleetState fleet, String breakId, TrackedTask task) {
        Map<TaskStatus, Long> left = new EnumMap<>(TaskStatus.class);
        for (Series.Dated<Step> step : fleet.record()
                .steps(Subject.task(breakId, TrackedTask.id(task.number())))
                .between(Stamp.NEVER, Stamp.END)) {
            if (step.value().before() instanceof TaskReport report) {
                left.put(report.status(), step.stamp().time());
            }
        }
        return (left.getOrDefault(TaskStatus.STARTED, 0L) - left.getOrDefault(TaskStatus.OPEN, 0L)) / 60_000.0;
    }

    private static TaskTimes judged(Map<Name, List<Double>> taken, Problem fleet) {
        Map<Task.Kind, Map<String, Integer>> configured = new EnumMap<>(Task.Kind.class);
        List<Job> jobs = new ArrayList<>();
        int ignored = 0;
        double squares = 0;
        for (Map.Entry<Name, List<Double>> entry : taken.entrySet()) {
            Name name = entry.getKey();
            Integer given = configured
                    .computeIfAbsent(name.kind(), kind -> JobMinutes.of(fleet, kind))
                    .get(name.subject());
            if (given == null) {
                continue;
            }
            List<Double> times = entry.getValue().stream()
                    .filter(time -> time >= given / WILD_FACTOR && time <= given * WILD_FACTOR)
                    .toList();
            ignored += entry.getValue().size() - times.size();
            if (!times.isEmpty()) {
                double mean = times.stream().mapToDouble(time -> time).average().orElseThrow();
                double own = times.stream()
                        .mapToDouble(time -> Math.pow(time / mean - 1, 2))
                        .sum();
                squares += own;
                jobs.add(job(name, given, times.size(), mean, own));
            }
        }
        int timed = jobs.stream().mapToInt(Job::tasks).sum();
        int freedom = timed - jobs.size();
        if (freedom < FEWEST_FOR_SPREAD) {
            return new TaskTimes(jobs, timed, ignored, fleet.taskSpread(), null, null);
        }
        double spread = Math.sqrt(squares / freedom);
        double rounded = Math.min(1, Math.round(100 * spread) / 100.0);
        // A standard deviation is uncertain by about 1 / sqrt(2 n) of itself.
        boolean differs = Math.abs(spread - fleet.taskSpread()) > Z_95 * spread / Math.sqrt(2.0 * freedom);
        return new TaskTimes(
                jobs,
                timed,
                ignored,
                fleet.taskSpread(),
                spread,
                differs && rounded != fleet.taskSpread() ? rounded : null);
    }

    /** @param squares of each time's relative distance from the mean */
    private static Job job(Name name, int configured, int tasks, double mean, double squares) {
        String job = Member.word(name.kind());
        if (tasks < FEWEST_TASKS) {
            return new Job(job, name.subject(), configured, tasks, mean, null, null, null);
        }
        double freedom = tasks - 1;
        // Student's quantile, to within 0.3% from four degrees of freedom on.
        double quantile = Z_95 + 2.372 / freedom + 3.55 / (freedom * freedom);
        double margin = quantile * mean * Math.sqrt(squares / freedom / tasks);
        int rounded = (int) Math.min(Limits.MINUTES, Math.max(1, Math.round(mean)));
        return new Job(
                job,
                name.subject(),
                configured,
                tasks,
                mean,
                Math.max(0, mean - margin),
                mean + margin,
                Math.abs(mean - configured) > margin && rounded != configured ? rounded : null);
    }
}
