package example;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Plans one break without Kafka. Its argument is a problem file. */
public final class PlanOneBreak {
    private PlanOneBreak() {}

    public static void main(String[] args) throws IOException {
        Problem problem = ProblemJson.read(Files.readString(Path.of(args[0])));
        Plan plan = Planner.plan(problem, SolveOptions.timeLimit(Duration.ofSeconds(10)));
        System.out.printf(
                "%d ready; no plan has more than %d%n",
                plan.readyCount(), plan.bound().readyCount());
        plan.tasks().forEach(System.out::println);
    }
}
