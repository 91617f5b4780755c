package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;

/** OptaPlanner with its default construction and local search: no phase and no move made for this problem. */
public final class StockOptaPlanner implements Peer {

    @Override
    public String label() {
        return "Stock OptaPlanner";
    }

    @Override
    public boolean handles(Problem problem) {
        return Fleet.isOneBreakByCount(problem) && !Fleet.hasShopRules(problem);
    }

    @Override
    public void solve(Problem problem, Duration limit, int seed, Consumer<Supplier<List<Task>>> found) {
        long started = System.nanoTime();
        Fleet fleet = new Fleet(problem);
        StockSolution start = StockSolution.unassigned(fleet, new Random(seed));
        if (start.choices().isEmpty()) {
            return;
        }
        SolverConfig config = config().withRandomSeed((long) seed)
                .withTerminationSpentLimit(Duration.ofMillis(Math.max(
                        1, limit.minusNanos(System.nanoTime() - started).toMillis())));
        Solver<StockSolution> solver =
                SolverFactory.<StockSolution>create(config).buildSolver();
        solver.addEventListener(event -> {
            StockSolution best = event.getNewBestSolution();
            found.accept(() -> Packing.timetable(fleet, best.repairs()));
        });
        solver.solve(start);
    }

    static SolverConfig config() {
        return new SolverConfig()
                .withSolutionClass(StockSolution.class)
                .withEntityClasses(StockSolution.Choice.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(StockScore.class));
    }
}
