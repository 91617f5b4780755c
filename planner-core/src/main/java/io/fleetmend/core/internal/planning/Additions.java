package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.Stop;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.ledger.TimetableFit;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.internal.solver.timetable.Hint;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to order: tries the most promising additions, each by making a plan with it. The first ones are tried greedily
 * whatever the budget, and a larger budget tries more and searches for each.
 */
final class Additions {
    private static final int ALWAYS_TRIED = 2;
    private static final int TRIED = 6;
    private static final int REPORTED = 3;

    /** Smaller gains in survivors and in the floor are not worth an order. */
    private static final double LEAST_SURVIVORS = 0.005;

    private static final double LEAST_FLOOR = 0.001;

    /** What a greedy try takes, in steps: for the fleet and for each slot. A search needs several times that. */
    private static final long GREEDY_STEPS = 200;

    private static final long GREEDY_STEPS_BY_SLOT = 3;
    private static final long GREEDY_TRIES_IN_A_SEARCH = 3;

    /** Searches need be no closer to their bounds than this. */
    private static final Stop CLOSE_ENOUGH = new Stop(1e-4, false);

    /** Choosing a purchase, a spare costs its price and this many typical hazards, so that none is bought idly. */
    private static final double RELUCTANCE = 1000;

    private final Outcome base;
    private final Instance instance;
    private final Problem problem;
    private final long seed;
    private final Candidates candidates;
    private final int[] order;

    Additions(Outcome base, long seed, List<Grounding> groundings) {
        this.base = base;
        this.seed = seed;
        instance = base.instance();
        problem = instance.problem;
        candidates = new Candidates(base, groundings);
        order = GreedyPlan.easiestFirst(instance, cap());
    }

    List<Explanation.Addition> confirm(Budget budget) {
        List<Candidate> ranked = candidates.ranked();
        Candidate together = together(budget);
        if (together != null) {
            ranked.add(0, together);
        }
        long greedy = GREEDY_STEPS + GREEDY_STEPS_BY_SLOT * instance.fleet.slots;
        int tries = (int) Math.min(Math.min(TRIED, ranked.size()), Math.max(ALWAYS_TRIED, budget.size() / greedy));
        List<Explanation.Addition> confirmed = new ArrayList<>();
        for (int i = 0; i < tries; i++) {
            Budget share = budget.slice(1.0 / (tries - i));
            Explanation.Addition addition =
                    tryOut(ranked.get(i), share.affords(GREEDY_TRIES_IN_A_SEARCH * greedy), share);
            if (addition != null) {
                confirmed.add(addition);
            }
        }
        confirmed.sort(Additions::bestFirst);
        return confirmed.subList(0, Math.min(REPORTED, confirmed.size()));
    }

    private static int bestFirst(Explanation.Addition one, Explanation.Addition other) {
        int order = Integer.compare(other.readyCountGain(), one.readyCountGain());
        order = order != 0 ? order : Double.compare(other.lowestReliabilityGain(), one.lowestReliabilityGain());
        return order != 0 ? order : Double.compare(other.expectedSurvivorsGain(), one.expectedSurvivorsGain());
    }

    private int required() {
        return problem.goal() instanceof Goal.LowestReliability byFloor ? byFloor.requiredSystems() : Integer.MAX_VALUE;
    }

    /** While required systems are missing, any floor will do for them. */
    private double cap() {
        return required() < Integer.MAX_VALUE && base.solution().count < required()
                ? Reliability.MAX_HAZARD
                : base.cap();
    }

    /** The spares that a few more systems need, if they are of several types: none of those might help alone. */
    private @Nullable Candidate together(Budget budget) {
        int count = base.solution().count;
        if (count >= Math.min(required(), order.length)) {
            return null;
        }
        int[] spares = new int[instance.fleet.typeCount];
        Arrays.fill(spares, instance.fleet.slots);
        Resources unlimited = instance.resources.withMoreSpares(spares);
        Ledger ledger = new Ledger(instance.limitedBy(unlimited), cap(), unlimited.capacity, base.solution().repairs);
        SearchPrices prices = new SearchPrices(ledger.instance);
        for (int type = 0; type < spares.length; type++) {
            prices.within[unlimited.stockRow(type)] =
                    RELUCTANCE * instance.typicalHazard * (1 + candidates.price(type));
        }
        GreedyPlan greedy = new GreedyPlan(ledger, prices, Budget.ofSteps(Long.MAX_VALUE));
        greedy.dropSpareTasks(true);
        greedy.addSystems(order, Math.min(required(), count + candidates.systemsToGain()));
        budget.spend(instance.fleet.slots / 2);
        int types = 0;
        for (int type = 0; type < spares.length; type++) {
            int row = unlimited.stockRow(type);
            spares[type] = (int) Math.max(0, ledger.use[row] - instance.resources.capacity[row]);
            types += spares[type] > 0 ? 1 : 0;
        }
        return types < 2 ? null : new Candidate(Explanation.Resource.SPARES, null, 0, spares, ledger.count() - count);
    }

    private Explanation.@Nullable Addition tryOut(Candidate candidate, boolean searches, Budget budget) {
        Instance richer = candidate.resource() == Explanation.Resource.SPARES
                ? instance.limitedBy(instance.resources.withMoreSpares(candidate.spares()))
                : Rules.applyTo(withLabour(candidate), instance.worth);
        // An addition can only add parts within reach; if it does, their numbers change.
        Solution after = extended(richer, richer.parts.count == instance.parts.count, budget);
        budget.spend(GREEDY_STEPS + GREEDY_STEPS_BY_SLOT * instance.fleet.slots);
        if (searches) {
            Set<Feature> quick = EnumSet.complementOf(EnumSet.of(Feature.ANNEALING));
            after = new GoalSearch(richer, quick, CLOSE_ENOUGH, seed, found -> {})
                    .solve(problem.goal(), after, budget)
                    .solution();
        }
        Solution before = base.solution();
        int level = Math.min(required(), after.count) - Math.min(required(), before.count);
        boolean byCount = required() == Integer.MAX_VALUE;
        double floor = byCount || level != 0 ? 0 : after.lowestReliability() - before.lowestReliability();
        int systems = after.count - before.count;
        double survivors = after.survivors - before.survivors;
        String gain;
        if (level > 0) {
            gain = Wording.count(systems, "more system") + " ready";
        } else if (level == 0 && floor >= LEAST_FLOOR) {
            gain = "lowest reliability up by " + Wording.decimals(floor, 3);
        } else if (level == 0 && byCount && survivors >= LEAST_SURVIVORS) {
            gain = Wording.decimals(survivors, 2) + " more expected survivors";
        } else {
            return null;
        }
        Purchase used = Purchase.usedBy(candidate, instance, after);
        // One that gains with none of the addition only shows that the search had not ended.
        return used.amount() <= 0
                ? null
                : new Explanation.Addition(
                        candidate.resource(),
                        used.subject(),
                        used.amount(),
                        systems,
                        survivors,
                        floor,
                        used.text() + ": " + gain,
                        used.together());
    }

    /** The plan with whatever more can be had greedily: more systems if that succeeds, and else more tasks. */
    private Solution extended(Instance richer, boolean samePartNumbers, Budget budget) {
        Repair[] start = new Repair[instance.fleet.systems];
        for (Repair repair : base.solution().repairs) {
            start[repair.system] =
                    repair.flies && samePartNumbers ? repair.carriedTo(richer) : richer.grounded(repair.system);
        }
        Budget unlimited = Budget.ofSteps(Long.MAX_VALUE);
        Ledger ledger = new Ledger(richer, cap(), richer.resources.capacity, start);
        GreedyPlan greedy = new GreedyPlan(ledger, new SearchPrices(richer), unlimited);
        int[] easiestFirst = richer.options.equals(instance.options) ? order : GreedyPlan.easiestFirst(richer, cap());
        if (ledger.count() < Math.min(required(), easiestFirst.length)) {
            greedy.dropSpareTasks(true);
            greedy.addSystems(easiestFirst, required());
            greedy.useUpSpares();
            greedy.addSystems(easiestFirst, required());
        }
        if (samePartNumbers && ledger.count() <= base.solution().count) {
            ledger = new Ledger(richer, cap(), richer.resources.capacity, start);
            greedy = new GreedyPlan(ledger, new SearchPrices(richer), unlimited);
        }
        greedy.addTasks();
        Budget fitting = Budget.ofSteps(Math.max(budget.size() / 4, 2L * instance.fleet.slots));
        Timetable similar = richer.options.equals(instance.options) ? base.solution().timetable : null;
        return TimetableFit.fit(
                ledger,
                TimetableFit.timetable(ledger, new Hint(null, similar), fitting),
                greedy,
                easiestFirst,
                fitting);
    }

    private Problem withLabour(Candidate candidate) {
        if (candidate.resource() == Explanation.Resource.BREAK_MINUTES) {
            return problem.withCrew(problem.breakMinutes() + candidate.amount(), problem.technicians());
        }
        Set<String> ids = Purchase.technicianIds(problem);
        List<String> skills = Stream.ofNullable(candidate.skill()).toList();
        List<Technician> crew = new ArrayList<>(problem.technicians());
        for (int n = 1; crew.size() < ids.size() + candidate.amount(); n++) {
            if (!ids.contains("added-" + n)) {
                crew.add(new Technician("added-" + n, skills, 0, null));
            }
        }
        return problem.withCrew(problem.breakMinutes(), crew);
    }
}
