package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.JobTime;
import io.fleetmend.avro.TimesAdopted;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The adoption of task times, usually those that the reports have shown. */
final class TimeRules {
    private static final List<String> JOBS =
            Stream.of(Task.Kind.values()).map(Member::word).toList();

    private TimeRules() {}

    /** @param minutes by the kind of task, and then by part type, cover or inspection */
    record AdoptTimes(
            Map<String, Map<String, Integer>> minutes,
            @Nullable Double taskSpread) implements Deed {
        @Override
        public String describe() {
            return "the adoption of task times";
        }

        @Override
        public void enact(Scene scene) {
            FleetRules.edit(
                    scene,
                    "timesAdopted",
                    problem -> problem.toBuilder()
                            .partTypes(problem.partTypes().stream()
                                    .map(this::retimed)
                                    .toList())
                            .accesses(problem.accesses().stream()
                                    .map(cover -> cover.toBuilder()
                                            .openMinutes(
                                                    of(Task.Kind.OPEN).getOrDefault(cover.id(), cover.openMinutes()))
                                            .closeMinutes(
                                                    of(Task.Kind.CLOSE).getOrDefault(cover.id(), cover.closeMinutes()))
                                            .build())
                                    .toList())
                            .inspections(problem.inspections().stream()
                                    .map(kind -> kind.toBuilder()
                                            .minutes(of(Task.Kind.INSPECT).getOrDefault(kind.id(), kind.minutes()))
                                            .build())
                                    .toList())
                            .taskSpread(requireNonNullElse(taskSpread, problem.taskSpread()))
                            .build());
        }

        /** New minutes do not make a type one that may be cannibalized. */
        private PartType retimed(PartType type) {
            Integer moving = type.cannibalizeMinutes();
            return type.toBuilder()
                    .replaceMinutes(of(Task.Kind.REPLACE).getOrDefault(type.id(), type.replaceMinutes()))
                    .cannibalizeMinutes(
                            moving == null ? null : of(Task.Kind.CANNIBALIZE).getOrDefault(type.id(), moving))
                    .build();
        }

        private Map<String, Integer> of(Task.Kind kind) {
            return minutes.getOrDefault(Member.word(kind), Map.of());
        }
    }

    static void adopt(Change change, TimesAdopted event) {
        Problem fleet = change.definition().problem();
        if (event.getTimes().isEmpty() && event.getTaskSpread() == null) {
            throw Checks.invalid("nothing is adopted; give times or taskSpread");
        }
        Map<String, Map<String, Integer>> minutes = new TreeMap<>();
        for (JobTime time : event.getTimes()) {
            if (!JOBS.contains(time.getJob())) {
                throw Checks.invalid("a time's job is not a known word; use one of " + String.join(", ", JOBS));
            }
            Set<String> subjects = JobMinutes.of(
                            fleet, Task.Kind.valueOf(time.getJob().toUpperCase(Locale.ROOT)))
                    .keySet();
            if (!subjects.contains(time.getSubject())) {
                throw Checks.unknown(
                        "job to " + time.getJob(), time.getSubject(), NearestName.hint(time.getSubject(), subjects));
            }
            Checks.whole(time.getMinutes(), 1, Limits.MINUTES, "a time's minutes");
            minutes.computeIfAbsent(time.getJob(), job -> new TreeMap<>()).put(time.getSubject(), time.getMinutes());
        }
        change.record(new AdoptTimes(minutes, event.getTaskSpread()));
    }
}
