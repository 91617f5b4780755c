package io.fleetmend.benchmarks.peer;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The {@link Selection}, solved by HiGHS in OR-Tools from the greedy rule's plan, in one of two settings.
 *
 * <p>OR-Tools offers no callback for HiGHS, and drops its best solution when the time runs out. HiGHS can write each
 * better solution to a file, so that file is watched instead.
 */
public enum Milp implements Peer {
    /** A small model that is solved soonest: two classes of age, pooled minutes, no presolve. */
    POOLED(2),
    /** Eight classes of age, and every shift packed. */
    PACKED(8);

    private static final long POLL_NANOS = 2_000_000;
    private static final String HEADING = "# Columns ";
    private static final Set<MPSolverResponseStatus> ORDINARY_ENDS = Set.of(
            MPSolverResponseStatus.MPSOLVER_OPTIMAL,
            MPSolverResponseStatus.MPSOLVER_FEASIBLE,
            MPSolverResponseStatus.MPSOLVER_UNKNOWN_STATUS);

    private final int ageClasses;

    Milp(int ageClasses) {
        this.ageClasses = ageClasses;
    }

    @Override
    public String label() {
        return this == POOLED ? "MILP, pooled" : "MILP, packed";
    }

    @Override
    public void solve(Problem problem, Duration limit, int seed, Consumer<Supplier<List<Task>>> found) {
        Loader.loadNativeLibraries();
        long deadline = System.nanoTime() + limit.toNanos();
        Fleet fleet = new Fleet(problem);
        List<Repair> greedy = GreedyRule.repairs(fleet);
        found.accept(() -> Packing.timetable(fleet, greedy));
        Selection selection = new Selection(fleet, ageClasses);
        MPModelProto.Builder model = model(selection);
        List<Repair> first = this == POOLED ? greedy : Packing.fitting(fleet, greedy);
        Map<Integer, Integer> start = new HashMap<>();
        selection.start(first).stream().forEach(variable -> start.put(variable, 1));
        ShiftModel shifts = this == PACKED ? new ShiftModel(fleet, selection, model) : null;
        if (shifts != null) {
            start.putAll(shifts.start(first));
        }
        WarmStart warm = new WarmStart(model, start);
        try {
            Path solutions = Files.createTempFile("highs", ".txt");
            try {
                MPModelRequest request = MPModelRequest.newBuilder()
                        .setModel(model)
                        .setSolverType(MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING)
                        .setSolverTimeLimitSeconds(Math.max(1e-3, (deadline - System.nanoTime()) / 1e9))
                        .setSolverSpecificParameters(String.join(
                                "\n",
                                "threads=" + CORES,
                                "random_seed=" + seed,
                                "mip_rel_gap=0",
                                this == POOLED ? "presolve=off" : "presolve=on",
                                "log_to_console=false",
                                "mip_improving_solution_save=true",
                                "mip_improving_solution_report_sparse=true",
                                "mip_improving_solution_file=" + solutions))
                        .build();
                watch(
                        request,
                        solutions,
                        solved -> found.accept(() -> {
                            Map<Integer, Integer> values = warm.original(solved);
                            List<Repair> repairs = List.copyOf(
                                    selection.repairs(values::containsKey).values());
                            return shifts == null
                                    ? Packing.timetable(fleet, repairs)
                                    : shifts.timetable(repairs, values);
                        }));
            } finally {
                Files.delete(solutions);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void watch(MPModelRequest request, Path solutions, Consumer<Map<Integer, Integer>> better)
            throws IOException {
        CompletableFuture<MPSolutionResponse> solving =
                CompletableFuture.supplyAsync(() -> MPSolver.solveWithProto(request));
        long seen = 0;
        for (boolean done = false; !done; LockSupport.parkNanos(POLL_NANOS)) {
            done = solving.isDone();
            long size = Files.size(solutions);
            if (size > seen) {
                seen = size;
                lastSolution(Files.readString(solutions)).ifPresent(better);
            }
        }
        MPSolutionResponse response = solving.join();
        if (!ORDINARY_ENDS.contains(response.getStatus())) {
            throw new IllegalStateException("HiGHS: " + response.getStatus() + " " + response.getStatusStr());
        }
    }

    /**
     * The variables that are not 0; empty while HiGHS is still writing. A solution is a line with minus the number of its
     * nonzeros, then a line for each that ends in its value and its index.
     */
    private static Optional<Map<Integer, Integer>> lastSolution(String text) {
        int start = text.lastIndexOf(HEADING);
        if (start < 0 || !text.endsWith("\n")) {
            return Optional.empty();
        }
        List<String> lines = text.substring(start + HEADING.length()).lines().toList();
        if (lines.size() - 1 != -Integer.parseInt(lines.get(0))) {
            return Optional.empty();
        }
        Map<Integer, Integer> set = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] words = line.split(" ", -1);
            int value = (int) Math.round(Double.parseDouble(words[words.length - 2]));
            if (value != 0) {
                set.put(Integer.parseInt(words[words.length - 1]), value);
            }
        }
        return Optional.of(set);
    }

    private static MPModelProto.Builder model(Selection selection) {
        MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
        for (double coefficient : selection.objective()) {
            model.addVariableBuilder()
                    .setLowerBound(0)
                    .setUpperBound(1)
                    .setIsInteger(true)
                    .setObjectiveCoefficient(coefficient);
        }
        for (Selection.Row row : selection.rows()) {
            MPConstraintProto.Builder constraint = model.addConstraintBuilder()
                    .setLowerBound(row.equal() ? row.limit() : Double.NEGATIVE_INFINITY)
                    .setUpperBound(row.limit());
            row.terms().forEach((v, coefficient) -> constraint.addVarIndex(v).addCoefficient(coefficient));
        }
        return model;
    }
}
