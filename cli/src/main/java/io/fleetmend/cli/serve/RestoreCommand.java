package io.fleetmend.cli.serve;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.service.backup.BackupFile;
import io.fleetmend.service.backup.Manifest;
import io.fleetmend.service.backup.Restore;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Brings a backup back. */
@Command(
        name = "restore",
        description = "Put a backup on a cluster or in a data folder, while no service runs there.",
        footer = "%nWithout --bootstrap-server or --data-dir it goes into the folder that 'serve' would use.")
@SuppressWarnings("NullAway.Init")
public final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "What 'fleetmend backup' wrote.")
    Path file;

    @Option(names = "--partitions", paramLabel = "N", description = "Default: as many as the events topic has, or had.")
    private @Nullable Integer partitions;

    @Option(
            names = "--replace",
            description =
                    "Delete the events and the state that are there first. Refused unless the backup holds them all.")
    boolean replace;

    @Option(names = "--complete", description = "No event was sent after the backup, so mark no gap in the record.")
    boolean complete;

    @Mixin
    private Site site;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (partitions != null) {
            ServerOptions.requireRange("--partitions", partitions, 1, ServerOptions.MOST_PARTITIONS);
        }
        Manifest backup;
        try {
            backup = BackupFile.check(file);
        } catch (BackupFile.UnusableException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
        var request = new Restore.Request(partitions, replace, complete);
        Restore.Result result = site.write(client -> Restore.run(client, file, backup, request));
        PrintWriter err = spec.commandLine().getErr();
        err.println("Restored " + Site.contents(backup) + ", as of "
                + backup.takenAt().truncatedTo(ChronoUnit.SECONDS) + ", into "
                + Site.count(result.partitions(), "partition") + ".");
        if (result.gap()) {
            Terminal.note(
                    err,
                    "events may be missing, and plans will say so; send those again or check ages and stock, then"
                            + " send gapAcknowledged for each fleet");
        }
        return 0;
    }
}
