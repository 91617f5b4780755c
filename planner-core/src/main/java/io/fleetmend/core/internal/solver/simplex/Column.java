package io.fleetmend.core.internal.solver.simplex;

/** One way to use a member of a group: what it earns, and what it takes from each row. A negative amount is a supply. */
public class Column {
    static final int NONE = -1;

    final int[] rows;
    final double[] amounts;
    double value;
    int group = NONE;

    /** Its place in the basis, if it has one. */
    int position = NONE;

    public Column(double value, int[] rows, double[] amounts) {
        this.value = value;
        this.rows = rows;
        this.amounts = amounts;
    }

    /** What it earns less what it takes at these prices. */
    public final double profit(double[] prices) {
        return value - dot(prices);
    }

    final double dot(double[] vector) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += amounts[i] * vector[rows[i]];
        }
        return sum;
    }
}
