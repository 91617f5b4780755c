package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.common.iterator.UpcomingSelectionIterator;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import org.optaplanner.core.impl.score.director.incremental.IncrementalScoreDirector;

/** Feeds OptaPlanner the moves of a {@link Neighbourhood}, which reads the score's own ledger. */
@SuppressWarnings("NullAway.Init") // OptaPlanner calls phaseStarted first
public final class RepairMoves implements MoveIteratorFactory<FleetPlan, Move<FleetPlan>> {
    private Stage stage;
    private Ledger ledger;
    private Neighbourhood neighbourhood;

    @Override
    public void phaseStarted(ScoreDirector<FleetPlan> director) {
        stage = director.getWorkingSolution().stage;
        ledger = ((PlanScore)
                        (Object) ((IncrementalScoreDirector<FleetPlan, ?>) director).getIncrementalScoreCalculator())
                .ledger();
        stage.ledger = ledger;
        neighbourhood = new Neighbourhood(stage, ledger);
    }

    @Override
    public long getSize(ScoreDirector<FleetPlan> director) {
        return Integer.MAX_VALUE;
    }

    @Override
    public Iterator<Move<FleetPlan>> createOriginalMoveIterator(ScoreDirector<FleetPlan> director) {
        throw new UnsupportedOperationException("the moves are drawn at random");
    }

    /** Called once a step. */
    @Override
    public Iterator<Move<FleetPlan>> createRandomMoveIterator(ScoreDirector<FleetPlan> director, Random unused) {
        stage.observe(ledger);
        return new UpcomingSelectionIterator<>() {
            @Override
            protected Move<FleetPlan> createUpcomingSelection() {
                List<Repair> repairs = neighbourhood.next();
                if (repairs.isEmpty()) {
                    stage.stop.run();
                    return noUpcomingSelection();
                }
                return new RepairMove(repairs);
            }
        };
    }
}
