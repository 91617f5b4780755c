package io.fleetmend.cli.client;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.Terminal;
import java.util.stream.Collectors;

/** The lines that say which plan follows, and what it changes for each technician. */
public final class PlanHeading {
    private PlanHeading() {}

    public static String of(PublishedPlan plan) {
        return Terminal.safe(
                        "== " + plan.getFleet() + ", break " + plan.getBreakId() + ", revision " + plan.getRevision()
                                + (plan.getReplanReason() == null ? "" : " (" + plan.getReplanReason() + ")")
                                + (plan.getFallback() ? ": FALLBACK, the solver failed" : ""))
                + plan.getChanges().stream()
                        .map(change -> "\n   " + Terminal.safe(change.getTechnician() + ": " + change.getText()))
                        .collect(Collectors.joining());
    }
}
