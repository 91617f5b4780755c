package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.InspectionClockSpec;
import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.InspectionRequired;
import io.fleetmend.avro.InspectionsChanged;
import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.core.problem.FleetSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The overrules and inspections of one drone of a {@link PlainFleet}. Times are minutes, and it is now minute 100,000. */
final class PlainPapers {
    static final Set<Class<?>> KINDS =
            Set.of(InspectionDone.class, InspectionRequired.class, InspectionsChanged.class, OverruleChanged.class);

    record Flown(long minute, int arrival, double hours, double cycles) {}

    private static final class Meter {
        double hours;
        double cycles;
        long done;
        int firstFlight;
        boolean required;
    }

    final List<Flown> flights = new ArrayList<>();
    boolean held;
    private boolean donor = true;
    private final Map<String, Meter> meters = new TreeMap<>();

    private Meter set(InspectionClockSpec clock, long minute) {
        Meter meter = new Meter();
        meter.hours = clock.getHours();
        meter.cycles = clock.getCycles();
        meter.done = minute - Math.round(1440 * clock.getDays());
        meter.firstFlight = flights.size();
        meters.put(clock.getId(), meter);
        return meter;
    }

    private Meter reset(String id, long minute) {
        return set(new InspectionClockSpec(id, 0.0, 0.0, 0.0, false), minute);
    }

    void register(SystemRegistered event, boolean inFleet, long minute, int arrival) {
        if (!inFleet) {
            held = false;
            donor = true;
            meters.clear();
        }
        for (InspectionClockSpec clock : requireNonNullElse(event.getInspections(), List.<InspectionClockSpec>of())) {
            Meter meter = set(clock, minute);
            for (Flown flight : flights) {
                if (flight.arrival > arrival && (clock.getDays() == 0 || flight.minute >= meter.done)) {
                    meter.hours += flight.hours;
                    meter.cycles += flight.cycles;
                }
            }
        }
    }

    /** False if it cannot happen. */
    boolean play(SpecificRecord payload, long minute) {
        if (payload instanceof InspectionDone event) {
            List<String> done = Stream.of(event.getInspection(), "small")
                    .filter(meters::containsKey)
                    .toList();
            done.forEach(id -> reset(id, minute));
            return !done.isEmpty();
        } else if (payload instanceof InspectionRequired event) {
            String id = event.getInspection();
            (meters.containsKey(id) ? meters.get(id) : reset(id, minute)).required = true;
        } else if (payload instanceof InspectionsChanged event) {
            set(event.getClocks().get(0), minute);
        } else if (payload instanceof OverruleChanged event) {
            held = !event.getReleased() && (held || event.getHold() != null);
            donor = requireNonNullElse(event.getDonor(), donor);
        }
        return true;
    }

    boolean allowRelease() {
        return !held && meters.values().stream().noneMatch(meter -> meter.required);
    }

    List<String> state(String drone) {
        List<String> state = new ArrayList<>(List.of(drone + " donor " + donor));
        meters.forEach((id, meter) -> {
            List<Flown> since = flights.subList(meter.firstFlight, flights.size());
            state.add(List.of(
                            drone,
                            id,
                            meter.hours
                                    + since.stream().mapToDouble(Flown::hours).sum(),
                            meter.cycles
                                    + since.stream().mapToDouble(Flown::cycles).sum(),
                            meter.done,
                            meter.required)
                    .toString());
        });
        return state;
    }

    static List<String> stateOf(FleetSystem system) {
        List<String> state = new ArrayList<>(List.of(system.id() + " donor " + system.donor()));
        system.inspections()
                .forEach(clock -> state.add(List.of(
                                system.id(),
                                clock.id(),
                                clock.hours(),
                                clock.cycles(),
                                minuteOf(clock.days()),
                                clock.required())
                        .toString()));
        return state;
    }

    static long minuteOf(double daysAgo) {
        return 100_000 - Math.round(1440 * daysAgo);
    }
}
