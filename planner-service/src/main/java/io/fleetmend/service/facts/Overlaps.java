package io.fleetmend.service.facts;

import static java.util.Objects.requireNonNull;

import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides how much each of some reports of one system's flights adds, so that one flight counts once. */
final class Overlaps {
    /** The most trusted first. A report that names none comes after these. */
    static final List<String> SOURCES = List.of("onboard", "tlog", "bridge", "table");

    /** A table's times are often to the minute. */
    static final long TABLE_SLACK_MILLIS = Duration.ofMinutes(1).toMillis();

    /** What better reports leave of a flight's length is put down to rounding when it is no more than this share. */
    private static final double ROUNDING = 0.25;

    private Overlaps() {}

    /**
     * The best report counts in full. A worse one adds only the time that those which it overlaps do not account for,
     * as when the onboard log was cut short, and no cycle.
     *
     * @param reports that stand, and have a take-off
     */
    static Map<Stamp, Flight.Credit> share(List<Series.Dated<Flight>> reports) {
        List<Series.Dated<Flight>> ranked = reports.stream()
                .sorted(Comparator.<Series.Dated<Flight>>comparingInt(
                                report -> rank(report.value().source()))
                        .thenComparingDouble(report -> -report.value().hours())
                        .thenComparing(report -> report.value().signature().eventId()))
                .toList();
        Map<Stamp, Flight.Credit> credits = new HashMap<>();
        for (Series.Dated<Flight> report : ranked) {
            Flight flight = report.value();
            double hours = flight.hours();
            long arrival = flight.arrival();
            List<Flight.PackFlown> packs = flight.packs();
            boolean covered = false;
            for (Series.Dated<Flight> other : ranked) {
                if (!other.stamp().equals(report.stamp()) && overlap(report, other)) {
                    Flight.Credit better = credits.get(other.stamp());
                    hours -= better == null ? 0 : better.hours();
                    covered |= better != null;
                    arrival = Math.min(arrival, other.value().arrival());
                    packs = packs.isEmpty() ? other.value().packs() : packs;
                }
            }
            if (!covered || hours > ROUNDING * flight.hours()) {
                credits.put(
                        report.stamp(),
                        new Flight.Credit(
                                hours, covered ? 0 : flight.fullCredit().cycles(), arrival, packs, covered));
            }
        }
        return credits;
    }

    private static int rank(@Nullable String source) {
        return source == null ? SOURCES.size() : SOURCES.indexOf(source);
    }

    /** By more than half of the shorter, since clocks differ and one flight may follow another closely. */
    static boolean overlap(Series.Dated<Flight> one, Series.Dated<Flight> other) {
        boolean mixed = isTable(one) != isTable(other);
        long slack = mixed ? TABLE_SLACK_MILLIS : 0;
        long shared = Math.min(end(one, slack), end(other, slack)) - Math.max(start(one, slack), start(other, slack));
        long shorter = Math.min(end(one, 0) - start(one, 0), end(other, 0) - start(other, 0));
        return 2 * shared > shorter
                || (shared == 0 && start(one, 0) == start(other, 0) && end(one, 0) == end(other, 0));
    }

    private static boolean isTable(Series.Dated<Flight> report) {
        return "table".equals(report.value().source());
    }

    static long start(Series.Dated<Flight> report, long slack) {
        return requireNonNull(report.value().takeOff()).toEpochMilli() - (isTable(report) ? slack : 0);
    }

    static long end(Series.Dated<Flight> report, long slack) {
        return report.stamp().time() + (isTable(report) ? slack : 0);
    }
}
