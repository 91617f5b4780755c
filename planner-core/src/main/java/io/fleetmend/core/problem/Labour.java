package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import org.jspecify.annotations.Nullable;

/**
 * Who a job needs.
 *
 * @param crew technicians who work on it for the same minutes
 * @param skill what each of them must have
 */
public record Labour(
        @Property(doc = "Technicians who work on it together.", absent = "1", min = 1, max = Limits.TECHNICIANS)
        int crew,

        @Property(doc = "What each of them must have.") @Nullable
        String skill) {
    /** One technician of any skill. */
    public static final Labour ANYONE = new Labour(1, null);
}
