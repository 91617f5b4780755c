package io.fleetmend.core.internal.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Orders that keep each type from running out with some chance for some missions.
 *
 * @param lines the most urgent first, with no estimate of their sorties
 */
record PurchaseList(double chance, int missions, List<Forecast.Purchase> lines) {
    private static final int BISECTIONS = 10;

    static PurchaseList covering(List<Demand> demands, double chance, int missions) {
        return new PurchaseList(
                chance,
                missions,
                demands.stream()
                        .flatMap(demand -> demand.orders(chance, missions).stream())
                        .sorted(Comparator.comparingInt(Forecast.Purchase::orderAfterMissions))
                        .toList());
    }

    /** Any one type that runs out grounds systems, so a short budget lowers the cover of all alike. */
    static PurchaseList of(List<Demand> demands, Question question) {
        Double budget = question.budget();
        PurchaseList whole = covering(demands, question.chance(), question.missions());
        if (budget == null || whole.cost() <= budget) {
            return whole;
        }
        PurchaseList more = whole;
        PurchaseList list = covering(demands, Question.LEAST_CHANCE, question.missions());
        while (list.cost() > budget) {
            more = list;
            list = covering(demands, Question.LEAST_CHANCE, list.missions - 1);
        }
        for (int i = 0; i < BISECTIONS && list.missions == question.missions(); i++) {
            double middle = Math.floor(50 * (list.chance + more.chance)) / 100;
            PurchaseList between = middle > list.chance ? covering(demands, middle, list.missions) : list;
            if (between.cost() <= budget) {
                list = between;
            } else {
                more = between;
            }
        }
        return list.toward(more, budget);
    }

    double cost() {
        return lines.stream().mapToDouble(Forecast.Purchase::cost).sum();
    }

    /** Spends what is left of the budget on the same share of each type's further parts in a list that costs too much. */
    private PurchaseList toward(PurchaseList more, double budget) {
        Map<String, Integer> own = quantities();
        Map<String, Integer> surplus = new HashMap<>(more.quantities());
        double unaffordable = (more.cost() - budget) / (more.cost() - cost());
        surplus.replaceAll((type, all) -> (int) Math.ceil(unaffordable * (all - own.getOrDefault(type, 0))));
        List<Forecast.Purchase> trimmed = new ArrayList<>();
        for (int n = more.lines.size() - 1; n >= 0; n--) {
            Forecast.Purchase line = more.lines.get(n);
            int cut = Math.max(0, Math.min(line.quantity(), surplus.getOrDefault(line.partType(), 0)));
            surplus.merge(line.partType(), -cut, Integer::sum);
            if (cut < line.quantity()) {
                trimmed.add(line.withQuantity(line.quantity() - cut));
            }
        }
        Collections.reverse(trimmed);
        PurchaseList fuller = new PurchaseList(chance, missions, trimmed);
        return fuller.cost() <= budget ? fuller : this;
    }

    private Map<String, Integer> quantities() {
        return lines.stream()
                .collect(Collectors.toMap(Forecast.Purchase::partType, Forecast.Purchase::quantity, Integer::sum));
    }
}
