package io.fleetmend.intake.compare;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.intake.Facts;
import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some facts mean for a fleet. Nothing is sent here.
 *
 * @param events to send, in this order. Flights that are on record as they are have none
 * @param preview what the events do, as sentences
 * @param warnings where the facts could be taken in two ways: which way they were, and how to have the other
 * @param faults facts that have no event, since the fleet does not know their vehicle
 * @param repeats how many flights are on record as they are
 */
public record Comparison(
        List<FleetEvent> events, List<String> preview, List<String> warnings, List<String> faults, int repeats) {
    /** A corrected date is sought this far from a table's dates, which covers a wrong month. */
    private static final Duration CORRECTED_DATES = Duration.ofDays(32);

    /** One void takes no more events. */
    private static final int MOST_IN_IMPORT = 100_000;

    /** A finding on the ground belongs to a flight this near. */
    private static final Duration NEAR_FLIGHT = Duration.ofMinutes(30);

    private static final int LINES_SHOWN = 10;
    private static final ImportId LOGS = new ImportId("logs", "00000000");

    /** What the user says of flights that only resemble some on record. */
    public enum Rows {
        /** Nothing: the comparison judges, and warns. */
        JUDGED,
        /** They are other flights. */
        NEW,
        /** They correct the rows on record for the same days. */
        CORRECTED
    }

    /** The times, both inclusive, between which the flights on record bear on some facts. */
    public record Window(Instant from, Instant until) {}

    public static Window window(Facts facts) {
        List<Instant> times = Stream.concat(
                        facts.flights().stream().map(flight -> flight.when().time()),
                        facts.findings().stream().map(Finding::time))
                .sorted()
                .toList();
        Duration reach =
                facts.flights().stream().anyMatch(flight -> flight.row() != null) ? CORRECTED_DATES : Ledger.REACH;
        return times.isEmpty()
                ? new Window(Instant.EPOCH, Instant.EPOCH)
                : new Window(
                        times.get(0).minus(reach), times.get(times.size() - 1).plus(reach));
    }

    /** The view is null when no service answers. The facts are then compared only with one another. */
    public static Comparison of(String fleet, Facts facts, @Nullable FleetView view, Rows stated) {
        Roster roster = new Roster(view == null ? null : view.problem());
        Outcome outcome = new Outcome(new Ledger(view == null ? List.of() : view.flights()));
        Map<Flight.Source, List<Report>> logs = new EnumMap<>(Flight.Source.class);
        Map<String, List<Report>> tables = new LinkedHashMap<>();
        for (Flight flight : facts.flights()) {
            Vehicle vehicle = roster.find(flight.vehicle(), flight.origin());
            if (vehicle != null) {
                Report report = roster.report(roster.withKnownPacks(flight.by(vehicle)));
                (flight.row() == null
                                ? logs.computeIfAbsent(flight.source(), source -> new ArrayList<>())
                                : tables.computeIfAbsent(flight.row().file(), file -> new ArrayList<>()))
                        .add(report);
            }
        }
        logs.values().forEach(reports -> compareLogs(outcome, stated, reports));
        tables.forEach((file, rows) -> ResentLog.compare(outcome, stated, file, distinct(outcome, rows)));

        Map<ImportId, List<FleetEvent>> imports = new LinkedHashMap<>();
        outcome.sent.forEach(report -> imports.computeIfAbsent(
                        Objects.requireNonNullElse(report.origin, LOGS), id -> new ArrayList<>())
                .add(event(fleet, report)));
        List<FleetEvent> findings = findings(fleet, facts, roster, outcome.ledger);
        imports.computeIfAbsent(LOGS, id -> new ArrayList<>()).addAll(findings);
        imports.forEach(Comparison::name);
        List<FleetEvent> events =
                imports.values().stream().flatMap(List::stream).toList();

        List<String> warnings = new ArrayList<>(roster.warnings());
        if (view == null && !events.isEmpty()) {
            warnings.add(
                    "nothing is compared with the fleet's record: a corrected row, a name in another case or a flight"
                            + " that another source has reported may count wrongly until the files are sent again to a running service");
        }
        warnings.addAll(outcome.warnings);
        return new Comparison(
                events, preview(outcome, findings.size(), events), warnings, roster.faults(), outcome.repeats);
    }

    /** A log's flight keeps its id when the log is cut or goes on, so the longest copy is the whole one. */
    private static void compareLogs(Outcome outcome, Rows stated, List<Report> reports) {
        List<Report> open = new ArrayList<>();
        for (Report report : distinct(outcome, reports)) {
            Report known = outcome.ledger.find(report.id);
            if (known != null && known.stands()) {
                boolean better = report.seconds >= known.seconds + 1 || (report.isSpan() && !known.isSpan());
                if (better || !report.system.equals(known.system)) {
                    outcome.correct(report, known);
                    open.add(report);
                } else {
                    outcome.repeats++;
                }
            } else if (known != null && outcome.ledger.logInPlaceOf(known) != null) {
                outcome.repeats++;
            } else if (stated == Rows.NEW || !outcome.staysVoided(report, known)) {
                open.add(report);
            }
        }
        if (stated == Rows.NEW) {
            open.forEach(outcome::add);
        } else {
            Twins.place(outcome, open);
        }
    }

    private static List<Report> distinct(Outcome outcome, List<Report> reports) {
        Map<String, Report> longest = new LinkedHashMap<>();
        reports.forEach(
                report -> longest.merge(report.id, report, (one, other) -> other.seconds > one.seconds ? other : one));
        outcome.repeats += reports.size() - longest.size();
        return List.copyOf(longest.values());
    }

    /** A finding's id has its system and a version, so that it follows a log that is renamed, or voided and resent. */
    private static List<FleetEvent> findings(String fleet, Facts facts, Roster roster, Ledger ledger) {
        Map<String, FleetEvent> events = new LinkedHashMap<>();
        for (Finding finding : facts.findings()) {
            Vehicle vehicle = roster.find(finding.vehicle(), finding.origin());
            if (vehicle != null) {
                FleetEvent event = FactEvents.of(fleet, finding.on(vehicle));
                event.setId(finding.id() + "-" + ImportId.digest(vehicle.label()) + versionFor(finding, facts, ledger));
                events.putIfAbsent(event.getId(), event);
            }
        }
        return List.copyOf(events.values());
    }

    /** One more for each time that its flight was voided with its import. */
    private static String versionFor(Finding finding, Facts facts, Ledger ledger) {
        long voided = facts.flights().stream()
                .filter(flight -> flight.row() == null && flight.vehicle().equals(finding.vehicle()))
                .filter(flight -> finding.time().isAfter(flight.when().from().minus(NEAR_FLIGHT))
                        && finding.time().isBefore(flight.when().time().plus(NEAR_FLIGHT)))
                .mapToLong(flight -> ledger.importsVoided(flight.id()))
                .max()
                .orElse(0);
        return voided == 0 ? "" : "~" + (voided + 1);
    }

    private static FleetEvent event(String fleet, Report report) {
        Flight fact = Objects.requireNonNull(report.fact);
        Flight sent = new Flight(
                report.id,
                fact.vehicle(),
                report.when,
                fact.airborneSeconds(),
                fact.cycles(),
                fact.packs(),
                fact.source(),
                fact.origin());
        return FactEvents.of(fleet, sent, report.replaces);
    }

    private static void name(ImportId origin, List<FleetEvent> events) {
        for (int from = 0; from < events.size(); from += MOST_IN_IMPORT) {
            List<FleetEvent> part = events.subList(from, Math.min(events.size(), from + MOST_IN_IMPORT));
            String id = origin.forEvents(part.stream().map(FleetEvent::getId).collect(Collectors.joining()));
            part.forEach(event -> event.setImportId(id));
        }
    }

    private static List<String> preview(Outcome outcome, int findings, List<FleetEvent> events) {
        List<String> lines = new ArrayList<>();
        long systems =
                outcome.added.stream().map(report -> report.system).distinct().count();
        double hours =
                outcome.added.stream().mapToDouble(report -> report.seconds).sum() / 3600;
        lines.add(Stream.of(
                        outcome.added.isEmpty()
                                ? "No new flight"
                                : count(outcome.added.size(), "new flight") + " of " + count(systems, "system")
                                        + String.format(Locale.ROOT, " (%.2f h)", hours),
                        outcome.corrections.isEmpty() ? "" : outcome.corrections.size() + " corrected",
                        outcome.repeats == 0 ? "" : outcome.repeats + " on record already",
                        outcome.twins == 0 ? "" : outcome.twins + " also known from another source",
                        findings == 0 ? "" : count(findings, "finding"))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", ", "", ".")));
        lines.addAll(outcome.corrections.subList(0, Math.min(LINES_SHOWN, outcome.corrections.size())));
        if (outcome.corrections.size() > LINES_SHOWN) {
            lines.add(count(outcome.corrections.size() - LINES_SHOWN, "more correction") + ".");
        }
        events.stream()
                .map(FleetEvent::getImportId)
                .distinct()
                .forEach(id -> lines.add("Import " + id + "; voiding that id undoes all of it."));
        return lines;
    }

    private static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
