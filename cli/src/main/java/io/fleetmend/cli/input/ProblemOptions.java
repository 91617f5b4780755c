package io.fleetmend.cli.input;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.input.InputFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The tables that stand in for parts of a problem file, and the flags for reading them. Use as a picocli mixin. */
public final class ProblemOptions {
    @Option(
            names = "--components",
            paramLabel = "FILE",
            description = "A table (CSV, TSV, xlsx) in place of the systems: system, slot, type, age, working, serial.")
    private @Nullable Path components;

    @Option(names = "--stock", paramLabel = "FILE", description = "A table in place of the new spares: type, spares.")
    private @Nullable Path stock;

    @Option(
            names = "--inspections",
            paramLabel = "FILE",
            description = "A table in place of the systems' inspections: system, inspection, hours, cycles, days.")
    private @Nullable Path inspections;

    @Mixin
    private TableFlags tables = new TableFlags();

    public Problem read(Path file, PrintWriter err) {
        return files(err).problem(file, components, stock, inspections);
    }

    /** Whether any table was given. */
    public boolean hasTables() {
        return components != null || stock != null || inspections != null;
    }

    /** Reads the command's other files under the same flags. */
    public InputFiles files(PrintWriter err) {
        return tables.files(err);
    }
}
