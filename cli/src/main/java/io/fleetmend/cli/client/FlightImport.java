package io.fleetmend.cli.client;

import static io.fleetmend.core.problem.NearestName.quote;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.Facts;
import io.fleetmend.intake.compare.Comparison;
import io.fleetmend.intake.compare.FleetView;
import io.fleetmend.intake.flights.FlightFiles;
import io.fleetmend.service.exchange.Inquiry;
import io.fleetmend.service.exchange.NoAnswerException;
import io.fleetmend.service.exchange.Views;
import io.fleetmend.service.query.FlightView;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events that bring flights into a fleet, given what it has on record.
 *
 * @param complete whether every flight that was read has found its system
 */
record FlightImport(List<FleetEvent> events, boolean complete) {
    static final FlightImport NONE = new FlightImport(List.of(), true);

    private static final int MOST_LINES = 20;

    /**
     * Says what they change, what is doubtful and what is left out.
     *
     * @param loaded the fleet as a problem file in the same run leaves it
     */
    static FlightImport of(
            String fleet,
            FlightFiles.Reading reading,
            Comparison.Rows rows,
            @Nullable Problem loaded,
            Inquiry inquiry,
            Preview preview,
            PrintWriter err) {
        Facts facts = reading.named();
        FleetView view;
        try {
            view = ask(fleet, Comparison.window(facts), loaded, inquiry);
        } catch (NoAnswerException e) {
            Terminal.note(err, "the flights on record are not known: " + e.getMessage());
            view = null;
        }
        Comparison comparison = Comparison.of(fleet, facts, view, rows);
        // The line that names an import is left to the report, which gives the whole command to undo it.
        List<String> imports = comparison.events().stream()
                .map(FleetEvent::getImportId)
                .distinct()
                .toList();
        comparison.preview().stream()
                .filter(line -> imports.stream().noneMatch(line::contains))
                .forEach(preview::line);
        List<String> faults = Stream.concat(reading.unknown().stream(), comparison.faults().stream())
                .toList();
        print("fleetmend: warning: ", comparison.warnings(), preview.full(), err);
        print("fleetmend: left out: ", faults, preview.full(), err);
        return new FlightImport(comparison.events(), faults.isEmpty());
    }

    private static FleetView ask(String fleet, Comparison.Window window, @Nullable Problem loaded, Inquiry inquiry)
            throws NoAnswerException {
        Problem problem = loaded != null
                ? loaded
                : inquiry.ask(Views.STATEMENT, fleet, new Views.Whole())
                        .orElseThrow(() -> new BadInputException("the service has no fleet " + quote(fleet)
                                + "; check --fleet, or load the fleet first with --problem FILE"))
                        .problem();
        List<FlightView> flights = inquiry.ask(Views.FLIGHTS, fleet, new Views.Span(window.from(), window.until()))
                .map(Views.Flights::flights)
                .orElse(List.of());
        return new FleetView(problem, flights.stream().map(FlightView::recorded).toList());
    }

    private static void print(String prefix, List<String> lines, boolean all, PrintWriter err) {
        lines.stream()
                .limit(all ? lines.size() : MOST_LINES)
                .forEach(line -> err.println(prefix + Terminal.safe(line)));
        if (!all && lines.size() > MOST_LINES) {
            err.println(prefix + (lines.size() - MOST_LINES) + " more, which --dry-run lists");
        }
    }
}
