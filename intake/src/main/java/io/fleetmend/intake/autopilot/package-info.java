/** What an autopilot tells, in words common to its logs and its telemetry: who it is, its flights, batteries and flags. */
@NullMarked
package io.fleetmend.intake.autopilot;

import org.jspecify.annotations.NullMarked;
