/**
 * Compares facts with a fleet, and gives the events that bring its record up to date, with a preview. A flight counts
 * once, whichever sources tell of it and however often they are sent.
 */
@NullMarked
package io.fleetmend.intake.compare;

import org.jspecify.annotations.NullMarked;
