package io.fleetmend.core.internal.verify;

import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** The plan's totals follow from its systems, and its bound and status do not contradict them. */
final class SummaryRules {
    /** How far a reported figure may be from the true one, and an optimal one from its bound. */
    static final double TOLERANCE = 1e-6;

    private SummaryRules() {}

    static void check(Audit audit, Plan plan) {
        Problem problem = audit.problem();
        if (!plan.fleet().equals(problem.fleet())
                || !plan.goal().equals(problem.goal())
                || plan.breakMinutes() != problem.breakMinutes()) {
            audit.fault("the plan is for another fleet, goal or length of break");
        }
        DoubleSummaryStatistics ready = plan.systems().stream()
                .filter(SystemOutcome::ready)
                .mapToDouble(SystemOutcome::reliability)
                .summaryStatistics();
        int count = (int) ready.getCount();
        agrees(audit, "readyCount", plan.readyCount(), count);
        agrees(audit, "expectedSurvivors", plan.expectedSurvivors(), ready.getSum());
        agrees(audit, "lowestReliability", plan.lowestReliability(), count == 0 ? 0 : ready.getMin());
        Bound bound = plan.bound();
        if (bound.readyCount() < count || bound.readyCount() > problem.systems().size()) {
            audit.fault("the bound on readyCount, " + bound.readyCount() + ", is below the plan or above the fleet");
        }
        if (problem.goal() instanceof Goal.LowestReliability goal) {
            agrees(audit, "shortfall", plan.shortfall(), Math.max(0, goal.requiredSystems() - count));
            countIsProvenIfOptimal(audit, plan, Math.min(bound.readyCount(), goal.requiredSystems()));
            bounds(audit, plan, "lowestReliability", plan.lowestReliability(), bound.lowestReliability());
        } else {
            agrees(audit, "shortfall", plan.shortfall(), 0);
            countIsProvenIfOptimal(audit, plan, bound.readyCount());
            bounds(audit, plan, "expectedSurvivors", plan.expectedSurvivors(), bound.expectedSurvivors());
        }
    }

    static void agrees(Audit audit, String figure, double reported, double actual) {
        if (!(Math.abs(reported - actual) <= TOLERANCE * Math.max(1, actual))) {
            audit.fault(figure + " is given as " + reported + ", and is " + actual);
        }
    }

    private static void countIsProvenIfOptimal(Audit audit, Plan plan, int reachable) {
        if (plan.status() == Plan.Status.OPTIMAL && plan.readyCount() < reachable) {
            audit.fault("the plan is called optimal with " + plan.readyCount() + " ready of " + reachable);
        }
    }

    private static void bounds(Audit audit, Plan plan, String figure, double value, @Nullable Double bound) {
        if (bound == null || !Double.isFinite(bound)) {
            audit.fault("the bound on " + figure + " is missing");
        } else if (bound < value - TOLERANCE) {
            audit.fault("the bound on " + figure + ", " + bound + ", is below the plan's " + value);
        } else if (plan.status() == Plan.Status.OPTIMAL && bound > value + TOLERANCE) {
            audit.fault("the plan is called optimal with " + figure + " " + value + " under a bound of " + bound);
        }
    }
}
