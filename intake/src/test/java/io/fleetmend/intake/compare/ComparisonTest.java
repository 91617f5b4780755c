package io.fleetmend.intake.compare;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Pack;
import io.fleetmend.intake.Facts;
import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Vehicle;
import io.fleetmend.intake.When;
import io.fleetmend.intake.compare.Comparison.Rows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private final Books books = new Books();

    private static Flight log(Flight.Source source, String takeOff, double minutes) {
        Instant from = Instant.parse("2026-04-07T" + takeOff + ":20Z");
        return flight(
                source + takeOff, source, When.between(from, from.plusSeconds(Math.round(minutes * 60))), minutes);
    }

    private static Flight flight(String id, Flight.Source source, When when, double minutes) {
        return new Flight(id, Vehicle.named("kite-1"), when, minutes * 60, null, List.of(), source, "a.ulg");
    }

    @Test
    void namesAreFoundInAnotherCaseAndStrangersAreListed() {
        Comparison sent = books.send(Books.table("a.csv", """
                Drone,Aircraft SN,Date,Minutes,Battery
                KITE 1,,D7,20,pk-2
                Quad,kite-2,D7,30,PK-9
                kite-3,,D7,5,
                kite-3,,D8,6,
                ,Z9,D8,7,
                """, "UTC"));
        MissionFlown first = sent.events().get(0).getMissionFlown();
        assertThat(first.getSystem()).isEqualTo("kite-1");
        assertThat(first.getCycles()).isEqualTo(1);
        assertThat(first.getPacks()).extracting(Pack::getSerial).containsExactly("PK-2");
        assertThat(books.minutes("kite-2")).isEqualTo(30);
        assertThat(sent.faults()).hasSize(2);
        assertThat(String.join("\n", sent.faults()))
                .contains("a.csv: row 4: the fleet has no system \"kite-3\"", "1 more", "\"Z9\"");
        assertThat(sent.warnings()).singleElement().asString().contains("\"PK-9\"");
        assertThat(books.send("a.csv", "kite-1,D7,20").events()).isEmpty();
    }

    /** Logs are between semicolons, each after its name. The minutes are those of kite-1 and kite-2 at the end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a kite-1,D7,20¶kite-1,D8,30; b kite-1,D8,30¶kite-1,D7,20¶kite-1,D8,30                     | 80 | 0  | false
            a kite-1,D7,20¶kite-1,D8,30; b kite-1,D7,25¶kite-1,D8,30                                  | 55 | 0  | true
            a kite-1,D7,20¶kite-1,D8,30; a kite-1,D7,25¶kite-1,D8,30; a kite-1,D7,20¶kite-1,D8,30     | 50 | 0  | true
            a kite-1,D7,20; a kite-1,D7,25; a kite-1,D7,20; a kite-1,D7,25                            | 25 | 0  | true
            a kite-1,D7,20; b kite-1,D7,25                                                            | 45 | 0  | true
            a kite-1,D7,20; a kite-1,D8,25                                                            | 45 | 0  | false
            a kite-1,D7,20¶kite-1,D7,10; b kite-1,D7,25¶kite-1,D7,15; a kite-1,D7,20¶kite-1,D7,12     | 72 | 0  | true
            a kite-1,D7,20; a kite-1,D7,20¶kite-1,D8,9; c kite-1,D7,20¶kite-1,D8,19                   | 39 | 0  | true
            a kite-1,D7,20¶kite-1,D8,30; a kite-1,D7,20¶kite-2,D8,30                                  | 20 | 30 | true
            a kite-1,D7,20¶kite-1,2026-05-08,30; a kite-1,D7,20¶kite-1,D8,30                          | 50 | 0  | true
            a kite-1,D6,15¶kite-1,D7,15; a kite-1,D7,15¶kite-1,D8,15                                  | 45 | 0  | true
            a kite-1,D6,15¶kite-1,D7,9¶kite-1,D8,5; a kite-1,D6,15¶kite-1,D8,5                        | 29 | 0  | true
            a kite-1,D7,20; a kite-1,D7,20¶kite-1,D8,9; a kite-1,D7,20                                | 29 | 0  | false
            a kite-1,D7 9:00,20; b kite-1,D7 9:00,25; c kite-1,D7 9:00,20                             | 20 | 0  | false
            a kite-1,D7 9:00,20; a kite-1,D7 15:00,20                                                 | 40 | 0  | false
            a kite-1,D7 9:00,20¶kite-1,D7 11:00,9; a kite-1,D7 10:00,20¶kite-1,D7 11:00,9             | 29 | 0  | true
            a kite-1,D7 9:00,20¶kite-1,D7 11:00,9; a kite-1,D7 9:00,20¶kite-1,D7 12:00,9              | 29 | 0  | true
            a kite-1,D7 9:00,20; b kite-2,D7 9:00,20                                                  | 20 | 20 | false
            a kite-1,D7,20; b kite-1,D7 9:00,20; b kite-1,D7 9:00,20; c kite-1,D7 15:00,20            | 40 | 0  | false
            a kite-1,D7 9:00,20; b kite-1,D7,20                                                       | 20 | 0  | true
            """)
    void aResentLogCorrectsAndASecondLogAdds(String logs, double first, double second, boolean warned) {
        Comparison last = null;
        for (String log : logs.split("; ", -1)) {
            last = books.send("logs/" + log.charAt(0) + ".csv", log.substring(2));
        }
        assertThat(List.of(books.minutes("kite-1"), books.minutes("kite-2"))).containsExactly(first, second);
        assertThat(!last.warnings().isEmpty()).as("%s", last.warnings()).isEqualTo(warned);
    }

    @Test
    void theAdviceOfEachWarningGivesTheOtherReading() {
        books.send("a.csv", "kite-1,D7,20");
        books.voidImport(books.send("a.csv", "kite-1,D7,25"));
        books.send("a.csv", "kite-1,D7,25", Rows.NEW);
        assertThat(books.minutes("kite-1")).isEqualTo(45);

        books.send("b.csv", "kite-2,D7,20");
        books.voidImport(books.send("c.csv", "kite-2,D7,25"));
        books.send("c.csv", "kite-2,D7,25", Rows.CORRECTED);
        assertThat(books.minutes("kite-2")).isEqualTo(25);
        assertThat(books.minutes("kite-1")).isEqualTo(45);

        assertThat(books.send("d.csv", "kite-1,D7,20").warnings())
                .singleElement()
                .asString()
                .contains("--rows new");
        for (Rows stated : List.of(Rows.NEW, Rows.NEW, Rows.JUDGED)) {
            books.send("d.csv", "kite-1,D7,20", stated);
            assertThat(books.minutes("kite-1")).isEqualTo(65);
        }
    }

    @Test
    void aVoidedImportComesBackButAVoidedRowDoesNot() {
        String log = "kite-1,D7,20¶kite-1,D8,30";
        Comparison first = books.send("a.csv", log);
        books.voidImport(first);
        Comparison second = books.send("a.csv", log);
        assertThat(books.minutes("kite-1")).isEqualTo(50);
        assertThat(second.events().get(0).getImportId())
                .startsWith("a.csv@")
                .isNotEqualTo(first.events().get(0).getImportId());
        books.voided.add(second.events().get(0).getId());
        assertThat(books.send("a.csv", log).warnings())
                .singleElement()
                .asString()
                .contains("was voided");
        assertThat(books.minutes("kite-1")).isEqualTo(30);
    }

    @Test
    void cyclesBatteriesAndTheZoneCanBeCorrected() {
        String header = "Drone,Date,Minutes,Cycles,Battery¶kite-1,D7 9:00,20,";
        books.send(Books.table("a.csv", header + "1,PK-1", "UTC"));
        for (List<Flight> corrected : List.of(
                Books.table("a.csv", header + "2,PK-1", "UTC"),
                Books.table("a.csv", header + "2,PK-2", "UTC"),
                Books.table("a.csv", header + "2,PK-2", "Asia/Seoul"))) {
            assertThat(books.send(corrected).events())
                    .singleElement()
                    .satisfies(event ->
                            assertThat(event.getMissionFlown().getReplaces()).isNotNull());
            assertThat(books.send(corrected).events()).isEmpty();
        }
        assertThat(books.minutes("kite-1")).isEqualTo(20);
    }

    private void sendAsFirstRelease(String rows) {
        for (Flight old : Books.table("a.csv", "Drone,Date,Minutes¶" + rows, "UTC")) {
            FleetEvent event = FactEvents.of("f", old, null);
            event.getMissionFlown().setSource(null);
            event.getMissionFlown().setCycles(null);
            books.events.put(old.id(), event);
        }
    }

    @Test
    void aLogThatTheFirstReleaseMisreadIsCorrectedAndASecondOneIsAdded() {
        sendAsFirstRelease("kite-1,D7,750¶kite-1,D8,450¶kite-2,D7,20");
        books.send("a.csv", "kite-1,D7,12.5¶kite-1,D8,7.5");
        books.send("b.csv", "kite-2,D7,25");
        assertThat(List.of(books.minutes("kite-1"), books.minutes("kite-2"))).containsExactly(20.0, 45.0);
    }

    /** That release read the date of a table with a column for the time, and dropped the time. */
    @Test
    void rowsThatTheFirstReleaseSentDoNotCountAgain() {
        sendAsFirstRelease("kite-1,D7,20¶kite-1,D7,20¶kite-1,D8 9:00,30");
        assertThat(books.send("a.csv", "kite-1,D7,20¶kite-1,D7,20¶kite-1,D8 9:00,30")
                        .events())
                .isEmpty();
        books.send(Books.table(
                "a.csv", "Drone,Date,Time,Minutes¶kite-1,D7,9:00,20¶kite-1,D7,15:00,20¶kite-1,D8,9:00,30", "UTC"));
        assertThat(books.minutes("kite-1")).isEqualTo(70);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Drone,Date,Minutes¶kite-1,D7,18¶kite-1,D7,12                              | 30
            Drone,Date,Hours¶kite-1,D7,0.3¶kite-1,D7,0.2¶kite-1,D7,0.75               | 75
            Drone,Date,Minutes¶kite-1,D7,18¶kite-1,D7,18¶kite-1,D8,12                 | 60
            Drone,Date,Minutes¶kite-1,D7,30                                           | 30
            Drone,Date,Minutes¶kite-1,D7 9:00,18¶kite-1,D7 11:12,12                   | 30
            Drone,Date,Minutes¶kite-1,D7 9:05,25¶kite-1,D7 15:10,12                   | 42
            Drone,Date,Start,End¶kite-1,D7,9:00,9:19                                  | 30
            """)
    void aRowAndItsLogCountOnceInEitherOrder(String table, double minutes) {
        List<Flight> rows = Books.table("a.csv", table, "UTC");
        List<Flight> logs =
                List.of(log(Flight.Source.ONBOARD, "09:00", 18.4), log(Flight.Source.BRIDGE, "11:00", 11.6));
        for (List<List<Flight>> order :
                List.of(List.of(rows, logs), List.of(logs, rows), List.of(rows, logs.subList(0, 1), logs))) {
            Books own = new Books();
            for (int round = 0; round < 2; round++) {
                order.forEach(own::send);
                assertThat(own.minutes("kite-1")).isEqualTo(minutes);
            }
        }
    }

    @Test
    void voidingALogLeavesItsRowCounting() {
        Comparison logged = books.send(List.of(log(Flight.Source.ONBOARD, "09:00", 18.4)));
        books.send("a.csv", "kite-1,D7,18");
        books.voidImport(logged);
        assertThat(books.minutes("kite-1")).isEqualTo(18);
    }

    @Test
    void aTableInTheWrongZoneIsWarnedOfAndCanBeSentAgain() {
        books.send(List.of(log(Flight.Source.ONBOARD, "09:00", 18.4)));
        String table = "Drone,Date,Minutes¶kite-1,D7 18:00,18";
        assertThat(books.send(Books.table("a.csv", table, "UTC")).warnings())
                .singleElement()
                .asString()
                .contains("--zone");
        books.send(Books.table("a.csv", table, "Asia/Seoul"));
        assertThat(books.minutes("kite-1")).isEqualTo(18.4);
    }

    @Test
    void aLongerCopyOfALogReplacesAndALogWithNoClockFindsItsTwin() {
        books.send(List.of(log(Flight.Source.TLOG, "09:00", 5)));
        books.send(List.of(log(Flight.Source.TLOG, "09:00", 18)));
        assertThat(books.send(List.of(log(Flight.Source.TLOG, "09:00", 5))).events())
                .isEmpty();
        for (String copied : List.of("2026-04-07T20:00:00Z", "2026-04-08T07:00:00Z")) {
            books.send(List.of(flight("x", Flight.Source.ONBOARD, When.guessed(Instant.parse(copied)), 18.2)));
            assertThat(books.minutes("kite-1")).isEqualTo(18.2);
        }
    }

    @Test
    void aFindingKeepsItsIdUntilItsImportIsVoided() {
        Flight flight = log(Flight.Source.ONBOARD, "09:00", 18);
        Facts facts = new Facts(
                List.of(flight),
                List.of(new Finding(
                        "f1", flight.vehicle(), flight.when().time(), "thrust-loss", "Motor 2", null, "a.ulg")));
        Comparison first = books.send(facts, Rows.JUDGED);
        assertThat(first.events().get(1).getFindingReported().getCode()).isEqualTo("thrust-loss");
        assertThat(books.send(facts, Rows.JUDGED).events())
                .extracting(FleetEvent::getId)
                .containsExactly(first.events().get(1).getId());
        books.voidImport(first);
        assertThat(books.send(facts, Rows.JUDGED).events().get(1).getId())
                .isEqualTo(first.events().get(1).getId() + "~2");
    }

    @Test
    void aLogThatWasSentUnderTheWrongNameMovesAndFreesTheRowThatItReplaced() {
        Flight flight = log(Flight.Source.ONBOARD, "09:00", 18.4);
        books.send("a.csv", "kite-1,D7,18");
        books.send(List.of(flight));
        books.send(List.of(flight.by(Vehicle.named("kite-2"))));
        books.send("a.csv", "kite-1,D7,18");
        assertThat(List.of(books.minutes("kite-1"), books.minutes("kite-2"))).containsExactly(18.0, 18.4);
    }

    @Test
    void withNoServiceTheRowsGoAsTheyAreWithAWarning() {
        List<Flight> rows = Books.table("a.csv", "Drone,Date,Minutes¶kite-9,D7,20", "UTC");
        Comparison sent = Comparison.of("f", new Facts(rows, List.of()), null, Rows.JUDGED);
        assertThat(sent.events())
                .extracting(FleetEvent::getId)
                .containsExactly(rows.get(0).id());
        assertThat(sent.warnings()).singleElement().asString().contains("nothing is compared");
    }

    /** One log is kept for a week: rows are added, one cell at a time is corrected, and imports are voided. */
    @Test
    void theRecordFollowsALogThroughAnyEdits() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Books own = new Books();
            boolean timed = seed % 2 == 0;
            List<int[]> rows = new ArrayList<>();
            for (int step = 0; step < 14; step++) {
                if (step < 3 || random.nextBoolean()) {
                    rows.add(new int[] {1 + random.nextInt(2), 1 + step / 2, 8 + step, 10 + 5 * random.nextInt(3)});
                } else if (random.nextBoolean()) {
                    rows.get(random.nextInt(rows.size()))[3] = 10 + 5 * random.nextInt(3);
                } else {
                    int[] row = rows.get(random.nextInt(rows.size()));
                    row[0] = 3 - row[0];
                }
                Collections.shuffle(rows, random);
                String text = rows.stream()
                        .map(row -> "kite-" + row[0] + ",D" + row[1] + (timed ? " " + row[2] + ":00," : ",") + row[3])
                        .collect(Collectors.joining("¶"));
                Comparison sent = own.send("v" + step + ".csv", text);
                if (random.nextInt(4) == 0) {
                    own.voidImport(sent);
                    own.send("again.csv", text);
                }
                for (int system : new int[] {1, 2}) {
                    assertThat(own.minutes("kite-" + system))
                            .as("seed %d, step %d", seed, step)
                            .isEqualTo(rows.stream()
                                    .filter(row -> row[0] == system)
                                    .mapToInt(row -> row[3])
                                    .sum());
                }
            }
        }
    }
}
