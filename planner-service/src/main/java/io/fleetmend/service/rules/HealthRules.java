package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.Reading;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.HistoryEntry.Kind;
import io.fleetmend.service.state.Layout;
import org.jspecify.annotations.Nullable;

/** Readings. Age and health each keep their own time, so a late fault still counts after a newer age. */
final class HealthRules {
    private HealthRules() {}

    static void report(Change change, HealthReported event) {
        SystemEdit system = SystemEdit.of(change, event.getSystem());
        Condition condition = system.condition();
        if (!condition.noteReport(change.eventId())) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        boolean late = !event.getReadings().isEmpty();
        String failed = null;
        int index = -1;
        for (Reading reading : event.getReadings()) {
            index = system.indexOf(reading.getSlot(), index + 1);
            Checks.use(reading.getAge(), "a reading's age");
            Checks.name(reading.getSerial(), "a reading's serial");
            boolean worked = condition.working(index);
            late &= change.isBefore(condition.registeredAt()) || !read(change, system, index, reading);
            if (worked && !condition.working(index)) {
                failed = reading.getSlot();
            }
        }
        system.save();
        if (late) {
            change.ends(Applied.Outcome.LATE);
        } else if (failed != null) {
            BreakRules.disturb(
                    change, "a fault in slot " + NearestName.quote(failed) + " of " + NearestName.quote(system.id()));
        }
    }

    /** False if newer knowledge stood. */
    private static boolean read(Change change, SystemEdit system, int index, Reading reading) {
        Condition condition = system.condition();
        // A working slot is not empty, and without a serial nothing suggests another part.
        boolean routine = reading.getSerial() == null && condition.working(index);
        if (!routine && !identify(change, system, index, reading)) {
            return false;
        }
        boolean aged = readAge(change, condition, index, reading);
        return readHealth(change, system, index, reading) || aged;
    }

    /** Makes the slot hold the part that the reading is about. False if that part is no longer there. */
    private static boolean identify(Change change, SystemEdit system, int index, Reading reading) {
        Condition condition = system.condition();
        Layout.Part part = system.slot(index).part();
        String serial = reading.getSerial();
        if (showsAnotherPart(condition, index, part, reading)) {
            if (change.isBefore(condition.readAt(index))) {
                return false;
            }
            PartMoves.found(change, system, index, reading);
        } else if (part == null || system.fittedLater(index)) {
            return false;
        } else if (serial != null && part.serial() == null) {
            system.setPart(index, new Layout.Part(serial, part.entryAge(), part.since()));
            Chronicle.part(change, Kind.REGISTERED, requireNonNull(system.part(index)), system.id(), reading.getSlot());
        }
        return true;
    }

    private static boolean showsAnotherPart(
            Condition condition, int index, Layout.@Nullable Part part, Reading reading) {
        String serial = reading.getSerial();
        boolean works = Boolean.TRUE.equals(reading.getWorking());
        if (part == null) {
            return serial != null || works;
        }
        if (serial != null && part.serial() != null) {
            return !serial.equals(part.serial());
        }
        Double age = reading.getAge();
        return works && !condition.working(index) && age != null && age < condition.age(index);
    }

    /** A later mission makes an age out of date, unless it is the age at which the part failed. */
    private static boolean readAge(Change change, Condition condition, int index, Reading reading) {
        Double age = reading.getAge();
        if (age == null
                || change.isBefore(condition.ageAt(index))
                || (change.isBefore(condition.flownAt()) && !Boolean.FALSE.equals(reading.getWorking()))) {
            return false;
        }
        condition.setAge(index, age, change.time());
        return true;
    }

    private static boolean readHealth(Change change, SystemEdit system, int index, Reading reading) {
        Condition condition = system.condition();
        Boolean works = reading.getWorking();
        if (works == null || change.isBefore(condition.statusAt(index))) {
            return false;
        }
        if (works != condition.working(index)) {
            system.note(works ? Kind.RECOVERED : Kind.FAILED, index, requireNonNull(system.part(index)), null);
        }
        condition.setWorking(index, works, change.time());
        return true;
    }
}
