package io.fleetmend.intake.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.intake.Flight;
import java.util.List;
import org.junit.jupiter.api.Test;

class TlogTest {
    private static final String BANNER = "Pixhawk4 0047002B 34385105 36363539";
    private static final String BOARD = "0047002B 34385105 36363539";

    private static Tlog copter() {
        return new Tlog("2030-06-01T10:00:00Z", Tlog.ARDUPILOT);
    }

    private static Tlog px4() {
        return new Tlog("2030-06-01T10:00:00Z", Tlog.PX4);
    }

    private static Read read(Tlog log) {
        return Read.of(log.bytes());
    }

    @Test
    void bothVersionsGiveTheSameFlightsDatedByTheVehicle() {
        for (Tlog log : List.of(copter().version(1, false), copter(), copter().version(2, true), px4())) {
            Read read = read(log.stationAhead(8)
                    .idle(5)
                    .armed(5)
                    .fly(100)
                    .armed(2)
                    .idle(30)
                    .armed(1)
                    .fly(20)
                    .idle(1));

            assertThat(read.seconds()).containsExactly(100.0, 20.0);
            assertThat(read.first().when().takeOff()).isEqualTo("2030-06-01T10:00:10Z");
            assertThat(read.notes()).isEmpty();
        }
    }

    @Test
    void aVehicleWithNoClockIsDatedByTheStation() {
        assertThat(read(copter().withoutClock().stationAhead(8).idle(10).fly(9).idle(1))
                        .first()
                        .when()
                        .takeOff())
                .isEqualTo("2030-06-01T10:00:18Z");
    }

    @Test
    void aStationWhoseClockIsSetInFlightChangesNoLength() {
        assertThat(read(copter().idle(5)
                                .fly(50)
                                .stationAhead(-3600)
                                .fly(50)
                                .stationAhead(40)
                                .fly(9)
                                .idle(2))
                        .seconds())
                .containsExactly(109.0);
    }

    @Test
    void aFailsafeGoesOnAsTheFlightWasUntilItClimbsOrIsDisarmed() {
        assertThat(read(copter().armed(3).fly(20).stay(40, true, 5, 0).stay(9, false, 5, 0))
                        .seconds())
                .containsExactly(60.0);
        assertThat(read(copter().height(0)
                                .stay(30, true, 5, 0)
                                .height(3)
                                .stay(15, true, 5, 0)
                                .idle(1))
                        .seconds())
                .containsExactly(15.0);
    }

    @Test
    void aBounceIsNoLandingButDisarmingIs() {
        assertThat(read(copter().armed(3)
                                .fly(20)
                                .armed(1)
                                .fly(10)
                                .idle(1)
                                .fly(5)
                                .idle(1))
                        .seconds())
                .containsExactly(30.0, 5.0);
    }

    @Test
    void withNoLandedStateArmedTimeStandsIn() {
        Read read = read(px4().stay(3, false, 3, 0).stay(40, true, 4, 0).stay(3, false, 3, 0));

        assertThat(read.seconds()).containsExactly(40.0);
        assertThat(read.notes()).contains("armed is counted");
        assertThat(read(px4().stay(2, true, 4, 0).armed(30).idle(1)).flights()).isEmpty();
    }

    @Test
    void aLandingThatIsNotHeardIsPutInTheMiddleOfTheSilence() {
        for (Tlog log : List.of(copter(), px4())) {
            Read read = read(log.idle(3)
                    .fly(60)
                    .link(false)
                    .fly(1)
                    .armed(14)
                    .link(true)
                    .armed(2)
                    .idle(3));

            assertThat(read.seconds()).containsExactly(67.0);
            assertThat(read.notes()).contains("link was down for 16 s");
        }
    }

    @Test
    void theCounterSettlesWhatWasFlownInASilence() {
        Tlog log = copter().idle(3)
                .counter(1000)
                .fly(60)
                .link(false)
                .fly(1)
                .idle(16)
                .link(true)
                .idle(9)
                .counter(1061);
        log.idle(9)
                .link(false)
                .idle(2)
                .fly(12)
                .link(true)
                .fly(10)
                .counter(1083)
                .fly(8)
                .idle(3);
        Read read = read(log);

        assertThat(read.seconds()).containsExactly(61.0, 30.0);
        assertThat(read.notes()).isEmpty();
    }

    @Test
    void aCounterThatWasResetOrIsStaleSettlesNothing() {
        for (int value : new int[] {493, 99_000}) {
            assertThat(read(copter().idle(3)
                                    .counter(1757)
                                    .fly(60)
                                    .link(false)
                                    .idle(9)
                                    .link(true)
                                    .idle(9)
                                    .counter(value))
                            .seconds())
                    .containsExactly(64.0);
        }
        Tlog download = copter().idle(3)
                .counter(100)
                .fly(60)
                .link(false)
                .fly(4)
                .idle(5)
                .link(true)
                .idle(2);
        assertThat(read(download.parameter("RTL_ALT", 15, 7).parameter("STAT_FLTTIME", 140, 8))
                        .seconds())
                .containsExactly(64.0);
    }

    @Test
    void theCounterFindsAFlightThatWasNotHeardAtAll() {
        Read read = read(copter().idle(3)
                .counter(100)
                .link(false)
                .idle(10)
                .fly(200)
                .idle(10)
                .link(true)
                .idle(5)
                .counter(300));

        assertThat(read.seconds()).containsExactly(200.0);
        assertThat(read.first().when().takeOff()).isBefore("2030-06-01T10:00:13Z");
        assertThat(read.first().when().landing()).isAfter("2030-06-01T10:03:33Z");
    }

    @Test
    void aSilenceInTheAirIsFlownButOneWithARestartIsNot() {
        assertThat(read(copter().idle(3)
                                .fly(30)
                                .link(false)
                                .fly(300)
                                .link(true)
                                .fly(30)
                                .idle(1))
                        .seconds())
                .containsExactly(360.0);
        Tlog swapped = copter().idle(3)
                .fly(31)
                .link(false)
                .idle(100)
                .restart()
                .idle(200)
                .link(true)
                .fly(30)
                .idle(1);
        assertThat(read(swapped).seconds()).containsExactly(30.0, 30.0);
    }

    @Test
    void afterARestartTheBoardMustSayAgainWhichItIs() {
        Tlog log = copter().idle(3)
                .fly(10)
                .idle(3)
                .text(BANNER)
                .parameter("STAT_RUNTIME", 9000, 65535)
                .skip(60)
                .restart();
        log.idle(40).fly(10).idle(3);
        assertThat(read(log).boards()).containsExactly(BOARD, null);
        assertThat(read(log.parameter("STAT_RUNTIME", 500, 65535)).boards()).containsExactly(BOARD, null);
        assertThat(read(log.parameter("STAT_RUNTIME", 9053, 65535)).boards()).containsExactly(BOARD, BOARD);
    }

    @Test
    void aHardwareIdIsSpeltAsTheOnboardLogSpellsIt() {
        assertThat(read(copter().idle(1)
                                .uid2("2b0047000551383439353636")
                                .uid2("")
                                .fly(5)
                                .idle(1))
                        .boards())
                .containsExactly(BOARD);
        String guid = "0006000000003736323032335111002f0022";
        assertThat(read(px4().uid2(guid).idle(1).fly(5).idle(1)).boards()).containsExactly(guid);
    }

    @Test
    void vehiclesOnOneLinkAreToldApartAndTwoWithOneIdAreToldOf() {
        Tlog two = copter().withoutClock();
        Tlog shared = copter().withoutClock();
        for (int i = 0; i < 60; i++) {
            two.from(4).fly(1).skip(-1).from(5).idle(1);
            shared.fly(1).skip(-0.5).idle(1).skip(-0.5);
        }

        assertThat(read(two).sessions())
                .singleElement()
                .satisfies(only -> assertThat(only.identity().mavlinkId()).isEqualTo(4));
        assertThat(read(shared).total()).isLessThan(2);
        assertThat(read(shared).notes()).contains("share this id");
    }

    @Test
    void aSimulationAgesNothing() {
        for (Tlog log : List.of(
                copter().send(164, 154, new Bytes().number(1, 44)),
                px4().uid2("10060000000053494d554c4154494f4e4944"))) {
            Read read = read(log.idle(2).fly(30).idle(2));
            assertThat(read.sessions()).isEmpty();
            assertThat(read.notes()).contains("simulated");
        }
    }

    @Test
    void aFlickerOrALoudTextIsNoFinding() {
        Tlog log = copter().idle(1)
                .text("Initialising APM...")
                .unhealthy(1)
                .idle(9)
                .unhealthy(1)
                .fly(2);
        log.unhealthy(1).fly(1).unhealthy(1).fly(1).unhealthy(1 << 16).fly(9).unhealthy(1 << 16);
        assertThat(read(log).findings()).isEmpty();

        log.unhealthy(4).fly(4).unhealthy(4).text("Potential Thrust Loss (2)").text("Potential Thrust Loss (2)");
        log.send(147, 154, new Bytes().number(0, 40).number(1, 10).number(1, 4));
        log.send(
                290,
                251,
                new Bytes()
                        .number(0, 28)
                        .number(32, 14)
                        .number(0, 1)
                        .number(4, 2)
                        .number(15, 1));
        assertThat(read(log).findings())
                .containsExactly(
                        "The compass was reported unhealthy",
                        "Possible loss of thrust at motor 2",
                        "Battery 1: deep discharge",
                        "ESC 2: motor stuck");
    }

    @Test
    void unknownFiguresOfABatteryAreLeftOut() {
        Tlog log = px4().idle(1)
                .battery(0, "PK-1", 65535, 255)
                .battery(1, "PK-2", 17, 0)
                .battery(2, "", 3, 90);
        log.send(
                370,
                75,
                new Bytes()
                        .number(0, 8)
                        .number(52, 10)
                        .number(3, 3)
                        .text("PK-3", 16)
                        .number(0, 50));

        assertThat(read(log.fly(5).idle(1)).first().packs())
                .containsExactly(
                        new Flight.Pack("PK-1", null, null, null),
                        new Flight.Pack("PK-2", null, 17.0, null),
                        new Flight.Pack("PK-3", null, 52.0, null));
    }
}
