package io.fleetmend.service.http;

import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes to try on a problem. An absent one leaves that part as it is.
 *
 * @param technicians the size of the crew: fewer leave out the last listed, more add people for the whole break
 * @param skills of the added people
 * @param spares new parts in stock, by part type
 */
record WhatIf(
        @Nullable Double minReliability,
        @Nullable Integer requiredSystems,
        @Nullable Integer breakMinutes,
        @Nullable Integer technicians,
        @Nullable List<@Nullable String> skills,
        @Nullable Map<String, @Nullable Integer> spares) {

    Problem applyTo(Problem problem) {
        try {
            return problem.withGoal(goal(problem.goal()))
                    .withCrew(minutes(problem), crew(problem.technicians()))
                    .withPartTypes(stock(problem.partTypes()));
        } catch (InvalidProblemException e) {
            throw Refusal.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private Goal goal(Goal current) {
        if (minReliability != null && requiredSystems != null) {
            throw Refusal.badRequest("minReliability and requiredSystems belong to different goals; give one of them");
        }
        if (minReliability != null) {
            return new Goal.ReadyCount(minReliability);
        }
        return requiredSystems == null ? current : new Goal.LowestReliability(requiredSystems);
    }

    private int minutes(Problem problem) {
        if (breakMinutes == null || breakMinutes == problem.breakMinutes()) {
            return problem.breakMinutes();
        }
        Underway underway = problem.underway();
        int spent = underway == null
                ? 0
                : underway.kept().stream().mapToInt(Task::endMinute).reduce(underway.minute(), Math::max);
        if (breakMinutes < spent) {
            throw Refusal.badRequest(
                    "breakMinutes: must be at least " + spent + ", since no work that has begun can be cut off");
        }
        return breakMinutes;
    }

    private List<Technician> crew(List<Technician> current) {
        if (technicians == null) {
            return current;
        }
        if (technicians < 0 || technicians > Limits.TECHNICIANS) {
            throw Refusal.badRequest("technicians: must be from 0 to " + Limits.TECHNICIANS);
        }
        List<String> theirSkills = skills == null
                ? List.of()
                : skills.stream().filter(Objects::nonNull).toList();
        if (theirSkills.size() > Limits.SKILLS) {
            throw Refusal.badRequest("skills: give at most " + Limits.SKILLS);
        }
        Set<String> taken = current.stream().map(Technician::id).collect(Collectors.toSet());
        Stream<Technician> added = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "extra-" + n)
                .filter(id -> !taken.contains(id))
                .map(id -> new Technician(id, theirSkills, 0, null));
        return Stream.concat(current.stream(), added).limit(technicians).toList();
    }

    private List<PartType> stock(List<PartType> current) {
        if (spares == null) {
            return current;
        }
        Set<String> known = current.stream().map(PartType::id).collect(Collectors.toSet());
        for (String type : spares.keySet()) {
            if (!known.contains(type)) {
                throw Refusal.badRequest(
                        "spares: no part type " + NearestName.quote(type) + "; " + NearestName.hint(type, known));
            }
        }
        List<PartType> changed = new ArrayList<>();
        for (PartType type : current) {
            changed.add(type.withStock(
                    Objects.requireNonNullElse(spares.get(type.id()), type.spares()), type.usedSpares()));
        }
        return changed;
    }
}
