package io.fleetmend.cli.planning;

import io.fleetmend.cli.SolveLimits;
import io.fleetmend.cli.input.ProblemOptions;
import io.fleetmend.cli.report.Format;
import io.fleetmend.core.problem.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code plan} and {@code frontier} share. */
final class ProblemRequest {
    @Parameters(paramLabel = "FILE", description = "The problem file.")
    private Path file = Path.of("");

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json, csv or html.")
    Format format = Format.TEXT;

    @Mixin
    SolveLimits limits = new SolveLimits();

    @Mixin
    private ProblemOptions tables = new ProblemOptions();

    Problem problem(PrintWriter err) {
        return tables.read(file, err);
    }
}
