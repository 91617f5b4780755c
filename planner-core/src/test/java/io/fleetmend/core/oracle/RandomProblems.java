package io.fleetmend.core.oracle;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Seeded problems that mix every feature, with stock and time short enough to force choices. */
public final class RandomProblems {
    private static final List<String> SKILLS = List.of("rigging", "soldering");

    private final SplittableRandom random;
    private final boolean shop;

    private RandomProblems(long seed, boolean shop) {
        this.random = new SplittableRandom(seed);
        this.shop = shop;
    }

    /** At most twelve components and no covers or crews, so that every plan can be tried. */
    public static Problem small(long seed) {
        RandomProblems maker = new RandomProblems(seed, false);
        int systems = maker.between(2, 5);
        return maker.problem("small-" + seed, systems, maker.between(2, 12 / systems));
    }

    /** A few systems with nested covers and jobs for two. */
    public static Problem smallShop(long seed) {
        RandomProblems maker = new RandomProblems(seed, true);
        return maker.problem("shop-" + seed, maker.between(2, 4), maker.between(2, 3));
    }

    /** Too large for an oracle; odd seeds have shop rules. */
    public static Problem midsize(long seed) {
        RandomProblems maker = new RandomProblems(seed, seed % 2 != 0);
        return maker.problem("midsize-" + seed, maker.between(10, 30), maker.between(4, 7));
    }

    /** The same problem with every list in another order. */
    public static Problem shuffled(Problem problem, long seed) {
        Random random = new Random(seed);
        return problem.toBuilder()
                .partTypes(shuffled(
                        problem.partTypes(),
                        random,
                        t -> t.withStock(t.spares(), shuffled(t.usedSpares(), random, u -> u))))
                .accesses(shuffled(problem.accesses(), random, a -> a))
                .inspections(shuffled(problem.inspections(), random, i -> i))
                .technicians(shuffled(
                        problem.technicians(),
                        random,
                        t -> new Technician(
                                t.id(), shuffled(t.skills(), random, s -> s), t.fromMinute(), t.untilMinute())))
                .systems(shuffled(
                        problem.systems(),
                        random,
                        s -> s.toBuilder()
                                .components(shuffled(s.components(), random, c -> c))
                                .inspections(shuffled(s.inspections(), random, c -> c))
                                .build()))
                .build();
    }

    private static <T> List<T> shuffled(List<T> items, Random random, UnaryOperator<T> inside) {
        List<T> copy = new ArrayList<>(items.stream().map(inside).toList());
        Collections.shuffle(copy, random);
        return copy;
    }

    private Problem problem(String name, int systems, int slots) {
        int scale = 1 + systems / 6;
        int minutes = chance(0.03) ? 0 : shop ? between(8, 32) : between(3, 18);
        List<Access> accesses = shop ? accesses() : List.of();
        List<PartType> types = list(between(1, 3), i -> partType("p" + i, scale, accesses));
        List<PartType> layout = list(slots, i -> pick(types));
        double failing = random.nextDouble(0.1, 1.3) / slots;
        Goal goal = chance(0.6)
                ? new Goal.ReadyCount(chance(0.1) ? 0 : rounded(0.3, 0.93))
                : new Goal.LowestReliability(between(1, systems + 1));
        return new Problem(
                name,
                new Mission(rounded(0.5, 5.0 / slots + 0.6), (double) between(1, 2)),
                minutes,
                goal,
                chance(0.1)
                        ? Cannibalization.OFF
                        : chance(0.6) ? Cannibalization.DONOR_AGE : Cannibalization.AGE_REDUCTION,
                types,
                accesses,
                list(between(shop ? 2 : 1, 3) * scale - (chance(0.1) ? 1 : 0), i -> technician("t" + i, minutes)),
                list(systems, i -> system("s" + i, layout, types, failing)),
                null,
                null);
    }

    private List<Access> accesses() {
        return list(
                between(1, 3),
                i -> new Access(
                        "a" + i,
                        between(1, 3),
                        between(1, 3),
                        i > 0 && chance(0.7) ? "a" + between(0, i - 1) : null,
                        chance(0.4) ? labour() : Labour.ANYONE));
    }

    private PartType partType(String id, int scale, List<Access> accesses) {
        int minutes = between(1, 5);
        return PartType.of(id, new Weibull(1, 1), minutes)
                .withLife(
                        new Weibull(shape(), rounded(15, 45)),
                        chance(0.2) ? Unit.CYCLES : Unit.HOURS,
                        chance(0.25) ? Double.valueOf(between(10, 24)) : null)
                .withStock(
                        between(0, 3 * scale),
                        list(chance(0.35) ? between(1, 2 * scale) : 0, i -> new UsedSpare("u" + i, age())))
                .withCannibalization(chance(0.85) ? Math.max(1, minutes + between(-1, 4)) : null, reduction())
                .withShopRules(
                        labour(),
                        !accesses.isEmpty() && chance(0.7) ? pick(accesses).id() : null);
    }

    private Labour labour() {
        return new Labour(shop && chance(0.3) ? 2 : 1, chance(0.25) ? pick(SKILLS) : null);
    }

    private Technician technician(String id, int minutes) {
        int from = chance(0.25) ? between(0, minutes / 2 + 1) : 0;
        Integer until = chance(0.25) ? from + between(0, minutes + 2) : null;
        return new Technician(id, SKILLS.stream().filter(skill -> chance(0.6)).toList(), from, until);
    }

    /** Mostly the fleet's layout; some systems lack a slot or have another type in one. */
    private FleetSystem system(String id, List<PartType> layout, List<PartType> types, double failing) {
        return new FleetSystem(
                id,
                list(
                        layout.size() - (chance(0.15) ? 1 : 0),
                        i -> new Component(
                                "c" + i,
                                (chance(0.1) ? pick(types) : layout.get(i)).id(),
                                age(),
                                !chance(failing),
                                chance(0.5) ? id + "-" + i : null,
                                chance(0.15) ? overrides() : Component.Overrides.NONE)));
    }

    private Component.Overrides overrides() {
        return new Component.Overrides(
                chance(0.4) ? shape() : null,
                chance(0.4) ? rounded(10, 60) : null,
                chance(0.4) ? between(1, 6) : null,
                chance(0.4) ? between(1, 8) : null,
                chance(0.4) ? reduction() : null);
    }

    /** Below 1 a new part is the worst one, and at 1 age does not matter. */
    private double shape() {
        return chance(0.15) ? rounded(0.5, 0.95) : chance(0.1) ? 1 : rounded(1.2, 3.5);
    }

    private double reduction() {
        return chance(0.2) ? between(0, 1) : rounded(0.1, 0.9);
    }

    /** Whole ages give ties between plans and parts exactly at their limit. */
    private double age() {
        return chance(0.5) ? between(0, 5) * 4 : rounded(0, 22);
    }

    private double rounded(double least, double most) {
        return Math.round(random.nextDouble(least, most) * 100) / 100.0;
    }

    private int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private static <T> List<T> list(int size, IntFunction<T> item) {
        return IntStream.range(0, size).mapToObj(item).toList();
    }
}
