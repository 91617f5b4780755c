package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.simplex.Simplex;
import java.util.Arrays;

/**
 * The limits within which the next prices must lie. A program with few columns would send its prices to extremes, so they
 * are held near the best so far. As in a trust region, the box widens while the program foretells the bound well.
 */
final class PriceBox {
    /** Prices beyond this prove nothing more, and rounding would start to matter. */
    private static final double MAX_PRICE = 1e5;

    /** Where the count may fall short, a row that cannot be met costs this many systems for each task. */
    private static final double SYSTEMS_FOR_AN_OVERDRAFT = 10;

    /** A typical task's worth when only the count matters, in systems. */
    private static final double TASK_IN_SYSTEMS = 0.1;

    /** The first box: without known prices in typical tasks, and around known ones as a share of each. */
    private static final double COLD_TASKS = 3;

    private static final double WARM_SHARE = 0.03;

    /** The bound's fall as a share of what was foretold: from the first the box grows, and from the second twice as fast. */
    private static final double GOOD = 0.4;

    private static final double VERY_GOOD = 0.9;
    private static final double GROWTH = 2;

    /** Below this share, which is a rise, it shrinks. */
    private static final double BAD = -0.3;

    private static final double SHRINKAGE = 0.55;

    /** The best prices so far. */
    double[] centre;

    private final double[] radius;
    private final int countRow;
    private final int priorityRow;
    private final double most;
    private final double leastOfCount;
    private boolean open;

    PriceBox(Question question, Rows rows, double[] start, boolean warm) {
        centre = start;
        countRow = rows.count;
        priorityRow = rows.priority;
        // A priority system is worth more than all the others together.
        int dearest = priorityRow != Rows.NONE && question.asksCount() ? rows.instance.fleet.systems : 1;
        most = Math.min(MAX_PRICE, SYSTEMS_FOR_AN_OVERDRAFT * dearest * question.worthOfASystem());
        leastOfCount = leastOfCount(question);
        radius = new double[rows.size];
        double task = question.asksCount() ? TASK_IN_SYSTEMS : rows.instance.typicalHazard;
        double mean = 0;
        for (int row = 0; row < rows.size; row++) {
            centre[row] = Math.max(least(row), Math.min(most, centre[row]));
            mean += row == countRow ? 0 : centre[row] / rows.size;
        }
        for (int row = 0; row < rows.size; row++) {
            radius[row] = warm
                    ? WARM_SHARE * (centre[row] + mean / 2 + task)
                    : question.asksCount() ? task : COLD_TASKS * task;
        }
        radius[countRow] = 2 * MAX_PRICE;
        if (priorityRow != Rows.NONE) {
            radius[priorityRow] = 2 * MAX_PRICE;
        }
    }

    /** Only the count can be an equation, so only its price may be negative. */
    static double leastOfCount(Question question) {
        return question.asksCount() ? 0 : -Math.min(MAX_PRICE, question.worthOfASystem());
    }

    double low(int row) {
        return Math.max(least(row), centre[row] - radius[row]);
    }

    double high(int row) {
        return Math.min(most, centre[row] + radius[row]);
    }

    /** Whether the program would take a price beyond the box, and so has a solution that is not the true one. */
    boolean holdsBack(Simplex program) {
        for (int row = 0; row < radius.length; row++) {
            if ((program.bought(row) > Simplex.NEGLIGIBLE && high(row) < most)
                    || (program.sold(row) > Simplex.NEGLIGIBLE && low(row) > least(row))) {
                return true;
            }
        }
        return false;
    }

    /** A copy of the prices, within the box whatever rounding or an unfinished solve have made of them. */
    double[] clamp(double[] prices) {
        double[] within = new double[prices.length];
        for (int row = 0; row < within.length; row++) {
            within[row] = prices[row] >= low(row) ? Math.min(high(row), prices[row]) : low(row);
        }
        return within;
    }

    /** Follows a step to these prices, which lowered the bound by this share of what was foretold. */
    void follow(double[] prices, double share) {
        for (int row = 0; row < radius.length && !open; row++) {
            if (share > GOOD) {
                double growth = share > VERY_GOOD ? 2 * GROWTH : GROWTH;
                radius[row] = Math.max(radius[row], growth * Math.abs(prices[row] - centre[row]));
            } else if (share < BAD && row != countRow && row != priorityRow) {
                radius[row] *= SHRINKAGE;
            }
        }
        centre = share > 0 ? prices : centre;
    }

    /** Frees the prices. The box only slows a program that has the columns it needs. */
    void open() {
        Arrays.fill(radius, 2 * MAX_PRICE);
        open = true;
    }

    boolean isOpen() {
        return open;
    }

    private double least(int row) {
        return row == countRow ? leastOfCount : 0;
    }
}
