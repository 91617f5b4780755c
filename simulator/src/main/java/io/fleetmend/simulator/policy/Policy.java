package io.fleetmend.simulator.policy;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;

/** A way to decide a break. */
public enum Policy {
    RULE("rule of thumb"),
    RULE_WITH_DONORS("rule with donors"),
    ONE_BREAK("one-break optimum"),
    OUTLOOK("outlook");

    private final String label;

    Policy(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public Plan plan(Problem problem, SolveOptions options) {
        return switch (this) {
            case RULE -> RuleOfThumb.plan(problem, false);
            case RULE_WITH_DONORS -> RuleOfThumb.plan(problem, true);
            case ONE_BREAK -> Planner.plan(problem.withOutlook(null), options.withoutAdditions());
            case OUTLOOK -> Planner.plan(problem, options.withoutAdditions());
        };
    }
}
