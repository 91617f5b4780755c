package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Digest;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.Arrays;

/** The parts that a system could give if it stayed down, or those on one shelf. */
final class Offer {
    /** Equal for equal offers. */
    final long digest;

    private final Rows rows;
    private final Shop shop;
    private final long alreadyOpen;

    /** By part on offer: its knot's row, the share of the next knot, its cost and its cover. */
    private final int[] row;

    private final double[] share;
    private final double[] cost;
    private final int[] cover;
    private final double[] behindCover;
    private int size;

    private Offer(Rows rows, int[] parts, int[] pools, int count, long alreadyOpen, double costWeight) {
        this.rows = rows;
        this.alreadyOpen = alreadyOpen;
        Instance instance = rows.instance;
        PriceCurves curves = rows.curves;
        shop = instance.shop;
        row = new int[count];
        share = new double[count];
        cost = new double[count];
        cover = new int[count];
        behindCover = new double[shop.covers.size()];
        long whole = alreadyOpen;
        for (int i = 0; i < count; i++) {
            if (curves.knots[pools[i]].length > 0) {
                int knot = curves.knotBefore(pools[i], parts[i]);
                int home = instance.parts.home[parts[i]];
                row[size] = rows.firstKnot + curves.firstKnot[pools[i]] + knot;
                share[size] = curves.shareOfNext(pools[i], knot, parts[i]);
                cost[size] = costWeight * instance.options.partCost[parts[i]];
                cover[size] = home == Parts.NONE ? Shop.NO_COVER : instance.options.cover(home);
                whole = Digest.of(
                        whole + row[size],
                        Double.doubleToRawLongBits(share[size]) + 31 * Double.doubleToRawLongBits(cost[size]));
                size++;
            }
        }
        digest = whole;
    }

    static Offer ofSystem(Rows rows, Ledger ledger, int system, double costWeight) {
        Fleet fleet = rows.instance.fleet;
        int[] parts = new int[fleet.firstSlot[system + 1] - fleet.firstSlot[system]];
        int[] pools = new int[parts.length];
        int count = 0;
        for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1]; slot++) {
            int part = rows.instance.parts.inSlot[slot];
            if (part != Parts.NONE && ledger.free.get(part)) {
                parts[count] = part;
                pools[count++] = Parts.donorPool(fleet.typeOf[slot]);
            }
        }
        return new Offer(rows, parts, pools, count, ledger.donorCovers(system), costWeight);
    }

    static Offer ofShelf(Rows rows, Ledger ledger, int type, double costWeight) {
        int pool = Parts.shelfPool(type);
        int[] firstOfPool = rows.instance.parts.firstOfPool;
        int[] parts = new int[firstOfPool[pool + 1] - firstOfPool[pool]];
        int count = 0;
        for (int part = firstOfPool[pool]; part < firstOfPool[pool + 1]; part++) {
            parts[count] = part;
            count += ledger.free.get(part) ? 1 : 0;
        }
        int[] pools = new int[count];
        Arrays.fill(pools, pool);
        return new Offer(rows, parts, pools, count, 0, costWeight);
    }

    int size() {
        return size;
    }

    /** The most that the parts fetch, less the opening of their covers. */
    double worth(double[] prices, double[] jobPrices) {
        double total = 0;
        Arrays.fill(behindCover, 0);
        for (int i = 0; i < size; i++) {
            double profit = Math.max(0, profit(i, prices));
            if (cover[i] == Shop.NO_COVER) {
                total += profit;
            } else {
                behindCover[cover[i]] += profit;
            }
        }
        for (int inner = behindCover.length - 1; inner >= 0; inner--) {
            if ((alreadyOpen & 1L << inner) == 0) {
                int job = shop.openJob[inner];
                behindCover[inner] -= job == Shop.IMPOSSIBLE ? Double.POSITIVE_INFINITY : jobPrices[job];
            }
            int outer = shop.outerCover[inner];
            if (outer == Shop.NO_COVER) {
                total += Math.max(0, behindCover[inner]);
            } else {
                behindCover[outer] += Math.max(0, behindCover[inner]);
            }
        }
        return total;
    }

    /** The sale that fetches what {@link #worth} has just found. */
    Sale sale(double[] prices) {
        long open = 0;
        for (int inner = 0; inner < behindCover.length; inner++) {
            boolean pays = behindCover[inner] > 0 || (alreadyOpen & 1L << inner) != 0;
            open |= pays && (shop.chain(shop.outerCover[inner]) & ~open) == 0 ? 1L << inner : 0;
        }
        rows.addEach(open & ~alreadyOpen, shop.openJob);
        double costs = 0;
        for (int i = 0; i < size; i++) {
            if (profit(i, prices) >= 0 && (shop.chain(cover[i]) & ~open) == 0) {
                rows.add(row[i], share[i] - 1);
                rows.add(share[i] > 0 ? row[i] + 1 : Rows.NONE, -share[i]);
                costs += cost[i];
            }
        }
        return new Sale(-costs, rows, open);
    }

    private double profit(int i, double[] prices) {
        double lower = prices[row[i]];
        return (share[i] == 0 ? lower : lower + share[i] * (prices[row[i] + 1] - lower)) - cost[i];
    }
}
