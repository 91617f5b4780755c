package io.fleetmend.service.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.PlanBound;
import io.fleetmend.avro.PlanExplanation;
import io.fleetmend.avro.PlanSystem;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.state.Job;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a plan that can be published, whatever the solver does. Thread-safe. */
public final class PlanMaker {
    private static final Logger LOG = LoggerFactory.getLogger(PlanMaker.class);

    private final BiFunction<Problem, SolveOptions, Plan> solver;
    private final SolveOptions options;
    private final Codec<PublishedPlan> codec;
    private final IntSupplier mostBytes;
    private final Sharing sharing;
    private final Clock clock;

    /** The options are for fleets that have none of their own; {@code mostBytes} is the plans topic's limit. */
    public PlanMaker(
            BiFunction<Problem, SolveOptions, Plan> solver,
            SolveOptions options,
            Codec<PublishedPlan> codec,
            IntSupplier mostBytes,
            Sharing sharing,
            Clock clock) {
        this.solver = solver;
        this.options = options;
        this.codec = codec;
        this.mostBytes = mostBytes;
        this.sharing = sharing;
        this.clock = clock;
    }

    public Solved make(Assignment assignment) throws InterruptedException {
        Instant began = clock.instant();
        String failure;
        try {
            Solved solved = fitted(assignment, solve(assignment), began);
            if (solved != null) {
                return solved;
            }
            failure = "The plan is larger than the " + mostBytes.getAsInt() + " bytes that " + Topics.PLANS
                    + " takes; raise its max.message.bytes and send replanRequested.";
        } catch (ExecutionException e) {
            LOG.debug("The solver's failure", e);
            failure = "The solver failed: " + e.getCause();
        } catch (TimeoutException e) {
            failure =
                    "The solver did not stop when it was told to. It may keep a core busy until the service is restarted.";
        }
        Job job = assignment.job();
        LOG.error(
                "Fallback plan for fleet {}, break {}, revision {}. {}",
                NearestName.quote(job.fleet()),
                NearestName.quote(job.breakId()),
                job.revision(),
                failure);
        return fallback(assignment, failure.substring(0, Math.min(failure.length(), 1_000)), began);
    }

    private PublishedPlan solve(Assignment assignment)
            throws InterruptedException, ExecutionException, TimeoutException {
        SolveOptions own = assignment.options(options);
        Duration share = Sharing.share(options, own);
        Duration clip = Sharing.clip(share, clock.instant(), assignment.job().deadline(), assignment.workingTime());
        WatchedSolve.Result result =
                new WatchedSolve(sharing, own, share, clip).run(given -> solver.apply(assignment.problem(), given));
        PublishedPlan plan = assignment.describe(result.plan(), false, clock.instant());
        String note = result.cutShort();
        if (note != null) {
            LOG.warn("Fleet {}: {}", NearestName.quote(plan.getFleet()), note);
            plan.getExplanation()
                    .setNotes(Stream.concat(plan.getExplanation().getNotes().stream(), Stream.of(note))
                            .toList());
        }
        return plan;
    }

    private Solved fallback(Assignment assignment, String reason, Instant began) {
        try {
            Plan plan = Planner.fallback(assignment.problem(), reason);
            Solved solved = fitted(assignment, assignment.describe(plan, true, clock.instant()), began);
            if (solved != null) {
                return solved;
            }
        } catch (RuntimeException e) {
            LOG.error("The fallback plan lists no systems, since they could not be rated", e);
        }
        PublishedPlan last = assignment.describe(nothingFlies(assignment.outline(), reason), true, clock.instant());
        Solved solved = fitted(assignment, last, began);
        return solved != null ? solved : solved(assignment, last, null, began);
    }

    /** The last resort clears no system to fly, and bounds nothing. */
    private static Plan nothingFlies(Problem problem, String reason) {
        int required = problem.goal() instanceof Goal.LowestReliability goal ? goal.requiredSystems() : 0;
        Bound bound = required == 0
                ? new Bound(Limits.SYSTEMS, (double) Limits.SYSTEMS, null)
                : new Bound(Limits.SYSTEMS, null, 1.0);
        return new Plan(
                problem.fleet(),
                problem.goal(),
                problem.breakMinutes(),
                Plan.Status.FEASIBLE,
                0,
                0,
                0,
                required,
                bound,
                List.of(),
                List.of(),
                new Explanation(0, 0, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(reason)));
    }

    /** Null if the topic will not take the plan even without its details. */
    private @Nullable Solved fitted(Assignment assignment, PublishedPlan plan, Instant began) {
        int room = mostBytes.getAsInt() - plan.getFleet().getBytes(UTF_8).length;
        byte[] value = codec.encode(plan);
        if (!RecordSize.fits(value, room)) {
            dropDetails(plan);
            value = codec.encode(plan);
            if (!RecordSize.fits(value, room)) {
                return null;
            }
        }
        return solved(assignment, plan, value, began);
    }

    private static Solved solved(Assignment assignment, PublishedPlan plan, byte @Nullable [] value, Instant began) {
        return new Solved(assignment.revision(plan), value, Duration.between(began, plan.getPlannedAt()), gap(plan));
    }

    private static void dropDetails(PublishedPlan plan) {
        plan.getTasks().forEach(task -> task.setParts(null));
        plan.getTasks().stream()
                .map(PlanTask::getPurpose)
                .filter(Objects::nonNull)
                .forEach(purpose -> purpose.setWhy(purpose.getReason()));
        plan.getSystems().stream()
                .map(PlanSystem::getGrounding)
                .filter(Objects::nonNull)
                .forEach(why -> why.setDetail(why.getReason()));
        PlanExplanation explanation = plan.getExplanation();
        explanation.setNearLifeLimit(List.of());
        explanation.setNotes(Stream.concat(
                        explanation.getNotes().stream(),
                        Stream.of(
                                "Serials, parts near their life limit and the details of groundings and tasks are left out to fit the topic's max.message.bytes."))
                .toList());
    }

    /** On the first level of the goal that is not proven. */
    private static double gap(PublishedPlan plan) {
        PlanBound bound = plan.getBound();
        int reachable = Math.min(
                bound.getReadyCount(), requireNonNullElse(plan.getGoal().getRequiredSystems(), Integer.MAX_VALUE));
        if (plan.getReadyCount() < reachable) {
            return 1 - (double) plan.getReadyCount() / reachable;
        }
        Double floor = bound.getLowestReliability();
        double best = floor != null ? floor : requireNonNullElse(bound.getExpectedSurvivors(), 0.0);
        return best <= 0
                ? 0
                : Math.max(0, 1 - (floor != null ? plan.getLowestReliability() : plan.getExpectedSurvivors()) / best);
    }
}
