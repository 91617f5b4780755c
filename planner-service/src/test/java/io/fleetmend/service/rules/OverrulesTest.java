package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.motorFailed;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static io.fleetmend.service.rules.RejectedEventException.Reason.INVALID;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.PlanChange;
import io.fleetmend.avro.PlanSystem;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.SystemCrashed;
import io.fleetmend.avro.TechnicianJoined;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.mapping.Specs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OverrulesTest {
    private final Hangar hangar = new Hangar("a", "b");

    private static OverruleChanged.Builder on(String system) {
        return OverruleChanged.newBuilder().setSystem(system);
    }

    private static List<String> ready(Optional<PublishedPlan> plan) {
        return plan.orElseThrow().getSystems().stream()
                .filter(PlanSystem::getReady)
                .map(PlanSystem::getId)
                .toList();
    }

    @Test
    void oneForABreakReplansItAndEndsWithIt() {
        hangar.at(0, breakStarts("first"));

        Optional<PublishedPlan> revised =
                hangar.at(5, on("a").setHold("smells").setOneBreak(true).build());

        assertThat(ready(revised)).containsExactly("b");
        assertThat(revised.orElseThrow().getReplanReason()).isEqualTo("the hold on \"a\" changed");
        assertThat(ready(hangar.at(600, breakStarts("second")))).containsExactly("a", "b");
        assertThat(hangar.problemOf(revised.orElseThrow()).systems().get(0).hold())
                .isEqualTo("smells");
    }

    @Test
    void oneForABreakThatIsGivenBetweenTwoIsForTheNext() {
        hangar.at(0, breakStarts("first"));

        assertThat(hangar.at(100, on("a").setHold("smells").setOneBreak(true).build()))
                .isEmpty();

        assertThat(hangar.view().problem().systems().get(0).hold()).isEqualTo("smells");
        assertThat(ready(hangar.at(600, breakStarts("second")))).containsExactly("b");
        assertThat(ready(hangar.at(1200, breakStarts("third")))).containsExactly("a", "b");
    }

    @Test
    void aDonorCanBeSparedAndTheRevisionTellsItsTechnician() {
        hangar.at(0, motorFailed("a"));
        hangar.at(0, on("b").setHold("bent").build());
        assertThat(ready(hangar.at(10, breakStarts("first")))).containsExactly("a");

        Optional<PublishedPlan> revised = hangar.at(10, on("b").setDonor(false).build());

        assertThat(ready(revised)).isEmpty();
        assertThat(revised.orElseThrow().getChanges())
                .containsExactly(new PlanChange("kim", "t1", "dropped", "Moving motor of b to motor of a is dropped"));
        assertThat(hangar.at(
                                10,
                                on("b").setDonor(true)
                                        .setLock(List.of("battery"))
                                        .build())
                        .orElseThrow()
                        .getChanges())
                .extracting(PlanChange::getChange)
                .containsExactly("added");
        assertThat(ready(hangar.at(
                        10, on("b").setLock(List.of("motor")).setOneBreak(true).build())))
                .isEmpty();
    }

    @Test
    void aRevisionNamesWhatIsHandedOverAndWhatHasLostItsSystem() {
        hangar.at(0, motors(2));
        hangar.at(0, motorFailed("a"));
        hangar.at(0, motorFailed("b"));
        hangar.at(10, breakStarts("first"));

        assertThat(hangar.at(10, new SystemCrashed("b", List.of(), List.of()))
                        .orElseThrow()
                        .getChanges())
                .anyMatch(change -> change.getText().equals("Fitting a new part in motor of b is dropped"));
        hangar.at(10, new TechnicianJoined(Specs.toAvro(Technician.of("lee"))));
        assertThat(hangar.at(10, new TechnicianLeft("kim", false)).orElseThrow().getChanges())
                .extracting(PlanChange::getTechnician, PlanChange::getChange)
                .containsExactly(tuple("kim", "handed-over"), tuple("lee", "taken-over"));
    }

    @Test
    void slipsAreRefusedWithTheirRemedy() {
        hangar.at(0, on("a").setPriority(true).build());

        hangar.rejects(5, on("a").setPriority(false).setOneBreak(true).build(), CONFLICT, "leave out oneBreak");
        hangar.rejects(5, on("a").setLock(List.of("moter")).build(), UNKNOWN_REFERENCE, "motor");
        hangar.rejects(5, on("a").setHold("x").setReleased(true).build(), INVALID, "not both");
        hangar.rejects(5, on("a").build(), INVALID, "nothing is changed");
    }
}
