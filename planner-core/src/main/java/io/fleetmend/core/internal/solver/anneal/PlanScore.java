package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Tariff;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Work;
import java.util.Arrays;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;

/**
 * The incremental score. The soft level is expected survivors less prices and penalties, in thousandths of the stage's
 * temperature. The hard level is used in strict stages only.
 */
@SuppressWarnings("NullAway.Init") // OptaPlanner calls resetWorkingSolution first
public final class PlanScore implements IncrementalScoreCalculator<FleetPlan, HardSoftLongScore> {
    static final long TEMPERATURE = 1000;

    /** Keeps the sum of the largest fleet's terms within a long. */
    private static final double MAX_TERM = 1e14;

    private Stage stage;
    private Weights weights;
    private Ledger ledger;
    private long[] terms;
    private long sum;

    Ledger ledger() {
        return ledger;
    }

    @Override
    public void resetWorkingSolution(FleetPlan plan) {
        stage = plan.stage;
        weights = stage.weights;
        ledger = new Ledger(weights.instance, weights.cap, weights.capacity, plan.repairs());
        terms = new long[plan.systems.length];
        Arrays.setAll(terms, system -> systemTerm(ledger.repairs[system]));
        sum = Arrays.stream(terms).sum();
    }

    @Override
    public void beforeVariableChanged(Object entity, String variable) {
        int system = ((SystemPlan) entity).repair.system;
        ledger.retract(system);
        sum -= terms[system];
    }

    @Override
    public void afterVariableChanged(Object entity, String variable) {
        Repair repair = ((SystemPlan) entity).repair;
        ledger.insert(repair);
        terms[repair.system] = systemTerm(repair);
        sum += terms[repair.system];
    }

    @Override
    public HardSoftLongScore calculateScore() {
        long broken = weights.tariff.strict ? ledger.violatorCount() + overdraft() : 0;
        if (stage.timed) {
            broken = broken > 0 ? broken + Integer.MAX_VALUE : minutesWithoutAPlace();
        }
        return HardSoftLongScore.of(-broken, sum - scaled(rowCharges()));
    }

    /** A system that flies forgoes what its parts would fetch, and pays for those that it takes. */
    private long systemTerm(Repair repair) {
        if (!repair.flies) {
            return 0;
        }
        Tariff tariff = weights.tariff;
        double term = repair.reliability - repair.cost - tariff.partShare * weights.prices.ofDonor[repair.system];
        for (int source : repair.sources) {
            term -= tariff.ofSource(source);
        }
        return scaled(term - weights.penalty(repair.system, repair.hazard, repair.missing));
    }

    private double rowCharges() {
        double charges = 0;
        for (int row = 0; row < ledger.use.length; row++) {
            long excess = ledger.use[row] - ledger.capacity[row];
            charges += excess * (excess > 0 ? weights.tariff.beyond[row] : weights.tariff.within[row]);
        }
        return charges;
    }

    private long overdraft() {
        long total = 0;
        for (int row = 0; row < ledger.use.length; row++) {
            total += Math.max(0, ledger.use[row] - ledger.capacity[row]);
        }
        return total;
    }

    private long minutesWithoutAPlace() {
        return Scheduler.fit(new Work(weights.instance, ledger.repairs), 1, stage.budget)
                .unplacedMinutes();
    }

    private long scaled(double survivors) {
        return Math.round(Math.max(-MAX_TERM, Math.min(MAX_TERM, survivors / stage.temperature * TEMPERATURE)));
    }

    @Override
    public void beforeEntityAdded(Object entity) {
        throw fixedFleet();
    }

    @Override
    public void afterEntityAdded(Object entity) {
        throw fixedFleet();
    }

    @Override
    public void beforeEntityRemoved(Object entity) {
        throw fixedFleet();
    }

    @Override
    public void afterEntityRemoved(Object entity) {
        throw fixedFleet();
    }

    private static IllegalStateException fixedFleet() {
        return new IllegalStateException("a fleet does not change during a solve");
    }
}
