package io.fleetmend.cli.bridge;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.flights.VehicleTable;
import io.fleetmend.intake.table.TableOptions;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which system a vehicle is: by the table, which is read again when it changes, or else by the pattern of --system. */
final class Names {
    private static final Pattern ID = Pattern.compile("\\{id(?::([1-9]))?}");
    private static final String LINK = "{link}";

    private final @Nullable Path file;
    private final TableOptions options;
    private final @Nullable String pattern;
    private final Consumer<String> notes;
    private VehicleTable table = VehicleTable.EMPTY;
    private String version = "";

    Names(@Nullable Path file, TableOptions options, @Nullable String pattern, int links, Consumer<String> notes) {
        this.file = file;
        this.options = options;
        this.pattern = pattern;
        this.notes = notes;
        if (pattern != null) {
            if (pattern.isBlank()
                    || ID.matcher(pattern).replaceAll("").replace(LINK, "").matches("(?s).*[{}].*")) {
                throw new BadInputException("--system takes a name, in which {id}, {id:3} and {link} may stand");
            }
            if (links > 1 && !pattern.contains(LINK)) {
                throw new BadInputException("each link has its own MAVLink ids, so --system would give two drones one"
                        + " name; put {link} in it, or name them in a table with --vehicles");
            }
        }
        if (file != null) {
            load(file);
        }
    }

    /** {@code first} is whether it was the first vehicle on its link: a pattern with no id names no other. */
    @Nullable
    String of(Identity vehicle, Instant time, boolean first) {
        String system = table.system(vehicle, time);
        if (system != null || pattern == null) {
            return system;
        }
        Matcher id = ID.matcher(pattern);
        return !id.find() && !first
                ? null
                : id.replaceAll(found -> found.group(1) == null
                                ? Integer.toString(vehicle.mavlinkId())
                                : ("%0" + found.group(1) + "d").formatted(vehicle.mavlinkId()))
                        .replace(LINK, String.valueOf(vehicle.link()));
    }

    /** Returns whether the table has changed. A faulty one is told of, and the last good one stays. */
    boolean refresh() {
        if (file == null || version(file).equals(version)) {
            return false;
        }
        try {
            load(file);
            notes.accept(file + ": has changed, and was read again");
            return true;
        } catch (BadFileException e) {
            String.valueOf(e.getMessage()).lines().forEach(notes);
            notes.accept(file + ": its last good version stays in use");
            return false;
        }
    }

    private void load(Path path) {
        version = version(path);
        table = VehicleTable.read(List.of(Input.of(path)), options, ZoneOffset.UTC, notes);
    }

    private static String version(Path path) {
        File file = path.toFile();
        return file.lastModified() + " " + file.length();
    }
}
