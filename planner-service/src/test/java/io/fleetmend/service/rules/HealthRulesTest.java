package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.donatedMotor;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motor;
import static io.fleetmend.service.rules.Payloads.motorAge;
import static io.fleetmend.service.rules.Payloads.motorFailed;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.RejectedEventException.Reason.INVALID;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Reading;
import io.fleetmend.core.problem.Component;
import io.fleetmend.service.state.Condition;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class HealthRulesTest {
    private final Hangar hangar = new Hangar("a", "b");

    @Test
    void aLateReadingDoesNotOverwriteANewerOne() {
        hangar.at(20, motor("a", 14.0, false, null));
        hangar.at(10, motor("a", 12.0, true, null));

        assertThat(hangar.motor("a")).isEqualTo("a-m 14.0 failed");
    }

    @Test
    void aLateFaultCountsAfterANewerAgeAndALaterMission() {
        hangar.at(20, motorAge("a", 14));
        hangar.at(30, flown("a", 1));
        hangar.at(10, motorFailed("a"));

        assertThat(hangar.motor("a")).isEqualTo("a-m 15.0 failed");
    }

    @Test
    void aLateReadingDoesNotBringBackAPartThatWasReplaced() {
        hangar.at(20, newMotor("a", "new"));
        hangar.at(10, motor("a", 11.0, false, "a-m"));
        hangar.at(10, motorFailed("a"));

        assertThat(hangar.motor("a")).isEqualTo("new 0.0");
    }

    @Test
    void aLateReadingDoesNotRefillADonorsSlot() {
        hangar.at(20, donatedMotor("a", "b"));
        hangar.at(10, motor("b", 10.0, true, "b-m"));

        assertThat(hangar.motor("b")).isEqualTo("empty");
        assertThat(hangar.motor("a")).isEqualTo("b-m 10.0");
    }

    @Test
    void aWildTimestampIsAppliedButFreezesNothing() {
        hangar.at(10, motorAge("a", 11));
        hangar.send("wild", Instant.parse("2099-01-01T00:00:00Z"), motorAge("a", 12));
        assertThat(hangar.motor("a")).isEqualTo("a-m 12.0");

        hangar.at(5, motorAge("a", 10.5));
        assertThat(hangar.motor("a")).isEqualTo("a-m 12.0");
        hangar.at(11, motorAge("a", 13));
        assertThat(hangar.motor("a")).isEqualTo("a-m 13.0");
    }

    @Test
    void aRepeatedReportDoesNotUndoOneWithTheSameTime() {
        hangar.send("first", minute(10), motorAge("a", 11));
        hangar.send("second", minute(10), motorAge("a", 12));
        hangar.send("first", minute(10), motorAge("a", 11));

        assertThat(hangar.motor("a")).isEqualTo("a-m 12.0");
    }

    @Test
    void aFaultWithoutATimeIsNotRepeatedOnTheNextPartHoweverLongAfter() {
        hangar.send("fault", null, motorFailed("a"));
        hangar.send("repair", null, newMotor("a", "new"));
        for (int i = 0; i <= Condition.REMEMBERED_REPORTS; i++) {
            hangar.send("routine" + i, null, motorAge("a", 1));
        }
        hangar.send("fault", null, motorFailed("a"));

        assertThat(hangar.motor("a")).isEqualTo("new 1.0");
    }

    @Test
    void oneBadReadingRejectsItsWholeReport() {
        Reading good = new Reading("motor", 50.0, false, null);

        hangar.rejects(
                10,
                new HealthReported("a", List.of(good, new Reading("batery", 1.0, null, null))),
                UNKNOWN_REFERENCE,
                "did you mean \"battery\"?");
        hangar.rejects(
                10,
                new HealthReported("a", List.of(good, new Reading("battery", -1.0, null, null))),
                INVALID,
                "age is -1.0");
        hangar.rejects(10, motorAge("a", Double.NaN), INVALID, "age is NaN");
        hangar.rejects(10, motorAge("c", 1), UNKNOWN_REFERENCE, "no system \"c\"");
    }

    @Test
    void partsSwappedWithoutATaskAreFollowedByTheirSerials() {
        hangar.at(5, flown("b", 7));
        hangar.at(10, motor("a", null, null, "b-m"));
        assertThat(hangar.motor("a")).isEqualTo("b-m 17.0");
        assertThat(hangar.motor("b")).isEqualTo("empty");

        hangar.at(11, motor("b", null, null, "a-m"));
        assertThat(hangar.motor("b")).isEqualTo("a-m 10.0");
        assertThat(hangar.motors().usedSpares()).isEmpty();
    }

    @Test
    void aPartThatIsNotOnRecordNeedsAnAge() {
        hangar.rejects(10, motor("a", null, true, "stranger"), INVALID, "add its age");
    }

    @Test
    void aMissionAgesEachPartInItsOwnUnit() {
        hangar.at(10, flown("a", 1.5));

        assertThat(hangar.components("a")).extracting(Component::age).containsExactly(11.5, 7.0);
        hangar.rejects(20, new MissionFlown("a", 1.0, null), INVALID, "cycles is missing");
    }

    @Test
    void aMissionThatANewerReadingIncludesDoesNotAgeThatSlotAgain() {
        hangar.at(20, motorAge("a", 11.5));
        hangar.at(10, flown("a", 1.5));

        assertThat(hangar.components("a")).extracting(Component::age).containsExactly(11.5, 7.0);
    }

    @Test
    void aFlightLogSentAgainAfterANewInventoryAgesNothingTwice() {
        hangar.send("row-1", minute(-600), flown("a", 3));
        assertThat(hangar.motor("a")).isEqualTo("a-m 13.0");
        FleetDefined inventory = definition();
        inventory.setReplaceFleet(true);
        hangar.at(40_000, inventory);
        hangar.at(40_000, drone("a", "a-m", 13, true));

        hangar.send("row-1", minute(-600), flown("a", 3));

        assertThat(hangar.motor("a")).isEqualTo("a-m 13.0");
    }
}
