/**
 * The facts that tables and autopilot logs hold: flights and findings. The packages below this one read them from
 * bytes, and compare them with a fleet. None of them knows Kafka or the command line.
 */
@NullMarked
package io.fleetmend.intake;

import org.jspecify.annotations.NullMarked;
