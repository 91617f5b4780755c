package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Anneals who does which task in which order. The timetable is complete at every step. */
final class OrderSearch {
    /** No search makes more moves than this for each task, since by then it has settled. */
    private static final int MOST_MOVES_BY_TASK = 2000;
    /** Nor, for a few tasks, more than this for each pair. */
    private static final int MOST_MOVES_BY_PAIR = 20;

    private static final int MOVES_BETWEEN_LOOKS = 8;
    private static final int TASKS_IN_A_STEP = 100;
    /** The temperature falls to 0 over this share of the search. */
    private static final double COOLING = 0.9;
    /** The most tasks in a row that two technicians trade. */
    private static final int LONGEST_RUN = 4;
    /** The draws that look for a partner of the same job, or of the same system. */
    private static final int DRAWS = 12;
    /** Places a task between two others, whose starts are whole minutes. */
    private static final double HAIR = 0.01;

    private final TaskOrder order;
    private final SplittableRandom random;
    private final int horizon;

    private OrderSearch(TaskOrder order, SplittableRandom random) {
        this.order = order;
        this.random = random;
        horizon = order.shop.breakMinutes;
    }

    /** A timetable of the same work that costs no more. */
    static Timetable improve(
            Timetable complete, Function<TaskOrder, OrderCost> costs, SplittableRandom random, Budget budget) {
        TaskOrder order = new TaskOrder(complete);
        Timetable start = order.timetable();
        return order.tasks > 1 && !budget.isOver() && new OrderSearch(order, random).lowers(costs.apply(order), budget)
                ? order.timetable()
                : start;
    }

    private boolean lowers(OrderCost cost, Budget budget) {
        order.layOut();
        double first = cost.ofTried(budget);
        cost.keep();
        double current = first;
        long most = order.tasks * Math.min(MOST_MOVES_BY_TASK, (long) MOST_MOVES_BY_PAIR * order.tasks);
        double progress = 0;
        for (long move = 1; progress < 1; move++) {
            if (drawMove()) {
                budget.spend(1 + order.tasks / TASKS_IN_A_STEP);
                double other = order.layOut() ? cost.ofTried(budget) : Double.POSITIVE_INFINITY;
                if (other <= current + cost.temperature() * Math.max(0, COOLING - progress) * random.nextDouble()) {
                    current = other;
                    cost.keep();
                    order.keep();
                    budget.spend(order.tasks / TASKS_IN_A_STEP);
                }
            }
            order.undo();
            progress = move % MOVES_BETWEEN_LOOKS == 0 ? Math.max(budget.progress(), (double) move / most) : progress;
        }
        return current < first;
    }

    private boolean drawMove() {
        // The end of the break is where order matters most.
        int task = order.inPlace(Math.max(random.nextInt(order.tasks), random.nextInt(order.tasks)));
        return switch (random.nextInt(7)) {
            case 0 -> shift(task, order.crew[task]);
            case 1 -> shift(task, withAnother(task));
            case 2 -> swap(task, partner(task, true));
            case 3 -> swap(task, random.nextInt(order.tasks));
            case 4 -> join(task, partner(task, false));
            case 5 -> sendLast(task);
            default -> tradeRuns(task, random.nextInt(order.tasks));
        };
    }

    /** To a minute nearby, to any minute, or to the end. */
    private boolean shift(int task, int[] crew) {
        double minute = switch (random.nextInt(3)) {
            case 0 -> order.kept.start[task] + (random.nextDouble() - 0.5) * horizon / 2;
            case 1 -> random.nextDouble(-1, horizon);
            default -> horizon;
        };
        order.move(task, minute, crew);
        return true;
    }

    private int[] withAnother(int task) {
        int[] qualified = job(task).qualified();
        int technician = qualified[random.nextInt(qualified.length)];
        int[] crew = order.crew[task].clone();
        if (!contains(crew, technician)) {
            crew[random.nextInt(crew.length)] = technician;
        }
        return crew;
    }

    private int partner(int task, boolean ofTheJob) {
        if (!ofTheJob) {
            // The tasks of a system are close together.
            return Math.floorMod(
                    task + (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(LONGEST_RUN)), order.tasks);
        }
        int other = random.nextInt(order.tasks);
        for (int draw = 1; draw < DRAWS && order.minutes[other] != order.minutes[task]; draw++) {
            other = random.nextInt(order.tasks);
        }
        return other;
    }

    private boolean swap(int one, int other) {
        int[] mine = order.crew[one];
        int[] theirs = order.crew[other];
        if (one == other || mine.length != theirs.length || !canDo(theirs, one) || !canDo(mine, other)) {
            return false;
        }
        order.move(one, order.kept.start[other], theirs);
        order.move(other, order.kept.start[one], mine);
        return true;
    }

    /** A system's tasks trade places with those that start last, so that it alone bears the risk of several shifts. */
    private boolean sendLast(int one) {
        int mine = firstOfSystem(one);
        boolean swapped = false;
        int place = order.tasks - 1;
        for (; mine < order.tasks && order.system[mine] == order.system[one]; mine++) {
            while (place >= 0 && order.system[order.inPlace(place)] == order.system[one]) {
                place--;
            }
            swapped |= place >= 0 && swap(mine, order.inPlace(place--));
        }
        return swapped;
    }

    private int firstOfSystem(int task) {
        int first = task;
        while (first > 0 && order.system[first - 1] == order.system[task]) {
            first--;
        }
        return first;
    }

    /** Puts a task just before or after another, with its crew if that can do it. */
    private boolean join(int task, int other) {
        int[] theirs = order.crew[other];
        boolean takesOver = theirs.length == order.crew[task].length && canDo(theirs, task);
        order.move(
                task,
                order.kept.start[other] + (random.nextBoolean() ? HAIR : -HAIR),
                takesOver ? theirs : order.crew[task]);
        return task != other;
    }

    /** Two technicians trade a few tasks in a row for about as many minutes, which full shifts have room for. */
    private boolean tradeRuns(int one, int other) {
        int[] mine = order.crew[one];
        int[] theirs = order.crew[other];
        if (mine.length > 1 || theirs.length > 1 || mine[0] == theirs[0]) {
            return false;
        }
        int given = handOver(one, 1 + random.nextInt(LONGEST_RUN), Integer.MAX_VALUE, order.kept.start[other], theirs);
        return given > 0
                && handOver(
                                other,
                                2 * LONGEST_RUN,
                                given - random.nextInt(1 + given / LONGEST_RUN),
                                order.kept.start[one],
                                mine)
                        > 0;
    }

    /** Returns the minutes that were handed over. */
    private int handOver(int first, int mostTasks, int enoughMinutes, int minute, int[] crew) {
        int minutes = 0;
        for (int task = first, n = 0;
                task != TaskOrder.NONE
                        && n < mostTasks
                        && minutes < enoughMinutes
                        && order.crew[task].length == 1
                        && canDo(crew, task);
                task = order.following(task), n++) {
            order.move(task, minute + n * HAIR, crew);
            minutes += order.minutes[task];
        }
        return minutes;
    }

    private boolean canDo(int[] crew, int task) {
        for (int technician : crew) {
            if (Arrays.binarySearch(job(task).qualified(), technician) < 0) {
                return false;
            }
        }
        return true;
    }

    private Job job(int task) {
        return order.work.items.get(task).job;
    }

    private static boolean contains(int[] crew, int technician) {
        for (int member : crew) {
            if (member == technician) {
                return true;
            }
        }
        return false;
    }
}
