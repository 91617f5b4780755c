package io.fleetmend.cli.planning;

import io.fleetmend.cli.report.PlanCsv;
import io.fleetmend.cli.report.PlanText;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.html.HtmlPages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Plans one break from a problem file. */
@Command(name = "plan", description = "Plan one break from a problem file, without Kafka.")
@SuppressWarnings("NullAway.Init")
public final class PlanCommand implements Runnable {
    @Mixin
    private ProblemRequest request;

    @Option(names = "--summary", description = "As text, print the summary alone.")
    private boolean summary;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        SolveOptions options = request.limits.options();
        Problem problem = request.problem(spec.commandLine().getErr());
        Plan plan = Planner.plan(problem, options);
        String output = switch (request.format) {
            case TEXT -> summary ? PlanText.summary(plan) + "\n" : PlanText.full(plan);
            case JSON -> PlanJson.write(plan);
            case CSV -> PlanCsv.write(plan);
            case HTML -> HtmlPages.plan(plan, problem);
        };
        spec.commandLine().getOut().print(output);
    }
}
