package io.fleetmend.core.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanJsonTest {
    private static final Plan PLAN = new Plan(
            "드론/1 \"north\"\n",
            new Goal.LowestReliability(2),
            60,
            Plan.Status.FEASIBLE,
            1,
            0.1 + 0.2,
            0.1 + 0.2,
            1,
            new Bound(2, null, 0.75),
            List.of(
                    new SystemOutcome("a", true, 0.1 + 0.2, 0, 20, null),
                    new SystemOutcome(
                            "b",
                            false,
                            0,
                            1e-300,
                            null,
                            new Grounding(Grounding.Reason.PARTS_SHORT, "no esc", List.of("esc")))),
            List.of(
                    Task.open("a", "shell").scheduled(List.of("t1", "t2"), 0, 4),
                    Task.replace("a", "m1", "007")
                            .scheduled(List.of("t1"), 4, 9)
                            .withParts(new Task.Parts("motor", "1", "007")),
                    Task.cannibalize("a", "m2", "b", "m1").scheduled(List.of("t2"), 4, 15),
                    Task.close("a", "shell").scheduled(List.of("t1"), 15, 20)),
            new Explanation(
                    0,
                    0.25,
                    List.of(new Explanation.Stock("motor", 1, 2, 3, 4)),
                    List.of(new Explanation.Load("t1", 3, 14, 60)),
                    List.of(new Explanation.NearLimit("a", "m1", "motor", 97.5, 100, 1)),
                    List.of(new Explanation.Addition(
                            Explanation.Resource.BREAK_MINUTES, null, 30, 1, 0.5, 0.125, "30 more minutes")),
                    List.of(new Explanation.HeldBack("motor", 2, 0.4, "for later")),
                    List.of("a note")));

    @Test
    void everyFieldSurvivesWritingAndReading() {
        assertThat(PlanJson.read(PlanJson.write(PLAN))).isEqualTo(PLAN);
    }

    @Test
    void fieldsThatDoNotApplyAreLeftOut() {
        assertThat(PlanJson.write(PLAN))
                .doesNotContain("null")
                .contains("\"bound\": {\"readyCount\": 2, \"lowestReliability\": 0.75},\n")
                .contains(
                        "\n    {\"kind\": \"open\", \"system\": \"a\", \"access\": \"shell\", \"technicians\": [\"t1\", \"t2\"],"
                                + " \"startMinute\": 0, \"endMinute\": 4},\n");
    }

    @Test
    void aLineCarriesExtraFieldsWhichAReaderPassesOver() {
        String line = PlanJson.writeLine(PLAN, Map.of("breakId", "b-1", "revision", 2));
        assertThat(line).hasLineCount(1).contains("\"breakId\":\"b-1\"", "\"revision\":2");
        assertThat(PlanJson.read(line)).isEqualTo(PLAN);
    }
}
