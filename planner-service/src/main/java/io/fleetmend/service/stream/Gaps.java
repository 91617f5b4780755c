package io.fleetmend.service.stream;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.GapFound;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.PartitionState;
import io.fleetmend.service.state.Tally;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells each fleet whose events pass through one partition when that partition has lost some. */
final class Gaps {
    private static final Logger LOG = LoggerFactory.getLogger(Gaps.class);

    /** Keys are the producers' to choose, so their number needs a bound. */
    private static final int MOST_GUESTS = 100_000;

    private final Shard shard;
    private final Outlets outlets;
    private final Meters meters;

    /** The fleets of other partitions whose events have come by this one. */
    private final Set<String> guests;

    Gaps(Shard shard, Outlets outlets, Meters meters) {
        this.shard = shard;
        this.outlets = outlets;
        this.meters = meters;
        guests = new LinkedHashSet<>(shard.read(PartitionState::guests));
    }

    void passedThrough(String fleet) {
        if (guests.size() < MOST_GUESTS && guests.add(fleet)) {
            shard.write(state -> state.addGuest(fleet));
        }
    }

    /** This partition's own fleets know at once, so that the next record cannot start a break that does not. */
    void found(String cause) {
        List<Tally> fleets = shard.read(PartitionState::fleets);
        fleets.forEach(own -> found(own.fleet(), cause));
        guests.forEach(guest -> outlets.append(FleetTopology.HOME, notice(guest, cause)));
        meters.gap();
        LOG.error(
                "The record has a gap: in partition {}, {}. The plans of its fleets ({}) will say so. Send the missing events"
                        + " again or check ages and stock, then send gapAcknowledged for each fleet.",
                shard.partition(),
                cause,
                fleets.size() + guests.size());
    }

    /** For one of this partition's own fleets. */
    void found(String fleet, String cause) {
        if (shard.read(state -> state.fleet(fleet).definition() != null)) {
            var unused = shard.apply(notice(fleet, cause), outlets.now(), -1);
        }
    }

    private static FleetEvent notice(String fleet, String cause) {
        return Events.of(fleet, "fleetmend-gap-" + UUID.randomUUID(), null, new GapFound(cause));
    }
}
