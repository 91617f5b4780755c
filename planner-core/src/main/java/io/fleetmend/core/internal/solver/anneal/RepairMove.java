package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import java.util.ArrayList;
import java.util.List;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.AbstractMove;

/** Gives a few systems other repairs at once, so that a part can pass from one to another. */
final class RepairMove extends AbstractMove<FleetPlan> {
    private final List<Repair> repairs;

    RepairMove(List<Repair> repairs) {
        this.repairs = repairs;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<FleetPlan> director) {
        return !repairs.isEmpty();
    }

    @Override
    protected RepairMove createUndoMove(ScoreDirector<FleetPlan> director) {
        SystemPlan[] systems = director.getWorkingSolution().systems;
        List<Repair> before = new ArrayList<>(repairs.size());
        for (Repair repair : repairs) {
            before.add(systems[repair.system].repair);
        }
        return new RepairMove(before);
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<FleetPlan> director) {
        SystemPlan[] systems = director.getWorkingSolution().systems;
        for (Repair repair : repairs) {
            director.beforeVariableChanged(systems[repair.system], SystemPlan.VARIABLE);
        }
        for (Repair repair : repairs) {
            systems[repair.system].repair = repair;
            director.afterVariableChanged(systems[repair.system], SystemPlan.VARIABLE);
        }
    }
}
