package io.fleetmend.simulator.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import io.fleetmend.simulator.Campaigns;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.world.Dice;
import io.fleetmend.simulator.world.Hangar;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RuleOfThumbTest {

    /** The demo's swarm, with its covers, crews, skills, shifts and life limit, after a bad day. */
    private static Problem damaged(long seed) {
        Hangar hangar = new Hangar(Campaigns.demo(), new Dice(seed));
        hangar.damage(new Campaign.Damage(new Campaign.Occasion(1, 0), 0.1 * seed, 2, List.of()), new Dice(seed));
        return hangar.inventory();
    }

    @Test
    void everyPlanKeepsTheShopRulesUnderBothGoals() {
        for (long seed = 1; seed <= 8; seed++) {
            Problem problem = damaged(seed);
            for (Problem posed : List.of(problem, problem.withGoal(new Goal.LowestReliability(50)))) {
                for (boolean donors : new boolean[] {false, true}) {
                    Plan plan = RuleOfThumb.plan(posed, donors);
                    assertThat(plan.tasks()).isNotEmpty();
                    assertThat(PlanVerifier.faults(posed, plan)).isEmpty();
                }
            }
        }
    }

    @Test
    void everyPlanKeepsTheHangarRules() {
        Random random = new Random(1);
        Problem plain = damaged(3);
        Inspection small =
                Inspection.builder().id("small").minutes(2).everyHours(1e3).build();
        Problem problem = plain.toBuilder()
                .inspections(List.of(
                        small,
                        small.toBuilder()
                                .id("large")
                                .includes(List.of("small"))
                                .access(plain.accesses().get(0).id())
                                .build()))
                .partTypes(plain.partTypes().stream()
                        .map(type -> type.toBuilder().spares(2).lifeDays(100.0).build())
                        .toList())
                .systems(plain.systems().stream()
                        .map(system -> system.toBuilder()
                                .donor(random.nextBoolean())
                                .priority(random.nextInt(9) == 0)
                                .inspections(Stream.of("small", "large")
                                        .map(id -> new InspectionClock(id, random.nextInt(1300), 0, 0, false))
                                        .toList())
                                .components(system.components().stream()
                                        .map(part -> part.toBuilder()
                                                .locked(random.nextInt(9) == 0)
                                                .ageDays(random.nextInt(103))
                                                .build())
                                        .toList())
                                .build())
                        .toList())
                .build();

        Plan plan = RuleOfThumb.plan(problem, true);

        assertThat(plan.tasks()).extracting(Task::kind).contains(Task.Kind.INSPECT, Task.Kind.CANNIBALIZE);
        assertThat(PlanVerifier.faults(problem, plan)).isEmpty();
    }

    @Test
    void donorsHelpWhenTheShelvesAreEmpty() {
        Problem problem = damaged(5);
        Problem bare = problem.withPartTypes(problem.partTypes().stream()
                .map(type -> type.withStock(0, List.of()))
                .toList());
        assertThat(RuleOfThumb.plan(bare, false).tasks()).extracting(Task::kind).containsOnly(Task.Kind.INSPECT);
        assertThat(RuleOfThumb.plan(bare, true).readyCount())
                .isGreaterThan(RuleOfThumb.plan(bare, false).readyCount());
    }

    @Test
    void aSystemAtTheFloorIsLeftAlone() {
        Plan plan = RuleOfThumb.plan(ProblemJson.read(Campaigns.PROBLEM), true);
        assertThat(plan.readyCount()).isEqualTo(1);
        assertThat(plan.tasks()).isEmpty();
    }

    @Test
    void anIntervalIsStudents() {
        Estimate estimate = Estimate.of(1, 2, 3);
        assertThat(estimate.mean()).isEqualTo(2);
        assertThat(estimate.margin()).isCloseTo(4.3027 / Math.sqrt(3), within(1e-3));
    }
}
