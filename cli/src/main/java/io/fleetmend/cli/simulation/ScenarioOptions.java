package io.fleetmend.cli.simulation;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.input.TableFlags;
import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario to fly, and with what seed and solver budget. Use as a picocli mixin. */
@SuppressWarnings("NullAway.Init")
final class ScenarioOptions {

    @Parameters(paramLabel = "SCENARIO", description = "The scenario file.")
    private Path file;

    @Option(names = "--missions", paramLabel = "N", description = "Fly this many missions instead of the scenario's.")
    private @Nullable Integer missions;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of lifetimes, mishaps and the search. Default: 1.")
    long seed = 1;

    @Option(names = "--steps", paramLabel = "N", description = "The solver's budget for each plan. Default: 200000.")
    long steps = 200_000;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The code page of files that are not Unicode.")
    private @Nullable String encoding;

    List<Campaign> read(PrintWriter err) {
        if (steps < 0) {
            throw new BadInputException("--steps must be 0 or more, not " + steps);
        }
        if (missions != null && (missions < 1 || missions > Limits.MISSIONS)) {
            throw new BadInputException("--missions must be from 1 to " + Limits.MISSIONS + ", not " + missions);
        }
        InputFiles files = (encoding == null
                        ? new TableFlags()
                        : CommandLine.populateCommand(new TableFlags(), "--encoding=" + encoding))
                .files(err);
        try {
            return Scenario.read(files.text(file), name -> files.problem(file.resolveSibling(name), null, null))
                    .campaigns()
                    .stream()
                    .map(campaign -> missions == null ? campaign : campaign.withMissions(missions))
                    .toList();
        } catch (InvalidJsonException e) {
            throw new BadInputException(e.faults().stream()
                    .map(fault -> file + ": " + fault.describe())
                    .toList());
        } catch (InvalidPathException e) {
            throw new BadInputException(file + ": \"problem\" must be the path of a file: " + e.getReason());
        }
    }
}
