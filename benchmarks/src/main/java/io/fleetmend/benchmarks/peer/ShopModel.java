package io.fleetmend.benchmarks.peer;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.fleetmend.benchmarks.peer.Roster.Job;
import io.fleetmend.benchmarks.peer.Selection.Cover;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;

/**
 * The {@link Selection} in CP-SAT, to which a timetable can be added. A variable has the same index in both.
 *
 * <p>Donors stay pooled in time too: for each cover there is one minute by which all donors have it open, and after
 * which parts behind it may move. That gives up a few timetables and saves a variable for each donor and receiver.
 */
final class ShopModel {
    private static final double SCALE = 1e6;

    private final CpModel model = new CpModel();
    private final Selection selection;
    private final IntPredicate allowed;
    private final List<BoolVar> variables = new ArrayList<>();
    private final Map<Integer, Job> jobs = new HashMap<>();
    private final Map<String, IntVar> donorsOpenBy = new HashMap<>();

    /** Variables that are not allowed stay 0. */
    ShopModel(Selection selection, IntPredicate allowed) {
        this.selection = selection;
        this.allowed = allowed;
        LinearExprBuilder objective = LinearExpr.newBuilder();
        for (double coefficient : selection.objective()) {
            BoolVar variable = model.newBoolVar("");
            if (allowed.test(variables.size())) {
                objective.addTerm(variable, Math.round(coefficient * SCALE));
            } else {
                variable.getBuilder().setDomain(1, 0);
            }
            variables.add(variable);
        }
        model.maximize(objective);
        selection.rows().forEach(this::addRow);
    }

    CpModel model() {
        return model;
    }

    /** Suggests values for the selection's variables. */
    void hint(long[] values) {
        for (int v = 0; v < values.length; v++) {
            model.addHint(variables.get(v), values[v]);
        }
    }

    /** Only floors have fractions. Rounding them up keeps every solution at its floor. */
    private void addRow(Selection.Row row) {
        double scale = row.terms().values().stream().allMatch(c -> c == Math.rint(c)) ? 1 : SCALE;
        LinearExprBuilder sum = LinearExpr.newBuilder();
        row.terms().forEach((v, c) -> sum.addTerm(variables.get(v), allowed.test(v) ? (long) Math.ceil(c * scale) : 0));
        long limit = (long) (row.limit() * scale);
        model.addLinearConstraint(sum, row.equal() ? limit : Long.MIN_VALUE, limit);
    }

    /** Returns what turns a solution, the value of each variable at its index, into tasks. */
    Function<long[], List<Task>> addTimetable(Fleet fleet) {
        Roster roster = new Roster(fleet, model);
        fleet.problem()
                .accesses()
                .forEach(a -> donorsOpenBy.put(
                        a.id(), model.newIntVar(0, fleet.problem().breakMinutes(), "")));
        for (Cover cover : selection.covers()) {
            addJob(
                    roster,
                    cover.open(),
                    cover.access().openMinutes(),
                    cover.access().labour());
            addJob(
                    roster,
                    cover.close(),
                    cover.access().closeMinutes(),
                    cover.access().labour());
        }
        selection.covers().forEach(this::orderCover);
        for (Selection.Take take : selection.takes()) {
            Repair repair = take.worst();
            addJob(
                    roster,
                    take.variable(),
                    repair.minutes(),
                    repair.slot().type().labour());
            selection.cover(repair.slot()).ifPresent(cover -> orderRepair(take, cover));
        }
        roster.addBudgets();
        return solution -> tasks(roster, variable -> solution[variable.getIndex()]);
    }

    private void addJob(Roster roster, int variable, int minutes, Labour labour) {
        if (allowed.test(variable)) {
            jobs.put(variable, roster.add(variables.get(variable), minutes, labour));
        }
    }

    private void orderCover(Cover cover) {
        order(cover.open(), cover.close());
        selection.cover(cover.system(), cover.access().access()).ifPresent(outer -> {
            order(outer.open(), cover.open());
            order(cover.close(), outer.close());
        });
        Job open = jobs.get(cover.open());
        if (open != null) {
            model.addLessOrEqual(open.end(), donorsOpenBy.get(cover.access().id()))
                    .onlyEnforceIf(new Literal[] {
                        open.done(), variables.get(cover.close()).not()
                    });
        }
    }

    private void orderRepair(Selection.Take take, Cover cover) {
        order(cover.open(), take.variable());
        order(take.variable(), cover.close());
        Job job = jobs.get(take.variable());
        if (job != null && take.worst().part().donor() != null) {
            model.addLessOrEqual(donorsOpenBy.get(cover.access().id()), job.start())
                    .onlyEnforceIf(job.done());
        }
    }

    private void order(int earlier, int later) {
        Job first = jobs.get(earlier);
        Job second = jobs.get(later);
        if (first != null && second != null) {
            model.addLessOrEqual(first.end(), second.start())
                    .onlyEnforceIf(new Literal[] {first.done(), second.done()});
        }
    }

    private List<Task> tasks(Roster roster, ToLongFunction<IntVar> value) {
        Map<Integer, Task> tasks = new TreeMap<>();
        IntPredicate isSet = v -> value.applyAsLong(variables.get(v)) == 1;
        selection.repairs(isSet).forEach((take, repair) -> tasks.put(take.variable(), repair.task()));
        for (Cover cover : selection.covers()) {
            tasks.put(cover.open(), Task.open(cover.system(), cover.access().id()));
            tasks.put(cover.close(), Task.close(cover.system(), cover.access().id()));
        }
        Map<Task, Job> done = new LinkedHashMap<>();
        tasks.forEach((v, task) -> {
            if (isSet.test(v)) {
                done.put(task, Objects.requireNonNull(jobs.get(v)));
            }
        });
        return roster.deal(done, value);
    }
}
