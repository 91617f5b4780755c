package io.fleetmend.core.internal.outlook;

/** What one more mission takes from a part's worth, by age: a line through evenly spaced points. */
final class Wear {

    private final double[] points;
    private final double firstAge;
    private final double spacing;
    private final double oldestToFly;
    private final double failuresPerMission;

    Wear(double[] points, double firstAge, double spacing, double oldestToFly, double failuresPerMission) {
        this.points = points;
        this.firstAge = firstAge;
        this.spacing = spacing;
        this.oldestToFly = oldestToFly;
        this.failuresPerMission = failuresPerMission;
    }

    double at(double age) {
        if (age > oldestToFly) {
            return 0;
        }
        double place = Math.max(0, Math.min(points.length - 1, (age - firstAge) / spacing));
        int below = Math.min(points.length - 2, (int) place);
        return points[below] + (place - below) * (points[below + 1] - points[below]);
    }

    /** Of this part type, in the whole fleet, on average over the horizon. */
    double failuresPerMission() {
        return failuresPerMission;
    }
}
