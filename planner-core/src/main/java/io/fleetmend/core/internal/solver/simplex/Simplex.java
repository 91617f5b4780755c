package io.fleetmend.core.internal.solver.simplex;

import io.fleetmend.core.internal.solver.instance.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maximizes the value of the columns, where each group divides its size among its own, and together they take no more
 * of a row than its supply. A row's price is kept within limits: a surplus is sold at the lower one and a lack bought at
 * the upper, so there is always a solution.
 */
public final class Simplex {
    /** Each supply is raised by about this much, and no two by the same, so that pivots cannot go round in a circle. */
    private static final double PERTURBATION = 1e-7;

    private static final double LEAST_GAIN = 1e-10;
    private static final double ROUNDING = 1e-9;

    /** A level below this is the perturbation's doing. */
    public static final double NEGLIGIBLE = 1e-4;

    private static final int PIVOTS_BETWEEN_INVERSIONS = 3000;

    /** A group keeps this many columns, and two more for each member that the basis has room for. */
    private static final int COLUMNS_KEPT = 10;

    /** Only rounding could make a solve take more pivots than this for each row and group. */
    private static final int MOST_PIVOTS_FOR_EACH = 50;

    private static final int PIVOTS_BETWEEN_LOOKS = 32;

    /** A pivot is the best of this many candidates, or of fewer if so many groups have been looked at. */
    private static final int CANDIDATES = 4;

    private static final int GROUPS_SEEN = 12;

    /** Multiplications in a budget step; one that looks up a price counts as {@link #LOOKUP}. */
    private static final int WORK_IN_A_STEP = 5000;

    private static final int LOOKUP = 7;
    private static final int KEY_LOOKUPS = 20;

    private final int rows;
    private final Basis basis;
    private final double[] supply;
    private final Column[] slack;
    private final Column[] overdraft;
    private final List<List<Column>> columns = new ArrayList<>();

    /** Columns of no group, which may be used without limit. */
    private final List<Column> unlimited = new ArrayList<>();

    private boolean started;
    private int pivots;

    private int cursor;

    private double gain;

    public Simplex(int rows) {
        this.rows = rows;
        basis = new Basis(rows);
        supply = new double[rows];
        slack = new Column[rows];
        overdraft = new Column[rows];
        for (int row = 0; row < rows; row++) {
            slack[row] = new Column(0, new int[] {row}, new double[] {1});
            overdraft[row] = new Column(0, new int[] {row}, new double[] {-1});
            unlimited.add(slack[row]);
            unlimited.add(overdraft[row]);
        }
    }

    public void setSupply(int row, double amount) {
        supply[row] = amount + PERTURBATION * (1 + (row * 0.6180339887498949) % 1);
    }

    public void limitPrice(int row, double least, double most) {
        slack[row].value = least;
        overdraft[row].value = -most;
    }

    /** Returns the group's number. */
    public int addGroup(double size, Column first) {
        first.group = basis.addGroup(size, first);
        columns.add(new ArrayList<>(List.of(first)));
        return first.group;
    }

    public void resize(int group, double size) {
        basis.size[group] = size;
    }

    /** Adds a column to a group, which gives up its least useful one if it has many. */
    public void add(int group, Column column) {
        List<Column> own = columns.get(group);
        if (own.size() >= COLUMNS_KEPT + 2 * Math.min(rows, basis.size[group])) {
            Column worst = null;
            for (Column other : own) {
                if (!isBasic(other) && (worst == null || other.profit(basis.prices) < worst.profit(basis.prices))) {
                    worst = other;
                }
            }
            own.remove(worst);
        }
        column.group = group;
        own.add(column);
    }

    public void addUnlimited(Column column) {
        unlimited.add(column);
    }

    /** By row. The array is not to be changed, and changes with the next solve. */
    public double[] prices() {
        return basis.prices;
    }

    /** The most that a member of the group earns with the columns that it has, at these prices. */
    public double profit(int group, double[] prices) {
        double most = Double.NEGATIVE_INFINITY;
        for (Column column : columns.get(group)) {
            most = Math.max(most, column.profit(prices));
        }
        return most;
    }

    public List<Column> columns(int group) {
        return columns.get(group);
    }

    /** How many members use the column. */
    public double level(Column column) {
        if (column.position != Column.NONE || !isBasic(column)) {
            return column.position == Column.NONE ? 0 : basis.level[column.position];
        }
        double rest = basis.size[column.group];
        for (Column other : columns.get(column.group)) {
            rest -= other.position == Column.NONE ? 0 : basis.level[other.position];
        }
        return rest;
    }

    public double bought(int row) {
        return level(overdraft[row]);
    }

    public double sold(int row) {
        return level(slack[row]);
    }

    /** Returns an action that takes the groups and the vertex back to what they are now; supplies are set anew. */
    public Runnable checkpoint() {
        Basis saved = new Basis(rows);
        saved.copyFrom(basis);
        return () -> {
            for (Column column : basis.basic) {
                column.position = Column.NONE;
            }
            basis.copyFrom(saved);
            columns.subList(basis.groups, columns.size()).clear();
            for (int place = 0; place < rows; place++) {
                basis.basic[place].position = place;
                keep(basis.basic[place]);
            }
            for (int group = 0; group < basis.groups; group++) {
                keep(basis.key[group]);
            }
        };
    }

    /** Goes from the last vertex to the best one, or as far as the budget reaches. */
    public void solve(Budget budget) {
        if (started && pivots > PIVOTS_BETWEEN_INVERSIONS) {
            pivots = 0;
            started = basis.reinvert();
        }
        if (started) {
            basis.recompute(supply);
        }
        if (!started || !restoreFeasibility()) {
            basis.restart(supply, slack, overdraft);
            basis.recompute(supply);
            started = true;
        }
        int most = pivots + MOST_PIVOTS_FOR_EACH * (rows + basis.groups);
        for (Column column = entering(); column != null && enter(column); column = entering()) {
            if (++pivots % PIVOTS_BETWEEN_LOOKS == 0 && (isSpent(budget) || pivots >= most)) {
                break;
            }
        }
        isSpent(budget);
    }

    private void keep(Column column) {
        if (column.group >= 0 && !columns.get(column.group).contains(column)) {
            columns.get(column.group).add(column);
        }
    }

    @SuppressWarnings("ReferenceEquality") // columns have no equality but identity
    private boolean isBasic(Column column) {
        return column.position != Column.NONE || (column.group >= 0 && basis.key[column.group] == column);
    }

    private boolean isSpent(Budget budget) {
        budget.spend(basis.inverse.work / WORK_IN_A_STEP);
        basis.inverse.work %= WORK_IN_A_STEP;
        return budget.isOver();
    }

    /** Of the next few groups that can gain, the column that gains most for the length of its edge. Sets {@link #gain}. */
    private @Nullable Column entering() {
        Column found = null;
        double foundGain = 0;
        double steepest = 0;
        for (int seen = -1, candidates = 0;
                seen < basis.groups && candidates < CANDIDATES && (found == null || seen < GROUPS_SEEN);
                seen++) {
            gain = LEAST_GAIN;
            Column column;
            if (seen < 0) {
                column = best(unlimited, 0);
            } else {
                cursor = cursor + 1 >= basis.groups ? 0 : cursor + 1;
                List<Column> own = columns.get(cursor);
                column = basis.size[cursor] == 0 || own.size() == 1
                        ? null
                        : best(own, basis.key[cursor].profit(basis.prices));
            }
            if (column != null) {
                candidates++;
                double steepness = gain * gain / basis.squaredLength(column);
                if (steepness > steepest) {
                    steepest = steepness;
                    found = column;
                    foundGain = gain;
                }
            }
        }
        gain = foundGain;
        return found;
    }

    private @Nullable Column best(List<Column> candidates, double keyProfit) {
        Column found = null;
        basis.inverse.work += KEY_LOOKUPS * LOOKUP;
        for (int i = 0; i < candidates.size(); i++) {
            Column column = candidates.get(i);
            if (!isBasic(column)) {
                double more = column.profit(basis.prices) - keyProfit;
                basis.inverse.work += LOOKUP * (3L + column.rows.length);
                if (more > gain) {
                    gain = more;
                    found = column;
                }
            }
        }
        return found;
    }

    /** Raises the column until a level or a key falls to 0. Returns false if none ever does. */
    private boolean enter(Column column) {

        basis.express(column);
        basis.sumByGroup(column.group);
        double step = Double.POSITIVE_INFINITY;
        int place = -1;
        int emptied = -1;
        for (int other = 0; other <= rows; other++) {
            // The rounding allowance makes the larger of two nearly tied pivots win.
            double rate = other < rows ? basis.direction[other] : 0;
            if (rate > Basis.LEAST_PIVOT && Math.max(0, basis.level[other]) + ROUNDING < step * rate) {
                step = (Math.max(0, basis.level[other]) + ROUNDING) / rate;
                place = other;
                emptied = -1;
            }
            int group = other < rows ? basis.basic[other].group : column.group;
            rate = group < 0 ? 0 : (group == column.group ? 1 : 0) - basis.groupDirection[group];
            if (rate > Basis.LEAST_PIVOT) {
                double left = Math.max(0, basis.size[group] - basis.groupLevel[group]) + ROUNDING;
                emptied = left < step * rate ? group : emptied;
                step = Math.min(step, left / rate);
            }
        }
        place = emptied < 0 ? place : basis.demoteKey(emptied, emptied == column.group);
        if (place >= 0) {
            basis.pivot(column, place, basis.level[place] / basis.direction[place], gain);
        } else if (emptied >= 0) {
            basis.move(basis.size[emptied]);
            basis.key[emptied] = column;
        }
        return place >= 0 || emptied >= 0;
    }

    /** The dual method, for when supplies or sizes have changed. Returns false if it does not get there soon. */
    private boolean restoreFeasibility() {
        double[] byRow = new double[rows];
        for (int attempt = 0; attempt < 4 * rows + 20; attempt++, pivots++) {
            int place = mostNegative();
            if (place < 0) {
                return true;
            }
            Arrays.setAll(byRow, row -> basis.inverse.at(row, place));
            Column found = null;
            double least = Double.POSITIVE_INFINITY;
            for (int group = -1; group < basis.groups; group++) {
                if (group >= 0 && (basis.size[group] == 0 || columns.get(group).size() == 1)) {
                    continue;
                }
                double keyRate = group < 0 ? 0 : basis.key[group].dot(byRow);
                for (Column column : group < 0 ? unlimited : columns.get(group)) {
                    double rate = keyRate - column.dot(byRow);
                    basis.inverse.work += 2 * LOOKUP * (3L + column.rows.length);
                    if (rate > 10 * Basis.LEAST_PIVOT && !isBasic(column)) {
                        double more =
                                column.profit(basis.prices) - (group < 0 ? 0 : basis.key[group].profit(basis.prices));
                        if (Math.max(0, -more) + ROUNDING < least * rate) {
                            least = (Math.max(0, -more) + ROUNDING) / rate;
                            found = column;
                            gain = more;
                        }
                    }
                }
            }
            if (found == null) {
                return false;
            }
            basis.express(found);
            basis.pivot(found, place, basis.level[place] / basis.direction[place], gain);
        }
        return false;
    }

    /** The place of the lowest level below 0, or -1. A key that is lowest is first given a place. */
    private int mostNegative() {
        basis.sumByGroup(-1);
        double least = -10 * ROUNDING;
        int place = -1;
        int emptied = -1;
        for (int other = 0; other < rows; other++) {
            int group = basis.basic[other].group;
            if (basis.level[other] < least) {
                least = basis.level[other];
                place = other;
                emptied = -1;
            }
            if (group >= 0 && basis.size[group] - basis.groupLevel[group] < least) {
                least = basis.size[group] - basis.groupLevel[group];
                emptied = group;
            }
        }
        return emptied < 0 ? place : basis.demoteKey(emptied, false);
    }
}
