package io.fleetmend.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HangarRulesTest {
    private static final String FLEET = """
        {"fleet": "f", "mission": {"hours": 2, "cycles": 1, "days": 1}, "breakMinutes": 60,
         "goal": {"maximize": "ready-count", "minReliability": 0.1},
         "partTypes": [{"id": "p", "shape": 2, "scale": 300, "replaceMinutes": 10, "cannibalizeMinutes": 10, "spares": 1,
           "lifeDays": 100, "usedSpares": [{"serial": "old", "age": 1, "ageDays": 99.5}]}],
         "accesses": [{"id": "lid", "openMinutes": 1, "closeMinutes": 1}],
         "inspections": [{"id": "a", "minutes": 10, "everyHours": 10, "everyCycles": 20, "everyDays": 30},
           {"id": "b", "minutes": 10, "includes": ["a"]}, {"id": "c", "minutes": 10, "includes": ["b"]},
           {"id": "deep", "minutes": 10, "access": "lid", "skill": "x"}],
         "technicians": [{"id": "t"}],
         "systems": [{"id": "one", %s "components": [{%s "slot": "s", "type": "p", "age": 1}]},
                     {"id": "two", %s "components": [{%s "slot": "s", "type": "p", "age": 1}]}]}""";

    private static final Task SWAP = Task.cannibalize("one", "s", "two", "s");

    private static Problem fleet(String system, String slot, String donor, String donorSlot) {
        return ProblemJson.read(FLEET.formatted(system, slot, donor, donorSlot));
    }

    private static Problem withClock(String clock) {
        return fleet("\"inspections\": [{\"id\": \"a\", " + clock + "}],", "", "", "");
    }

    private static Plan plan(Problem problem, Task... tasks) {
        return Appraisal.of(
                problem,
                Stream.of(tasks)
                        .map(task -> task.scheduled(List.of("t"), 20, 30))
                        .toList(),
                0.1);
    }

    private static boolean flies(Problem problem, Task... tasks) {
        return plan(problem, tasks).systems().get(0).ready();
    }

    private static String faults(Problem problem, Task... tasks) {
        return String.join("; ", PlanVerifier.faults(problem, plan(problem, tasks)));
    }

    @ParameterizedTest
    @CsvSource({
        "hours,8,true",
        "hours,8.1,false",
        "cycles,19,true",
        "cycles,20,false",
        "days,29,true",
        "days,29.1,false",
        "required,true,false"
    })
    void anInspectionIsDueWhenTheMissionWouldPassAnyInterval(String clock, String value, boolean flies) {
        Problem problem = withClock("\"" + clock + "\": " + value);

        assertThat(flies(problem)).isEqualTo(flies);
        assertThat(Reliability.of(problem)
                        .inspections()
                        .due(problem.systems().get(0))
                        .isEmpty())
                .isEqualTo(flies);
        assertThat(flies(problem, Task.inspect("one", "c"))).isTrue();
        assertThat(faults(problem, Task.inspect("one", "c"))).isEmpty();
    }

    @Test
    void anInspectionNeedsItsCoverAndSkillAndASystemThatWillFly() {
        assertThat(faults(withClock("\"hours\": 9"), Task.inspect("one", "deep")))
                .contains("starts before lid of one is open", "needs the skill x", "one is repaired but not ready");
    }

    @Test
    void anInspectionOfThisBreakHoldsUnlessItWasCalledForAgain() {
        Underway done = new Underway(10, List.of(Task.inspect("one", "b").scheduled(List.of("t"), 0, 10)), List.of());

        assertThat(flies(withClock("\"hours\": 9").withUnderway(done))).isTrue();
        assertThat(flies(withClock("\"required\": true").withUnderway(done))).isFalse();
    }

    @Test
    void daysGoWithThePartAndANewOneHasNone() {
        Problem stale = fleet("", "\"ageDays\": 99.5,", "", "\"ageDays\": 99,");

        assertThat(flies(stale)).isFalse();
        assertThat(flies(stale, Task.replace("one", "s", null))).isTrue();
        assertThat(flies(stale, Task.replace("one", "s", "old"))).isFalse();
        assertThat(flies(stale, SWAP)).isTrue();
        assertThat(flies(fleet("", "", "", "\"ageDays\": 99.5,"), SWAP)).isFalse();
    }

    @Test
    void theChiefsSayIsKept() {
        assertThat(faults(fleet("", "", "", ""), SWAP)).isEmpty();
        assertThat(faults(fleet("", "", "\"donor\": false,", ""), SWAP)).contains("never a donor");
        assertThat(faults(fleet("", "", "", "\"locked\": true,"), SWAP)).contains("s of two, which is locked");
        assertThat(faults(fleet("", "\"locked\": true,", "", ""), SWAP)).contains("s of one, which is locked");
    }

    @Test
    void aMisspeltInspectionOrACircleOfThemIsRefused() {
        assertThatThrownBy(() -> fleet("\"inspections\": [{\"id\": \"depe\"}],", "", "", ""))
                .hasMessageContaining("systems[0].inspections[0].id")
                .hasMessageContaining("\"deep\"");
        assertThatThrownBy(() ->
                        ProblemJson.read(FLEET.replace("[\"a\"]", "[\"c\"]").formatted("", "", "", "")))
                .hasMessageContaining("inspections[1].includes: leads back to \"b\"");
    }
}
