package io.fleetmend.core.oracle;

import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Makes the problem of a break that has followed a plan for some minutes. */
public final class Replans {
    private Replans() {}

    /** Every task that started before the minute is kept, with its effect on parts and stock. */
    public static Problem at(Problem problem, Plan plan, int minute) {
        Problem now = problem;
        Map<Boolean, List<Task>> started =
                plan.tasks().stream().collect(Collectors.partitioningBy(task -> task.startMinute() < minute));
        int applied = problem.underway() == null ? 0 : problem.underway().kept().size();
        for (Task task : started.get(true).subList(applied, started.get(true).size())) {
            now = task.inspection() != null ? inspected(now, task) : task.slot() == null ? now : after(now, task);
        }
        return now.withUnderway(new Underway(minute, started.get(true), started.get(false)));
    }

    /** The replan after a part has failed, a technician has left, or both. */
    public static Problem disturbed(Problem replan, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int trouble = replan.technicians().isEmpty() ? 0 : random.nextInt(3);
        Problem now = replan;
        if (trouble != 1) {
            FleetSystem system = now.systems().get(random.nextInt(now.systems().size()));
            Component part =
                    system.components().get(random.nextInt(system.components().size()));
            now = with(now, system.id(), part, failed -> failed.working(false));
        }
        if (trouble != 0) {
            List<Technician> staying = new ArrayList<>(now.technicians());
            staying.remove(random.nextInt(staying.size()));
            now = now.withCrew(now.breakMinutes(), staying);
        }
        return now;
    }

    private static Problem inspected(Problem problem, Task task) {
        return problem.withSystems(problem.systems().stream()
                .map(s -> !s.id().equals(task.system())
                        ? s
                        : s.toBuilder()
                                .inspections(s.inspections().stream()
                                        .map(clock -> Choices.includes(problem, task.inspection(), clock.id())
                                                ? InspectionClock.of(clock.id())
                                                : clock)
                                        .toList())
                                .build())
                .toList());
    }

    private static Problem after(Problem problem, Task task) {
        Component old = Choices.component(problem, task.system(), task.slot());
        Problem now = with(
                problem,
                task.system(),
                old,
                part -> part.age(Choices.ageAfter(problem, task))
                        .ageDays(Choices.daysAfter(problem, task))
                        .working(true));
        if (task.kind() == Task.Kind.CANNIBALIZE) {
            Component given = Choices.component(problem, task.donorSystem(), task.donorSlot());
            return with(now, task.donorSystem(), given, part -> part.working(false));
        }
        return now.withPartTypes(now.partTypes().stream()
                .map(type -> !type.id().equals(old.type())
                        ? type
                        : type.withStock(
                                type.spares() - (task.usedSpare() == null ? 1 : 0),
                                type.usedSpares().stream()
                                        .filter(spare -> !spare.serial().equals(task.usedSpare()))
                                        .toList()))
                .toList());
    }

    private static Problem with(Problem problem, String system, Component old, UnaryOperator<Component.Builder> edit) {
        Component changed = edit.apply(old.toBuilder().serial(null)).build();
        return problem.withSystems(problem.systems().stream()
                .map(s -> !s.id().equals(system)
                        ? s
                        : s.toBuilder()
                                .components(s.components().stream()
                                        .map(c -> c.equals(old) ? changed : c)
                                        .toList())
                                .build())
                .toList());
    }
}
