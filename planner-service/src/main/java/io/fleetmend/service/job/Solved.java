package io.fleetmend.service.job;

import io.fleetmend.service.state.Revision;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is ready to go out.
 *
 * @param value its record's value on the topic; null if the topic takes no plan at all
 * @param gap how far below its bound it may be, as a share of the bound
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on once and never compared.
public record Solved(Revision revision, byte @Nullable [] value, Duration took, double gap) {}
