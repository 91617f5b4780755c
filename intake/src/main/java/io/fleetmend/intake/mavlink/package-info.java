/** Decodes MAVLink 1 and 2, and follows a vehicle from its frames to its flights. A tlog and a live link share it. */
@NullMarked
package io.fleetmend.intake.mavlink;

import org.jspecify.annotations.NullMarked;
