package io.fleetmend.core.internal.solver;

import io.fleetmend.core.internal.solver.bound.PartCount;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.internal.solver.instance.Instance;
import java.util.ArrayList;
import java.util.List;

/**
 * What is proven at one floor. Prices that bound the survivors of one ready count bound those of every count, along a
 * line whose slope is the price of flying, so each relaxation that is solved helps with all.
 */
final class Bounds {
    /** No plan with so many ready systems exceeds the intercept less that many times the price. */
    private record Line(double intercept, double price) {
        double at(int count) {
            return intercept - price * count + 1e-14 * Math.abs(intercept);
        }
    }

    private final Instance instance;
    private final double floor;
    private final List<Line> ofSurvivors = new ArrayList<>();
    private final List<Line> ofValue = new ArrayList<>();
    private int count;

    Bounds(Instance instance, double cap) {
        this.instance = instance;
        floor = StrictMath.exp(-cap);
        count = PartCount.mostReady(instance);
    }

    int count() {
        return count;
    }

    void limitCount(int most) {
        count = Math.min(count, most);
    }

    double survivors(int ready) {
        return least(ofSurvivors, ready, ready);
    }

    double value(int ready) {
        return least(ofValue, ready, instance.options.costFree ? ready : Double.POSITIVE_INFINITY);
    }

    /** Takes in the answer to a question about the whole problem. */
    void learn(Question question, Prices prices) {
        if (prices.bound == Double.NEGATIVE_INFINITY) {
            limitCount(question.count() - 1);
        } else if (question.asksCount()) {
            limitCount(prices.bound < question.count() ? (int) Math.floor(prices.bound) : count);
        } else {
            double price = prices.list.ofFlying();
            Line line = new Line(prices.bound + price * question.count(), price);
            boolean withCosts = question.objective() != Question.Objective.SURVIVORS;
            if (withCosts || instance.options.costFree) {
                ofValue.add(line);
            }
            if (!withCosts || instance.options.costFree) {
                ofSurvivors.add(line);
                // Every ready system is at or above the floor, so a count whose survivors would be less cannot be.
                while (count > 0 && line.at(count) < count * floor - 1e-9) {
                    count--;
                }
            }
        }
    }

    private static double least(List<Line> lines, int ready, double trivial) {
        double least = trivial;
        for (Line line : lines) {
            least = Math.min(least, line.at(ready));
        }
        return least;
    }
}
