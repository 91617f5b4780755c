package io.fleetmend.core.problem;

import org.jspecify.annotations.Nullable;

/**
 * Who a job needs.
 *
 * @param crew technicians who work on it for the same minutes
 * @param skill what each of them must have
 */
public record Labour(int crew, @Nullable String skill) {
    /** One technician of any skill. */
    public static final Labour ANYONE = new Labour(1, null);
}
