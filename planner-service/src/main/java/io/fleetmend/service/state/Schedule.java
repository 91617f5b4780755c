package io.fleetmend.service.state;

import io.fleetmend.core.problem.Mission;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One break or a series. Its breaks are numbered from 0.
 *
 * @param count null for a series without end
 * @param next the first break that has not been started or missed
 * @param cancelled later breaks that are left out
 */
public record Schedule(
        String fleet,
        String id,
        Instant first,
        @Nullable Integer minutes,
        @Nullable Mission mission,
        @Nullable Long everySeconds,
        @Nullable Integer count,
        @Nullable String timeZone,
        int leadSeconds,
        long next,
        List<Long> cancelled) {

    private static final long DAY_SECONDS = Duration.ofDays(1).toSeconds();

    public Instant start(long number) {
        if (everySeconds == null) {
            return first;
        }
        return timeZone != null && everySeconds % DAY_SECONDS == 0
                ? first.atZone(ZoneId.of(timeZone))
                        .plusDays(number * (everySeconds / DAY_SECONDS))
                        .toInstant()
                : first.plusSeconds(number * everySeconds);
    }

    public String breakId(Instant start) {
        return everySeconds == null ? id : id + "@" + start;
    }

    /** The number of the first break that starts after this time, or {@link #end} if none does. */
    public long firstAfter(Instant time) {
        if (everySeconds == null) {
            return first.isAfter(time) ? 0 : 1;
        }
        // A change of the clocks moves a start by less than two periods.
        long number = Math.max(0, ChronoUnit.SECONDS.between(first, time) / everySeconds - 2);
        while (!start(number).isAfter(time)) {
            number++;
        }
        return Math.min(number, end());
    }

    /** One past the number of the last break. */
    public long end() {
        if (everySeconds == null) {
            return 1;
        }
        return count == null ? Long.MAX_VALUE : count;
    }

    /** The number of the break still to come that starts at this time, or -1. */
    public long numberAt(Instant time) {
        long number = firstAfter(time) - 1;
        return number >= next && start(number).equals(time) && !cancelled.contains(number) ? number : -1;
    }

    /** The starts of the breaks still to come, from this number on. It may have no end. */
    public Stream<Instant> startsFrom(long number) {
        return Stream.iterate(Math.max(next, number), n -> n < end(), n -> n + 1)
                .filter(n -> !cancelled.contains(n))
                .map(this::start);
    }

    /** When the next break is to be planned. */
    public Instant dueAt() {
        return start(next).minusSeconds(leadSeconds);
    }

    /** What is left from this break on; null if nothing is. */
    public @Nullable Schedule from(long number) {
        return remainder(number, cancelled);
    }

    /** What is left without this break; null if nothing is. */
    public @Nullable Schedule without(long number) {
        return remainder(
                next, Stream.concat(cancelled.stream(), Stream.of(number)).toList());
    }

    private @Nullable Schedule remainder(long from, List<Long> leftOut) {
        long number = from;
        while (leftOut.contains(number)) {
            number++;
        }
        long upcoming = number;
        return upcoming >= end()
                ? null
                : new Schedule(
                        fleet,
                        id,
                        first,
                        minutes,
                        mission,
                        everySeconds,
                        count,
                        timeZone,
                        leadSeconds,
                        upcoming,
                        leftOut.stream().filter(n -> n > upcoming).sorted().toList());
    }
}
