package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.http.HttpSettings;
import io.fleetmend.service.http.WebServer;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;

/** The service and its HTTP server in the test's own process, where a test can supply the solver. */
final class Instance implements AutoCloseable {
    /** The service's consumer group. */
    static final String GROUP = "fleetmend";

    final PlannerService service;
    final Api api;
    private final WebServer web;

    Instance(Map<String, Object> kafka, Path stateDir, BiFunction<Problem, SolveOptions, Plan> solver)
            throws Exception {
        this(kafka, stateDir, solver, SolveOptions.steps(1_000));
    }

    Instance(
            Map<String, Object> kafka,
            Path stateDir,
            BiFunction<Problem, SolveOptions, Plan> solver,
            SolveOptions options)
            throws Exception {
        web = WebServer.start(new HttpSettings("127.0.0.1", 0, null, null));
        service = PlannerService.start(
                ServiceConfig.of(kafka, stateDir)
                        .withAdvertised("127.0.0.1:" + web.port())
                        .withSolveOptions(options.withoutAdditions())
                        .withSolverThreads(1)
                        .withSolver(solver),
                web.metrics());
        web.serve(service);
        api = new Api(web.port());
        assertThat(service.awaitReady(Patience.LIMIT)).isTrue();
    }

    @Override
    public void close() {
        service.close();
        web.close();
    }
}
