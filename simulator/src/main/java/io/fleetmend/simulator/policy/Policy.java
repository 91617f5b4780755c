package io.fleetmend.simulator.policy;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.simulator.scenario.Campaign;
import java.util.List;
import java.util.stream.Stream;

/** A way to decide a break. */
public enum Policy {
    RULE(
            "rule of thumb",
            "No planner. Takes the best system first, and changes its worst parts from the shelf until it reaches the floor."),
    RULE_WITH_DONORS(
            "rule with donors",
            "The same, and when the shelf is empty takes a part from the worst system that has one."),
    TUNED(
            "tuned ages",
            "The same, with a fixed age at which to change each part type and a reorder point for it, both tuned on other seeds."),
    ONE_BREAK("one-break optimum", "The planner, for the next mission alone: it spends any spare on any gain."),
    OUTLOOK("outlook", "The planner, told how long the stock must last and what deliveries are to come."),
    FITTED(
            "fitted outlook",
            "The same, with lifetimes fitted to the failures of the seeds that the ages were tuned on.");

    private final String label;
    private final String description;

    Policy(String label, String description) {
        this.label = label;
        this.description = description;
    }

    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    /**
     * Those that a campaign is flown under. Only costs give the rival something to be tuned for. It then meets the true
     * lifetimes, so where those are not the believed ones the planner gets to learn from the same seeds.
     */
    public static List<Policy> of(Campaign campaign) {
        boolean tunes = campaign.start().costs() != null;
        return Stream.of(values())
                .filter(policy -> policy != TUNED || tunes)
                .filter(policy ->
                        policy != FITTED || (tunes && !campaign.trueLives().isEmpty()))
                .toList();
    }

    /** Whether the planner decides, and its forecast buys. */
    boolean isOurs() {
        return this == ONE_BREAK || this == OUTLOOK || this == FITTED;
    }

    /** The rival plans here as it does before any age is set. */
    public Plan plan(Problem problem, SolveOptions options) {
        return switch (this) {
            case RULE -> RuleOfThumb.plan(problem, false);
            case RULE_WITH_DONORS, TUNED -> RuleOfThumb.plan(problem, true);
            case ONE_BREAK ->
                Planner.plan(problem.toBuilder().outlook(null).costs(null).build(), options.withoutAdditions());
            case OUTLOOK, FITTED -> Planner.plan(problem, options.withoutAdditions());
        };
    }
}
