package io.fleetmend.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.plan.Cost;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems of one part, missions of an hour, and time to spare. */
class CostsTest {
    private static final SolveOptions OPTIONS = SolveOptions.steps(30_000).withoutAdditions();
    private static final PartType BOUGHT = PartType.of("p", new Weibull(3, 100), 12).toBuilder()
            .spares(500)
            .cannibalizeMinutes(20)
            .price(30.0)
            .resupplyMissions(2)
            .build();

    private static Problem fleet(PartType type, Costs costs, double... ages) {
        return Problem.builder()
                .fleet("f")
                .mission(new Mission(1, null))
                .breakMinutes(10_000)
                .goal(new Goal.ReadyCount(0.1))
                .costs(costs)
                .partTypes(List.of(type))
                .technicians(List.of(Technician.of("ann")))
                .systems(IntStream.range(0, ages.length)
                        .mapToObj(n -> new FleetSystem(
                                "s" + (1000 + n), List.of(Component.of("p", "p", Math.abs(ages[n]), ages[n] >= 0))))
                        .toList())
                .build();
    }

    /** By renewal theory: the cost of one part's life over the missions that it starts. */
    private static double costOfAMission(PartType type, Costs costs, int changedAt) {
        double missions = 0;
        double alive = 1;
        for (int age = 0; age < changedAt; age++) {
            missions += alive;
            alive = Math.exp(
                    -Math.pow((age + 1) / type.life().scale(), type.life().shape()));
        }
        return (type.price() + costs.labourPerHour() / 5 + costs.lostSortie() * (1 - alive)) / missions;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void aPartThatCanBeBoughtIsChangedAtTheAgeThatCostsLeast(long seed) {
        Random random = new Random(seed * 7919);
        PartType type = BOUGHT.toBuilder()
                .life(new Weibull(0.8 + 4 * random.nextDouble(), 40 + 900 * random.nextDouble()))
                .price(300 * random.nextDouble())
                .build();
        Costs costs = new Costs(100 + 2000 * random.nextDouble(), 90 * random.nextInt(2));
        int oldest = (int) (4 * type.life().scale());
        double[] ages = IntStream.range(0, 150)
                .mapToDouble(n -> Math.floor(n * type.life().scale() / 100))
                .toArray();

        List<Double> changed = Planner.plan(fleet(type, costs, ages), OPTIONS).tasks().stream()
                .map(task -> ages[Integer.parseInt(task.system().substring(1)) - 1000])
                .sorted()
                .toList();

        double least = IntStream.range(1, oldest)
                .mapToDouble(age -> costOfAMission(type, costs, age))
                .min()
                .orElseThrow();
        assertThat(costOfAMission(
                        type, costs, changed.isEmpty() ? oldest : changed.get(0).intValue()))
                .isLessThan(1.005 * least);
        assertThat(changed)
                .isEqualTo(Arrays.stream(ages)
                        .skip(ages.length - changed.size())
                        .boxed()
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 30_000})
    void aMissionThatTakesMuchOfALifeStillGivesTheBestAgeWithOrWithoutASearch(long steps) {
        PartType type = BOUGHT.toBuilder().life(new Weibull(2.5, 10)).build();
        Costs costs = new Costs(400, 0);
        double[] ages = IntStream.range(0, 100).mapToDouble(n -> n / 20.0).toArray();
        double least = IntStream.range(1, 40)
                .mapToDouble(age -> costOfAMission(type, costs, age))
                .min()
                .orElseThrow();
        // A part is worth keeping for as long as its next mission risks less than a mission costs in the long run.
        long worn = Arrays.stream(ages)
                .filter(age -> 400 * -Math.expm1(Math.pow(age / 10, 2.5) - Math.pow((age + 1) / 10, 2.5)) > least)
                .count();

        assertThat(Planner.plan(
                                fleet(type, costs, ages),
                                SolveOptions.steps(steps).withoutAdditions())
                        .tasks())
                .hasSizeBetween((int) worn - 1, (int) worn + 1);
    }

    @Test
    void nearTheEndAChangeMustPayWithinTheMissionsThatAreLeft() {
        Problem problem = fleet(BOUGHT, new Costs(1000, 0), 60, 110);

        assertThat(Planner.plan(problem, OPTIONS).tasks()).hasSize(2);
        assertThat(Planner.plan(problem.withOutlook(new Outlook(1, List.of(), true)), OPTIONS)
                        .tasks())
                .hasSize(2);
        // One mission risks 1.1% of 1,000 at 60 hours and 3.6% at 110, against a price of 30.
        assertThat(Planner.plan(problem.withOutlook(new Outlook(1, List.of())), OPTIONS)
                        .tasks())
                .extracting(Task::system)
                .containsExactly("s1001");
    }

    @Test
    void aScarceTypeIsRationedAndOneThatCanBeBoughtIsNot() {
        PartType few = BOUGHT.toBuilder().spares(10).build();
        double[] ages = DoubleStream.generate(() -> 45).limit(10).toArray();
        Outlook far = new Outlook(150, List.of());

        Plan bought = Planner.plan(fleet(few, new Costs(1000, 0), ages).withOutlook(far), OPTIONS);
        Plan scarce = Planner.plan(
                fleet(few.toBuilder().resupplyMissions(null).build(), new Costs(1000, 0), ages)
                        .withOutlook(far),
                OPTIONS);

        assertThat(bought.tasks()).hasSize(10);
        assertThat(bought.explanation().heldBack()).isEmpty();
        assertThat(scarce.tasks()).isEmpty();
        assertThat(scarce.explanation().heldBack()).hasSize(1);
    }

    @Test
    void aDonorIsStrippedOnlyWhenTheShelfIsEmptyAndTheCountComesBeforeAnyCost() {
        Problem problem = fleet(BOUGHT.toBuilder().price(1e6).build(), new Costs(1000, 60), -50, 0);
        problem = problem.withSystems(List.of(
                problem.systems().get(0),
                problem.systems().get(1).toBuilder().hold("bent").build()));

        assertThat(Planner.plan(problem, OPTIONS).tasks())
                .extracting(Task::kind)
                .containsExactly(Task.Kind.REPLACE);
        assertThat(Planner.plan(problem.withPartTypes(List.of(BOUGHT.withStock(0, List.of()))), OPTIONS)
                        .tasks())
                .extracting(Task::kind)
                .containsExactly(Task.Kind.CANNIBALIZE);
    }

    @Test
    void aPlanGivesItsCostAndItsSavingAndClaimsNoProof() {
        Plan plan = Planner.plan(fleet(BOUGHT, new Costs(1000, 60), -50, 100, 0), OPTIONS);

        Cost cost = plan.cost();
        assertThat(cost.parts()).isEqualTo(60);
        assertThat(cost.labour()).isEqualTo(24);
        assertThat(cost.lostSorties()).isCloseTo(1000 * (3 - plan.expectedSurvivors()), within(1e-6));
        // The old part risks 29.9 in this mission, and a mission costs 2.3 at best.
        assertThat(cost.preventiveSaving()).isCloseTo(27.6, within(0.3));
        assertThat(cost.expectedSaving()).isCloseTo(27.6 + 1000 - 2.3, within(0.6));
        assertThat(plan.status()).isEqualTo(Plan.Status.FEASIBLE);
    }

    @Test
    void aTypeThatCanBeBoughtNeedsAPrice() {
        assertThatThrownBy(() -> fleet(BOUGHT.toBuilder().price(null).build(), null))
                .hasMessageContaining("partTypes[0].price");
    }
}
