package io.fleetmend.core.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A hundred systems of one part, which fails in 5% of its missions whatever its age. */
class ForecasterTest {
    private static final double FAILS = 0.05;
    private static final PartType PART = PartType.of("p", new Weibull(1, -1 / Math.log(1 - FAILS)), 6).toBuilder()
            .spares(40)
            .price(10.0)
            .resupplyMissions(3)
            .build();

    private static Problem fleet(PartType type) {
        return Problem.builder()
                .fleet("f")
                .mission(new Mission(1, null))
                .breakMinutes(600)
                .goal(new Goal.ReadyCount(0.5))
                .costs(new Costs(100, 0))
                .partTypes(List.of(type))
                .technicians(List.of(Technician.of("ann")))
                .systems(IntStream.range(0, 100)
                        .mapToObj(n -> new FleetSystem("s" + n, List.of(Component.of("p", "p", 0, true))))
                        .toList())
                .build();
    }

    private static Forecast forecast(Problem problem, Map<String, Fit> fits, Double budget) {
        return Forecaster.forecast(problem, new Question(21, 1, fits, 0.9, budget, 1), Runnable::run, share -> {});
    }

    private static int ordered(Forecast forecast) {
        return forecast.purchases().stream()
                .mapToInt(Forecast.Purchase::quantity)
                .sum();
    }

    @Test
    void theDemandIsThatOfTheBinomialAndTheStockRunsOutWhenItSays() {
        Forecast forecast = forecast(fleet(PART), Map.of(), null);

        // 2,000 sorties come before the last break: a mean of 100 and a standard deviation of 9.75.
        Forecast.Part part = forecast.partTypes().get(0);
        assertThat(part.demand().get(20).mean()).isCloseTo(100, within(1.5));
        assertThat(part.demand().get(20).low()).isCloseTo(84, within(3.0));
        assertThat(part.demand().get(20).high()).isCloseTo(116, within(3.0));
        assertThat(part.runsOut()).isBetween(9, 10);
        assertThat(forecast.breaks().get(20).labourHours().mean()).isCloseTo(0.5, within(0.05));
        assertThat(forecast.breaks().get(20).readyWithoutOrders().mean())
                .isCloseTo(100 * Math.pow(0.95, 12), within(3.0));
        assertThat(forecast.breaks().get(20).ready().mean()).isGreaterThan(99.5);
    }

    @Test
    void theOrdersKeepTheShelfFromRunningOutWithTheChosenChance() {
        List<Forecast.Purchase> orders = forecast(fleet(PART), Map.of(), null).purchases();

        Random random = new Random(5);
        long covered = IntStream.range(0, 4_000)
                .filter(future -> {
                    long stock = PART.spares();
                    for (int flown = 1; flown <= 20 && stock >= 0; flown++) {
                        int after = flown;
                        stock += orders.stream()
                                .filter(order -> order.orderAfterMissions() + 3 == after)
                                .mapToInt(Forecast.Purchase::quantity)
                                .sum();
                        stock -=
                                random.doubles(100).filter(luck -> luck < FAILS).count();
                    }
                    return stock >= 0;
                })
                .count();
        assertThat(covered / 4_000.0).isBetween(0.86, 0.95);
        assertThat(orders).allSatisfy(order -> assertThat(order.cost()).isEqualTo(10.0 * order.quantity()));
        assertThat(orders.get(0).sorties()).isGreaterThan(100);
    }

    @Test
    void anAnnouncedDeliveryIsNotOrderedAgainAndABudgetIsKept() {
        Forecast plain = forecast(fleet(PART), Map.of(), null);
        List<Outlook.Delivery> accepted = plain.purchases().stream()
                .map(line -> new Outlook.Delivery(line.arrivesAfterMissions(), Map.of("p", line.quantity())))
                .toList();
        Forecast tight = forecast(fleet(PART), Map.of(), 300.0);

        assertThat(forecast(fleet(PART).withOutlook(new Outlook(21, accepted, true)), Map.of(), null)
                        .purchases())
                .isEmpty();
        assertThat(ordered(tight)).isBetween(25, 30);
        assertThat(tight.coveredMissions()).isBetween(13, 16);
        assertThat(ordered(forecast(fleet(PART), Map.of(), 0.0))).isZero();
        assertThat(forecast(fleet(PART.withStock(0, List.of())), Map.of(), null)
                        .purchases()
                        .get(0)
                        .late())
                .isTrue();
    }

    @Test
    void theDearerAPartTheLessOfAReserveIsWorthOrderingBeforeTheEnd() {
        ToIntFunction<Double> ordered = price -> Forecaster.worthOrdering(
                        fleet(PART.toBuilder().spares(15).price(price).build()),
                        new Question(8, 1, Map.of(), 0.9, null, 1),
                        5)
                .getOrDefault("p", 0);

        // Seven missions break 35 parts on average, with a standard deviation of 5.8.
        assertThat(ordered.applyAsInt(1.0)).isBetween(30, 42);
        assertThat(ordered.applyAsInt(1e6)).isBetween(1, 12);
    }

    @Test
    void aBudgetIsSpentEvenIfOneBreakNeedsMoreThanItBuys() {
        // All hundred reach their limit together.
        PartType limited = PART.withLife(new Weibull(1, 1e9), Unit.HOURS, 10.0).withStock(0, List.of());

        Forecast forecast = forecast(fleet(limited), Map.of(), 655.0);

        assertThat(ordered(forecast)).isEqualTo(65);
        assertThat(forecast.coveredMissions()).isEqualTo(10);
    }

    @Test
    void damageThatStrikesNowAndThenIsInTheDemandAndInTheOrders() {
        Problem fleet = fleet(PART.withLife(new Weibull(1, 1e9), Unit.HOURS, null));
        Question question = new Question(21, 1, Map.of(), 0.9, null, 1, List.of(Damage.parse("10:0.3:1:p")));

        Forecast forecast = Forecaster.forecast(fleet, question, Runnable::run, share -> {});

        // Of 20 chances of a tenth, 12% bring no strike, 87% up to three and 96% up to four. Each breaks 30 parts.
        Forecast.Band demand = forecast.partTypes().get(0).demand().get(20);
        assertThat(demand.mean()).isCloseTo(60, within(6.0));
        assertThat(demand.low()).isIn(0.0, 30.0);
        assertThat(demand.high()).isIn(90.0, 120.0, 150.0);
        assertThat(PART.spares() + ordered(forecast)).isIn(120, 150);
    }

    @Test
    void aRangeOfWholePartsHoldsAsNearlyNineTenthsAsItCan() {
        double[] values = IntStream.range(0, 99)
                .mapToDouble(n -> n < 7 ? 1 : n < 50 ? 2 : n < 93 ? 3 : 4)
                .toArray();

        assertThat(Forecast.Band.of(values)).returns(2.0, Forecast.Band::low).returns(4.0, Forecast.Band::high);
        assertThat(Forecast.Band.of(IntStream.range(0, 99).asDoubleStream().toArray()))
                .isEqualTo(new Forecast.Band(49, 4, 94));
        assertThat(Forecast.Band.of(new double[] {3, 3, 3})).isEqualTo(new Forecast.Band(3, 3, 3));
    }

    @Test
    void aFitOfFewFailuresWidensTheIntervals() {
        ToDoubleFunction<Integer> width = failures -> {
            List<LifeRecord> lives = IntStream.range(0, failures)
                    .mapToObj(n -> LifeRecord.of(-PART.life().scale() * Math.log((n + 0.5) / failures), true))
                    .toList();
            Forecast.Band band = forecast(fleet(PART), Map.of("p", WeibullFit.of(lives, 1)), null)
                    .partTypes()
                    .get(0)
                    .demand()
                    .get(20);
            return band.high() - band.low();
        };

        // The rate of 16 failures is uncertain by a quarter, against a tenth from chance alone.
        assertThat(width.applyAsDouble(10_000)).isBetween(27.0, 38.0);
        assertThat(width.applyAsDouble(16)).isBetween(70.0, 130.0);
    }

    @Test
    void inspectionsFallDueAndThreadsChangeNothing() {
        Problem plain = fleet(PART);
        Problem problem = plain.toBuilder()
                .inspections(List.of(
                        Inspection.builder().id("i").minutes(3).everyDays(9.5).build()))
                .systems(plain.systems().stream()
                        .map(system -> system.toBuilder()
                                .inspections(List.of(InspectionClock.of("i")))
                                .build())
                        .toList())
                .build();
        Forecast forecast = forecast(problem, Map.of(), null);

        assertThat(forecast.breaks())
                .filteredOn(each -> each.inspections().mean() > 90)
                .extracting(Forecast.Break::mission)
                .containsExactly(11, 21);
        assertThat(Forecaster.forecast(
                        problem,
                        new Question(21, 1, Map.of(), 0.9, null, 1),
                        task -> new Thread(task).start(),
                        share -> {}))
                .isEqualTo(forecast);
    }
}
