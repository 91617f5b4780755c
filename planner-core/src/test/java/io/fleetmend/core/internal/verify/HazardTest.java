package io.fleetmend.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Weibull;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model's hazard and the verifier's, against the textbook formula in decimal arithmetic of 120 digits. */
class HazardTest {

    @ParameterizedTest
    @CsvSource({
        "2, 100, 0, 5, 2.5e-3",
        "2, 100, -0.0, 5, 2.5e-3",
        "1.5, 15, 5, 2, 1.26343934099978917e-1",
        "3, 20, 17, 2, 2.4325e-1",
        "0.8, 2600, 0, 3, 4.46393976153856436e-3",
        "0.8, 2600, 1e-9, 3, 4.46393964577326742e-3",
        "0.01, 50, 7, 3, 3.50355243809561898e-3",
        "0.5, 100, 1e12, 1, 4.99999999999875e-8",
        "1, 1100, 1e15, 3, 2.72727272727272727e-3",
        "1.0001, 1000, 1e14, 0.5, 5.01318153782959481e-4",
        "3.5, 300, 1e6, 1e-9, 7.48417015616182529e-3",
        "2, 1e9, 1e12, 0.001, 2.00000000000000104e-9",
        "40, 100, 99, 1, 3.31028241430319486e-1",
        "2.4, 320, 1e-300, 3, 1.35747257204753652e-5"
    })
    void keepsTwelveDigitsForNewAndVeryOldParts(double shape, double scale, double age, double use, double exact) {
        assertThat(new Weibull(shape, scale).hazard(age, use)).isCloseTo(exact, withinPercentage(1e-10));
        assertThat(SystemRules.hazard(shape, scale, age, use)).isCloseTo(exact, withinPercentage(1e-10));
    }

    @Test
    void bothGiveTheSameSurvivalAtEveryCornerOfTheLimits() {
        double[] amounts = {0, 1e-9, 1, 700, Limits.USE};
        for (double shape : new double[] {1e-3, 0.5, 1, 3, Limits.SHAPE}) {
            for (double scale : Arrays.copyOfRange(amounts, 1, amounts.length)) {
                for (double age : amounts) {
                    for (double use : amounts) {
                        double survival = new Weibull(shape, scale).survival(age, use);
                        assertThat(survival - Math.exp(-SystemRules.hazard(shape, scale, age, use)))
                                .as("shape %s, scale %s, age %s, use %s", shape, scale, age, use)
                                .isBetween(-1e-9, 1e-9);
                    }
                }
            }
        }
    }
}
