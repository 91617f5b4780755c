package io.fleetmend.benchmarks;

import io.fleetmend.benchmarks.solver.SolverBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. */
@Command(name = "benchmarks/run", description = "Measures Fleetmend and its peers.")
public final class Benchmarks {
    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Shows this help.")
    boolean help;

    private Benchmarks() {}

    public static void main(String[] args) {
        CommandLine commands = new CommandLine(new Benchmarks());
        commands.addSubcommand(new io.fleetmend.benchmarks.stream.StreamCommand());
        commands.addSubcommand(new SolverBenchmark());
        commands.addSubcommand(new io.fleetmend.benchmarks.files.LoadBenchmark());
        commands.addSubcommand(new io.fleetmend.benchmarks.files.LogBenchmark());
        commands.addSubcommand(new io.fleetmend.benchmarks.forecast.ForecastBenchmark());
        System.exit(commands.setCaseInsensitiveEnumValuesAllowed(true).execute(args));
    }
}
