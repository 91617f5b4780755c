package io.fleetmend.benchmarks.solver;

import io.fleetmend.benchmarks.Launcher;
import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Plans as a user gets them: from a file, by the command, in a JVM that has just started. */
final class ColdStart {

    private ColdStart() {}

    static Table table(Map<String, Duration> fleets, int seeds) throws IOException, InterruptedException {
        Launcher.run(Map.of(), Launcher.fleetmend(), "--version");
        Table table = new Table("Fleet", "Limit, s", "Ready", "Gap to bound, %", "Whole command, s");
        for (Map.Entry<String, Duration> fleet : fleets.entrySet()) {
            List<Run> runs = new ArrayList<>();
            for (int seed = 1; seed <= seeds; seed++) {
                runs.add(run(fleet.getKey(), fleet.getValue(), seed));
            }
            table.row(
                    fleet.getKey(),
                    Cells.seconds(fleet.getValue().toMillis() / 1e3),
                    Table.fixed(Cells.mean(runs, run -> run.result().count()), 1),
                    Cells.ownGap(runs),
                    Cells.seconds(Cells.median(runs, Run::seconds)));
        }
        return table;
    }

    private static Run run(String fleet, Duration limit, int seed) throws IOException, InterruptedException {
        Path file = Files.createTempFile("fleetmend-cold", ".json");
        try {
            Files.writeString(file, ProblemJson.write(SolverBenchmark.problem(fleet, seed)));
            Launcher.Timed timed = Launcher.run(
                    Map.of(),
                    Launcher.fleetmend(),
                    "plan",
                    file.toString(),
                    "--format=json",
                    "--seed=" + seed,
                    "--time-limit=" + limit.toMillis() + "ms");
            Plan plan = PlanJson.read(timed.output());
            return new Run(List.of(), Standing.of(plan), Standing.boundOf(plan), timed.seconds());
        } finally {
            Files.delete(file);
        }
    }
}
