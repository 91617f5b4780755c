package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.rules.ScheduleRules;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.PartitionState;
import io.fleetmend.service.state.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * When each of a partition's schedules is next due, so that a tick scans nothing. It is rebuilt from the store and
 * writes nothing to it: announcing a break twice is harmless, since only the first announcement finds it scheduled.
 */
final class BreakTimer {
    /** An announcement that has not changed its schedule by then, say because it was rejected, is made again. */
    private static final Duration AGAIN = Duration.ofSeconds(30);

    private record Name(String fleet, String schedule) {}

    private record Alarm(Instant at, Name name) {}

    private final Shard shard;
    private final Map<Name, Alarm> alarms = new HashMap<>();
    private final NavigableSet<Alarm> inOrder = new TreeSet<>(Comparator.comparing(Alarm::at)
            .thenComparing(alarm -> alarm.name().fleet())
            .thenComparing(alarm -> alarm.name().schedule()));

    BreakTimer(Shard shard) {
        this.shard = shard;
        shard.read(PartitionState::schedules)
                .forEach(schedule -> set(new Name(schedule.fleet(), schedule.id()), schedule.dueAt()));
    }

    void changed(String fleet, String id) {
        Optional<Schedule> schedule =
                shard.read(state -> Optional.ofNullable(state.fleet(fleet).schedule(id)));
        set(new Name(fleet, id), schedule.map(Schedule::dueAt).orElse(null));
    }

    /** The events to append now. */
    List<FleetEvent> due(Instant now) {
        List<FleetEvent> events = new ArrayList<>();
        while (!inOrder.isEmpty() && !inOrder.first().at().isAfter(now)) {
            Name name = inOrder.first().name();
            Optional<SpecificRecord> payload =
                    shard.read(state -> announce(state.fleet(name.fleet()), name.schedule(), now));
            payload.ifPresent(due -> events.add(Events.of(name.fleet(), "fleetmend-" + UUID.randomUUID(), now, due)));
            set(name, payload.isPresent() ? now.plus(AGAIN) : null);
        }
        return events;
    }

    /** How long it is until the next alarm. */
    Duration freeFor(Instant now) {
        return inOrder.isEmpty()
                ? ChronoUnit.FOREVER.getDuration()
                : Duration.between(now, inOrder.first().at());
    }

    private static Optional<SpecificRecord> announce(FleetState fleet, String id, Instant now) {
        Definition definition = requireNonNull(fleet.definition());
        return definition.ownClock()
                ? Optional.empty()
                : Optional.of(ScheduleRules.due(requireNonNull(fleet.schedule(id)), definition, now));
    }

    private void set(Name name, @Nullable Instant at) {
        Alarm old = alarms.remove(name);
        if (old != null) {
            inOrder.remove(old);
        }
        if (at != null) {
            Alarm alarm = new Alarm(at, name);
            alarms.put(name, alarm);
            inOrder.add(alarm);
        }
    }
}
