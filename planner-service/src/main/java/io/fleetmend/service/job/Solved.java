package io.fleetmend.service.job;

import io.fleetmend.service.state.Revision;
import java.time.Duration;

/**
 * A plan that is ready to go out.
 *
 * @param value its record's value on the topic
 * @param gap how far below its bound it may be, as a share of the bound
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on once and never compared.
public record Solved(Revision revision, byte[] value, Duration took, double gap) {}
