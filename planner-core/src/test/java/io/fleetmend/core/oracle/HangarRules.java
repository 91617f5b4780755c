package io.fleetmend.core.oracle;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Adds seeded inspections, calendar limits and overrules to a problem. */
public final class HangarRules {
    private final SplittableRandom random;
    private final Problem problem;

    private HangarRules(Problem problem, long seed) {
        this.problem = problem;
        random = new SplittableRandom(~seed);
    }

    /** A few systems with covers and crews, for the CP-SAT oracle. */
    public static Problem small(long seed) {
        return new HangarRules(RandomProblems.smallShop(seed), seed).added();
    }

    public static Problem midsize(long seed) {
        return new HangarRules(RandomProblems.midsize(seed), seed).added();
    }

    private Problem added() {
        List<Inspection> kinds = IntStream.range(0, random.nextInt(2, 5))
                .mapToObj(this::inspection)
                .toList();
        return problem.toBuilder()
                .mission(problem.mission().toBuilder().days(2).build())
                .breakMinutes(problem.breakMinutes() + 4)
                .inspections(kinds)
                .partTypes(problem.partTypes().stream().map(this::dated).toList())
                .systems(problem.systems().stream()
                        .map(system -> ruled(system, kinds))
                        .toList())
                .build();
    }

    /** A larger one need not take longer than those that it includes, nor have their skill or cover. */
    private Inspection inspection(int number) {
        List<Access> covers = problem.accesses();
        return Inspection.builder()
                .id("i" + number)
                .minutes(random.nextInt(1, 7))
                .everyHours(chance(0.6) ? 20.0 : null)
                .everyCycles(chance(0.3) ? 10.0 : null)
                .everyDays(chance(0.4) ? 30.0 : null)
                .includes(IntStream.range(0, number)
                        .filter(smaller -> chance(0.6))
                        .mapToObj(smaller -> "i" + smaller)
                        .toList())
                .labour(new Labour(chance(0.25) ? 2 : 1, chance(0.25) ? "rigging" : null))
                .access(
                        !covers.isEmpty() && chance(0.4)
                                ? covers.get(random.nextInt(covers.size())).id()
                                : null)
                .build();
    }

    private PartType dated(PartType type) {
        return type.toBuilder()
                .lifeDays(chance(0.5) ? 10.0 : null)
                .usedSpares(type.usedSpares().stream()
                        .map(spare ->
                                spare.toBuilder().ageDays(random.nextInt(11)).build())
                        .toList())
                .build();
    }

    private FleetSystem ruled(FleetSystem system, List<Inspection> kinds) {
        return system.toBuilder()
                .hold(chance(0.08) ? "bent" : null)
                .donor(!chance(0.2))
                .priority(chance(0.3))
                .components(system.components().stream()
                        .map(part -> part.toBuilder()
                                .ageDays(random.nextInt(10))
                                .locked(chance(0.07))
                                .build())
                        .toList())
                .inspections(kinds.stream()
                        .filter(kind -> chance(0.8))
                        .map(kind -> new InspectionClock(
                                kind.id(), random.nextInt(23), random.nextInt(11), random.nextInt(32), chance(0.2)))
                        .toList())
                .build();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
