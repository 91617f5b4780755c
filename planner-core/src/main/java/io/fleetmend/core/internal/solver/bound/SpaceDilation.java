package io.fleetmend.core.internal.solver.bound;

import java.util.Arrays;

/**
 * Shor's r-algorithm for a convex function with kinks: subgradient steps in a space that is stretched along the
 * difference of successive subgradients. It needs only values and subgradients, and may be stopped at any step.
 */
final class SpaceDilation {
    private static final double CONTRACTION = 1 / 2.5;
    /** Above this many variables the matrix costs more than it gains, and the steps are plain subgradient steps. */
    private static final int MAX_DILATED = 600;

    /** A function that also keeps its best point and says when to stop. */
    interface Objective {
        /** Writes a subgradient at the point; returns false to stop. */
        boolean evaluate(double[] point, double[] subgradient);
    }

    private SpaceDilation() {}

    /** The budget steps that one of its own steps takes. */
    static long work(int size) {
        return (long) size * (size <= MAX_DILATED ? size : 8) / 512;
    }

    /** Moves the point until the objective stops it or the steps vanish. */
    static void minimize(Objective objective, double[] point, double firstStep) {
        int size = point.length;
        double[][] basis = new double[size <= MAX_DILATED ? size : 0][size];
        for (int i = 0; i < basis.length; i++) {
            basis[i][i] = 1;
        }
        double[] gradient = new double[size];
        double[] previous = new double[size];
        double[] axis = new double[size];
        double[] direction = new double[size];
        double step = firstStep;
        if (!objective.evaluate(point, gradient)) {
            return;
        }
        while (transform(basis, gradient, axis, direction)
                && step * Math.sqrt(dot(direction, direction)) > 1e-9 * firstStep) {
            System.arraycopy(gradient, 0, previous, 0, size);
            int strides = 0;
            do {
                add(point, -step, direction);
                if (!objective.evaluate(point, gradient)) {
                    return;
                }
                step *= ++strides >= 3 ? 1.25 : 1;
            } while (dot(direction, gradient) > 0);
            step *= strides == 1 ? 0.92 : 1;
            add(previous, -1, gradient);
            if (transform(basis, previous, axis, direction)) {
                for (int i = 0; i < basis.length; i++) {
                    add(basis[i], (CONTRACTION - 1) * direction[i], axis);
                }
            }
        }
    }

    /** The vector as a unit axis of the stretched space, and that axis back in the plain one; false if it is 0. */
    private static boolean transform(double[][] basis, double[] vector, double[] axis, double[] image) {
        if (basis.length == 0) {
            System.arraycopy(vector, 0, axis, 0, axis.length);
        } else {
            Arrays.fill(axis, 0);
        }
        for (int i = 0; i < basis.length; i++) {
            add(axis, vector[i], basis[i]);
        }
        double length = Math.sqrt(dot(axis, axis));
        if (!(length > 1e-100)) {
            return false;
        }
        for (int i = 0; i < axis.length; i++) {
            axis[i] /= length;
        }
        for (int i = 0; i < axis.length; i++) {
            image[i] = basis.length == 0 ? axis[i] : dot(basis[i], axis);
        }
        return true;
    }

    private static void add(double[] target, double factor, double[] vector) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * vector[i];
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
