/**
 * What the service remembers of a fleet, in entries small enough that an event costs the same in a fleet of any size.
 * These records are the stored format: a component may be added, never renamed or removed. Times held as a {@code
 * long} are epoch milliseconds, and 0 means never.
 */
@NullMarked
package io.fleetmend.service.state;

import org.jspecify.annotations.NullMarked;
