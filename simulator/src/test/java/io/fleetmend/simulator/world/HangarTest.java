package io.fleetmend.simulator.world;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import io.fleetmend.simulator.Campaigns;
import io.fleetmend.simulator.scenario.Campaign;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HangarTest {

    private static final Campaign MANY = Campaigns.with("\"missions\": 1, \"systems\": {\"count\": 40, \"wear\": 0.5}");

    private static Component rotorOf(Hangar hangar, int system) {
        return hangar.inventory().systems().get(system).components().get(0);
    }

    @Test
    void agesAtFailureFollowTheWeibullGivenTheAgeAlreadyReached() {
        Weibull life = new Weibull(2.5, 100);
        double[] shares = IntStream.range(0, 5000)
                .mapToDouble(n -> {
                    Part part = new Part("p", 60, true, new Dice(1).of(n));
                    while (part.working) {
                        part.fly(life, 25);
                    }
                    return 1 - life.survival(60, part.age - 60);
                })
                .sorted()
                .toArray();
        double distance = IntStream.range(0, shares.length)
                .mapToDouble(n -> Math.abs(shares[n] - (n + 0.5) / shares.length))
                .max()
                .orElseThrow();
        assertThat(distance).as("Kolmogorov-Smirnov at 99%").isLessThan(1.63 / Math.sqrt(shares.length));
    }

    @Test
    void aNewPartHasTheSameLifeWhereverAndWheneverItIsFitted() {
        assertThat(Stream.of(0, 17)
                        .map(system -> {
                            Hangar hangar = new Hangar(MANY, new Dice(4));
                            String id = hangar.inventory().systems().get(system).id();
                            hangar.change(Task.replace(id, "rotor", null), 0);
                            hangar.fly(id, new Mission(1e4, null));
                            return rotorOf(hangar, system).age();
                        })
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aDonorsPartKeepsItsSerialAndAgeAndTheOneItReplacesIsShelved() {
        Hangar hangar = new Hangar(MANY, new Dice(4));
        Component removed = rotorOf(hangar, 0);
        Component given = rotorOf(hangar, 1);
        hangar.change(Task.cannibalize("d-01", "rotor", "d-02", "rotor"), 0);
        assertThat(rotorOf(hangar, 0)).isEqualTo(given);
        assertThat(hangar.canFly("d-02", MANY.mission(1))).isFalse();
        assertThat(hangar.stock().get(0).usedSpares()).containsExactly(new UsedSpare(removed.serial(), removed.age()));
    }

    @Test
    void damageHitsItsShareOfTheSystemsInTheNamedParts() {
        Campaign.Damage hail = new Campaign.Damage(new Campaign.Occasion(1, 0), 0.25, 2, List.of("board"));
        assertThat(new Hangar(MANY, new Dice(4)).damage(hail, new Dice(5)).values())
                .hasSize(10)
                .allSatisfy(failures ->
                        assertThat(failures).extracting(Hangar.Failure::slot).containsExactly("board"));
    }
}
