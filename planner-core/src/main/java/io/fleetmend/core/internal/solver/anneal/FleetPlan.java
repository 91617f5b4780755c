package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.cloner.SolutionCloner;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;

/** The planning solution: every system's repair, and the stage that scores them. */
@PlanningSolution(solutionCloner = FleetPlan.Cloner.class)
public final class FleetPlan {
    private static final int CLONED_IN_A_STEP = 200;

    final Stage stage;

    @PlanningEntityCollectionProperty
    final SystemPlan[] systems;

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    /** The totals that the score keeps of this plan, from which the moves are drawn. A clone has none yet. */
    @Nullable
    Ledger ledger;

    FleetPlan(Stage stage, Repair[] repairs) {
        this.stage = stage;
        systems = new SystemPlan[repairs.length];
        Arrays.setAll(systems, system -> new SystemPlan(repairs[system]));
    }

    Repair[] repairs() {
        Repair[] repairs = new Repair[systems.length];
        Arrays.setAll(repairs, system -> systems[system].repair);
        return repairs;
    }

    /** Repairs are immutable, so a clone shares them. */
    public static final class Cloner implements SolutionCloner<FleetPlan> {
        @Override
        public FleetPlan cloneSolution(FleetPlan original) {
            FleetPlan clone = new FleetPlan(original.stage, original.repairs());
            clone.score = original.score;
            original.stage.budget.spend(original.systems.length / CLONED_IN_A_STEP);
            return clone;
        }
    }
}
