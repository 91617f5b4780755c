package io.fleetmend.benchmarks.solver;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** A synthetic fleet in the making. Its stock follows from its failures, and its floor from its wear. */
final class Blueprint {
    final SplittableRandom random;
    final int size;
    final List<PartType> types = new ArrayList<>();
    final List<Access> covers = new ArrayList<>();
    final List<Technician> crew = new ArrayList<>();
    final List<FleetSystem> systems = new ArrayList<>();
    Cannibalization rule = Cannibalization.DONOR_AGE;

    private final String name;

    Blueprint(String name, int size, int seed) {
        this.name = name;
        this.size = size;
        random = new SplittableRandom(31L * name.hashCode() + seed);
    }

    /** Both ends are included. */
    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T oneOf(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** Adds so many wearing part types, with lives and minutes drawn from these ranges. */
    void addTypes(int count, int leastLife, int mostLife, int leastMinutes, int mostMinutes) {
        for (int i = 0; i < count; i++) {
            int minutes = between(leastMinutes, mostMinutes);
            types.add(PartType.of(
                            "part-" + types.size(),
                            new Weibull(random.nextDouble(1.2, 4), between(leastLife, mostLife)),
                            minutes)
                    .withCannibalization((int) Math.ceil(minutes * random.nextDouble(1.3, 2)), 0.5));
        }
    }

    void addTechnicians(double forEachSystem, int least) {
        while (crew.size() < Math.max(least, Math.round(forEachSystem * size))) {
            crew.add(Technician.of("t" + crew.size()));
        }
    }

    /** How many slots an airframe has of each type: one of these numbers. */
    int[] airframe(Integer... slots) {
        return types.stream().mapToInt(type -> oneOf(List.of(slots))).toArray();
    }

    /** Adds the systems, each of one of these airframes, with this share of their parts failed. */
    void addSystems(double failed, int[]... airframes) {
        for (int n = 0; n < size; n++) {
            int[] slots = airframes[random.nextInt(airframes.length)];
            List<Component> components = new ArrayList<>();
            for (int t = 0; t < slots.length; t++) {
                PartType type = types.get(t);
                for (int slot = 0; slot < slots[t]; slot++) {
                    double age = Math.rint(10 * type.life().scale() * random.nextDouble(0.05, 0.8)) / 10;
                    components.add(Component.of(type.id() + "/" + slot, type.id(), age, random.nextDouble() >= failed));
                }
            }
            systems.add(new FleetSystem(String.format(Locale.ROOT, "s%05d", n), components));
        }
    }

    void editComponents(BiFunction<Integer, Component, Component> bySystem) {
        for (int n = 0; n < systems.size(); n++) {
            int system = n;
            systems.set(
                    n,
                    new FleetSystem(
                            systems.get(n).id(),
                            systems.get(n).components().stream()
                                    .map(part -> bySystem.apply(system, part))
                                    .toList()));
        }
    }

    /**
     * @param sparesForAFailure on average; each type has from a third of that to five thirds
     * @param belowTheFloor the share of the systems that would miss the floor even if nothing had failed
     */
    Problem finish(double hours, int breakMinutes, double sparesForAFailure, double belowTheFloor) {
        Map<String, PartType> byId = new HashMap<>();
        Map<String, Integer> failures = new HashMap<>();
        types.forEach(type -> byId.put(type.id(), type));
        double[] hazards = new double[size];
        for (int n = 0; n < size; n++) {
            for (Component part : systems.get(n).components()) {
                hazards[n] += part.overrides()
                        .applyTo(Objects.requireNonNull(byId.get(part.type())))
                        .life()
                        .hazard(part.age(), hours);
                failures.merge(part.type(), part.working() ? 0 : 1, Integer::sum);
            }
        }
        Arrays.sort(hazards);
        double floor = Math.floor(1e4 * StrictMath.exp(-hazards[(int) ((1 - belowTheFloor) * (size - 1))])) / 1e4;
        types.replaceAll(type -> type.withStock(
                (int) Math.round(
                        (failures.getOrDefault(type.id(), 0) + 1) * sparesForAFailure * random.nextDouble(1, 5) / 3),
                type.usedSpares()));
        return new Problem(
                name,
                new Mission(hours, null),
                breakMinutes,
                new Goal.ReadyCount(floor),
                rule,
                types,
                covers,
                crew,
                systems,
                null,
                null);
    }
}
