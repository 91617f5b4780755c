package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.bound.PartCount;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Job;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spares, technicians and minutes that the prices say would help most. */
final class Candidates {
    /** An addition is about this share of what there is: of the fleet for spares, of the crew, and of the break. */
    private static final int SYSTEMS_FOR_A_SPARE = 50;

    private static final int TECHNICIANS_FOR_ONE_MORE = 25;
    private static final int MINUTES_FOR_FIVE_MORE = 40;

    /** What an expected survivor counts for beside a ready system. */
    private static final double WEIGHT_OF_SURVIVORS = 0.01;

    /** Never 0: a small problem may be proven without prices, and whole parts and minutes gain where prices are 0. */
    private static final double LEAST_PRICE = 1e-9;

    /** Without prices, what is taken to come of each system that waits for the thing. */
    private static final double HOPE = 0.1;

    private final Outcome base;
    private final Instance instance;
    private final Problem problem;
    private final int[] waitingFor;
    private final int room;
    private int waitingForLabour;
    private int withoutCrew;

    Candidates(Outcome base, List<Grounding> groundings) {
        this.base = base;
        instance = base.instance();
        problem = instance.problem;
        room = PartCount.mostReady(instance) - base.solution().count;
        Map<String, Integer> waiting = new HashMap<>();
        for (Grounding grounding : groundings) {
            switch (grounding.reason()) {
                case NO_CREW -> withoutCrew++;
                case DONOR, LABOUR, PARTS_SHORT -> {
                    grounding.partTypes().forEach(type -> waiting.merge(type, 1, Integer::sum));
                    waitingForLabour += grounding.partTypes().isEmpty() ? 1 : 0;
                }
                default -> {}
            }
        }
        waitingFor = new int[instance.fleet.typeCount];
        Arrays.setAll(
                waitingFor,
                type -> waiting.getOrDefault(instance.fleet.types.get(type).id(), 0));
    }

    /** How many more systems a purchase of several types aims at. */
    int systemsToGain() {
        return Math.max(1, instance.fleet.systems / SYSTEMS_FOR_A_SPARE);
    }

    /** What a spare of this type is worth. */
    double price(int type) {
        return worth(prices -> prices.ofRow[instance.resources.stockRow(type)]);
    }

    /** Each thing by itself, most promising first. */
    List<Candidate> ranked() {
        List<Candidate> all = new ArrayList<>();
        int[] mostReady = PartCount.mostReadyWithMore(instance, this::amount);
        for (int type = 0; type < instance.fleet.typeCount; type++) {
            all.add(spares(type, mostReady[type] - base.solution().count));
        }
        addLabour(all);
        all.removeIf(candidate -> candidate.promise() <= 0);
        all.sort((one, other) -> Double.compare(other.promise(), one.promise()));
        return all;
    }

    /** Enough for the slots of one system, and for a small share of a large fleet. */
    private int amount(int type) {
        Fleet fleet = instance.fleet;
        int perSystem = (fleet.slotsOfType[type].length + fleet.systems - 1) / Math.max(1, fleet.systems);
        return Math.min(
                Math.max(perSystem, fleet.systems / SYSTEMS_FOR_A_SPARE),
                Limits.SPARES - fleet.types.get(type).spares());
    }

    private Candidate spares(int type, int mostGain) {
        int amount = instance.fleet.slotsOfType[type].length == 0 ? 0 : amount(type);
        int[] spares = new int[instance.fleet.typeCount];
        spares[type] = amount;
        double systems =
                base.countPrices() == null && mostGain > room ? mostGain : HOPE * Math.min(amount, waitingFor[type]);
        return new Candidate(
                Explanation.Resource.SPARES,
                null,
                0,
                spares,
                promise(prices -> amount * prices.ofRow[instance.resources.stockRow(type)], systems, mostGain)
                        + amount * LEAST_PRICE);
    }

    private void addLabour(List<Candidate> all) {
        int crew = problem.technicians().size();
        int more = Math.max(1, crew / TECHNICIANS_FOR_ONE_MORE);
        double hope = HOPE * waitingForLabour;
        if (crew + more <= Limits.TECHNICIANS) {
            String skill = dearestSkill();
            double promise = promise(
                    prices -> more * problem.breakMinutes() * minutePrice(prices, skill), Math.min(hope, more), room);
            all.add(new Candidate(
                    Explanation.Resource.TECHNICIANS, skill, more, new int[0], withoutCrew + promise + LEAST_PRICE));
        }
        int minutes = 5 * Math.max(1, problem.breakMinutes() / MINUTES_FOR_FIVE_MORE);
        if (problem.breakMinutes() + minutes <= Limits.MINUTES) {
            // Those who leave at a set minute gain nothing from a longer break.
            long staying = problem.technicians().stream()
                    .filter(person -> person.untilMinute() == null || person.untilMinute() > problem.breakMinutes())
                    .count();
            double promise = promise(
                    prices -> staying * minutes * minutePrice(prices, null), Math.min(hope, (double) staying), room);
            all.add(new Candidate(
                    Explanation.Resource.BREAK_MINUTES,
                    null,
                    minutes,
                    new int[0],
                    staying == 0 ? 0 : promise + LEAST_PRICE));
        }
    }

    /** What the prices promise, or else what is hoped for, but no more systems than there are parts for. */
    private double promise(ToDoubleFunction<Prices> gain, double hoped, int mostSystems) {
        Prices ofCount = base.countPrices();
        Prices ofValue = base.valuePrices();
        double systems = ofCount == null ? hoped : gain.applyAsDouble(ofCount) + HOPE * hoped;
        return Math.min(systems, mostSystems)
                + (ofValue == null ? 0 : WEIGHT_OF_SURVIVORS * gain.applyAsDouble(ofValue));
    }

    private double worth(ToDoubleFunction<Prices> gain) {
        return promise(gain, 0, Integer.MAX_VALUE) + LEAST_PRICE;
    }

    /** The most that a minute earns in any job that someone with just this skill can do. */
    private double minutePrice(Prices prices, @Nullable String skill) {
        double most = 0;
        for (int job = 0; job < instance.shop.jobCount(); job++) {
            Job own = instance.shop.job(job);
            if (own.skill() == null || own.skill().equals(skill)) {
                most = Math.max(most, prices.list.ofJob(job) / own.work());
            }
        }
        return most;
    }

    /** The skill whose minutes earn most, unless some job has no crew at all; then the one that fewest have. */
    private @Nullable String dearestSkill() {
        Comparator<String> byScarcity = Comparator.comparingLong(skill -> problem.technicians().stream()
                .filter(person -> person.skills().contains(skill))
                .count());
        Comparator<String> byPrice = Comparator.comparingDouble(skill -> -worth(prices -> minutePrice(prices, skill)));
        return Stream.of(
                        problem.partTypes().stream().map(PartType::labour),
                        problem.accesses().stream().map(Access::labour),
                        problem.inspections().stream().map(Inspection::labour))
                .flatMap(labour -> labour)
                .map(Labour::skill)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .distinct()
                .sorted()
                .min(withoutCrew > 0 ? byScarcity : byPrice.thenComparing(byScarcity))
                .orElse(null);
    }
}
