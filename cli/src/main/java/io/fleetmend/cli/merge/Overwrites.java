package io.fleetmend.cli.merge;

import static io.fleetmend.cli.merge.Values.text;

import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What is lost or added when a fleet is made to match a file. */
public final class Overwrites {
    private Overwrites() {}

    /** Each difference, given the fleet on record and the systems that it has retired or lost. */
    public static List<Section> of(Problem file, Problem record, Collection<String> gone) {
        List<String> adds = new ArrayList<>();
        List<String> removes = new ArrayList<>();
        List<String> settings = new ArrayList<>(Values.changes(record, file));
        List<String> systems = new ArrayList<>();
        compare("part type", file.partTypes(), record.partTypes(), adds, settings, removes);
        compare("access", file.accesses(), record.accesses(), adds, settings, removes);
        compare("technician", file.technicians(), record.technicians(), adds, settings, removes);
        compare("inspection", file.inspections(), record.inspections(), adds, settings, removes);
        compare("system", file.systems(), record.systems(), adds, systems, removes);
        List<String> revived = file.systems().stream()
                .filter(system -> gone.contains(system.id()))
                .map(system -> "system " + text(system.id()))
                .toList();
        adds.removeAll(revived);
        return List.of(
                new Section("Overwrites these settings and counts", settings),
                new Section("Overwrites the record of these systems", systems),
                new Section("Brings back what was retired", revived),
                new Section("Removes", removes),
                new Section("Adds", adds));
    }

    private static <T> void compare(
            String kind, List<T> file, List<T> record, List<String> adds, List<String> changes, List<String> removes) {
        Map<String, T> left = Values.byId(record);
        for (T entry : file) {
            String name = kind + " " + text(Values.id(entry));
            T old = left.remove(Values.id(entry));
            if (old == null) {
                adds.add(name);
                continue;
            }
            List<String> changed = Values.changes(old, entry);
            String slot = old instanceof FleetSystem before ? Values.firstChange(before, (FleetSystem) entry) : null;
            if (slot != null) {
                changed.add(slot);
            }
            if (old instanceof FleetSystem before
                    && !before.inspections().equals(((FleetSystem) entry).inspections())) {
                changed.add("inspections " + text(before.inspections()) + " to "
                        + text(((FleetSystem) entry).inspections()));
            }
            if (!changed.isEmpty()) {
                changes.add(name + ": " + String.join("; ", changed));
            }
        }
        left.keySet().forEach(id -> removes.add(kind + " " + text(id)));
    }
}
