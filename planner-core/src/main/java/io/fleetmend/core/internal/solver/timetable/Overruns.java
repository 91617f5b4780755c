package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.task.Task;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * What comes of a timetable when task times vary. Everyone follows their own list and starts a task as soon as its crew
 * and covers allow. A task whose planned minutes no longer fit the shift is left out. What was begun is finished and
 * covers are closed, in overtime if need be. Nothing is replanned. The figures are the same every time.
 */
public final class Overruns {
    /** Where one figure must serve, a priority system counts as so many others. */
    static final double PRIORITY_WEIGHT = 20;

    /** So many breaks are worked through, unless that makes more tasks than this in all. */
    private static final int MOST_BREAKS = 2000;

    private static final int TASKS_IN_ALL = 400_000;
    private static final int FEWEST_BREAKS = 40;
    /** The low estimate is met in all breaks but one in this many. */
    private static final int LOW_ONE_IN = 10;
    /** One task in 25 billion takes longer than at so many standard deviations. */
    private static final double UNHEARD_OF = 6.5;

    private static final int TASKS_IN_A_STEP = 25;

    private final Timetable timetable;
    private final Instance instance;
    private final Repair[] repairs;
    private final double cap;
    private final TimeFactors factors;
    private final List<Work.Item> inOrder;
    private final int[] counts;
    private final int planned;
    private long priorityLost;

    /** The timetable is complete, and is that of these repairs. */
    public Overruns(Timetable timetable, Repair[] repairs, double cap, double spread) {
        this.timetable = timetable;
        this.repairs = repairs;
        this.cap = cap;
        instance = timetable.work.instance;
        factors = new TimeFactors(spread);
        inOrder = timetable.inOrder();
        planned = (int) Arrays.stream(repairs).filter(repair -> repair.flies).count();
        counts = new int[Math.max(FEWEST_BREAKS, Math.min(MOST_BREAKS, TASKS_IN_ALL / (1 + inOrder.size())))];
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < counts.length; run++) {
            BitSet down = down(() -> factors.draw(random));
            counts[run] = planned - down.cardinality();
            for (int system = down.nextSetBit(0); system >= 0; system = down.nextSetBit(system + 1)) {
                priorityLost += instance.options.hasPriority(system) ? 1 : 0;
            }
        }
        Arrays.sort(counts);
    }

    /** The ready systems, on average. */
    public double mean() {
        return Arrays.stream(counts).average().orElseThrow();
    }

    public int low() {
        return counts[counts.length / LOW_ONE_IN];
    }

    /** The mean, less what the loss of priority systems counts for beyond that of others. */
    public double merit() {
        return mean() - (PRIORITY_WEIGHT - 1) * priorityLost / counts.length;
    }

    /** Whether no system is lost even if every task takes longer than any ever does. */
    public boolean isSafe() {
        double factor = factors.at(UNHEARD_OF);
        return down(() -> factor).isEmpty();
    }

    /** What it took to work out. */
    public long steps() {
        return (long) counts.length * inOrder.size() / TASKS_IN_A_STEP;
    }

    /** The systems that are planned to fly and do not, in one break. */
    private BitSet down(DoubleSupplier factor) {
        Shop shop = instance.shop;
        double[] free = new double[shop.from.length];
        Arrays.setAll(free, technician -> shop.from[technician]);
        double[] end = new double[inOrder.size()];
        boolean[] leftOut = new boolean[end.length];
        Map<Integer, Repair> cut = new HashMap<>();
        for (Work.Item item : inOrder) {
            double start = item.release;
            int until = Integer.MAX_VALUE;
            boolean shut = false;
            for (int i = 0; i < item.before.size(); i++) {
                Work.Item earlier = item.before.get(i);
                start = Math.max(start, end[earlier.index]);
                shut |= leftOut[earlier.index] && earlier.kind == Task.Kind.OPEN;
            }
            for (int technician : timetable.crew(item)) {
                start = Math.max(start, free[technician]);
                until = Math.min(until, shop.until[technician]);
            }
            leftOut[item.index] = shut || (item.kind != Task.Kind.CLOSE && start + item.job.minutes() > until);
            if (!leftOut[item.index]) {
                end[item.index] = start + item.job.minutes() * factor.getAsDouble();
                for (int technician : timetable.crew(item)) {
                    free[technician] = end[item.index];
                }
            } else if (item.isWork()) {
                cut.put(item.system, item.takenFrom(instance, cut.getOrDefault(item.system, repairs[item.system])));
            }
        }
        BitSet down = new BitSet();
        cut.forEach((system, repair) -> down.set(
                system,
                !repair.meets(cap) || (instance.options.due(system) & ~shop.amountTo(repair.inspections)) != 0));
        return down;
    }
}
