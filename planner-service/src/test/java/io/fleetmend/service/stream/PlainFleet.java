package io.fleetmend.service.stream;

import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** The documented rules for one part type, written as directly as they can be, with no store and no cache. */
final class PlainFleet {
    private static final class Motor {
        String serial;
        double age = 10;
        boolean working = true;
        long ageAt;
        long statusAt;
        long registeredAt;
        long flownAt;

        void put(String newSerial, double newAge, boolean works, long time) {
            serial = newSerial;
            age = newAge;
            working = works;
            ageAt = time;
            statusAt = time;
        }
    }

    private final Map<String, Motor> motors = new TreeMap<>();
    private final Map<String, Double> shelf = new TreeMap<>();
    private final Set<String> ids = new HashSet<>();
    private int spares;
    private long countedAt;
    private long movedAt;

    /** False if the event is to be rejected. A time of 0 is a wild one. */
    boolean apply(String id, long time, SpecificRecord payload) {
        if (ids.contains(id)) {
            return true;
        }
        boolean applied = true;
        if (payload instanceof SystemRegistered event) {
            Motor motor = new Motor();
            motor.serial = event.getComponents().get(0).getSerial();
            motor.registeredAt = time;
            motors.put(event.getSystem(), motor);
        } else if (payload instanceof SystemRetired event) {
            applied = motors.remove(event.getSystem()) != null;
        } else if (payload instanceof HealthReported event) {
            applied = read(motors.get(event.getSystem()), event.getReadings().get(0), time);
        } else if (payload instanceof MissionFlown event) {
            applied = fly(motors.get(event.getSystem()), event.getHours(), time);
        } else if (payload instanceof StockDelivered event) {
            move(event.getSpares().get("motor"), time);
        } else if (payload instanceof StockCounted event && !late(time, movedAt)) {
            spares = event.getSpares();
            countedAt = Math.max(countedAt, time);
            movedAt = Math.max(movedAt, time);
        } else if (payload instanceof TaskCompleted event) {
            applied = change(event.getChange(), event.getFittedSerial(), time);
        }
        if (applied) {
            ids.add(id);
        }
        return applied;
    }

    private static boolean late(long time, long known) {
        return time != 0 && time < known;
    }

    private static boolean read(Motor motor, Reading reading, long time) {
        if (motor == null || (reading.getAge() != null && reading.getAge() < 0)) {
            return false;
        }
        if (motor.serial == null || late(time, motor.registeredAt)) {
            return true;
        }
        if (reading.getAge() != null && !late(time, Math.max(motor.ageAt, motor.flownAt))) {
            motor.age = reading.getAge();
            motor.ageAt = Math.max(motor.ageAt, time);
        }
        if (reading.getWorking() != null && !late(time, motor.statusAt)) {
            motor.working = reading.getWorking();
            motor.statusAt = Math.max(motor.statusAt, time);
        }
        return true;
    }

    private static boolean fly(Motor motor, double hours, long time) {
        if (motor == null) {
            return false;
        }
        if (motor.serial != null && !late(time, motor.ageAt)) {
            motor.age += hours;
        }
        motor.flownAt = Math.max(motor.flownAt, time);
        return true;
    }

    private void move(int parts, long time) {
        if (!late(time, countedAt)) {
            spares = Math.max(0, spares + parts);
            movedAt = Math.max(movedAt, time);
        }
    }

    private boolean change(PartChange work, String newSerial, long time) {
        Motor motor = motors.get(work.getSystem());
        Motor donor = work.getDonorSystem() == null ? null : motors.get(work.getDonorSystem());
        if (motor == null
                || (work.getDonorSystem() != null && (donor == null || donor.equals(motor) || donor.serial == null))) {
            return false;
        }
        if (motor.serial != null && motor.working) {
            shelf.put(motor.serial, motor.age);
        }
        if (donor != null) {
            motor.put(donor.serial, donor.age, donor.working, time);
            donor.put(null, donor.age, false, time);
        } else if (work.getUsedSpare() != null) {
            motor.put(work.getUsedSpare(), shelf.remove(work.getUsedSpare()), true, time);
        } else {
            move(-1, time);
            motor.put(newSerial, 0, true, time);
        }
        return true;
    }

    boolean has(String system) {
        return motors.containsKey(system);
    }

    Optional<String> anyUsedSpare() {
        return shelf.keySet().stream().findFirst();
    }

    List<Object> state() {
        Map<String, Component> fitted = new TreeMap<>();
        motors.forEach((id, motor) -> fitted.put(
                id, new Component("motor", "motor", motor.age, motor.working, motor.serial, Component.Overrides.NONE)));
        return List.of(fitted, spares, new TreeMap<>(shelf));
    }

    /** In the form of {@link #state}. */
    static List<Object> stateOf(Problem problem) {
        PartType type = problem.partTypes().get(0);
        return List.of(
                problem.systems().stream()
                        .collect(Collectors.toMap(
                                FleetSystem::id, system -> system.components().get(0))),
                type.spares(),
                type.usedSpares().stream().collect(Collectors.toMap(UsedSpare::serial, UsedSpare::age)));
    }
}
