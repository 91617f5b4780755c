package io.fleetmend.simulator.world;

import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Mission;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What has passed since each inspection of one system. Days are those of the campaign, from 0. */
final class Clocks {
    /** Each with the day on which it was done in the place of its days. */
    private final Map<String, InspectionClock> clocks = new LinkedHashMap<>();

    Clocks(List<InspectionClock> atStart) {
        atStart.forEach(clock ->
                clocks.put(clock.id(), clock.toBuilder().days(-clock.days()).build()));
    }

    /** Somewhere between just done and {@code wear} times its intervals, at most due. */
    static InspectionClock worn(Inspection kind, double wear, Dice dice) {
        double share = Math.min(1, wear * dice.uniform());
        ToDoubleFunction<@Nullable Double> used = interval -> interval == null ? 0 : Math.floor(share * interval);
        return new InspectionClock(
                kind.id(),
                used.applyAsDouble(kind.everyHours()),
                used.applyAsDouble(kind.everyCycles()),
                used.applyAsDouble(kind.everyDays()),
                false);
    }

    /** A mission that gives no cycles is one. */
    void fly(Mission mission) {
        clocks.replaceAll((id, clock) -> new InspectionClock(
                id,
                clock.hours() + mission.hours(),
                clock.cycles() + Objects.requireNonNullElse(mission.cycles(), 1.0),
                clock.days(),
                clock.required()));
    }

    void reset(Set<String> inspections, double day) {
        inspections.forEach(id -> clocks.replace(id, new InspectionClock(id, 0, 0, day, false)));
    }

    List<InspectionClock> on(double day) {
        return clocks.values().stream()
                .map(clock ->
                        clock.toBuilder().days(Math.max(0, day - clock.days())).build())
                .toList();
    }
}
