package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.plan.Overrule;
import io.fleetmend.core.plan.Overrule.Kind;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each overrule costs, found by making a plan without it. Those most likely to cost a system are tried first. When
 * the budget does not reach for all, the rest of each kind are lifted together.
 */
final class OverruleCosts {
    /** A try builds the table of options again, so it takes at least so many times the steps of a greedy plan. */
    private static final double GREEDY_TRIES_IN_ONE = 1.25;
    /** So many are tried singly whatever the budget, if the fleet has no more slots than this. */
    private static final int ALWAYS_SINGLY = 8;

    private static final int SMALL_FLEET = 1000;
    /** Less than this is no cost to speak of, in survivors or in the floor. */
    private static final double LEAST = 5e-4;

    private static final int NO_SLOT = -1;

    /** One overrule. The slot is that of a lock. */
    private record Given(Kind kind, int system, int slot) {}

    private final Trial trial;
    private final Instance instance;
    private final Fleet fleet;
    private final Solution plan;

    OverruleCosts(Outcome base, Trial trial) {
        this.trial = trial;
        instance = base.instance();
        fleet = instance.fleet;
        plan = base.solution();
    }

    static boolean anyIn(Fleet fleet) {
        return !given(fleet).isEmpty();
    }

    /** A sentence for the overrules that keep down a system which could have flown, if any does. */
    static List<String> warnings(List<Overrule> overrules) {
        Set<String> systems = new TreeSet<>();
        overrules.forEach(overrule -> systems.addAll(overrule.couldFly()));
        List<String> causes = overrules.stream()
                .filter(overrule -> !overrule.couldFly().isEmpty())
                .map(overrule -> name(overrule.kind(), overrule.system(), overrule.slot(), overrule.count()))
                .toList();
        return systems.isEmpty()
                ? List.of()
                : List.of("Down, but could have flown: " + Wording.some(List.copyOf(systems)) + ". That is for "
                        + Wording.some(causes) + ".");
    }

    List<Overrule> find(Budget budget) {
        List<Given> all = given(fleet);
        all.sort(Comparator.comparingDouble(this::innocence));
        List<Overrule> costs = new ArrayList<>();
        all.stream().filter(this::isFree).forEach(one -> costs.add(describe(List.of(one), null)));
        all.removeIf(this::isFree);
        long afforded = (long) (budget.size() / (GREEDY_TRIES_IN_ONE * trial.greedySteps()));
        long singly = afforded >= all.size()
                ? all.size()
                : Math.max(fleet.slots <= SMALL_FLEET ? ALWAYS_SINGLY : 0, afforded - Kind.values().length);
        List<List<Given>> groups = new ArrayList<>();
        all.stream().limit(singly).forEach(one -> groups.add(List.of(one)));
        groups.addAll(all.stream()
                .skip(singly)
                .collect(Collectors.groupingBy(Given::kind, TreeMap::new, Collectors.toList()))
                .values());
        for (int i = 0; i < groups.size() && !Thread.currentThread().isInterrupted(); i++) {
            Solution other = trial.plan(
                    Rules.applyTo(without(groups.get(i)), instance.worth),
                    givingWay(groups.get(i)),
                    budget.slice(1.0 / (groups.size() - i)));
            costs.add(describe(groups.get(i), other));
        }
        costs.sort(Comparator.comparingInt(Overrule::readyCountCost)
                .thenComparingDouble(Overrule::lowestReliabilityCost)
                .thenComparingDouble(Overrule::expectedSurvivorsCost)
                .reversed());
        return costs;
    }

    private static List<Given> given(Fleet fleet) {
        List<Given> all = new ArrayList<>();
        for (int system = 0; system < fleet.systems; system++) {
            FleetSystem own = fleet.system[system];
            if (own.hold() != null) {
                all.add(new Given(Kind.HOLD, system, NO_SLOT));
            }
            if (!own.donor()) {
                all.add(new Given(Kind.NEVER_DONOR, system, NO_SLOT));
            }
            if (own.priority()) {
                all.add(new Given(Kind.PRIORITY, system, NO_SLOT));
            }
            for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1]; slot++) {
                if (fleet.component[slot].locked()) {
                    all.add(new Given(Kind.LOCKED, system, slot));
                }
            }
        }
        return all;
    }

    /** A system that may not fly has no use for priority. When all fly, none could give a part or make room for another. */
    private boolean isFree(Given one) {
        boolean allFly = trial.required() == Integer.MAX_VALUE
                && plan.count == trial.order.length
                && plan.repairs[one.system()].flies;
        return switch (one.kind()) {
            case PRIORITY -> allFly || !instance.mayFly(one.system());
            case NEVER_DONOR -> allFly || instance.problem.cannibalization() == Cannibalization.OFF;
            case HOLD, LOCKED -> false;
        };
    }

    /** Lowest for an overrule on a system that stays down, and then by how much work the system takes. */
    private double innocence(Given one) {
        Repair repair = plan.repairs[one.system()];
        if (!repair.flies) {
            return one.kind() == Kind.HOLD || !instance.mayFly(one.system()) ? -2 : -1;
        }
        return one.kind() == Kind.LOCKED ? 1 : 1.0 / (1 + repair.slots.length + Long.bitCount(repair.inspections));
    }

    /** Those that flew by their priority alone, perhaps, or one that might be worth more as a donor. */
    private static BitSet givingWay(List<Given> lifted) {
        BitSet systems = new BitSet();
        for (Given one : lifted) {
            systems.set(
                    one.system(),
                    one.kind() == Kind.PRIORITY || (one.kind() == Kind.NEVER_DONOR && lifted.size() == 1));
        }
        return systems;
    }

    private Problem without(List<Given> lifted) {
        FleetSystem[] systems = fleet.system.clone();
        for (Given one : lifted) {
            FleetSystem own = systems[one.system()];
            FleetSystem.Builder free = own.toBuilder();
            systems[one.system()] = (switch (one.kind()) {
                        case HOLD -> free.hold(null);
                        case NEVER_DONOR -> free.donor(true);
                        case PRIORITY -> free.priority(false);
                        case LOCKED ->
                            free.components(own.components().stream()
                                    .map(part -> part.equals(fleet.component[one.slot()])
                                            ? part.toBuilder().locked(false).build()
                                            : part)
                                    .toList());
                    })
                    .build();
        }
        return instance.problem.withSystems(List.of(systems));
    }

    /** A better plan that keeps to the overrule only shows that the search had not ended. */
    private boolean isBrokenBy(Solution other, Given one) {
        Repair repair = other.repairs[one.system()];
        Instance free = other.timetable.work.instance;
        IntStream given = Arrays.stream(other.repairs)
                .flatMapToInt(any -> Arrays.stream(any.sources))
                .filter(free.options::isDonated)
                .map(part -> free.parts.home[part]);
        return switch (one.kind()) {
            case HOLD -> repair.flies;
            case PRIORITY -> !repair.flies && plan.repairs[one.system()].flies;
            case NEVER_DONOR -> !repair.flies && given.anyMatch(slot -> fleet.systemOf[slot] == one.system());
            case LOCKED ->
                repair.flies
                        ? repair.source(one.slot()) != OptionTable.KEEP
                        : given.anyMatch(slot -> slot == one.slot());
        };
    }

    private boolean keepsOtherPriorities(Solution other, List<Given> lifted) {
        return other.priority
                >= plan.priority
                        - lifted.stream()
                                .filter(one -> one.kind() == Kind.PRIORITY && plan.repairs[one.system()].flies)
                                .count();
    }

    private Overrule describe(List<Given> lifted, @Nullable Solution found) {
        Solution other = found != null
                        && keepsOtherPriorities(found, lifted)
                        && lifted.stream().anyMatch(one -> isBrokenBy(found, one))
                ? found
                : plan;
        int required = trial.required();
        int level = Math.min(required, other.count) - Math.min(required, plan.count);
        double floor =
                required == Integer.MAX_VALUE || level != 0 ? 0 : other.lowestReliability() - plan.lowestReliability();
        double survivors = other.survivors - plan.survivors;
        int systems = level < 0 || Math.abs(floor) >= LEAST ? 0 : Math.max(0, other.count - plan.count);
        boolean costly = systems > 0
                || floor >= LEAST
                || (level == 0 && floor > -LEAST && other.count == plan.count && survivors >= LEAST);
        List<String> couldFly = IntStream.range(0, systems > 0 ? fleet.systems : 0)
                .filter(system -> other.repairs[system].flies && !plan.repairs[system].flies)
                .mapToObj(system -> fleet.systemId[system])
                .toList();
        String cost = !costly
                ? "no cost found"
                : systems > 0
                        ? Wording.count(systems, "ready system") + "; " + Wording.some(couldFly) + " could fly"
                        : floor >= LEAST
                                ? Wording.decimals(floor, 3) + " of the lowest reliability"
                                : Wording.decimals(survivors, 3) + " expected survivors";
        Given first = lifted.get(0);
        String system = lifted.size() > 1 ? null : fleet.systemId[first.system()];
        String slot = system == null || first.slot() == NO_SLOT ? null : fleet.component[first.slot()].slot();
        return new Overrule(
                first.kind(),
                system,
                slot,
                lifted.size(),
                systems,
                costly ? Math.max(0, survivors) : 0,
                costly ? Math.max(0, floor) : 0,
                couldFly,
                name(first.kind(), system, slot, lifted.size()) + ": " + cost);
    }

    private static String name(Kind kind, @Nullable String system, @Nullable String slot, int count) {
        return switch (kind) {
            case HOLD -> system == null ? count + " holds together" : "the hold on " + system;
            case LOCKED -> system == null ? count + " locks together" : "the lock on " + slot + " of " + system;
            case NEVER_DONOR ->
                system == null ? "sparing " + count + " systems as donors" : "sparing " + system + " as a donor";
            case PRIORITY ->
                system == null ? "the priority of " + count + " systems together" : "the priority of " + system;
        };
    }
}
