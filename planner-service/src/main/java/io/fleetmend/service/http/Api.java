package io.fleetmend.service.http;

import com.fasterxml.jackson.databind.util.RawValue;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.http.Guard.Right;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The routes of the JSON API that need the service. */
final class Api {
    /** What a solve keeps busy: one thread searches and one bounds. */
    private static final int PROCESSORS_PER_SOLVE = 2;

    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final SolveOptions WHAT_IF =
            SolveOptions.timeLimit(Duration.ofSeconds(5)).withoutAdditions();
    private static final SolveOptions FRONTIER = SolveOptions.timeLimit(Duration.ofSeconds(10));

    /**
     * @param parameters those of the query that it takes
     * @param answer gives the body, or null if it has answered by itself
     */
    record Route(HandlerType method, String path, Right right, List<String> parameters, Answer answer) {}

    @FunctionalInterface
    interface Answer {
        @Nullable
        Object to(Api api, Context request);
    }

    static final List<Route> ROUTES = List.of(
            get("fleets", (api, request) -> api.listings.fleets(request)),
            get("rejections", (api, request) -> api.listings.rejections(request), "limit"),
            ofFleet("fleet", FleetAnswers::overview),
            ofFleet("systems", FleetAnswers::systems),
            ofFleet("system", FleetAnswers::system, "system", "limit", "after"),
            ofFleet("part", FleetAnswers::part, "serial", "limit", "after"),
            ofFleet("history", FleetAnswers::history, "limit", "after"),
            ofFleet("logbook", FleetAnswers::logbook, "system", "serial", "format"),
            ofFleet("unserviceable", FleetAnswers::unserviceable),
            ofFleet("plans", FleetAnswers::plans, "limit"),
            ofFleet("plan", FleetAnswers::plan, "breakId", "revision"),
            ofFleet("progress", FleetAnswers::progress, "breakId", "revision"),
            ofFleet("problem", answers -> ProblemJson.write(answers.problem()), "breakId", "revision"),
            ofFleet("lifetimes", FleetAnswers::lifetimes),
            trial("what-if", Api::whatIf),
            trial("frontier", Api::frontier),
            new Route(HandlerType.POST, "events", Right.WRITE, List.of(), Api::append));

    private final Backend backend;
    private final Peers peers;
    private final Listings listings;
    private final SpareSolver spare;

    /** While the broker is away, senders must not take every thread, or the health probes would go unanswered. */
    private final Semaphore appending = new Semaphore(100);

    Api(Backend backend, Peers peers) {
        this.backend = backend;
        this.peers = peers;
        this.listings = new Listings(backend, peers);
        int solvesAtOnce = Math.max(1, Runtime.getRuntime().availableProcessors() / PROCESSORS_PER_SOLVE);
        this.spare = new SpareSolver(() -> backend.solves() >= solvesAtOnce, PATIENCE);
    }

    Backend backend() {
        return backend;
    }

    private static Route get(String path, Answer answer, String... parameters) {
        return new Route(HandlerType.GET, path, Right.READ, List.of(parameters), answer);
    }

    /** A caller that has the fleet's current version gets a 304, which costs the same for any size of fleet. */
    private static Route ofFleet(String path, Function<FleetAnswers, Object> answer, String... parameters) {
        Answer unlessKnown = (api, request) -> api.atOwner(request)
                .map(answers -> {
                    // Read first, so that a change in between makes the tag too old rather than too new.
                    String tag = "W/\"" + answers.version() + "\"";
                    boolean known = tag.equals(request.header("If-None-Match"));
                    Object body = known ? "" : answer.apply(answers);
                    request.status(known ? 304 : 200).header("ETag", tag);
                    return body;
                })
                .orElse(null);
        return get(
                path,
                unlessKnown,
                Stream.concat(Stream.of("fleet"), Stream.of(parameters)).toArray(String[]::new));
    }

    private static Route trial(String path, BiFunction<Api, Problem, Object> solve) {
        Answer answer = (api, request) -> api.atOwner(request)
                .map(answers -> {
                    byte[] body = Json.body(request);
                    Problem problem = answers.problem();
                    return solve.apply(
                            api,
                            body.length == 0
                                    ? problem
                                    : Json.read(body, WhatIf.class).applyTo(problem));
                })
                .orElse(null);
        return new Route(HandlerType.POST, path, Right.READ, List.of("fleet", "breakId", "revision"), answer);
    }

    /** Empty if another instance holds the fleet, which has then answered. */
    private Optional<FleetAnswers> atOwner(Context request) {
        String fleet = Parameters.required(request, "fleet");
        Optional<String> owner = backend.remoteOwner(fleet);
        if (owner.isPresent()) {
            peers.forward(request, owner.get());
            return Optional.empty();
        }
        return Optional.of(new FleetAnswers(backend.queries(), fleet, request));
    }

    private Object whatIf(Problem problem) {
        SpareSolver.Result<Plan> result = spare.run(() -> Planner.plan(problem, WHAT_IF));
        return Map.of(
                "plan", new RawValue(PlanJson.writeLine(result.value(), Map.of())), "cutShort", result.cutShort());
    }

    private Object frontier(Problem problem) {
        SpareSolver.Result<List<FrontierPoint>> result =
                spare.run(() -> Planner.frontier(problem, FRONTIER, (done, all) -> {}));
        return Map.of("points", result.value(), "cutShort", result.cutShort());
    }

    private Object append(Context request) {
        List<FleetEvent> events = EventBatch.read(Json.body(request));
        if (!appending.tryAcquire()) {
            throw Refusal.unavailable("too many requests are waiting for the broker");
        }
        try {
            backend.append(events);
        } catch (KafkaException e) {
            throw Refusal.unavailable(
                    "the broker did not confirm the events, which are safe to send again with the same ids");
        } finally {
            appending.release();
        }
        request.status(202);
        return Map.of("accepted", events.size());
    }
}
