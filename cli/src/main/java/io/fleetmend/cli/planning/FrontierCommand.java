package io.fleetmend.cli.planning;

import io.fleetmend.cli.report.FrontierReport;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.problem.Problem;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Finds the highest floor for each ready count. */
@Command(name = "frontier", description = "Weigh how many systems fly against how reliable the weakest is.")
@SuppressWarnings("NullAway.Init")
public final class FrontierCommand implements Runnable {
    /** With fewer points than this, the answer comes too soon for progress to matter. */
    private static final int MANY_POINTS = 10;

    @Mixin
    private ProblemRequest request;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        SolveOptions options = request.limits.options();
        Problem problem = request.problem(err);
        AtomicInteger tenthsShown = new AtomicInteger();
        List<FrontierPoint> points = Planner.frontier(problem, options, (done, total) -> {
            int tenths = total < MANY_POINTS ? 0 : 10 * done / total;
            if (tenthsShown.getAndAccumulate(tenths, Math::max) < tenths) {
                err.println("frontier: " + done + " of at most " + total + " points");
            }
        });
        spec.commandLine().getOut().print(FrontierReport.write(problem.fleet(), points, request.format));
    }
}
