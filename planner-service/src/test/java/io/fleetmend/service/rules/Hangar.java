package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.InMemoryFleet;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.FleetView;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.LifeRecord;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The fleet of {@link Payloads} without Kafka. Times are minutes from its start, which was a month ago. */
final class Hangar {
    static final Instant NOW = Payloads.START.plus(Duration.ofDays(30));

    private final InMemoryFleet fleet =
            new InMemoryFleet(Payloads::solve, SolveOptions.steps(0), Clock.fixed(NOW, ZoneOffset.UTC));
    private int events;

    Hangar(FleetDefined definition, String... drones) {
        at(0, definition);
        Stream.of(drones).forEach(id -> at(0, Payloads.drone(id)));
    }

    Hangar(String... drones) {
        this(Payloads.definition(), drones);
    }

    Optional<PublishedPlan> at(int minute, SpecificRecord payload) {
        return send("e" + ++events, Payloads.minute(minute), payload);
    }

    Optional<PublishedPlan> at(int minute, SpecificRecord payload, Consumer<FleetEvent> envelope) {
        FleetEvent event = Events.of(FLEET, "e" + ++events, Payloads.minute(minute), payload);
        envelope.accept(event);
        return fleet.apply(event);
    }

    /** The newest first. */
    List<HistoryEntry> history(String system) {
        return queries().systemHistory(FLEET, system, Cursor.START, 10_000).entries();
    }

    Optional<PublishedPlan> send(String id, Instant time, SpecificRecord payload) {
        return fleet.apply(Events.of(FLEET, id, time, payload));
    }

    /** Asserts the rejection, and that it changed nothing. */
    void rejects(int minute, SpecificRecord payload, RejectedEventException.Reason reason, String message) {
        FleetView before = view();
        assertThatThrownBy(() -> at(minute, payload))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        RejectedEventException.class,
                        e -> assertThat(e.reason()).isEqualTo(reason));
        assertThat(view()).isEqualTo(before);
    }

    FleetQueries queries() {
        return fleet.queries();
    }

    FleetView view() {
        return queries().fleet(FLEET).orElseThrow();
    }

    Problem problemOf(PublishedPlan plan) {
        return queries().problem(FLEET, plan.getBreakId(), plan.getRevision()).orElseThrow();
    }

    List<Component> components(String system) {
        return view().problem().systems().stream()
                .filter(each -> each.id().equals(system))
                .findAny()
                .orElseThrow()
                .components();
    }

    /** As "serial age", with "failed" after it if it does not work. */
    String motor(String system) {
        Component motor = components(system).get(0);
        return motor.empty() ? "empty" : motor.serial() + " " + motor.age() + (motor.working() ? "" : " failed");
    }

    PartType motors() {
        return view().problem().partTypes().get(0);
    }

    List<LifeRecord> motorLives() {
        return queries().lives(FLEET).get("motor");
    }
}
