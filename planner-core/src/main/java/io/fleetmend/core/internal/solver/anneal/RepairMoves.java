package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Random;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;

/** Feeds OptaPlanner the moves of a {@link Neighbourhood}, which reads the score's own ledger. */
@SuppressWarnings("NullAway.Init") // OptaPlanner calls phaseStarted first
public final class RepairMoves implements MoveIteratorFactory<FleetPlan, Move<FleetPlan>> {
    private Stage stage;
    private Ledger ledger;
    private Neighbourhood neighbourhood;

    @Override
    public void phaseStarted(ScoreDirector<FleetPlan> director) {
        stage = director.getWorkingSolution().stage;
        ledger = Objects.requireNonNull(director.getWorkingSolution().ledger);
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
        return new Iterator<>() {
            private List<Repair> upcoming = List.of();

            @Override
            public boolean hasNext() {
                upcoming = upcoming.isEmpty() ? neighbourhood.next() : upcoming;
                if (upcoming.isEmpty()) {
                    stage.stop.run();
                }
                return !upcoming.isEmpty();
            }

            @Override
            public Move<FleetPlan> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                RepairMove move = new RepairMove(upcoming);
                upcoming = List.of();
                return move;
            }
        };
    }
}
