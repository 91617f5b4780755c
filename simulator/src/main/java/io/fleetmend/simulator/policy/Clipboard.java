package io.fleetmend.simulator.policy;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A timetable filled in as work is decided: each task goes to the qualified technicians who are free first. */
final class Clipboard {

    private record Cover(String system, String access) {}

    private final Problem problem;
    private final List<Technician> crew;
    private final Map<String, Access> accesses = new HashMap<>();
    private final List<Task> tasks = new ArrayList<>();
    private int[] freeAt;
    private final Map<Cover, Integer> openAt = new HashMap<>();

    private int keptTasks;
    private int[] keptFreeAt;
    private final List<Cover> openedSinceKept = new ArrayList<>();

    Clipboard(Problem problem) {
        this.problem = problem;
        crew = problem.technicians().stream()
                .sorted(Comparator.comparing((Technician t) -> t.skills().size())
                        .thenComparing(Technician::id))
                .toList();
        problem.accesses().forEach(access -> accesses.put(access.id(), access));
        freeAt = crew.stream().mapToInt(Technician::fromMinute).toArray();
        keptFreeAt = freeAt.clone();
    }

    /** Books a change of part, and the opening of its covers. False if there is no time for it. */
    boolean change(Task task, PartType type, int minutes) {
        int here = open(task.system(), type.access());
        int there = task.donorSystem() == null ? 0 : open(task.donorSystem(), type.access());
        return here >= 0 && there >= 0 && book(task, type.labour(), minutes, Math.max(here, there)) >= 0;
    }

    /** Books an inspection, and the opening of its covers. False if there is no time for it. */
    boolean inspect(String system, Inspection inspection) {
        int open = open(system, inspection.access());
        return open >= 0
                && book(Task.inspect(system, inspection.id()), inspection.labour(), inspection.minutes(), open) >= 0;
    }

    /** Books the closing of the system's covers, inner ones first. False if there is no time for it. */
    boolean close(String system) {
        int end = tasks.subList(keptTasks, tasks.size()).stream()
                .mapToInt(Task::endMinute)
                .max()
                .orElse(0);
        for (int i = openedSinceKept.size() - 1; i >= 0 && end >= 0; i--) {
            Cover cover = openedSinceKept.get(i);
            if (cover.system().equals(system)) {
                Access access = Objects.requireNonNull(accesses.get(cover.access()));
                end = book(Task.close(system, access.id()), access.labour(), access.closeMinutes(), end);
            }
        }
        return end >= 0;
    }

    /** Makes everything booked so far final. */
    void keep() {
        keptTasks = tasks.size();
        keptFreeAt = freeAt.clone();
        openedSinceKept.clear();
    }

    /** Strikes out everything since the last {@link #keep}. */
    void undo() {
        tasks.subList(keptTasks, tasks.size()).clear();
        freeAt = keptFreeAt.clone();
        openedSinceKept.forEach(openAt::remove);
        openedSinceKept.clear();
    }

    List<Task> tasks() {
        return List.copyOf(tasks);
    }

    /** The minute from which the cover is open, or -1 if it cannot be opened in time. */
    private int open(String system, @Nullable String id) {
        if (id == null) {
            return 0;
        }
        Cover cover = new Cover(system, id);
        Integer known = openAt.get(cover);
        if (known != null) {
            return known;
        }
        Access access = Objects.requireNonNull(accesses.get(id));
        int outer = open(system, access.access());
        int end = outer < 0 ? -1 : book(Task.open(system, id), access.labour(), access.openMinutes(), outer);
        if (end >= 0) {
            openAt.put(cover, end);
            openedSinceKept.add(cover);
        }
        return end;
    }

    /** The task's end, or -1 if no crew has time for it. */
    private int book(Task task, Labour labour, int minutes, int notBefore) {
        List<Integer> team = IntStream.range(0, crew.size())
                .filter(t -> labour.skill() == null || crew.get(t).skills().contains(labour.skill()))
                .filter(t -> Math.max(notBefore, freeAt[t]) + minutes <= leaves(t))
                .boxed()
                .sorted(Comparator.comparingInt(t -> freeAt[t]))
                .limit(labour.crew())
                .toList();
        if (team.size() < labour.crew()) {
            return -1;
        }
        int start = Math.max(notBefore, freeAt[team.get(team.size() - 1)]);
        int end = start + minutes;
        if (team.stream().anyMatch(t -> end > leaves(t))) {
            return -1;
        }
        team.forEach(t -> freeAt[t] = end);
        tasks.add(task.scheduled(team.stream().map(t -> crew.get(t).id()).toList(), start, end));
        return end;
    }

    private int leaves(int technician) {
        Integer until = crew.get(technician).untilMinute();
        return until == null ? problem.breakMinutes() : Math.min(until, problem.breakMinutes());
    }
}
