package io.fleetmend.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test falsifies one thing that a valid plan says. */
class ClaimRulesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Problem problem = Hangar.problem();
    private final Plan plan = Hangar.plan(problem, Hangar.timetable());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    /fleet                       | "other"   | for another fleet
                    /breakMinutes                | 61        | for another fleet
                    /readyCount                  | 3         | readyCount is given as 3
                    /expectedSurvivors           | 1.9       | expectedSurvivors is given as 1.9
                    /lowestReliability           | 0.99      | lowestReliability is given as 0.99
                    /shortfall                   | 1         | shortfall is given as 1
                    /status                      | "optimal" | called optimal with 2 ready of 3
                    /status                      | "optimal" | under a bound of 2.0
                    /bound/readyCount            | 1         | bound on readyCount, 1,
                    /bound/readyCount            | 4         | bound on readyCount, 4,
                    /bound/expectedSurvivors     | 1.9       | is below the plan's
                    /bound/expectedSurvivors     | null      | bound on expectedSurvivors is missing
                    /systems/0/id                | "b"       | does not list each system once
                    /systems/0/reliability       | 0.99      | reliability of a is given as 0.99
                    /systems/0/reliabilityBefore | 0.5       | reliabilityBefore of a is given as 0.5
                    /systems/0/readyAtMinute     | 12        | readyAtMinute of a is given as 12, and is 15
                    /systems/0/ready             | false     | a is repaired but not ready
                    /systems/2/readyAtMinute     | 3         | readyAtMinute of donor
                    /systems/2/ready             | true      | donor is called ready at 0
                    /systems/2/ready             | true      | donor is ready with a cover left open
                    /systems/2/grounding         | null      | donor must have a grounding reason
                    /tasks/0/system              | "ghost"   | unknown system
                    /tasks/0/access              | "ghost"   | unknown access
                    /tasks/0/technicians         | ["ghost"] | unknown technician
                    /tasks/4/slot                | "ghost"   | unknown slot, ghost of a
                    /tasks/4/donorSystem         | "ghost"   | unknown slot, board of ghost
                    /tasks/8/startMinute         | 1         | listed after a task that starts later
                    """)
    void aFalseFieldIsFound(String field, String value, String fault) throws JsonProcessingException {
        assertThat(PlanVerifier.faults(problem, with(plan, field, value)))
                .anySatisfy(found -> assertThat(found).contains(fault));
    }

    @Test
    void aReadySystemIsAtOrAboveTheFloor() {
        Problem strict = problem.withGoal(new Goal.ReadyCount(plan.lowestReliability() + 1e-8));
        assertThat(PlanVerifier.faults(strict, Hangar.plan(strict, Hangar.timetable())))
                .singleElement()
                .asString()
                .startsWith("b is called ready at 0.976");
        Problem exact = problem.withGoal(new Goal.ReadyCount(plan.lowestReliability()));
        assertThat(PlanVerifier.faults(exact, Hangar.plan(exact, Hangar.timetable())))
                .isEmpty();
    }

    @Test
    void aHeldSystemDoesNotFlyButMayGiveParts() {
        Problem held = Hangar.problemWith("{\"id\": \"b\",", "{\"id\": \"b\", \"hold\": \"bent\",");
        assertThat(PlanVerifier.faults(held, plan)).contains("b is called ready at 0.0");
        Problem donor = Hangar.problemWith("{\"id\": \"donor\",", "{\"id\": \"donor\", \"hold\": \"bent\",");
        assertThat(PlanVerifier.faults(donor, plan)).isEmpty();
    }

    @Test
    void anEmptySlotGivesNoPart() {
        Problem bare = Hangar.problemWith("\"age\": 30},", "\"age\": 30, \"empty\": true},");
        assertThat(PlanVerifier.faults(bare, plan))
                .singleElement()
                .asString()
                .endsWith("takes from an empty slot, board of donor");
    }

    @Test
    void aSystemThatCanFlyIsNotGrounded() {
        Problem healthy = Hangar.problemWith("\"age\": 49", "\"age\": 9");
        assertThat(PlanVerifier.faults(healthy, Appraisal.of(healthy, List.of(), 1)))
                .singleElement()
                .asString()
                .startsWith("b is grounded although");
    }

    @Test
    void theSecondGoalHasItsOwnShortfallBoundAndProof() throws JsonProcessingException {
        Problem three = problem.withGoal(new Goal.LowestReliability(3));
        Plan lacking = Hangar.plan(three, Hangar.timetable());
        assertThat(PlanVerifier.faults(three, lacking)).isEmpty();
        assertThat(PlanVerifier.faults(three, with(lacking, "/shortfall", "0"))).hasSize(1);
        assertThat(PlanVerifier.faults(three, with(lacking, "/bound/lowestReliability", "0.9")))
                .hasSize(1);

        Problem two = problem.withGoal(new Goal.LowestReliability(2));
        Plan claimed = with(Hangar.plan(two, Hangar.timetable()), "/status", "\"optimal\"");
        assertThat(PlanVerifier.faults(two, claimed)).hasSize(1);
        assertThat(PlanVerifier.faults(two, with(claimed, "/bound/lowestReliability", "" + plan.lowestReliability())))
                .isEmpty();
    }

    private static Plan with(Plan plan, String field, String value) throws JsonProcessingException {
        JsonNode tree = JSON.readTree(PlanJson.write(plan));
        JsonPointer place = JsonPointer.compile(field);
        ((ObjectNode) tree.at(place.head())).set(place.last().getMatchingProperty(), JSON.readTree(value));
        return PlanJson.read(tree.toString());
    }
}
