package io.fleetmend.benchmarks.solver;

import io.fleetmend.benchmarks.peer.Peer;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.planning.Solve;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.internal.verify.Appraisal;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Fleetmend or a peer, under the stopwatch. */
interface Contender {

    String name();

    boolean handles(Problem problem);

    Run run(Problem problem, Duration limit, int seed);

    /** The product's solver with these parts switched off. With steps for each second of the limit, it reads no clock. */
    record Fleetmend(Set<Feature> off, long stepsInASecond) implements Contender {
        static final Fleetmend WHOLE = new Fleetmend(Set.of(), 0);

        @Override
        public String name() {
            return off.isEmpty()
                    ? "Fleetmend"
                    : "without "
                            + off.stream()
                                    .map(part ->
                                            part.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                                    .sorted()
                                    .collect(Collectors.joining(", "));
        }

        @Override
        public boolean handles(Problem problem) {
            return true;
        }

        @Override
        public Run run(Problem problem, Duration limit, int seed) {
            Collection<Run.Step> steps = new ConcurrentLinkedQueue<>();
            long started = System.nanoTime();
            Plan plan = Solve.run(
                    problem,
                    (stepsInASecond == 0
                                    ? SolveOptions.timeLimit(limit)
                                    : SolveOptions.steps(stepsInASecond * limit.toMillis() / 1000))
                            .withSeed(seed)
                            .withoutAdditions(),
                    off,
                    (count, survivors, lowest) -> steps.add(
                            new Run.Step(since(started), Standing.of(problem.goal(), count, survivors, lowest))));
            double seconds = since(started);
            Standing result = verified(this, problem, plan);
            steps.add(new Run.Step(seconds, result));
            return new Run(List.copyOf(steps), result, Standing.boundOf(plan), seconds);
        }
    }

    /** A peer. Its result is the best plan that it found, even one found past the limit. */
    record Rival(Peer peer) implements Contender {
        /** Of solutions this close in time only the last is kept, and it is credited with the time of the first. */
        private static final double CLOSE = 1.15;

        @Override
        public String name() {
            return peer.label();
        }

        @Override
        public boolean handles(Problem problem) {
            return peer.handles(problem);
        }

        @Override
        public Run run(Problem problem, Duration limit, int seed) {
            TreeMap<Double, Supplier<List<Task>>> found = new TreeMap<>(Map.of(0.0, List::of));
            long started = System.nanoTime();
            peer.solve(problem, limit, seed, timetable -> {
                double now = since(started);
                synchronized (found) {
                    found.put(now < CLOSE * found.lastKey() ? found.lastKey() : now, timetable);
                }
            });
            double seconds = since(started);
            double floor = ((Goal.ReadyCount) problem.goal()).minReliability();
            List<Run.Step> steps = found.entrySet().stream()
                    .map(e -> new Run.Step(
                            e.getKey(),
                            verified(
                                    this,
                                    problem,
                                    Appraisal.of(problem, e.getValue().get(), floor))))
                    .toList();
            return new Run(
                    steps,
                    steps.stream().map(Run.Step::standing).max(Standing.ORDER).orElseThrow(),
                    null,
                    seconds);
        }
    }

    private static Standing verified(Contender contender, Problem problem, Plan plan) {
        List<String> faults = PlanVerifier.faults(problem, plan);
        if (!faults.isEmpty()) {
            throw new IllegalStateException(
                    contender.name() + " broke a rule in " + problem.fleet() + ": " + faults.get(0));
        }
        return Standing.of(plan);
    }

    private static double since(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
