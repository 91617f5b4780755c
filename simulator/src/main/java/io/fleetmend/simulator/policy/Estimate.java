package io.fleetmend.simulator.policy;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A mean over seeds, and half the width of its 95% Student interval. */
public record Estimate(double mean, double margin) {

    /** Needs two samples or more. */
    static Estimate of(double... samples) {
        SummaryStatistics statistics = new SummaryStatistics();
        Arrays.stream(samples).forEach(statistics::addValue);
        double t = new TDistribution(null, samples.length - 1).inverseCumulativeProbability(0.975);
        return new Estimate(statistics.getMean(), t * statistics.getStandardDeviation() / Math.sqrt(samples.length));
    }

    public double low() {
        return mean - margin;
    }

    public double high() {
        return mean + margin;
    }
}
