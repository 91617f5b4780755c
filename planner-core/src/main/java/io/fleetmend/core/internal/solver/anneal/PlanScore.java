package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.calculator.ConstraintMatchAwareIncrementalScoreCalculator;
import org.optaplanner.core.api.score.constraint.ConstraintMatchTotal;
import org.optaplanner.core.api.score.constraint.Indictment;
import org.optaplanner.core.impl.score.constraint.DefaultConstraintMatchTotal;

/**
 * The incremental score: the sum of the {@link ScoreRule}s. The soft level is in thousandths of the stage's temperature,
 * and the hard level is used in strict stages only.
 */
@SuppressWarnings("NullAway.Init") // OptaPlanner calls resetWorkingSolution first
public final class PlanScore implements ConstraintMatchAwareIncrementalScoreCalculator<FleetPlan, HardSoftLongScore> {
    static final long TEMPERATURE = 1000;

    /** Keeps the sum of the largest fleet's terms within a long. */
    private static final double MAX_TERM = 1e14;

    private FleetPlan plan;
    private Penalties penalties;
    private SearchPrices prices;
    private Ledger ledger;
    private double scale;
    private long[] terms;
    private long sum;

    @Override
    public void resetWorkingSolution(FleetPlan working) {
        plan = working;
        penalties = plan.stage.penalties;
        prices = penalties.searchPrices;
        scale = TEMPERATURE / plan.stage.temperature;
        ledger = new Ledger(penalties.instance, penalties.cap, penalties.capacity, plan.repairs());
        // The first to score a plan follows its moves. OptaPlanner's assertions score it again with others.
        plan.ledger = plan.ledger == null ? ledger : plan.ledger;
        terms = new long[plan.systems.length];
        Arrays.setAll(terms, system -> ofSystem(ledger.repairs[system]));
        sum = Arrays.stream(terms).sum();
    }

    @Override
    public void resetWorkingSolution(FleetPlan working, boolean constraintMatchEnabled) {
        resetWorkingSolution(working);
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
        terms[repair.system] = ofSystem(repair);
        sum += terms[repair.system];
    }

    @Override
    public HardSoftLongScore calculateScore() {
        int labourRows = ledger.instance.resources.labourRows;
        int rows = ledger.use.length;
        long broken = prices.strict ? ledger.violatorCount() + overdraft(0, rows) : 0;
        return HardSoftLongScore.of(-broken, sum + ofRows(0, labourRows) + ofRows(labourRows, rows));
    }

    @Override
    public Collection<ConstraintMatchTotal<HardSoftLongScore>> getConstraintMatchTotals() {
        List<ConstraintMatchTotal<HardSoftLongScore>> totals = new ArrayList<>();
        int labourRows = ledger.instance.resources.labourRows;
        for (ScoreRule rule : ScoreRule.values()) {
            DefaultConstraintMatchTotal<HardSoftLongScore> total =
                    new DefaultConstraintMatchTotal<>("fleetmend", rule.constraintName(), HardSoftLongScore.ZERO);
            if (rule == ScoreRule.LABOUR || rule == ScoreRule.SPARES) {
                int from = rule == ScoreRule.LABOUR ? 0 : labourRows;
                int to = rule == ScoreRule.LABOUR ? labourRows : ledger.use.length;
                total.addConstraintMatch(
                        List.of(), HardSoftLongScore.of(prices.strict ? -overdraft(from, to) : 0, ofRows(from, to)));
            }
            for (SystemPlan system : plan.systems) {
                Repair repair = system.repair;
                boolean broken = rule == ScoreRule.FLOOR && prices.strict && repair.flies && !repair.meets(ledger.cap);
                long soft = repair.flies ? term(rule, repair) : 0;
                if (broken || soft != 0) {
                    total.addConstraintMatch(List.of(system), HardSoftLongScore.of(broken ? -1 : 0, soft));
                }
            }
            totals.add(total);
        }
        return totals;
    }

    /** Null lets OptaPlanner derive them from the totals. */
    @Override
    public @Nullable Map<Object, Indictment<HardSoftLongScore>> getIndictmentMap() {
        return null;
    }

    private long ofSystem(Repair repair) {
        return !repair.flies
                ? 0
                : term(ScoreRule.RELIABILITY, repair)
                        + term(ScoreRule.RULE_COSTS, repair)
                        + term(ScoreRule.USED_PARTS, repair)
                        + term(ScoreRule.FLOOR, repair);
    }

    private long term(ScoreRule rule, Repair flying) {
        return switch (rule) {
            case RELIABILITY -> scaled(flying.reliability);
            case RULE_COSTS -> scaled(-flying.cost);
            case USED_PARTS -> scaled(-usedParts(flying));
            case FLOOR -> scaled(-penalties.penalty(flying.system, flying.hazard, flying.missing));
            case LABOUR, SPARES -> 0;
        };
    }

    private double usedParts(Repair flying) {
        double price = prices.partShare * penalties.prices.ofDonor[flying.system];
        for (int source : flying.sources) {
            price += prices.ofSource(source);
        }
        return price;
    }

    private long ofRows(int from, int to) {
        double charges = 0;
        for (int row = from; row < to; row++) {
            long excess = ledger.use[row] - ledger.capacity[row];
            charges += excess * (excess > 0 ? prices.beyond[row] : prices.within[row]);
        }
        return scaled(-charges);
    }

    private long overdraft(int from, int to) {
        long total = 0;
        for (int row = from; row < to; row++) {
            total += Math.max(0, ledger.use[row] - ledger.capacity[row]);
        }
        return total;
    }

    private long scaled(double survivors) {
        return Math.round(Math.max(-MAX_TERM, Math.min(MAX_TERM, survivors * scale)));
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
