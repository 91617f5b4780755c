package io.fleetmend.service.http;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.Names;
import io.fleetmend.service.query.PartView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the parts that a fleet has, in slots, on shelves and at repair, by any piece of their serial. */
final class PartSearch {
    /** @param place as in {@link PartView} */
    record Hit(
            String serial,
            String partType,
            String place,
            @Nullable String system,
            @Nullable String slot,
            @Nullable Double age,
            Unit unit) {}

    private PartSearch() {}

    /** Case and spaces do not matter. A whole match comes first. */
    static List<Hit> find(String text, Problem problem, List<PartView> unserviceable, int limit) {
        List<Hit> all = new ArrayList<>();
        Readiness readiness = new Readiness(problem);
        problem.systems()
                .forEach(system -> readiness.slots(system).forEach(slot -> {
                    if (slot.serial() != null) {
                        all.add(new Hit(
                                slot.serial(),
                                slot.partType(),
                                "fitted",
                                slot.system(),
                                slot.slot(),
                                slot.age(),
                                slot.unit()));
                    }
                }));
        problem.partTypes()
                .forEach(type -> type.usedSpares()
                        .forEach(spare -> all.add(
                                new Hit(spare.serial(), type.id(), "shelf", null, null, spare.age(), type.unit()))));
        unserviceable.forEach(part -> all.add(new Hit(
                String.valueOf(part.serial()), part.partType(), part.place(), null, null, part.age(), part.unit())));
        String wanted = Names.key(text);
        Set<List<String>> seen = new HashSet<>();
        return all.stream()
                .filter(hit ->
                        Names.key(hit.serial()).contains(wanted) && seen.add(List.of(hit.serial(), hit.partType())))
                .sorted(Comparator.comparingInt((Hit hit) -> hit.serial().length())
                        .thenComparing(Hit::serial))
                .limit(limit)
                .toList();
    }
}
