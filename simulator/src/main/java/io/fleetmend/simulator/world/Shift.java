package io.fleetmend.simulator.world;

import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import io.fleetmend.simulator.scenario.Campaign;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A crew working through one plan, task by task in the plan's order. A task that overruns delays its crew's later
 * tasks and the covers around it; what no longer fits in the break is given up. Where task times vary, a task
 * starts as soon as it can, early too.
 */
public final class Shift {

    /**
     * What came of a task.
     *
     * @param endMinute when it was finished or given up
     * @param minutesWorked by its whole crew together
     * @param setback null when it was done
     * @param fittedSerial of the part that went in
     * @param scrapped the part that came off did not work
     */
    public record Result(
            int endMinute,
            int minutesWorked,
            @Nullable Setback setback,
            @Nullable String fittedSerial,
            boolean scrapped) {}

    /** Why a task was not done. */
    public enum Setback {
        OUT_OF_TIME("no time left in the break"),
        NO_PART("the part to be fitted is missing or faulty"),
        BOTCHED("the job went wrong"),
        PART_LOST("the job went wrong and ruined the part");

        private final String reason;

        Setback(String reason) {
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }

    /** Stands for the end of a cover task that was not done, so that whatever waits for it is out of time. */
    private static final int NEVER = Integer.MAX_VALUE / 2;

    private record Worked(Task task, int end) {}

    private final Hangar hangar;
    private final Campaign.Mishaps mishaps;
    private final Dice dice;
    private final int breakMinutes;

    /** Of the logarithm of a task's time. */
    private final double sigma;

    private final Map<String, Integer> leavesAt = new HashMap<>();
    private final Map<String, Integer> freeAt = new HashMap<>();
    private final Map<String, List<Worked>> bySystem = new HashMap<>();

    public Shift(Hangar hangar, Campaign campaign, int breakMinutes, Dice dice) {
        this.hangar = hangar;
        this.mishaps = campaign.mishaps();
        this.dice = dice;
        this.breakMinutes = breakMinutes;
        sigma = Math.sqrt(StrictMath.log1p(Math.pow(campaign.start().taskSpread(), 2)));
        for (Technician technician : campaign.start().technicians()) {
            leavesAt.put(technician.id(), Objects.requireNonNullElse(technician.untilMinute(), breakMinutes));
            freeAt.put(technician.id(), technician.fromMinute());
        }
    }

    /** Does the plan's next task, as far as it can be done. */
    public Result work(Task task) {
        int start = earliestStart(task);
        int deadline = breakMinutes;
        for (String technician : task.technicians()) {
            deadline = Math.min(deadline, leavesAt.getOrDefault(technician, breakMinutes));
        }
        Result result = attempt(task, start, deadline);
        if (result.minutesWorked() > 0) {
            task.technicians().forEach(technician -> freeAt.put(technician, result.endMinute()));
        }
        Worked worked = new Worked(task, isCover(task) && result.setback() != null ? NEVER : result.endMinute());
        systemsOf(task)
                .forEach(id ->
                        bySystem.computeIfAbsent(id, key -> new ArrayList<>()).add(worked));
        return result;
    }

    /** Whether every cover of the system that was opened has been closed again. */
    public boolean isClosed(String system) {
        List<Worked> done = bySystem.getOrDefault(system, List.of()).stream()
                .filter(worked -> worked.end() != NEVER)
                .toList();
        return done.stream()
                        .filter(worked -> worked.task().kind() == Task.Kind.OPEN)
                        .count()
                == done.stream()
                        .filter(worked -> worked.task().kind() == Task.Kind.CLOSE)
                        .count();
    }

    private Result attempt(Task task, int start, int until) {
        int deadline = until;
        boolean inOvertime = sigma > 0 && task.kind() == Task.Kind.CLOSE && start < NEVER;
        if (start + task.minutes() > deadline && !inOvertime) {
            return new Result(Math.min(start, deadline), 0, Setback.OUT_OF_TIME, null, false);
        }
        if (task.slot() != null && !hangar.hasPartFor(task)) {
            return new Result(start, 0, Setback.NO_PART, null, false);
        }
        Dice own = dice.of(
                task.system(),
                String.valueOf(task.slot()),
                String.valueOf(task.inspection() == null ? task.access() : task.inspection()),
                task.kind() == Task.Kind.CLOSE);
        double factor = own.of("overrun").chance(mishaps.overrunChance()) ? mishaps.overrunFactor() : 1;
        int end = start + (int) Math.min(NEVER, Math.ceil(task.minutes() * factor));
        if (sigma > 0) {
            // What was begun is finished, in overtime if need be.
            factor *= StrictMath.exp(sigma * own.of("spread").normal() - sigma * sigma / 2);
            end = start + (int) Math.min(NEVER, Math.max(1, Math.round(task.minutes() * factor)));
            deadline = Math.max(deadline, end);
        }
        int worked = (Math.min(end, deadline) - start) * task.technicians().size();
        if (end > deadline) {
            return new Result(deadline, worked, Setback.OUT_OF_TIME, null, false);
        }
        if (isCover(task)) {
            return new Result(end, worked, null, null, false);
        }
        if (task.kind() == Task.Kind.INSPECT) {
            hangar.inspect(task, end);
            return new Result(end, worked, null, null, false);
        }
        if (own.of("fail").chance(mishaps.failChance())) {
            if (!own.of("lose").chance(mishaps.partLostChance())) {
                return new Result(end, worked, Setback.BOTCHED, null, false);
            }
            hangar.takePartFor(task, end);
            return new Result(end, worked, Setback.PART_LOST, null, false);
        }
        Hangar.Fitted fitted = hangar.change(task, end);
        return new Result(end, worked, null, fitted.serial(), !fitted.removedWasWorking());
    }

    /** Where the plan has a cover task and another on the same system one after the other, that order holds. */
    private int earliestStart(Task task) {
        int start = sigma > 0 ? 0 : task.startMinute();
        for (String technician : task.technicians()) {
            start = Math.max(start, freeAt.getOrDefault(technician, 0));
        }
        for (String system : systemsOf(task)) {
            for (Worked before : bySystem.getOrDefault(system, List.of())) {
                if ((isCover(task) || isCover(before.task())) && before.task().endMinute() <= task.startMinute()) {
                    start = Math.max(start, before.end());
                }
            }
        }
        return start;
    }

    private static boolean isCover(Task task) {
        return task.access() != null;
    }

    private static List<String> systemsOf(Task task) {
        return task.donorSystem() == null ? List.of(task.system()) : List.of(task.system(), task.donorSystem());
    }
}
