package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.task.Task;
import java.util.Arrays;

/**
 * How far a timetable is from one that people like, in minutes of delay to one system. It is least when needed work
 * comes first and well before the end of the shift, systems are finished one by one, and the load is even.
 */
final class Untidiness implements OrderCost {
    /** A minute by which a system's needed work ends later counts 1, and one by which all its work does so much. */
    private static final double ALL_WORK = 0.3;
    /** Going to another system counts as so many mean tasks. */
    private static final double WALK = 1;
    /** Optional work just before needed work counts as this share of the break. */
    private static final double OPTIONAL_FIRST = 0.5;
    /** A needed task that ends with its shift counts as so many breaks: for the system's last, and for each. */
    private static final double LAST_AT_RISK = 6;

    private static final double EACH_AT_RISK = 1;
    /** The risk is gone when the time left is this many times the spread of the work before, if tasks vary by 30%. */
    private static final double SAFE_MARGIN = 2.5 * 0.3;

    private static final double PRIORITY_WEIGHT = 5;
    /** In mean tasks. */
    private static final double TEMPERATURE = 0.3;

    private static final int TASKS_IN_A_STEP = 120;

    private final TaskOrder order;
    private final boolean[] needed;
    /** By task: whether its system cannot fly if it is left out for lack of time. A cover is closed in any case. */
    private final boolean[] decides;
    /** By task: its system's place in the arrays below. A donor, which only has covers opened, weighs nothing. */
    private final int[] owner;

    private final double[] weight;
    private final double[] neededEnd;
    private final double[] lastEnd;
    private final double[] risk;
    private final int[] busy;
    private final double meanTask;
    private final double evenLoad;

    Untidiness(TaskOrder order, boolean[] needed) {
        this.order = order;
        this.needed = needed;
        decides = new boolean[order.tasks];
        owner = order.work.owners();
        int systems = Arrays.stream(owner).max().orElse(0) + 1;
        weight = new double[systems];
        long work = 0;
        long minutes = 0;
        for (Work.Item item : order.work.items) {
            decides[item.index] = needed[item.index] && item.kind != Task.Kind.CLOSE;
            if (item.kind != Task.Kind.OPEN) {
                weight[owner[item.index]] = order.work.instance.options.hasPriority(item.system) ? PRIORITY_WEIGHT : 1;
            }
            work += item.job.work();
            minutes += item.job.minutes();
        }
        neededEnd = new double[systems];
        lastEnd = new double[systems];
        risk = new double[systems];
        busy = new int[order.shop.from.length];
        meanTask = (double) minutes / Math.max(1, order.tasks);
        evenLoad = Math.max(meanTask, (double) work / Math.max(1, busy.length));
    }

    static double of(Timetable complete, boolean[] needed) {
        TaskOrder order = new TaskOrder(complete);
        return new Untidiness(order, needed).of(order.kept);
    }

    @Override
    public double ofTried(Budget budget) {
        budget.spend(order.tasks / TASKS_IN_A_STEP);
        return of(order.tried);
    }

    @Override
    public double temperature() {
        return TEMPERATURE * meanTask;
    }

    private double of(TaskOrder.Layout layout) {
        Arrays.fill(neededEnd, 0);
        Arrays.fill(lastEnd, 0);
        Arrays.fill(risk, 0);
        Arrays.fill(busy, 0);
        Shop shop = order.shop;
        double cost = 0;
        for (int task = 0; task < order.tasks; task++) {
            int own = owner[task];
            int end = layout.start[task] + order.minutes[task];
            lastEnd[own] = Math.max(lastEnd[own], end);
            if (decides[task]) {
                double late = risk(layout.start[task] - shop.from[order.crew[task][0]], layout.until[task] - end);
                neededEnd[own] = Math.max(neededEnd[own], end);
                risk[own] = Math.max(risk[own], late);
                cost += EACH_AT_RISK * shop.breakMinutes * late;
            }
            int place = order.firstPlace[task];
            for (int technician : order.crew[task]) {
                int earlier = layout.previous[place++];
                busy[technician] += order.minutes[task];
                cost += earlier == TaskOrder.NONE || order.system[earlier] != order.system[task] ? WALK * meanTask : 0;
                cost += earlier != TaskOrder.NONE && decides[task] && !needed[earlier]
                        ? OPTIONAL_FIRST * shop.breakMinutes
                        : 0;
            }
        }
        for (int own = 0; own < weight.length; own++) {
            cost += weight[own]
                    * (neededEnd[own] + ALL_WORK * lastEnd[own] + LAST_AT_RISK * shop.breakMinutes * risk[own]);
        }
        for (int technician = 0; technician < busy.length; technician++) {
            double shift = Math.max(1, shop.until[technician] - shop.from[technician]);
            cost += busy[technician] / evenLoad * busy[technician] * shop.breakMinutes / shift / 2;
        }
        return cost;
    }

    /** From 1 for a task that ends with its shift down to 0. The first task of a shift starts on time. */
    private double risk(int minutesBefore, int minutesLeft) {
        double safeSquared = SAFE_MARGIN * SAFE_MARGIN * minutesBefore * meanTask;
        if ((double) minutesLeft * minutesLeft >= safeSquared) {
            return 0;
        }
        double lacking = 1 - minutesLeft / Math.sqrt(safeSquared);
        return lacking * lacking;
    }
}
