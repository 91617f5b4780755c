package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Flies the futures and sums them up. The same problem and question give the same forecast on any number of threads. */
public final class Forecaster {
    /** The futures of the demand fly this many slots through a mission in all, within the limits below. */
    private static final long SLOT_MISSIONS = 72_000_000;

    private static final int FEWEST_FUTURES = 20;
    private static final int MOST_FUTURES = 400;

    /** Ready counts need fewer futures than the tail of a demand does. */
    private static final int READY_DIVISOR = 2;

    /** A buyer who asks again every few missions needs fewer still. */
    private static final int BUYER_DIVISOR = 4;

    private static final int MOST_FUTURES_A_LINE = 30;
    private static final int LINES_ALWAYS_VALUED = 60;

    /** Told of the share that is done, on any of the threads. It may block, which pauses the forecast, or throw. */
    public interface Progress {
        void at(double share);
    }

    private final Frame frame;
    private final Question question;
    private final Executor threads;
    private final Progress progress;
    private final int futures;
    private double share;

    private Forecaster(Problem problem, Question question, Executor threads, Progress progress) {
        question.check(problem);
        this.question = question;
        this.threads = threads;
        this.progress = progress;
        frame = new Frame(problem, question);
        long each = (long) Math.max(1, frame.component.length) * question.missions();
        long forSale = frame.types.stream().filter(Forecaster::isBought).count();
        int kinds = forSale > 0 && forSale < frame.types.size() ? 2 : 1;
        futures = (int) Math.max(FEWEST_FUTURES, Math.min(MOST_FUTURES, SLOT_MISSIONS / each / kinds));
    }

    public static Forecast forecast(Problem problem, Question question, Executor threads, Progress progress) {
        return new Forecaster(problem, question, threads, progress).forecast();
    }

    /**
     * By part type, the parts that are worth their price today for a fleet whose stock is written off after the question's
     * missions. It takes no account of the question's chance and budget.
     *
     * @param missionsApart until the next chance to order
     */
    public static Map<String, Integer> worthOrdering(Problem problem, Question question, int missionsApart) {
        Forecaster forecaster = new Forecaster(problem, question, Runnable::run, share -> {});
        int futures = Math.max(FEWEST_FUTURES, forecaster.futures / BUYER_DIVISOR);
        List<Demand> demands =
                forecaster.demands(forecaster.fly(Supply.of(forecaster.frame, Forecaster::isBought), futures, 1));
        Costs costs = problem.costs();
        Map<String, Integer> orders = new TreeMap<>();
        for (int type = 0; type < demands.size(); type++) {
            // Without costs, no price is too high for a sortie.
            int parts = demands.get(type)
                    .worthOrdering(costs == null ? Double.MAX_VALUE : costs.lostSortie(), missionsApart);
            if (parts > 0) {
                orders.put(forecaster.frame.types.get(type).id(), parts);
            }
        }
        return orders;
    }

    private static boolean isBought(PartType type) {
        return type.resupplyMissions() != null;
    }

    private Forecast forecast() {
        boolean anyBought = frame.types.stream().anyMatch(Forecaster::isBought);
        boolean allBought = frame.types.stream().allMatch(Forecaster::isBought);
        Supply endless = Supply.of(frame, type -> true);
        List<Demand> demands = demands(fly(endless, futures, anyBought ? 0.25 : 0.6));
        Supply bought = allBought || !anyBought ? endless : Supply.of(frame, Forecaster::isBought);
        if (anyBought && !allBought) {
            // Systems that wait for a scarce part wear out no others.
            List<Demand> amidScarcity = demands(fly(bought, futures, 0.2));
            IntStream.range(0, demands.size())
                    .filter(type -> isBought(frame.types.get(type)))
                    .forEach(type -> demands.set(type, amidScarcity.get(type)));
        }
        PurchaseList cover = PurchaseList.of(demands, question);
        List<Forecast.Purchase> orders = cover.lines();
        int fewer = Math.max(FEWEST_FUTURES, futures / READY_DIVISOR);
        List<Supply.Course> without = fly(Supply.of(frame, type -> false), fewer, orders.isEmpty() ? 1 - share : 0.15);
        List<Supply.Course> with = orders.isEmpty() ? without : fly(bought.limitedTo(deliveries(orders)), fewer, 0.15);
        List<Forecast.Break> breaks = IntStream.range(0, question.missions())
                .mapToObj(n -> new Forecast.Break(
                        n + 1,
                        band(with, course -> course.ready[n]),
                        band(without, course -> course.ready[n]),
                        band(with, course -> course.labourHours[n]),
                        band(with, course -> course.inspections[n])))
                .toList();
        List<Forecast.Part> parts = IntStream.range(0, demands.size())
                .mapToObj(type -> demands.get(type)
                        .describe(Lifetimes.settles(
                                question.fits().get(frame.types.get(type).id()))))
                .toList();
        return new Forecast(
                question.missions(),
                futures,
                breaks,
                parts,
                cover.chance(),
                cover.missions(),
                valued(orders, bought, with),
                notes(parts, cover, anyBought));
    }

    private static Forecast.Band band(List<Supply.Course> courses, ToDoubleFunction<Supply.Course> figure) {
        return Forecast.Band.of(courses.stream().mapToDouble(figure).toArray());
    }

    /** @param weight its share of the whole work */
    private List<Supply.Course> fly(Supply supply, int count, double weight) {
        double before = share;
        share += weight;
        AtomicInteger done = new AtomicInteger();
        List<CompletableFuture<Supply.Course>> flying = IntStream.range(0, count)
                .mapToObj(number -> CompletableFuture.supplyAsync(
                        () -> {
                            progress.at(before + weight * done.get() / count);
                            Supply.Course course = supply.fly(number);
                            done.incrementAndGet();
                            return course;
                        },
                        threads))
                .toList();
        return flying.stream().map(CompletableFuture::join).toList();
    }

    private List<Demand> demands(List<Supply.Course> courses) {
        long[][] deliveries = frame.deliveries();
        return IntStream.range(0, deliveries.length)
                .mapToObj(type -> new Demand(
                        frame.types.get(type),
                        courses.stream().map(course -> course.newParts[type]).toArray(int[][]::new),
                        deliveries[type]))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private long[][] deliveries(List<Forecast.Purchase> orders) {
        long[][] arriving = frame.deliveries();
        List<String> ids = frame.types.stream().map(PartType::id).toList();
        orders.forEach(
                order -> arriving[Collections.binarySearch(ids, order.partType())][order.arrivesAfterMissions()] +=
                        order.quantity());
        return arriving;
    }

    /** Flies the same futures again without each line and its type's later ones. */
    private List<Forecast.Purchase> valued(List<Forecast.Purchase> orders, Supply bought, List<Supply.Course> withAll) {
        int each = Math.min(
                Math.min(MOST_FUTURES_A_LINE, withAll.size()), Math.max(1, futures / Math.max(1, orders.size())));
        if (orders.size() > Math.max(futures, LINES_ALWAYS_VALUED)) {
            return orders;
        }
        double weight = (1 - share) / Math.max(1, orders.size());
        ToDoubleFunction<List<Supply.Course>> sorties = courses -> courses.stream()
                .limit(each)
                .mapToDouble(course -> course.survivors)
                .average()
                .orElseThrow();
        Map<String, Double> withIt = new HashMap<>();
        List<Forecast.Purchase> valued = new ArrayList<>(orders);
        for (int line = orders.size() - 1; line >= 0; line--) {
            Forecast.Purchase order = orders.get(line);
            List<Forecast.Purchase> rest = orders.stream()
                    .filter(other -> !other.partType().equals(order.partType())
                            || other.arrivesAfterMissions() < order.arrivesAfterMissions())
                    .toList();
            double withoutIt = sorties.applyAsDouble(fly(bought.limitedTo(deliveries(rest)), each, weight));
            double gain =
                    Objects.requireNonNullElse(withIt.put(order.partType(), withoutIt), sorties.applyAsDouble(withAll))
                            - withoutIt;
            valued.set(line, order.buying(Math.max(0, Math.rint(10 * gain) / 10)));
        }
        return valued;
    }

    private List<String> notes(List<Forecast.Part> parts, PurchaseList cover, boolean anyBought) {
        List<String> notes = new ArrayList<>();
        if (cover.missions() < question.missions() || cover.chance() < question.chance()) {
            notes.add("The budget covers " + cover.missions() + " of the " + question.missions()
                    + " missions, with a chance of " + Math.round(100 * cover.chance())
                    + "% for each type of not running out.");
        }
        if (!anyBought) {
            notes.add("No part type has a price and resupplyMissions, so there is no purchase list.");
        }
        if (frame.problem.costs() == null) {
            notes.add("Without costs, the demand counts only the parts that a system needs in order to fly.");
        }
        if (frame.problem.goal() instanceof Goal.LowestReliability) {
            notes.add(
                    "The goal has no floor, so every system is taken to fly that can, and no part is changed to raise the weakest.");
        }
        if (parts.stream().anyMatch(part -> !part.fitted())) {
            notes.add((parts.stream().anyMatch(Forecast.Part::fitted)
                            ? "Types with too few failures for a fit"
                            : "All types")
                    + " have their configured lifetimes, which are taken as certain.");
        }
        if (question.damage().isEmpty()) {
            notes.add("Crashes and other damage are not foreseen unless you say how often they strike.");
        }
        return notes;
    }
}
