package io.fleetmend.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.benchmarks.peer.GreedyRule;
import io.fleetmend.benchmarks.peer.Milp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {

    @Test
    void aRowShowsTheGapToTheBestPlanAndWhenItCameNear() {
        Standing near = new Standing(100, 89.8);
        Standing best = new Standing(100, 90);
        Standing oneFewer = new Standing(99, 89.9);
        Map<Contender, Run> runs = new LinkedHashMap<>();
        runs.put(
                Contender.Fleetmend.WHOLE,
                new Run(
                        List.of(new Run.Step(0.01, oneFewer), new Run.Step(0.1, near)),
                        near,
                        new Standing(100, 91),
                        2));
        runs.put(new Contender.Rival(Milp.POOLED), new Run(List.of(new Run.Step(1.5, best)), best, null, 2));
        runs.put(
                new Contender.Rival(new GreedyRule()),
                new Run(List.of(new Run.Step(0.5, oneFewer)), oneFewer, null, 0.5));

        assertThat(Comparison.byFleet(Map.of("fleet", List.of(new Heat(runs))))
                        .toString()
                        .lines()
                        .skip(2))
                .containsExactly(
                        "| fleet | Fleetmend | 100.0 | 89.8000 | 0.222 / 0.222 | 1.319 / 1.319 | 0.100 | 2.0 |  |",
                        "|  | MILP, pooled | 100.0 | 90.0000 | 0.000 / 0.000 |  | 1.5 | 2.0 | 1 of 1 |",
                        "|  | Greedy rule | 99.0 | 89.9000 | 1.000 / 1.000 |  | never | 0.500 | 0 of 1 |");
    }
}
