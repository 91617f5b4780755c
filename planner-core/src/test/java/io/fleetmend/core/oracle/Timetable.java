package io.fleetmend.core.oracle;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The shop rules in CP-SAT, word for word: an optional interval for each job and each technician who could do it. */
final class Timetable {
    private record Job(Task task, BoolVar done, IntVar start, int minutes, Map<String, BoolVar> crew) {
        LinearExpr end() {
            return LinearExpr.affine(start, 1, minutes);
        }
    }

    /** The opening is null when kept tasks have left the cover open. */
    private record Cover(Job open, int openFrom, Job close) {}

    private final Problem problem;
    private final CpModel model;
    private final int now;
    private final List<Task> kept;
    private final List<Job> jobs = new ArrayList<>();

    private final Map<List<String>, Cover> covers = new HashMap<>();

    Timetable(Problem problem, CpModel model, Map<String, BoolVar> ready) {
        this.problem = problem;
        this.model = model;
        this.now = problem.underway() == null ? 0 : problem.underway().minute();
        this.kept = problem.underway() == null ? List.of() : problem.underway().kept();

        for (FleetSystem system : problem.systems()) {
            problem.accesses().forEach(access -> addCover(system.id(), access, ready.get(system.id())));
        }
        List.copyOf(jobs).forEach(this::keepBehindCovers);
        for (Task task : kept) {
            coversOver(task)
                    .forEach(cover -> model.addGreaterOrEqual(cover.close().start(), task.endMinute())
                            .onlyEnforceIf(cover.close().done()));
        }
    }

    /** A repair or an inspection that may be done; the result says whether it is. */
    BoolVar addWork(Task task, int minutes, Labour labour) {
        Job job = addJob(task, minutes, labour);
        keepBehindCovers(job);
        return job.done();
    }

    /** Call it after the last repair. The sum of minutes is redundant, and shortens the proofs. */
    void addDiaries() {
        for (Technician technician : problem.technicians()) {
            List<IntervalVar> diary = new ArrayList<>();
            LinearExprBuilder minutes = LinearExpr.newBuilder();
            for (Job job : jobs) {
                BoolVar member = job.crew().get(technician.id());
                if (member != null) {
                    diary.add(model.newOptionalFixedSizeIntervalVar(job.start(), job.minutes(), member, ""));
                    minutes.addTerm(member, job.minutes());
                }
            }
            model.addNoOverlap(diary);
            model.addLessOrEqual(minutes, Math.max(0, Choices.shiftEnd(problem, technician) - freeFrom(technician)));
        }
    }

    LinearExpr work() {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        jobs.forEach(job -> job.crew().values().forEach(member -> sum.addTerm(member, job.minutes())));
        return sum.build();
    }

    List<Task> tasks(CpSolver solver) {
        List<Task> tasks = new ArrayList<>();
        for (Job job : jobs) {
            if (solver.booleanValue(job.done())) {
                int start = (int) solver.value(job.start());
                List<String> crew = job.crew().keySet().stream()
                        .filter(id -> solver.booleanValue(job.crew().get(id)))
                        .toList();
                tasks.add(job.task().scheduled(crew, start, start + job.minutes()));
            }
        }
        return tasks;
    }

    private Job addJob(Task task, int minutes, Labour labour) {
        Job job = new Job(
                task, model.newBoolVar(""), model.newIntVar(0, problem.breakMinutes(), ""), minutes, new TreeMap<>());
        for (Technician technician : problem.technicians()) {
            if (Choices.isQualified(technician, labour)) {
                BoolVar member = model.newBoolVar("");
                job.crew().put(technician.id(), member);
                model.addGreaterOrEqual(job.start(), freeFrom(technician)).onlyEnforceIf(member);
                model.addLessOrEqual(job.end(), Choices.shiftEnd(problem, technician))
                        .onlyEnforceIf(member);
            }
        }
        model.addEquality(
                LinearExpr.sum(job.crew().values().toArray(BoolVar[]::new)),
                LinearExpr.term(job.done(), labour.crew()));
        jobs.add(job);
        return job;
    }

    /** Kept tasks have all started, so a technician is free after the last of them. */
    private int freeFrom(Technician technician) {
        return kept.stream()
                .filter(task -> task.technicians().contains(technician.id()))
                .mapToInt(Task::endMinute)
                .reduce(Math.max(now, technician.fromMinute()), Math::max);
    }

    /** Only a system that flies closes its covers, as closing one on another gains nothing. */
    private void addCover(String system, Access access, BoolVar ready) {
        Optional<Task> last = kept.stream()
                .filter(task -> task.system().equals(system) && access.id().equals(task.access()))
                .max(Comparator.comparingInt(Task::endMinute));
        int from = last.map(Task::endMinute).orElse(0);
        Job close = addJob(Task.close(system, access.id()), access.closeMinutes(), access.labour());
        Job open = null;
        model.addImplication(close.done(), ready);
        if (last.isPresent() && last.get().kind() == Task.Kind.OPEN) {
            model.addImplication(ready, close.done());
        } else {
            open = addJob(Task.open(system, access.id()), access.openMinutes(), access.labour());
            model.addGreaterOrEqual(open.start(), from).onlyEnforceIf(open.done());
            model.addBoolOr(new Literal[] {ready.not(), open.done().not(), close.done()});
        }
        Cover cover = new Cover(open, from, close);
        covers.put(List.of(system, access.id()), cover);
        startAfterOpening(close, cover);
    }

    private void keepBehindCovers(Job job) {
        for (Cover cover : coversOver(job.task())) {
            startAfterOpening(job, cover);
            model.addLessOrEqual(job.end(), cover.close().start())
                    .onlyEnforceIf(new Literal[] {job.done(), cover.close().done()});
        }
    }

    private void startAfterOpening(Job job, Cover cover) {
        model.addGreaterOrEqual(job.start(), cover.openFrom()).onlyEnforceIf(job.done());
        if (cover.open() != null) {
            model.addImplication(job.done(), cover.open().done());
            model.addLessOrEqual(cover.open().end(), job.start()).onlyEnforceIf(job.done());
        }
    }

    private List<Cover> coversOver(Task task) {
        return Choices.coversOver(problem, task).stream()
                .limit(1)
                .flatMap(access -> Stream.of(task.system(), task.donorSystem())
                        .filter(Objects::nonNull)
                        .map(system -> covers.get(List.of(system, access.id()))))
                .toList();
    }
}
