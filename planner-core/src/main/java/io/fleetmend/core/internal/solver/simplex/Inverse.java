package io.fleetmend.core.internal.solver.simplex;

import java.util.Arrays;

/** The inverse of a basis, as a dense matrix that is indexed by row and then by place in the basis. */
final class Inverse {
    /** Multiplications done, as the measure of work. */
    long work;

    private final double[][] byRow;

    Inverse(int size) {
        byRow = new double[size][size];
    }

    /** The inverse of a basis whose columns each have one entry, of 1 or -1, in the row of their place. */
    void reset(double[] signs) {
        for (int row = 0; row < byRow.length; row++) {
            Arrays.fill(byRow[row], 0);
            byRow[row][row] = signs[row];
        }
    }

    void copyFrom(Inverse other) {
        work += 4L * byRow.length * byRow.length;
        for (int row = 0; row < byRow.length; row++) {
            System.arraycopy(other.byRow[row], 0, byRow[row], 0, byRow.length);
        }
    }

    /** Adds so many times the column, expressed in the basis. */
    void express(Column column, double factor, double[] inBasis) {
        for (int i = 0; i < column.rows.length; i++) {
            express(column.rows[i], factor * column.amounts[i], inBasis);
        }
    }

    void express(int row, double amount, double[] inBasis) {
        add(inBasis, amount, byRow[row]);
    }

    /** The price of a row at which the basic columns earn nothing. Those at other places have no value. */
    double price(int row, int[] places, double[] values, int count) {
        double sum = 0;
        double[] own = byRow[row];
        for (int i = 0; i < count; i++) {
            sum += own[places[i]] * values[i];
        }
        work += 4L * count;
        return sum;
    }

    double at(int row, int place) {
        return byRow[row][place];
    }

    /** Puts the column with this expression at this place. */
    void pivot(int place, double[] inBasis) {
        for (double[] row : byRow) {
            double factor = row[place] / inBasis[place];
            if (Math.abs(factor) > 1e-14) {
                add(row, -factor, inBasis);
                row[place] = factor;
            } else {
                row[place] = 0;
            }
        }
        work += 8L * byRow.length;
    }

    /** Makes one place stand for minus the sum of these, itself among them. */
    void negateSum(int place, int[] places, int count) {
        for (double[] row : byRow) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += row[places[i]];
            }
            row[place] = -sum;
        }
        work += 8L * count * byRow.length;
    }

    private void add(double[] target, double factor, double[] vector) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * vector[i];
        }
        work += 16 + target.length;
    }
}
