package io.fleetmend.cli.serve;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.http.NamedTokens;
import io.fleetmend.service.http.Role;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Edits the file that {@code serve --tokens} reads. */
@Command(
        name = "token",
        description = "Give a person a token for the console and the API, or take it away.",
        defaultValueProvider = EnvironmentDefaults.class)
@SuppressWarnings("NullAway.Init")
public final class TokenCommand implements Runnable {
    @Parameters(
            paramLabel = "NAME",
            description = "The name that signs their reports. A technician's is best their id in the crew.")
    private String name;

    @Option(
            names = "--tokens",
            paramLabel = "FILE",
            required = true,
            description = "The file that serve --tokens reads.")
    private Path file;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            description = "viewer, technician or chief. Prints a new token, in place of any earlier one.")
    private @Nullable Role role;

    @Option(names = "--revoke", description = "Take their token away.")
    private boolean revoke;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        if (revoke == (role != null)) {
            throw new BadInputException("give either --role viewer|technician|chief or --revoke");
        }
        try {
            if (role != null) {
                spec.commandLine().getOut().println(NamedTokens.issue(file, name, role));
                Terminal.note(spec.commandLine().getErr(), "hand it over now: " + file + " keeps only its digest");
            } else if (!NamedTokens.revoke(file, name)) {
                throw new BadInputException(file + " has no token of " + NearestName.quote(name) + "; check the name");
            }
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read and written; check its name and who may change it");
        }
    }
}
