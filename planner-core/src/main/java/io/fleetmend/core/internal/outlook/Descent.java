package io.fleetmend.core.internal.outlook;

import java.util.ArrayList;
import java.util.List;

/**
 * Minimizes a smooth convex function by projected limited-memory BFGS. It spends a fixed number of evaluations and uses only
 * arithmetic, so the result is the same on every machine.
 */
final class Descent {

    private static final int MEMORY = 8;
    private static final double FIRST_STEP = 0.01;
    private static final double SHORTEST_STEP = 1e-3;
    private static final double ENOUGH_DECREASE = 1e-4;

    /** The function to minimize. */
    interface Objective {
        /** Returns the value at the point and fills in the gradient. */
        double at(double[] point, double[] gradient);
    }

    private final Objective objective;
    private final int bounded;
    private final List<double[]> moves = new ArrayList<>();
    private final List<double[]> turns = new ArrayList<>();

    /** The first {@code bounded} variables stay at zero or above. */
    Descent(Objective objective, int bounded) {
        this.objective = objective;
        this.bounded = bounded;
    }

    /** The value, and the gradient without what pushes a variable through its bound. */
    private double evaluate(double[] point, double[] gradient) {
        for (int i = 0; i < bounded; i++) {
            point[i] = Math.max(0, point[i]);
        }
        double value = objective.at(point, gradient);
        for (int i = 0; i < bounded; i++) {
            if (point[i] == 0) {
                gradient[i] = Math.min(0, gradient[i]);
            }
        }
        return value;
    }

    /** The lowest point found. */
    double[] from(double[] start, int evaluations) {
        double[] point = start;
        double[] gradient = new double[start.length];
        double value = evaluate(point, gradient);
        double[] uphill = uphill(point, gradient);
        double step = 1;
        for (int spent = 1; spent < evaluations && dot(uphill, gradient) > 0; spent++) {
            double[] tried = point.clone();
            add(tried, -step, uphill);
            double[] triedGradient = new double[start.length];
            double triedValue = evaluate(tried, triedGradient);
            if (triedValue <= value - ENOUGH_DECREASE * step * dot(uphill, gradient)) {
                remember(minus(tried, point), minus(triedGradient, gradient));
                point = tried;
                gradient = triedGradient;
                value = triedValue;
                uphill = uphill(point, gradient);
                step = 1;
            } else if (step < SHORTEST_STEP && !moves.isEmpty()) {
                // A bound has bent the direction away from descent; start again from the gradient.
                moves.clear();
                turns.clear();
                uphill = uphill(point, gradient);
                step = 1;
            } else {
                step /= 4;
            }
        }
        return point;
    }

    private void remember(double[] move, double[] turn) {
        if (dot(move, turn) > 1e-12) {
            moves.add(move);
            turns.add(turn);
        }
        if (moves.size() > MEMORY) {
            moves.remove(0);
            turns.remove(0);
        }
    }

    /** The gradient times the estimate of the inverse Hessian: the two-loop recursion. */
    private double[] uphill(double[] point, double[] gradient) {
        double[] rest = gradient.clone();
        int count = moves.size();
        double[] weights = new double[count];
        double[] curvatures = new double[count];
        for (int k = count - 1; k >= 0; k--) {
            curvatures[k] = dot(moves.get(k), turns.get(k));
            weights[k] = dot(moves.get(k), rest) / curvatures[k];
            add(rest, -weights[k], turns.get(k));
        }
        double scale = count == 0
                ? FIRST_STEP / Math.max(1e-12, Math.sqrt(dot(rest, rest)))
                : curvatures[count - 1] / dot(turns.get(count - 1), turns.get(count - 1));
        double[] direction = new double[rest.length];
        add(direction, scale, rest);
        for (int k = 0; k < count; k++) {
            add(direction, weights[k] - dot(turns.get(k), direction) / curvatures[k], moves.get(k));
        }
        for (int i = 0; i < bounded; i++) {
            if (point[i] == 0 && gradient[i] == 0) {
                direction[i] = 0;
            }
        }
        return direction;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double[] to, double factor, double[] other) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * other[i];
        }
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        add(difference, -1, b);
        return difference;
    }
}
