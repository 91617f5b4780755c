package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.delivered;
import static io.fleetmend.service.rules.Payloads.donatedMotor;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motor;
import static io.fleetmend.service.rules.Payloads.motorFailed;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.Payloads.usedMotor;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.HistoryEntry.Kind;
import io.fleetmend.service.state.LifeRecord;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartMovesTest {
    private final Hangar hangar = new Hangar("a", "b");

    @Test
    void aWorkingPartThatComesOffGoesToTheShelfAndOnToAnotherDrone() {
        hangar.at(0, motors(2));
        hangar.at(5, flown("a", 2));
        hangar.at(10, newMotor("a", "new"));
        assertThat(hangar.motors().spares()).isEqualTo(1);
        assertThat(hangar.motors().usedSpares()).containsExactly(new UsedSpare("a-m", 12));

        hangar.at(15, motorFailed("b"));
        hangar.at(20, usedMotor("b", "a-m"));

        assertThat(hangar.motor("b")).isEqualTo("a-m 12.0");
        assertThat(hangar.motors().usedSpares()).isEmpty();
        assertThat(hangar.queries().partHistory(FLEET, "a-m", Cursor.START, 10).entries())
                .extracting(HistoryEntry::kind, HistoryEntry::system)
                .containsExactly(
                        tuple(Kind.FITTED, "b"),
                        tuple(Kind.SHELVED, null),
                        tuple(Kind.REMOVED, "a"),
                        tuple(Kind.REGISTERED, "a"));
        assertThat(hangar.queries().systemHistory(FLEET, "b", Cursor.START, 10).entries())
                .extracting(HistoryEntry::kind)
                .containsExactly(Kind.FITTED, Kind.REMOVED, Kind.FAILED, Kind.REGISTERED);
    }

    @Test
    void partsWithoutSerialsAreShelvedUnderDistinctNames() {
        hangar.at(1, drone("c", null, 30, true));
        hangar.at(10, newMotor("c", null));
        hangar.at(20, newMotor("c", null));

        assertThat(hangar.motors().usedSpares())
                .containsExactly(new UsedSpare("c/motor#1", 30), new UsedSpare("c/motor#2", 0));
    }

    @Test
    void underAgeReductionTheSlotsAgeFallsWhicheverPartIsFitted() {
        FleetDefined definition = definition();
        definition.setCannibalization("age-reduction");
        Hangar paper = new Hangar(definition, "b");
        paper.at(0, drone("a", "a-m", 40, false));

        paper.at(10, donatedMotor("a", "b"));

        assertThat(paper.motor("a")).isEqualTo("b-m 20.0");
    }

    @Test
    void aDonorGivesAPartOnlyOnce() {
        hangar.at(0, drone("c"));
        hangar.at(10, donatedMotor("a", "b"));

        hangar.rejects(20, donatedMotor("c", "b"), CONFLICT, "had no part");
        hangar.rejects(20, usedMotor("c", "nothing"), UNKNOWN_REFERENCE, "no used spare");
    }

    @Test
    void aLateReportGivesTheMissionsSinceToTheNewPart() {
        hangar.at(30, flown("a", 4));
        hangar.at(20, newMotor("a", "new"));

        assertThat(hangar.motor("a")).isEqualTo("new 4.0");
        assertThat(hangar.motors().usedSpares()).containsExactly(new UsedSpare("a-m", 10));
    }

    @Test
    void aLateReportDoesNotHideANewerFault() {
        hangar.at(30, motor("a", 0.5, false, null));
        hangar.at(20, newMotor("a", "new"));

        assertThat(hangar.motor("a")).isEqualTo("new 0.5 failed");
    }

    @Test
    void aReportOfWorkThatAReadingShowedFirstOnlyDrawsStock() {
        hangar.at(0, motors(2));
        hangar.at(20, motor("a", 1.0, true, "new"));
        hangar.at(30, newMotor("a", "new"));

        assertThat(hangar.motor("a")).isEqualTo("new 1.0");
        assertThat(hangar.motors().spares()).isEqualTo(1);
        assertThat(hangar.motors().usedSpares()).isEmpty();
    }

    @Test
    void aLifeRecordFollowsThePartFromItsEntryThroughMovesToItsFailure() {
        hangar.at(5, flown("b", 2));
        hangar.at(10, donatedMotor("a", "b"));
        hangar.at(20, flown("a", 8));
        hangar.at(20, motor("a", 17.0, false, null));
        assertThat(hangar.motorLives()).containsExactly(new LifeRecord("b-m", 10, 17, true));

        hangar.at(30, newMotor("a", "new"));
        hangar.at(40, flown("a", 3));

        assertThat(hangar.motorLives())
                .containsExactlyInAnyOrder(new LifeRecord("b-m", 10, 17, true), new LifeRecord("new", 0, 3, false));
    }

    @Test
    void partsThatLeaveWhileWorkingAreCensored() {
        hangar.at(5, flown("a", 2));
        hangar.at(5, flown("b", 3));
        hangar.at(10, newMotor("a", "new"));
        hangar.at(20, new SystemRetired("b"));

        assertThat(hangar.motorLives())
                .containsExactlyInAnyOrder(new LifeRecord("a-m", 10, 12, false), new LifeRecord("b-m", 10, 13, false));
    }

    @Test
    void aRepeatedDeliveryOrTaskHasNoSecondEffect() {
        for (int i = 0; i < 2; i++) {
            hangar.send("delivery", minute(5), delivered(3));
            hangar.send("task", minute(10), newMotor("a", null));
        }

        assertThat(hangar.motors().spares()).isEqualTo(2);
        assertThat(hangar.motors().usedSpares()).hasSize(1);
    }

    @Test
    void aCountIncludesWhatMovedBeforeItWhateverArrivesFirst() {
        hangar.at(30, motors(5));
        hangar.at(10, delivered(3));
        hangar.at(20, newMotor("a", null));
        hangar.at(25, motors(9));
        assertThat(hangar.motors().spares()).isEqualTo(5);

        hangar.at(40, delivered(3));
        assertThat(hangar.motors().spares()).isEqualTo(8);
    }

    @Test
    void aCountOfUsedSparesReplacesTheShelf() {
        hangar.at(
                5,
                new UsedSparesChanged(
                        "motor", List.of(new UsedSpareSpec("x", 1.0), new UsedSpareSpec("y", 2.0)), List.of()));
        hangar.at(
                10, new StockCounted("motor", null, List.of(new UsedSpareSpec("y", 3.0), new UsedSpareSpec("z", 4.0))));

        assertThat(hangar.motors().usedSpares()).containsExactly(new UsedSpare("y", 3), new UsedSpare("z", 4));
        hangar.rejects(20, new UsedSparesChanged("motor", List.of(), List.of("y", "x")), UNKNOWN_REFERENCE, "\"x\"");
    }
}
