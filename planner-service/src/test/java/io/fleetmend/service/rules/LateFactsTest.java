package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.donatedMotor;
import static io.fleetmend.service.rules.Payloads.done;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motorAge;
import static io.fleetmend.service.rules.Payloads.motorFailed;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.Payloads.scheduled;
import static io.fleetmend.service.rules.Payloads.usedMotor;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.BreakCancelled;
import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartRepaired;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.query.UpcomingBreak;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.LifeRecord;
import org.junit.jupiter.api.Test;

class LateFactsTest {
    private final Hangar hangar = new Hangar("a", "b");

    @Test
    void aFlightFollowsAPartWithoutASerialThroughADonationAndOntoTheShelf() {
        hangar.at(0, drone("c", null, 30, true));
        hangar.at(300, donatedMotor("a", "c"));
        hangar.at(400, newMotor("a", "new"));
        hangar.at(200, flown("c", 2));
        hangar.at(350, flown("a", 1));

        assertThat(hangar.motors().usedSpares())
                .containsExactly(new UsedSpare("a-m", 10), new UsedSpare("a/motor#1", 33));
        assertThat(hangar.motor("a")).isEqualTo("new 0.0");
    }

    @Test
    void aLateFlightCorrectsTheAgesInTheHistoryAndTheLifeRecords() {
        hangar.at(250, motorFailed("a"));
        hangar.at(300, newMotor("a", "new"));
        hangar.at(400, new PartRepaired("motor", "a-m", false));
        hangar.at(410, usedMotor("b", "a-m"));
        hangar.at(500, flown("b", 1));
        hangar.at(200, flown("a", 2));

        assertThat(hangar.motor("b")).isEqualTo("a-m 13.0");
        assertThat(hangar.motorLives())
                .containsExactlyInAnyOrder(new LifeRecord("a-m", 10, 12, true), new LifeRecord("a-m", 12, 13, false));
        assertThat(hangar.queries().partHistory(FLEET, "a-m", Cursor.START, 9).entries())
                .extracting(HistoryEntry::age)
                .containsExactly(12.0, 12.0, 12.0, 12.0, 12.0, 10.0);
    }

    @Test
    void underAgeReductionALateFlightIsReducedToo() {
        FleetDefined definition = definition();
        definition.setCannibalization("age-reduction");
        Hangar paper = new Hangar(definition, "a", "b", "c");
        paper.at(300, donatedMotor("a", "b"));
        paper.at(310, donatedMotor("b", "c"));
        paper.at(200, flown("a", 2));
        paper.at(200, flown("b", 6));

        assertThat(paper.motor("a")).isEqualTo("b-m 6.0");
        assertThat(paper.motor("b")).isEqualTo("c-m 8.0");
    }

    @Test
    void anInventoryIncludesTheFlightsOnRecordAndNoLaterOne() {
        hangar.send("known", minute(100), flown("a", 2));
        hangar.at(200, drone("a", "a-m", 12, true));
        hangar.at(150, flown("a", 1));
        assertThat(hangar.motor("a")).isEqualTo("a-m 13.0");

        MissionFlown corrected = flown("a", 2.5);
        corrected.setReplaces("known");
        hangar.at(100, corrected);
        assertThat(hangar.motor("a")).isEqualTo("a-m 13.0");
    }

    @Test
    void aStreamOfReadingsKeepsWhatALateChangeOfPartNeeds() {
        for (int second = 0; second < 3_600; second++) {
            hangar.send(
                    "r" + second,
                    minute(10).plusSeconds(second),
                    motorAge("a", second < 1_800 ? 10 + second / 3_600.0 : 0));
        }
        hangar.send("change", minute(40).minusMillis(1), newMotor("a", "new"));

        assertThat(hangar.motors().usedSpares()).containsExactly(new UsedSpare("a-m", 10 + 1_799 / 3_600.0));
        assertThat(hangar.motor("a")).isEqualTo("new 0.0");
    }

    @Test
    void workThatALateReportMakesImpossibleLapsesAndReturnsWithItsVoid() {
        hangar.at(0, drone("c"));
        hangar.send("second", minute(300), donatedMotor("c", "b"));
        hangar.send("first", minute(200), donatedMotor("a", "b"));
        assertThat(hangar.motor("c")).isEqualTo("c-m 10.0");
        assertThat(hangar.history("c").get(0).correction().reason()).isEqualTo(HistoryEntry.Reason.LAPSED);

        hangar.at(400, new EventVoided("first", null));
        assertThat(hangar.motor("c")).isEqualTo("b-m 10.0");
    }

    @Test
    void workFromBeforeTheRegistrationIsRefusedUnlessItIsOfAPlan() {
        hangar.at(500, drone("c", "c-m", 10, false));
        hangar.rejects(400, newMotor("c", "new"), CONFLICT, "before \"c\" was registered");

        hangar.at(0, motors(1));
        PublishedPlan plan = hangar.at(400, breakStarts("slow clock")).orElseThrow();
        hangar.at(410, done(plan, plan.getTasks().get(0)));
        assertThat(hangar.motor("c")).isEqualTo("null 0.0");
    }

    @Test
    void aLateScheduleUndoesNeitherANewerOneNorACancellation() {
        hangar.at(10, scheduled("daily", minute(1_440)).setEverySeconds(86_400L).build());
        hangar.at(30, new BreakCancelled("daily", minute(1_440)));
        hangar.at(
                20,
                scheduled("daily", minute(1_440))
                        .setEverySeconds(86_400L)
                        .setMinutes(45)
                        .build());
        hangar.at(15, scheduled("daily", minute(2_000)).build());
        hangar.at(15, new BreakCancelled("daily", null));

        assertThat(hangar.view().upcoming())
                .extracting(UpcomingBreak::start, UpcomingBreak::minutes)
                .containsExactly(tuple(minute(2_880), 45));
    }
}
