package io.fleetmend.benchmarks.peer;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/**
 * The technicians in CP-SAT. Those with the same skills and shift form a team, which is one cumulative resource. That
 * loses nothing, since jobs that never need more of a team than it has can always be dealt out in order of their start.
 */
final class Roster {
    /** Optional work, with how many of each team it takes. */
    record Job(BoolVar done, IntVar start, int minutes, Map<Integer, IntVar> crew) {
        LinearExpr end() {
            return LinearExpr.affine(start, 1, minutes);
        }
    }

    private record Team(
            List<Technician> members, int from, int until, CumulativeConstraint load, LinearExprBuilder work) {}

    private final CpModel model;
    private final int breakMinutes;
    private final List<Team> teams = new ArrayList<>();

    Roster(Fleet fleet, CpModel model) {
        this.model = model;
        this.breakMinutes = fleet.problem().breakMinutes();
        Map<List<Object>, List<Technician>> alike = new LinkedHashMap<>();
        for (Technician t : fleet.problem().technicians()) {
            alike.computeIfAbsent(
                            List.of(Set.copyOf(t.skills()), t.fromMinute(), fleet.shiftEnd(t)),
                            key -> new ArrayList<>())
                    .add(t);
        }
        for (List<Technician> members : alike.values()) {
            Technician first = members.get(0);
            teams.add(new Team(
                    members,
                    first.fromMinute(),
                    fleet.shiftEnd(first),
                    model.addCumulative(members.size()),
                    LinearExpr.newBuilder()));
        }
    }

    Job add(BoolVar done, int minutes, Labour labour) {
        Job job = new Job(done, model.newIntVar(0, Math.max(0, breakMinutes - minutes), ""), minutes, new TreeMap<>());
        for (int t = 0; t < teams.size(); t++) {
            Team team = teams.get(t);
            if (team.until() - team.from() >= minutes
                    && (labour.skill() == null || team.members().get(0).skills().contains(labour.skill()))) {
                BoolVar helps = model.newBoolVar("");
                IntVar heads = labour.crew() == 1 ? helps : model.newIntVar(0, labour.crew(), "");
                if (labour.crew() > 1) {
                    model.addLessOrEqual(heads, LinearExpr.term(helps, labour.crew()));
                    model.addLessOrEqual(helps, heads);
                }
                model.addLinearConstraint(job.start(), team.from(), team.until() - minutes)
                        .onlyEnforceIf(helps);
                team.load()
                        .addDemand(
                                model.newOptionalFixedSizeIntervalVar(job.start(), minutes, helps, ""),
                                labour.crew() == 1 ? LinearExpr.constant(1) : heads);
                team.work().addTerm(heads, minutes);
                job.crew().put(t, heads);
            }
        }
        model.addEquality(
                LinearExpr.sum(job.crew().values().toArray(IntVar[]::new)), LinearExpr.term(done, labour.crew()));
        return job;
    }

    /** Redundant, but it lets the linear relaxation see each team's minutes. Call it after the last job. */
    void addBudgets() {
        teams.forEach(team -> model.addLessOrEqual(
                team.work(), (long) team.members().size() * Math.max(0, team.until() - team.from())));
    }

    /** Names the members who do each job of a solution. */
    List<Task> deal(Map<Task, Job> jobs, ToLongFunction<IntVar> value) {
        Map<String, Integer> freeFrom = new HashMap<>();
        List<Task> tasks = new ArrayList<>();
        for (Map.Entry<Task, Job> entry : jobs.entrySet().stream()
                .sorted(Comparator.comparingLong(
                        e -> value.applyAsLong(e.getValue().start())))
                .toList()) {
            Job job = entry.getValue();
            int start = (int) value.applyAsLong(job.start());
            List<String> crew = new ArrayList<>();
            job.crew()
                    .forEach((team, heads) -> teams.get(team).members().stream()
                            .map(Technician::id)
                            .filter(id -> freeFrom.getOrDefault(id, 0) <= start)
                            .limit(value.applyAsLong(heads))
                            .forEach(crew::add));
            crew.forEach(id -> freeFrom.put(id, start + job.minutes()));
            tasks.add(entry.getKey().scheduled(crew, start, start + job.minutes()));
        }
        return tasks;
    }
}
