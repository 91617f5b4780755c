package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.Names;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.table.Row;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A row of a flight log whose vehicle and time have been read.
 *
 * @param index its place among the entries of its table, by which the values of a column are kept in arrays
 */
record Entry(int index, Row row, Vehicle vehicle, Timing timing) {
    /** The entries of each drone, oldest first. A name may be that of a model, so serials tell drones apart too. */
    static Collection<List<Entry>> byDrone(List<Entry> entries) {
        Map<String, String> keys = new HashMap<>();
        return grouped(
                entries,
                entry -> keys.computeIfAbsent(entry.vehicle().label(), Names::key) + "|"
                        + entry.vehicle().hardwareId());
    }

    /** Rows of one time keep their order, or the reverse in a log that has its newest flight at the top. */
    static Collection<List<Entry>> grouped(List<Entry> entries, Function<Entry, String> key) {
        boolean newestFirst = entries.size() > 1
                && entries.get(0)
                        .timing()
                        .anchor()
                        .isAfter(entries.get(entries.size() - 1).timing().anchor());
        return entries.stream()
                .sorted(Comparator.comparing((Entry entry) -> entry.timing().anchor())
                        .thenComparingInt(entry -> newestFirst ? -entry.index() : entry.index()))
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
