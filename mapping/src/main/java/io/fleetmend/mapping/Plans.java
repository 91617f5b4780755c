package io.fleetmend.mapping;

import io.fleetmend.avro.PlanBound;
import io.fleetmend.avro.PlanCost;
import io.fleetmend.avro.PlanExplanation;
import io.fleetmend.avro.PlanLikelyReady;
import io.fleetmend.avro.PlanSystem;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.plan.Cost;
import io.fleetmend.core.plan.LikelyReady;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Map;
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
        LikelyReady likely = plan.likelyReady();
        Cost cost = plan.cost();
        return PublishedPlan.newBuilder()
                .setCost(cost == null ? null : Carrier.toAvro(cost, new PlanCost()))
                .setFleet(plan.fleet())
                .setBreakMinutes(plan.breakMinutes())
                .setGoal(Carrier.toAvro(plan.goal()))
                .setStatus(Member.word(plan.status()))
                .setReadyCount(plan.readyCount())
                .setExpectedSurvivors(plan.expectedSurvivors())
                .setLowestReliability(plan.lowestReliability())
                .setShortfall(plan.shortfall())
                .setLikelyReady(likely == null ? null : Carrier.toAvro(likely, new PlanLikelyReady()))
                .setBound(Carrier.toAvro(plan.bound(), new PlanBound()))
                .setSystems(plan.systems().stream()
                        .map(system -> Carrier.toAvro(system, new PlanSystem()))
                        .toList())
                .setTasks(IntStream.range(0, plan.tasks().size())
                        .mapToObj(i -> toAvro(plan.tasks().get(i), taskIds.get(i)))
                        .toList())
                .setExplanation(Carrier.toAvro(plan.explanation(), new PlanExplanation()));
    }

    private static PlanTask toAvro(Task task, String id) {
        PlanTask record = Carrier.toAvro(task, new PlanTask());
        record.setId(id);
        return record;
    }

    /** The tasks keep their order, so a task's id is that of the record's task at the same index. */
    public static Plan toCore(PublishedPlan plan) {
        return Carrier.toCore(plan, Plan.class, Map.of());
    }

    public static Task toCore(PlanTask task) {
        return Carrier.toCore(task, Task.class, Map.of());
    }
}
