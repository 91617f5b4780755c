package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.PartType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.cloner.SolutionCloner;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;

/**
 * A part for each slot. So that stock moves stand a chance, a slot chooses from a shortlist drawn from the systems in
 * the worst state, and failed slots of the easiest systems come first for the construction.
 */
@PlanningSolution(solutionCloner = StockSolution.Cloner.class)
public final class StockSolution {
    private static final int SHORTLIST = 30;

    /** The share of the fleet, from the worst, whose parts are offered. */
    private static final double DONORS = 0.3;

    /** One of a slot's options; without a repair the slot is left alone. */
    record Option(@Nullable Repair repair, double hazard, int source) {}

    /** A slot and what is done to it. */
    @PlanningEntity
    public static final class Choice {
        private final Slot slot;

        @ValueRangeProvider(id = "options")
        private final List<Option> options;

        @PlanningVariable(valueRangeProviderRefs = "options")
        @Nullable
        Option option;

        Choice(Slot slot, List<Option> options, @Nullable Option option) {
            this.slot = slot;

            this.options = options;
            this.option = option;
        }

        Slot slot() {
            return slot;
        }

        double hazard() {
            return option == null ? slot.hazardNow() : option.hazard();
        }
    }

    /** Copies without reflection, since OptaPlanner copies at each improvement. */
    public static final class Cloner implements SolutionCloner<StockSolution> {
        @Override
        public StockSolution cloneSolution(StockSolution original) {
            List<Choice> choices = new ArrayList<>(original.choices.size());
            original.choices.forEach(c -> choices.add(new Choice(c.slot, c.options, c.option)));
            StockSolution copy = new StockSolution(original.fleet, original.supplies, choices);
            copy.score = original.score;
            return copy;
        }
    }

    private final Fleet fleet;
    private final List<Integer> supplies;

    @PlanningEntityCollectionProperty
    private final List<Choice> choices;

    @PlanningScore
    private @Nullable HardMediumSoftLongScore score;

    private StockSolution(Fleet fleet, List<Integer> supplies, List<Choice> choices) {
        this.fleet = fleet;
        this.supplies = supplies;
        this.choices = choices;
    }

    static StockSolution unassigned(Fleet fleet, Random random) {
        List<Integer> order = fleet.easiestFirst();
        Set<Integer> worst = new HashSet<>(order.subList((int) (order.size() * (1 - DONORS)), order.size()));
        Map<String, List<Part>> likelyParts = new HashMap<>();
        for (PartType type : fleet.problem().partTypes()) {
            likelyParts.put(
                    type.id(),
                    fleet.usedParts(type).stream()
                            .filter(part -> part.donor() == null
                                    || worst.contains(part.donor().system()))
                            .toList());
        }
        Map<Object, Integer> sources = new HashMap<>();
        List<Integer> supplies = new ArrayList<>();
        List<Choice> choices = new ArrayList<>();
        for (Slot slot :
                order.stream().flatMap(s -> fleet.systems().get(s).stream()).toList()) {
            List<Part> parts = likelyParts.getOrDefault(slot.type().id(), List.of());
            List<Option> options = new ArrayList<>(List.of(new Option(null, slot.hazardNow(), -1)));
            Stream.concat(
                            Stream.of(Part.NEW),
                            parts.isEmpty()
                                    ? Stream.empty()
                                    : random.ints(SHORTLIST, 0, parts.size())
                                            .distinct()
                                            .mapToObj(parts::get))
                    .filter(part -> part.donor() == null || part.donor().system() != slot.system())
                    .flatMap(part -> fleet.repair(slot, part).stream())
                    .forEach(repair -> {
                        int source = sources.computeIfAbsent(List.of(slot.type().id(), repair.part()), key -> {
                            supplies.add(repair.part().isNew() ? slot.type().spares() : 1);
                            return supplies.size() - 1;
                        });
                        options.add(new Option(repair, repair.hazard(), source));
                    });
            choices.add(new Choice(slot, options, null));
        }
        choices.sort(Comparator.comparing(choice -> Double.isFinite(choice.slot.hazardNow())));
        return new StockSolution(fleet, supplies, choices);
    }

    Fleet fleet() {
        return fleet;
    }

    /** How many parts each source of an option has. */
    List<Integer> supplies() {
        return supplies;
    }

    List<Choice> choices() {
        return choices;
    }

    List<Repair> repairs() {
        return choices.stream()
                .flatMap(choice -> Optional.ofNullable(choice.option).map(Option::repair).stream())
                .toList();
    }
}
