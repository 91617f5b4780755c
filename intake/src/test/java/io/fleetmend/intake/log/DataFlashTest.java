package io.fleetmend.intake.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.intake.Flight;
import org.junit.jupiter.api.Test;

class DataFlashTest {
    private static final String BOARD = "0047002B 34385105 36363539";

    private static DataFlash copter() {
        return DataFlash.copter(BOARD).bootedAt("2030-06-01T10:00:00Z");
    }

    @Test
    void aCopterFliesFromItsTakeOffToItsSureLanding() {
        Read read = Read.of(copter().pass(5).flight(120).pass(300).flight(45).bytes());

        assertThat(read.seconds()).containsExactly(120.0, 45.0);
        assertThat(read.first().when().takeOff()).isEqualTo("2030-06-01T10:00:27Z");
        assertThat(read.boards()).containsOnly(BOARD);
        assertThat(read.notes()).isEmpty();
    }

    @Test
    void eventsWithNoTimeTakeThatOfTheRecordBefore() {
        Read read = Read.of(new DataFlash(20, true)
                .bootedAt("2030-06-01T10:00:00Z")
                .pass(5)
                .flight(171)
                .bytes());

        assertThat(read.seconds()).containsExactly(171.0);
        assertThat(read.first().when().takeOff()).isEqualTo("2030-06-01T10:00:27Z");
    }

    @Test
    void aCopterThatIsOnlyArmedHasNotFlown() {
        assertThat(Read.of(copter().event(18)
                                .pass(30)
                                .event(10)
                                .pass(60)
                                .event(11)
                                .event(18)
                                .bytes())
                        .flights())
                .isEmpty();
    }

    @Test
    void disarmingEndsAFlightWhoseLandingIsLoggedAfterIt() {
        DataFlash log = copter().write("ARM", 1, 0)
                .pass(1)
                .event(28)
                .pass(50)
                .write("ERR", 12, 1)
                .write("ARM", 0, 0);
        Read read = Read.of(log.event(11)
                .event(18)
                .pass(100)
                .write("ARM", 1, 0)
                .pass(9)
                .write("ARM", 0, 0)
                .bytes());

        assertThat(read.seconds()).containsExactly(50.0);
        assertThat(read.findings()).containsExactly("The autopilot detected a crash");
    }

    @Test
    void aLandingWithNoTakeOffCountsFromTheStartOrTheArming() {
        Read aloft = Read.of(copter().pass(40).event(18).pass(1).event(11).bytes());
        Read lost = Read.of(
                copter().pass(9).event(10).pass(40).event(18).pass(1).event(11).bytes());

        assertThat(aloft.seconds()).containsExactly(40.0);
        assertThat(aloft.notes()).contains("starts in the air");
        assertThat(lost.seconds()).containsExactly(40.0);
        assertThat(lost.notes()).contains("take-off is missing");
    }

    @Test
    void aPlaneFliesWhileItSaysSoAndIsArmed() {
        DataFlash log = new DataFlash(20, false)
                .text("ArduPlane V4.5.7")
                .plane(9, false, true)
                .plane(30, true, false);

        assertThat(Read.of(log.plane(600, true, true)
                                .plane(20, true, false)
                                .event(11)
                                .bytes())
                        .seconds())
                .containsExactly(600.0);
    }

    @Test
    void aRoverIsInUseWhileItIsArmed() {
        Read read = Read.of(new DataFlash(20, false)
                .text("ArduRover V4.5.7")
                .pass(3)
                .event(10)
                .pass(90)
                .event(11)
                .bytes());

        assertThat(read.seconds()).containsExactly(90.0);
        assertThat(read.notes()).contains("armed is counted");
    }

    @Test
    void aSimulationAgesNothing() {
        assertThat(Read.of(copter().write("SIM", 0.0)
                                .write("SIM", 0.1)
                                .write("SIM", 0.2)
                                .flight(30)
                                .bytes())
                        .sessions())
                .isEmpty();
        assertThat(Read.of(copter().write("PARM", "SIM_SPEEDUP", 1).flight(30).bytes())
                        .notes())
                .contains("simulated");
    }

    @Test
    void twoPowerOnsInOneFileAreDatedApart() {
        DataFlash log = copter().pass(200)
                .flight(60)
                .skip(-270)
                .bootedAt("2030-06-01T11:00:00Z")
                .pass(30)
                .flight(40);
        Read read = Read.of(log.bytes());

        assertThat(read.seconds()).containsExactly(60.0, 40.0);
        assertThat(read.flights().get(1).when().takeOff()).isEqualTo("2030-06-01T11:00:46Z");
    }

    @Test
    void aPauseInTheLoggingIsTimeThatPassed() {
        assertThat(Read.of(copter().flight(20).skip(7200).flight(30).bytes())
                        .flights()
                        .get(1)
                        .when()
                        .takeOff())
                .isEqualTo("2030-06-01T12:00:46Z");
    }

    @Test
    void aSensorMustStayUnhealthyWhileArmedToBeAFinding() {
        DataFlash log = copter().write("ERR", 18, 4)
                .pass(60)
                .write("ERR", 18, 0)
                .event(10)
                .event(28)
                .pass(5);
        log.write("ERR", 3, 4)
                .pass(1)
                .write("ERR", 3, 0)
                .write("ERR", 11, 2)
                .write("ERR", 6, 1)
                .pass(20);
        assertThat(Read.of(log.bytes()).findings()).isEmpty();

        assertThat(Read.of(log.write("ERR", 3, 4).pass(4).bytes()).findings())
                .containsExactly("The compass was reported unhealthy");
    }

    @Test
    void aLossOfThrustIsOneFindingThatNamesItsMotorIfItCan() {
        DataFlash log = copter().event(10).event(28).pass(5).write("ERR", 25, 1);
        assertThat(Read.of(log.bytes()).findings()).containsExactly("Possible loss of thrust");
        assertThat(Read.of(log.text("Potential Thrust Loss (3)").bytes()).findings())
                .containsExactly("Possible loss of thrust at motor 3");
    }

    @Test
    void aSerialIsAPacksOnlyOnSmbus() {
        DataFlash log = copter().write("PARM", "BATT_MONITOR", 7)
                .write("PARM", "BATT_SERIAL_NUM", 4711)
                .write("BAT", 0, 16.1, 88);
        log.write("PARM", "BATT2_MONITOR", 8)
                .write("PARM", "BATT2_SERIAL_NUM", 2)
                .write("BAT", 1, 16.1, 0);

        assertThat(Read.of(log.flight(30).bytes()).first().packs())
                .containsExactly(new Flight.Pack("4711", null, null, 88.0));
    }

    @Test
    void aCounterThatRoseByMoreThanTheRecordsShowIsToldOf() {
        DataFlash log = copter().write("PARM", "STAT_FLTTIME", 1000).flight(30).write("PARM", "STAT_FLTTIME", 1031);
        assertThat(Read.of(log.bytes()).notes()).isEmpty();
        assertThat(Read.of(log.pass(400).write("PARM", "STAT_FLTTIME", 1400).bytes())
                        .notes())
                .contains("rose by 400 s");
    }

    @Test
    void erasedFlashAtTheEndIsNoDamage() {
        Read read = Read.of(
                new Bytes().add(copter().flight(30).bytes()).number(0, 4000).toArray());

        assertThat(read.seconds()).containsExactly(30.0);
        assertThat(read.notes()).isEmpty();
    }
}
