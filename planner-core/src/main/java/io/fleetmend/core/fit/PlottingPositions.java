package io.fleetmend.core.fit;

import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Herd and Johnson's product-limit estimate, in which a part is at risk from its entry age to its last age. */
final class PlottingPositions {
    private static final int MOST_POINTS = 200;

    private static final class Change {
        long entered;
        long left;
        long failed;
    }

    private PlottingPositions() {}

    /** The data cannot tell how many fail before the first entry age, so that share is taken from the lifetime. */
    static List<Fit.Point> of(List<LifeRecord> lives, Weibull life) {
        TreeMap<Double, Change> changes = new TreeMap<>();
        for (LifeRecord record : lives) {
            changes.computeIfAbsent(record.entryAge(), age -> new Change()).entered += record.count();
            Change exit = changes.computeIfAbsent(record.age(), age -> new Change());
            exit.left += record.count();
            exit.failed += record.failed() ? record.count() : 0;
        }
        List<Fit.Point> points = new ArrayList<>();
        double hazard = life.hazard(0, changes.firstKey());
        long atRisk = 0;
        for (Map.Entry<Double, Change> step : changes.entrySet()) {
            Change change = step.getValue();
            hazard -= Math.log1p(-change.failed / (atRisk + 1.0));
            double failed = -Math.expm1(-hazard);
            if (change.failed > 0 && failed < 1) {
                points.add(new Fit.Point(step.getKey(), failed));
            }
            atRisk += change.entered - change.left;
        }
        return points.size() <= MOST_POINTS ? points : thin(points);
    }

    /** Keeps more of the early points, which a probability plot spreads wide. */
    private static List<Fit.Point> thin(List<Fit.Point> points) {
        return IntStream.range(0, MOST_POINTS)
                .map(i -> i + (int) Math.round((points.size() - MOST_POINTS) * Math.pow(i / (MOST_POINTS - 1.0), 3)))
                .mapToObj(points::get)
                .toList();
    }
}
