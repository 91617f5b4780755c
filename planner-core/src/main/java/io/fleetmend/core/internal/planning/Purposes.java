package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.timetable.Needs;
import io.fleetmend.core.internal.solver.timetable.Work;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.task.Task;
import io.fleetmend.core.task.Task.Destination;
import io.fleetmend.core.task.Task.Reason;
import java.util.Comparator;
import java.util.List;

/** Says of each task why it is done, whether it is needed, and where the old part goes. */
final class Purposes {
    private final Instance instance;
    private final Fleet fleet;
    private final Repair[] repairs;
    private final boolean[] needed;

    Purposes(Outcome outcome) {
        instance = outcome.instance();
        fleet = instance.fleet;
        repairs = outcome.solution().repairs;
        needed = Needs.of(outcome.solution().timetable.work, repairs, outcome.cap());
    }

    Task.Purpose of(Work.Item item) {
        return switch (item.kind) {
            case REPLACE, CANNIBALIZE -> ofChange(item);
            case INSPECT -> ofInspection(item);
            case OPEN ->
                new Task.Purpose(
                        Reason.ACCESS,
                        needed[item.index],
                        null,
                        repairs[item.system].flies ? "to reach the work behind it" : "to take parts for other systems");
            // Nothing flies with a cover open, whatever it was opened for.
            case CLOSE -> new Task.Purpose(Reason.ACCESS, true, null, "it must be closed to fly");
        };
    }

    private Task.Purpose ofChange(Work.Item item) {
        int slot = item.place;
        Component part = fleet.component[slot];
        if (part.empty()) {
            return new Task.Purpose(Reason.EMPTY, true, null, "the slot is empty");
        }
        if (!part.working()) {
            return new Task.Purpose(Reason.FAILED, true, Destination.UNSERVICEABLE, "the part has failed");
        }
        if (!fleet.reliability.withinLifeLimit(fleet.spec[slot], part.age())) {
            return new Task.Purpose(Reason.LIFE_LIMIT, true, Destination.SCRAP, "the part would pass its life limit");
        }
        if (!fleet.reliability.inDate(fleet.spec[slot], part.ageDays())) {
            return new Task.Purpose(
                    Reason.CALENDAR_LIMIT, true, Destination.SCRAP, "the part would pass its calendar limit");
        }
        if (needed[item.index]) {
            return new Task.Purpose(Reason.FLOOR, true, Destination.SHELF, "the part is too worn for the floor");
        }
        double lost = instance.options.keptHazard[slot] - instance.options.hazard(slot, item.source);
        double gain = repairs[item.system].reliability * (1 - Reliability.survival(lost));
        return new Task.Purpose(
                Reason.PREVENTIVE,
                false,
                Destination.SHELF,
                "adds " + (gain < 1e-4 ? "under 0.0001" : Wording.decimals(gain, 4)) + " to the reliability");
    }

    private Task.Purpose ofInspection(Work.Item item) {
        Shop shop = instance.shop;
        String id = shop.inspections.get(item.place).id();
        Inspections inspections = fleet.reliability.inspections();
        List<InspectionClock> served = fleet.system[item.system].inspections().stream()
                .filter(clock -> (shop.amountTo(1L << item.place) & 1L << shop.inspection(clock.id())) != 0)
                .sorted(Comparator.comparing(InspectionClock::id))
                .toList();
        if (!needed[item.index]) {
            double missions = served.stream()
                    .filter(clock -> clock.id().equals(id))
                    .mapToDouble(inspections::missionsLeft)
                    .min()
                    .orElse(0);
            String when = missions > 0 && Double.isFinite(missions)
                    ? "due after " + Wording.count((int) missions, "mission")
                    : "not due yet";
            return new Task.Purpose(Reason.INSPECTION_EARLY, false, null, when + "; done early to spare a later break");
        }
        List<InspectionClock> due = served.stream()
                .filter(clock -> (instance.options.due(item.system) & 1L << shop.inspection(clock.id())) != 0)
                .toList();
        boolean required = due.stream().anyMatch(InspectionClock::required);
        List<String> names = due.stream()
                .filter(clock -> clock.required() == required)
                .map(InspectionClock::id)
                .toList();
        String state = required ? "required" : "due";
        return new Task.Purpose(
                required ? Reason.INSPECTION_REQUIRED : Reason.INSPECTION_DUE,
                true,
                null,
                names.contains(id)
                        ? "it is " + state
                        : "it includes " + Wording.list(names) + (names.size() == 1 ? ", which is " : ", which are ")
                                + state);
    }
}
