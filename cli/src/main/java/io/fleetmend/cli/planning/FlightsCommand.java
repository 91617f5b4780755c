package io.fleetmend.cli.planning;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.input.FlightFlags;
import io.fleetmend.cli.input.TableFlags;
import io.fleetmend.cli.report.FlightsReport;
import io.fleetmend.cli.report.Format;
import io.fleetmend.intake.flights.FlightFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows what {@code send --flights} would read. */
@Command(name = "flights", description = "Show the real flights in autopilot logs or tables. Sends nothing.")
@SuppressWarnings("NullAway.Init")
public final class FlightsCommand implements Runnable {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A PX4 ULog, an ArduPilot DataFlash log, a tlog, a flight table, or a folder of them.")
    private List<Path> paths;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json, csv or html.")
    Format format = Format.TEXT;

    @Option(names = "--list-vehicles", description = "Print a table of the vehicles as CSV, to fill in their systems.")
    private boolean listVehicles;

    @Mixin
    private FlightFlags flags;

    @Mixin
    private TableFlags tables;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        if (listVehicles && format != Format.TEXT && format != Format.CSV) {
            throw new BadInputException("--list-vehicles prints CSV; leave out --format");
        }
        PrintWriter err = spec.commandLine().getErr();
        FlightFiles.Reading reading = flags.read(paths, tables.files(err), err);
        spec.commandLine()
                .getOut()
                .print(listVehicles ? FlightsReport.vehicles(reading) : FlightsReport.write(reading, format));
    }
}
