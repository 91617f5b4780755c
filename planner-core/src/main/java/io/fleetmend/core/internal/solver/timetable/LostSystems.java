package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.task.Task;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The systems that overruns keep down, on average over a fixed set of breaks, where every task is needed. It is a quick
 * form of {@link Overruns} for a search: only tasks that a change reaches are worked through again, for all the breaks
 * at once, in loops that the compiler turns into vector instructions.
 */
final class LostSystems implements OrderCost {
    /** The breaks: fewer would let the search fit their chance, and more would slow it. Large work averages itself. */
    private static final int BREAKS = 256;

    private static final int BREAKS_OF_LARGE_WORK = 32;
    private static final int LARGE_WORK = 3000;
    /** Times are whole numbers of this part of a minute. */
    private static final int TICKS = 64;
    /** Between orders that lose as many, the tidier wins: a system's delay by the whole break counts this much. */
    private static final double TIDINESS = 0.002;
    /** In systems. */
    private static final double TEMPERATURE = 0.02;

    private static final int CELLS_IN_A_STEP = 900;

    private final TaskOrder order;
    private final Untidiness untidiness;
    private final int breaks;
    private final int[] owner;
    private final int[][] tasksOf;
    private final double[] weight;
    private final boolean[] closes;
    /** By task, then break. Whether it is left out is -1 or 0, to serve as a mask. */
    private final int[][] ticks;

    private final int[][] end;
    private final int[][] leftOut;
    private final int[][] triedEnd;
    private final int[][] triedLeftOut;
    /** By system: in how many breaks it stays down. */
    private final int[] down;

    private final int[] triedDown;
    private final boolean[] changed;
    private final boolean[] touched;
    private final int[] scratch;
    private final int[] firstStart;
    private final int[] triedFirstStart;
    private boolean begun;

    LostSystems(TaskOrder order, TimeFactors factors, SplittableRandom random) {
        this.order = order;
        int tasks = order.tasks;
        boolean[] all = new boolean[tasks];
        Arrays.fill(all, true);
        untidiness = new Untidiness(order, all);
        breaks = tasks > LARGE_WORK ? BREAKS_OF_LARGE_WORK : BREAKS;
        owner = order.work.owners();
        weight = new double[Arrays.stream(owner).max().orElse(0) + 1];
        tasksOf = new int[weight.length][0];
        closes = new boolean[tasks];
        ticks = new int[tasks][breaks];
        for (Work.Item item : order.work.items) {
            int own = owner[item.index];
            closes[item.index] = item.kind == Task.Kind.CLOSE;
            if (item.isWork()) {
                weight[own] = order.work.instance.options.hasPriority(item.system) ? Overruns.PRIORITY_WEIGHT : 1;
                tasksOf[own] = Arrays.copyOf(tasksOf[own], tasksOf[own].length + 1);
                tasksOf[own][tasksOf[own].length - 1] = item.index;
            }
            Arrays.setAll(ticks[item.index], run -> (int) (TICKS * item.job.minutes() * factors.draw(random)));
        }
        end = new int[tasks][breaks];
        leftOut = new int[tasks][breaks];
        triedEnd = new int[tasks][breaks];
        triedLeftOut = new int[tasks][breaks];
        down = new int[weight.length];
        triedDown = new int[weight.length];
        changed = new boolean[tasks];
        touched = new boolean[weight.length];
        scratch = new int[breaks];
        firstStart = new int[tasks];
        triedFirstStart = new int[tasks];
    }

    @Override
    public double ofTried(Budget budget) {
        Arrays.fill(touched, false);
        long rows = 0;
        for (int task : order.tried.sequence) {
            changed[task] = isReached(task);
            if (changed[task]) {
                workThrough(task);
                touched[owner[task]] |= !begun || !Arrays.equals(leftOut[task], triedLeftOut[task]);
                rows++;
            }
        }
        double lost = 0;
        for (int own = 0; own < weight.length; own++) {
            triedDown[own] = touched[own] ? countDown(own) : down[own];
            rows += touched[own] ? 1 : 0;
            lost += weight[own] * triedDown[own];
        }
        budget.spend(rows * breaks / CELLS_IN_A_STEP + order.tasks / 100);
        return lost / breaks + TIDINESS * untidiness.ofTried(budget) / Math.max(1, order.shop.breakMinutes);
    }

    @Override
    public void keep() {
        for (int task = 0; task < order.tasks; task++) {
            if (changed[task]) {
                exchange(end, triedEnd, task);
                exchange(leftOut, triedLeftOut, task);
                firstStart[task] = triedFirstStart[task];
            }
        }
        System.arraycopy(triedDown, 0, down, 0, down.length);
        begun = true;
    }

    @Override
    public double temperature() {
        return TEMPERATURE;
    }

    private boolean isReached(int task) {
        int first = order.work.items.get(task).release;
        for (int technician : order.crew[task]) {
            first = Math.max(first, order.shop.from[technician]);
        }
        triedFirstStart[task] = first;
        boolean reached = !begun || first != firstStart[task] || order.tried.until[task] != order.kept.until[task];
        for (int place = order.firstPlace[task]; place < order.firstPlace[task + 1] && !reached; place++) {
            int earlier = order.tried.previous[place];
            reached = earlier != order.kept.previous[place] || (earlier != TaskOrder.NONE && changed[earlier]);
        }
        for (int earlier : order.before[task]) {
            reached |= changed[earlier];
        }
        return reached;
    }

    private void workThrough(int task) {
        int[] start = scratch;
        int[] out = triedLeftOut[task];
        Arrays.fill(start, TICKS * triedFirstStart[task]);
        Arrays.fill(out, 0);
        for (int place = order.firstPlace[task]; place < order.firstPlace[task + 1]; place++) {
            int earlier = order.tried.previous[place];
            if (earlier != TaskOrder.NONE) {
                raise(start, (changed[earlier] ? triedEnd : end)[earlier]);
            }
        }
        for (int earlier : order.before[task]) {
            raise(start, (changed[earlier] ? triedEnd : end)[earlier]);
            if (!closes[task]) {
                or(out, (changed[earlier] ? triedLeftOut : leftOut)[earlier]);
            }
        }
        if (!closes[task]) {
            markLate(out, start, TICKS * (order.tried.until[task] - order.minutes[task]));
        }
        finish(triedEnd[task], start, ticks[task], out);
    }

    private int countDown(int own) {
        Arrays.fill(scratch, 0);
        for (int task : tasksOf[own]) {
            or(scratch, (changed[task] ? triedLeftOut : leftOut)[task]);
        }
        int sum = 0;
        for (int mask : scratch) {
            sum += mask;
        }
        return -sum;
    }

    private static void raise(int[] times, int[] least) {
        for (int run = 0; run < times.length; run++) {
            times[run] = Math.max(times[run], least[run]);
        }
    }

    private static void or(int[] masks, int[] more) {
        for (int run = 0; run < masks.length; run++) {
            masks[run] |= more[run];
        }
    }

    private static void markLate(int[] masks, int[] starts, int latest) {
        for (int run = 0; run < masks.length; run++) {
            masks[run] |= (latest - starts[run]) >> (Integer.SIZE - 1);
        }
    }

    private static void finish(int[] ends, int[] starts, int[] lengths, int[] masks) {
        for (int run = 0; run < ends.length; run++) {
            ends[run] = starts[run] + (lengths[run] & ~masks[run]);
        }
    }

    private static void exchange(int[][] one, int[][] other, int task) {
        int[] row = one[task];
        one[task] = other[task];
        other[task] = row;
    }
}
