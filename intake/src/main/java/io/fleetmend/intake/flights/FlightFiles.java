package io.fleetmend.intake.flights;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Facts;
import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Sortie;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.log.AutopilotLog;
import io.fleetmend.intake.log.Session;
import io.fleetmend.intake.table.TableOptions;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one way from autopilot logs and flight tables to facts.
 *
 * @param clock gives the date of a log whose file has none either; its zone is that of times in tables
 * @param system the drone of every flight that neither its file nor the table of vehicles names
 * @param notes told of whatever is assumed or passed over
 */
public record FlightFiles(
        InputFiles tables, Clock clock, @Nullable String system, Consumer<String> notes, Progress progress) {
    private static final Vehicle UNNAMED = new Vehicle(null, null);
    private static final int NAMES_SHOWN = 5;

    /** A table's times may be those of another zone. */
    private static final Duration ZONES_APART = Duration.ofDays(1);

    /** Told how far the reading is, in bytes. */
    @FunctionalInterface
    public interface Progress {
        void at(long done, long total);
    }

    /**
     * A file to read.
     *
     * @param changed stands in for the date of a log that holds none
     * @param named whether the user named it; of a folder's files, those that hold no flights are passed over
     * @param pipe it can be read only once
     */
    public record Item(Input input, Instant changed, boolean named, boolean pipe) {}

    /** What some files hold, by vehicle. */
    public record Reading(List<Sighting> vehicles) {
        /** All facts, oldest first. */
        public Facts all() {
            return facts(vehicles);
        }

        /** The facts whose system is known, oldest first. */
        public Facts named() {
            return facts(vehicles.stream().filter(seen -> seen.system() != null).toList());
        }

        /** Without the flights that ended, and the findings that were made, before this time. */
        public Reading since(Instant time) {
            return new Reading(vehicles.stream()
                    .map(seen -> seen.since(time))
                    .filter(seen ->
                            !(seen.flights().isEmpty() && seen.findings().isEmpty()))
                    .toList());
        }

        /** A line for each vehicle that nothing names, with the remedy. */
        public List<String> unknown() {
            return vehicles.stream()
                    .filter(seen -> seen.system() == null)
                    .map(seen -> "unknown vehicle (" + seen.identity().label() + "), with " + seen.summary()
                            + "; name it with --system ID, or " + remedy(seen))
                    .toList();
        }

        private static String remedy(Sighting seen) {
            if (seen.identity().hardwareId() != null || seen.identity().mavlinkId() != 0) {
                return "in the table that 'fleetmend flights --list-vehicles' starts";
            }
            return seen.flights().stream().anyMatch(flight -> flight.source() == Flight.Source.TABLE)
                    ? "give the column of the drones with --column system=HEADING"
                    : "send each drone's files on their own";
        }

        private static Facts facts(List<Sighting> vehicles) {
            return new Facts(
                    vehicles.stream()
                            .flatMap(seen -> seen.flights().stream())
                            .sorted(Comparator.comparing(flight -> flight.when().time()))
                            .toList(),
                    vehicles.stream()
                            .flatMap(seen -> seen.findings().stream())
                            .sorted(Comparator.comparing(Finding::time))
                            .toList());
        }
    }

    /**
     * Reads files, and folders with all that is below them.
     *
     * @param vehicles the table of vehicles; without it, any file called {@code vehicles.csv} among them or beside them
     * @throws BadFileException with the faults of all files
     */
    public Reading read(List<Path> paths, @Nullable Path vehicles) {
        Listing listing = new Listing(paths);
        List<Input> vehicleTables = vehicles == null ? listing.vehicleTables() : List.of(Input.of(vehicles));
        if (vehicles != null) {
            listing.remove(vehicles);
        }
        if (listing.items().isEmpty()) {
            throw new BadFileException(paths.get(0) + ": holds no file to read; name autopilot logs or flight tables");
        }
        TableOptions spelling = TableOptions.spelling(
                tables.options().encoding(), tables.options().dateOrder());
        return read(listing.items(), VehicleTable.read(vehicleTables, spelling, clock.getZone(), notes));
    }

    /** The same for files that are at hand, such as uploads. */
    public Reading read(List<Item> items, VehicleTable vehicles) {
        Sightings seen = new Sightings(vehicles, system);
        List<String> faults = new ArrayList<>();
        List<String> others = new ArrayList<>();
        long total = items.stream().mapToLong(item -> item.input.size()).sum();
        long done = 0;
        for (Item item : items) {
            long before = done;
            try {
                if (!read(item, seen, bytes -> progress.at(before + Math.min(bytes, item.input.size()), total))) {
                    others.add(item.input.name());
                }
            } catch (BadFileException e) {
                faults.addAll(Objects.requireNonNull(e.getMessage()).lines().toList());
            }
            done += item.input.size();
            progress.at(done, total);
        }
        String names = String.join(", ", others.subList(0, Math.min(others.size(), NAMES_SHOWN)))
                + (others.size() > NAMES_SHOWN ? " and " + (others.size() - NAMES_SHOWN) + " more" : "");
        if (others.size() == items.size()) {
            faults.add("found no autopilot log (.ulg, .bin, .tlog) and no flight table, only " + names);
        }
        if (!faults.isEmpty()) {
            throw new BadFileException(faults);
        }
        if (!others.isEmpty()) {
            notes.accept("passed over what is neither an autopilot log nor a flight table: " + names);
        }
        Reading reading = new Reading(seen.finish(notes));
        noteFuture(reading);
        return reading;
    }

    private void noteFuture(Reading reading) {
        Instant latest = clock.instant().plus(ZONES_APART);
        List<Flight> future = reading.vehicles().stream()
                .flatMap(seen -> seen.flights().stream())
                .filter(flight -> flight.when().from().isAfter(latest))
                .toList();
        if (!future.isEmpty()) {
            Flight first = future.get(0);
            notes.accept(
                    first.origin() + ": this flight is dated " + first.when().from() + ", in the future"
                            + (future.size() > 1 ? ", and so are " + (future.size() - 1) + " more" : "")
                            + "; it ages the parts that are fitted now, so check its year and --date-order");
        }
    }

    /** False if the file is of another kind. */
    private boolean read(Item item, Sightings seen, LongConsumer bytesRead) {
        Input input = item.input;
        Instant now = clock.instant();
        Instant standIn = Sortie.isDate(item.changed.toEpochMilli()) && item.changed.isBefore(now) ? item.changed : now;
        boolean logsName = AutopilotLog.isNamedAsOne(input.name());
        AutopilotLog log = item.pipe && !logsName ? null : AutopilotLog.read(input, standIn, notes, bytesRead);
        if (log != null) {
            log.sessions().forEach(session -> add(input.name(), log.source(), session, seen));
            return true;
        }
        String unreadable = logsName
                ? input.size() == 0 ? "is empty" : "is no ULog, DataFlash log or tlog, or its start is destroyed"
                : unsupported(item);
        if (unreadable != null) {
            if (item.named) {
                throw new BadFileException(input.name() + ": " + unreadable);
            }
            notes.accept(input.name() + ": is passed over, since it " + unreadable);
            return true;
        }
        if (!item.named && !(endsWith(input.name(), ".csv", ".tsv", ".xlsx") && tables.holdsFlights(input))) {
            return false;
        }
        ZoneId zone = clock.getZone();
        for (Flight flight : tables.flights(input, zone)) {
            seen.add(input.name(), new Identity(flight.vehicle().hardwareId(), 0, null), flight);
        }
        return true;
    }

    private static void add(String file, Flight.Source source, Session session, Sightings seen) {
        session.sorties()
                .forEach(sortie -> seen.add(file, session.identity(), sortie.flight(UNNAMED, source, file, List.of())));
        session.flags().forEach(flag -> seen.add(file, session.identity(), flag.finding(UNNAMED, source, file)));
    }

    /** Files that may well hold flights deserve more than a place in a list. */
    private static @Nullable String unsupported(Item item) {
        String name = item.input.name();
        if (!item.pipe && endsWith(name, ".log") && AutopilotLog.isTextCopy(item.input)) {
            return "is the text copy of a DataFlash log; give the .bin that it was made from";
        }
        if (endsWith(name, ".ulge", ".ulgc")) {
            return "is encrypted; decrypt it first";
        }
        return endsWith(name, ".gz", ".xz", ".zst", ".zip", ".7z") ? "is packed; unpack it first" : null;
    }

    private static boolean endsWith(String name, String... endings) {
        return Stream.of(endings).anyMatch(name.toLowerCase(Locale.ROOT)::endsWith);
    }
}
