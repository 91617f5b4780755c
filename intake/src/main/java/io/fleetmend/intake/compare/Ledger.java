package io.fleetmend.intake.compare;

import io.fleetmend.intake.compare.RecordedFlight.Standing;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The flights on record, as they will be once the events so far are applied. An id stays used when its flight is
 * voided or replaced, so a flight that comes again takes the next version of it: id, id~2, id~3.
 */
final class Ledger {
    /** No report reaches further from its time. */
    static final Duration REACH = Duration.ofDays(2);

    private static final Pattern VERSION = Pattern.compile("~\\d{1,9}$");

    private final List<Report> all = new ArrayList<>();
    private final Map<String, List<Report>> versions = new HashMap<>();
    private final Map<String, Report> byId = new HashMap<>();
    private final Map<String, Report> successors = new HashMap<>();
    private final Map<String, NavigableMap<Instant, List<Report>>> bySystem = new HashMap<>();

    Ledger(List<RecordedFlight> flights) {
        flights.forEach(flight -> index(new Report(flight)));
    }

    private static String versionOf(String id) {
        return id.substring(VERSION.matcher(id).replaceFirst("").length());
    }

    List<Report> all() {
        return all;
    }

    /** The version of this id that stands, or else its last. */
    @Nullable
    Report find(String id) {
        Report last = null;
        for (Report version : versions.getOrDefault(id, List.of())) {
            if (last == null || version.stands() || (!last.stands() && number(version) > number(last))) {
                last = version;
            }
        }
        return last;
    }

    /** The report from a log that has taken the place of this row, or null. */
    @Nullable
    Report logInPlaceOf(Report row) {
        Report next = row;
        // Bounded, since another producer's corrections may form a circle.
        for (int steps = 0; next != null && next.standing == Standing.REPLACED && steps < successors.size(); steps++) {
            next = successors.get(next.id);
            next = next == null || next.fromTable ? null : next;
        }
        return next != null && next != row && next.stands() && next.system.equals(row.system) ? next : null;
    }

    /** Whether this report from a log has taken the place of a table's row. */
    boolean standsForRow(Report log) {
        Report earlier = log;
        for (int steps = 0; earlier != null && !earlier.fromTable && steps <= successors.size(); steps++) {
            earlier = earlier.replaces == null ? null : byId.get(earlier.replaces);
        }
        return earlier != null && earlier != log && earlier.fromTable;
    }

    long importsVoided(String id) {
        return versions.getOrDefault(id, List.of()).stream()
                .filter(version -> version.standing == Standing.IMPORT_VOIDED)
                .count();
    }

    /** The system's standing reports within two days of this one. */
    List<Report> near(Report report) {
        return bySystem
                .getOrDefault(report.system, new TreeMap<>())
                .subMap(
                        report.when.time().minus(REACH),
                        true,
                        report.when.time().plus(REACH),
                        true)
                .values()
                .stream()
                .flatMap(List::stream)
                .filter(Report::stands)
                .toList();
    }

    /** Adds a new report under an id that is not used yet. */
    void add(Report report) {
        int last = versions.getOrDefault(report.id, List.of()).stream()
                .mapToInt(Ledger::number)
                .max()
                .orElse(0);
        report.id += last == 0 ? "" : "~" + (last + 1);
        index(report);
    }

    void replace(Report old, Report successor) {
        successor.replaces = old.id;
        old.standing = Standing.REPLACED;
    }

    private void index(Report report) {
        all.add(report);
        byId.put(report.id, report);
        versions.computeIfAbsent(VERSION.matcher(report.id).replaceFirst(""), id -> new ArrayList<>(1))
                .add(report);
        bySystem.computeIfAbsent(report.system, system -> new TreeMap<>())
                .computeIfAbsent(report.when.time(), time -> new ArrayList<>(1))
                .add(report);
        if (report.replaces != null && (report.stands() || report.standing == Standing.REPLACED)) {
            successors.put(report.replaces, report);
        }
    }

    private static int number(Report report) {
        String version = versionOf(report.id);
        return version.isEmpty() ? 1 : Integer.parseInt(version.substring(1));
    }
}
