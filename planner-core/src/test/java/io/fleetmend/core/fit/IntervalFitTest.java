package io.fleetmend.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Fits of failures that were found at inspections. */
class IntervalFitTest {
    private static final Weibull TRUTH = new Weibull(2.4, 320);

    /** Parts first seen at 0 or at some inspection, then inspected five times. One failure in five is seen at once. */
    private static List<LifeRecord> inspected(long seed, int parts, double every) {
        SplittableRandom random = new SplittableRandom(seed);
        List<LifeRecord> lives = new ArrayList<>();
        while (lives.size() < parts) {
            double life = TRUTH.scale() * Math.pow(-Math.log(1 - random.nextDouble()), 1 / TRUTH.shape());
            double entry = every * random.nextInt(3);
            double found = Math.ceil(life / every) * every;
            if (life > entry + 5 * every) {
                lives.add(new LifeRecord(entry + 5 * every, false, 1, entry));
            } else if (life > entry) {
                boolean atOnce = random.nextInt(5) == 0;
                lives.add(new LifeRecord(atOnce ? life : found, true, 1, entry, atOnce ? life : found - every));
            }
        }
        return lives;
    }

    private static LifeRecord between(double after, double by, int count) {
        return new LifeRecord(by, true, count, 0, after);
    }

    @Test
    void noNeighbourOfTheFitIsMoreLikely() {
        for (int seed = 0; seed < 30; seed++) {
            WeibullFitTest.assertMostLikely(inspected(seed, 60, 40 + 5 * seed));
        }
    }

    @Test
    void intervalsCoverTheTruthNineteenTimesInTwentyAndTheTruthIsRarelyRejected() {
        int shapes = 0;
        int scales = 0;
        int rejected = 0;
        for (int seed = 0; seed < 300; seed++) {
            List<LifeRecord> lives = inspected(seed, 150, 100);
            Fit.Estimate fit = WeibullFit.of(lives, 1).estimate();
            shapes += fit.shape().contains(TRUTH.shape()) ? 1 : 0;
            scales += fit.scale().contains(TRUTH.scale()) ? 1 : 0;
            rejected += WeibullFit.compare(lives, TRUTH).disagrees() ? 1 : 0;
        }
        assertThat(List.of(shapes, scales))
                .allSatisfy(count -> assertThat(count).isBetween(273, 296));
        assertThat(rejected).isLessThanOrEqualTo(9);
    }

    @Test
    void narrowIntervalsGiveTheFitOfExactAges() {
        List<Double> ages = List.of(42.0, 67.0, 88.0, 103.0, 121.0, 140.0, 166.0, 210.0);
        Fit.Estimate exact = WeibullFit.of(
                        ages.stream().map(age -> LifeRecord.of(age, true)).toList(), 1)
                .estimate();
        Fit.Estimate narrow = WeibullFit.of(
                        ages.stream().map(age -> between(age - 1e-3, age, 1)).toList(), 1)
                .estimate();
        assertThat(narrow.life().shape()).isCloseTo(exact.life().shape(), withinPercentage(0.01));
        assertThat(narrow.b10().low()).isCloseTo(exact.b10().low(), withinPercentage(0.01));
    }

    @Test
    void oneInspectionSettlesAScaleButNoShape() {
        Fit fit = WeibullFit.of(List.of(between(0, 100, 3), new LifeRecord(100, false, 7, 0)), 2);
        assertThat(fit.method()).isEqualTo(Fit.Method.ASSUMED_SHAPE);
        assertThat(fit.estimate().life().scale()).isCloseTo(100 / Math.sqrt(-Math.log(0.7)), withinPercentage(1e-6));
    }

    @Test
    void failuresThatOneAgeExplainsSettleNoShape() {
        assertThat(WeibullFit.of(List.of(between(50, 100, 3), between(100, 150, 2)), 1)
                        .method())
                .isEqualTo(Fit.Method.ASSUMED_SHAPE);
        assertThat(WeibullFit.of(List.of(between(0, 100, 3), between(0, 150, 2)), 1)
                        .method())
                .isEqualTo(Fit.Method.NONE);
    }
}
