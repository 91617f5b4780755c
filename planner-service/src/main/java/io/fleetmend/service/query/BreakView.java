package io.fleetmend.service.query;

import java.time.Instant;

/**
 * A break that has started or was missed.
 *
 * @param missed 0 for one that was planned; else how many scheduled breaks, up to this one, were missed
 * @param revisions how many were published
 */
public record BreakView(String id, Instant start, int minutes, int missed, int revisions, boolean solving) {}
