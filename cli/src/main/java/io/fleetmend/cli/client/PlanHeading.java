package io.fleetmend.cli.client;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.Terminal;

/** The line that says which plan follows. */
public final class PlanHeading {
    private PlanHeading() {}

    public static String of(PublishedPlan plan) {
        return Terminal.safe(
                "== " + plan.getFleet() + ", break " + plan.getBreakId() + ", revision " + plan.getRevision()
                        + (plan.getReplanReason() == null ? "" : " (" + plan.getReplanReason() + ")")
                        + (plan.getFallback() ? ": FALLBACK, the solver failed" : ""));
    }
}
