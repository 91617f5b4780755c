package io.fleetmend.benchmarks.solver;

import io.fleetmend.benchmarks.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The tables that set contenders side by side. Each takes the heats of every fleet, by the fleet's label. */
final class Comparison {
    private static final double NEAR = 0.005;

    private Comparison() {}

    /** A row for each fleet and contender. */
    static Table byFleet(Map<String, List<Heat>> fleets) {
        Table table = new Table(
                "Fleet",
                "Planner",
                "Ready",
                "Survivors or floor",
                "Gap to best, %",
                "Gap to bound, %",
                "Seconds to 0.5%",
                "Seconds used",
                "Beats Fleetmend");
        fleets.forEach((fleet, heats) -> {
            for (Contender contender : heats.get(0).runs().keySet()) {
                List<Run> runs = heats.stream().map(heat -> heat.of(contender)).toList();
                boolean first = contender.equals(Contender.Fleetmend.WHOLE);
                table.row(
                        first ? fleet : "",
                        contender.name(),
                        Table.fixed(Cells.mean(runs, run -> run.result().count()), 1),
                        Table.fixed(Cells.mean(runs, run -> run.result().second()), 4),
                        gapToBest(heats, contender),
                        Cells.ownGap(runs),
                        Cells.seconds(secondsToNear(heats, contender)),
                        Cells.seconds(Cells.median(runs, Run::seconds)),
                        first ? "" : wins(heats, contender));
            }
        });
        return table;
    }

    /** A row for each contender, with its gap on each fleet. */
    static Table byContender(Map<String, List<Heat>> fleets) {
        List<Heat> all = fleets.values().stream().flatMap(List::stream).toList();
        List<String> columns = new ArrayList<>(List.of("Solver"));
        columns.addAll(fleets.keySet());
        columns.add("Gap to bound");
        Table table = new Table(columns.toArray(String[]::new));
        for (Contender contender : all.get(0).runs().keySet()) {
            List<String> cells = new ArrayList<>(List.of(contender.name()));
            fleets.values().forEach(heats -> cells.add(gapToBest(heats, contender)));
            cells.add(Cells.ownGap(all.stream().map(heat -> heat.of(contender)).toList()));
            table.row(cells.toArray(String[]::new));
        }
        return table;
    }

    private static String gapToBest(List<Heat> heats, Contender contender) {
        return Cells.gaps(heats, heat -> heat.of(contender).result().gapTo(heat.best()));
    }

    private static double secondsToNear(List<Heat> heats, Contender contender) {
        return Cells.median(heats, heat -> heat.of(contender).secondsTo(NEAR, heat.best()));
    }

    private static String wins(List<Heat> heats, Contender contender) {
        long wins = heats.stream()
                .filter(heat -> heat.of(contender)
                        .result()
                        .beats(heat.of(Contender.Fleetmend.WHOLE).result()))
                .count();
        return wins + " of " + heats.size();
    }
}
