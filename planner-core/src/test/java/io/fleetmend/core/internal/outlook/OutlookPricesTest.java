package io.fleetmend.core.internal.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutlookPricesTest {

    private static final PartType ROTOR = PartType.of("rotor", new Weibull(3, 100), 5);
    private static final PartType RADIO = PartType.of("radio", new Weibull(1, 2000), 5);

    /** Twenty systems with a rotor and a radio. Run to failure, about 45 rotors fail in 40 missions. */
    private static Problem fleet(PartType rotor, int rotors, Outlook outlook) {
        List<FleetSystem> systems = IntStream.range(0, 20)
                .mapToObj(n -> new FleetSystem(
                        "s" + n,
                        List.of(
                                Component.of("rotor", "rotor", 4.1 * n, true),
                                Component.of("radio", "radio", 7.3 * n, true))))
                .toList();
        return new Problem(
                "fleet",
                new Mission(5, null),
                60,
                new Goal.ReadyCount(0.8),
                Cannibalization.DONOR_AGE,
                List.of(rotor.withStock(rotors, List.of()), RADIO.withStock(500, List.of())),
                List.of(),
                List.of(Technician.of("ann")),
                systems,
                outlook,
                null);
    }

    private static PartWorth prices(int rotors, Outlook outlook) {
        return OutlookPrices.of(fleet(ROTOR, rotors, outlook));
    }

    private static Outlook missions(int count) {
        return new Outlook(count, List.of());
    }

    private static Outlook hundredRotorsAfter(int missions) {
        return new Outlook(40, List.of(new Outlook.Delivery(missions, Map.of("rotor", 100))));
    }

    @Test
    void nothingIsWorthKeepingAfterTheLastMission() {
        PartWorth worth = prices(1, missions(1));
        assertThat(worth.takeNew("rotor")).isZero();
        assertThat(worth.remove("rotor", 30)).isZero();
    }

    @Test
    void theScarcerAPartTheMoreItIsWorth() {
        assertThat(Stream.of(1000, 100, 50, 10).map(n -> prices(n, missions(40)).takeNew("rotor")))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(prices(1000, missions(40)).takeNew("rotor")).isLessThan(0.01);
    }

    @Test
    void aShortageOfOneTypeDoesNotMakeAnotherDear() {
        assertThat(prices(10, missions(40)).takeNew("radio")).isLessThan(0.005);
    }

    @Test
    void aDeliveryHelpsTheMoreTheSoonerItComes() {
        double soon = prices(10, hundredRotorsAfter(3)).takeNew("rotor");
        double late = prices(10, hundredRotorsAfter(30)).takeNew("rotor");
        assertThat(soon).isLessThan(late);
        assertThat(prices(10, hundredRotorsAfter(40)).takeNew("rotor"))
                .isEqualTo(prices(10, missions(40)).takeNew("rotor"));
    }

    @Test
    void aWornPartCostsLessToUseThanANewOne() {
        PartWorth worth = prices(60, missions(40));
        assertThat(worth.takeUsed("rotor", 90)).isLessThan(worth.takeNew("rotor") / 2);
    }

    @Test
    void aCampaignOfManyShortMissionsIsPricedLikeOneOfFewLongOnes() {
        PartType durable = ROTOR.withLife(new Weibull(3, 5000), Unit.HOURS, null);
        Problem problem = fleet(durable, 60, missions(2000));
        PartWorth slow = OutlookPrices.of(problem.withGoal(new Goal.ReadyCount(0.2)));
        Problem coarse = fleet(ROTOR.withLife(new Weibull(3, 500), Unit.HOURS, null), 60, missions(200));
        PartWorth fast = OutlookPrices.of(coarse.withGoal(new Goal.ReadyCount(0.2)));
        assertThat(10 * slow.fly("rotor", 0) / fast.fly("rotor", 0)).isBetween(0.5, 2.0);
    }

    @Test
    void aPartAtItsLifeLimitIsWorthNothing() {
        PartWorth worth = OutlookPrices.of(fleet(ROTOR.withLife(ROTOR.life(), Unit.HOURS, 60.0), 10, missions(40)));
        assertThat(worth.fly("rotor", 56)).isZero();
        assertThat(worth.fly("rotor", 30)).isPositive();
    }

    @Test
    void theOrderOfTheListsDoesNotChangeABit() {
        Problem problem = fleet(ROTOR, 30, hundredRotorsAfter(20));
        List<FleetSystem> systems = new ArrayList<>(problem.systems());
        List<PartType> types = new ArrayList<>(problem.partTypes());
        Collections.shuffle(systems, new Random(1));
        Collections.reverse(types);
        assertThat(OutlookPrices.of(problem.withSystems(systems).withPartTypes(types))
                        .takeUsed("rotor", 33))
                .isEqualTo(OutlookPrices.of(problem).takeUsed("rotor", 33));
    }

    @Test
    void extremeLifetimesAndHorizonsGiveFinitePrices() {
        for (double shape : new double[] {0.1, 1, 30}) {
            for (double scale : new double[] {1e-3, 5, 1e9}) {
                PartType rotor = ROTOR.withLife(new Weibull(shape, scale), Unit.HOURS, null);
                PartWorth worth = OutlookPrices.of(fleet(rotor, 3, missions(10_000)));
                assertThat(worth.takeNew("rotor")).isBetween(0.0, 1000.0);
                assertThat(worth.fly("rotor", 1e6)).isFinite();
            }
        }
    }
}
