package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.job.RecordSize;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The {@code max.message.bytes} of the topics that the service writes, as far as it knows them. Thread-safe. */
public final class SizeLimits {
    private final Map<String, Integer> limits = new ConcurrentHashMap<>();

    public int of(String topic) {
        return limits.getOrDefault(topic, RecordSize.DEFAULT_LIMIT);
    }

    /** Returns whether the limit is lower than was known. */
    public boolean set(String topic, int limit) {
        return limit < requireNonNullElse(limits.put(topic, limit), RecordSize.DEFAULT_LIMIT);
    }

    int least() {
        return limits.values().stream().reduce(RecordSize.DEFAULT_LIMIT, Math::min);
    }
}
