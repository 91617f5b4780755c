package io.fleetmend.cli.input;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.intake.flights.FlightFiles;
import io.fleetmend.intake.input.InputFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that reads autopilot logs and flight tables. Use as a picocli mixin. */
public final class FlightFlags {
    @Option(
            names = "--system",
            paramLabel = "ID",
            description = "The drone of the flights that neither their file nor the table of vehicles names.")
    private @Nullable String system;

    @Option(
            names = "--vehicles",
            paramLabel = "FILE",
            description = "A table that gives each hardware id its system. Default: vehicles.csv beside the logs.")
    private @Nullable Path vehicles;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "Of the times in tables and of --since, such as Asia/Seoul. Default: UTC.")
    ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--since",
            paramLabel = "DATE",
            description = "Leave out what is older, as in 2030-01-31 or 2030-01-31T18:00: your ages may include it.")
    private @Nullable String since;

    /** Reads files and folders, with notes and progress on {@code err}. */
    public FlightFiles.Reading read(List<Path> paths, InputFiles tables, PrintWriter err) {
        if (system != null && system.isBlank()) {
            throw new BadInputException("--system must not be blank");
        }
        Instant from = since == null ? Instant.MIN : time(since);
        FlightFiles.Reading all = new FlightFiles(
                        tables,
                        Clock.system(zone),
                        system,
                        note -> Terminal.note(err, note),
                        new ReadingProgress(err, Clock.systemUTC()))
                .read(paths, vehicles);
        FlightFiles.Reading kept = all.since(from);
        int older = all.all().flights().size() - kept.all().flights().size();
        if (older > 0) {
            Terminal.note(err, "left out " + older + (older == 1 ? " flight" : " flights") + " from before " + from);
        }
        return kept;
    }

    private Instant time(String text) {
        String iso = text.strip().replace(' ', 'T');
        try {
            return Instant.from(
                    DateTimeFormatter.ISO_DATE_TIME.withZone(zone).parse(iso.contains("T") ? iso : iso + "T00:00"));
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "--since " + text + " is no date; write it like 2030-01-31 or 2030-01-31T18:00");
        }
    }
}
