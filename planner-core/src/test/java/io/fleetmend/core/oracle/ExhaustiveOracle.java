package io.fleetmend.core.oracle;

import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.oracle.Choices.Choice;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Tries every set of ready systems, every part for each of their slots and every technician for each job. */
public final class ExhaustiveOracle implements Oracle {
    private final Problem problem;
    private final List<List<List<Choice>>> choices;
    private final int allMinutes;

    public ExhaustiveOracle(Problem problem) {
        if (!problem.accesses().isEmpty()
                || problem.underway() != null
                || !problem.inspections().isEmpty()
                || problem.systems().stream().anyMatch(system -> system.priority() || system.hold() != null)
                || problem.partTypes().stream().anyMatch(type -> type.labour().crew() > 1)) {
            throw new IllegalArgumentException(
                    "the order of tasks must not matter, and all systems be alike in rank; use the CP-SAT oracle");
        }
        this.problem = problem;
        this.choices = problem.systems().stream()
                .map(system -> system.components().stream()
                        .map(slot -> Choices.of(problem, system, slot))
                        .toList())
                .toList();
        this.allMinutes = problem.technicians().stream()
                .mapToInt(t -> Math.max(0, Choices.shiftEnd(problem, t) - t.fromMinute()))
                .sum();
    }

    @Override
    public Answer best(Question question) {
        Search search = new Search(question);
        for (int set = 0; set < 1 << choices.size(); set++) {
            if (Integer.bitCount(set) >= question.fewest() && Integer.bitCount(set) <= question.most()) {
                search.tryReady(BitSet.valueOf(new long[] {set}));
            }
        }
        return Objects.requireNonNull(search.best, "no plan meets " + question);
    }

    private final class Search {
        private final Question question;
        private final Map<String, Integer> drawn = new HashMap<>();
        private final List<Choice> jobs = new ArrayList<>();
        private final List<Double> reliabilities = new ArrayList<>();
        private int[] ready;
        private Set<String> flying;
        private Answer best;
        private double bestValue = Double.NEGATIVE_INFINITY;

        Search(Question question) {
            this.question = question;
        }

        void tryReady(BitSet systems) {
            ready = systems.stream().toArray();
            flying = systems.stream()
                    .mapToObj(s -> problem.systems().get(s).id())
                    .collect(Collectors.toSet());
            fill(0, 0, 1, 0);
        }

        private void fill(int system, int slot, double reliability, int work) {
            if (work > allMinutes || reliability < question.floor() - SAME) {
                return;
            }
            if (system == ready.length) {
                consider(work);
            } else if (slot == choices.get(ready[system]).size()) {
                reliabilities.add(reliability);
                fill(system + 1, 0, 1, work);
                reliabilities.remove(system);
            } else {
                for (Choice choice : choices.get(ready[system]).get(slot)) {
                    if (choice.job() == null) {
                        fill(system, slot + 1, reliability * choice.survival(), work);
                    } else if (drawn.getOrDefault(choice.source(), 0) < choice.supply()
                            && !flying.contains(choice.job().donorSystem())) {
                        drawn.merge(choice.source(), 1, Integer::sum);
                        jobs.add(choice);
                        fill(system, slot + 1, reliability * choice.survival(), work + choice.work());
                        jobs.remove(jobs.size() - 1);
                        drawn.merge(choice.source(), -1, Integer::sum);
                    }
                }
            }
        }

        private void consider(int work) {
            Answer answer = new Answer(List.copyOf(reliabilities), new ArrayList<>());
            double value = switch (question.measure()) {
                case PRIORITY, COUNT -> answer.count();
                case SURVIVORS -> answer.survivors();
                case LOWEST -> answer.lowest();
                case LITTLE_WORK -> -work;
            };
            if (value > bestValue
                    && answer.survivors() >= question.survivors() - SAME
                    && assign(
                            0,
                            problem.technicians().stream()
                                    .mapToInt(Technician::fromMinute)
                                    .toArray(),
                            answer.tasks())) {
                best = answer;
                bestValue = value;
            }
        }

        /** Whether the jobs from this one on fit the shifts; if so they are added to the timetable. */
        private boolean assign(int index, int[] freeFrom, List<Task> timetable) {
            if (index == jobs.size()) {
                return true;
            }
            Choice job = jobs.get(index);
            for (int t = 0; t < freeFrom.length; t++) {
                Technician technician = problem.technicians().get(t);
                int start = freeFrom[t];
                int end = start + job.minutes();
                if (Choices.isQualified(technician, job.type().labour())
                        && end <= Choices.shiftEnd(problem, technician)) {
                    freeFrom[t] = end;
                    if (assign(index + 1, freeFrom, timetable)) {
                        timetable.add(job.job().scheduled(List.of(technician.id()), start, end));
                        return true;
                    }
                    freeFrom[t] = start;
                }
            }
            return false;
        }
    }
}
