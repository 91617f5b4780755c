package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.oracle.Seeds;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whatever validation lets through gets a plan, however far it is from a real fleet. */
class ExtremeValuesTest {
    private static final List<Double> AMOUNTS = List.of(1e-9, 0.3, 40.0, 1e7, Limits.USE);
    private static final List<Double> SHAPES = List.of(1e-3, 0.3, 1.0, 25.0, Limits.SHAPE);
    private static final List<Double> FLOORS = List.of(0.0, 1e-300, 1e-12, 0.5, 1 - 1e-12, 1.0);
    private static final List<Integer> MINUTES = List.of(1, 7, Limits.MINUTES);

    @TestFactory
    Stream<DynamicTest> thereIsAlwaysAValidPlan() {
        return Seeds.each(40, ExtremeValuesTest::extreme, (problem, seed) -> {
            Plan plan = verifiedPlan(problem, SolveOptions.steps(5_000));
            assertThat(PlanJson.read(PlanJson.write(plan))).isEqualTo(plan);
            assertThat(PlanVerifier.faults(problem, Planner.fallback(problem, "no solver")))
                    .isEmpty();
        });
    }

    /** A small random problem with about a quarter of its values moved to an edge of their range. */
    private static Problem extreme(long seed) {
        Problem plain = seed % 2 == 0 ? RandomProblems.small(seed) : RandomProblems.smallShop(seed);
        Random random = new Random(seed * 7919);
        return new Problem(
                "extreme-" + seed,
                new Mission(
                        edge(random, plain.mission().hours(), List.of(0.0, 1e-9, 1e4)),
                        plain.mission().cycles()),
                edge(random, plain.breakMinutes(), MINUTES),
                plain.goal() instanceof Goal.ReadyCount goal
                        ? new Goal.ReadyCount(edge(random, goal.minReliability(), FLOORS))
                        : edge(random, plain.goal(), List.of(new Goal.LowestReliability(Limits.SYSTEMS))),
                plain.cannibalization(),
                plain.partTypes().stream().map(type -> extreme(random, type)).toList(),
                plain.accesses(),
                plain.technicians(),
                plain.systems().stream()
                        .map(system -> new FleetSystem(
                                system.id(),
                                system.components().stream()
                                        .map(c -> new Component(
                                                c.slot(),
                                                c.type(),
                                                edge(random, c.age(), AMOUNTS),
                                                c.working(),
                                                c.serial(),
                                                c.overrides()))
                                        .toList()))
                        .toList(),
                edge(
                        random,
                        null,
                        List.of(
                                new Outlook(1, List.of()),
                                new Outlook(
                                        Limits.MISSIONS,
                                        List.of(new Outlook.Delivery(0, Map.of("p0", Limits.SPARES)))))),
                null);
    }

    private static PartType extreme(Random random, PartType type) {
        Weibull life = new Weibull(
                edge(random, type.life().shape(), SHAPES),
                edge(random, type.life().scale(), AMOUNTS));
        return type.withLife(life, type.unit(), edge(random, type.lifeLimit(), AMOUNTS))
                .withStock(edge(random, type.spares(), List.of(Limits.SPARES)), type.usedSpares())
                .withCannibalization(edge(random, type.cannibalizeMinutes(), MINUTES), type.ageReduction())
                .withShopRules(
                        edge(random, type.labour(), List.of(Labour.ANYONE, new Labour(Limits.TECHNICIANS, null))),
                        type.access());
    }

    private static <T> T edge(Random random, T usual, List<? extends T> edges) {
        return random.nextInt(4) == 0 ? edges.get(random.nextInt(edges.size())) : usual;
    }
}
