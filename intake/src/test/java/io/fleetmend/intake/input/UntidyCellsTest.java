package io.fleetmend.intake.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetmend.intake.BadFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever stands in a cell or a heading, a table gives a result or an error that names the file. */
class UntidyCellsTest {
    private static final List<String> CELLS =
            List.of((",,-,0,1,-3,2.5,1e14,999999999:59,46120,0905,23:59,9:00-8:00,18m 20s,yes,F,S,inf,"
                            + "2026-04-07,9999-12-31 23:59,01/02/2026,cancelled,quarantined,Total,5 cycles,3 days,min,{},motor")
                    .split(",", -1));
    private static final List<String> HEADINGS =
            List.of((",Time,Start,End,Total hours,Minutes,Cycles,Flights,Status,Unit,Zone,Hobbs in,"
                            + "Hobbs out,Age,Failures,Suspensions,Removed,Current,Lower,N,Damaged,Available,Van,Expiry,Serial,Counted on")
                    .split(",", -1));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            log   | Drone,Date,Take-off,Landing,Duration,Battery,Landings¶k,2026-04-07,9:00,9:20,18,A,1¶k,2026-04-07,10:00,10:30,25,B,2
            log   | Drone,Date,Hours,Notes¶k,2026-04-07,0.5,a¶k,2026-04-08,0.3,b¶j,2026-04-08,0.3,
            log   | time_s,lat,datetime(utc),metadata¶0,1,2026-04-07 9:00,¶1,1,2026-04-07 9:00,¶2,1,2026-04-07 9:00,
            lives | Type,Last inspected,Hours,Failed,Qty,Entry age¶a,0,50,1,3,0¶a,50,100,1,6,10¶a,200,200,0,8,0
            lives | Installed,Failed on,Reason¶2026-01-01,2026-02-01,worn¶2026-01-01,2026-03-01,planned
            lives | Hours at install,Hours at removal,Failed¶10,50,1¶50,70,0
            lives | Hours,Failures,Survivors¶10,2,8¶50,3,5
            stock | Item,Qty,Location,Status,Reserved¶motor,2,A,OK,0¶motor,1,B,OK,1¶glue,1,B,OK,0
            """)
    void anyCellGivesAResultOrANamedError(String kind, String table) {
        SplittableRandom random = new SplittableRandom(1);
        Desk desk = new Desk(folder);
        for (int round = 0; round < Integer.getInteger("rounds", 120); round++) {
            String[][] rows = Stream.of(table.split("¶", -1))
                    .map(row -> row.split(",", -1))
                    .toArray(String[][]::new);
            for (int n = random.nextInt(1, 6); n > 0; n--) {
                int row = random.nextInt(rows.length);
                List<String> choices = row == 0 ? HEADINGS : CELLS;
                rows[row][random.nextInt(rows[row].length)] = choices.get(random.nextInt(choices.size()));
            }
            String text = Stream.of(rows).map(row -> String.join(",", row)).collect(Collectors.joining("\n"));
            Throwable thrown = catchThrowable(() -> {
                switch (kind) {
                    case "log" -> desk.flights(text);
                    case "lives" -> desk.lives(text);
                    default -> desk.stock(text);
                }
            });
            if (thrown != null) {
                assertThat(thrown).as(text).isInstanceOf(BadFileException.class).hasMessageContaining(kind + ".csv");
            }
        }
    }
}
