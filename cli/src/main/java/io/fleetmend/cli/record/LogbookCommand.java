package io.fleetmend.cli.record;

import static java.util.Objects.requireNonNull;

import io.fleetmend.cli.ApiOptions;
import io.fleetmend.cli.BadInputException;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fetches a logbook from the service's HTTP API. */
@Command(
        name = "logbook",
        description = {
            "Print the whole record of a system or a part.",
            "A service that needs a token gets FLEETMEND_READ_TOKEN."
        })
@SuppressWarnings("NullAway.Init")
public final class LogbookCommand implements Callable<Integer> {
    enum Sheet {
        CSV,
        HTML,
        JSON
    }

    @Option(names = "--fleet", paramLabel = "ID", required = true, description = "The fleet.")
    private String fleet;

    @Option(names = "--system", paramLabel = "ID", description = "The system whose logbook to print.")
    private @Nullable String system;

    @Option(names = "--serial", paramLabel = "SERIAL", description = "The part whose logbook to print.")
    private @Nullable String serial;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, html (a page to print) or json. Default: csv.")
    Sheet format = Sheet.CSV;

    @Mixin
    private ApiOptions api;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((system == null) == (serial == null)) {
            throw new BadInputException("give either --system ID or --serial SERIAL");
        }
        String subject = system != null
                ? ApiOptions.parameter("system", system)
                : ApiOptions.parameter("serial", requireNonNull(serial));
        String book = api.get("logbook?" + ApiOptions.parameter("fleet", fleet) + "&" + subject + "&format="
                + format.name().toLowerCase(Locale.ROOT));
        spec.commandLine().getOut().print(book.endsWith("\n") ? book : book + "\n");
        return 0;
    }
}
