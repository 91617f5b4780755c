package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.problem.PartType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The limits that couple the systems, as linear rows: first the labour rows, then one row of new spares for each part
 * type. The searches keep to these rows; only a timetable shows that the work really fits.
 */
public final class Resources {
    /** The row that counts every technician-minute. */
    public static final int WORK = 0;

    public final int labourRows;
    public final int rows;
    public final long[] capacity;
    /** By job, then labour row. */
    public final int[][] load;
    /** What a typical task takes from each row. */
    public final double[] typicalLoad;

    private final BitSet crewRows;

    private Resources(int jobs, List<int[]> loads, List<Long> limits, long[] stock, BitSet crewRows) {
        this.crewRows = crewRows;
        labourRows = loads.size();
        rows = labourRows + stock.length;
        capacity = new long[rows];
        typicalLoad = new double[rows];
        load = new int[jobs][labourRows];
        Arrays.fill(typicalLoad, 1);
        for (int row = 0; row < labourRows; row++) {
            capacity[row] = limits.get(row);
            double sum = 0;
            int takers = 0;
            for (int job = 0; job < jobs; job++) {
                load[job][row] = loads.get(row)[job];
                sum += load[job][row];
                takers += load[job][row] > 0 ? 1 : 0;
            }
            typicalLoad[row] = takers == 0 ? 1 : sum / takers;
        }
        System.arraycopy(stock, 0, capacity, labourRows, stock.length);
    }

    private Resources(Resources other, double labourShare, int[] moreSpares) {
        labourRows = other.labourRows;
        rows = other.rows;
        load = other.load;
        typicalLoad = other.typicalLoad;
        crewRows = other.crewRows;
        capacity = other.capacity.clone();
        for (int row = 0; row < labourRows; row++) {
            capacity[row] = Math.round(labourShare * capacity[row]);
        }
        for (int type = 0; type < moreSpares.length; type++) {
            capacity[labourRows + type] += moreSpares[type];
        }
    }

    /** The rows that every feasible plan meets. */
    static Resources pooled(Shop shop, List<PartType> types) {
        PooledLabour labour = new PooledLabour(shop);
        long[] stock = new long[types.size()];
        Arrays.setAll(stock, type -> types.get(type).spares());
        return new Resources(shop.jobCount(), labour.loads, labour.capacities, stock, labour.crewRows);
    }

    /** The same stock, with labour for just so many tasks of each job. A job's row is {@link #seatRow}. */
    public Resources seated(int[] tasksByJob) {
        List<int[]> loads = new ArrayList<>();
        List<Long> limits = new ArrayList<>();
        loads.add(Arrays.stream(load).mapToInt(byRow -> byRow[WORK]).toArray());
        limits.add(capacity[WORK]);
        for (int job = 0; job < load.length; job++) {
            int[] own = new int[load.length];
            own[job] = 1;
            loads.add(own);
            limits.add((long) tasksByJob[job]);
        }
        return new Resources(load.length, loads, limits, Arrays.copyOfRange(capacity, labourRows, rows), new BitSet());
    }

    /** The same labour, with so many more new spares of each type. */
    public Resources withMoreSpares(int[] byType) {
        return new Resources(this, 1, byType);
    }

    /** The same stock, with this share of the labour. */
    public Resources withLabourShare(double share) {
        return new Resources(this, share, new int[0]);
    }

    public static int seatRow(int job) {
        return WORK + 1 + job;
    }

    public int stockRow(int type) {
        return labourRows + type;
    }

    /** Whether the row says that a crew works together, which packing each shift alone does not see. */
    public boolean isCrewRow(int row) {
        return crewRows.get(row);
    }

    /** What one task of this job costs at these prices for the rows. */
    public double price(int job, double[] rowPrices) {
        int[] amounts = load[job];
        double sum = 0;
        for (int row = 0; row < amounts.length; row++) {
            sum += amounts[row] * rowPrices[row];
        }
        return sum;
    }
}
