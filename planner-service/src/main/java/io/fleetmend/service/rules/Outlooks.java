package io.fleetmend.service.rules;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.ExpectedDelivery;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Schedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How long the stock must last, as seen from one break. */
public final class Outlooks {
    private Outlooks() {}

    /**
     * For the fleet's next break, if that starts at this time. Null when no later mission is known, and no end either.
     *
     * @param ofASchedule whether the break is a scheduled one
     */
    public static @Nullable Outlook at(FleetState fleet, Definition definition, Instant start, boolean ofASchedule) {
        Outlook stated = stated(fleet, definition);
        Outlook known = stated != null ? stated : scheduled(fleet, definition, start, definition.outlookHorizon());
        // With costs and no outlook, a campaign's last break would change parts for missions that never come.
        boolean ends = ofASchedule
                && definition.ownClock()
                && definition.outlookHorizon() > 1
                && definition.problem().costs() != null;
        return known == null && ends ? new Outlook(1, List.of()) : known;
    }

    /** A break's outlook over another number of missions. Without a schedule, it keeps the deliveries that it had. */
    static @Nullable Outlook lasting(FleetState fleet, Definition definition, Break of, int missions) {
        Outlook own = of.outlook();
        Outlook scheduled = scheduled(fleet, definition, of.start(), missions);
        boolean stated = own != null && definition.problem().outlook() != null;
        Outlook known = stated || scheduled == null ? own : scheduled;
        List<Outlook.Delivery> deliveries = known == null
                ? List.of()
                : known.deliveries().stream()
                        .filter(delivery -> delivery.afterMissions() < missions)
                        .toList();
        boolean ends = definition.problem().costs() != null && own != null && !own.goesOn();
        return missions == 1 && !ends ? null : new Outlook(missions, deliveries, own != null && own.goesOn());
    }

    private static @Nullable Outlook scheduled(FleetState fleet, Definition definition, Instant start, int horizon) {
        List<Instant> later = laterBreaks(fleet, start, horizon - 1);
        if (later.isEmpty()) {
            return null;
        }
        Map<Integer, Map<String, Integer>> arriving = new TreeMap<>();
        for (ExpectedDelivery delivery : fleet.stock().deliveries()) {
            // It serves the first break that starts once it is there. One that is overdue is hoped for by the next.
            int found = Collections.binarySearch(later, delivery.expectedAt());
            int afterMissions = 1 + (found < 0 ? -found - 1 : found);
            if (afterMissions <= later.size()) {
                Map<String, Integer> spares = arriving.computeIfAbsent(afterMissions, n -> new TreeMap<>());
                delivery.spares()
                        .forEach((type, count) -> spares.merge(type, count, (a, b) -> Math.min(Limits.SPARES, a + b)));
            }
        }
        List<Outlook.Delivery> deliveries = new ArrayList<>();
        arriving.forEach((afterMissions, spares) -> deliveries.add(new Outlook.Delivery(afterMissions, spares)));
        // A real fleet does not stop where its schedule ends. Only costs make that matter.
        boolean goesOn =
                definition.problem().costs() != null && (!definition.ownClock() || 1 + later.size() == horizon);
        return ofDefinedTypes(new Outlook(1 + later.size(), deliveries, goesOn), definition);
    }

    /** What is left of the definition's own outlook at the next break; null if it has none or that is used up. */
    public static @Nullable Outlook stated(FleetState fleet, Definition definition) {
        Outlook stated = definition.problem().outlook();
        long passed = fleet.tally().breaks() - definition.breaksBefore();
        if (stated == null || passed >= stated.missions()) {
            return null;
        }
        return passed == 0 ? stated : countedDown(stated, (int) passed);
    }

    /** Without the part types that the fleet has dropped since the deliveries were announced. */
    static Outlook ofDefinedTypes(Outlook outlook, Definition definition) {
        return new Outlook(
                outlook.missions(),
                outlook.deliveries().stream()
                        .map(delivery -> {
                            Map<String, Integer> spares = new TreeMap<>(delivery.spares());
                            spares.keySet().removeIf(type -> definition.partType(type) == null);
                            return new Outlook.Delivery(delivery.afterMissions(), spares);
                        })
                        .toList(),
                outlook.goesOn());
    }

    private static Outlook countedDown(Outlook stated, int passed) {
        return new Outlook(
                stated.missions() - passed,
                stated.deliveries().stream()
                        .filter(delivery -> delivery.afterMissions() > passed)
                        .map(delivery -> new Outlook.Delivery(delivery.afterMissions() - passed, delivery.spares()))
                        .toList(),
                stated.goesOn());
    }

    /** The earliest starts after this one, over all schedules. */
    private static List<Instant> laterBreaks(FleetState fleet, Instant start, int most) {
        if (most <= 0) {
            return List.of();
        }
        NavigableSet<Instant> starts = new TreeSet<>();
        for (Schedule schedule : fleet.schedules()) {
            schedule.startsFrom(schedule.firstAfter(start))
                    .takeWhile(next -> starts.size() < most || next.isBefore(starts.last()))
                    .forEach(next -> {
                        starts.add(next);
                        if (starts.size() > most) {
                            starts.pollLast();
                        }
                    });
        }
        return List.copyOf(starts);
    }
}
