package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.TableRow;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one row for each flight of each system. */
public final class FlightLog {
    private final Table table;
    private final @Nullable Column names;
    private final @Nullable Column serials;
    private final Map<String, Integer> alike = new HashMap<>();

    /** A second column of names, such as a registration beside a model, serves where the first names no system. */
    private FlightLog(Table table) {
        this.table = table;
        List<Column> drones = table.candidates(FlightColumns.DRONE);
        names = drones.isEmpty() ? null : drones.get(0);
        serials = Stream.concat(
                        table.candidates(FlightColumns.AIRFRAME).stream(),
                        drones.stream().skip(1))
                .findFirst()
                .orElse(null);
    }

    /** The flights, oldest first. The zone is that of times which say nothing else. */
    public static List<Flight> read(Table table, ZoneId zone) {
        List<Flight> flights = new FlightLog(table).flights(zone);
        table.finish();
        flights.sort(Comparator.comparing(flight -> flight.when().time()));
        return flights;
    }

    private List<Flight> flights(ZoneId zone) {
        Times times = new Times(table, zone);
        List<Entry> entries = new ArrayList<>();
        for (Row row : Statuses.flown(table)) {
            Vehicle vehicle = vehicle(row);
            Timing timing = times.read(row);
            if (vehicle != null && timing != null) {
                entries.add(new Entry(entries.size(), row, vehicle, timing));
            }
        }
        if (entries.isEmpty()) {
            return new ArrayList<>();
        }
        Schedule schedule = new Schedule(entries);
        double[] hours = Lengths.read(table, times.lengths(), entries, schedule);
        Packs packs = new Packs(table);
        Counts counts = new Counts(table, entries, schedule, packs);
        boolean ofEach = times.lengths().stream().anyMatch(column -> table.says(column, "each|avg|average|mean"));
        BitSet repeats = repeats(schedule.repeats(hours));
        List<Flight> flights = new ArrayList<>();
        List<Row> empty = new ArrayList<>();
        for (Entry entry : entries) {
            double flown = hours[entry.index()] * (ofEach ? counts.flights(entry) : 1);
            Double cycles = counts.cycles(entry, flown);
            if (flown == 0 && (cycles == null || cycles == 0)) {
                empty.add(entry.row());
            } else if (!repeats.get(entry.index())) {
                List<String> batteries = packs.serials(entry.row());
                Double charges = batteries.size() == 1 ? counts.packCycles(entry) : null;
                flights.add(flight(
                        entry,
                        flown,
                        cycles,
                        batteries.stream()
                                .map(serial -> new Flight.Pack(serial, null, charges, null))
                                .toList()));
            }
        }
        table.noteLeftOut(empty, "the length is 0");
        return flights;
    }

    private BitSet repeats(List<Entry> entries) {
        table.noteLeftOut(
                entries.stream()
                        .map(Entry::row)
                        .sorted(Comparator.comparingInt(Row::number))
                        .toList(),
                "another row has the same drone in the air at the same time, so this is one flight logged twice");
        BitSet repeats = new BitSet();
        entries.forEach(entry -> repeats.set(entry.index()));
        return repeats;
    }

    /** Null after a fault. */
    private @Nullable Vehicle vehicle(Row row) {
        String serial = serials == null || row.isVoid(serials) ? null : row.name(serials);
        if (names == null || (row.isEmpty(names) && serial != null)) {
            return new Vehicle(null, serial);
        }
        String name = row.name(names);
        return name == null ? null : new Vehicle(name, serial);
    }

    private Flight flight(Entry entry, double hours, @Nullable Double cycles, List<Flight.Pack> packs) {
        Timing timing = entry.timing();
        // Rows that are alike are that many flights, so each gets its number among them.
        String identity = TableRow.identity(timing.date(), timing.time(), hours);
        int number = alike.merge(Names.key(entry.vehicle().label()) + "|" + identity, 1, Integer::sum);
        TableRow row = new TableRow(table.name(), identity + "|" + number);
        return new Flight(
                TableRow.id(entry.vehicle().label(), row.key()),
                entry.vehicle(),
                timing.when(hours),
                hours * 3600,
                cycles,
                packs,
                Flight.Source.TABLE,
                entry.row().place(),
                row);
    }
}
