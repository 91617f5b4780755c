package io.fleetmend.core.internal.forecast;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the coming missions will take, and what to order for them. Missions are numbered from 1, and each has a break
 * before it.
 *
 * @param futures how many were flown
 * @param chance for each part type, that the purchases keep it from running out once an order can have arrived
 * @param coveredMissions those that the purchases are for; fewer than all if the budget is short
 * @param purchases the most urgent first
 */
public record Forecast(
        int missions,
        int futures,
        List<Break> breaks,
        List<Part> partTypes,
        double chance,
        int coveredMissions,
        List<Purchase> purchases,
        List<String> notes) {

    /** A mean, and the range that holds nine futures of ten, as nearly as whole parts allow. */
    public record Band(double mean, double low, double high) {
        private static final double TAIL = 0.05;

        /** Between two that miss the nine tenths alike, the wider range is the safer. */
        private static final double COST_OF_TOO_NARROW = 1.5;

        /** Many futures may share the value at an end, which is then taken in or left out as a whole. */
        static Band of(double[] values) {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            int cut = Math.max(0, (int) Math.round(TAIL * (sorted.length + 1)) - 1);
            int last = sorted.length - 1 - cut;
            int[] lows = {firstOf(sorted, cut), lastOf(sorted, cut) + 1};
            int[] highs = {lastOf(sorted, last), firstOf(sorted, last) - 1};
            int from = lows[0];
            int to = highs[0];
            double least = Double.POSITIVE_INFINITY;
            for (int low : lows) {
                for (int high : highs) {
                    int surplus = high - low - (last - cut);
                    double miss = Math.max(surplus, -COST_OF_TOO_NARROW * surplus);
                    if (low <= high && miss < least) {
                        least = miss;
                        from = low;
                        to = high;
                    }
                }
            }
            return new Band(
                    Math.rint(1e3 * Arrays.stream(sorted).average().orElseThrow()) / 1e3, sorted[from], sorted[to]);
        }

        private static int firstOf(double[] sorted, int place) {
            int first = place;
            while (first > 0 && sorted[first - 1] == sorted[place]) {
                first--;
            }
            return first;
        }

        private static int lastOf(double[] sorted, int place) {
            int last = place;
            while (last + 1 < sorted.length && sorted[last + 1] == sorted[place]) {
                last++;
            }
            return last;
        }
    }

    /** With the purchases, except for {@code readyWithoutOrders}, which has only the stock and the announced deliveries. */
    public record Break(int mission, Band ready, Band readyWithoutOrders, Band labourHours, Band inspections) {}

    /**
     * One part type.
     *
     * @param fitted whether its lifetime is the fitted one, with that fit's uncertainty
     * @param demand the new parts needed up to and including each mission's break, if the shelf never ran empty
     * @param runOutChance that this passes the stock and the announced deliveries at some break
     * @param runsOutAtWorst the mission by whose break it has in one future of twenty; null if that is after the last
     * @param runsOut likewise in half of the futures
     */
    public record Part(
            String partType,
            int spares,
            long arriving,
            boolean fitted,
            List<Band> demand,
            double runOutChance,
            @Nullable Integer runsOutAtWorst,
            @Nullable Integer runsOut) {}

    /**
     * One line of the purchase list.
     *
     * @param orderAfterMissions the latest moment for the order; 0 is now
     * @param late the parts may be needed before even an order of today arrives
     * @param sorties completed ones that it adds to the type's earlier lines; null if there are too many lines to try
     */
    public record Purchase(
            String partType,
            int quantity,
            int orderAfterMissions,
            int arrivesAfterMissions,
            boolean late,
            double cost,
            @Nullable Double sorties) {
        Purchase withQuantity(int parts) {
            double price = parts == quantity ? cost : cost / quantity * parts;
            return new Purchase(partType, parts, orderAfterMissions, arrivesAfterMissions, late, price, sorties);
        }

        Purchase buying(double completed) {
            return new Purchase(partType, quantity, orderAfterMissions, arrivesAfterMissions, late, cost, completed);
        }
    }
}
