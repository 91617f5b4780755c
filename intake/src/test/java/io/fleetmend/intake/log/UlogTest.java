package io.fleetmend.intake.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.When;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class UlogTest {
    private static final String BOARD = "0006000000003736323032335111002f0022";

    private static Ulog log() {
        return new Ulog(100)
                .info("sys_uuid", BOARD)
                .info("ver_hw", "PX4_FMU_V6C")
                .bootedAt("2030-06-01T10:00:00Z");
    }

    @Test
    void onlyTheTimeInTheAirCountsAndIsDatedByGps() {
        Read read = Read.of(log().idle(3)
                .armed(5)
                .fly(60)
                .armed(4)
                .idle(20)
                .armed(2)
                .fly(30)
                .idle(2)
                .bytes());

        assertThat(read.seconds()).containsExactly(60.0, 30.0);
        assertThat(read.first().when())
                .isEqualTo(When.between(Instant.parse("2030-06-01T10:01:48Z"), Instant.parse("2030-06-01T10:02:48Z")));
        assertThat(read.boards()).containsOnly(BOARD);
        assertThat(read.notes()).isEmpty();
    }

    @Test
    void aBounceIsNoLanding() {
        assertThat(Read.of(log().armed(2).fly(40).armed(0.14).fly(9).idle(2).bytes())
                        .seconds())
                .containsExactly(49.0);
    }

    @Test
    void aLogThatStartsOrEndsInTheAirSaysSo() {
        Read read = Read.of(log().fly(20).armed(10).fly(31).bytes());

        assertThat(read.seconds()).containsExactly(20.0, 30.0);
        assertThat(read.notes()).contains("starts in the air", "ends in the air");
    }

    @Test
    void aBenchTestIsNoFlightWhateverTheLandDetectorSays() {
        assertThat(Read.of(log().landed(false).skip(0.5).stay(30, false, true).bytes())
                        .flights())
                .isEmpty();
    }

    @Test
    void aSimulationAgesNothingAndFlagsNothing() {
        for (Ulog log : List.of(
                log().info("ver_hw", "PX4_SITL"), log().integer('P', "SYS_HITL", 2), log().info("replay", "a.ulg"))) {
            Read read = Read.of(log.armed(2).fly(30).failure(true, 0).idle(2).bytes());
            assertThat(read.sessions()).isEmpty();
            assertThat(read.notes()).contains("simulated");
        }
    }

    @Test
    void withoutGpsTheNameOfTheFileDatesItLessTheZone() {
        Read read = Read.of(new Ulog(50)
                .integer('I', "time_ref_utc", 7200)
                .text("[logger] Opened full log file: /fs/microsd/log/2030-07-30/08_49_36.ulg")
                .armed(4)
                .fly(10)
                .idle(1)
                .bytes());

        assertThat(read.first().when().takeOff()).isEqualTo("2030-07-30T06:49:40Z");
        assertThat(read.notes()).contains("no GPS time");
    }

    @Test
    void withNoDateAtAllTheFileStandsInAndNoTakeOffIsClaimed() {
        Read read = Read.of(new Ulog(50)
                .text("[logger] /fs/microsd/log/2000-01-01/00_00_50.ulg")
                .armed(4)
                .fly(10)
                .idle(6)
                .bytes());

        assertThat(read.first().when()).isEqualTo(When.guessed(Read.FILE_DATE.minusSeconds(5)));
        assertThat(read.notes()).contains("holds no date");
    }

    @Test
    void aStaleOrAWildTimeLengthensNoFlight() {
        Ulog log = log().skip(-90)
                .landed(false)
                .skip(90)
                .fly(10)
                .skip(1200)
                .landed(false)
                .skip(-1200)
                .fly(11);

        assertThat(Read.of(log.skip(5000).landed(false).bytes()).seconds()).containsExactly(20.0);
    }

    @Test
    void aWrongTimeInTheHeaderLosesNoFlight() {
        byte[] bytes = log().armed(2).fly(30).idle(2).bytes();
        bytes[13] = 1;

        assertThat(Read.of(bytes).seconds()).containsExactly(30.0);
    }

    @Test
    void aLogThatWritesOnlyChangesIsBelieved() {
        assertThat(Read.of(log().armed(1)
                                .skip(29)
                                .landed(false)
                                .skip(600)
                                .landed(true)
                                .bytes())
                        .seconds())
                .containsExactly(600.0);
    }

    @Test
    void zerosSayNothingOfABattery() {
        Ulog log = log().armed(2)
                .battery(1, 0, 0, 0, 0, 2)
                .battery(2, 0, 41, 93, 0, 0)
                .batterySerial(2, "PK-7");
        Read read = Read.of(log.battery(3, 812, 0, 0, 0, 0).fly(10).idle(1).bytes());

        assertThat(read.first().packs())
                .containsExactly(new Flight.Pack("PK-7", null, 41.0, 93.0), new Flight.Pack("812", null, null, null));
        assertThat(read.findings()).isEmpty();
    }

    @Test
    void aBatteryThatIsChangedUnderPowerFliesOnlyItsOwnFlights() {
        Ulog log = log().battery(1, 5, 40, 90, 0, 0).armed(1).fly(10).idle(30).battery(1, 6, 0, 0, 0, 0);

        assertThat(Read.of(log.armed(1).fly(10).idle(1).bytes()).flights())
                .flatExtracting(Flight::packs)
                .containsExactly(new Flight.Pack("5", null, 40.0, 90.0), new Flight.Pack("6", null, null, null));
    }

    @Test
    void eachFlagIsOneFindingAndWarningsAreNone() {
        Ulog log =
                log().idle(2).failure(true, 0).escs(3, 32).armed(2).escs(3, 128).fly(5);
        assertThat(Read.of(log.bytes()).findings()).isEmpty();

        log.failure(true, 4)
                .failure(true, 4)
                .escs(2, 32)
                .battery(1, 0, 0, 0, 4, 0)
                .fly(2)
                .idle(1)
                .text("[sensors] Accel #0 fail:  TIMEOUT!");
        assertThat(Read.of(log.bytes()).findings())
                .containsExactly(
                        "Roll passed the failure detector's limit",
                        "Motor 3 seems to have failed",
                        "ESC 1 went offline",
                        "ESC 4: motor stuck",
                        "Battery 1: failed cell",
                        "The accelerometer was reported unhealthy");
    }

    @Test
    void aCrashReportIsFoundAfterTheRecordThatTheCrashCut() {
        byte[] flown = log().armed(2).fly(11).bytes();
        String key = "char[4] hardfault_plain";
        byte[] bytes = new Bytes()
                .add(Arrays.copyOf(flown, flown.length - 9))
                .number(6 + key.length(), 2)
                .text("M")
                .number(0, 1)
                .number(key.length(), 1)
                .text(key)
                .text("dump")
                .toArray();
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).put(27, (byte) 1).putLong(35, flown.length - 9);
        Read read = Read.of(bytes);

        assertThat(read.seconds()).containsExactly(10.0);
        assertThat(read.findings()).containsExactly("The flight controller's software crashed");
        assertThat(read.notes()).doesNotContain("damaged");
    }

    @Test
    void anUnknownRecordIsPassedOverAndAnUnknownFeatureRefused() {
        byte[] bytes = log().armed(2)
                .fly(5)
                .record('X', new Bytes().text("later"))
                .fly(5)
                .idle(1)
                .bytes();
        assertThat(Read.of(bytes).seconds()).containsExactly(10.0);
        assertThat(Read.of(bytes).notes()).isEmpty();

        bytes[27] = 2;
        assertThatThrownBy(() -> Read.of(bytes))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining("log.bin: uses a feature");
    }

    @Test
    void aTypeThatHoldsItselfIsPassedOver() {
        Ulog log = log().record('F', new Bytes().text("loop:uint64_t timestamp;loop[9999] again;"));
        log.record('A', new Bytes().number(0, 1).number(40, 2).text("loop"));

        assertThat(Read.of(log.armed(1).fly(5).idle(1).bytes()).seconds()).containsExactly(5.0);
    }
}
