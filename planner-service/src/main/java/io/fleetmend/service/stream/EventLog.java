package io.fleetmend.service.stream;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the consumers have found out about the events topic, for the processors. Thread-safe. */
public final class EventLog {
    private final String topicId;
    private final Map<Integer, Long> resumedAt = new ConcurrentHashMap<>();

    /** {@code topicId} is the cluster's id of the topic. */
    public EventLog(String topicId) {
        this.topicId = topicId;
    }

    String topicId() {
        return topicId;
    }

    /** A consumer had no place in the partition, or one that has expired, and goes on from this offset. */
    void resume(int partition, long start) {
        resumedAt.put(partition, start);
    }

    long resumedAt(int partition) {
        return resumedAt.getOrDefault(partition, 0L);
    }
}
