package io.fleetmend.intake.flights;

import io.fleetmend.intake.Input;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import io.fleetmend.intake.table.Moment;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.TableOptions;
import io.fleetmend.intake.table.TableReader;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The user's table that says which system a flight controller or a MAVLink id is. It never guesses. */
public final class VehicleTable {
    public static final VehicleTable EMPTY = new VehicleTable();

    /** The MAVLink id of every autopilot that nobody has given another. */
    private static final int FACTORY_ID = 1;

    private static final Column SYSTEM =
            Column.text("system", "drone, drone name, aircraft, airframe, name, system name, tail number", "vehicle");
    private static final Column HARDWARE = Column.text(
            "hardwareId", "hardware, uid, uid2, uuid, sys uuid, board id, flight controller", "serial, serial number");
    private static final Column MAVLINK =
            Column.number("mavlinkId", "sysid, system id, mav sys id, mav sysid, sysid thismav, mavlink system id", "");
    private static final Column LINK = Column.text("link", "port, network", "");
    private static final Column FROM = Column.text("from", "since, valid from, fitted", "");
    private static final Column NOTE = Column.text("note", "notes, remark, remarks, comment", "");
    private static final Layout LAYOUT =
            new Layout("vehicles", List.of(List.of(SYSTEM), List.of(HARDWARE, MAVLINK)), List.of(LINK, FROM, NOTE));

    /** {@code hardware} is the row's hardware id in its plain spelling, if it has one. */
    private record Entry(String system, @Nullable String hardware, String place) {}

    /** For each id, its entries by the time from which they hold. */
    private final Map<String, TreeMap<Instant, Entry>> entries = new HashMap<>();

    private VehicleTable() {}

    /** All these tables as one. A row with no system, and an empty file, name nothing yet. */
    public static VehicleTable read(List<Input> files, TableOptions options, ZoneId zone, Consumer<String> notes) {
        VehicleTable vehicles = new VehicleTable();
        for (Input file : files) {
            if (file.size() > 0) {
                Table table = TableReader.read(file, LAYOUT, options, notes);
                table.rows().stream().filter(row -> !row.isEmpty(SYSTEM)).forEach(row -> vehicles.add(row, zone));
                table.check();
            } else {
                notes.accept(file.name() + ": is empty, so it names no vehicle");
            }
        }
        return vehicles;
    }

    /** The system that this vehicle was at that time, or null. */
    public @Nullable String system(Identity vehicle, Instant time) {
        String hardware = vehicle.hardwareId() == null ? null : Identity.key(vehicle.hardwareId());
        if (hardware != null && entries.containsKey(hardware)) {
            Entry entry = at(hardware, time);
            return entry == null ? null : entry.system;
        }
        Entry entry = vehicle.link() == null ? null : at(shortKey(vehicle.mavlinkId(), vehicle.link()), time);
        // A row for the factory's id would take in every board that the table has yet to name.
        if (entry == null && (hardware == null || vehicle.mavlinkId() != FACTORY_ID)) {
            entry = at(shortKey(vehicle.mavlinkId(), null), time);
        }
        boolean otherBoard = entry != null && hardware != null && entry.hardware != null;
        return entry == null || otherBoard ? null : entry.system;
    }

    private @Nullable Entry at(String key, Instant time) {
        TreeMap<Instant, Entry> all = entries.get(key);
        Map.Entry<Instant, Entry> found = all == null ? null : all.floorEntry(time);
        return found == null || found.getValue().system.isEmpty() ? null : found.getValue();
    }

    private void add(Row row, ZoneId zone) {
        String system = row.name(SYSTEM);
        String hardware = row.isEmpty(HARDWARE) ? null : row.name(HARDWARE);
        Integer mavlinkId = row.isEmpty(MAVLINK) ? null : row.whole(MAVLINK, 255);
        Moment moment = row.isEmpty(FROM) ? null : row.moment(FROM);
        if (row.isEmpty(HARDWARE) && row.isEmpty(MAVLINK)) {
            row.fault(SYSTEM, "has neither a hardware id nor a MAVLink id; give one, or delete the row");
        }
        if (system == null) {
            return;
        }
        Instant from = moment == null
                ? Instant.MIN
                : moment.date()
                        .atTime(Objects.requireNonNullElse(moment.time(), LocalTime.MIDNIGHT))
                        .atZone(Objects.requireNonNullElse(moment.offset(), zone))
                        .toInstant();
        Entry entry = new Entry(system, hardware == null ? null : Identity.key(hardware), row.place());
        if (entry.hardware != null) {
            put(entry.hardware, from, entry, row, HARDWARE);
        }
        if (mavlinkId != null && mavlinkId > 0) {
            put(shortKey(mavlinkId, row.isEmpty(LINK) ? null : row.name(LINK)), from, entry, row, MAVLINK);
        }
    }

    private void put(String key, Instant from, Entry entry, Row row, Column column) {
        TreeMap<Instant, Entry> all = entries.computeIfAbsent(key, none -> new TreeMap<>());
        Entry other = all.putIfAbsent(from, entry);
        if (other == null || other.system.equals(entry.system)) {
            return;
        }
        if (column.equals(MAVLINK) && (entry.hardware != null || other.hardware != null)) {
            // Boards that share a MAVLink id are told apart by their own. A row with no board is for logs with none.
            Entry shared = new Entry("", "", entry.place);
            all.put(from, entry.hardware == null ? entry : other.hardware == null ? other : shared);
        } else {
            row.fault(
                    column,
                    "is given to " + other.system + " in " + other.place + " too; correct one, or add a column"
                            + " \"from\" with the date on which it moved");
        }
    }

    private static String shortKey(int mavlinkId, @Nullable String link) {
        return " " + mavlinkId + " " + (link == null ? "" : link.toLowerCase(Locale.ROOT));
    }
}
