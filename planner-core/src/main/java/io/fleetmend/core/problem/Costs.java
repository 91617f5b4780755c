package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;

/** What things cost, in the currency of the part types' prices. */
public record Costs(
        @Property(doc = "The cost of a sortie that is not completed.", aboveMin = true, max = Limits.MONEY)
        double lostSortie,

        @Property(doc = "The cost of an hour of one technician's work.", absent = "0", max = Limits.MONEY)
        double labourPerHour) {}
