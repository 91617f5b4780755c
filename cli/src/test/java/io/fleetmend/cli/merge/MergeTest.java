package io.fleetmend.cli.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each fleet here is last month's file with some edits, each written as "old text => new text". */
class MergeTest {
    private static final String FILE = """
            {"fleet": "f", "mission": {"hours": 2, "cycles": 1}, "breakMinutes": 60,
             "goal": {"maximize": "ready-count", "minReliability": 0.9},
             "partTypes": [{"id": "motor", "shape": 2, "scale": 300, "replaceMinutes": 10, "spares": 8,
                            "usedSpares": [{"serial": "u2", "age": 5}, {"serial": "u1", "age": 6}]}],
             "technicians": [{"id": "ann"}, {"id": "bo"}],
             "systems": [{"id": "a", "components": [{"slot": "m", "type": "motor", "age": 11, "serial": "a1"}]},
                         {"id": "b", "components": [{"slot": "m", "type": "motor", "age": 22}]},
                         {"id": "c", "components": [{"slot": "m", "type": "motor", "age": 33}]}]}
            """;
    private static final String C =
            "{\"id\": \"c\", \"components\": [{\"slot\": \"m\", \"type\": \"motor\", \"age\": 33}]}";
    private static final String FLOOR = "0.9 => 0.8";
    private static final String NEW_DRONE = "]}]} => ]}, " + C.replace("\"c\"", "\"d\"") + "]}";
    private static final String A_FLEW = "\"age\": 11, => \"age\": 14.5, \"working\": false,";
    private static final String STOCK_FELL = "\"spares\": 8 => \"spares\": 7";
    private static final String LIFE_ADOPTED = "\"scale\": 300 => \"scale\": 281";
    private static final String A_HELD = "\"id\": \"a\", => \"id\": \"a\", \"hold\": \"bent\",";
    private static final String[] A_MONTH = {
        A_FLEW, STOCK_FELL, LIFE_ADOPTED, A_HELD, "{\"id\": \"bo\"} => {\"id\": \"cy\"}"
    };

    private static Problem fleet(String... edits) {
        String text = FILE;
        for (String edit : edits) {
            String[] sides = edit.split(" => ", -1);
            assertThat(text).contains(sides[0]);
            text = text.replace(sides[0], sides[1]);
        }
        return ProblemJson.read(text);
    }

    private static Problem afterAMonth(String... edits) {
        Problem fleet =
                fleet(Stream.concat(Stream.of(edits), Stream.of(A_MONTH)).toArray(String[]::new));
        return fleet.withSystems(fleet.systems().stream()
                .filter(system -> !system.id().equals("c"))
                .toList());
    }

    private static Merge merge(Problem file, Problem record) {
        return new Merge(file, record, Baseline.of(fleet()), List.of("c"));
    }

    private static String text(List<Section> report) {
        return report.stream()
                .flatMap(section ->
                        section.lines().stream().map(line -> section.heading().split("\\W", -1)[0] + " " + line))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void lastMonthsFileWithANewDroneAndFloorChangesOnlyThose() {
        Merge merge = merge(fleet(FLOOR, NEW_DRONE), afterAMonth());

        assertThat(merge.merged()).isEqualTo(afterAMonth(FLOOR, NEW_DRONE));
        assertThat(text(merge.report())).isEqualTo("""
                Adds system "d"
                Updates goal (minReliability 0.9) to (minReliability 0.8)
                Keeps part type "motor": scale 281, not 300
                Keeps part type "motor": spares 7, not 8
                Keeps technician "bo" has left; technicianJoined brings them back
                Keeps system "a": hold "bent", not none
                Keeps system "c" stays retired; systemRegistered brings it back
                Keeps system "a": "m" age 14.5, not 11
                Keeps technician "cy"
                """.strip());
    }

    @Test
    void mergingTheSameFileAgainChangesNothing() {
        Problem file = fleet(FLOOR, NEW_DRONE);
        Problem merged = merge(file, afterAMonth()).merged();
        assertThat(new Merge(file, merged, Baseline.of(file), List.of("c")).merged())
                .isEqualTo(merged);
    }

    @Test
    void aSettingChangedElsewhereStaysUntilTheFileIsEditedToo() {
        Problem record = fleet("0.9 => 0.95");
        assertThat(merge(fleet(), record).merged()).isEqualTo(record);
        assertThat(merge(fleet(FLOOR), record).merged()).isEqualTo(fleet(FLOOR));
    }

    @Test
    void aCorrectedAgeOrCountIsTakenOnlyIfNothingHasHappenedToIt() {
        String[] corrections = {
            "\"age\": 11 => \"age\": 110", "\"age\": 22 => \"age\": 220", "\"spares\": 8 => \"spares\": 80"
        };
        assertThat(merge(fleet(corrections), fleet()).merged()).isEqualTo(fleet(corrections));

        Merge late = merge(fleet(corrections), fleet(A_FLEW, STOCK_FELL));
        assertThat(late.merged()).isEqualTo(fleet(A_FLEW, STOCK_FELL, corrections[1]));
        assertThat(text(late.report()))
                .contains(
                        "Passes part type \"motor\": spares 7, not 80", "Passes system \"a\": \"m\" age 14.5, not 110");
    }

    @Test
    void aNewSlotAHoldOrASlotsOwnValueKeepsTheAgesOnRecord() {
        String camera = "\"a1\"}] => \"a1\", \"shape\": 3}, {\"slot\": \"n\", \"type\": \"motor\", \"age\": 0}]";
        assertThat(merge(fleet(camera, A_HELD), fleet(A_FLEW)).merged()).isEqualTo(fleet(A_FLEW, camera, A_HELD));
    }

    @Test
    void onlyAHoldThatTheFilePlacedIsLiftedByIt() {
        String placed = Baseline.of(fleet(A_HELD));
        assertThat(new Merge(fleet(), fleet(A_HELD), placed, List.of()).merged())
                .isEqualTo(fleet());
        Problem other = fleet(A_HELD.replace("bent", "cracked"));
        assertThat(new Merge(fleet(), other, placed, List.of()).merged()).isEqualTo(other);
    }

    @Test
    void withoutABaselineWhatEventsCanChangeIsKept() {
        Problem record = fleet(A_FLEW, STOCK_FELL, LIFE_ADOPTED, A_HELD);
        for (String baseline : new String[] {null, "", "2:later", "1:?"}) {
            assertThat(new Merge(fleet(FLOOR, NEW_DRONE), record, baseline, List.of()).merged())
                    .isEqualTo(fleet(FLOOR, NEW_DRONE, A_FLEW, STOCK_FELL, LIFE_ADOPTED, A_HELD));
        }
    }

    @Test
    void anotherUnitIsRefusedSinceTheAgesOnRecordWouldBeMisread() {
        assertThatThrownBy(() -> merge(fleet("\"spares\" => \"unit\": \"cycles\", \"spares\""), fleet()))
                .hasMessageContaining("on record in hours, and the file counts cycles");
    }

    @Test
    void aPlainLoadNamesWhatItOverwrites() {
        assertThat(text(Overwrites.of(fleet(), afterAMonth(), List.of("c")))).isEqualTo("""
                Overwrites part type "motor": scale 281 to 300; spares 7 to 8
                Overwrites system "a": hold "bent" to none; "m" age 14.5 to 11, working false to true
                Brings system "c"
                Removes technician "cy"
                Adds technician "bo"
                """.strip());
        Problem reordered = fleet(
                "\"u2\", \"age\": 5}, {\"serial\": \"u1\", \"age\": 6 => \"u1\", \"age\": 6}, {\"serial\": \"u2\", \"age\": 5");
        assertThat(text(Overwrites.of(fleet(), reordered, List.of()))).isEmpty();
    }

    @Test
    void aMergeTurnsNoClockBackAndLiftsNoOverruleThatItDidNotKnowOf() {
        String kinds = "\"technicians\" => \"inspections\": [{\"id\": \"i\", \"minutes\": 5}], \"technicians\"";
        Problem record = fleet(
                kinds,
                "\"a1\" => \"a1\", \"ageDays\": 30, \"locked\": true",
                "\"id\": \"a\", => \"id\": \"a\", \"donor\": false, \"inspections\": [{\"id\": \"i\", \"hours\": 9}],",
                "\"age\": 5 => \"age\": 5, \"ageDays\": 30");
        Problem file = fleet(
                kinds,
                "\"age\": 11, => \"age\": 12, \"scale\": 200,",
                "\"id\": \"a\", => \"id\": \"a\", \"inspections\": [{\"id\": \"i\"}],",
                "\"id\": \"b\", => \"id\": \"b\", \"inspections\": [{\"id\": \"i\"}],",
                "\"age\": 6 => \"age\": 7");

        Problem merged = merge(file, record).merged();

        FleetSystem a = merged.systems().get(0);
        assertThat(a.components().get(0))
                .returns(12.0, Component::age)
                .returns(30.0, Component::ageDays)
                .returns(true, Component::locked);
        assertThat(a.donor()).isFalse();
        assertThat(merged.systems())
                .flatExtracting(FleetSystem::inspections)
                .extracting(InspectionClock::hours)
                .containsExactly(9.0, 0.0);
        assertThat(merged.partTypes().get(0).usedSpares())
                .containsExactly(new UsedSpare("u2", 5, 30), new UsedSpare("u1", 7));
    }
}
