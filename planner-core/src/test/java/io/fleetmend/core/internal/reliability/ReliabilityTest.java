package io.fleetmend.core.internal.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReliabilityTest {
    private static final PartType MOTOR = PartType.of("motor", new Weibull(2, 10), 5);
    private static final PartType LIMITED = MOTOR.toBuilder().lifeLimit(0.3).build();

    private static Reliability flying(double hours) {
        return new Reliability(new Mission(hours, null), List.of(MOTOR), List.of());
    }

    @Test
    void aPartMayReachItsLifeLimitWhateverTheRounding() {
        assertThat(flying(0.1).withinLifeLimit(LIMITED, 0.2)).isTrue();
        assertThat(flying(0.1).missionsLeft(LIMITED, 0)).isEqualTo(3);
        assertThat(flying(0.1).missionsLeft(LIMITED, 0.200_001)).isZero();
        assertThat(flying(0.1).hazard(LIMITED, 0.200_001)).isEqualTo(Reliability.UNFIT);
    }

    @Test
    void aMissionOfNoUseEndsNoLifeButRevivesNone() {
        assertThat(flying(0).missionsLeft(LIMITED, 0.3)).isInfinite();
        assertThat(flying(0).missionsLeft(LIMITED, 0.4)).isZero();
    }

    @Test
    void aSystemNeedsEverySlotAndNoHold() {
        Component left = Component.of("left", "motor", 1, true);
        Component right = Component.of("right", "motor", 0, true).toBuilder()
                .overrides(new Component.Overrides(1.0, null, null, null, null))
                .build();
        FleetSystem drone = new FleetSystem("d", List.of(left, right));
        assertThat(flying(2).hazard(drone)).isCloseTo(0.09 - 0.01 + 0.2, within(1e-12));
        assertThat(flying(2).hazard(drone.toBuilder().hold("bent").build())).isInfinite();
        assertThat(flying(2)
                        .hazard(new FleetSystem(
                                "d", List.of(left, right.toBuilder().empty(true).build()))))
                .isInfinite();
    }

    @Test
    void aSystemExactlyAtTheFloorIsReadyAndAnUnfitOneNever() {
        double hazard = flying(2).hazard(MOTOR, 1);
        assertThat(Reliability.capAt(Reliability.survival(hazard))).isGreaterThanOrEqualTo(hazard);
        assertThat(Reliability.capAt(0)).isLessThan(Reliability.UNFIT);
    }
}
