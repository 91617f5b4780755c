package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.simplex.Column;
import io.fleetmend.core.internal.solver.simplex.Simplex;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The linear program in which systems and shifts may be split among their choices, solved by column generation: the
 * program sets prices, the {@link Market} answers with better columns, and so on. One thread uses it.
 */
public final class Relaxation {
    private static final int MAX_ROUNDS = 300;

    /** Shifts answer sooner than systems, so they are asked up to this many times more in a round. */
    private static final int SHIFT_ROUNDS = 8;

    /** A count that the fleet just reaches may be beyond a sample, whose prices would then run away. It aims lower. */
    private static final double SAMPLES_SHARE_OF_COUNT = 0.995;

    private static final double SAMPLES_SHARE_OF_BUDGET = 0.3;

    /** The tolerance grows by this share of the price of flying, which sets the scale where the count is hard to meet. */
    private static final double TOLERANCE_BY_PRICE = 0.3;

    private final Question question;
    private final Scope scope;
    private final @Nullable Sample sample;
    private final Market market;
    private final Rows rows;
    private final Simplex program;
    private final PriceBox box;
    private final Effort effort;
    private final double tolerance;
    private final boolean possible;
    private double[] boundPrices;
    private double bound = Double.POSITIVE_INFINITY;
    private double value;

    private Relaxation(
            Question question,
            Scope scope,
            @Nullable Sample sample,
            @Nullable PriceList start,
            Effort effort,
            Budget budget) {
        this.question = question;
        this.scope = scope;
        this.sample = sample;
        this.effort = effort;
        double weight = sample == null ? 1 : sample.weight;
        tolerance = effort.tolerance * weight * Math.max(10, scope.systems().cardinality());
        rows = new Rows(scope, effort.innerKnots, start);
        market = new Market(question, scope, rows, effort, weight);
        program = market.program;
        boundPrices = start == null ? new double[rows.size] : rows.fromList(start);
        possible = market.open(
                boundPrices, question.count() - scope.ledger().count(), PriceBox.leastOfCount(question), budget);
        box = new PriceBox(question, rows, boundPrices, start != null);
        addStandIns();
    }

    /** The relaxation of a scope, not yet solved. Without prices to start from, a large one gets them from samples. */
    public static Relaxation of(
            Question question, Scope scope, @Nullable PriceList start, Effort effort, Budget budget) {
        PriceList from = start;
        Question eased = question.asksCount()
                ? question
                : Question.bestPlan(question.cap(), (int) (SAMPLES_SHARE_OF_COUNT * question.count()));
        for (Sample sample : start == null ? Sample.of(scope) : List.<Sample>of()) {
            from = new Relaxation(eased, sample.scope, sample, from, Effort.SAMPLE, budget)
                    .solve(budget.slice(SAMPLES_SHARE_OF_BUDGET))
                    .priceList();
        }
        return new Relaxation(question, scope, null, from, effort, budget);
    }

    /** Whether packing whole shifts is affordable in this shop. */
    public static boolean canPackShifts(Instance instance) {
        return ShiftPricing.suits(instance);
    }

    public Relaxation solve(Budget budget) {
        return solve(Double.NEGATIVE_INFINITY, budget);
    }

    /**
     * Lowers the bound until it is about as low as it can be, or below what is enough. The bound is true however soon
     * the budget ends.
     */
    public Relaxation solve(double enough, Budget budget) {
        bound = possible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        double[] supply = setSupplies();
        double atCentre = Double.POSITIVE_INFINITY;
        for (int round = 0;
                possible && round < MAX_ROUNDS && (round == 0 || (bound >= enough && !budget.isOver()));
                round++) {
            solveInBox(budget);
            boolean held = box.holdsBack(program);
            double[] prices = box.clamp(program.prices());
            market.answer(prices, supply, budget);
            value = market.known;
            if (market.bound < bound) {
                bound = market.bound;
                boundPrices = prices;
            }
            boolean settled = Math.min(atCentre, market.found) - value
                    <= tolerance * (1 + TOLERANCE_BY_PRICE * Math.max(0, priceOfFlying()));
            double share = settled ? 1 : round == 0 ? Double.MIN_VALUE : (atCentre - market.found) / (atCentre - value);
            box.follow(prices, share);
            atCentre = share > 0 ? market.found : atCentre;
            // A count is whole, so a bound on it is of no more use once it cannot pass another whole number.
            if (!held && (settled || (question.asksCount() && !box.isOpen() && Math.floor(bound) <= value + 1e-6))) {
                break;
            }
        }
        return this;
    }

    private void solveInBox(Budget budget) {
        for (int row = 0; row < rows.size; row++) {
            program.limitPrice(row, box.low(row), box.high(row));
        }
        program.solve(budget);
        for (int i = 0;
                !box.isOpen() && i < SHIFT_ROUNDS && market.answerForShifts(program.prices(), budget) > tolerance;
                i++) {
            program.solve(budget);
        }
    }

    /** What no completion of the scope exceeds. */
    public double bound() {
        return bound;
    }

    /** What the best split plan that is known earns, as far as it was solved. */
    public double value() {
        return value;
    }

    public Effort effort() {
        return effort;
    }

    public PriceList priceList() {
        return rows.toList(box.centre, question.reward());
    }

    public Prices prices(Budget budget) {
        return market.appraise(bound, boundPrices, budget);
    }

    public List<Group> groups() {
        return market.groups;
    }

    public List<Column> columns(Group group) {
        return program.columns(group.number);
    }

    public List<Column> patterns(int kind) {
        return program.columns(market.shiftGroup[kind]);
    }

    /** How many members of its group use the column. */
    public double level(Column column) {
        return program.level(column);
    }

    /** What the column earns less what it takes, at the program's prices. */
    public double profit(Column column) {
        return column.profit(program.prices());
    }

    /** What one more ready system is worth beside its reliability. */
    public double priceOfFlying() {
        return question.reward() - box.centre[rows.count];
    }

    /** Finds the split plan again after a return to a checkpoint. */
    public void resume(Budget budget) {
        setSupplies();
        program.solve(budget);
    }

    /** For the many small changes of rounding, which need no box around the prices. */
    public void unbox() {
        box.open();
    }

    /** Follows a change of the scope: the system now flies, or stays down with what it has left. */
    public void review(int system) {
        market.review(system, box.centre);
    }

    public void reviewShelf(int type) {
        market.reviewShelf(type, box.centre);
    }

    public void reviewShifts(int kind) {
        program.resize(
                market.shiftGroup[kind], Objects.requireNonNull(scope.shifts()).empty(kind));
    }

    /** Returns an action that undoes all later reviews. It must be solved again after that. */
    public Runnable checkpoint() {
        return market.checkpoint();
    }

    private double[] setSupplies() {
        double[] supply = rows.supply(question, scope);
        if (sample != null) {
            sample.balance(rows, supply);
        }
        for (int row = 0; row < rows.size; row++) {
            program.setSupply(row, supply[row]);
        }
        return supply;
    }

    /** A seat in a job may be given to the next shorter one. */
    private void addStandIns() {
        Shop shop = rows.instance.shop;
        double[] minutes = new double[scope.shifts() == null ? 0 : shop.jobCount()];
        Arrays.setAll(minutes, job -> shop.job(job).minutes());
        for (int job : Order.rising(minutes)) {
            int shorter = -1;
            for (int other = 0; other < shop.jobCount(); other++) {
                if (shop.job(other).minutes() < shop.job(job).minutes()
                        && Shifts.standsIn(shop.job(job), shop.job(other))
                        && (shorter < 0
                                || shop.job(other).minutes() > shop.job(shorter).minutes())) {
                    shorter = other;
                }
            }
            if (shorter >= 0) {
                program.addUnlimited(new Column(
                        0, new int[] {rows.firstSeat + job, rows.firstSeat + shorter}, new double[] {1, -1}));
                // No prices may let a trade of seats earn without limit.
                box.centre[rows.firstSeat + job] =
                        Math.max(box.centre[rows.firstSeat + job], box.centre[rows.firstSeat + shorter]);
            }
        }
    }
}
