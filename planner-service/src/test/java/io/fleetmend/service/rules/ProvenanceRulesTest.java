package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.motors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetDeleted;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.GapAcknowledged;
import io.fleetmend.avro.GapFound;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.InMemoryFleet;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class ProvenanceRulesTest {
    private static final Instant NOW = Payloads.minute(600);

    private final InMemoryFleet service =
            new InMemoryFleet(Payloads::solve, SolveOptions.steps(0), Clock.fixed(NOW, ZoneOffset.UTC));
    private int sent;

    private Optional<PublishedPlan> send(String run, Instant time, SpecificRecord payload) {
        FleetEvent event = Events.of("north", "e" + sent++, time, payload);
        event.setSimulation(run);
        return service.apply(event);
    }

    private PublishedPlan plan() {
        return send(null, null, breakStarts("b" + sent)).orElseThrow();
    }

    private static FleetDefined simulated() {
        FleetDefined definition = definition();
        definition.setOwnClock(true);
        definition.setReplaceFleet(true);
        return definition;
    }

    @Test
    void plansWarnOfAGapUntilItIsAcknowledgedByALaterEvent() {
        send(null, null, definition());
        assertThat(plan().getRecordGap()).isNull();

        send(null, null, new GapFound("the logs were lost"));
        send(null, Payloads.minute(500), new GapAcknowledged());

        assertThat(plan()).satisfies(plan -> {
            assertThat(plan.getRecordGap()).isEqualTo("the logs were lost");
            assertThat(plan.getExplanation().getNotes().get(0)).contains("the logs were lost", "gapAcknowledged");
        });
        send(null, null, new GapAcknowledged());
        assertThat(plan().getRecordGap()).isNull();
        assertThat(service.queries().summary("north").orElseThrow().gap()).isNull();
    }

    @Test
    void noEventOfASimulationReachesARealFleet() {
        send(null, null, definition());

        for (SpecificRecord payload : List.<SpecificRecord>of(simulated(), drone("a"), motors(3), breakStarts("b"))) {
            assertThatThrownBy(() -> send("run", null, payload)).hasMessageContaining("may not write over it");
        }
        assertThatThrownBy(() -> send(null, null, simulated())).hasMessageContaining("may not write over it");
    }

    @Test
    void aSimulatedFleetTakesItsOwnRunAndPeopleButNoOtherRun() {
        send("first", null, simulated());
        send("first", null, drone("a"));
        send(null, null, drone("b"));

        assertThatThrownBy(() -> send("second", null, simulated())).hasMessageContaining("another fleet id");
        assertThat(plan().getSystems()).hasSize(2);

        send(null, null, new FleetDeleted("north"));
        send("second", null, simulated());
        send(null, null, definition());
        assertThatThrownBy(() -> send("second", null, drone("a"))).hasMessageContaining("another fleet id");
    }
}
