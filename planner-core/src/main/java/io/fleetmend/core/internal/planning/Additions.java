package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.GoalSearch;
import io.fleetmend.core.internal.solver.Outcome;
import io.fleetmend.core.internal.solver.anneal.Feature;
import io.fleetmend.core.internal.solver.bound.Prices;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the spares, technicians and minutes that the prices say would help most, and confirms each by solving. */
final class Additions {
    private static final int TRIED = 5;
    private static final int REPORTED = 3;
    /** Smaller gains in survivors and in the floor are not worth an order. */
    private static final double LEAST_SURVIVORS = 0.005;

    private static final double LEAST_FLOOR = 0.001;

    private final Outcome base;
    private final Instance instance;
    private final Problem problem;
    private final Set<Feature> features;
    private final long seed;
    private final List<Grounding> groundings;

    /** The promise is a rough gain in systems or survivors, good only for ranking. */
    private record Candidate(
            Explanation.Resource resource, @Nullable String subject, int amount, double promise) {}

    Additions(Outcome base, Set<Feature> features, long seed) {
        this.base = base;
        this.features = features;
        this.seed = seed;
        instance = base.instance();
        problem = instance.problem;
        Repair[] repairs = base.solution().repairs;
        Groundings reasons = new Groundings(new Ledger(instance, base.cap(), instance.resources.capacity, repairs));
        groundings = Arrays.stream(repairs)
                .filter(repair -> !repair.flies)
                .map(repair -> reasons.of(repair.system))
                .toList();
    }

    List<Explanation.Addition> confirm(Budget budget) {
        List<Candidate> candidates = candidates()
                .filter(candidate -> candidate.promise() > 0)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.promise()))
                .limit(TRIED)
                .toList();
        List<Explanation.Addition> confirmed = new ArrayList<>();
        long setUp = 200 + 5L * instance.fleet.slots;
        for (int i = 0; i < candidates.size() && budget.affords(2 * setUp); i++) {
            budget.spend(setUp);
            Budget share = budget.slice(0.8 / (candidates.size() - i), 30_000 + 20 * setUp);
            Explanation.Addition addition = tryOut(candidates.get(i), share);
            if (addition != null) {
                confirmed.add(addition);
            }
        }
        return confirmed.stream()
                .sorted(Comparator.comparingInt(Explanation.Addition::readyCountGain)
                        .thenComparingDouble(Explanation.Addition::lowestReliabilityGain)
                        .thenComparingDouble(Explanation.Addition::expectedSurvivorsGain)
                        .reversed())
                .limit(REPORTED)
                .toList();
    }

    private Stream<Candidate> candidates() {
        return Stream.concat(IntStream.range(0, instance.fleet.types.size()).mapToObj(this::spares), labour());
    }

    /** Never 0: a small problem may be proven without prices, and whole parts and minutes gain where prices are 0. */
    private double price(int row) {
        Prices prices = base.prices();
        return (prices == null ? 0 : prices.ofRow[row]) + 1e-9;
    }

    /** Enough for the slots of one system, and for a fiftieth of a large fleet. */
    private Candidate spares(int type) {
        Fleet fleet = instance.fleet;
        String id = fleet.types.get(type).id();
        long waiting = groundings.stream()
                .filter(grounding ->
                        grounding.partTypes().contains(id) && grounding.reason() != Grounding.Reason.NO_CREW)
                .count();
        int perSystem = (fleet.slotsOfType[type].length + fleet.systems - 1) / Math.max(1, fleet.systems);
        int amount = Math.max(perSystem, fleet.systems / 50);
        boolean fits = amount > 0 && fleet.types.get(type).spares() <= Limits.SPARES - amount;
        return new Candidate(
                Explanation.Resource.SPARES,
                id,
                amount,
                fits ? Math.min(waiting, amount) + amount * price(instance.resources.stockRow(type)) : 0);
    }

    private Stream<Candidate> labour() {
        List<Candidate> candidates = new ArrayList<>();
        int more = Math.max(1, problem.technicians().size() / 25);
        long waiting = groundings.stream()
                .filter(grounding -> grounding.reason() == Grounding.Reason.LABOUR
                        || (grounding.reason() == Grounding.Reason.DONOR
                                && grounding.partTypes().isEmpty()))
                .count();
        double worth = IntStream.range(0, instance.resources.labourRows)
                .mapToDouble(row -> price(row) * (1 + instance.resources.capacity[row]))
                .sum();
        if (problem.technicians().size() + more <= Limits.TECHNICIANS) {
            long stuck = groundings.stream()
                    .filter(grounding -> grounding.reason() == Grounding.Reason.NO_CREW)
                    .count();
            candidates.add(new Candidate(
                    Explanation.Resource.TECHNICIANS,
                    scarcestSkill(),
                    more,
                    stuck
                            + waiting
                            + worth * more / Math.max(1, problem.technicians().size())));
        }
        int minutes = Math.max(5, problem.breakMinutes() / 40 * 5);
        if (problem.breakMinutes() + minutes <= Limits.MINUTES) {
            candidates.add(new Candidate(
                    Explanation.Resource.BREAK_MINUTES,
                    null,
                    minutes,
                    waiting + worth * minutes / Math.max(1, problem.breakMinutes())));
        }
        return candidates.stream();
    }

    /** The skill that the part types and covers need and fewest have. */
    private @Nullable String scarcestSkill() {
        return Stream.concat(
                        problem.partTypes().stream().map(PartType::labour),
                        problem.accesses().stream().map(Access::labour))
                .map(Labour::skill)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .sorted()
                .min(Comparator.comparingLong(skill -> problem.technicians().stream()
                        .filter(person -> person.skills().contains(skill))
                        .count()))
                .orElse(null);
    }

    private Problem with(Candidate candidate) {
        return switch (candidate.resource()) {
            case SPARES ->
                problem.withPartTypes(problem.partTypes().stream()
                        .map(type -> type.id().equals(candidate.subject())
                                ? type.withStock(type.spares() + candidate.amount(), type.usedSpares())
                                : type)
                        .toList());
            case BREAK_MINUTES -> problem.withCrew(problem.breakMinutes() + candidate.amount(), problem.technicians());
            case TECHNICIANS -> {
                Set<String> ids = technicianIds();
                List<String> skills = Stream.ofNullable(candidate.subject()).toList();
                Stream<Technician> added = Stream.iterate(1, n -> n + 1)
                        .map(n -> "added-" + n)
                        .filter(id -> !ids.contains(id))
                        .limit(candidate.amount())
                        .map(id -> new Technician(id, skills, 0, null));
                yield problem.withCrew(
                        problem.breakMinutes(),
                        Stream.concat(problem.technicians().stream(), added).toList());
            }
        };
    }

    private Explanation.@Nullable Addition tryOut(Candidate candidate, Budget budget) {
        Problem richer = with(candidate);
        Instance other = new Instance(richer);
        Outcome outcome =
                new GoalSearch(other, features, seed, found -> {}).solve(richer.goal(), carriedOver(other), budget);
        Solution before = base.solution();
        Solution after = outcome.solution();
        int required = problem.goal() instanceof Goal.LowestReliability byFloor
                ? byFloor.requiredSystems()
                : Integer.MAX_VALUE;
        int level = Math.min(required, after.count) - Math.min(required, before.count);
        double floor = required == Integer.MAX_VALUE || level != 0
                ? 0
                : after.lowestReliability() - before.lowestReliability();
        int systems = after.count - before.count;
        double survivors = after.survivors - before.survivors;
        String gain = level > 0
                ? Wording.count(systems, "more system") + " ready"
                : level < 0
                        ? null
                        : floor >= LEAST_FLOOR
                                ? String.format(Locale.ROOT, "lowest reliability up by %.3f", floor)
                                : required == Integer.MAX_VALUE && survivors >= LEAST_SURVIVORS
                                        ? String.format(Locale.ROOT, "%.2f more expected survivors", survivors)
                                        : null;
        int amount = gain == null
                ? 0
                : amountUsed(candidate, new PlanWriter(richer, outcome, after.timetable).write(List.of(), List.of()));
        return amount <= 0
                ? null
                : new Explanation.Addition(
                        candidate.resource(),
                        candidate.subject(),
                        amount,
                        systems,
                        survivors,
                        floor,
                        describe(candidate, amount) + ": " + gain);
    }

    /** The plan's repairs as a start. An addition can only add parts within reach; if it does, their numbers change. */
    private Repair @Nullable [] carriedOver(Instance other) {
        if (other.parts.count != instance.parts.count) {
            return null;
        }
        return Arrays.stream(base.solution().repairs)
                .map(repair -> {
                    Repair copy = repair.flies ? other.untouched(repair.system) : repair;
                    for (int i = 0; i < repair.slots.length; i++) {
                        copy = copy.with(other, repair.slots[i], repair.sources[i]);
                    }
                    return copy;
                })
                .toArray(Repair[]::new);
    }

    /** How much of the addition the plan needs. One that gains with none only shows that the search had not ended. */
    private int amountUsed(Candidate candidate, Plan plan) {
        return switch (candidate.resource()) {
            case SPARES ->
                plan.explanation().stock().stream()
                        .filter(stock -> stock.partType().equals(candidate.subject()))
                        .mapToInt(stock -> candidate.amount() - stock.sparesLeft())
                        .sum();
            case BREAK_MINUTES ->
                plan.tasks().stream().mapToInt(Task::endMinute).max().orElse(0) - problem.breakMinutes();
            case TECHNICIANS -> {
                Set<String> present = technicianIds();
                yield (int) plan.explanation().loads().stream()
                        .filter(load -> load.tasks() > 0 && !present.contains(load.technician()))
                        .count();
            }
        };
    }

    private Set<String> technicianIds() {
        return problem.technicians().stream().map(Technician::id).collect(Collectors.toSet());
    }

    private static String describe(Candidate candidate, int amount) {
        String subject = candidate.subject();
        return switch (candidate.resource()) {
            case SPARES -> amount + " more " + subject;
            case BREAK_MINUTES -> Wording.count(amount, "more minute");
            case TECHNICIANS ->
                Wording.count(amount, "more technician") + (subject == null ? "" : " with the skill " + subject);
        };
    }
}
