package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.Reading;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.service.facts.HeldReadings;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.SlotReading;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Wear;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Health reports. One that tells of nothing new but ages is a reading of the system; any other is a fact. */
final class HealthRules {
    private static final double FULL_HEALTH = 100;

    private HealthRules() {}

    static void report(Change change, HealthReported event) {
        FleetState fleet = change.fleet();
        Layout present = fleet.layout(event.getSystem());
        Condition known = fleet.condition(event.getSystem());
        if (present == null || known == null) {
            throw Checks.notInFleet(event.getSystem(), null);
        }
        if (known.report(change.eventId()) >= 0) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        event.getReadings().forEach(HealthRules::check);
        // A report from the very time of a fact may be a repeat of that fact.
        boolean atAChange =
                change.dated() && change.stamp().time() == known.changed().time();
        if (!change.signed() && !atAChange && isRoutine(change.stamp(), present, known, event.getReadings())) {
            // It is recognized by its system's own entry, which saves a read and a write.
            change.keptAs(null);
            hold(change, present, known.copy(), event.getReadings());
        } else if (fleet.record().locate(change.eventId()) != null) {
            change.ends(Applied.Outcome.DUPLICATE);
        } else {
            record(
                    change,
                    present,
                    event.getReadings().stream().map(HealthRules::toState).toList());
        }
    }

    private static void check(Reading reading) {
        Checks.use(reading.getAge(), "a reading's age");
        Checks.name(reading.getSerial(), "a reading's serial");
        checkHealth(reading.getHealth());
        if (Boolean.TRUE.equals(reading.getDamaged()) && Boolean.TRUE.equals(reading.getWorking())) {
            throw Checks.invalid("a damaged part does not work; leave out one of damaged and working");
        }
    }

    static void checkHealth(@Nullable Double health) {
        if (health != null && !(health >= 0 && health <= FULL_HEALTH)) {
            throw Checks.invalid("health is " + health + "; use a percentage from 0, for unknown, to 100");
        }
    }

    /** Batteries that do not know a figure report 0. */
    static @Nullable Double known(@Nullable Double figure) {
        return figure == null || figure == 0 ? null : figure;
    }

    private static SlotReading toState(Reading reading) {
        return new SlotReading(
                reading.getSlot(),
                reading.getAge(),
                reading.getWorking(),
                reading.getSerial(),
                known(reading.getHealth()),
                Boolean.TRUE.equals(reading.getDamaged()));
    }

    /** It is the latest word on its slots, and confirms them. */
    private static boolean isRoutine(Stamp at, Layout layout, Condition condition, List<Reading> readings) {
        if (!at.isAfter(condition.changed()) || !at.isAfter(condition.flown()) || !layout.active()) {
            return false;
        }
        boolean newest = at.isAfter(condition.newest());
        int index = -1;
        for (Reading reading : readings) {
            index = Checks.slot(layout, reading.getSlot(), index + 1);
            // The slot itself is loaded only where the condition cannot tell.
            boolean confirms = (reading.getSerial() == null
                            && reading.getHealth() == null
                            && !Boolean.TRUE.equals(reading.getDamaged()))
                    ? reading.getWorking() == null || reading.getWorking() == condition.is(index, Condition.WORKS)
                    : toState(reading).confirms(layout.slots().get(index).part());
            if (!confirms || !(newest || at.isAfter(condition.shield(index).orLater(condition.seen(index))))) {
                return false;
            }
        }
        return true;
    }

    private static void hold(Change change, Layout layout, Condition condition, List<Reading> readings) {
        FleetState fleet = change.fleet();
        int index = -1;
        for (Reading reading : readings) {
            index = layout.indexOf(reading.getSlot(), index + 1);
            if (reading.getAge() != null) {
                HeldReadings.takeAge(fleet, layout, condition, index, reading.getAge(), change.stamp());
            }
            if (reading.getWorking() != null || reading.getSerial() != null) {
                HeldReadings.takeStatus(
                        fleet,
                        layout,
                        condition,
                        index,
                        reading.getWorking() != null,
                        reading.getSerial() != null,
                        change.stamp());
            }
        }
        condition.noteReport(change.eventId(), change.stamp());
        fleet.put(layout.system(), condition);
    }

    private static void record(Change change, Layout present, List<SlotReading> readings) {
        String system = present.system();
        Layout then = change.fleet().layoutAt(system, change.stamp());
        if (then == null || !then.active() || then.papers().listed().isAfter(change.stamp())) {
            if (!present.active()) {
                throw Checks.notInFleet(system, present);
            }
            // The registration that follows states every slot.
            readings.forEach(reading -> Checks.slot(present, reading.slot(), 0));
            if (then != null && !then.active()) {
                // It counts if the retirement or the inventory before it is voided.
                change.record(new Report(system, readings, pooledTypes(change.definition()), false));
            }
            change.ends(Applied.Outcome.LATE);
            return;
        }
        if (readings.stream()
                .allMatch(reading -> reading.confirms(
                        then.slots().get(Checks.slot(then, reading.slot(), 0)).part()))) {
            keep(change, present, readings);
            return;
        }
        change.record(new Report(system, readings, pooledTypes(change.definition()), false));
        reportFault(change, present);
    }

    static List<String> pooledTypes(Definition definition) {
        return definition.problem().partTypes().stream()
                .filter(PartType::pooled)
                .map(PartType::id)
                .toList();
    }

    /** Brings a revision if a slot of the system that was fit is not now. */
    static void reportFault(Change change, Layout before) {
        Layout after = requireNonNull(change.fleet().layout(before.system()));
        for (Layout.Slot slot : after.active() ? after.slots() : List.<Layout.Slot>of()) {
            Double minHealth = change.partType(slot.type()).minHealth();
            Part was = before.partIn(slot.name());
            if (was != null
                    && was.isFit(minHealth)
                    && (slot.part() == null || !slot.part().isFit(minHealth))) {
                BreakRules.disturb(
                        change,
                        "a fault in slot " + NearestName.quote(slot.name()) + " of "
                                + NearestName.quote(after.system()));
                return;
            }
        }
    }

    /** A report that is late or signed goes straight into the record. */
    private static void keep(Change change, Layout present, List<SlotReading> readings) {
        FleetState fleet = change.fleet();
        String system = present.system();
        Stamp at = change.stamp();
        fleet.record()
                .readings(system)
                .put(at, new Readings(readings, change.signed() ? change.signature() : null, null));
        change.keptAs(new Locator(Locator.Kind.READINGS, system, at));

        Condition before = requireNonNull(fleet.condition(system));
        Condition condition = before.copy();
        boolean recount = !at.isAfter(condition.changed());
        boolean news = false;
        for (SlotReading reading : readings) {
            int index = present.indexOf(reading.slot(), 0);
            if (index >= 0 && reading.age() != null && at.isAfter(condition.shield(index))) {
                news = true;
                recount |= !at.isAfter(condition.flown())
                        || !at.isAfter(fleet.reach().lastPackFlight());
                HeldReadings.keepAll(fleet, present, condition);
                condition.setWear(index, new Wear(reading.age(), 0, at));
            }
            if (index >= 0
                    && (reading.working() != null || reading.serial() != null)
                    && at.isAfter(condition.seen(index))) {
                news = true;
                HeldReadings.keepAll(fleet, present, condition);
                condition.setSeen(index, at);
            }
        }
        condition.noteReport(change.eventId(), at);
        fleet.put(system, condition);
        if (recount) {
            change.timeline().recount(system, at);
            change.settle();
        }
        if (!news && !readings.isEmpty()) {
            change.ends(Applied.Outcome.LATE);
        }
    }
}
