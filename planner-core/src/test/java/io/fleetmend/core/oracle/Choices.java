package io.fleetmend.core.oracle;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Everything that the rules allow in a slot, with nothing pruned, rated by the textbook formula. */
public final class Choices {

    /**
     * One way to leave a slot able to fly.
     *
     * @param job null when the slot is left alone
     * @param source names the stock, used spare or donor's slot that the part comes from
     * @param supply how many parts that source has
     */
    record Choice(Task job, double survival, int minutes, PartType type, String source, int supply) {
        int work() {
            return minutes * type.labour().crew();
        }
    }

    private Choices() {}

    static List<Choice> of(Problem problem, FleetSystem system, Component slot) {
        PartType type = type(problem, slot);
        List<Choice> choices = new ArrayList<>();
        choices.add(new Choice(null, survivalAsItIs(problem, slot), 0, type, "itself", Integer.MAX_VALUE));
        BiConsumer<Task, String> offer = (job, source) -> {
            boolean donated = job.donorSystem() != null;
            int minutes = donated ? type.cannibalizeMinutes() : type.replaceMinutes();
            int supply = donated || job.usedSpare() != null ? 1 : type.spares();
            choices.add(new Choice(job, survivalAfter(problem, job), minutes, type, type.id() + " " + source, supply));
        };
        if (!slot.locked() && !isHeld(problem, system.id(), slot.slot())) {
            offer.accept(Task.replace(system.id(), slot.slot(), null), "new");
            for (UsedSpare spare : type.usedSpares()) {
                offer.accept(Task.replace(system.id(), slot.slot(), spare.serial()), "used " + spare.serial());
            }
            boolean takesDonated =
                    problem.cannibalization() != Cannibalization.OFF && type.cannibalizeMinutes() != null;
            for (FleetSystem donor : takesDonated ? problem.systems() : List.<FleetSystem>of()) {
                for (Component part : donor.components()) {
                    if (!donor.equals(system)
                            && donor.donor()
                            && !part.locked()
                            && part.working()
                            && part.type().equals(slot.type())
                            && !isHeld(problem, donor.id(), part.slot())) {
                        offer.accept(
                                Task.cannibalize(system.id(), slot.slot(), donor.id(), part.slot()),
                                "from " + donor.id() + " " + part.slot());
                    }
                }
            }
        }
        choices.removeIf(choice -> choice.survival() == 0 || choice.supply() == 0);
        return choices;
    }

    /** The chance that the part which is in a slot now survives the mission. */
    public static double survivalAsItIs(Problem problem, Component slot) {
        return slot.working() && isInDate(problem, slot, slot.ageDays()) ? survival(problem, slot, slot.age()) : 0;
    }

    /** The chance that the part which a task fits survives the mission. */
    public static double survivalAfter(Problem problem, Task task) {
        Component slot = component(problem, task.system(), task.slot());
        return isInDate(problem, slot, daysAfter(problem, task)) ? survival(problem, slot, ageAfter(problem, task)) : 0;
    }

    static double daysAfter(Problem problem, Task task) {
        if (task.usedSpare() != null) {
            return find(
                            type(problem, component(problem, task.system(), task.slot()))
                                    .usedSpares(),
                            UsedSpare::serial,
                            task.usedSpare())
                    .ageDays();
        }
        return task.donorSystem() == null
                ? 0
                : component(problem, task.donorSystem(), task.donorSlot()).ageDays();
    }

    private static boolean isInDate(Problem problem, Component slot, double days) {
        return !passes(days + problem.mission().days(), type(problem, slot).lifeDays());
    }

    private static boolean passes(double clock, Double limit) {
        return limit != null && clock > limit + 1e-9;
    }

    /** The inspections that keep the system down until they are done. */
    static List<String> due(Problem problem, FleetSystem system) {
        Mission mission = problem.mission();
        List<Task> kept =
                problem.underway() == null ? List.of() : problem.underway().kept();
        return system.inspections().stream()
                .filter(clock -> {
                    Inspection kind = find(problem.inspections(), Inspection::id, clock.id());
                    boolean done = kept.stream()
                            .anyMatch(task -> task.system().equals(system.id())
                                    && task.inspection() != null
                                    && includes(problem, task.inspection(), clock.id()));
                    return clock.required()
                            || (!done
                                    && (passes(clock.hours() + mission.hours(), kind.everyHours())
                                            || passes(clock.cycles() + mission.cycles(), kind.everyCycles())
                                            || passes(clock.days() + mission.days(), kind.everyDays())));
                })
                .map(InspectionClock::id)
                .toList();
    }

    static boolean includes(Problem problem, String larger, String smaller) {
        return larger.equals(smaller)
                || find(problem.inspections(), Inspection::id, larger).includes().stream()
                        .anyMatch(inner -> includes(problem, inner, smaller));
    }

    public static Component component(Problem problem, String system, String slot) {
        return find(find(problem.systems(), FleetSystem::id, system).components(), Component::slot, slot);
    }

    /** The covers that a task lies behind, innermost first. */
    public static List<Access> coversOver(Problem problem, Task task) {
        List<Access> covers = new ArrayList<>();
        String id = task.inspection() != null
                ? find(problem.inspections(), Inspection::id, task.inspection()).access()
                : task.access() == null
                        ? type(problem, component(problem, task.system(), task.slot()))
                                .access()
                        : find(problem.accesses(), Access::id, task.access()).access();
        while (id != null) {
            Access cover = find(problem.accesses(), Access::id, id);
            covers.add(cover);
            id = cover.access();
        }
        return covers;
    }

    static double ageAfter(Problem problem, Task task) {
        Component slot = component(problem, task.system(), task.slot());
        PartType type = type(problem, slot);
        if (task.usedSpare() != null) {
            return find(type.usedSpares(), UsedSpare::serial, task.usedSpare()).age();
        }
        if (task.donorSystem() == null) {
            return 0;
        }
        return problem.cannibalization() == Cannibalization.AGE_REDUCTION
                ? slot.age() * (1 - type.ageReduction())
                : component(problem, task.donorSystem(), task.donorSlot()).age();
    }

    static boolean isQualified(Technician technician, Labour labour) {
        return labour.skill() == null || technician.skills().contains(labour.skill());
    }

    static int shiftEnd(Problem problem, Technician technician) {
        return Math.min(
                problem.breakMinutes(), Objects.requireNonNullElse(technician.untilMinute(), Integer.MAX_VALUE));
    }

    private static boolean isHeld(Problem problem, String system, String slot) {
        Underway underway = problem.underway();
        return underway != null
                && underway.kept().stream()
                        .filter(task -> task.endMinute() > underway.minute())
                        .anyMatch(task -> (system.equals(task.system()) && slot.equals(task.slot()))
                                || (system.equals(task.donorSystem()) && slot.equals(task.donorSlot())));
    }

    private static double survival(Problem problem, Component slot, double age) {
        PartType type = type(problem, slot);
        double end = age + problem.mission().use(type.unit());
        if (type.lifeLimit() != null && end > type.lifeLimit() + 1e-9) {
            return 0;
        }
        Weibull life = type.life();
        return Math.exp(Math.pow(age / life.scale(), life.shape()) - Math.pow(end / life.scale(), life.shape()));
    }

    private static PartType type(Problem problem, Component slot) {
        return slot.overrides().applyTo(find(problem.partTypes(), PartType::id, slot.type()));
    }

    private static <T> T find(List<T> items, Function<T, String> key, String wanted) {
        return items.stream()
                .filter(item -> key.apply(item).equals(wanted))
                .findFirst()
                .orElseThrow();
    }
}
