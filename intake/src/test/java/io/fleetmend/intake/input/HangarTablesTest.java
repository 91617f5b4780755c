package io.fleetmend.intake.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.intake.BadFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HangarTablesTest {
    private static final String PROBLEM = """
        {"fleet": "f", "mission": {"hours": 2, "cycles": 1}, "breakMinutes": 60, "technicians": [],
         "goal": {"maximize": "ready-count", "minReliability": 0.5},
         "partTypes": [{"id": "motor", "shape": 2, "scale": 300, "replaceMinutes": 10},
                       {"id": "pack", "shape": 2, "scale": 300, "replaceMinutes": 2, "lifeDays": 700}],
         "inspections": [{"id": "walkround", "minutes": 5, "everyHours": 10, "everyDays": 30},
                         {"id": "gear", "minutes": 5, "everyCycles": 50}]}""";
    private static final String PARTS =
            "system,slot,type,age,ageDays\nd1,m,motor,1,\nd1,b,pack,2,40\nd2,m,motor,3,\nd2,b,pack,4,0\n";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private List<FleetSystem> read(String parts, String inspections) {
        Desk desk = new Desk(folder);
        InputFiles files = new InputFiles(
                desk.files().options(), notes::add, Clock.fixed(Instant.parse("2030-03-01T12:00:00Z"), ZoneOffset.UTC));
        return files.problem(
                        desk.file("p.json", PROBLEM.getBytes(UTF_8)),
                        desk.file("parts.csv", parts.getBytes(UTF_8)),
                        null,
                        inspections == null ? null : desk.file("checks.csv", inspections.getBytes(UTF_8)))
                .systems();
    }

    @Test
    void daysComeFromACountOrADateAndOverrulesFromAnyRow() {
        List<FleetSystem> systems = read("""
        Drone,Slot,Type,Age,Age (days),Date of manufacture,Locked,Hold,Donor,Fly first
        d1,m,motor,1,,,yes,,no,
        d1,b,pack,2,3,2030-02-01,,bent arm,,
        d2,m,motor,3,,,,no,,Y
        d2,b,pack,4,400 days,,,,,
        """, null);

        assertThat(systems)
                .extracting(FleetSystem::hold, FleetSystem::donor, FleetSystem::priority)
                .containsExactly(tuple("bent arm", false, false), tuple(null, true, true));
        assertThat(systems)
                .flatExtracting(FleetSystem::components)
                .extracting(Component::age, Component::ageDays, Component::locked)
                .containsExactly(
                        tuple(1.0, 0.0, true),
                        tuple(2.0, 28.0, false),
                        tuple(3.0, 0.0, false),
                        tuple(4.0, 400.0, false));
        assertThat(notes).anyMatch(note -> note.contains("no inspection") && note.contains("\"d1\""));
    }

    @Test
    void aPartWithACalendarLimitIsNeverTakenForNewInSilence() {
        assertThatThrownBy(() -> read(PARTS.replace(",40", ","), null))
                .hasMessageContaining("row 3")
                .hasMessageContaining("calendar limit");
        assertThatThrownBy(() -> read(PARTS.replace(",40", ",18 months"), null)).hasMessageContaining("days");

        read("system,slot,type,age\nd1,b,pack,2\n", null);
        assertThat(notes).anyMatch(note -> note.contains("\"pack\"") && note.contains("ageDays"));
    }

    @Test
    void aPriorityOfAnotherKindIsNotAnOverrule() {
        assertThat(read("system,slot,type,age,priority\nd1,m,motor,1,1\nd2,m,motor,1,2\n", null))
                .noneMatch(FleetSystem::priority);
        assertThat(notes).anyMatch(note -> note.contains("not read as priority"));
    }

    @Test
    void inspectionsAreReadAsPeopleKeepThem() {
        List<FleetSystem> systems = read(PARTS, """
        Aircraft;Check;Hours since;Landings since;Last done;Required
        D1;Walkround;7:30;;2030-02-20;
        d1;gear;;12;;
        d2;walkround;;;;yes
        """);

        assertThat(systems)
                .flatExtracting(FleetSystem::inspections)
                .containsExactly(
                        new InspectionClock("walkround", 7.5, 0, 9, false),
                        new InspectionClock("gear", 0, 12, 0, false),
                        new InspectionClock("walkround", 0, 0, 0, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        system,inspection,hours/d1,walkround,3|no column "days"
        system,inspection,hours,days/d1,walkround,,3|is not given
        system,inspection,hours,days/d1,walkaround,1,3|did you mean "walkround"
        system,inspection,cycles/d3,gear,1|no system "d3"
        system,inspection,cycles/d1,gear,1/d1,gear,5|listed twice
        system,inspection,hours,last done/d1,walkround,1,2031-01-20|in the future
        system,inspection,hours remaining,days/d1,walkround,1,3|no column "hours"
        system,inspection,hours (remaining),days/d1,walkround,1,3|since it was last done
        system,inspection,hours,days (left)/d1,walkround,1,3|since it was last done
        """)
    void aClockThatWouldComeOutTooLowIsRefused(String table, String message) {
        assertThatThrownBy(() -> read(PARTS, table.replace('/', '\n')))
                .isInstanceOf(BadFileException.class)
                .hasMessageContaining(message);
    }
}
