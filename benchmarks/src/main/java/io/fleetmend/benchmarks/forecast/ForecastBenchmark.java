package io.fleetmend.benchmarks.forecast;

import static io.fleetmend.benchmarks.Table.fixed;

import io.fleetmend.benchmarks.Table;
import io.fleetmend.benchmarks.solver.Quadcopters;
import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks the forecast's ranges on the fleets of some scenarios, or else times it on large fleets. */
@Command(name = "forecast", description = "Checks the forecast's ranges on these scenarios. Without any, times it.")
public final class ForecastBenchmark implements Callable<Integer> {
    private static final int TIMED_MISSIONS = 90;
    private static final Costs COSTS = new Costs(900, 50);
    private static final int LEAD = 6;

    /** Of a part, for each minute that it takes to fit. */
    private static final double PRICE = 6;

    @Parameters(paramLabel = "SCENARIO", description = "Scenario files with costs.")
    List<Path> scenarios = List.of();

    @Option(names = "--futures", description = "Flown with the planner. Default: ${DEFAULT-VALUE}.")
    int futures = 200;

    @Option(names = "--missions", description = "In each of those. Default: ${DEFAULT-VALUE}.")
    int missions = 20;

    @Option(names = "--steps", description = "Of each plan. Default: ${DEFAULT-VALUE}.")
    long steps = 3_000;

    @Override
    public Integer call() {
        System.out.println(scenarios.isEmpty() ? times() : ranges());
        return 0;
    }

    private Table ranges() {
        Table table =
                new Table("Fleet", "Part type", "Forecast", "Range", "Flown", "Within it, %", "Over all breaks, %");
        for (Path file : scenarios) {
            for (Campaign campaign : campaigns(file)) {
                List<Calibration.Demand> all =
                        Calibration.of(Simulation.atStart(campaign, 1), missions, futures, steps);
                all.stream()
                        .filter(demand -> demand.mission() == missions)
                        .forEach(last -> table.row(
                                campaign.fleet(),
                                last.partType(),
                                fixed(last.forecast().mean(), 1),
                                fixed(last.forecast().low(), 0) + " to "
                                        + fixed(last.forecast().high(), 0),
                                fixed(last.flown(), 1),
                                fixed(100 * last.within(), 1),
                                percent(all.stream()
                                        .filter(demand -> demand.partType().equals(last.partType()))
                                        .toList())));
                table.row(
                        campaign.fleet(),
                        "All with enough demand",
                        "",
                        "",
                        "",
                        percent(all.stream()
                                .filter(demand -> demand.mission() == missions)
                                .toList()),
                        percent(all));
            }
        }
        return table;
    }

    private static String percent(List<Calibration.Demand> demands) {
        double within = Calibration.within(demands);
        return Double.isNaN(within) ? "" : fixed(100 * within, 1);
    }

    static List<Campaign> campaigns(Path file) {
        return Scenario.read(read(file), name -> ProblemJson.read(read(file.resolveSibling(name))))
                .campaigns();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** On one thread, as in the service. The first row includes the JVM's warming. */
    private static Table times() {
        Table table = new Table("Fleet", "For sale", "Futures", "Lines to order", "Seconds");
        time(table, "shop-strict-1000", List.of("propeller", "motor", "esc", "battery"));
        time(
                table,
                "routine-1000",
                List.of("propeller", "motor", "esc", "battery", "arm", "gnss", "radio", "autopilot"));
        time(table, "spares-short-1000", List.of());
        return table;
    }

    private static void time(Table table, String name, List<String> forSale) {
        Problem plain = Quadcopters.named(name, 1);
        Problem problem = plain.toBuilder()
                .costs(forSale.isEmpty() ? null : COSTS)
                .partTypes(plain.partTypes().stream()
                        .map(type -> forSale.contains(type.id())
                                ? type.toBuilder()
                                        .price(PRICE * type.replaceMinutes())
                                        .resupplyMissions(LEAD)
                                        .build()
                                : type)
                        .toList())
                .build();
        long start = System.nanoTime();
        Forecast forecast = Forecaster.forecast(
                problem,
                new Question(TIMED_MISSIONS, 1, Map.of(), Question.USUAL_CHANCE, null, 0),
                Runnable::run,
                share -> {});
        table.row(
                name,
                forSale.size() + " of " + plain.partTypes().size() + " types",
                fixed(forecast.futures(), 0),
                fixed(forecast.purchases().size(), 0),
                fixed((System.nanoTime() - start) / 1e9, 1));
    }
}
