package io.fleetmend.benchmarks.solver;

import io.fleetmend.core.problem.Problem;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Every contender's run on one problem with one seed. The first contender is Fleetmend, whole. */
record Heat(Map<Contender, Run> runs) {

    /** Fails if any plan exceeds a bound that Fleetmend gave. */
    static Heat run(Problem problem, List<Contender> contenders, Duration limit, int seed) {
        Map<Contender, Run> runs = new LinkedHashMap<>();
        for (Contender contender : contenders) {
            if (contender.handles(problem)) {
                System.gc();
                runs.put(contender, contender.run(problem, limit, seed));
            }
        }
        runs.values()
                .forEach(bounding -> runs.values().forEach(other -> checkBound(problem, bounding, other.result())));
        return new Heat(runs);
    }

    private static void checkBound(Problem problem, Run bounding, Standing other) {
        Standing bound = bounding.bound();
        if (bound != null
                && (other.count() > bound.count()
                        || (other.count() == bounding.result().count() && other.second() > bound.second() + 1e-6))) {
            throw new IllegalStateException(
                    "a plan for " + problem.fleet() + ", " + other + ", exceeds the bound " + bound);
        }
    }

    Run of(Contender contender) {
        return Objects.requireNonNull(runs.get(contender));
    }

    Standing best() {
        return runs.values().stream().map(Run::result).max(Standing.ORDER).orElseThrow();
    }
}
