package io.fleetmend.core.internal.solver.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Stop;
import io.fleetmend.core.internal.solver.bound.Effort;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Scope;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.problem.Goal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.api.score.ScoreExplanation;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.config.solver.EnvironmentMode;

class AnnealerTest {
    /** In this mode OptaPlanner throws when the incremental score differs from a fresh one, or an undo is not exact. */
    private static final LocalSearch ASSERTING = new LocalSearch(EnvironmentMode.FULL_ASSERT);

    private static final double FLOOR = 0.6;
    private static final double CAP = Reliability.capAt(FLOOR);

    @Test
    void theIncrementalScoreSurvivesOptaPlannersAssertions() {
        int tasks = 0;
        for (long seed = 0; seed < 24; seed++) {
            Instance instance =
                    Rules.applyTo(seed % 2 == 0 ? RandomProblems.midsize(seed) : RandomProblems.smallShop(seed));
            Solution start = greedy(instance);
            Annealer annealer = new Annealer(instance, new SplittableRandom(seed), () -> ASSERTING);

            Solution solution = annealer.round(
                    new Annealer.Aim(prices(instance, start), start.count, CAP, CAP), start, Budget.ofSteps(6_000));

            assertThat(solution.worstHazard).as("seed %d", seed).isLessThanOrEqualTo(CAP);
            assertThat(solution.timetable.isComplete()).isTrue();
            tasks += solution.timetable.work.items.size();
        }
        assertThat(tasks).as("the problems need work").isGreaterThan(100);
    }

    @Test
    void theScoreExplainsItselfByRule() {
        Instance instance = Rules.applyTo(RandomProblems.midsize(0));
        Solution start = greedy(instance);
        Penalties strict =
                new Penalties(instance, prices(instance, start), start.count, CAP, instance.resources.capacity);
        strict.makeStrict();
        Repair[] allFly = new Repair[instance.fleet.systems];
        Arrays.setAll(allFly, instance::untouched);
        long belowTheFloor =
                Stream.of(allFly).filter(repair -> !repair.meets(CAP)).count();
        Stage stage = new Stage(strict, 1, new SplittableRandom(0), Budget.ofSteps(0));

        ScoreExplanation<FleetPlan, HardSoftLongScore> explained = SolutionManager.<FleetPlan, HardSoftLongScore>create(
                        ASSERTING.factory)
                .explain(new FleetPlan(stage, allFly));

        Map<String, HardSoftLongScore> byRule = new HashMap<>();
        explained
                .getConstraintMatchTotalMap()
                .values()
                .forEach(total -> byRule.put(total.getConstraintName(), total.getScore()));
        assertThat(byRule).containsOnlyKeys("reliability", "rule costs", "used parts", "floor", "labour", "spares");
        assertThat(byRule.values().stream().reduce(HardSoftLongScore::add)).contains(explained.getScore());
        assertThat(belowTheFloor).isPositive();
        assertThat(byRule)
                .extractingByKey("floor")
                .extracting(HardSoftLongScore::hardScore)
                .isEqualTo(-belowTheFloor);
        assertThat(byRule)
                .extractingByKey("reliability")
                .isEqualTo(HardSoftLongScore.ofSoft(Stream.of(allFly)
                        .mapToLong(repair -> Math.round(1000 * repair.reliability))
                        .sum()));
    }

    private static Solution greedy(Instance instance) {
        return new GoalSearch(instance, Set.of(), Stop.ON_PROOF, 0, found -> {})
                .solve(new Goal.ReadyCount(FLOOR), null, Budget.ofSteps(0))
                .solution();
    }

    private static Prices prices(Instance instance, Solution start) {
        Budget budget = Budget.ofSteps(100_000);
        Scope whole = Scope.whole(instance, CAP, instance.resources.capacity, false);
        return Relaxation.of(Question.bestPlan(CAP, start.count), whole, null, Effort.ROUGH, budget)
                .solve(budget)
                .prices(budget);
    }
}
