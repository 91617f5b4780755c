package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.timetable.Shifts;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a relaxation: pooled labour, a row of seats for each job if shifts are packed, new spares, the knots of
 * the used parts, the priority systems, and the count. Each is in units of a typical task, so that their prices are of one size. A limit that
 * has no row is free, which can only raise a bound.
 */
final class Rows {
    static final int NONE = -1;

    /** With more part types than this, only those whose failures most exceed their stock get rows. */
    private static final int MAX_TYPES = 400;

    final Instance instance;
    final PriceCurves curves;
    final int size;
    final int firstSeat;
    final int firstKnot;
    final int count;
    /** The row that asks for the quota of priority systems, or {@link #NONE}. Each that flies supplies one. */
    final int priority;

    /** By resource row. */
    private final int[] ofResource;

    private final int[][] jobRows;
    private final double[][] jobAmounts;
    private final double[] draft;
    private final int[] drafted;
    private int draftSize;

    Rows(Scope scope, double innerKnots, @Nullable PriceList earlier) {
        instance = scope.ledger().instance;
        Resources resources = instance.resources;
        ofResource = new int[resources.rows];
        int next = 0;
        for (int row = 0; row < resources.labourRows; row++) {
            boolean implied = scope.shifts() != null
                    && !resources.isCrewRow(row)
                    && scope.ledger().capacity[row] >= resources.capacity[row];
            ofResource[row] = implied ? NONE : next++;
        }
        firstSeat = scope.shifts() == null ? NONE : next;
        next += scope.shifts() == null ? 0 : instance.shop.jobCount();
        BitSet types = pricedTypes(scope);
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            ofResource[resources.stockRow(type)] = types.get(type) ? next++ : NONE;
        }
        curves = new PriceCurves(instance, scope.freeParts(), types, innerKnots, earlier);
        firstKnot = next;
        next += curves.count;
        priority = instance.quota > 0 ? next++ : NONE;
        count = next++;
        size = next;
        draft = new double[size];
        drafted = new int[size];
        jobRows = new int[instance.shop.jobCount()][];
        jobAmounts = new double[jobRows.length][];
        for (int job = 0; job < jobRows.length; job++) {
            for (int row = 0; row < resources.labourRows; row++) {
                add(ofResource[row], resources.load[job][row] / resources.typicalLoad[row]);
            }
            add(
                    firstSeat == NONE ? NONE : firstSeat + job,
                    instance.shop.job(job).crew());
            jobRows[job] = draftedRows();
            jobAmounts[job] = takeAmounts();
        }
    }

    /** The row that this system supplies by flying, or {@link #NONE}. */
    int priorityOf(int system) {
        return instance.options.hasPriority(system) ? priority : NONE;
    }

    int stock(int type) {
        return ofResource[instance.resources.stockRow(type)];
    }

    /** What the scope has left of each row. Used parts are supplied by columns. */
    double[] supply(Question question, Scope scope) {
        Ledger ledger = scope.ledger();
        Shifts shifts = scope.shifts();
        double[] supply = new double[size];
        for (int row = 0; row < ofResource.length; row++) {
            if (ofResource[row] != NONE) {
                supply[ofResource[row]] =
                        (ledger.capacity[row] - ledger.use[row]) / instance.resources.typicalLoad[row];
            }
        }
        for (int job = 0; shifts != null && job < jobRows.length; job++) {
            supply[firstSeat + job] = shifts.seats(job)
                    - (double) ledger.tasks[job] * instance.shop.job(job).crew();
        }
        if (priority != NONE) {
            supply[priority] = -ledger.owed();
        }
        supply[count] = question.count() - ledger.count();
        return supply;
    }

    /** By job: what one task costs. */
    double[] jobPrices(double[] prices) {
        double[] ofJob = new double[jobRows.length];
        for (int job = 0; job < ofJob.length; job++) {
            for (int i = 0; i < jobRows[job].length; i++) {
                ofJob[job] += jobAmounts[job][i] * prices[jobRows[job][i]];
            }
        }
        return ofJob;
    }

    PriceList toList(double[] prices, double reward) {
        double[] ofRow = new double[ofResource.length];
        for (int row = 0; row < ofRow.length; row++) {
            ofRow[row] = ofResource[row] == NONE ? 0 : prices[ofResource[row]] / instance.resources.typicalLoad[row];
        }
        return new PriceList(
                ofRow,
                jobPrices(prices),
                firstSeat == NONE ? null : Arrays.copyOfRange(prices, firstSeat, firstSeat + jobRows.length),
                reward - prices[count],
                curves,
                Arrays.copyOfRange(prices, firstKnot, firstKnot + curves.count));
    }

    /** The prices of these rows that come nearest to the list, but for those of the count and the quota. */
    double[] fromList(PriceList list) {
        double[] prices = new double[size];
        boolean seatsAreNew = firstSeat != NONE && list.ofSeat == null;
        for (int row = seatsAreNew ? instance.resources.labourRows : 0; row < ofResource.length; row++) {
            if (ofResource[row] != NONE) {
                prices[ofResource[row]] = list.ofRow[row] * instance.resources.typicalLoad[row];
            }
        }
        for (int job = 0; firstSeat != NONE && job < jobRows.length; job++) {
            prices[firstSeat + job] = list.ofSeat == null
                    ? list.ofJob[job] / instance.shop.job(job).crew()
                    : list.ofSeat[job];
        }
        for (int pool = 0; pool < curves.knots.length; pool++) {
            for (int knot = 0; knot < curves.knots[pool].length; knot++) {
                prices[firstKnot + curves.firstKnot[pool] + knot] = list.ofPart(pool, curves.knots[pool][knot]);
            }
        }
        return prices;
    }

    /** Adds to the column that is being drafted. All of a column's amounts in one row have the same sign. */
    void add(int row, double amount) {
        if (row != NONE && amount != 0) {
            if (draft[row] == 0) {
                drafted[draftSize++] = row;
            }
            draft[row] += amount;
        }
    }

    void addJob(int job, double tasks) {
        for (int i = 0; i < jobRows[job].length; i++) {
            add(jobRows[job][i], tasks * jobAmounts[job][i]);
        }
    }

    /** Adds a task for each of a set of covers or inspections. */
    void addEach(long set, int[] jobByMember) {
        for (long rest = set; rest != 0; rest &= rest - 1) {
            addJob(jobByMember[Long.numberOfTrailingZeros(rest)], 1);
        }
    }

    int[] draftedRows() {
        return Arrays.copyOf(drafted, draftSize);
    }

    /** The amounts that go with {@link #draftedRows}. The draft is then empty. */
    double[] takeAmounts() {
        double[] amounts = new double[draftSize];
        for (int i = 0; i < draftSize; i++) {
            amounts[i] = draft[drafted[i]];
            draft[drafted[i]] = 0;
        }
        draftSize = 0;
        return amounts;
    }

    /** The types of the systems that may yet fly: nobody else takes anything. */
    private BitSet pricedTypes(Scope scope) {
        Fleet fleet = instance.fleet;
        double[] surplus = new double[fleet.typeCount];
        Arrays.fill(surplus, Double.POSITIVE_INFINITY);
        BitSet systems = scope.systems();
        for (int system = systems.nextSetBit(0); system >= 0; system = systems.nextSetBit(system + 1)) {
            for (int slot = fleet.firstSlot[system];
                    !scope.ledger().isDonor(system) && slot < fleet.firstSlot[system + 1];
                    slot++) {
                int type = fleet.typeOf[slot];
                surplus[type] =
                        Math.min(surplus[type], (double) instance.resources.capacity[instance.resources.stockRow(type)])
                                - Math.min(1, instance.options.keptHazard[slot]);
            }
        }
        BitSet priced = new BitSet();
        int[] shortestFirst = Order.rising(surplus);
        for (int i = 0; i < Math.min(MAX_TYPES, shortestFirst.length); i++) {
            priced.set(shortestFirst[i]);
        }
        return priced;
    }
}
