package io.fleetmend.service.state;

import org.jspecify.annotations.Nullable;

/**
 * The last record that a partition's state reflects.
 *
 * @param topicId tells the events topic from an earlier or later one of the same name
 * @param epoch of the leader that wrote the record, which tells it from a later one at the same offset; null if unknown
 */
public record Bookmark(
        String topicId, long offset, @Nullable Integer epoch) {}
