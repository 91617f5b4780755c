package io.fleetmend.cli.simulation;

import io.fleetmend.cli.ApiOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fetches the problem behind a published plan from the service's HTTP API. */
@Command(
        name = "export",
        description = {
            "Print the exact problem behind a published plan, to change and give to 'plan'.",
            "A service that needs a token gets FLEETMEND_READ_TOKEN."
        })
@SuppressWarnings("NullAway.Init")
public final class ExportCommand implements Callable<Integer> {

    @Option(names = "--fleet", paramLabel = "ID", required = true, description = "The plan's fleet.")
    private String fleet;

    @Option(
            names = "--break",
            paramLabel = "ID",
            description = "The plan's break. Default: the latest that has a plan.")
    private @Nullable String breakId;

    @Option(names = "--revision", paramLabel = "N", description = "The plan's revision. Default: the break's latest.")
    private @Nullable Integer revision;

    @Mixin
    private ApiOptions api;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String query = "?" + ApiOptions.parameter("fleet", fleet);
        String id = breakId != null
                ? breakId
                : ApiOptions.json(api.get("plan" + query)).path("breakId").asText();
        query += "&" + ApiOptions.parameter("breakId", id) + (revision == null ? "" : "&revision=" + revision);
        spec.commandLine().getOut().print(api.get("problem" + query));
        return 0;
    }
}
