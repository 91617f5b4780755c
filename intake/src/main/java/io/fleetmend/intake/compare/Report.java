package io.fleetmend.intake.compare;

import io.fleetmend.intake.Flight;
import io.fleetmend.intake.TableRow;
import io.fleetmend.intake.When;
import io.fleetmend.intake.When.Precision;
import io.fleetmend.intake.compare.RecordedFlight.Standing;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one source says of one flight, on record or about to be. Compared by identity. */
final class Report {
    /** A log with no clock is dated by its file, which was copied within about this time. */
    private static final Duration GUESSED = Duration.ofHours(36);

    /** A table's times are often to the minute. */
    private static final Duration BLUR = Duration.ofMinutes(1);

    private static final DateTimeFormatter SHOWN =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    final String system;
    final double seconds;
    final double cycles;
    final @Nullable List<String> packs;

    /** Whether its batteries are in its system, where a flight that names none ages them too. */
    final boolean ownPacks;

    final boolean fromTable;
    final @Nullable String source;

    /** Null for a report that is on record already. */
    final @Nullable Flight fact;

    String id;
    When when;
    Standing standing = Standing.STANDS;

    @Nullable
    String replaces;

    /** The log that a table's row came in, if that is known. */
    @Nullable
    ImportId origin;

    /** The packs are the serials of those of its batteries that the fleet has. */
    Report(Flight flight, List<String> packs, boolean ownPacks) {
        fact = flight;
        id = flight.id();
        system = flight.vehicle().label();
        when = flight.when();
        seconds = flight.airborneSeconds();
        cycles = Objects.requireNonNullElse(flight.cycles(), 1.0);
        this.packs = packs;
        this.ownPacks = ownPacks;
        source = flight.source().word();
        fromTable = flight.source() == Flight.Source.TABLE;
    }

    Report(RecordedFlight flight) {
        fact = null;
        id = flight.id();
        system = flight.system();
        seconds = flight.hours() * 3600;
        cycles = Objects.requireNonNullElse(flight.cycles(), 1.0);
        packs = flight.packs();
        ownPacks = false;
        source = flight.source();
        fromTable = source == null ? id.startsWith(TableRow.ID_PREFIX) : source.equals(Flight.Source.TABLE.word());
        standing = flight.standing();
        replaces = flight.replaces();
        origin = ImportId.parse(flight.importId());
        when = recover(flight, fromTable);
    }

    /** The record keeps no precision. A row without a time was sent at the last second of its day, in some zone. */
    private static When recover(RecordedFlight flight, boolean fromTable) {
        Instant time = flight.time();
        if (flight.takeOff() != null && !flight.takeOff().isAfter(time)) {
            return When.between(flight.takeOff(), time);
        }
        if (!fromTable) {
            return flight.source() == null ? When.at(time) : When.guessed(time);
        }
        Instant next = time.plusSeconds(1);
        return next.toEpochMilli() % Duration.ofMinutes(15).toMillis() == 0
                ? new When(Precision.DAY, next.minus(1, ChronoUnit.DAYS), time)
                : When.at(time);
    }

    boolean stands() {
        return standing == Standing.STANDS;
    }

    boolean isSpan() {
        return when.precision() == Precision.SPAN;
    }

    /** Whether not even the hour is known. */
    boolean isVague() {
        return when.precision() == Precision.DAY || when.precision() == Precision.GUESS;
    }

    /** The earliest time at which it may have been in the air. */
    Instant earliest() {
        return when.from().minus(reach());
    }

    Instant latest() {
        return when.time().plus(reach());
    }

    private Duration reach() {
        return switch (when.precision()) {
            case SPAN, DAY -> Duration.ZERO;
            case MOMENT -> BLUR;
            case GUESS -> GUESSED;
        };
    }

    /** Whether the times allow both to be one flight. */
    boolean meets(Report other) {
        if (!isSpan() || !other.isSpan()) {
            boolean moments = when.precision() == Precision.MOMENT && other.when.precision() == Precision.MOMENT;
            long apart =
                    Math.abs(Duration.between(when.time(), other.when.time()).toSeconds());
            // Another producer's time is the landing, and a row's may be the take-off.
            boolean ends = moments && fromTable != other.fromTable && Math.abs(apart - seconds) <= 2 * BLUR.toSeconds();
            return ends
                    || (!earliest().isAfter(other.latest()) && !other.earliest().isAfter(latest()));
        }
        return overlaps(other);
    }

    /** The service's own rule for two spans: they share more than half of the shorter. */
    private boolean overlaps(Report other) {
        long blur = fromTable == other.fromTable ? 0 : BLUR.toMillis();
        long own = fromTable ? blur : 0;
        long shared = Math.min(
                        when.time().toEpochMilli() + own, other.when.time().toEpochMilli() + blur - own)
                - Math.max(when.from().toEpochMilli() - own, other.when.from().toEpochMilli() - blur + own);
        return 2 * shared > Math.min(spanMillis(), other.spanMillis()) || when.equals(other.when);
    }

    private long spanMillis() {
        return Duration.between(when.from(), when.time()).toMillis();
    }

    boolean isAsLongAs(Report other) {
        return Math.abs(seconds - other.seconds) < 1;
    }

    /** Whether this tells nothing that would change an age. */
    boolean restates(Report old) {
        return isAsLongAs(old)
                && system.equals(old.system)
                && cycles == old.cycles
                && (old.packs == null
                        || packs == null
                        || old.packs.containsAll(packs)
                        || (ownPacks && old.packs.isEmpty()));
    }

    /** For messages: the file and row of a new report, or the id of an old one. */
    String place() {
        return fact != null ? fact.origin() : "flight " + id;
    }

    /** Such as: 18.3 min of kite-1 on 2026-04-07. */
    String describe() {
        return minutes(seconds) + " of " + system
                + (when.precision() == Precision.DAY ? " on " + day() : " at " + SHOWN.format(when.from()));
    }

    /** The date as written, for any zone that is less than twelve hours from UTC. */
    String day() {
        Instant noon = when.precision() == Precision.DAY ? when.time().minus(12, ChronoUnit.HOURS) : when.time();
        return noon.atOffset(ZoneOffset.UTC).toLocalDate().toString();
    }

    static String minutes(double seconds) {
        return String.format(Locale.ROOT, "%.1f min", seconds / 60).replace(".0", "");
    }
}
