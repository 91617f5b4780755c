package io.fleetmend.intake.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.intake.Flight;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlightLogTest {
    private static final String HEADER = "system;date;hours;cycles\n";

    private Desk desk;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private List<String> ids(String table) {
        return desk.flights(table).stream().map(Flight::id).toList();
    }

    /** The service remembers these ids, so a change would make every log that is sent again age its parts twice. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-31",
                "2026/1/31",
                "31/01/2026",
                "1/31/2026",
                "1/31/26",
                "31.01.2026",
                "31 Jan 2026",
                "31-Jan-26",
                "January 31, 2026",
                "2026. 1. 31.",
                "2026년 1월 31일",
                "20260131",
                "46053"
            })
    void aFlightKeepsItsIdHoweverItsDateIsWritten(String date) {
        assertThat(desk.flights(HEADER + "d1;" + date + ";1:30;2"))
                .extracting(Flight::id, f -> f.vehicle().system(), f -> f.when().time(), Flight::hours, Flight::cycles)
                .containsExactly(tuple(
                        "flight-d648af3c-0f1c-37d1-acfa-b0ff54efee5a",
                        "d1",
                        Instant.parse("2026-01-31T23:59:59Z"),
                        1.5,
                        2.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2026-01-31 14:05", "2026-01-31T14:05:00.000Z", "2026-01-31T23:05:00+09:00", "1/31/2026 2:05 PM"
            })
    void aTimeOfDayIsKept(String time) {
        assertThat(desk.flights(HEADER + "d1;" + time + ";1;").get(0).when().time())
                .isEqualTo("2026-01-31T14:05:00Z");
    }

    @Test
    void aLongerOrResortedLogRepeatsItsIdsAndLikeRowsAreSeparateFlights() {
        List<String> first = ids(HEADER + "d1;2026-03-02;0:20;1\nd1;2026-03-02;0:20;1\nd2;2026-03-01 09:15:42;2;1\n");
        List<String> later = ids("Drone,Hours,Date\nd2,2,2026-03-01 09:15\n" + "d1,0.3333,2026-03-02\n".repeat(3));
        assertThat(later).doesNotHaveDuplicates().hasSize(4).containsAll(first);
        assertThat(first).doesNotHaveDuplicates().hasSize(3);
    }

    @Test
    void dayAndMonthAreSettledByAnotherRowOrByTheFlag() {
        String log = HEADER + "d1;02/03/2026;1;1\n";
        assertThatThrownBy(() -> desk.flights(log)).hasMessageContainingAll("2026-03-02 or 2026-02-03", "--date-order");
        assertThat(desk.flights(log, "--date-order", "mdy").get(0).when().time())
                .isEqualTo("2026-02-03T23:59:59Z");
        assertThat(desk.flights(log + "d1;13/03/2026;1;1").get(0).when().time()).isEqualTo("2026-03-02T23:59:59Z");
        assertThatThrownBy(() -> desk.flights(HEADER + "d1;2026-02-30;1;1")).hasMessageContaining("is not a date");
    }

    @ParameterizedTest
    @CsvSource({
        "Hours,12:30,12.5",
        "Duration (min),15,0.25",
        "flight_time_s,900,0.25",
        "Flight time (mm:ss),22:30,0.375",
        "Duration,0:15:00,0.25",
        "Duration,1.5,1.5"
    })
    void theHeadingGivesTheUnit(String heading, String value, double hours) {
        assertThat(desk.flights("system,date," + heading + "\nd1,2026-03-02," + value)
                        .get(0)
                        .hours())
                .isEqualTo(hours);
    }

    @Test
    void whatMayWellBeMinutesIsNotTakenForHours() {
        String log = "system,date,Duration\nd1,2026-03-02,22:30";
        assertThatThrownBy(() -> desk.flights(log)).hasMessageContainingAll("--unit hours=h", "--unit hours=min:sec");
        assertThat(desk.flights(log, "--column", "hours=Duration").get(0).hours())
                .isEqualTo(22.5);
    }
}
