/**
 * Reads PX4 ULog, ArduPilot DataFlash and MAVLink tlog in one pass and in bounded memory. None of the three guards all
 * its bytes with a checksum, so each reader finds its way back after damage and doubts a time that stands alone.
 */
@NullMarked
package io.fleetmend.intake.log;

import org.jspecify.annotations.NullMarked;
