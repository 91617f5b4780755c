package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import org.jspecify.annotations.Nullable;

/** Finds prices that make the bound on a question tight. One thread uses a relaxation. */
public final class Relaxation {
    /** Prices beyond this prove nothing more, and rounding would start to matter. */
    private static final double MAX_PRICE = 1e5;

    /** A large fleet's first prices come from about this many of its systems. */
    private static final int SAMPLE = 300;

    /** A sample that is a larger share of the fleet saves less than it costs. */
    private static final int LEAST_STRIDE = 6;

    /** How hard to look for prices. */
    public enum Effort {
        /** Enough to guide a first search. Systems may mix options to meet the floor. */
        ROUGH(2e-4, 30, false),
        FINE(1e-5, 60, true),
        /** For the small problems that are searched exhaustively. */
        PROOF(1e-5, 25, true);

        /** It stops when {@code patience} evaluations gain less than this share of the fleet. */
        private final double tolerance;

        private final int patience;
        private final boolean thorough;

        Effort(double tolerance, int patience, boolean thorough) {
            this.tolerance = tolerance;
            this.patience = patience;
            this.thorough = thorough;
        }
    }

    private final Instance instance;
    private final Dual dual;
    private final int variables;

    public Relaxation(Instance instance) {
        this.instance = instance;
        PriceCurves curves = new PriceCurves(instance);
        variables = curves.variables;
        dual = new Dual(instance, curves);
    }

    /** The bound on a question at the prices found for another, or at no prices. */
    public Prices evaluate(Question question, @Nullable Prices at, Budget budget) {
        return evaluate(question, at == null ? new double[variables] : at.variables, true, budget);
    }

    private Prices evaluate(Question question, double[] prices, boolean thorough, Budget budget) {
        return dual.snapshot(dual.evaluate(question, prices, thorough, 1, new double[variables], budget));
    }

    /**
     * The lowest bound found. It is true however soon the budget ends.
     *
     * @param enough it stops at a bound below this
     */
    public Prices minimize(Question question, @Nullable Prices start, Effort effort, double enough, Budget budget) {
        double[] from = start == null ? null : start.variables;
        double step = 0.2;
        int stride = instance.fleet.systems / SAMPLE;
        if (from == null && stride >= LEAST_STRIDE) {
            // A count that the fleet just reaches may be beyond the sample, whose prices would then run away.
            Question eased = question.asksCount()
                    ? question
                    : Question.survivors(question.cap(), question.count() * 19 / 20, question.withCosts());
            from = new Descent(eased, Effort.ROUGH, stride, 0, budget.slice(0.5)).run(null, step);
            // Easing hides the price of whatever limits the count, so the steps start long again.
            step = 2;
        }
        return evaluate(
                question, new Descent(question, effort, 1, enough, budget).run(from, step), effort.thorough, budget);
    }

    /** The minimizer works in prices of one typical task, so that its variables are of one size. */
    private double unit(int variable) {
        return variable < instance.resources.rows ? instance.resources.typicalLoad[variable] : 1;
    }

    private final class Descent implements SpaceDilation.Objective {
        private final Question question;
        private final Effort effort;
        private final int stride;
        private final double enough;
        private final Budget budget;
        private final double[] prices = new double[variables];
        private final double[] bestPrices = new double[variables];
        private double best = Double.POSITIVE_INFINITY;
        private double milestone = Double.POSITIVE_INFINITY;
        private int idle;

        Descent(Question question, Effort effort, int stride, double enough, Budget budget) {
            this.stride = stride;
            this.question = question;
            this.effort = effort;
            this.enough = enough;
            this.budget = budget;
        }

        /** The best prices found. From a start, the first step is this share of the prices' size. */
        double[] run(double @Nullable [] start, double step) {
            double[] point = new double[variables];
            double natural = question.asksCount() ? 0.1 : instance.typicalHazard;
            double largest = natural;
            for (int i = 0; start != null && i < variables; i++) {
                point[i] = start[i] * unit(i);
                largest = Math.max(largest, i < instance.resources.rows ? point[i] : 0);
            }
            SpaceDilation.minimize(this, point, start == null ? natural : step * largest);

            return bestPrices;
        }

        @Override
        public boolean evaluate(double[] point, double[] subgradient) {
            int rows = instance.resources.rows;
            for (int i = 0; i < variables; i++) {
                if (!(Math.abs(point[i]) < MAX_PRICE)) {
                    return false;
                }
                prices[i] = (i < rows ? Math.abs(point[i]) : point[i]) / unit(i);
            }
            double bound = dual.evaluate(question, prices, effort.thorough, stride, subgradient, budget);
            for (int row = 0; row < rows; row++) {
                // The price of a row is the variable's size, so at 0 a surplus gives no way down.
                boolean flat = point[row] == 0 && subgradient[row] > 0;
                subgradient[row] *= flat ? 0 : (point[row] < 0 ? -1 : 1) / unit(row);
            }
            if (bound < best) {
                best = bound;
                System.arraycopy(prices, 0, bestPrices, 0, variables);
            }
            double scale = question.asksCount() ? 1 : Math.min(1, 30 * instance.typicalHazard);
            if (best < milestone - effort.tolerance * scale * instance.fleet.systems) {
                milestone = best;
                idle = 0;
            }
            return best >= enough
                    && best != Knapsack.UNREACHABLE
                    && ++idle < effort.patience + variables
                    && !budget.isOver();
        }
    }
}
