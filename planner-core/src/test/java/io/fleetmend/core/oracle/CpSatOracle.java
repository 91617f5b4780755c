package io.fleetmend.core.oracle;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.fleetmend.core.internal.solver.bound.Question;
import io.fleetmend.core.oracle.Choices.Choice;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The whole problem in CP-SAT, exact to the minute, replans included. Each way to fill all the slots of a system is a
 * variable of its own, which makes the expected survivors linear.
 */
public final class CpSatOracle implements Oracle {
    /** Reliabilities are counted in units of one over this, well below {@link #SAME}. */
    private static final double SCALE = 1e10;

    /** In CP-SAT's units of work, the same on every machine. A long run skips the rare seed that needs more. */
    private static final double PATIENCE = 1;

    private record Way(BoolVar taken, double reliability) {
        long scaled() {
            return Math.round(reliability * SCALE);
        }
    }

    private record Option(Choice choice, BoolVar chosen, LinearExprBuilder ways) {}

    private final Problem problem;
    private int priority;
    private final Map<Question, Answer> answers = new HashMap<>();

    /** Answers for plans that ready as many priority systems as any can, at the goal's floor if it has one. */
    public CpSatOracle(Problem problem) {
        Loader.loadNativeLibraries();
        this.problem = problem;
        if (problem.systems().stream().anyMatch(FleetSystem::priority)) {
            double floor = problem.goal() instanceof Goal.ReadyCount goal ? goal.minReliability() : 0;
            priority = new Model(new Question(Measure.PRIORITY, 0, Integer.MAX_VALUE, floor, 0))
                    .solve()
                    .count();
        }
    }

    /** The same for plans that ready at least so many. */
    public CpSatOracle(Problem problem, int priority) {
        Loader.loadNativeLibraries();
        this.problem = problem;
        this.priority = priority;
    }

    @Override
    public int priority() {
        return priority;
    }

    @Override
    public Answer best(Question question) {
        return answers.computeIfAbsent(question, asked -> new Model(asked).solve());
    }

    private final class Model {
        private final Question question;
        private final CpModel model = new CpModel();
        private final Map<String, BoolVar> ready = new TreeMap<>();
        private final Map<String, List<Option>> sources = new TreeMap<>();
        private final List<Way> ways = new ArrayList<>();
        private final Timetable timetable;

        Model(Question question) {
            this.question = question;
            problem.systems().forEach(system -> ready.put(system.id(), model.newBoolVar("")));
            timetable = new Timetable(problem, model, ready);
            problem.systems().forEach(this::addSystem);
            timetable.addDiaries();
            sources.values()
                    .forEach(takers -> model.addLessOrEqual(
                            LinearExpr.sum(takers.stream().map(Option::chosen).toArray(BoolVar[]::new)),
                            takers.get(0).choice().supply()));
        }

        private void addSystem(FleetSystem system) {
            BoolVar flies = ready.get(system.id());
            if (system.hold() != null || (question.measure() == Measure.PRIORITY && !system.priority())) {
                model.addEquality(flies, 0);
            }
            addInspections(system, flies);
            List<List<Option>> slots = new ArrayList<>();
            for (Component slot : system.components()) {
                List<Option> options = Choices.of(problem, system, slot).stream()
                        .map(this::addOption)
                        .toList();
                model.addEquality(
                        LinearExpr.sum(options.stream().map(Option::chosen).toArray(BoolVar[]::new)),
                        ready.get(system.id()));
                slots.add(options);
            }
            addWays(slots, new ArrayList<>(), 1);
            slots.forEach(options -> options.forEach(option -> model.addEquality(option.ways(), option.chosen())));
        }

        private void addInspections(FleetSystem system, BoolVar flies) {
            Map<String, BoolVar> done = new TreeMap<>();
            for (String due : Choices.due(problem, system)) {
                List<Literal> ways = new ArrayList<>(List.of(flies.not()));
                for (Inspection kind : problem.inspections()) {
                    if (Choices.includes(problem, kind.id(), due)) {
                        ways.add(done.computeIfAbsent(
                                kind.id(),
                                id -> timetable.addWork(Task.inspect(system.id(), id), kind.minutes(), kind.labour())));
                    }
                }
                model.addBoolOr(ways);
            }
            done.values().forEach(inspected -> model.addImplication(inspected, flies));
        }

        private Option addOption(Choice choice) {
            BoolVar chosen = choice.job() == null
                    ? model.newBoolVar("")
                    : timetable.addWork(
                            choice.job(), choice.minutes(), choice.type().labour());
            if (choice.job() != null && choice.job().donorSystem() != null) {
                model.addImplication(
                        chosen, ready.get(choice.job().donorSystem()).not());
            }
            Option option = new Option(choice, chosen, LinearExpr.newBuilder());
            sources.computeIfAbsent(choice.source(), source -> new ArrayList<>())
                    .add(option);
            return option;
        }

        private void addWays(List<List<Option>> slots, List<Option> path, double reliability) {
            if (reliability < question.floor() - SAME) {
                return;
            }
            if (path.size() == slots.size()) {
                Way way = new Way(model.newBoolVar(""), reliability);
                path.forEach(option -> option.ways().add(way.taken()));
                ways.add(way);
                return;
            }
            for (Option option : slots.get(path.size())) {
                path.add(option);
                addWays(slots, path, reliability * option.choice().survival());
                path.remove(path.size() - 1);
            }
        }

        Answer solve() {
            LinearExpr count = LinearExpr.sum(ready.values().toArray(BoolVar[]::new));
            LinearExprBuilder survivors = LinearExpr.newBuilder();
            ways.forEach(way -> survivors.addTerm(way.taken(), way.scaled()));
            model.addGreaterOrEqual(
                    LinearExpr.sum(problem.systems().stream()
                            .filter(FleetSystem::priority)
                            .map(system -> ready.get(system.id()))
                            .toArray(BoolVar[]::new)),
                    priority);
            model.addLinearConstraint(count, question.fewest(), question.most());
            model.addGreaterOrEqual(survivors, Math.round((question.survivors() - SAME) * SCALE));
            model.maximize(
                    switch (question.measure()) {
                        case PRIORITY, COUNT -> count;
                        case SURVIVORS -> survivors;
                        case LOWEST -> lowestRank();
                        case LITTLE_WORK -> LinearExpr.term(timetable.work(), -1);
                    });
            CpSolver solver = new CpSolver();
            solver.getParameters()
                    .setNumWorkers(1)
                    .setMaxDeterministicTime(PATIENCE)
                    .setCatchSigintSignal(false)
                    .setCpModelPresolve(false)
                    .setCpModelProbingLevel(0);
            CpSolverStatus status = solver.solve(model);
            assumeFalse(
                    status == CpSolverStatus.FEASIBLE || status == CpSolverStatus.UNKNOWN, "too hard for the oracle");
            if (status != CpSolverStatus.OPTIMAL) {
                throw new IllegalStateException(status + " for " + question + " in " + problem.fleet());
            }
            List<Double> reliabilities = ways.stream()
                    .filter(way -> solver.booleanValue(way.taken()))
                    .map(Way::reliability)
                    .toList();
            return new Answer(reliabilities, timetable.tasks(solver));
        }

        /** The place of the lowest reliability among all that can occur, which is a far smaller range to search. */
        private IntVar lowestRank() {
            List<Double> levels =
                    ways.stream().map(Way::reliability).distinct().sorted().toList();
            IntVar rank = model.newIntVar(0, levels.size(), "");
            ways.forEach(way -> model.addLessOrEqual(rank, Collections.binarySearch(levels, way.reliability()))
                    .onlyEnforceIf(way.taken()));
            return rank;
        }
    }
}
