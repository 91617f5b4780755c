package io.fleetmend.benchmarks.solver;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.UsedSpare;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fleets unlike the quadcopters, each hard in its own way, named {@code SHAPE-SYSTEMS}. All figures are illustrative. */
public enum Shape {
    /** Over a hundred slots of sixty types, and a thin shelf. */
    AIRCRAFT(fleet -> {
        fleet.addTypes(60, 800, 9000, 20, 150);
        fleet.addSystems(0.025, fleet.airframe(1, 1, 2, 4));
        fleet.addTechnicians(0.6, 1);
        return fleet.finish(4, 480, 0.3, 0.3);
    }),
    /** One to three jobs fill a shift. */
    LONG_JOBS(fleet -> {
        fleet.addTypes(8, 200, 900, 31, 75);
        fleet.addSystems(0.12, fleet.airframe(1));
        fleet.addTechnicians(0.35, 1);
        return fleet.finish(5, 120, 0.7, 0.2);
    }),
    /** Bought in three batches, so most systems are like many others. */
    TWINS(fleet -> {
        fleet.addTypes(2, 40, 150, 1, 8);
        fleet.addTypes(2, 400, 600, 5, 15);
        fleet.addSystems(0.04, new int[] {4, 4, 1, 1});
        fleet.editComponents(
                (system, part) -> Component.of(part.slot(), part.type(), 6 + 12 * (system % 3), part.working()));
        fleet.addTechnicians(0.03, 1);
        return fleet.finish(0.25, 90, 0.8, 0.5);
    }),
    /** Nearly every system needs younger parts, and labour is plentiful. */
    HIGH_FLOOR(fleet -> {
        fleet.addTypes(7, 150, 900, 3, 20);
        fleet.addSystems(0.03, fleet.airframe(1, 2, 4));
        fleet.addTechnicians(0.4, 1);
        return fleet.finish(3, 240, 2.5, 0.95);
    }),
    /** Every job needs one of six skills, and shifts are staggered. */
    TRADES(fleet -> {
        fleet.addTypes(12, 200, 1200, 10, 50);
        fleet.addSystems(0.1, fleet.airframe(1));
        fleet.addTechnicians(0.2, 6);
        giveTrades(fleet, 6);
        stagger(fleet, List.of(0, 0, 60, 120), List.of(180, 240, 240));
        return fleet.finish(3, 240, 0.6, 0.4);
    }),
    /** Slow covers three deep, and crews of up to three. */
    TEARDOWN(fleet -> {
        fleet.addTypes(10, 200, 1200, 5, 30);
        hideBehindCovers(fleet, List.of(1, 1, 1, 2, 3));
        fleet.addSystems(0.1, fleet.airframe(1));
        fleet.addTechnicians(0.45, 4);
        return fleet.finish(3, 180, 0.5, 0.3);
    }),
    /** No new parts, only a shelf of used ones and the fleet itself. */
    SALVAGE(fleet -> {
        fleet.addTypes(8, 150, 900, 3, 20);
        fleet.types.replaceAll(type -> type.withStock(
                0,
                IntStream.range(0, fleet.size / 6)
                        .mapToObj(n -> new UsedSpare(
                                type.id() + "#" + n, type.life().scale() * fleet.random.nextDouble(0.05, 1)))
                        .toList()));
        fleet.addSystems(0.12, fleet.airframe(2));
        fleet.addTechnicians(0.2, 1);
        return fleet.finish(3, 240, 0, 0.7);
    }),
    /** Short shifts that hardly overlap, and long jobs of which half need two people. */
    RELAY(fleet -> {
        fleet.addTypes(8, 200, 900, 20, 55);
        fleet.types.replaceAll(type -> type.withShopRules(new Labour(fleet.between(1, 2), null), null));
        fleet.addSystems(0.1, fleet.airframe(1));
        fleet.addTechnicians(0.35, 8);
        fleet.crew.replaceAll(person -> {
            int from = 90 * fleet.between(0, 3) + 10 * fleet.between(0, 2);
            return new Technician(person.id(), List.of(), from, from + 100 + 10 * fleet.between(0, 2));
        });
        return fleet.finish(3, 400, 0.7, 0.3);
    }),
    /** Covers, crews, trades, late shifts and long jobs, all at once. */
    OVERHAUL(fleet -> {
        fleet.addTypes(9, 200, 1200, 20, 60);
        hideBehindCovers(fleet, List.of(1, 1, 1, 2));
        fleet.addSystems(0.08, fleet.airframe(1));
        fleet.addTechnicians(0.35, 9);
        giveTrades(fleet, 3);
        stagger(fleet, List.of(0, 0, 0, 60), List.of(240, 300, 300));
        return fleet.finish(3, 300, 0.6, 0.3);
    }),
    /** Four airframes that share some types, with slots that have lives and minutes of their own. */
    MIXED(fleet -> {
        fleet.addTypes(14, 150, 1500, 8, 45);
        fleet.addSystems(
                0.07, fleet.airframe(0, 1, 2), fleet.airframe(0, 1, 2), fleet.airframe(0, 1, 4), fleet.airframe(1));
        fleet.editComponents((system, part) -> fleet.between(0, 3) > 0
                ? part
                : part.toBuilder()
                        .overrides(new Component.Overrides(
                                2.0, (double) fleet.between(300, 900), 5 * fleet.between(2, 12), null, null))
                        .build());
        fleet.addTechnicians(0.2, 1);
        return fleet.finish(3, 150, 0.6, 0.5);
    }),
    /** Three hundred part types, of which each of twenty airframes has a few. */
    MUSEUM(fleet -> {
        fleet.addTypes(300, 300, 2000, 10, 40);
        Integer[] mostlyNone = new Integer[20];
        Arrays.setAll(mostlyNone, i -> i == 0 ? 1 : 0);
        fleet.addSystems(
                0.08,
                Stream.generate(() -> fleet.airframe(mostlyNone)).limit(20).toArray(int[][]::new));
        fleet.addTechnicians(0.15, 1);
        return fleet.finish(3, 240, 0.3, 0.3);
    }),
    /** Many inspections due, some behind a cover, and more priority systems than the crew can ready. */
    AUDIT(fleet -> {
        fleet.addTypes(7, 150, 900, 10, 45);
        fleet.addSystems(0.08, fleet.airframe(1, 2));
        fleet.addTechnicians(0.08, 4);
        giveTrades(fleet, 2);
        fleet.covers.add(new Access("panel", 6, 8, null, Labour.ANYONE));
        return withHangarRules(fleet, fleet.finish(3, 240, 0.4, 0.3));
    }),
    /** A large fleet and a handful of people, under the paper's rule for cannibalized parts. */
    SKELETON_CREW(fleet -> {
        fleet.rule = Cannibalization.AGE_REDUCTION;
        fleet.addTypes(6, 150, 900, 7, 40);
        fleet.addSystems(0.1, fleet.airframe(1, 2));
        fleet.addTechnicians(0.04, 2);
        giveTrades(fleet, 2);
        return fleet.finish(3, 200, 0.3, 0.6);
    });

    private static final Pattern NAME = Pattern.compile("([a-z-]+)-([1-9]\\d{0,4})");

    @SuppressWarnings("ImmutableEnumChecker") // a recipe has no state
    private final Function<Blueprint, Problem> recipe;

    Shape(Function<Blueprint, Problem> recipe) {
        this.recipe = recipe;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The same on any machine. */
    public Problem fleet(int systems, int seed) {
        return recipe.apply(new Blueprint(label() + "-" + systems, systems, seed));
    }

    /** Empty if the name is not that of a shape and a size. */
    public static Optional<Problem> named(String name, int seed) {
        Matcher parts = NAME.matcher(name);
        return Stream.of(values())
                .filter(shape -> parts.matches() && shape.label().equals(parts.group(1)))
                .findFirst()
                .map(shape -> shape.fleet(Integer.parseInt(parts.group(2)), seed));
    }

    /** The full inspection takes less work than the two that it includes, but needs two people at once. */
    private static Problem withHangarRules(Blueprint fleet, Problem plain) {
        List<Inspection> kinds = List.of(
                Inspection.builder()
                        .id("wiring")
                        .minutes(25)
                        .everyHours(10.0)
                        .labour(new Labour(1, "trade-0"))
                        .access("panel")
                        .build(),
                Inspection.builder().id("rigging").minutes(30).everyHours(12.0).build(),
                Inspection.builder()
                        .id("full")
                        .minutes(22)
                        .everyHours(60.0)
                        .labour(new Labour(2, null))
                        .access("panel")
                        .includes(List.of("wiring", "rigging"))
                        .build());
        return plain.toBuilder()
                .inspections(kinds)
                .systems(plain.systems().stream()
                        .map(system -> system.toBuilder()
                                .priority(fleet.between(0, 9) < 4)
                                .donor(fleet.between(0, 4) > 0)
                                .hold(fleet.between(0, 29) == 0 ? "damaged" : null)
                                .inspections(kinds.stream()
                                        .map(kind -> new InspectionClock(
                                                kind.id(),
                                                fleet.between(0, kind.id().equals("full") ? 60 : 11),
                                                0,
                                                0,
                                                false))
                                        .toList())
                                .build())
                        .toList())
                .build();
    }

    /** Each type needs one trade. Each technician has one, and perhaps others. */
    private static void giveTrades(Blueprint fleet, int trades) {
        for (int t = 0; t < fleet.types.size(); t++) {
            PartType type = fleet.types.get(t);
            fleet.types.set(
                    t, type.withShopRules(new Labour(type.labour().crew(), "trade-" + t % trades), type.access()));
        }
        for (int t = 0; t < fleet.crew.size(); t++) {
            Set<String> skills = new TreeSet<>(List.of("trade-" + t % trades));
            for (int more = fleet.between(0, 2); more > 0; more--) {
                skills.add("trade-" + fleet.between(0, trades - 1));
            }
            fleet.crew.set(t, new Technician(fleet.crew.get(t).id(), List.copyOf(skills), 0, null));
        }
    }

    private static void stagger(Blueprint fleet, List<Integer> from, List<Integer> until) {
        fleet.crew.replaceAll(
                person -> new Technician(person.id(), person.skills(), fleet.oneOf(from), fleet.oneOf(until)));
    }

    private static void hideBehindCovers(Blueprint fleet, List<Integer> crews) {
        fleet.covers.add(new Access("skin", 14, 19, null, new Labour(2, null)));
        fleet.covers.add(new Access("frame", 11, 12, "skin", Labour.ANYONE));
        fleet.covers.add(new Access("box", 7, 9, "frame", Labour.ANYONE));
        fleet.covers.add(new Access("hatch", 5, 6, null, Labour.ANYONE));
        fleet.types.replaceAll(type -> type.withShopRules(
                new Labour(fleet.oneOf(crews), null), fleet.oneOf(fleet.covers).id()));
    }
}
