package io.fleetmend.mapping;

import io.fleetmend.avro.PlanBound;
import io.fleetmend.avro.PlanGrounding;
import io.fleetmend.avro.PlanParts;
import io.fleetmend.avro.PlanSystem;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.stream.IntStream;

/** A plan to and from its record. */
public final class Plans {
    private Plans() {}

    /**
     * The plan's own fields. The caller adds the break, the revision and the place in the log.
     *
     * @param taskIds one for each of the plan's tasks, in their order
     */
    public static PublishedPlan.Builder toAvro(Plan plan, List<String> taskIds) {
        Bound bound = plan.bound();
        return PublishedPlan.newBuilder()
                .setFleet(plan.fleet())
                .setBreakMinutes(plan.breakMinutes())
                .setGoal(Specs.toAvro(plan.goal()))
                .setStatus(Words.of(plan.status()))
                .setReadyCount(plan.readyCount())
                .setExpectedSurvivors(plan.expectedSurvivors())
                .setLowestReliability(plan.lowestReliability())
                .setShortfall(plan.shortfall())
                .setBound(new PlanBound(bound.readyCount(), bound.expectedSurvivors(), bound.lowestReliability()))
                .setSystems(plan.systems().stream().map(Plans::toAvro).toList())
                .setTasks(IntStream.range(0, plan.tasks().size())
                        .mapToObj(i -> toAvro(plan.tasks().get(i), taskIds.get(i)))
                        .toList())
                .setExplanation(Explanations.toAvro(plan.explanation()));
    }

    private static PlanSystem toAvro(SystemOutcome system) {
        Grounding why = system.grounding();
        return new PlanSystem(
                system.id(),
                system.ready(),
                system.reliability(),
                system.reliabilityBefore(),
                system.readyAtMinute(),
                why == null ? null : new PlanGrounding(Words.of(why.reason()), why.detail(), why.partTypes()));
    }

    private static PlanTask toAvro(Task task, String id) {
        Task.Parts parts = task.parts();
        return new PlanTask(
                id,
                Words.of(task.kind()),
                task.system(),
                task.technicians(),
                task.startMinute(),
                task.endMinute(),
                task.slot(),
                task.usedSpare(),
                task.donorSystem(),
                task.donorSlot(),
                task.access(),
                parts == null ? null : new PlanParts(parts.partType(), parts.removedSerial(), parts.fittedSerial()));
    }

    /** The tasks keep their order, so a task's id is that of the record's task at the same index. */
    public static Plan toCore(PublishedPlan plan) {
        PlanBound bound = plan.getBound();
        return new Plan(
                plan.getFleet(),
                Specs.toCore(plan.getGoal()),
                plan.getBreakMinutes(),
                Words.parse(Plan.Status.class, plan.getStatus(), "status"),
                plan.getReadyCount(),
                plan.getExpectedSurvivors(),
                plan.getLowestReliability(),
                plan.getShortfall(),
                new Bound(bound.getReadyCount(), bound.getExpectedSurvivors(), bound.getLowestReliability()),
                plan.getSystems().stream().map(Plans::toCore).toList(),
                plan.getTasks().stream().map(Plans::toCore).toList(),
                Explanations.toCore(plan.getExplanation()));
    }

    public static Task toCore(PlanTask task) {
        PlanParts parts = task.getParts();
        return new Task(
                Words.parse(Task.Kind.class, task.getKind(), "tasks.kind"),
                task.getSystem(),
                task.getTechnicians(),
                task.getStartMinute(),
                task.getEndMinute(),
                task.getSlot(),
                task.getUsedSpare(),
                task.getDonorSystem(),
                task.getDonorSlot(),
                task.getAccess(),
                parts == null
                        ? null
                        : new Task.Parts(parts.getPartType(), parts.getRemovedSerial(), parts.getFittedSerial()));
    }

    private static SystemOutcome toCore(PlanSystem system) {
        PlanGrounding why = system.getGrounding();
        return new SystemOutcome(
                system.getId(),
                system.getReady(),
                system.getReliability(),
                system.getReliabilityBefore(),
                system.getReadyAtMinute(),
                why == null
                        ? null
                        : new Grounding(
                                Words.parse(Grounding.Reason.class, why.getReason(), "systems.grounding.reason"),
                                why.getDetail(),
                                why.getPartTypes()));
    }
}
