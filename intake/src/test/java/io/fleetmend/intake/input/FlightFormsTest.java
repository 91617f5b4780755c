package io.fleetmend.intake.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.When;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flight logs as people and apps write them. In a table, ¶ ends a row, and D7 to D9 are days of April 2026. */
class FlightFormsTest {
    private Desk desk;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private List<Flight> read(String table, String... flags) {
        return desk.flights(table.replace('¶', '\n').replaceAll("\\bD(\\d)", "2026-04-0$1"), flags);
    }

    private List<Flight> inSeoul(String table) {
        return desk.files()
                .flights(Input.of("log.csv", table.getBytes(StandardCharsets.UTF_8)), ZoneId.of("Asia/Seoul"));
    }

    private static String minutes(List<Flight> flights) {
        return flights.stream()
                .map(flight -> Desk.plain(flight.airborneSeconds() / 60))
                .collect(Collectors.joining(" "));
    }

    private static String cycles(List<Flight> flights) {
        return flights.stream()
                .map(flight -> Desk.plain(Objects.requireNonNullElse(flight.cycles(), 1.0)))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Drone,Date,Duration¶k,D7,18m 30s¶k,D8,1h 5m¶k,D9,45 sec                                         | 18.5 65 0.75
            Drone,Date,Duration¶k,D7,1 hour and 5 minutes¶k,D8,PT18M30S¶k,D9,18'30"                         | 65 18.5 18.5
            Drone,Date,Duration¶k,D7,18 min¶k,D8,0.5 h¶k,D9,00h-12m-30s                                     | 18 30 12.5
            기체,날짜,비행 시간¶k,D7,18분 30초¶k,D8,1시간 5분                                                    | 18.5 65
            Drone,Date,Flight duration(min:sec)¶k,D7,07:30¶k,D8,75:00                                       | 7.5 75
            Drone,Date,Duration mm:ss¶k,D7,07:30                                                            | 7.5
            Drone,Date,Duration (m:s)¶k,D7,07:30                                                            | 7.5
            Drone,Date,Duration (min:sec)¶k,D7,18:30:00¶k,D8,0:45:00                                        | 18.5 0.75
            Drone,Date,Duration (min)¶k,D7,1:30:00¶k,D8,0:45:00                                             | 90 45
            Drone,Date,Duration (min),Height (m)¶,,min,m¶k,D7,12,40                                         | 12
            Drone,Date,Minutes flown¶k,D7,12¶k,D8,9                                                         | 12 9
            Drone,Date,duration_ms¶k,D7,45000¶k,D8,60000                                                    | 0.75 1
            Drone,Date,Air Seconds¶k,D7,600                                                                 | 10
            Drone,Date,Hours,Minutes¶k,D7,1,30¶k,D8,0,20¶k,D9,,45                                           | 90 20 45
            Drone,Date,Hours,Minutes¶k,D7,0.5,30¶k,D8,0.25,15                                               | 30 15
            Drone,Date,Time¶k,D7,0:20¶k,D8,0:35                                                             | 20 35
            Drone,Date,Time (min)¶k,D7,20¶k,D8,15                                                           | 20 15
            Drone,Date,Flt¶k,D7,20 min¶k,D8,15 min                                                          | 20 15
            Drone,Date,Hobbs start,Hobbs end¶k,D7,140.2,140.5¶k,D8,140.5,141                                | 18 30
            Drone,Date,Start hours,End hours,Hours¶k,D7,140.2,140.5,0.3                                     | 18
            Drone,Date,Duration (min),Total hours¶k,D7,30,140.5¶k,D8,15,140.75                              | 30 15
            Drone,Date,Total hours,Minutes¶k,D7,0.5,30¶k,D8,0.75,15¶k,D9,1,15                               | 30 15 15
            Drone,Date,Hours,Flight minutes¶k,D9,12.6,12¶k,D8,12.4,18¶k,D7,12.1,24                          | 24 18 12
            Drone,Date,Airframe hours,Flight time¶k,D7,88.1,0:20¶j,D7,12,0:25                               | 20 25
            Drone,Date,Cumulative (min),Flight time (min)¶k,D7,20,20¶j,D7,45,25¶k,D8,55,10                  | 20 25 10
            Drone,Date,Start,End,Total hours¶k,D7,9:00,9:20,140.3¶k,D7,10:00,10:30,140.8                    | 20 30
            Date,Drone,Start,End,Total Time,Cumulative Time¶D7,k,9:00,9:20,0:20,0:20¶D7,k,10:00,10:25,0:25,0:45 | 20 25
            Date,Drone,Flight minutes,Flight hours¶D7,k,30,140.5¶D7,j,15,88.25                              | 30 15
            Date,Drone,Duration (min),Total hours¶D7,k,30,1.5¶D7,j,15,2.75                                  | 30 15
            Date,Drone,Duration (min),Total hours¶D7,k,30,140.5¶D8,k,15,#REF!                               | 30 15
            Drone,Date,Total time (min)¶k,D7,25¶k,D8,15¶k,D9,20                                             | 25 15 20
            Drone,Date,Motor time (min),Air time (min)¶k,D7,25,20¶k,D8,19,15                                | 20 15
            Drone,Date,Duration (min),Video duration (min),Night hours¶k,D7,20,4,0                          | 20
            Drone,Date,Duration,Duration (s)¶k,D7,20,1200¶k,D8,8,480                                        | 20 8
            Drone,Date,Take-off,Landing,Duration¶k,D7,9:00,9:08,8¶k,D7,11:00,11:03,2                        | 8 2
            Drone,Date,Take-off,Landing,Duration¶k,D7,9:00,9:02,2:30                                        | 2.5
            Drone,Date,Take-off,Landing,Duration (min)¶k,D7,9:00,9:20,¶k,D7,10:00,10:30,25                  | 20 25
            Drone,Date,Duration¶k,D7 9:00,18¶k,D7 9:40,21¶k,D7 10:20,20                                     | 18 21 20
            Drone,Date,Duration¶k,D7 9:00,1080¶k,D7 9:40,1260                                               | 18 21
            Drone,Date,Duration¶k,D7 9:00,18:00:00¶k,D7 9:40,21:30:00¶k,D7 10:20,20:30:00                   | 18 21.5 20.5
            Drone,Date,Duration,Unit¶k,D7,20,min¶k,D8,0.5,h                                                 | 20 30
            Drone,Date,Duration¶k,D7,0 days 00:10:00¶k,D8,18:30 min                                         | 10 18.5
            Drone,Date,Takeoff weight,Landing voltage,Minutes¶k,D7,1250,14.50,20¶k,D7,1250,14.30,20         | 20 20
            Aircraft,Aircraft SN,Date,Minutes¶Quad,Z1,D7 9:00,20¶Quad,Z2,D7 9:00,20                         | 20 20
            Drone,Date,Minutes¶k,D7,20¶Subtotal,,20¶j,D8,10¶Subtotal,,10¶Grand total,,30                    | 20 10
            Drone,Date,Minutes¶k,D7,20¶k,D8,10¶,,30                                                         | 20 10
            Drone,Date,Minutes,State¶k,D7,20,Ohio                                                           | 20
            Drone,Date,Take-off,Landing,Minutes¶k,D7,North field,Barn,20                                    | 20
            Drone,Date,Minutes,App¶k,D7 9:14:22,30,A¶k,D7 9:14:22,30,B                                      | 30
            Drone,Date,Minutes¶k,D7 9:14:22,30¶K,D7 9:14:40,29.5¶j,D7 9:14:22,30                            | 30 30
            Drone,Date,Minutes¶k,D7 00:00:00,30¶k,D7 00:00:00,30                                            | 30 30
            Drone,Date,Seconds¶k,D7 9:14,20¶k,D7 9:14,20                                                    | 0.333 0.333
            Drone,Date,Minutes,Status¶k,D7,20,Completed¶k,D8,,Cancelled (wind)¶k,D9,5,Aborted¶k,D9,9,Planned | 20 5
            Drone,Date,Minutes,Simulated¶k,D7,20,no¶k,D8,30,yes                                             | 20
            Drone,Date,Minutes,Flown?¶k,D7,20,yes¶k,D8,30,no                                                | 20
            Drone,Date,Minutes,Type¶k,D7,20,Scheduled¶k,D8,30,Simulator                                     | 20
            Drone,Date,Flights,Avg duration (min)¶k,D7,3,20                                                 | 60
            """)
    void theLengthsAreRead(String table, String minutes) {
        assertThat(minutes(read(table))).isEqualTo(minutes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Take-off,Landing                     | D7,09:05,09:25
            Date,Start time,End time                  | 7 Apr 2026,9:05 AM,9:25 a.m.
            Date,Time out,Time in                     | D7,0905,0925
            Date,Off,On                               | D7,0905Z,0925Z
            Datum,Start,Landung                       | 07.04.2026,09.05,09.25
            Date,Launch,Recovery                      | D7,9h05,9h25
            Date,From,To                              | D7,9:05,9:25
            Date,Time                                 | D7,09:05 - 09:25
            Date,Flight time                          | D7,09:05~09:25
            Flight time                               | D7 09:05:00-09:25:00
            Date                                      | D7 09:05-09:25
            Takeoff,Landing                           | D7T09:05:00Z,D7T09:25:00.000Z
            start_time,end_time                       | D7 11:05:00+02:00,D7 02:25:00-07:00
            started_at,ended_at                       | 1775552700,1775553900000
            Start date,Start time,End date,End time   | D7,09:05,D7,09:25
            Takeoff,Landing                           | D7 09:05,09:25
            Date,Out,Off,On,In                        | D7,8:55,9:05,9:25,9:30
            Date,Start time,Takeoff,Landing,End time  | D7,8:55,9:05,9:25,9:30
            Date,Start UTC,End (local),End UTC        | D7,9:05,11:25,9:25
            Flight period                             | D7 09:05 - D7 09:25
            Date,Time,Landing time                    | D7,09:05,09:25
            Date,Landing time                         | "Tue, April 7th, 2026 at 9:05am",09:25
            Date,Takeoff time,Duration (min)          | D7,09:05,20
            Date,Landed,Duration (min)                | D7,09:25,20
            Departure,Duration (min)                  | D7 18:05 KST,20
            Date,Start,End,Time zone                  | D7,11:05,11:25,Europe/Paris
            날짜,이륙 시각,착륙 시각                       | 2026년 4월 7일,오전 9:05,오전 9:25
            """)
    void takeOffAndLandingAreRead(String headings, String cells) {
        Flight flight = read("Drone," + headings + "¶k," + cells).get(0);
        assertThat(flight.when())
                .isEqualTo(When.between(Instant.parse("2026-04-07T09:05:00Z"), Instant.parse("2026-04-07T09:25:00Z")));
        assertThat(flight.airborneSeconds()).isEqualTo(1200);
    }

    @Test
    void aFlightMayLandAfterMidnightOrAfterTheClocksChange() {
        assertThat(read("Drone,Date,Start,End¶k,D7,23:50,00:10").get(0).when().time())
                .isEqualTo("2026-04-08T00:10:00Z");
        assertThat(minutes(read("Drone,Date,Start,End,Zone¶k,2026-03-29,01:50,03:10,Europe/Paris")))
                .isEqualTo("20");
    }

    @Test
    void aTimeInItsOwnColumnTellsFlightsApartAsOneBesideTheDateDoes() {
        List<Flight> apart = read("Date,Time,Drone,Minutes¶D7,09:20,k,15¶D7,15:45,k,15");
        assertThat(apart)
                .extracting(Flight::id)
                .containsExactly(
                        read("Date,Drone,Minutes¶D7 09:20,k,15").get(0).id(),
                        read("Date,Time,Drone,Minutes¶D7,15:45,k,15").get(0).id());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Landings       | 2 1 3       | 2 1 3
            Flights        | 2 1 3       | 2 1 3
            Flight         | 7 8 9       | 1 1 1
            Cycle          | 1 2 3       | 1 1 1
            Cycles         | 1 2 3 4 5   | 1 1 1 1 1
            Cycles         | 41 42 43    | 1 1 1
            Cycles         | 41 43 44    | 1 2 1
            Total landings | 3 5 6       | 1 2 1
            """)
    void cyclesAreToldFromNumbersAndTotals(String heading, String values, String cycles) {
        String[] each = values.split(" ", -1);
        String rows = IntStream.range(0, each.length)
                .mapToObj(i -> "¶k,D" + (i + 1) + ",20," + each[i])
                .collect(Collectors.joining());
        assertThat(cycles(read("Drone,Date,Minutes," + heading + rows))).isEqualTo(cycles);
    }

    @Test
    void aBatteryKeepsItsOwnCountOfCharges() {
        List<Flight> flights =
                read("Drone,Date,Minutes,Battery SN,Battery cycles¶k,D7,20,A,41¶k,D8,20,B,17¶k,D9,20,C,0");
        assertThat(cycles(flights)).isEqualTo("1 1 1");
        assertThat(flights)
                .flatExtracting(Flight::packs)
                .containsExactly(
                        new Flight.Pack("A", null, 41.0, null),
                        new Flight.Pack("B", null, 17.0, null),
                        new Flight.Pack("C", null, null, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Battery                       | B-7      | B-7
            Battery                       | 87%      | ''
            Battery (%)                   | 87       | ''
            Battery 1 SN,Battery 2 SN     | A,B      | A B
            Batteries                     | A + B    | A B
            Battery name,Battery serial   | Red,0012 | 0012
            """)
    void batteriesAreReadByTheirSerials(String headings, String cells, String serials) {
        assertThat(read("Drone,Date,Minutes," + headings + "¶k,D7,20," + cells).get(0).packs().stream()
                        .map(Flight.Pack::serial)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(serials);
    }

    /** The last cell has the minutes and cycles that each offered flag gives. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Drone,Date,Duration¶k,D7,8¶k,D8,7                             | gives no unit          | 8 7 x 1 1, 480 420 x 1 1
            Drone,Date,Duration¶k,D7,18:30¶k,D8,7:30                      | gives no unit          | 18.5 7.5 x 1 1, 1110 450 x 1 1
            Drone,Date,Duration¶k,D7,18:30:00                             | gives no unit          | 18.5 x 1, 1110 x 1
            Drone,Date,Duration¶k,D7,90¶k,D8,75                           | gives no unit          | 90 75 x 1 1, 1.5 1.25 x 1 1
            Drone,Date,Hours¶k,D7 9:00,18¶k,D7 9:40,21                    | overlaps the one of    | 18 21 x 1 1
            Drone,Date,Hours¶k,D7,28¶k,D8,25                              | more than a day has    | 28 25 x 1 1
            Drone,Date,Hours¶k,D1,30¶k,D8,26                              | long for one flight    | 1800 1560 x 1 1
            Drone,Date,Total hours¶k,D7,140.5¶k,D8,140.75                 | like a running total   | ``
            Drone,Date,Hours¶k,D7,140.5¶k,D8,140.75¶k,D9,141              | like a running total   | ``
            Drone,Date,Duration¶k,D7,140.5¶k,D8,140.75¶k,D9,141           | like a running total   | ``
            Drone,Date,Hours¶k,D7,12.1¶k,D8,12.4¶k,D9,12.6                | like a running total   | ``
            Drone,Date,Hours¶k,D1,1¶k,D2,2¶k,D3,3¶k,D4,4                  | the number of the row  | ``
            Drone,Date,Hours¶k,D1,2.1¶k,D2,2.4¶k,D3,2.6¶k,D4,3            | like a running total   | 126 144 156 180 x 1 1 1 1
            Drone,Date,Total hours¶k,D7,0.5¶k,D8,0.75                     | like a running total   | 30 45 x 1 1
            Drone,Date,Hours¶k,D1,0.3¶k,D2,0.5¶k,D3,0.9¶k,D4,1.2¶k,D5,1.4¶k,D6,1.8 | like a running total | 18 30 54 72 84 108 x 1 1 1 1 1 1
            Drone,Date,Duration (min),Flight hours¶k,D7,20,0.5¶k,D8,30,0.1 | give different lengths | 30 6 x 1 1, 20 30 x 1 1
            Drone,Date,Duration (min),Duration (s)¶k,D7,20,600            | give different lengths | 20 x 1, 10 x 1
            Drone,Date,Minutes¶k,D7 9:00,30¶k,D7 9:10,12¶k,D7 9:15,25     | overlaps the one of    | ``
            Drone,Date,Start,End¶k,D7,9:00,9:30¶k,D7,9:10,9:25            | overlaps the one of    | ``
            Drone,Date,Start,End,Minutes¶k,D7,9:00,9:20,45                | longer than the 20 min | ``
            Drone,Date,Start,End¶k,D7,12:50,1:10                          | before the take-off    | ``
            Drone,Date,Duration¶k,D7,20m 0s¶k,D8,                         | has no length          | 20 x 1
            Drone,Date,Start¶k,D7,9:00                                    | nothing gives the len  | ``
            Drone,Date,Minutes,Status¶k,D7,20,Q4                          | whether this was flown | 20 x 1
            Drone,Date,Minutes,Count¶k,D7,20,3                            | may count flights      | 20 x 3, 20 x 1
            Drone,Date,Minutes,Cycles¶k,D7,20,1¶k,D8,9,2¶k,D9,12,3        | only number the rows   | 20 9 12 x 1 1 1, 20 9 12 x 1 2 3
            Drone,Date,Minutes,Cycles¶k,D7,20,41¶k,D8,9,17                | is many for 20 min     | 20 9 x 41 17, 20 9 x 1 1
            Drone,Date,Minutes,Cylces¶k,D7,20,2                           | did you mean "cycles"  | 20 x 2, 20 x 1
            """)
    void whatIsDoubtfulIsRefusedAndEveryOfferedFlagGivesWhatItSays(String table, String words, String results) {
        List<List<Flight>> followed = Offers.follow(flags -> read(table, flags), words);
        assertThat(followed.stream()
                        .map(flights -> minutes(flights) + " x " + cycles(flights))
                        .collect(Collectors.joining(", ")))
                .isEqualTo(results);
    }

    @Test
    void airdatasListOfFlightsIsRead() {
        Flight flight = inSeoul("""
                Flight Date/Time,Flight Title,Pilot-in-Command,Takeoff Lat/Long,Takeoff Address,Landing Time,Air Time,Air Seconds,\
                Drone Name,Drone Type,Drone Serial Number,Battery Name,Bat Printed Serial,Bat Internal Serial,Takeoff Bat %,\
                Takeoff mAh,Landing Bat %,Landing Volts,Max Altitude (Feet),Photos,Videos
                "Apr 7th, 2026 02:30PM",Roof,p1,"37.5,127.0",North field,"Apr 7th, 2026 02:48PM",00:18:20,1100,k,Quad,Z1,Red,P7,I7,98%,4100,31%,14.9,200,7,0
                """).get(0);
        assertThat(flight.vehicle()).isEqualTo(new Vehicle("k", "Z1"));
        assertThat(flight.when().takeOff()).isEqualTo("2026-04-07T05:30:00Z");
        assertThat(flight.airborneSeconds()).isEqualTo(1100);
        assertThat(flight.packs()).extracting(Flight.Pack::serial).containsExactly("P7");
    }

    @Test
    void skydiosListIsInUtcWhateverTheZone() {
        Flight flight = inSeoul("""
                Flight ID,Vehicle,Pilot,Local Takeoff Time,Takeoff,Takeoff Address,Takeoff Latitude,Takeoff Longitude,Land,\
                Duration (seconds),Battery,Sensor Package,Attachment (TOP),Dock Serial,Controller Serial
                F1,k,p1,2026-04-07 21:00:00,2026-04-07 12:00:00,North field,10.15,12.30,2026-04-07 12:10:00,600,k9-1,S1,,,
                """).get(0);
        assertThat(flight.when())
                .isEqualTo(When.between(Instant.parse("2026-04-07T12:00:00Z"), Instant.parse("2026-04-07T12:10:00Z")));
        assertThat(flight.packs()).extracting(Flight.Pack::serial).containsExactly("k9-1");
    }

    @Test
    void theListsOfSmartFarmAndOpenDronelogAreRead() {
        assertThat(minutes(read("""
                Flight time,Location,Aircraft name,Task Type,Sprayed area,Total Amount(L/Kg),Flight duration(min:sec),Crop,\
                Serial Number,Starting Battery Level,Ending Battery Level,Battery SN,Body Code
                D7 08:05:10-08:12:40,North,k,Spray,9.1,18,07:30,Rye,R1,98,41,P7,Z1
                D7 23:55:05-00:07:05,North,k,Spray,9.1,18,12:00,Rye,R2,97,30,P8,Z1
                """))).isEqualTo("7.5 12");
        assertThat(read("""
                Aircraft Name,Aircraft SN,Battery SN,Date,Takeoff Time,Duration,Landing Time,Travelled Distance (m),Tags,Notes
                k,Z1,P7,D7,09:02,18m 20s,09:20,2210.4,,
                ,Z2,,D7,09:20,0m 40s,09:20,3,,
                """))
                .extracting(Flight::vehicle)
                .containsExactly(new Vehicle("k", "Z1"), new Vehicle(null, "Z2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time(millisecond),datetime(utc),latitude,longitude | %1$d000,2026-04-07 09:05:%1$02d,37.5,127
            CUSTOM.date [local],CUSTOM.updateTime [local],OSD.flyTime,OSD.flyTime [s],OSD.latitude | 2026-04-07,6:05:%1$02d.20 PM,0m %1$ds,%1$d.0,37.5
            CUSTOM.dateTime,OSD.flyTime,OSD.latitude,DETAILS.aircraftSN,DETAILS.aircraftSerial | 2026-04-07T09:05:%1$02d.000Z,%1$d,37.5,Z1,Z1
            time_s,lat,lng,metadata | %1$d,37.5,127,"{""start_time"":""2026-04-07T09:05:00Z"",""aircraft_name"":""k""}"
            """)
    void aRecordOfSamplesIsOneFlight(String header, String row) {
        List<Flight> flights = inSeoul(header
                + IntStream.rangeClosed(0, 45)
                        .mapToObj(second -> "\n" + row.formatted(second))
                        .collect(Collectors.joining()));
        assertThat(flights)
                .extracting(Flight::when)
                .containsExactly(
                        When.between(Instant.parse("2026-04-07T09:05:00Z"), Instant.parse("2026-04-07T09:05:45Z")));
    }

    @Test
    void aListOfFlightsWithPositionsIsNoRecordOfSamples() {
        assertThat(minutes(read("Drone,Date,Time (s),Latitude¶k,D7,600,37.5¶k,D8,540,37.5¶k,D9,660,37.5")))
                .isEqualTo("10 9 11");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Drone,Date,Duration                      | true
            Takeoff,Landing                          | true
            time(millisecond),datetime(utc),latitude | true
            system,slot,type,hours                   | false
            type,spares,date                         | false
            """)
    void aTableOfFlightsIsToldFromOthersByItsHeader(String header, boolean flights) {
        assertThat(desk.files().holdsFlights(Input.of("a.csv", (header + "\n1,2").getBytes(StandardCharsets.UTF_8))))
                .isEqualTo(flights);
    }
}
