package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Resources;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.SearchPrices;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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

    /** Choosing a purchase, a spare costs its price and this many typical hazards, so that none is bought idly. */
    private static final double RELUCTANCE = 1000;

    private final Outcome base;
    private final Instance instance;
    private final Problem problem;
    private final Trial trial;
    private final Candidates candidates;
    private final int[] order;

    Additions(Outcome base, Trial trial, List<Grounding> groundings) {
        this.base = base;
        this.trial = trial;
        instance = base.instance();
        problem = instance.problem;
        candidates = new Candidates(base, groundings);
        order = trial.order;
    }

    List<Explanation.Addition> confirm(Budget budget) {
        List<Candidate> ranked = candidates.ranked();
        Candidate together = together(budget);
        if (together != null) {
            ranked.add(0, together);
        }
        long greedy = trial.greedySteps();
        int tries = (int) Math.min(Math.min(TRIED, ranked.size()), Math.max(ALWAYS_TRIED, budget.size() / greedy));
        List<Explanation.Addition> confirmed = new ArrayList<>();
        for (int i = 0; i < tries && !Thread.currentThread().isInterrupted(); i++) {
            Budget share = budget.slice(1.0 / (tries - i));
            Explanation.Addition addition = tryOut(ranked.get(i), share);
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

    /** The spares that a few more systems need, if they are of several types: none of those might help alone. */
    private @Nullable Candidate together(Budget budget) {
        int count = base.solution().count;
        if (count >= Math.min(trial.required(), order.length)) {
            return null;
        }
        int[] spares = new int[instance.fleet.typeCount];
        Arrays.fill(spares, instance.fleet.slots);
        Resources unlimited = instance.resources.withMoreSpares(spares);
        Ledger ledger =
                new Ledger(instance.limitedBy(unlimited), trial.cap(), unlimited.capacity, base.solution().repairs);
        SearchPrices prices = new SearchPrices(ledger.instance);
        for (int type = 0; type < spares.length; type++) {
            prices.within[unlimited.stockRow(type)] =
                    RELUCTANCE * instance.typicalHazard * (1 + candidates.price(type));
        }
        GreedyPlan greedy = new GreedyPlan(ledger, prices, Budget.ofSteps(Long.MAX_VALUE));
        greedy.dropSpareTasks(true);
        greedy.addSystems(order, Math.min(trial.required(), count + candidates.systemsToGain()));
        budget.spend(instance.fleet.slots / 2);
        int types = 0;
        for (int type = 0; type < spares.length; type++) {
            int row = unlimited.stockRow(type);
            spares[type] = (int) Math.max(0, ledger.use[row] - instance.resources.capacity[row]);
            types += spares[type] > 0 ? 1 : 0;
        }
        return types < 2 ? null : new Candidate(Explanation.Resource.SPARES, null, 0, spares, ledger.count() - count);
    }

    private Explanation.@Nullable Addition tryOut(Candidate candidate, Budget budget) {
        Instance richer = candidate.resource() == Explanation.Resource.SPARES
                ? instance.limitedBy(instance.resources.withMoreSpares(candidate.spares()))
                : Rules.applyTo(withLabour(candidate), instance.worth);
        Solution after = trial.plan(richer, new BitSet(), budget);
        Solution before = base.solution();
        int level = Math.min(trial.required(), after.count) - Math.min(trial.required(), before.count);
        boolean byCount = trial.required() == Integer.MAX_VALUE;
        double floor = byCount || level != 0 ? 0 : after.lowestReliability() - before.lowestReliability();
        int systems = after.count - before.count;
        double survivors = after.survivors - before.survivors;
        String gain;
        if (after.priority != before.priority) {
            if (after.priority < before.priority) {
                return null;
            }
            gain = Wording.count(after.priority - before.priority, "more priority system") + " ready";
        } else if (level > 0) {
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
