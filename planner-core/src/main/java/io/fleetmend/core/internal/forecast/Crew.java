package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The minutes of one break, pooled for everyone and for each skill. */
final class Crew {
    private final Problem problem;
    private final List<String> trades = new ArrayList<>(List.of(""));
    private final Map<String, Integer> coverIndex = new HashMap<>();
    private final Map<List<Object>, Boolean> doable = new HashMap<>();

    /** By cover. */
    final Job[] opening;

    final Job[] closing;

    Crew(Problem problem) {
        this.problem = problem;
        List<Access> covers = problem.accesses();
        covers.forEach(cover -> coverIndex.put(cover.id(), coverIndex.size()));
        opening = covers.stream()
                .map(cover -> job(cover.openMinutes(), cover.labour(), null))
                .toArray(Job[]::new);
        closing = covers.stream()
                .map(cover -> job(cover.closeMinutes(), cover.labour(), null))
                .toArray(Job[]::new);
    }

    /** Null minutes stand for a job that is never done. */
    Job job(@Nullable Integer minutes, Labour labour, @Nullable String access) {
        long covers = 0;
        for (Integer cover = coverIndex.get(access);
                cover != null;
                cover = coverIndex.get(problem.accesses().get(cover).access())) {
            covers |= 1L << cover;
        }
        String skill = Objects.requireNonNullElse(labour.skill(), "");
        if (!trades.contains(skill)) {
            trades.add(skill);
        }
        boolean possible = minutes != null
                && doable.computeIfAbsent(
                        List.of(minutes, labour),
                        key -> shifts(skill).filter(shift -> shift >= minutes).count() >= labour.crew());
        return new Job(
                minutes != null && possible ? (double) minutes * labour.crew() : Double.POSITIVE_INFINITY,
                trades.indexOf(skill),
                covers);
    }

    /** By trade, of the jobs that were asked for so far. */
    double[] minutes() {
        return trades.stream()
                .mapToDouble(skill -> shifts(skill).asLongStream().sum())
                .toArray();
    }

    private IntStream shifts(String skill) {
        return problem.technicians().stream()
                .filter(person -> skill.isEmpty() || person.skills().contains(skill))
                .mapToInt(person -> Math.max(
                        0,
                        Math.min(
                                        problem.breakMinutes(),
                                        Objects.requireNonNullElse(person.untilMinute(), Integer.MAX_VALUE))
                                - person.fromMinute()));
    }
}
