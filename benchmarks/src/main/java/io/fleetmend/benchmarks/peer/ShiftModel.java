package io.fleetmend.benchmarks.peer;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds the packing of shifts to a {@link Selection}. A technician does a whole number of each job. Several with the same
 * skills and shift are instead one flow of jobs over the minutes, which spares the solver their symmetry.
 */
final class ShiftModel {
    private static final int LEAST_FOR_A_FLOW = 3;
    private static final int ANY_MINUTE = -1;

    private record Job(int minutes, @Nullable String skill) {
        static Job of(Repair repair) {
            return new Job(repair.minutes(), repair.slot().type().labour().skill());
        }
    }

    /** How often these technicians do this job, starting this far into their shift. */
    private record Count(int variable, List<Technician> technicians, Job job, int minute) {}

    private final Fleet fleet;
    private final MPModelProto.Builder model;
    private final Map<Job, MPConstraintProto.Builder> demands = new LinkedHashMap<>();
    private final List<Count> counts = new ArrayList<>();

    ShiftModel(Fleet fleet, Selection selection, MPModelProto.Builder model) {
        this.fleet = fleet;
        this.model = model;
        for (Selection.Take take : selection.takes()) {
            add(demands.computeIfAbsent(Job.of(take.worst()), job -> row(0)), take.variable(), 1);
        }
        Map<List<Object>, List<Technician>> alike = new LinkedHashMap<>();
        for (Technician person : fleet.problem().technicians()) {
            alike.computeIfAbsent(
                            List.of(Set.copyOf(person.skills()), fleet.shiftMinutes(person)), key -> new ArrayList<>())
                    .add(person);
        }
        for (List<Technician> people : alike.values()) {
            if (people.size() >= LEAST_FOR_A_FLOW) {
                addFlow(people);
            } else {
                people.forEach(this::addShift);
            }
        }
    }

    List<Task> timetable(Collection<Repair> repairs, Map<Integer, Integer> values) {
        Map<Job, ArrayDeque<Repair>> waiting = new HashMap<>();
        repairs.forEach(repair -> waiting.computeIfAbsent(Job.of(repair), job -> new ArrayDeque<>())
                .add(repair));
        Map<Technician, Integer> busy = new HashMap<>();
        List<Task> tasks = new ArrayList<>();
        for (Count count : counts) {
            ArrayDeque<Repair> left = waiting.getOrDefault(count.job(), new ArrayDeque<>());
            for (int n = values.getOrDefault(count.variable(), 0); n > 0 && !left.isEmpty(); n--) {
                Technician person = Collections.min(
                        count.technicians(), Comparator.comparingInt(other -> busy.getOrDefault(other, 0)));
                int start = Math.max(count.minute(), busy.getOrDefault(person, 0));
                busy.put(person, start + count.job().minutes());
                start += person.fromMinute();
                tasks.add(left.remove()
                        .task()
                        .scheduled(
                                List.of(person.id()), start, start + count.job().minutes()));
            }
        }
        return tasks;
    }

    /** The counts for the packing of these repairs, which fit. */
    Map<Integer, Integer> start(List<Repair> repairs) {
        Map<Task, Job> jobs = new HashMap<>();
        repairs.forEach(repair -> jobs.put(repair.task(), Job.of(repair)));
        Map<String, Integer> busy = new HashMap<>();
        Map<Integer, Integer> values = new HashMap<>();
        List<Task> longestFirst = new ArrayList<>(Packing.timetable(fleet, repairs));
        longestFirst.sort(Comparator.comparingInt(task -> -task.minutes()));
        Map<String, Map<List<Object>, Integer>> variables = variablesByTechnician();
        for (Task task : longestFirst) {
            String person = task.technicians().get(0);
            Job job = Objects.requireNonNull(jobs.get(task.scheduled(List.of(), 0, 0)));
            Map<List<Object>, Integer> own = variables.getOrDefault(person, Map.of());
            Integer variable =
                    own.getOrDefault(List.of(job, busy.getOrDefault(person, 0)), own.get(List.of(job, ANY_MINUTE)));
            if (variable != null) {
                values.merge(variable, 1, Integer::sum);
                busy.merge(person, job.minutes(), Integer::sum);
            }
        }
        return values;
    }

    /** Each by job and minute. Those who share a flow share its map. */
    private Map<String, Map<List<Object>, Integer>> variablesByTechnician() {
        Map<String, Map<List<Object>, Integer>> variables = new HashMap<>();
        for (Count count : counts) {
            String first = count.technicians().get(0).id();
            if (!variables.containsKey(first)) {
                Map<List<Object>, Integer> shared = new HashMap<>();
                count.technicians().forEach(person -> variables.put(person.id(), shared));
            }
            Objects.requireNonNull(variables.get(first)).put(List.of(count.job(), count.minute()), count.variable());
        }
        return variables;
    }

    private void addShift(Technician person) {
        int shift = fleet.shiftMinutes(person);
        MPConstraintProto.Builder minutes = row(shift);
        for (Job job : jobsOf(person)) {
            add(minutes, count(List.of(person), job, ANY_MINUTE, shift / job.minutes()), job.minutes());
        }
    }

    /** No more technicians leave a minute than have come to it. Jobs go longest first, which loses no packing. */
    private void addFlow(List<Technician> people) {
        int shift = fleet.shiftMinutes(people.get(0));
        List<Job> jobs = jobsOf(people.get(0));
        int[] longestAllowed = new int[shift + 1];
        longestAllowed[0] = shift;
        Map<Integer, MPConstraintProto.Builder> balance = new HashMap<>();
        for (int minute = 0; minute < shift; minute++) {
            for (Job job : jobs) {
                int end = minute + job.minutes();
                if (end <= shift && job.minutes() <= longestAllowed[minute]) {
                    int arc = count(people, job, minute, people.size());
                    add(balance.computeIfAbsent(minute, at -> row(at == 0 ? people.size() : 0)), arc, 1);
                    add(balance.computeIfAbsent(end, at -> row(0)), arc, -1);
                    longestAllowed[end] = Math.max(longestAllowed[end], job.minutes());
                }
            }
        }
    }

    private List<Job> jobsOf(Technician person) {
        return demands.keySet().stream()
                .filter(job -> job.skill() == null || person.skills().contains(job.skill()))
                .toList();
    }

    private int count(List<Technician> people, Job job, int minute, int most) {
        int variable = model.getVariableCount();
        model.addVariableBuilder().setLowerBound(0).setUpperBound(most).setIsInteger(true);
        add(Objects.requireNonNull(demands.get(job)), variable, -1);
        counts.add(new Count(variable, people, job, minute));
        return variable;
    }

    private MPConstraintProto.Builder row(int most) {
        return model.addConstraintBuilder()
                .setLowerBound(Double.NEGATIVE_INFINITY)
                .setUpperBound(most);
    }

    private static void add(MPConstraintProto.Builder row, int variable, double coefficient) {
        row.addVarIndex(variable).addCoefficient(coefficient);
    }
}
