package io.fleetmend.service.stream;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.HeldRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds back the records of fleets that wait for a schema. Rejecting one would lose a good event. */
final class WaitingRoom {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingRoom.class);

    static final Duration RETRY = Duration.ofSeconds(1);

    /** A schema that is refused for good must not ground its fleet for good. */
    static final Duration LONGEST_WAIT = Duration.ofDays(1);

    private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(1);
    private static final int RELEASED_AT_ONCE = 1_000;

    /** What becomes of a record that leaves. */
    interface Exit {
        /** Throws {@link SchemaUnavailableException} if it must go on waiting. */
        void handle(Arrival record);

        void giveUp(Arrival record, String why);
    }

    private final Shard shard;
    private final Exit exit;

    /** When each waiting fleet is next tried. */
    private final Map<String, Instant> fleets = new HashMap<>();

    private Instant nextWarning = Instant.MIN;

    WaitingRoom(Shard shard, Exit exit) {
        this.shard = shard;
        this.exit = exit;
        shard.read(state -> state.held().lines()).forEach(line -> fleets.put(line.fleet(), Instant.MIN));
    }

    boolean isEmpty() {
        return fleets.isEmpty();
    }

    boolean has(String fleet) {
        return fleets.containsKey(fleet);
    }

    void add(String fleet, Arrival record, Instant now) {
        shard.write(state -> state.held().add(fleet, record.held(shard.partition(), now)));
        fleets.putIfAbsent(fleet, now.plus(RETRY));
    }

    /** Lets through what can be read now, and returns whether it let any. */
    boolean release(Instant now) {
        int released = 0;
        for (String fleet : List.copyOf(fleets.keySet())) {
            while (released < RELEASED_AT_ONCE
                    && !fleets.getOrDefault(fleet, Instant.MAX).isAfter(now)
                    && releaseFirst(fleet, now)) {
                released++;
            }
        }
        return released > 0;
    }

    private boolean releaseFirst(String fleet, Instant now) {
        HeldRecords.Held first = shard.read(state -> state.held().first(fleet));
        try {
            exit.handle(Arrival.of(first));
        } catch (SchemaUnavailableException e) {
            if (first.since().plus(LONGEST_WAIT).isAfter(now)) {
                fleets.put(fleet, now.plus(RETRY));
                warn(fleet, e, now);
                return false;
            }
            exit.giveUp(Arrival.of(first), String.valueOf(e.getMessage()));
        }
        shard.write(state -> {
            if (!state.held().removeFirst(fleet)) {
                fleets.remove(fleet);
            }
        });
        return true;
    }

    private void warn(String fleet, SchemaUnavailableException why, Instant now) {
        if (now.isAfter(nextWarning)) {
            nextWarning = now.plus(BETWEEN_WARNINGS);
            LOG.warn(
                    "Fleet {} waits for a schema, and gets no new plan until then: {}. Check the schema registry and the"
                            + " service's rights there.",
                    NearestName.quote(fleet),
                    why.getMessage());
        }
    }
}
