package io.fleetmend.core.internal.solver.simplex;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A vertex of the program, after Dantzig and Van Slyke. Each group has a key column that takes whatever of its size the
 * others leave, so the basis has only one place for each shared row however many groups there are.
 */
final class Basis {
    /** Smaller entries are rounding, and no pivot is made on them. */
    static final double LEAST_PIVOT = 1e-8;

    final int rows;
    final Inverse inverse;
    final Column[] basic;
    final double[] level;
    final double[] prices;

    /** The column at hand, less its key, in terms of the basis. */
    final double[] direction;

    Column[] key = new Column[16];
    double[] size = new double[16];
    int groups;

    /** By group, while {@link #sumByGroup} holds: the sums of {@link #level} and of {@link #direction}. */
    double[] groupLevel = new double[16];

    double[] groupDirection = new double[16];

    private final int[] siblings;

    Basis(int rows) {
        this.rows = rows;
        inverse = new Inverse(rows);
        basic = new Column[rows];
        level = new double[rows];
        prices = new double[rows];
        direction = new double[rows];
        siblings = new int[rows];
    }

    int addGroup(double members, Column first) {
        if (groups == key.length) {
            key = Arrays.copyOf(key, 2 * groups);
            size = Arrays.copyOf(size, 2 * groups);
            groupLevel = new double[2 * groups];
            groupDirection = new double[2 * groups];
        }
        key[groups] = first;
        size[groups] = members;
        return groups++;
    }

    /** What the keys leave of the rows. */
    double[] leftOver(double[] supply) {
        double[] left = supply.clone();
        for (int group = 0; group < groups; group++) {
            Column column = key[group];
            for (int i = 0; size[group] > 0 && i < column.rows.length; i++) {
                left[column.rows[i]] -= size[group] * column.amounts[i];
            }
        }
        inverse.work += 60L * groups;
        return left;
    }

    /** Starts again from the keys alone, with each row's slack or overdraft making up the difference. */
    void restart(double[] supply, Column[] slack, Column[] overdraft) {
        double[] left = leftOver(supply);
        double[] signs = new double[rows];
        for (int row = 0; row < rows; row++) {
            if (basic[row] != null) {
                basic[row].position = Column.NONE;
            }
        }
        for (int row = 0; row < rows; row++) {
            signs[row] = left[row] >= 0 ? 1 : -1;
            basic[row] = left[row] >= 0 ? slack[row] : overdraft[row];
            basic[row].position = row;
        }
        inverse.reset(signs);
    }

    /** Inverts the basis afresh, which clears the rounding of many pivots. Returns false if it is singular. */
    boolean reinvert() {
        Column[] columns = basic.clone();
        boolean[] filled = new boolean[rows];
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        inverse.reset(ones);
        Arrays.sort(columns, Comparator.comparingInt(column -> column.rows.length + (column.group < 0 ? 0 : 1)));
        int[] places = new int[rows];
        for (int i = 0; i < rows; i++) {
            express(columns[i]);
            int place = -1;
            for (int other = 0; other < rows; other++) {
                if (!filled[other] && (place < 0 || Math.abs(direction[other]) > Math.abs(direction[place]))) {
                    place = other;
                }
            }
            if (Math.abs(direction[place]) < LEAST_PIVOT) {
                return false;
            }
            inverse.pivot(place, direction);
            filled[place] = true;
            places[i] = place;
        }
        for (int i = 0; i < rows; i++) {
            basic[places[i]] = columns[i];
            columns[i].position = places[i];
        }
        return true;
    }

    /** Works out the levels and the prices from the inverse. */
    void recompute(double[] supply) {
        double[] left = leftOver(supply);
        double[] values = new double[rows];
        int[] places = new int[rows];
        int count = 0;
        Arrays.fill(level, 0);
        for (int i = 0; i < rows; i++) {
            inverse.express(i, left[i], level);
            places[count] = i;
            values[count] = basic[i].value - (basic[i].group < 0 ? 0 : key[basic[i].group].value);
            count += values[count] == 0 ? 0 : 1;
        }
        for (int row = 0; row < rows; row++) {
            prices[row] = inverse.price(row, places, values, count);
        }
    }

    void express(Column column) {
        Arrays.fill(direction, 0);
        inverse.express(column, 1, direction);
        if (column.group >= 0) {
            inverse.express(key[column.group], -1, direction);
        }
    }

    /** The squared length of the edge along which the column would enter. */
    double squaredLength(Column column) {
        express(column);
        double sum = 1;
        for (double rate : direction) {
            sum += rate * rate;
        }
        inverse.work += 3L * rows;
        return sum;
    }

    /** Fills the sums for the groups that have a place in the basis, and for this one. */
    void sumByGroup(int also) {
        if (also >= 0) {
            groupLevel[also] = 0;
            groupDirection[also] = 0;
        }
        for (Column column : basic) {
            if (column.group >= 0) {
                groupLevel[column.group] = 0;
                groupDirection[column.group] = 0;
            }
        }
        for (int place = 0; place < rows; place++) {
            int group = basic[place].group;
            if (group >= 0) {
                groupLevel[group] += level[place];
                groupDirection[group] += direction[place];
            }
        }
        inverse.work += 24L * rows;
    }

    /**
     * Lets the group's key change places with another of its basic columns. The vertex stays the same.
     *
     * @param entering whether {@link #direction} is that of a column of this group
     * @return the old key's place, or -1 if the group has no other basic column
     */
    int demoteKey(int group, boolean entering) {
        int count = 0;
        int place = -1;
        double keyLevel = size[group];
        double keyDirection = entering ? 1 : 0;
        for (int other = 0; other < rows; other++) {
            if (basic[other].group == group) {
                siblings[count++] = other;
                keyLevel -= level[other];
                keyDirection -= direction[other];
                place = place < 0 || level[other] > level[place] ? other : place;
            }
        }
        if (place >= 0) {
            inverse.negateSum(place, siblings, count);
            Column old = key[group];
            key[group] = basic[place];
            key[group].position = Column.NONE;
            basic[place] = old;
            old.position = place;
            level[place] = keyLevel;
            direction[place] = keyDirection;
        }
        return place;
    }

    /** Raises the column, whose {@link #direction} is known, until it takes this place. */
    void pivot(Column entering, int place, double step, double gain) {
        move(step);
        level[place] = step;
        basic[place].position = Column.NONE;
        basic[place] = entering;
        entering.position = place;
        inverse.pivot(place, direction);
        for (int row = 0; row < rows; row++) {
            prices[row] += gain * inverse.at(row, place);
        }
    }

    void move(double step) {
        for (int place = 0; place < rows; place++) {
            level[place] -= step * direction[place];
        }
    }

    void copyFrom(Basis other) {
        inverse.copyFrom(other.inverse);
        System.arraycopy(other.basic, 0, basic, 0, rows);
        key = other.key.clone();
        size = other.size.clone();
        groupLevel = new double[key.length];
        groupDirection = new double[key.length];
        groups = other.groups;
    }
}
