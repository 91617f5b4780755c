package io.fleetmend.service.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * When a partition ticks. Kafka Streams follows each tick with a transaction, and ten of those a second would fill the
 * broker's disk with nothing, so an idle partition ticks ever more seldom.
 */
final class Pace {
    private static final Duration QUICKEST = Duration.ofMillis(50);
    private static final Duration SLOWEST = Duration.ofMinutes(1);

    private final ProcessorContext<?, ?> context;
    private final Consumer<Instant> tick;
    private Duration interval = Duration.ZERO;
    private @Nullable Cancellable scheduled;

    Pace(ProcessorContext<?, ?> context, Consumer<Instant> tick) {
        this.context = context;
        this.tick = tick;
        hurry();
    }

    void hurry() {
        set(QUICKEST);
    }

    /** Nothing is to be done for this long, unless a record comes. */
    void rest(Duration atMost) {
        Duration longest = Collections.min(List.of(atMost, interval.multipliedBy(2), SLOWEST));
        set(Collections.max(List.of(longest, QUICKEST)));
    }

    private void set(Duration next) {
        if (!next.equals(interval)) {
            if (scheduled != null) {
                scheduled.cancel();
            }
            interval = next;
            scheduled = context.schedule(
                    next, PunctuationType.WALL_CLOCK_TIME, now -> tick.accept(Instant.ofEpochMilli(now)));
        }
    }
}
