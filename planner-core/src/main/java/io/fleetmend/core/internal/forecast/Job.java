package io.fleetmend.core.internal.forecast;

/**
 * A task's draw on the crew.
 *
 * @param minutes of all its technicians together; infinite if nobody can do it
 * @param trade the pool of its skill; 0 if anyone will do
 * @param covers a bit for each that must be open
 */
record Job(double minutes, int trade, long covers) {}
