package io.fleetmend.service.state;

/**
 * The last record that a partition's state reflects.
 *
 * @param topicId tells the events topic from an earlier or later one of the same name
 */
public record Bookmark(String topicId, long offset) {}
