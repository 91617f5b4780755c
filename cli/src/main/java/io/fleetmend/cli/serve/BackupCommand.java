package io.fleetmend.cli.serve;

import static java.util.Objects.requireNonNull;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Causes;
import io.fleetmend.cli.Terminal;
import io.fleetmend.service.backup.Backup;
import io.fleetmend.service.backup.BackupFile;
import io.fleetmend.service.backup.Manifest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Saves the service's state. */
@Command(name = "backup", description = "Save every fleet's whole state to one file. The service may be running.")
@SuppressWarnings("NullAway.Init")
public final class BackupCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "An earlier backup of this name is replaced once the new one is whole.")
    Path file;

    @Mixin
    private Site site;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (Files.exists(file) && !(Files.isRegularFile(file) && BackupFile.looksLikeOne(file))) {
            throw new BadInputException(file + " exists and is no backup; name another file");
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException(folder + " is no folder that this user can write; name a file in another");
        }
        Manifest backup = site.read(client -> {
            try {
                return Backup.write(client, file, Instant.now());
            } catch (IOException | UncheckedIOException e) {
                throw new IOException(file + " was not written: " + Causes.rootMessage(e), e);
            }
        });
        PrintWriter err = spec.commandLine().getErr();
        err.println("Saved " + Site.contents(backup) + " to " + Terminal.safe(file.toString()) + ".");
        if (!backup.intact()) {
            Terminal.note(err, "the events topic had lost events, so a restore will mark a gap in each fleet's record");
        }
        return 0;
    }
}
