package io.fleetmend.intake.compare;

import io.fleetmend.intake.When;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the new reports whose flight is on record from another source. The service does that itself for reports with
 * a take-off and a landing. One without them is lent its twin's, or is replaced by it, so that voiding either report
 * leaves the other one counting.
 */
final class Twins {
    /** A person's figure for a flight is within this share of its log's, or within what it was rounded to. */
    private static final double BY_HAND = 0.1;

    private static final double BY_MACHINE = 0.03;
    private static final double LEAST_SECONDS = 5;

    /** The largest offset of any zone, and the steps in which offsets come. */
    private static final Duration ZONES = Duration.ofHours(14);

    private static final long ZONE_STEP_SECONDS = 1800;
    private static final long CLOCK_ERROR_SECONDS = 150;

    private final Outcome outcome;
    private final Ledger ledger;
    private final Set<Report> open;
    private final Set<Report> taken = new HashSet<>();

    private record Pair(Report report, Report twin) {
        /** A match of times comes before one of lengths alone. */
        double distance() {
            return Math.abs(report.seconds - twin.seconds) + (report.isVague() || twin.isVague() ? 1e6 : 0);
        }
    }

    private Twins(Outcome outcome, List<Report> reports) {
        this.outcome = outcome;
        ledger = outcome.ledger;
        open = new LinkedHashSet<>(reports);
    }

    /** Sends each of these reports of one source: beside its twin, in its place, or as a new flight. */
    static void place(Outcome outcome, List<Report> reports) {
        Twins twins = new Twins(outcome, reports);
        twins.bySpans();
        twins.byLengths();
        twins.bySums();
        twins.open.forEach(twins::warnOfDoubt);
        twins.open.forEach(outcome::add);
    }

    private void bySpans() {
        for (Report report : List.copyOf(open)) {
            List<Report> twins = !report.isSpan()
                    ? List.of()
                    : others(report).stream()
                            .filter(other -> other.isSpan() && report.meets(other))
                            .toList();
            if (!twins.isEmpty()) {
                taken.addAll(twins);
                sendBeside(report);
            }
        }
    }

    private void byLengths() {
        List<Pair> pairs = new ArrayList<>();
        for (Report report : open) {
            free(report).stream()
                    .filter(twin -> report.meets(twin)
                            && (isAlike(report, twin) || isWithin(report, twin) || isWithin(twin, report)))
                    .forEach(twin -> pairs.add(new Pair(report, twin)));
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        for (Pair pair : pairs) {
            if (open.contains(pair.report()) && taken.add(pair.twin())) {
                join(pair.report(), pair.twin());
            }
        }
    }

    private void join(Report report, Report twin) {
        if (report.isVague() || twin.isVague()) {
            outcome.warn(
                    report,
                    report.describe() + " is taken for the " + twin.describe() + " from " + sourceOf(twin)
                            + ", by its day and length; if it is another flight, "
                            + (twin.fromTable ? "send that row alone" : "send it alone") + " with --rows new");
        }
        if (twin.isSpan()) {
            report.when = twin.when;
            sendBeside(report);
            return;
        }
        open.remove(report);
        outcome.twins++;
        if (report.replaces != null) {
            // An event replaces only one other.
            outcome.send(report, null);
            outcome.warn(report, "it counts beside that flight all the same, until you void " + twin.id);
        } else if (!report.fromTable && (twin.fromTable || report.isSpan())) {
            outcome.send(report, twin);
        }
    }

    /** A row with only a date may be the sum of that day's logs. */
    private void bySums() {
        Map<Report, List<Report>> logsByRow = new LinkedHashMap<>();
        for (Report report : open) {
            for (Report other : free(report)) {
                Report row = report.fromTable ? report : other;
                Report log = report.fromTable ? other : report;
                if (row.fromTable && row.isVague() && log.isSpan() && row.meets(log)) {
                    logsByRow.computeIfAbsent(row, first -> new ArrayList<>()).add(log);
                }
            }
        }
        logsByRow.forEach((row, found) -> {
            List<Report> logs = new ArrayList<>(found);
            if (!open.contains(row)) {
                // The day's other logs may have come earlier.
                free(row).stream().filter(log -> log.isSpan() && row.meets(log)).forEach(logs::add);
            }
            logs.removeIf(taken::contains);
            double sum = logs.stream().mapToDouble(log -> log.seconds).sum();
            if (logs.size() > 1
                    && logs.stream().anyMatch(found::contains)
                    && Math.abs(sum - row.seconds) <= slack(row)) {
                joinSum(row, logs);
            }
        });
    }

    private void joinSum(Report row, List<Report> logs) {
        taken.addAll(logs);
        outcome.warn(row, row.describe() + " is taken for the sum of that day's " + logs.size() + " logged flights");
        if (open.contains(row)) {
            logs.sort(Comparator.comparing(log -> log.when.time()));
            row.when = When.between(
                    logs.get(0).when.from(), logs.get(logs.size() - 1).when.time());
            sendBeside(row);
            return;
        }
        taken.add(row);
        for (Report log : logs) {
            if (open.remove(log)) {
                outcome.send(log, row.stands() && log.replaces == null ? row : null);
                outcome.twins++;
            }
        }
    }

    private void warnOfDoubt(Report report) {
        for (Report other : free(report)) {
            boolean vague = report.isVague() || other.isVague();
            if (vague && report.meets(other) && (report.fromTable || other.fromTable)) {
                outcome.warn(
                        report,
                        report.describe() + " is added to the " + other.describe() + " from " + sourceOf(other)
                                + ", whose length differs; if they are one flight, void "
                                + (report.fromTable ? report.id : other.id));
                return;
            }
            if (isAlike(report, other) && mayDifferByClock(report, other, vague)) {
                outcome.warn(
                        report,
                        report.describe() + " is added, but may be the " + other.describe() + " from " + sourceOf(other)
                                + "; if so, send the table again with the right --zone or time");
                return;
            }
        }
    }

    private static boolean mayDifferByClock(Report report, Report other, boolean vague) {
        if (!report.fromTable && !other.fromTable) {
            return false;
        }
        if (vague) {
            return report.earliest().minus(ZONES).isBefore(other.latest())
                    && other.earliest().minus(ZONES).isBefore(report.latest());
        }
        return List.of(
                        Duration.between(report.when.from(), other.when.from()),
                        Duration.between(report.when.time(), other.when.time()))
                .stream()
                .mapToLong(apart -> apart.abs().toSeconds())
                .anyMatch(apart -> apart <= ZONE_STEP_SECONDS
                        || (apart <= ZONES.toSeconds()
                                && (apart + CLOCK_ERROR_SECONDS) % ZONE_STEP_SECONDS <= 2 * CLOCK_ERROR_SECONDS));
    }

    private void sendBeside(Report report) {
        open.remove(report);
        outcome.send(report, null);
        outcome.twins++;
    }

    private List<Report> others(Report report) {
        return ledger.near(report).stream()
                .filter(other -> report.fromTable ? !other.fromTable : !Objects.equals(other.source, report.source))
                .toList();
    }

    /** Reports of other sources that have no twin from this report's source yet, and whose flight is not told twice. */
    private List<Report> free(Report report) {
        List<Report> others = others(report);
        List<Report> own = others.isEmpty()
                ? List.of()
                : ledger.near(report).stream()
                        .filter(Report::isSpan)
                        .filter(one -> !others.contains(one))
                        .toList();
        return others.stream()
                .filter(other -> !taken.contains(other) && !(report.fromTable && ledger.standsForRow(other)))
                .filter(other -> !other.isSpan() || own.stream().noneMatch(other::meets))
                .filter(other -> !other.isSpan()
                        || others.stream()
                                .noneMatch(better -> better.isSpan() && isBetter(better, other) && better.meets(other)))
                .toList();
    }

    /** Any order serves to keep one of several reports of a flight. */
    private static boolean isBetter(Report one, Report other) {
        return one.seconds != other.seconds ? one.seconds > other.seconds : one.id.compareTo(other.id) < 0;
    }

    /** Whether a row's one time lies well inside the other's flight, whatever their lengths. */
    private static boolean isWithin(Report moment, Report span) {
        Instant time = moment.when.time();
        boolean inside = moment.when.precision() == When.Precision.MOMENT
                && span.isSpan()
                && !time.isBefore(span.when.from())
                && !time.isAfter(span.when.time());
        // At either end, the row may be the flight before or after.
        boolean deep =
                moment.earliest().isAfter(span.when.from()) && moment.latest().isBefore(span.when.time());
        return inside && (deep || Math.abs(moment.seconds - span.seconds) <= span.seconds / 2);
    }

    private static boolean isAlike(Report one, Report other) {
        double slack = one.fromTable
                ? slack(one)
                : other.fromTable ? slack(other) : Math.max(LEAST_SECONDS, BY_MACHINE * one.seconds);
        return Math.abs(one.seconds - other.seconds) <= slack;
    }

    /** A round figure was rounded: to a tenth of an hour, five minutes or a minute. */
    private static double slack(Report row) {
        long seconds = Math.round(row.seconds);
        double rounding = seconds % 360 == 0
                ? 180
                : seconds % 300 == 0 ? 150 : seconds % 60 == 0 ? 60 : seconds % 36 == 0 ? 36 : LEAST_SECONDS;
        return Math.max(rounding, BY_HAND * row.seconds);
    }

    private static String sourceOf(Report report) {
        return report.fromTable
                ? "a table"
                : report.source == null
                        ? "an event"
                        : switch (report.source) {
                            case "onboard" -> "an onboard log";
                            case "bridge" -> "the bridge";
                            default -> "a " + report.source;
                        };
    }
}
