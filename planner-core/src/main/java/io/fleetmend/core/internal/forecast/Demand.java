package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.problem.PartType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The new parts of one type that each future needs, against those that are in stock or announced. */
final class Demand {
    /** Orders are at least a lead time apart, and there are no more than this many. */
    private static final int MOST_ORDERS = 4;

    private static final double AT_WORST = 0.05;

    /** A shortage counts this many times over: parts may fail sooner than is believed, and too few cost more than too many. */
    private static final double CAUTION = 4;

    private final PartType type;

    /** By future, and then up to and including each break. */
    private final int[][] needed;

    /** By break: the same in rising order, and the supply. */
    private final int[][] sorted;

    private final long[] supplied;

    Demand(PartType type, int[][] needed, long[] deliveries) {
        this.type = type;
        this.needed = needed;
        sorted = new int[deliveries.length][];
        Arrays.setAll(
                sorted,
                mission -> Arrays.stream(needed)
                        .mapToInt(course -> course[mission])
                        .sorted()
                        .toArray());
        supplied = deliveries.clone();
        supplied[0] += type.spares();
        Arrays.parallelPrefix(supplied, Long::sum);
    }

    Forecast.Part describe(boolean fitted) {
        int missions = supplied.length;
        int[] runsOut = Arrays.stream(needed)
                .mapToInt(course -> firstShort(course, supplied, 0, missions))
                .sorted()
                .toArray();
        int worst = runsOut[(int) (AT_WORST * runsOut.length)];
        int likely = runsOut[runsOut.length / 2];
        return new Forecast.Part(
                type.id(),
                type.spares(),
                supplied[missions - 1] - type.spares(),
                fitted,
                Arrays.stream(sorted)
                        .map(counts -> Forecast.Band.of(
                                Arrays.stream(counts).asDoubleStream().toArray()))
                        .toList(),
                Arrays.stream(runsOut).filter(mission -> mission < missions).count() / (double) runsOut.length,
                worst < missions ? worst + 1 : null,
                likely < missions ? likely + 1 : null);
    }

    private static int firstShort(int[] course, long[] supply, int from, int until) {
        int mission = from;
        while (mission < until && course[mission] <= supply[mission]) {
            mission++;
        }
        return mission;
    }

    /** The least orders with which this share of the futures never runs short, from the lead time up to a mission. */
    List<Forecast.Purchase> orders(double chance, int missions) {
        Integer lead = type.resupplyMissions();
        if (lead == null || lead >= missions) {
            return List.of();
        }
        int wanted = Math.min(needed.length, (int) Math.ceil(chance * (needed.length + 1)));
        for (int rank = wanted - 1; ; rank++) {
            long[] supply = supplied.clone();
            List<Forecast.Purchase> orders = ordersAt(rank, lead, missions, supply);
            if (Arrays.stream(needed)
                            .filter(course -> firstShort(course, supply, lead, missions) == missions)
                            .count()
                    >= wanted) {
                return orders;
            }
        }
    }

    /**
     * How many to order now, if the next chance to order comes so many missions later. A part is ordered if the sorties
     * that its lack would cost, at this rate up to the end, are worth more than its price times the chance that it is
     * never used.
     */
    int worthOrdering(double lostSortie, int missionsApart) {
        Integer lead = type.resupplyMissions();
        int end = supplied.length;
        if (lead == null || lead >= end) {
            return 0;
        }
        int window = Math.min(end - lead, missionsApart);
        for (int parts = 0; ; parts++) {
            double lacking = 0;
            for (int mission = lead; mission < lead + window; mission++) {
                lacking += futuresBeyond(mission, supplied[mission] + parts);
            }
            int unused = needed.length - futuresBeyond(end - 1, supplied[end - 1] + parts);
            if (CAUTION * lacking / window * (end - lead) * lostSortie
                    <= Objects.requireNonNull(type.price()) * unused) {
                return parts;
            }
        }
    }

    private int futuresBeyond(int mission, long supply) {
        return (int)
                Arrays.stream(sorted[mission]).filter(count -> count > supply).count();
    }

    /** Adds to the supply what it takes to cover the future of this rank at each break. */
    private List<Forecast.Purchase> ordersAt(int rank, int lead, int missions, long[] supply) {
        List<Forecast.Purchase> orders = new ArrayList<>();
        int apart = Math.max(lead, 1 + (missions - 1) / MOST_ORDERS);
        for (int mission = lead; mission < missions; mission++) {
            if (sorted[mission][rank] > supply[mission]) {
                int quantity = IntStream.range(mission, Math.min(missions, mission + apart))
                        .map(later -> (int) Math.max(0, sorted[later][rank] - supply[later]))
                        .max()
                        .orElseThrow();
                boolean late = orders.isEmpty()
                        && IntStream.range(0, lead).anyMatch(sooner -> sorted[sooner][rank] > supply[sooner]);
                orders.add(new Forecast.Purchase(
                        type.id(),
                        quantity,
                        mission - lead,
                        mission,
                        late,
                        quantity * Objects.requireNonNull(type.price()),
                        null));
                for (int later = mission; later < supply.length; later++) {
                    supply[later] += quantity;
                }
            }
        }
        return orders;
    }
}
