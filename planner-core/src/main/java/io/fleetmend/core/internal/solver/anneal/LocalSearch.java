package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.monitoring.MonitoringConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** The OptaPlanner configuration, and the running of one stage on it. */
public final class LocalSearch {
    /** What it takes to start a run, in budget steps. */
    private static final int STEPS_TO_START = 100;

    private static final int SLOTS_IN_A_STEP = 20;

    private static final AtomicBoolean LOADING = new AtomicBoolean();

    private static volatile boolean loaded;

    final SolverFactory<FleetPlan> factory;

    LocalSearch(EnvironmentMode mode) {
        MoveIteratorFactoryConfig moves = new MoveIteratorFactoryConfig();
        moves.setMoveIteratorFactoryClass(RepairMoves.class);
        // The score is scaled by the stage's temperature and the stage ends the run, so one configuration serves all.
        LocalSearchPhaseConfig search = new LocalSearchPhaseConfig()
                .withMoveSelectorConfig(moves)
                .withAcceptorConfig(new LocalSearchAcceptorConfig()
                        .withSimulatedAnnealingStartingTemperature("0hard/" + PlanScore.TEMPERATURE + "soft"))
                .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1));
        factory = SolverFactory.create(new SolverConfig()
                .withEnvironmentMode(mode)
                .withSolutionClass(FleetPlan.class)
                .withEntityClasses(SystemPlan.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(PlanScore.class))
                .withMonitoringConfig(new MonitoringConfig().withSolverMetricList(List.of()))
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(Long.MAX_VALUE))
                .withPhases(search));
    }

    static LocalSearch shared() {
        return Shared.ENGINE;
    }

    /** Loads OptaPlanner on another core, the first time only, while the caller works out prices. */
    public static void preload() {
        if (LOADING.compareAndSet(false, true)) {
            Thread loader = new Thread(LocalSearch::load, "fleetmend-solver-loader");
            loader.setDaemon(true);
            loader.start();
        }
    }

    /** Whether a round can start without waiting for OptaPlanner to load. */
    public static boolean isLoaded() {
        return loaded;
    }

    Solver<FleetPlan> newSolver() {
        return factory.buildSolver();
    }

    /** Returns the state with the best score; the stage holds the last one and the best feasible one. */
    static Repair[] run(Solver<FleetPlan> solver, Stage stage, Repair[] start) {
        stage.stop = solver::terminateEarly;
        stage.budget.spend(STEPS_TO_START + stage.penalties.instance.fleet.slots / SLOTS_IN_A_STEP);
        return solver.solve(new FleetPlan(stage, start)).repairs();
    }

    private static void load() {
        shared().newSolver();
        loaded = true;
    }

    private static final class Shared {
        private static final LocalSearch ENGINE = new LocalSearch(EnvironmentMode.REPRODUCIBLE);
    }
}
