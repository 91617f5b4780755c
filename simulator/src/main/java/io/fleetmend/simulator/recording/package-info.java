/** Recordings of a fleet's events and plans as Avro container files, and their replay. */
@NullMarked
package io.fleetmend.simulator.recording;

import org.jspecify.annotations.NullMarked;
