package io.fleetmend.benchmarks.peer;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.SatParameters;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The {@link ShopModel}, solved by CP-SAT. Given the whole model at once it finds next to nothing for 30 drones in
 * seconds. So it first chooses work under budgets of minutes, then timetables as much of that work as it can, and only
 * with time to spare takes on the whole.
 */
public final class CpSat implements Peer {

    @Override
    public String label() {
        return "CP-SAT";
    }

    @Override
    public boolean handles(Problem problem) {
        return Fleet.isOneBreakByCount(problem) && Fleet.hasCoversOrCrews(problem);
    }

    @Override
    public void solve(Problem problem, Duration limit, int seed, Consumer<Supplier<List<Task>>> found) {
        Loader.loadNativeLibraries();
        long deadline = System.nanoTime() + limit.toNanos();
        Fleet fleet = new Fleet(problem);
        int systems = fleet.systems().size();
        Selection selection = new Selection(fleet, 2);
        AtomicReference<long[]> chosen =
                new AtomicReference<>(new long[selection.objective().size()]);
        // Choosing lives on the linear relaxation, and may stop within a drone of it. Timetabling is slowed by it.
        SatParameters.Builder choosing = parameters(seed)
                .setLinearizationLevel(2)
                .addSubsolvers("max_lp")
                .setRelativeGapLimit(1.0 / systems);
        SatParameters.Builder timing =
                parameters(seed).addSubsolvers("no_lp").setUseDisjunctiveConstraintInCumulative(false);
        search(new ShopModel(selection, v -> true), choosing, deadline - limit.toNanos() / 2, chosen::set);
        long[] work = Objects.requireNonNull(chosen.get());
        for (IntPredicate allowed : List.<IntPredicate>of(v -> v < systems || work[v] == 1, v -> true)) {
            if (System.nanoTime() < deadline) {
                ShopModel shop = new ShopModel(selection, allowed);
                Function<long[], List<Task>> timetable = shop.addTimetable(fleet);
                shop.hint(work);
                search(shop, timing, deadline, solution -> found.accept(() -> timetable.apply(solution)));
            }
        }
    }

    /** The full presolve alone outlasts the limits that are measured. */
    private static SatParameters.Builder parameters(int seed) {
        return SatParameters.newBuilder()
                .setNumWorkers(CORES)
                .setRandomSeed(seed)
                .setCatchSigintSignal(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setMaxPresolveIterations(1);
    }

    private static void search(
            ShopModel shop, SatParameters.Builder parameters, long deadline, Consumer<long[]> better) {
        int variables = shop.model().getBuilder().getVariablesCount();
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .mergeFrom(parameters.build())
                .setMaxTimeInSeconds(Math.max(0, deadline - System.nanoTime()) / 1e9);
        solver.solve(shop.model(), new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                long[] solution = new long[variables];
                Arrays.setAll(solution, this::solutionIntegerValue);
                better.accept(solution);
            }
        });
    }
}
