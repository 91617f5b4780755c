package io.fleetmend.cli.planning;

import io.fleetmend.cli.SolveLimits;
import io.fleetmend.core.Planner;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plans one break from a problem file. */
@Command(name = "plan", description = "Plan one break from a problem file, without Kafka.")
@SuppressWarnings("NullAway.Init")
public final class PlanCommand implements Callable<Integer> {
    enum Format {
        JSON
    }

    @Parameters(paramLabel = "FILE", description = "The problem file.")
    private Path file;

    @Option(names = "--format", paramLabel = "FORMAT", description = "json.")
    Format format = Format.JSON;

    @Mixin
    private SolveLimits limits;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Plan plan = Planner.plan(ProblemJson.read(Files.readString(file)), limits.options());
        spec.commandLine().getOut().print(PlanJson.write(plan));
        return 0;
    }
}
