package io.fleetmend.service.state;

import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When the stalest and the freshest of a fleet's parts were last read, registered or fitted; null if none has a time. */
public record Freshness(@Nullable Instant oldest, @Nullable Instant newest) {
    public static Freshness of(List<SystemState> systems) {
        LongSummaryStatistics times = systems.stream()
                .flatMapToLong(system -> IntStream.range(
                                0, system.layout().slots().size())
                        .filter(slot -> system.layout().slots().get(slot).part() != null)
                        .mapToLong(system::readAt))
                .filter(time -> time != 0)
                .summaryStatistics();
        return times.getCount() == 0
                ? new Freshness(null, null)
                : new Freshness(Instant.ofEpochMilli(times.getMin()), Instant.ofEpochMilli(times.getMax()));
    }
}
