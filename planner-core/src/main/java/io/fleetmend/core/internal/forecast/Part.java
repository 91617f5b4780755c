package io.fleetmend.core.internal.forecast;

/**
 * A working part on its way into a slot or on the shelf.
 *
 * @param made the day on which it was new, from the first break
 */
record Part(double age, double failsAt, double made) {}
