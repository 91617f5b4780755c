package io.fleetmend.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.LikelyReady;
import io.fleetmend.core.plan.Overrule;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import io.fleetmend.intake.Csv;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
    private static Plan plan(String first, Goal goal, Bound bound) {
        Grounding donor = new Grounding(Grounding.Reason.DONOR, "gives a motor", List.of());
        return new Plan(
                "north",
                goal,
                60,
                Plan.Status.FEASIBLE,
                2,
                1.7,
                0.8,
                0,
                bound,
                List.of(
                        new SystemOutcome(first, true, 0.8, 0, 20, null),
                        new SystemOutcome("d2", true, 0.9, 0.9, 0, null),
                        new SystemOutcome("d3", false, 0, 0, null, donor),
                        new SystemOutcome("d4", false, 0, 0, null, donor)),
                List.of(
                        Task.open(first, "shell").scheduled(List.of("t1", "t2"), 0, 4),
                        Task.replace(first, "m1", "007")
                                .scheduled(List.of("t1"), 4, 9)
                                .withParts(new Task.Parts("motor", "A1", "007"))
                                .withPurpose(new Task.Purpose(
                                        Task.Reason.PREVENTIVE, false, Task.Destination.SHELF, "worn")),
                        Task.cannibalize(first, "m2", "d3", "m4")
                                .scheduled(List.of("t2"), 4, 20)
                                .withParts(new Task.Parts("motor", null, "B2"))),
                new Explanation(
                        1,
                        0.9,
                        List.of(new Explanation.Stock("motor", 0, 2, 1, 0)),
                        List.of(
                                new Explanation.Load("t1", 2, 9, 60),
                                new Explanation.Load("t2", 2, 20, 60),
                                new Explanation.Load("t3", 0, 0, 30)),
                        List.of(new Explanation.NearLimit("d2", "b", "battery", 240, 250, 2)),
                        List.of(new Explanation.Addition(
                                Explanation.Resource.SPARES, "esc", 2, 1, 0.8, 0, "2 more esc: 1 more system ready")),
                        List.of(new Explanation.HeldBack("motor", 2, 0.4, "3 failures are expected")),
                        List.of("the shelf of esc is empty"),
                        List.of(new Overrule(
                                Overrule.Kind.HOLD,
                                "d4",
                                null,
                                1,
                                0,
                                0,
                                0,
                                List.of(),
                                "the hold on d4: no cost found"))),
                new LikelyReady(1.8, 1),
                null);
    }

    private static Plan plan(String first) {
        return plan(first, new Goal.ReadyCount(0.75), new Bound(3, 1.7101, null));
    }

    @Test
    void theTextHoldsEveryTaskAndEveryExplanation() {
        assertThat(PlanText.full(plan("드론"))).isEqualTo("""
                Plan for north: the most systems at a reliability of 0.75 or more

                Ready: 2 of 4 systems (1 before). Expected survivors: 1.700 (0.900 before). Lowest reliability: 0.8000.
                Likely ready when task times vary: 1.8; in nine breaks of ten at least 1.
                Work: 3 tasks, 1 used spare, 1 donor part; done at minute 20 of 60.
                Quality: at most 1 more system could be ready; with 2 ready, expected survivors cannot pass 1.711 (+0.60%).
                Note: the shelf of esc is empty

                What would help most
                  2 more esc: 1 more system ready

                What the overrules cost
                  the hold on d4: no cost found

                Spares
                  Part type  New: fitted  left  Used: fitted  left
                  motor                0     2             1     0

                Held back for later missions
                  2 motor: 3 failures are expected

                Technician t1: 2 tasks, 9 of 60 minutes
                  From  To  System  Task                                              Why
                     0   4  드론    open shell; with t2
                     4   9  드론    m1: remove A1, fit used motor 007 from the shelf  optional: worn; old part to the shelf

                Technician t2: 2 tasks, 20 of 60 minutes
                  From  To  System  Task                               Why
                     0   4  드론    open shell; with t1
                     4  20  드론    m2: fit motor B2 from d3, slot m4

                Technicians with no task (1)
                  t3

                Ready after work (1)
                  Minute  System  Reliability  Before
                      20  드론         0.8000  0.0000

                Ready with no work (1)
                  d2 (0.9000)

                Staying down: donors (2)
                  d3, d4: gives a motor

                Near their life limit (1)
                  System  Slot  Part type  Age  Limit  Missions left
                  d2      b     battery    240    250              2
                """);
    }

    @Test
    void systemsBeyondThoseRequiredAreNotCalledAGap() {
        assertThat(PlanText.summary(plan("d1", new Goal.LowestReliability(2), new Bound(4, null, 0.82))))
                .contains(
                        "Quality: the required systems are ready; with 2 ready, the lowest reliability cannot pass 0.8200 (+2.50%).");
    }

    @Test
    void aNameCannotActOnTheTerminalOrForgeALine() {
        Plan plan = plan("\u001b[2J\nReady: all");
        assertThat(PlanText.full(plan) + PlanCsv.write(plan)).doesNotContain("\u001b", "\nReady: all");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =1+1    | '=1+1
            @SUM(1) | '@SUM(1)
            +A1     | '+A1
            -A1     | '-A1
            a;=1    | a;'=1
            -1.5    | -1.5
            a,"b"   | "a,""b""\"
            """)
    void aCsvCellIsNeverAFormula(String text, String cell) {
        assertThat(Csv.write(List.of(List.of("x", text)))).isEqualTo("x," + cell + "\n");
    }

    @Test
    void csvIsMarkedAsUtf8OnlyWhereExcelWouldGarbleIt() {
        assertThat(PlanCsv.write(plan("d1")))
                .startsWith("startMinute,")
                .endsWith("\n4,20,t2,cannibalize,d1,m2,,motor,,d3,m4,,B2,,,,,\n")
                .contains(",A1,007,,preventive,false,shelf,worn\n");
        assertThat(PlanCsv.write(plan("드론"))).startsWith("\uFEFFstartMinute,");
    }

    @Test
    void theFrontierTellsProvenFloorsFromBoundedOnes() {
        List<FrontierPoint> points =
                List.of(new FrontierPoint(1, 0.9, 0.9, 0.9), new FrontierPoint(2, 0.5, 1.25, 0.51231));
        assertThat(FrontierReport.write("north", points, Format.TEXT))
                .containsSubsequence("0.9000  proven", "0.5000  0.5124");
        assertThat(FrontierReport.write("north", points, Format.CSV)).endsWith("\n2,0.5,1.25,0.51231\n");
    }
}
