package io.fleetmend.cli.simulation;

import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.report.TextTable;
import io.fleetmend.intake.Csv;
import io.fleetmend.simulator.Round;
import io.fleetmend.simulator.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What simulated fleets did. */
final class RunReport {

    private RunReport() {}

    static String text(Map<String, List<Round>> fleets) {
        StringBuilder out = new StringBuilder();
        fleets.forEach((fleet, rounds) -> {
            Tally tally = new Tally();
            rounds.forEach(tally::add);
            out.append(String.format("Fleet %s: %d missions\n", Terminal.safe(fleet), rounds.size()));
            TextTable table = new TextTable("", "Total").row("Possible sorties", tally.possible());
            for (Measure measure : Measure.shown(tally.costOfASortie() > 0)) {
                table.row(measure.label(), String.format(measure == Measure.COST ? "%.2f" : "%.0f", measure.of(tally)));
            }
            out.append(table.render());
            out.append(String.format(
                    "The plans promised %.0f +/- %.0f completed sorties (99%% interval), and the outcome lies %s that.\n\n",
                    tally.expected(),
                    tally.margin(),
                    Math.abs(tally.completed() - tally.expected()) <= tally.margin() ? "within" : "outside"));
        });
        return out.toString().stripTrailing() + "\n";
    }

    static String csv(Map<String, List<Round>> fleets) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of(
                "fleet",
                "mission",
                "systems",
                "ready",
                "flown",
                "completed",
                "failed",
                "expected",
                "sparesUsed",
                "cannibalizations",
                "failedTasks",
                "labourMinutes"));
        fleets.forEach((fleet, rounds) -> rounds.forEach(round -> rows.add(List.of(
                fleet,
                round.mission(),
                round.systems(),
                round.planned(),
                round.flown(),
                round.completed(),
                round.failed(),
                String.format("%.4f", round.expected()),
                round.sparesUsed(),
                round.cannibalizations(),
                round.failedTasks(),
                round.labourMinutes()))));
        return Csv.write(rows);
    }
}
