package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Fits tight work by pushing all tasks to the start of the break and then all to its end, in the order of the pass
 * before. Each push closes gaps, and the idle minutes gather where the overtime is.
 */
final class Justifier {
    /** With more kinds of technician times minutes than this, a pass takes too long. */
    private static final long MAX_CELLS = 2_000_000;

    private static final int VISITS_IN_A_STEP = 400;

    /** A shake moves the tasks' places in the order by up to this share of the break. */
    private static final double SHAKE = 0.05;

    /** The passes go on from one whose overtime is up to this many times that of the last. */
    private static final double ACCEPT = 1.1;

    /** One task in this many tries another kind of technician when the order is shaken. */
    private static final int ONE_IN = 30;

    private final Work work;
    private final Instance instance;
    private final Work.Item[] items;
    private final Headcount headcount;
    private final int[][] kindsOfJob;
    private final int[][] firstToLeaveFirst;
    private final int[][] lastToComeFirst;
    private final int[] chance;
    private final int horizon;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Budget budget;
    private final int[] end;
    private final int[] wish;
    private boolean backwards;

    Justifier(Work work, Budget budget) {
        this.work = work;
        this.budget = budget;
        instance = work.instance;
        items = work.items.toArray(new Work.Item[0]);
        horizon = instance.shop.breakMinutes;
        headcount = new Headcount(instance);
        kindsOfJob = instance.kinds.byJob;
        firstToLeaveFirst = soonestGone(false);
        lastToComeFirst = soonestGone(true);
        chance = new int[instance.kinds.count];
        end = new int[items.length];
        wish = new int[items.length];
    }

    static boolean suits(Instance instance) {
        return (long) instance.kinds.count * Headcount.length(instance.shop) <= MAX_CELLS;
    }

    /** The timetable with least overtime after starting from the best of these, and so many passes without a gain. */
    Timetable run(List<Sketch> starts, int patience) {
        Sketch best = null;
        for (Sketch start : starts) {
            if (best == null || best.overtime > 0) {
                Sketch pushed = pass(start, false, 0);
                pushed = pushed.overtime == 0 ? pushed : thereAndBack(pushed, 0);
                best = best == null || pushed.overtime < best.overtime ? pushed : best;
            }
        }
        Sketch current = Objects.requireNonNull(best);
        for (int idle = 0; best.overtime > 0 && idle < patience && !budget.isOver(); idle++) {
            Sketch other = thereAndBack(current, idle == 0 ? 0 : random.nextDouble() * SHAKE * horizon);
            current = other.overtime <= current.overtime * ACCEPT + 1 ? other : current;
            if (other.overtime < best.overtime) {
                best = other;
                idle = -1;
            }
        }
        budget.spend(items.length / 2);
        return best.timetable();
    }

    private Sketch thereAndBack(Sketch from, double shake) {
        Sketch back = pass(from, true, shake);
        return back.overtime == 0 ? back : pass(back, false, 0);
    }

    private Sketch pass(Sketch from, boolean fromTheEnd, double shake) {
        backwards = fromTheEnd;
        headcount.clear(backwards);
        Sketch to = new Sketch(work);
        to.overtime = 0;
        System.arraycopy(from.kind, 0, to.kind, 0, to.kind.length);
        double[] order = new double[items.length];
        for (int task = 0; task < items.length; task++) {
            wish[task] = backwards ? horizon - from.start[task] - items[task].job.minutes() : from.start[task];
            order[task] = wish[task] + (shake + 0.5) * random.nextDouble();
            if (shake > 0 && random.nextInt(ONE_IN) == 0) {
                to.kind[to.firstPlace[task]] = Sketch.NO_KIND;
            }
        }
        Arrays.fill(end, -1);
        for (int task : Order.rising(order)) {
            place(items[task], to);
        }
        budget.spend(1 + items.length / 8 + headcount.visits / VISITS_IN_A_STEP);
        headcount.visits = 0;
        return to;
    }

    private void place(Work.Item item, Sketch to) {
        if (end[item.index] >= 0) {
            return;
        }
        int ready = backwards ? 0 : item.release;
        List<Work.Item> earlier = backwards ? item.after : item.before;
        for (int i = 0; i < earlier.size(); i++) {
            place(earlier.get(i), to);
            ready = Math.max(ready, end[earlier.get(i).index]);
        }
        int minutes = item.job.minutes();
        int start = item.job.crew() == 1 || kindsOfJob[item.jobIndex].length == 1
                ? inOneKind(item, ready, to)
                : acrossKinds(item, ready, to);
        if (start == Headcount.NEVER) {
            start = Math.max(ready, horizon);
            Arrays.fill(to.kind, to.firstPlace[item.index], to.firstPlace[item.index + 1], Sketch.NO_KIND);
            to.overtime += item.job.work();
        } else {
            for (int place = to.firstPlace[item.index]; place < to.firstPlace[item.index + 1]; place++) {
                int until = Math.min(headcount.until[to.kind[place]], backwards ? horizon - item.release : horizon);
                headcount.take(to.kind[place], start, minutes, 1);
                to.overtime += Math.max(0, Math.min(minutes, start + minutes - until));
            }
        }
        end[item.index] = start + minutes;
        to.start[item.index] = backwards ? horizon - start - minutes : start;
    }

    /** Stays with its kind if that keeps it and those that wait for it in time; else takes the first that comes free. */
    private int inOneKind(Work.Item item, int ready, Sketch to) {
        int minutes = item.job.minutes();
        int crew = item.job.crew();
        int chosen = to.kind[to.firstPlace[item.index]];
        int start = chosen == Sketch.NO_KIND ? Headcount.NEVER : headcount.earliest(chosen, ready, minutes, crew);
        boolean awaited = !(backwards ? item.before : item.after).isEmpty();
        if (start == Headcount.NEVER
                || start + minutes > headcount.until[chosen]
                || (awaited && start > Math.max(ready, wish[item.index]))) {
            long least = Long.MAX_VALUE;
            for (int kind : kindsOfJob[item.jobIndex]) {
                int own = headcount.earliest(kind, ready, minutes, crew);
                long regret = (long) Math.max(0, own + minutes - headcount.until[kind]) * 4 * horizon + own;
                if (regret < least) {
                    least = regret;
                    chosen = kind;
                    start = own;
                }
            }
        }
        Arrays.fill(to.kind, to.firstPlace[item.index], to.firstPlace[item.index + 1], chosen);
        return start;
    }

    /** The first minute at which a crew can be formed: within the shifts, or else with ever more overtime. */
    private int acrossKinds(Work.Item item, int ready, Sketch to) {
        int minutes = item.job.minutes();
        int first = to.firstPlace[item.index];
        int last = to.firstPlace[item.index + 1];
        int kept = withItsKinds(item, ready, to);
        if (kept != Headcount.NEVER) {
            return kept;
        }
        int[] kinds = backwards ? lastToComeFirst[item.jobIndex] : firstToLeaveFirst[item.jobIndex];
        for (int grace = 0; grace <= 2 * horizon; grace = 2 * grace + 1) {
            for (int start = nextChance(kinds, ready, minutes, grace);
                    start != Headcount.NEVER;
                    start = nextChance(kinds, start + 1, minutes, grace)) {
                int place = first;
                for (int i = 0; i < kinds.length && place < last; i++) {
                    int free = chance[i] == start ? headcount.available(kinds[i], start, minutes) : 0;
                    for (; free > 0 && place < last; free--) {
                        to.kind[place++] = kinds[i];
                    }
                }
                if (place == last) {
                    return start;
                }
            }
            Arrays.fill(chance, 0, kinds.length, -1);
        }
        return Headcount.NEVER;
    }

    /** The start with the crew of the last pass, if that is within the shifts and no later than then. */
    private int withItsKinds(Work.Item item, int ready, Sketch to) {
        int minutes = item.job.minutes();
        int start = ready;
        for (int place = to.firstPlace[item.index]; place < to.firstPlace[item.index + 1]; place++) {
            int kind = to.kind[place];
            int alike = 0;
            for (int other = to.firstPlace[item.index]; other < to.firstPlace[item.index + 1]; other++) {
                alike += to.kind[other] == kind ? 1 : 0;
            }
            int own = kind == Sketch.NO_KIND ? Headcount.NEVER : headcount.earliest(kind, start, minutes, alike);
            if (own > Math.max(ready, wish[item.index]) || own + minutes > headcount.until[kind]) {
                Arrays.fill(chance, -1);
                return Headcount.NEVER;
            }
            place = own > start ? to.firstPlace[item.index] - 1 : place;
            start = own;
        }
        return start;
    }

    /** The first minute from this one on at which anyone could start. Leaves each kind's in {@link #chance}. */
    private int nextChance(int[] kinds, int from, int minutes, int grace) {
        int least = Headcount.NEVER;
        for (int i = 0; i < kinds.length; i++) {
            if (chance[i] < from) {
                int own = headcount.earliest(kinds[i], from, minutes, 1);
                chance[i] = own + minutes > headcount.until[kinds[i]] + grace ? Headcount.NEVER : own;
            }
            least = Math.min(least, chance[i]);
        }
        headcount.visits += kinds.length;
        return least;
    }

    /** By job with a crew: its kinds, those whose time runs out soonest in this direction first. */
    private int[][] soonestGone(boolean fromTheEnd) {
        int[][] byJob = new int[kindsOfJob.length][];
        for (int job = 0; job < byJob.length; job++) {
            int[] kinds = instance.shop.job(job).crew() > 1 ? kindsOfJob[job] : new int[0];
            double[] gone = new double[kinds.length];
            for (int i = 0; i < gone.length; i++) {
                int technician = instance.kinds.members[kinds[i]][0];
                gone[i] = fromTheEnd ? -instance.shop.from[technician] : instance.shop.until[technician];
            }
            int[] order = Order.rising(gone);
            Arrays.setAll(order, i -> kinds[order[i]]);
            byJob[job] = order;
        }
        return byJob;
    }
}
