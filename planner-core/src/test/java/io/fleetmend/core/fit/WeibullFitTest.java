package io.fleetmend.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WeibullFitTest {
    private static final Weibull TRUTH = new Weibull(2.4, 320);

    /** Parts first seen at a random age up to {@code latestEntry}, then watched for up to 400 hours. */
    private static List<LifeRecord> sample(long seed, int parts, double latestEntry) {
        SplittableRandom random = new SplittableRandom(seed);
        List<LifeRecord> lives = new ArrayList<>();
        while (lives.size() < parts) {
            double life = TRUTH.scale() * Math.pow(-Math.log(1 - random.nextDouble()), 1 / TRUTH.shape());
            double entry = latestEntry * random.nextDouble();
            double end = entry + 400 * random.nextDouble();
            if (life > entry) {
                lives.add(new LifeRecord(Math.min(life, end), life <= end, 1, entry));
            }
        }
        return lives;
    }

    private static double logLikelihood(List<LifeRecord> lives, double shape, double scale) {
        double sum = 0;
        for (LifeRecord life : lives) {
            double atEnd = Math.exp(-Math.pow(life.age() / scale, shape));
            double chance = !life.failed()
                    ? atEnd
                    : life.lastWorkingAge() == life.age()
                            ? atEnd * shape / scale * Math.pow(life.age() / scale, shape - 1)
                            : Math.exp(-Math.pow(life.lastWorkingAge() / scale, shape)) - atEnd;
            sum += Math.log(chance) + Math.pow(life.entryAge() / scale, shape);
        }
        return sum;
    }

    static void assertMostLikely(List<LifeRecord> lives) {
        Weibull fit = WeibullFit.of(lives, 1).estimate().life();
        double best = logLikelihood(lives, fit.shape(), fit.scale());
        for (double angle = 0; angle < 6.28; angle += 0.5) {
            double shape = fit.shape() * (1 + 1e-4 * Math.cos(angle));
            assertThat(logLikelihood(lives, shape, fit.scale() * (1 + 1e-4 * Math.sin(angle))))
                    .isLessThan(best);
        }
    }

    @Test
    void noNeighbourOfTheFitIsMoreLikely() {
        for (int seed = 0; seed < 30; seed++) {
            assertMostLikely(sample(seed, 60, seed % 2 * 300));
        }
    }

    @Test
    void intervalsCoverTheTruthNineteenTimesInTwentyAndTheTruthIsRarelyRejected() {
        int[] covered = new int[3];
        int rejected = 0;
        for (int seed = 0; seed < 400; seed++) {
            List<LifeRecord> lives = sample(seed, 150, 200);
            Fit.Estimate fit = WeibullFit.of(lives, 1).estimate();
            covered[0] += fit.shape().contains(TRUTH.shape()) ? 1 : 0;
            covered[1] += fit.scale().contains(TRUTH.scale()) ? 1 : 0;
            covered[2] += fit.b10().contains(320 * Math.pow(-Math.log(0.9), 1 / 2.4)) ? 1 : 0;
            rejected += WeibullFit.compare(lives, TRUTH).disagrees() ? 1 : 0;
        }
        assertThat(IntStream.of(covered)).allSatisfy(count -> assertThat(count).isBetween(366, 392));
        assertThat(rejected).isLessThanOrEqualTo(10);
    }

    @Test
    void aCountStandsForThatManyRows() {
        List<LifeRecord> once = sample(1, 40, 100);
        List<LifeRecord> counted = once.stream()
                .map(l -> new LifeRecord(l.age(), l.failed(), 2, l.entryAge()))
                .toList();
        assertThat(WeibullFit.of(counted, 1))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a / b - 1) < 1e-9, Double.class)
                .isEqualTo(WeibullFit.of(
                        Stream.concat(once.stream(), once.stream()).toList(), 1));
    }

    @Test
    void theUnitOfAgeDoesNotChangeTheShape() {
        List<LifeRecord> lives = sample(2, 80, 100);
        Weibull plain = WeibullFit.of(lives, 1).estimate().life();
        List<LifeRecord> huge = lives.stream()
                .map(l -> new LifeRecord(l.age() * 1e200, l.failed(), 1, l.entryAge() * 1e200))
                .toList();
        Weibull scaled = WeibullFit.of(huge, 1).estimate().life();
        assertThat(scaled.shape()).isCloseTo(plain.shape(), within(1e-8));
        assertThat(scaled.scale() / 1e200).isCloseTo(plain.scale(), withinPercentage(1e-6));
    }

    @Test
    void withNoFailuresTheScaleHasALowerEndOnly() {
        Fit fit = WeibullFit.of(List.of(new LifeRecord(100, false, 9, 0)), 2);
        assertThat(fit.method()).isEqualTo(Fit.Method.NO_FAILURES);
        assertThat(fit.estimate().life().scale()).isCloseTo(300, within(1e-9));
        assertThat(fit.estimate().scale().low()).isCloseTo(173.33, within(0.01));
        assertThat(fit.estimate().scale().high()).isNull();
    }

    @Test
    void oneFailureOrIdenticalAgesFitTheScaleOnly() {
        Fit one = WeibullFit.of(List.of(LifeRecord.of(40, true), LifeRecord.of(60, false)), 1);
        Fit same = WeibullFit.of(List.of(new LifeRecord(100, true, 5, 0)), 1);
        assertThat(List.of(one, same)).allSatisfy(fit -> {
            assertThat(fit.method()).isEqualTo(Fit.Method.ASSUMED_SHAPE);
            assertThat(fit.estimate().life().scale()).isCloseTo(100, within(1e-9));
            assertThat(fit.note()).contains("assumed");
        });
        assertThat(one.estimate().scale().low()).isCloseTo(22.71, within(0.01));
    }

    @Test
    void partsThatWereNeverSeenInUseAreLeftOutAndSaidToBe() {
        List<LifeRecord> unseen = List.of(LifeRecord.of(0, true), new LifeRecord(50, true, 1, 50));
        assertThat(WeibullFit.of(unseen, 1).method()).isEqualTo(Fit.Method.NONE);
        List<LifeRecord> lives = sample(3, 50, 0);
        Fit fit = WeibullFit.of(Stream.concat(lives.stream(), unseen.stream()).toList(), 1);
        assertThat(fit.estimate()).isEqualTo(WeibullFit.of(lives, 1).estimate());
        assertThat(fit.note()).contains("Left out: 2");
    }

    @Test
    void noDataGiveAFigureThatIsNotFinite() {
        double[] ages = {0, 1e-300, 1e-3, 1, 1 + 1e-15, 7, 100, 1e9, 1e300};
        SplittableRandom random = new SplittableRandom(4);
        for (int round = 0; round < 3000; round++) {
            List<LifeRecord> lives = new ArrayList<>();
            for (int n = random.nextInt(6); n > 0; n--) {
                int last = random.nextInt(ages.length);
                int count = random.nextInt(5) == 0 ? Integer.MAX_VALUE : random.nextInt(3);
                lives.add(new LifeRecord(ages[last], random.nextBoolean(), count, ages[random.nextInt(last + 1)]));
            }
            Fit fit = WeibullFit.of(lives, 0.5 + 3 * random.nextDouble());
            assertThat(fit + " " + WeibullFit.compare(lives, TRUTH))
                    .as("%s", lives)
                    .doesNotContain("NaN", "Infinity");
            assertThat(fit.points()).allMatch(point -> point.fractionFailed() > 0 && point.fractionFailed() < 1);
        }
    }

    @Test
    void aWrongScaleOrShapeDisagreesAndLittleDataDoesNot() {
        List<LifeRecord> lives = sample(5, 400, 100);
        assertThat(WeibullFit.compare(lives, new Weibull(2.4, 500)).text()).startsWith("Parts fail more often");
        assertThat(WeibullFit.compare(lives, new Weibull(1, 500)).disagrees()).isTrue();
        assertThat(WeibullFit.compare(List.of(LifeRecord.of(90, true)), TRUTH).disagrees())
                .isFalse();
        assertThat(WeibullFit.compare(List.of(), TRUTH).disagrees()).isFalse();
        assertThat(WeibullFit.compare(List.of(new LifeRecord(300, false, 50, 0)), TRUTH)
                        .text())
                .startsWith("Parts fail less often");
    }

    @Test
    void plotPointsFollowTheTrueCurveUnderTruncation() {
        List<Fit.Point> points = WeibullFit.of(sample(6, 20_000, 250), 1).points();
        assertThat(points).hasSize(200).isSortedAccordingTo(Comparator.comparingDouble(Fit.Point::age));
        assertThat(points)
                .allSatisfy(point ->
                        assertThat(point.fractionFailed()).isCloseTo(1 - TRUTH.survival(0, point.age()), within(0.02)));
    }
}
