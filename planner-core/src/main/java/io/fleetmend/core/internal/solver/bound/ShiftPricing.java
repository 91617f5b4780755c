package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Job;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.instance.TechnicianKinds;
import java.util.Arrays;

/** The jobs that earn most in one shift: a knapsack over its minutes, with each job inside its window. */
final class ShiftPricing {
    /** More work than this for one look at all kinds of shift, or more rows for jobs, and labour stays pooled. */
    private static final long MAX_WORK = 10_000_000;

    private static final int MAX_JOBS = 160;
    private static final int NONE = -1;

    /** Minutes and jobs looked at, as the measure of work. */
    long visits;

    private final Shop shop;
    private final TechnicianKinds kinds;
    private final double[] earned;
    private final int[] lastJob;
    private int span;

    ShiftPricing(Instance instance) {
        shop = instance.shop;
        kinds = instance.kinds;
        earned = new double[shop.breakMinutes + 1];
        lastJob = new int[earned.length];
    }

    static boolean suits(Instance instance) {
        Shop shop = instance.shop;
        return shop.jobCount() <= MAX_JOBS
                && (long) instance.kinds.count * shop.breakMinutes * shop.jobCount() <= MAX_WORK;
    }

    /** The most that a technician of this kind earns, where the prices of the jobs start at this place. */
    double solve(int kind, double[] prices, int firstSeat) {
        int technician = kinds.members[kind][0];
        int from = shop.from[technician];
        span = shop.until[technician] - from;
        int[] paid = new int[shop.jobCount()];
        int count = 0;
        for (int job = 0; job < paid.length; job++) {
            paid[count] = job;
            count += prices[firstSeat + job] > 0 && kinds.canDo(kind, job) ? 1 : 0;
        }
        for (int minute = 1; minute <= span; minute++) {
            earned[minute] = earned[minute - 1];
            lastJob[minute] = NONE;
            for (int i = 0; i < count; i++) {
                Job job = shop.job(paid[i]);
                int start = minute - job.minutes();
                if (start >= 0 && from + start >= job.release() && from + minute <= job.deadline()) {
                    double with = earned[start] + prices[firstSeat + paid[i]];
                    if (with > earned[minute]) {
                        earned[minute] = with;
                        lastJob[minute] = paid[i];
                    }
                }
            }
        }
        visits += (long) span * count;
        return earned[span];
    }

    /** The jobs of the last answer, in order of time. */
    int[] jobs() {
        int[] jobs = new int[span];
        int first = span;
        for (int minute = span; minute > 0; ) {
            if (lastJob[minute] == NONE) {
                minute--;
            } else {
                jobs[--first] = lastJob[minute];
                minute -= shop.job(lastJob[minute]).minutes();
            }
        }
        return Arrays.copyOfRange(jobs, first, span);
    }
}
