package io.fleetmend.cli.record;

import static java.util.Objects.requireNonNull;

import io.fleetmend.cli.ApiOptions;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.input.ProblemOptions;
import io.fleetmend.cli.report.DueReport;
import io.fleetmend.cli.report.Format;
import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists the inspections and life limits that come soon. */
@Command(
        name = "due",
        description =
                "List the inspections and life limits that fall due, of a problem file or of a fleet in the service.")
@SuppressWarnings("NullAway.Init")
public final class DueCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The problem file.")
    private @Nullable Path file;

    @Option(names = "--fleet", paramLabel = "ID", description = "A fleet in the service, in place of a file.")
    private @Nullable String fleet;

    @Option(names = "--days", paramLabel = "N", description = "What is due within this many days. Default: 30.")
    int days = DueList.USUAL_DAYS;

    @Option(
            names = "--missions",
            paramLabel = "N",
            description = "And what keeps a system from flying this many missions. Default: 10.")
    int missions = DueList.USUAL_MISSIONS;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json, csv or html.")
    Format format = Format.TEXT;

    @Mixin
    private ProblemOptions tables = new ProblemOptions();

    @Mixin
    private ApiOptions api;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((file == null) == (fleet == null) || (fleet != null && tables.hasTables())) {
            throw new BadInputException("give either a problem FILE, with any tables, or --fleet ID");
        }
        if (days < 1 || missions < 1) {
            throw new BadInputException("--days and --missions must be 1 or more");
        }
        Problem problem = file != null
                ? tables.read(file, spec.commandLine().getErr())
                : ProblemJson.read(api.get("problem?" + ApiOptions.parameter("fleet", requireNonNull(fleet))));
        spec.commandLine()
                .getOut()
                .print(DueReport.write(problem.fleet(), DueList.of(problem, days, missions), format));
        return 0;
    }
}
