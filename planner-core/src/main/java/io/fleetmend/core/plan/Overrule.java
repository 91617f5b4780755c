package io.fleetmend.core.plan;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an overrule costs: how much better a plan was found without it. The costs of several do not add up.
 *
 * @param system null where several overrules of the kind were lifted together
 * @param slot for one locked slot
 * @param count how many overrules were lifted
 * @param couldFly if it costs ready systems, those that stay down in this plan and fly in the other
 * @param text the whole as a phrase
 */
public record Overrule(
        Kind kind,
        @Nullable String system,
        @Nullable String slot,
        int count,
        int readyCountCost,
        double expectedSurvivorsCost,
        double lowestReliabilityCost,
        @Property(absent = "[]") List<String> couldFly,
        String text) {

    /** The kinds of overrule. */
    public enum Kind {
        HOLD,
        LOCKED,
        NEVER_DONOR,
        PRIORITY
    }

    public Overrule {
        couldFly = List.copyOf(couldFly);
    }
}
