package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.timetable.ListScheduler.Style;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arranges work that is known to fit for the people who do it. The tasks stay the same. */
public final class FinalTimetable {
    /** The shares of the needed work that are dealt out in order, most first. What is left is packed around them. */
    private static final double[] SHARES = {1, 0.9, 0.75, 0.5};
    /** Work that fills more than this share of the shifts does not fit when all of it is dealt out in order. */
    private static final double LOOSE_FIT = 0.98;

    /** What it takes to sort and judge one timetable. */
    private static final long STEPS_BY_TASK = 2;

    private final Timetable given;
    private final Work work;
    private final boolean[] needed;
    /** The tasks but for covers: the needed ones first, and system by system, those that need least first. */
    private final List<Work.Item> wanted = new ArrayList<>();

    private final int[] rank;
    private int neededCount;

    private FinalTimetable(Timetable given, Repair[] repairs, double cap) {
        this.given = given;
        work = given.work;
        needed = Needs.of(work, repairs, cap);
        double[] need = new double[repairs.length];
        for (Work.Item item : work.items) {
            need[item.system] += needed[item.index] ? item.job.work() : 0;
            if (item.isWork()) {
                wanted.add(item);
                neededCount += needed[item.index] ? 1 : 0;
            }
        }
        int[] systems = Order.firstThose(Order.rising(need), work.instance.options::hasPriority);
        int[] place = new int[systems.length];
        for (int i = 0; i < systems.length; i++) {
            place[systems[i]] = i;
        }
        wanted.sort(Comparator.comparingInt(item -> place[item.system] + (needed[item.index] ? 0 : place.length)));
        rank = new int[needed.length];
        for (int i = 0; i < wanted.size(); i++) {
            rank[wanted.get(i).index] = i;
        }
    }

    /**
     * Needed work first, one system after the other, and the load shared. A replan instead keeps as much of the last
     * revision's timetable as can stay.
     */
    public static Timetable tidy(Timetable complete, Repair[] repairs, double cap, Budget budget) {
        Timetable pinned = Scheduler.keepingPending(complete.work, budget);
        if (pinned != null) {
            return pinned;
        }
        FinalTimetable maker = new FinalTimetable(complete, repairs, cap);
        return OrderSearch.improve(
                maker.start(Style.TIDY, budget),
                order -> new Untidiness(order, maker.needed),
                new SplittableRandom(0),
                budget.slice(1));
    }

    /** A first order against overruns, for repairs with no optional task. Covers are closed last, as that can always be done. */
    public static Timetable neededFirst(Timetable complete, Repair[] repairs, double cap, Budget budget) {
        return new FinalTimetable(complete, repairs, cap).start(Style.GROUPED, budget);
    }

    /** Changes the order so that fewest systems are lost when task times vary by this much. Every task counts as needed. */
    public static Timetable againstOverruns(Timetable complete, double spread, SplittableRandom random, Budget budget) {
        return OrderSearch.improve(
                complete, order -> new LostSystems(order, new TimeFactors(spread), random), random, budget);
    }

    /** The tidiest of some that are dealt out afresh, and of the given one. The first is made whatever the budget. */
    private Timetable start(Style style, Budget budget) {
        int meanTask = (int)
                wanted.stream().mapToInt(item -> item.job.minutes()).average().orElse(0);
        List<Supplier<Timetable>> bases = List.of(
                () -> dealtOut(style, meanTask, budget),
                () -> dealtOut(style, work.instance.shop.breakMinutes / 4, budget),
                () -> given);
        Timetable best = given;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < bases.size() && (i == 0 || budget.affords(STEPS_BY_TASK * rank.length)); i++) {
            Timetable sorted = sortedWithinShifts(bases.get(i).get());
            for (Timetable candidate : List.of(sorted, sortedWithinShifts(sortedWithinJobs(sorted)))) {
                double cost = Untidiness.of(candidate, needed);
                best = cost < least ? candidate : best;
                least = Math.min(least, cost);
            }
            budget.spend(STEPS_BY_TASK * rank.length);
        }
        return best;
    }

    /** With as much of the work in order as lets the rest fit, or else the given timetable. */
    private Timetable dealtOut(Style style, int loyalty, Budget budget) {
        Timetable fresh = fillsShifts() ? null : withFirst(wanted.size(), style, loyalty, budget);
        for (int i = 0; i < SHARES.length && fresh == null && (i == 0 || !budget.isOver()); i++) {
            fresh = withFirst((int) (SHARES[i] * neededCount), style, loyalty, budget);
        }
        return fresh == null ? given : fresh;
    }

    private boolean fillsShifts() {
        Shop shop = work.instance.shop;
        long minutes = IntStream.range(0, shop.from.length)
                .mapToLong(t -> shop.until[t] - shop.from[t])
                .sum();
        return work.items.stream().mapToLong(item -> item.job.work()).sum() > LOOSE_FIT * minutes;
    }

    /** A complete timetable in which so many of the wanted tasks were placed first, or null. */
    private @Nullable Timetable withFirst(int first, Style style, int loyalty, Budget budget) {
        ListScheduler scheduler = new ListScheduler(work, style, loyalty, new SplittableRandom(0));
        scheduler.placeFirst(wanted.subList(0, Math.min(first, neededCount)));
        scheduler.placeFirst(wanted.subList(Math.min(first, neededCount), first));
        Timetable timetable = Scheduler.run(scheduler, work, budget);
        return timetable.isComplete() ? timetable : null;
    }

    /** Tasks that wait for nothing and that one technician does in a row can be done in any order. */
    private Timetable sortedWithinShifts(Timetable from) {
        Timetable to = new Timetable(work);
        List<List<Work.Item>> runs = Stream.<List<Work.Item>>generate(ArrayList::new)
                .limit(work.instance.shop.from.length)
                .toList();
        for (Work.Item item : from.inOrder()) {
            if (item.isLoose() && item.job.crew() == 1) {
                runs.get(from.crew(item)[0]).add(item);
            } else {
                to.place(item, from.crew(item), from.start(item));
                for (int technician : from.crew(item)) {
                    sortRun(runs.get(technician), from, to);
                }
            }
        }
        runs.forEach(run -> sortRun(run, from, to));
        return to;
    }

    private void sortRun(List<Work.Item> run, Timetable from, Timetable to) {
        int minute = run.isEmpty() ? 0 : from.start(run.get(0));
        run.sort(Comparator.comparingInt(item -> rank[item.index]));
        for (Work.Item item : run) {
            to.place(item, from.crew(item), minute);
            minute += item.job.minutes();
        }
        run.clear();
    }

    /** Tasks of one job that wait for nothing can take each other's places. */
    private Timetable sortedWithinJobs(Timetable from) {
        Timetable to = new Timetable(work);
        List<ArrayDeque<Work.Item>> byJob = Stream.generate(ArrayDeque<Work.Item>::new)
                .limit(work.instance.shop.jobCount())
                .toList();
        wanted.stream()
                .filter(Work.Item::isLoose)
                .forEach(item -> byJob.get(item.jobIndex).add(item));
        for (Work.Item item : from.inOrder()) {
            to.place(item.isLoose() ? byJob.get(item.jobIndex).remove() : item, from.crew(item), from.start(item));
        }
        return to;
    }
}
