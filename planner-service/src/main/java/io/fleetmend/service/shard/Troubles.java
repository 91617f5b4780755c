package io.fleetmend.service.shard;

import io.fleetmend.service.state.HeldRecords;
import io.fleetmend.service.state.PartitionState;

/**
 * What in one partition needs an operator.
 *
 * @param heldEvents those that wait for a schema, or behind one that does
 * @param openGaps fleets with a gap that nobody has acknowledged
 */
public record Troubles(long heldEvents, int openGaps) {
    static final Troubles NONE = new Troubles(0, 0);

    static Troubles of(PartitionState state) {
        return new Troubles(
                state.held().lines().stream()
                        .mapToLong(HeldRecords.Line::length)
                        .sum(),
                state.gaps().size());
    }
}
