package io.fleetmend.core.internal.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CeilingTest {
    private static final Mission HOUR = new Mission(1, null);

    private static Problem fleet(PartType type, double floor, double... ages) {
        return Problem.builder()
                .fleet("f")
                .mission(HOUR)
                .breakMinutes(60)
                .goal(new Goal.ReadyCount(floor))
                .partTypes(List.of(type))
                .technicians(List.of())
                .systems(IntStream.range(0, ages.length)
                        .mapToObj(n -> new FleetSystem("s" + n, List.of(Component.of("p", "p", ages[n], true))))
                        .toList())
                .build();
    }

    /** The best policy for one slot, by trying every choice. A part that comes off is not used again. */
    private static double best(Weibull life, double floor, int missions, double age, int spares) {
        if (missions == 0) {
            return 0;
        }
        double most = spares > 0 && age != 0 ? best(life, floor, missions, 0, spares - 1) : 0;
        double holds = age < 0
                ? 0
                : Math.exp(
                        Math.pow(age / life.scale(), life.shape()) - Math.pow((age + 1) / life.scale(), life.shape()));
        return holds < floor
                ? most
                : Math.max(
                        most,
                        holds * (1 + best(life, floor, missions - 1, age + 1, spares))
                                + (1 - holds) * best(life, floor, missions - 1, -1, spares));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void noPolicyPassesIt(long seed) {
        Random random = new Random(seed * 7919);
        Weibull life = new Weibull(0.7 + 3 * random.nextDouble(), 4 + 10 * random.nextDouble());
        double floor = 0.5 + 0.3 * random.nextDouble();
        double age = 8 * random.nextDouble();
        int spares = random.nextInt(3);

        double ceiling = Ceiling.of(
                        fleet(PartType.of("p", life, 1).withStock(spares, List.of()), floor, age),
                        Collections.nCopies(10, HOUR),
                        Map.of())
                .orElseThrow();

        assertThat(ceiling).isBetween(best(life, floor, 10, age, spares) - 1e-9, 10.0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void withEndlessSparesItIsJustAboveWhatNewPartsCompleteInSystemsOfAnyBuild(long seed) {
        Random random = new Random(seed * 7919);
        double[] scales = random.doubles(3, 6, 20).toArray();
        List<PartType> types = IntStream.range(0, 3)
                .mapToObj(
                        n -> PartType.of("t" + n, new Weibull(2, scales[n]), 1).withStock(500, List.of()))
                .toList();
        List<int[]> builds = List.of(new int[] {0, 0, 1, 2}, new int[] {0, 1, 1, 1, 2}, new int[] {0, 0, 2, 2});
        Problem fleet = fleet(PartType.of("p", new Weibull(1, 1), 1), 0.5).toBuilder()
                .partTypes(types)
                .systems(builds.stream()
                        .map(build -> new FleetSystem(
                                "s" + builds.indexOf(build),
                                IntStream.range(0, build.length)
                                        .mapToObj(slot -> Component.of("p" + slot, "t" + build[slot], 0, true))
                                        .toList()))
                        .toList())
                .build();
        double allNew = builds.stream()
                .mapToDouble(build -> 5
                        * Math.exp(-IntStream.of(build)
                                .mapToDouble(type -> Math.pow(scales[type], -2))
                                .sum()))
                .sum();

        assertThat(Ceiling.of(fleet, Collections.nCopies(5, HOUR), Map.of()).orElseThrow() / allNew)
                .isBetween(1 - 1e-9, 1.003);
    }

    @Test
    void aPartGetsNoMissionFromTheRoundingOfItsAge() {
        PartType type = PartType.of("p", new Weibull(1, 1e9), 1).toBuilder()
                .lifeLimit(5.0)
                .build();

        assertThat(Ceiling.of(fleet(type, 0.9, 1.9), Collections.nCopies(10, HOUR), Map.of())
                        .orElseThrow())
                .isBetween(2.999, 3.05);
    }

    @Test
    void withNoSpareItIsWhatThePartsHaveLeftInThem() {
        PartType type = PartType.of("p", new Weibull(1, 20), 1);
        ToDoubleFunction<Double> expected = scale -> 3
                * IntStream.rangeClosed(1, 40)
                        .mapToDouble(n -> Math.exp(-n / scale))
                        .sum();

        for (double scale : new double[] {20, 12}) {
            double ceiling = Ceiling.of(
                            fleet(type, 0.94, 0, 5, 9),
                            Collections.nCopies(40, HOUR),
                            Map.of("p", new Weibull(1, scale)))
                    .orElseThrow();
            assertThat(ceiling / expected.applyAsDouble(scale)).isBetween(1.0, 1.01);
        }
    }
}
