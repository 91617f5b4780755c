package io.fleetmend.intake.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.problem.PartType;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * In a table, ¶ ends a row. In a result, F10 is a failure at 10, S10 a survivor, F5-10 a failure between two ages,
 * x2 a count and @3 an age at entry.
 */
class LifeFormsTest {
    private static final LocalDate AS_OF = LocalDate.of(2026, 1, 31);

    @TempDir
    Path folder;

    private String read(String table, List<PartType> types, LocalDate asOf, String... flags) {
        Desk desk = new Desk(folder);
        return desk
                .files(flags)
                .lives(desk.file("lives.csv", table.replace('¶', '\n').getBytes(UTF_8)), types, asOf)
                .values()
                .stream()
                .map(lives -> lives.stream()
                        .filter(life -> life.count() > 0)
                        .map(LifeFormsTest::spelt)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" / "));
    }

    private static String spelt(LifeRecord life) {
        return (life.failed() ? "F" : "S")
                + (life.lastWorkingAge() < life.age() ? Desk.plain(life.lastWorkingAge()) + "-" : "")
                + Desk.plain(life.age())
                + (life.count() == 1 ? "" : "x" + life.count())
                + (life.entryAge() == 0 ? "" : "@" + Desk.plain(life.entryAge()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Time,Status,Quantity¶21,F,2¶90,C,5                                          | F21x2 S90x5
            time,category¶21,F¶90,C                                                     | F21 S90
            Hours,F/S¶21,f¶90,s                                                         | F21 S90
            Hours,Failed¶21,F¶90,C                                                      | F21 S90
            Hours,Censor code¶21,Failure¶90,Right censored                              | F21 S90
            Hours,Reason for removal¶21,Bearing failure¶90,Scheduled change¶5,Crash     | F21 S90 S5
            component,operating_hours,censored,cost¶motor,14,False,73¶motor,18,True,70  | F14 S18
            Time to failure¶42¶67                                                       | F42 F67
            Hours¶42¶67                                                                 | F42 F67
            Unit,Cycles to failure,Notes¶A,42,hot day¶B,67,                             | F42 F67
            Failures,Suspensions¶42,100¶67,                                             | F42 S100 F67
            Hours at failure,Current hours¶42,¶,100                                     | F42 S100
            Hours,Failed on¶42,2025-06-02¶100,                                          | F42 S100
            Number in State,State F or S,State End Time¶2,F,60¶40,S,200                 | F60x2 S200x40
            Hours,Failures,Suspensions¶50,2,0¶100,3,7                                   | F50x2 F100x3 S100x7
            Hours,Number failed,Survivors¶50,2,18¶100,3,15                              | F50x2 F100x3 S100x15
            Hours,Number of failures¶50,2¶100,3                                         | F50x2 F100x3
            N,Hours,Failed¶1,10,1¶2,20,1¶3,30,0                                         | F10 F20 S30
            Number,Hours,Failed¶3,10,1¶1,20,1¶5,30,0¶2,40,0¶4,50,0                      | F10 F20 S30 S40 S50
            Qty,Hours,Failed¶1,10,1¶2,20,1¶3,30,0                                       | F10 F20x2 S30x3
            Type,N,Hours,Failed¶a,1,10,1¶a,2,20,0¶a,3,25,1¶b,1,9,1                      | F10 S20 F25 / F9
            Hours,Failed,Number of motors¶10,1,2¶20,0,30                                | F10x2 S20x30
            Hours,Type¶10,F¶20,S                                                        | F10 S20
            Age,Failed,Units¶90,1,min¶20,0,hours                                        | F1.5 S20
            Hours,Status¶50,Left censored¶70,Exact¶90,Right censored                    | F0-50 F70 S90
            Inspection start,Inspection end,Failed count¶0,50,3¶50,,11                  | F0-50x3 S50x11
            In service date,Failure date¶2026-01-01,2026-01-11¶2026-01-21,N/A           | F10 S10
            Component,Hours,Failed¶Motor,88,yes¶motor,171,yes¶arm,5,no¶MOTOR,200,no     | F88 F171 S200 / S5
            Last inspected,Hours,Failed,Qty¶0,50,1,3¶50,100,1,6¶200,200,0,8¶,70,1,1     | F0-50x3 F50-100x6 S200x8 F70
            Lower,Upper¶,50¶50,100¶70,70¶200,¶210,Inf                                   | F0-50 F50-100 F70 S200 S210
            Start,End,Frequency¶*,50,3¶50,100,6¶100,*,8                                 | F0-50x3 F50-100x6 S100x8
            From (h),To (h),Failures¶0,50,3¶50,100,6                                    | F0-50x3 F50-100x6
            Last OK (hours),Found failed (hours)¶40,60¶80,                              | F40-60 S80
            Installed,Failed on¶2026-01-01,2026-01-11¶2026-01-21,                       | F10 S10
            Installed,Failed¶2026-01-01,2026-01-11¶2026-01-21,                          | F10 S10
            Install date,Removal date,Reason¶01/01/2026,21/01/2026,Failed¶02/01/2026,05/01/2026,Preventive¶11/01/2026,, | F20 S3 S20
            Date installed,Date removed,Failed?¶2026-01-01,2026-01-11,yes¶2026-01-01,2026-01-06,no¶2026-01-21,,no | F10 S5 S10
            Installed,Removed,Failure date¶2026-01-01,2026-01-12,2026-01-11¶2026-01-01,2026-01-06, | F10 S5
            Installed,Failed on¶2026-01-01,2026-03-01¶2026-02-15,¶2026-01-01,2026-01-31 | S30 F30
            Installed,Hours,Failed¶2026-01-01,12,yes                                    | F12
            Hours at install,Hours at removal,Failed¶100,160,yes¶160,190,no             | F60 S30
            Installed at (h),Removed at (h),Current hours,Status¶100,160,300,failed¶160,,300,running | F60 S140
            Hours at installation,Hours at failure¶100,160¶160,190                      | F60 F30
            Installed,Removed,Hobbs in,Hobbs out,Failed¶2026-01-01,2026-01-11,10,35,1   | F25
            Odometer on,Odometer off,Failed¶35000,41000,1                               | F6000
            """)
    void livesAreReadInEveryForm(String table, String lives) {
        assertThat(read(table, List.of(), AS_OF)).isEqualTo(lives);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,event,age¶174,0,3¶158,1,5                       | could both be "age"         | S3 F5, S174 F158
            Hours,Status¶10,1¶20,0                               | could mean working or fail  | S10 F20, F10 S20
            Hours,Ausgefallen¶10,1¶20,0                          | may say which parts         | S10 F20, F10 S20, F10 F20
            Time to failure,Delta¶10,1¶20,0                      | may say which parts         | S10 F20, F10 S20, F10 F20
            Hours,Failed,Status¶10,no,failed                     | disagrees with              | S10
            Hours,Failed,Notes¶10,no,broken                      | disagrees with              | S10
            system,slot,age¶d1,m,10¶d1,b,20                      | no row says whether         | F10 F20
            Start,End,Failed¶10,30,1¶5,50,0                      | in three ways               | F20 S45, F10-30 S50, F30@10 S50@5
            Hours at install,Hours,Failed¶10,30,1                | is not read beside          | F20, F10-30, F30@10, F30
            Count,Hours,Failed¶1,9,1¶2,9,1¶3,9,1¶4,9,1¶5,9,1     | only number the rows        | F9 F9 F9 F9 F9, F9 F9x2 F9x3 F9x4 F9x5
            Number,Hours,Failed¶101,9,1¶107,9,1¶140,9,1          | only number the rows        | F9 F9 F9, F9x101 F9x107 F9x140
            Installed,Removed¶2026-01-01,soon                    | when parts came off         | ``
            Hours,Failed,Quantiy¶10,1,4                          | did you mean "count"        | F10x4, F10
            Installed,Failed on¶2026-01-01,                      | --as-of DATE                | ``
            Installed,Failed on¶2026-01-09,2026-01-01            | before the part was fitted  | ``
            Hours at install,Hours at removal¶10,30¶30,          | present reading             | ``
            Last inspected,Hours,Failed¶60,50,1                  | below the age at which      | ``
            Hours,Qty,Failures¶50,20,2                           | may have left or run on     | ``
            """)
    void whatIsDoubtfulIsRefusedAndEveryOfferedFlagGivesWhatItSays(String table, String words, String results) {
        assertThat(String.join(", ", Offers.follow(flags -> read(table, List.of(), null, flags), words)))
                .isEqualTo(results);
    }

    @Test
    void aProblemFileSaysWhichUnitEachTypeCounts() {
        List<PartType> types = new Desk(folder).stock("type,spares\nmotor,1");
        assertThat(read("type,hours,cycles,failed¶motor,10,40,1¶Battery,12,50,1", types, null))
                .isEqualTo("F50 / F10");
        assertThatThrownBy(() -> read("type,Installed,Failed on¶motor,2026-01-01,2026-01-11", types, null))
                .hasMessageContaining("not in hours");
    }
}
