package io.fleetmend.service.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.ImportChoicesKept;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.flights.FlightFiles;
import io.fleetmend.intake.flights.Sighting;
import io.fleetmend.intake.flights.VehicleTable;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.input.TableKind;
import io.fleetmend.intake.table.TableOptions;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads some files under the user's choices. Systems come first, then stock, then flights, as each needs the last. */
public final class Upload {
    private static final String ZONE = "zone";
    private static final int CHOICES_AN_EVENT = 200;

    /** The events are in the order of sending, and are none while the preview has an error. */
    public record Result(Preview preview, List<FleetEvent> events) {}

    private final String fleet;
    private final Choices choices;
    private final @Nullable FleetOnRecord record;
    private final Map<String, String> kept;
    private final Doubts doubts = new Doubts();
    private final Clock clock;
    private final Pile pile;
    private final String batch;
    private final List<FleetEvent> events = new ArrayList<>();
    private final List<Preview.Change> changes = new ArrayList<>();
    private final Origin origin;
    private final Map<String, String> toKeep = new TreeMap<>();
    private List<Preview.Vehicle> vehicles = List.of();
    private List<String> systems = List.of();
    private boolean hasFlights;
    private int disputed;

    private Upload(String fleet, List<Input> files, Choices choices, @Nullable FleetOnRecord record, Clock now) {
        this.fleet = fleet;
        this.choices = choices;
        this.record = record;
        kept = record == null ? Map.of() : record.choices();
        clock = now.withZone(zone(requireNonNullElse(
                choices.zone(),
                kept.getOrDefault(
                        ZONE,
                        requireNonNullElse(choices.usualZone(), now.getZone().getId())))));
        pile = new Pile(files, choices, kept, doubts, clock);
        origin = new Origin(fleet, pile, choices, plainFiles(), doubts);
        batch = digest(requireNonNullElse(choices.batch(), UUID.randomUUID().toString()));
    }

    /**
     * Nothing that the files hold makes it throw: each fault is a doubt of the preview.
     *
     * @param record null for a fleet that does not exist yet
     * @param clock its zone is that of tables, unless another was chosen now or before
     */
    public static Result read(
            String fleet, List<Input> files, Choices choices, @Nullable FleetOnRecord record, Clock clock) {
        Upload upload = new Upload(fleet, files, choices, record, clock);
        upload.origin.problem(record).flatMap(upload::takeInventory).ifPresent(upload::takeFlights);
        return upload.result();
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 16);
    }

    private ZoneId zone(String id) {
        try {
            return ZoneId.of(id);
        } catch (DateTimeException e) {
            doubts.add(
                    Doubt.Level.ERROR,
                    null,
                    "the time zone " + NearestName.quote(id) + " is not known; choose one like Asia/Seoul");
            return ZoneId.of("UTC");
        }
    }

    private InputFiles plainFiles() {
        return new InputFiles(TableOptions.NONE, note -> doubts.add(Doubt.Level.NOTE, null, note), clock);
    }

    private Optional<Problem> takeInventory(Problem start) {
        Inventory inventory =
                new Inventory(start, record == null ? List.of() : record.gone(), choices.restate(), doubts);
        for (Sheet sheet : pile.sheets(TableKind.COMPONENTS)) {
            sheet.read((files, input) -> files.systems(input, start))
                    .ifPresent(rows -> inventory.list(sheet.name, rows));
        }
        for (Sheet sheet : pile.sheets(TableKind.STOCK)) {
            sheet.read((files, input) -> files.stock(input, start))
                    .ifPresent(counts -> inventory.count(sheet.name, counts));
        }
        doubts.attempt(null, inventory::result).ifPresent(after -> {
            for (Sheet sheet : pile.sheets(TableKind.INSPECTIONS)) {
                sheet.read((files, input) -> files.inspections(input, after)).ifPresent(inventory::inspect);
            }
        });
        Optional<Problem> result = doubts.attempt(null, inventory::result);
        result.ifPresent(after -> {
            inventory.warnOfUninspected();
            if (record == null) {
                changes.add(Preview.Change.of(
                        "A new fleet",
                        List.of(
                                "number of systems: " + after.systems().size(),
                                "part types: " + after.partTypes().size(),
                                "technicians: " + after.technicians().size())));
            }
            changes.addAll(inventory.changes());
            disputed = inventory.disputed();
            state(record == null ? Problems.inventory(after) : Problems.changes(start, after));
            state(inventory.inspections());
        });
        return result;
    }

    private void state(List<? extends SpecificRecord> payloads) {
        String importId = "inventory@" + batch;
        for (SpecificRecord payload : payloads) {
            FleetEvent event = Events.of(fleet, batch + "/" + digest(gist(payload)), null, payload);
            event.setImportId(importId);
            events.add(event);
        }
    }

    /** A registration also repeats the days on record, which go on between a preview and its sending. */
    private static String gist(SpecificRecord payload) {
        return payload instanceof SystemRegistered system
                ? system.getSystem()
                        + system.getComponents().stream()
                                .map(part -> Arrays.asList(
                                        part.getSlot(),
                                        part.getType(),
                                        part.getSerial(),
                                        part.getAge(),
                                        part.getWorking()))
                                .toList()
                : payload.toString();
    }

    private void takeFlights(Problem problem) {
        List<Sighting> seen = new ArrayList<>();
        VehicleTable names = doubts.attempt(
                        null,
                        () -> VehicleTable.read(
                                pile.vehicleTables,
                                TableOptions.NONE,
                                clock.getZone(),
                                note -> doubts.add(Doubt.Level.NOTE, null, note)))
                .orElse(VehicleTable.EMPTY);
        if (pile.logs() > 0 || (!pile.others.isEmpty() && pile.sheets.isEmpty() && pile.problems.isEmpty())) {
            doubts.attempt(null, () -> read(plainFiles(), pile.others, false, names))
                    .ifPresent(seen::addAll);
        } else {
            pile.others.forEach(
                    file -> doubts.add(
                            Doubt.Level.WARNING,
                            null,
                            file.name()
                                    + ": is passed over, since it is named neither as a table (.csv, .tsv, .xlsx) nor as a log (.ulg, .bin, .tlog)"));
        }
        for (Sheet sheet : pile.sheets(TableKind.FLIGHTS)) {
            sheet.read((files, input) -> read(files, List.of(input), true, names))
                    .ifPresent(seen::addAll);
        }
        hasFlights = pile.logs() > 0 || !pile.sheets(TableKind.FLIGHTS).isEmpty() || !seen.isEmpty();
        if (hasFlights && !doubts.hasError()) {
            FlightUpload flights = new FlightUpload(problem, choices, record, doubts);
            doubts.attempt(null, this::since).ifPresent(since -> flights.compare(seen, since));
            events.addAll(flights.events);
            changes.addAll(flights.changes);
            toKeep.putAll(flights.toKeep);
            toKeep.put(ZONE, clock.getZone().getId());
            systems = problem.systems().stream().map(FleetSystem::id).toList();
            vehicles = List.copyOf(flights.vehicles.values());
        }
    }

    private List<Sighting> read(InputFiles tables, List<Input> files, boolean named, VehicleTable names) {
        List<FlightFiles.Item> items = files.stream()
                .map(file -> new FlightFiles.Item(
                        file, Instant.ofEpochMilli(choices.changed().getOrDefault(file.name(), 0L)), named, false))
                .toList();
        return new FlightFiles(
                        tables, clock, null, note -> doubts.add(Doubt.Level.WARNING, null, note), (done, all) -> {})
                .read(items, names)
                .vehicles();
    }

    private Instant since() {
        String day = choices.since();
        try {
            return day == null
                    ? Instant.MIN
                    : LocalDate.parse(day).atStartOfDay(clock.getZone()).toInstant();
        } catch (DateTimeException e) {
            throw new BadFileException(
                    NearestName.quote(String.valueOf(day)) + " is no date; write it like 2030-01-31");
        }
    }

    /** They follow the definition of a new fleet, and are no part of an import: undoing one does not unsettle them. */
    private void remember() {
        pile.sheets.stream().map(Sheet::toKeep).forEach(entry -> toKeep.put(entry.getKey(), entry.getValue()));
        List<Map.Entry<String, String>> news = toKeep.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(kept.getOrDefault(entry.getKey(), "")))
                .toList();
        for (int from = 0; from < news.size(); from += CHOICES_AN_EVENT) {
            Map<String, String> some = new TreeMap<>();
            news.subList(from, Math.min(news.size(), from + CHOICES_AN_EVENT))
                    .forEach(entry -> some.put(entry.getKey(), entry.getValue()));
            events.add(Events.of(fleet, batch + "/" + digest(some.toString()), null, new ImportChoicesKept(some)));
        }
    }

    private Result result() {
        if (doubts.hasError()) {
            events.clear();
            changes.clear();
        } else if (!events.isEmpty()) {
            remember();
        }
        events.forEach(event -> event.setReportedBy(choices.reportedBy()));
        Preview preview = new Preview(
                pile.sheets.stream().map(Sheet::preview).toList(),
                pile.logs(),
                origin.namedTypes(),
                vehicles,
                vehicles.isEmpty() ? List.of() : systems,
                hasFlights ? clock.getZone().getId() : null,
                disputed,
                changes.stream().filter(change -> !change.lines().isEmpty()).toList(),
                doubts.list(),
                events.size(),
                digest(events.stream().map(Upload::essence).collect(Collectors.joining("\n"))),
                events.stream()
                        .map(FleetEvent::getImportId)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList(),
                events.isEmpty() ? null : events.get(events.size() - 1).getId());
        return new Result(preview, List.copyOf(events));
    }

    /** Without its batch, which may be left to chance, and its time: that of a log with no date can be the present. */
    private static String essence(FleetEvent event) {
        return event.getMissionFlown() == null
                ? event.getId().replaceFirst(".*/", "")
                : event.getId() + " " + event.getMissionFlown().getSystem() + " "
                        + event.getMissionFlown().getHours();
    }
}
