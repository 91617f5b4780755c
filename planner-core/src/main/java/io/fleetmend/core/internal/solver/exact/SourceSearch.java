package io.fleetmend.core.internal.solver.exact;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Digest;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.timetable.ExactScheduler;
import io.fleetmend.core.internal.solver.timetable.Scheduler;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries every source for every slot of the systems that fly. A branch ends when its Lagrangian bound, at the prices
 * found for these systems, falls below the threshold.
 */
final class SourceSearch {
    /** Sums in another order than a repair's must not rule it out. */
    private static final double ROUNDING = 1e-12;

    private static final int MAX_REMEMBERED = 1_000_000;

    private final ExactSearch search;
    private final Instance instance;
    private final Fleet fleet;
    private final Prices prices;
    private final Ledger ledger;
    private final double costWeight;
    /** The slots in the order of the search, and for each its sources, best first. */
    private final int[] slots;

    private final int[][] sources;
    /** By depth: the choices for this slot and the later ones of its system, and the most that later systems earn. */
    private final Front[] fronts;

    private final double[] laterSystems;
    /** Without covers, tasks of one job are alike, so a state is its jobs and parts and may be remembered. */
    private final boolean remembers;

    private final Map<Long, Double> bestAtState = new HashMap<>();
    private final Map<Long, Boolean> fitting = new HashMap<>();

    SourceSearch(ExactSearch search, Prices prices, int[] flying) {
        this.search = search;
        this.prices = prices;
        instance = search.instance;
        fleet = instance.fleet;
        costWeight = search.anyWillDo() ? 0 : 1;
        remembers = instance.shop.covers.isEmpty();
        ledger = Ledger.grounded(instance, search.target.cap(), instance.resources.capacity);
        Arrays.stream(flying).mapToObj(instance::bare).forEach(ledger::set);
        slots = Arrays.stream(flying)
                .boxed()
                .sorted(Comparator.comparingDouble(system -> prices.margin[system] + prices.ofDonor[system]))
                .flatMap(system -> IntStream.range(fleet.firstSlot[system], fleet.firstSlot[system + 1])
                        .boxed()
                        .sorted(Comparator.comparingDouble(slot -> -instance.options.keptHazard[slot])))
                .mapToInt(Integer::intValue)
                .toArray();
        sources = new int[slots.length][];
        fronts = new Front[slots.length];
        laterSystems = new double[slots.length];
        for (int depth = slots.length - 1; depth >= 0; depth--) {
            prepare(depth);
        }
    }

    void run() {
        inspect(0, 0);
    }

    /** Tries each set of inspections for each flying system from this one on, and then the slots. */
    private void inspect(int system, long jobs) {
        if (ledger.isOverdrawn() || search.isStopped()) {
            return;
        }
        if (system == fleet.systems) {
            startSystem(
                    0,
                    0,
                    ledger.free.stream()
                            .mapToDouble(part -> prices.ofPart[part])
                            .sum(),
                    jobs,
                    0);
            return;
        }
        Repair before = ledger.repairs[system];
        if (!before.flies || instance.options.due(system) == 0) {
            inspect(system + 1, jobs);
            return;
        }
        for (long inspections : instance.options.inspections(system)) {
            long more = 0;
            for (long rest = inspections; rest != 0; rest &= rest - 1) {
                more += Digest.of(1, instance.shop.inspectionJob[Long.numberOfTrailingZeros(rest)]);
            }
            search.budget.spend(1);
            ledger.set(before.inspecting(instance, inspections));
            inspect(system + 1, jobs + more);
        }
        ledger.set(before);
    }

    private boolean endsSystem(int depth) {
        return depth + 1 == slots.length || fleet.systemOf[slots[depth + 1]] != fleet.systemOf[slots[depth]];
    }

    private void prepare(int depth) {
        int slot = slots[depth];
        int type = fleet.typeOf[slot];
        double worth = Math.max(prices.ofHazard[fleet.systemOf[slot]], StrictMath.exp(-Math.min(0.3, ledger.cap)));
        IntStream used = ledger.free.stream()
                .filter(part -> part >= instance.parts.firstOfPool[Parts.shelfPool(type)]
                        && part < instance.parts.firstOfPool[Parts.donorPool(type) + 1]);
        sources[depth] = IntStream.concat(IntStream.of(OptionTable.KEEP, OptionTable.NEW), used)
                .filter(source -> source == OptionTable.KEEP
                        ? instance.options.keptHazard[slot] != Reliability.UNFIT
                        : instance.options.gains(slot, source))
                .filter(source -> source != OptionTable.NEW || ledger.capacity[instance.resources.stockRow(type)] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        source -> worth * instance.options.hazard(slot, source) + price(slot, source)))
                .mapToInt(Integer::intValue)
                .toArray();
        fronts[depth] = (endsSystem(depth) ? Front.NO_SLOTS : fronts[depth + 1])
                .with(
                        Arrays.stream(sources[depth])
                                .mapToDouble(source -> instance.options.hazard(slot, source))
                                .toArray(),
                        Arrays.stream(sources[depth])
                                .mapToDouble(source -> price(slot, source))
                                .toArray(),
                        ledger.cap + ROUNDING);
        if (depth + 1 < slots.length) {
            laterSystems[depth] = laterSystems[depth + 1]
                    + (endsSystem(depth)
                            ? fronts[depth + 1].best(0, ledger.cap + ROUNDING)
                                    - costWeight * instance.options.flyingCost[fleet.systemOf[slots[depth + 1]]]
                            : 0);
        }
        search.budget.spend(3 + (long) fronts[depth].size() * sources[depth].length / 8);
    }

    /** Covers that a task may need are left out, which can only raise a bound. */
    private double price(int slot, int source) {
        if (source == OptionTable.KEEP) {
            return 0;
        }
        double part = source == OptionTable.NEW
                ? prices.ofRow[instance.resources.stockRow(fleet.typeOf[slot])]
                : prices.ofPart[source];
        return part
                + costWeight * instance.options.cost(slot, source)
                + instance.resources.price(instance.options.job(slot, source), prices.ofRow);
    }

    /**
     * @param earned by the systems that are done
     * @param jobs a digest of the jobs so far, and {@code parts} of the parts taken
     */
    private void startSystem(int depth, double earned, double freeParts, long jobs, long parts) {
        if (depth == slots.length) {
            Timetable timetable = earned - workCost() > search.threshold ? timetable(true) : null;
            if (timetable != null) {
                search.report(ledger, timetable);
            }
            return;
        }
        if (remembers) {
            long state = jobs + parts + Digest.of(0, depth);
            Double before = bestAtState.get(state);
            if (before != null && (search.anyWillDo() || earned <= before + ROUNDING)) {
                return;
            }
            if (bestAtState.size() < MAX_REMEMBERED) {
                bestAtState.put(state, earned);
            }
        }
        if (bound(depth, earned, 0, freeParts) > search.threshold && mayFit(jobs)) {
            choose(depth, earned, 0, freeParts, jobs, parts);
        }
    }

    private void choose(int depth, double earned, double hazard, double freeParts, long jobs, long parts) {
        int slot = slots[depth];
        Repair before = ledger.repairs[fleet.systemOf[slot]];
        // When any plan will do, a system that meets the floor needs no further task.
        boolean satisfied = search.anyWillDo() && before.meets(ledger.cap);
        int tried = OptionTable.KEEP;
        for (int source : sources[depth]) {
            if (search.isStopped()) {
                return;
            }
            if ((source != OptionTable.KEEP && satisfied)
                    || (source >= 0 && (!ledger.free.get(source) || isAlike(slot, source, tried)))) {
                continue;
            }
            tried = source >= 0 ? source : tried;
            search.budget.spend(1);
            if (source == OptionTable.KEEP) {
                descend(depth, earned, hazard + instance.options.keptHazard[slot], freeParts, jobs, parts);
                continue;
            }
            ledger.assign(slot, source);
            if (!ledger.isOverdrawn()) {
                descend(
                        depth,
                        earned,
                        hazard + instance.options.hazard(slot, source),
                        freeParts - (source >= 0 ? prices.ofPart[source] : 0),
                        jobs + Digest.of(1, instance.options.job(slot, source)),
                        parts + (source >= 0 ? Digest.of(2, source) : Digest.of(3, fleet.typeOf[slot])));
            }
            ledger.set(before);
        }
    }

    private void descend(int depth, double earned, double hazard, double freeParts, long jobs, long parts) {
        Repair repair = ledger.repairs[fleet.systemOf[slots[depth]]];
        if (!endsSystem(depth)) {
            if (bound(depth + 1, earned, hazard, freeParts) > search.threshold) {
                choose(depth + 1, earned, hazard, freeParts, jobs, parts);
            }
        } else if (repair.meets(ledger.cap)) {
            startSystem(depth + 1, earned + repair.reliability - costWeight * repair.cost, freeParts, jobs, parts);
        }
    }

    /** What is earned, what the slots from this depth on can earn at the prices, and what is left to pay with. */
    private double bound(int depth, double earned, double hazard, double freeParts) {
        double left = freeParts;
        for (int row = 0; row < ledger.use.length; row++) {
            left += prices.ofRow[row] * (ledger.capacity[row] - ledger.use[row]);
        }
        double spent = costWeight * ledger.repairs[fleet.systemOf[slots[depth]]].cost + workCost();
        return earned
                - spent
                + fronts[depth].best(hazard, ledger.cap + ROUNDING)
                + laterSystems[depth]
                + left * (1 + ROUNDING);
    }

    private double workCost() {
        return costWeight * instance.workCost * ledger.use[Resources.WORK];
    }

    /** Under age reduction, two donors' parts that cost the same and lie behind the same covers are one choice. */
    private boolean isAlike(int slot, int part, int other) {
        Parts parts = instance.parts;
        return instance.options.donorsAlike
                && instance.options.costFree
                && instance.options.isDonated(part)
                && instance.options.isDonated(other)
                && (instance.options.covers(slot) == 0
                        || fleet.systemOf[parts.home[part]] == fleet.systemOf[parts.home[other]]);
    }

    /** Work that does not fit cannot be made to by adding more. */
    private boolean mayFit(long jobs) {
        if (!remembers) {
            return jobs == 0 || timetable(false) != null || search.gaveUp;
        }
        return fitting.computeIfAbsent(jobs, key -> timetable(false) != null || search.gaveUp);
    }

    private @Nullable Timetable timetable(boolean needed) {
        Work work = new Work(instance, ledger.repairs);
        Timetable quick = Scheduler.fit(work, needed ? 6 : 2, search.budget);
        if (quick.isComplete()) {
            return quick;
        }
        ExactScheduler exact = new ExactScheduler(work, search.budget.slice(0.25));
        Timetable found = exact.run();
        search.gaveUp |= exact.gaveUp();
        return found;
    }
}
