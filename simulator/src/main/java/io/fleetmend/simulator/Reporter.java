package io.fleetmend.simulator;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.mapping.Events;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.world.Dice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Numbers a fleet's events and sends them, some late and some twice, as real producers do. */
final class Reporter {

    private final String fleet;
    private final Link link;
    private final Dice dice;
    private final double repeatChance;
    private final List<FleetEvent> held = new ArrayList<>();
    private final List<FleetEvent> repeats = new ArrayList<>();
    private int count;

    Reporter(String fleet, Link link, double repeatChance, Dice dice) {
        this.fleet = fleet;
        this.link = link;
        this.repeatChance = repeatChance;
        this.dice = dice;
    }

    void send(Instant time, SpecificRecord payload) {
        link.send(event(time, payload));
    }

    /** Holds the event back until {@link #catchUp}. */
    void sendLate(Instant time, SpecificRecord payload) {
        held.add(event(time, payload));
    }

    /** Sends what was held back, and the second copies. */
    void catchUp() {
        held.forEach(link::send);
        repeats.forEach(link::send);
        held.clear();
        repeats.clear();
    }

    private FleetEvent event(Instant time, SpecificRecord payload) {
        FleetEvent event = Events.of(fleet, "sim-" + ++count, time, payload);
        if (dice.of(count).chance(repeatChance)) {
            repeats.add(event);
        }
        return event;
    }
}
