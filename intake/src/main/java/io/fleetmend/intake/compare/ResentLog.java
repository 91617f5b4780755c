package io.fleetmend.intake.compare;

import io.fleetmend.intake.compare.Comparison.Rows;
import io.fleetmend.intake.table.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Compares the rows of one table with the rows on record. A table that repeats rows of an earlier log is that log
 * again, so a row that has gone from it and one that has come are one flight, corrected.
 */
final class ResentLog {
    /** The log of rows that release 1.0.0 or another producer sent. */
    private static final String UNKNOWN_LOG = "";

    private static final Duration LONG_FLIGHT = Duration.ofHours(3);

    private final Outcome outcome;
    private final Ledger ledger;
    private final Rows stated;
    private final String file;
    private final List<Report> rows;
    private final Instant first;
    private final Instant last;

    /** The rows that nothing on record accounts for yet. */
    private final Set<Report> open = new LinkedHashSet<>();

    /** For each row on record that this table has too, the table's row. */
    private final Map<Report, Report> shared = new LinkedHashMap<>();

    private final List<Report> corrected = new ArrayList<>();

    /** Rows on record that have been accounted for. */
    private final Set<Report> held = new HashSet<>();

    private ResentLog(Outcome outcome, Rows stated, String path, List<Report> rows) {
        this.outcome = outcome;
        this.stated = stated;
        this.rows = rows;
        ledger = outcome.ledger;
        file = ImportId.nameOf(path);
        first = rows.stream()
                .map(row -> row.when.from())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        last = rows.stream()
                .map(row -> row.when.time())
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Decides on each row of the table. */
    static void compare(Outcome outcome, Rows stated, String path, List<Report> rows) {
        new ResentLog(outcome, stated, path, rows).compare();
    }

    private void compare() {
        String content =
                ImportId.digest(rows.stream().map(row -> row.id).sorted().collect(Collectors.joining()));
        List<Report> earlier = ledger.all().stream()
                .filter(old -> old.fromTable && (old.stands() || ledger.logInPlaceOf(old) != null))
                .toList();
        rows.forEach(row -> byId(row, content));
        List.copyOf(open).forEach(this::byTime);
        Set<String> logs = stated == Rows.NEW ? Set.of() : sameLogs(earlier);
        pairCorrections(earlier.stream()
                .filter(old -> logs.contains(logOf(old)) && !held.contains(old))
                .toList());
        if (stated == Rows.JUDGED) {
            List.copyOf(open).forEach(this::byDayAndLength);
            warnOfOtherLogs(logs);
        }
        String log = logs.stream()
                .filter(known -> !known.equals(UNKNOWN_LOG))
                .sorted()
                .findFirst()
                .orElse(content);
        if (stated == Rows.NEW) {
            open.forEach(outcome::add);
            open.clear();
        }
        corrected.addAll(open);
        Twins.place(outcome, corrected);
        ImportId origin = new ImportId(file, log);
        rows.forEach(row -> row.origin = origin);
    }

    /** The corrected row may then be a flight that a log has too. */
    private void correct(Report row, Report old) {
        outcome.correct(row, old);
        corrected.add(row);
    }

    private void byId(Report row, String content) {
        // A row that is called new, and looks like one on record, takes an id that only this same table gives again.
        Report apart = ledger.find(row.id + "+" + content);
        Report known = apart != null ? apart : ledger.find(row.id);
        boolean counts = known != null && (known.stands() || ledger.logInPlaceOf(known) != null);
        boolean another = stated == Rows.NEW
                && counts
                && row.isVague()
                && known != null
                && !new ImportId(file, content).equals(known.origin);
        if (apart != null || another) {
            row.id += "+" + content;
        }
        if (known != null && counts && (apart != null || !another)) {
            restate(row, known);
        } else if (stated == Rows.NEW || !outcome.staysVoided(row, known)) {
            open.add(row);
        }
    }

    /** A drone flies one flight at a time, so a row at the time of one on record is that flight. */
    private void byTime(Report row) {
        ledger.near(row).stream()
                .filter(old -> old.fromTable
                        && !held.contains(old)
                        && !row.isVague()
                        && !old.isVague()
                        && isAtSameTime(row, old))
                .min(Comparator.comparingDouble(old -> Math.abs(old.seconds - row.seconds)))
                .ifPresent(old -> restate(row, old));
    }

    private static boolean isAtSameTime(Report row, Report old) {
        if (row.isSpan() && old.isSpan()) {
            return row.meets(old);
        }
        // One flight may take off in the minute in which another lands.
        boolean sameMinute =
                Duration.between(row.when.from(), old.when.from()).abs().toSeconds() < 60;
        return row.meets(old) && (sameMinute || Math.abs(row.seconds - old.seconds) <= 60);
    }

    private void restate(Report row, Report old) {
        open.remove(row);
        held.add(old);
        shared.put(old, row);
        if (!old.stands() || (row.restates(old) && row.meets(old) && isNearlyAtOnce(row, old))) {
            outcome.repeats++;
        } else {
            correct(row, old);
        }
    }

    /** Days in two zones meet, but are not the same. */
    private static boolean isNearlyAtOnce(Report row, Report old) {
        return !row.isVague() || !old.isVague() || row.when.time().equals(old.when.time());
    }

    /** The logs of which this table is a later copy. */
    private Set<String> sameLogs(List<Report> earlier) {
        Map<String, List<Report>> byLog = earlier.stream()
                .filter(old -> held.contains(old) || isInRange(old))
                .collect(Collectors.groupingBy(ResentLog::logOf));
        Set<String> logs = new HashSet<>();
        byLog.forEach((log, olds) -> {
            long kept = olds.stream().filter(held::contains).count();
            boolean named = olds.stream()
                    .anyMatch(old -> old.origin != null && old.origin.file().equals(file));
            if (stated == Rows.CORRECTED
                    || (kept > 0 && (2 * kept >= olds.size() || named))
                    || (named && hasSameDays(olds))
                    || (log.equals(UNKNOWN_LOG) && wasMisread(olds))) {
                logs.add(log);
            }
        });
        return logs;
    }

    /** Release 1.0.0 named no file, and could take a running total or minutes for a row's hours. */
    private boolean wasMisread(List<Report> olds) {
        Set<String> systems = systems();
        List<Report> own =
                olds.stream().filter(old -> systems.contains(old.system)).toList();
        return hasSameDays(own)
                && own.stream().anyMatch(old -> held.contains(old) || old.seconds > LONG_FLIGHT.toSeconds());
    }

    private Set<String> systems() {
        return rows.stream().map(row -> row.system).collect(Collectors.toSet());
    }

    /** With times of day, other times are other flights. With dates alone, the same name and days are all there is. */
    private boolean hasSameDays(List<Report> olds) {
        Function<List<Report>, Map<String, Long>> days =
                some -> some.stream().collect(Collectors.groupingBy(ResentLog::systemAndDay, Collectors.counting()));
        return rows.stream().allMatch(Report::isVague) && days.apply(olds).equals(days.apply(rows));
    }

    /** The surest pairs first: one cell changed, then two. */
    private void pairCorrections(List<Report> gone) {
        Instant lastShared = shared.values().stream()
                .map(row -> row.when.time())
                .max(Comparator.naturalOrder())
                .orElse(last);
        // An export of the latest flights drops rows at its start as it gains others at its end.
        BiPredicate<Report, Report> rolled = (row, old) -> stated != Rows.CORRECTED
                && old.when.time().isBefore(first)
                && !row.when.time().isBefore(lastShared);
        pair(gone, ResentLog::systemAndDay, (row, old) -> row.isAsLongAs(old) && !rolled.test(row, old));
        pair(
                gone,
                report -> report.system,
                (row, old) -> row.isVague() && (old.isVague() ? row.day().equals(old.day()) : row.meets(old)));
        pair(
                gone,
                report -> "" + Math.round(report.seconds),
                (row, old) -> row.when.time().equals(old.when.time()) && !shared.isEmpty());
        pair(gone, report -> report.system + "|" + Math.round(report.seconds), rolled.negate());
        pair(gone, ResentLog::systemAndDay, rolled.negate());
        Set<String> systems = systems();
        for (Report old : gone) {
            if (!held.contains(old) && isInRange(old) && (systems.contains(old.system) || !open.isEmpty())) {
                outcome.warnings.add(file + ": an earlier copy had " + old.describe()
                        + ", which this one lacks; it still" + " counts, so if it was not flown, void " + old.id);
            } else if (!held.contains(old) && old.when.time().isBefore(first)) {
                open.stream()
                        .filter(row -> row.system.equals(old.system)
                                && row.isAsLongAs(old)
                                && old.when.time().plus(Ledger.REACH).isAfter(first))
                        .limit(1)
                        .forEach(row -> outcome.warn(
                                row,
                                row.describe() + " is added; if it is the earlier copy's " + old.describe()
                                        + " with its time corrected, void " + old.id));
            }
        }
    }

    private void pair(List<Report> gone, Function<Report, String> key, BiPredicate<Report, Report> fits) {
        Map<String, List<Report>> olds =
                gone.stream().filter(old -> !held.contains(old)).collect(Collectors.groupingBy(key));
        for (Report row : List.copyOf(open)) {
            olds.getOrDefault(key.apply(row), List.of()).stream()
                    .filter(old -> !held.contains(old) && fits.test(row, old))
                    .min(Comparator.<Report>comparingDouble(old -> Math.abs(old.seconds - row.seconds))
                            .thenComparing(old -> Duration.between(old.when.time(), row.when.time())
                                    .abs()))
                    .ifPresent(old -> replace(row, old));
        }
    }

    private void replace(Report row, Report old) {
        open.remove(row);
        held.add(old);
        if (stated == Rows.JUDGED) {
            outcome.warn(
                    row,
                    row.describe() + " is taken to correct the " + old.describe() + " in an earlier copy of this"
                            + " log; if both were flown, "
                            + (shared.isEmpty()
                                    ? "void this import and send it again with --rows new"
                                    : "put both in the log and send it again"));
        }
        Report log = ledger.logInPlaceOf(old);
        if (log == null) {
            correct(row, old);
        } else if (row.system.equals(log.system) && row.meets(log)) {
            outcome.twins++;
        } else {
            open.add(row);
        }
    }

    /** Two tables of the same flights, of which one gives only dates. The one with times is kept. */
    private void byDayAndLength(Report row) {
        Report old = ledger.near(row).stream()
                .filter(other -> other.fromTable
                        && !held.contains(other)
                        && row.isVague() != other.isVague()
                        && row.meets(other)
                        && row.isAsLongAs(other))
                .findFirst()
                .orElse(null);
        if (old != null) {
            open.remove(row);
            held.add(old);
            outcome.twins++;
            outcome.warn(
                    row,
                    row.describe() + " is taken for the " + old.describe() + " from another table; if it is"
                            + " another flight, " + "send the row with only a date alone, with --rows new");
            if (!row.isVague()) {
                outcome.send(row, old);
            }
        }
    }

    /** Without times, nothing tells a second log of one day from a first one that was corrected throughout. */
    private void warnOfOtherLogs(Set<String> logs) {
        shared.forEach((old, row) -> {
            boolean renamed = old.origin != null && !old.origin.file().equals(file);
            if (row.isVague() && (!logs.contains(logOf(old)) || (renamed && shared.size() == 1))) {
                outcome.warn(
                        row,
                        row.describe() + " is on record from another log, and is not counted again; if it is"
                                + " another flight, give it a time of day, or send it alone with --rows new");
            }
        });
        List<String> beside = new ArrayList<>();
        for (Report row : open) {
            if (ledger.near(row).stream()
                    .anyMatch(old -> old.fromTable
                            && !held.contains(old)
                            && (row.isVague() || old.isVague())
                            && row.meets(old))) {
                beside.add(row.system + " on " + row.day());
            }
        }
        if (!beside.isEmpty()) {
            outcome.warnings.add(file + ": its flights are added to those of another log for "
                    + Table.some(beside.stream().distinct().toList(), 3)
                    + "; if they correct those instead, void this import and send it again with --rows corrected");
        }
    }

    private boolean isInRange(Report old) {
        return !old.when.time().isBefore(first) && !old.when.from().isAfter(last);
    }

    private static String systemAndDay(Report report) {
        return report.system + "|" + report.day();
    }

    private static String logOf(Report report) {
        return report.origin == null ? UNKNOWN_LOG : report.origin.log();
    }
}
