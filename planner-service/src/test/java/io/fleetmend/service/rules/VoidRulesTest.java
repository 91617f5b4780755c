package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.donatedMotor;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motorAge;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.Payloads.usedMotor;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static io.fleetmend.service.rules.RejectedEventException.Reason.INVALID;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FleetDeleted;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.state.HistoryEntry;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VoidRulesTest {
    private final Hangar hangar = new Hangar("a", "b");

    private static EventVoided voiding(String id) {
        return new EventVoided(id, "a wrong tap");
    }

    @Test
    void theHistoryShowsTheWorkAndItsVoid() {
        hangar.at(0, motors(1));
        hangar.send("mistake", minute(100), newMotor("a", "new"));
        hangar.at(200, flown("a", 1));
        hangar.send("undo", minute(300), voiding("mistake"));
        hangar.send("mistake", minute(100), newMotor("a", "new"));

        assertThat(hangar.motor("a")).isEqualTo("a-m 11.0");
        assertThat(hangar.motors().spares()).isEqualTo(1);
        assertThat(hangar.history("a"))
                .filteredOn(entry -> entry.eventId().equals("mistake"))
                .extracting(
                        HistoryEntry::kind,
                        entry -> entry.correction().by().eventId(),
                        entry -> entry.correction().by().note())
                .containsExactly(
                        tuple(HistoryEntry.Kind.FITTED, "undo", "a wrong tap"),
                        tuple(HistoryEntry.Kind.REMOVED, "undo", "a wrong tap"));
    }

    @Test
    void aVoidIsRefusedWithTheLaterWorkThatRestsOnIt() {
        hangar.at(0, drone("c"));
        hangar.send("swap", minute(100), newMotor("a", "new"));
        hangar.send("reuse", minute(200), usedMotor("b", "a-m"));
        hangar.send("donation", minute(300), donatedMotor("c", "a"));

        hangar.rejects(400, voiding("swap"), CONFLICT, "event \"reuse\" (the change of motor on b");
        hangar.at(400, voiding("reuse"));
        hangar.rejects(400, voiding("swap"), CONFLICT, "event \"donation\"");
        hangar.at(400, voiding("donation"));
        hangar.at(400, voiding("swap"));
        assertThat(Stream.of("a", "b", "c").map(hangar::motor)).containsExactly("a-m 10.0", "b-m 10.0", "c-m 10.0");
    }

    @Test
    void voidingAnInventoryBringsBackAllThatItOverwrote() {
        hangar.at(5, motors(3));
        hangar.at(10, newMotor("a", "new"));
        hangar.at(20, flown("b", 2));
        Problem before = hangar.view().problem();

        Problem other = before.withSystems(before.systems().subList(0, 1))
                .withPartTypes(before.partTypes().stream()
                        .map(type -> type.withStock(9, List.of()))
                        .toList());
        Problems.inventory(other).forEach(payload -> hangar.at(100, payload, event -> event.setImportId("load")));
        assertThat(hangar.view().problem()).isEqualTo(other);
        hangar.at(200, voiding("load"));

        assertThat(hangar.view().problem()).isEqualTo(before);
        assertThat(hangar.queries().summary(FLEET).orElseThrow().systems()).isEqualTo(2);
    }

    @Test
    void aMistypedAgeCanBeVoided() {
        hangar.at(10, motorAge("a", 12));
        hangar.send("typo", minute(20), motorAge("a", 130));
        hangar.at(30, flown("a", 1));
        hangar.at(40, voiding("typo"));

        assertThat(hangar.motor("a")).isEqualTo("a-m 13.0");
    }

    @Test
    void whatCannotBeVoidedSaysSo() {
        hangar.send("break", minute(10), breakStarts("night"));
        hangar.send("flight", minute(100), flown("a", 1));

        hangar.rejects(200, voiding("break"), CONFLICT, "cannot be voided");
        hangar.rejects(200, voiding("e1"), CONFLICT, "first definition");
        hangar.rejects(200, voiding("e2"), CONFLICT, "the flight \"flight\" rests on it");
        hangar.rejects(200, voiding("flihgt"), UNKNOWN_REFERENCE, "no event or import");
    }

    @Test
    void aDeletedFleetLeavesNothingToOneOfTheSameId() {
        hangar.send("flight", minute(10), flown("a", 5));
        hangar.at(20, breakStarts("night"));
        hangar.rejects(30, new FleetDeleted("south"), INVALID, "confirm");
        hangar.send("delete", minute(30), new FleetDeleted(FLEET));
        assertThat(hangar.queries().fleets()).isEmpty();

        hangar.at(40, definition());
        hangar.at(40, drone("a"));
        hangar.send("delete", minute(30), new FleetDeleted(FLEET));
        hangar.send("flight", minute(50), flown("a", 1));

        assertThat(hangar.motor("a")).isEqualTo("a-m 11.0");
        assertThat(hangar.history("a")).hasSize(2);
        assertThat(hangar.queries().plans(FLEET, 9)).isEmpty();
        assertThat(hangar.at(60, breakStarts("night"))).isPresent();
    }
}
