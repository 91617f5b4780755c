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
    record Route(HandlerType method, String path, Role role, List<String> parameters, Answer answer) {}

    @FunctionalInterface
    interface Answer {
        @Nullable
        Object to(Api api, Context request);
    }

    /** A problem, and the same with the request's changes. */
    private record Question(FleetAnswers answers, Problem original, Problem changed) {}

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
            ofFleet("definition", answers -> answers.forForms().definition()),
            ofFleet("record", answers -> answers.forForms().record()),
            ofFleet("flights", answers -> answers.forForms().flights(), "from", "until"),
            ofFleet("parts", answers -> answers.forForms().parts(), "search", "limit"),
            ofFleet("imports", answers -> answers.forForms().imports(), "limit"),
            ofFleet("card", FleetAnswers::card, "technician", "breakId", "revision"),
            ofFleet("assumptions", FleetAnswers::assumptions, "breakId", "revision"),
            get(
                    "receipt",
                    (api, request) -> api.atOwner(request)
                            .map(answers -> answers.forForms().receipt())
                            .orElse(null),
                    "fleet",
                    "id"),
            get("qr-code", (api, request) -> QrCodes.answer(request), "text"),
            ofFleet("due", FleetAnswers::due, "days", "missions"),
            ofFleet("task-times", FleetAnswers::taskTimes),
            get(
                    "forecast",
                    (api, request) -> api.atOwner(request)
                            .map(own -> api.forecasts.answer(api.backend.queries(), request))
                            .orElse(null),
                    "fleet",
                    "missions",
                    "chance",
                    "budget",
                    "damage",
                    "format"),
            trial("what-if", Api::whatIf),
            trial("frontier", Api::frontier),
            new Route(HandlerType.POST, "events", Role.TECHNICIAN, List.of(), Api::append),
            new Route(HandlerType.POST, "upload", Role.CHIEF, List.of("fleet"), Api::upload));

    private final Backend backend;
    private final Peers peers;
    private final Listings listings;
    private final SpareSolver spare;
    private final Forecasts forecasts;
    private final Duties duties;
    private final Uploads uploads;

    /** While the broker is away, senders must not take every thread, or the health probes would go unanswered. */
    private final Semaphore appending = new Semaphore(100);

    Api(Backend backend, HttpSettings settings) {
        this.backend = backend;
        this.peers = new Peers(settings);
        Lookup lookup = new Lookup(backend, peers);
        this.duties = new Duties(settings.people(), lookup);
        this.uploads = new Uploads(lookup);
        this.listings = new Listings(backend, peers);
        int solvesAtOnce = Math.max(1, Runtime.getRuntime().availableProcessors() / PROCESSORS_PER_SOLVE);
        this.forecasts = new Forecasts(() -> backend.solves() > 0, backend.clock());
        this.spare = new SpareSolver(() -> backend.solves() >= solvesAtOnce, PATIENCE);
    }

    Backend backend() {
        return backend;
    }

    private static Route get(String path, Answer answer, String... parameters) {
        return new Route(HandlerType.GET, path, Role.VIEWER, List.of(parameters), answer);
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

    private static Route trial(String path, BiFunction<Api, Question, Object> solve) {
        Answer answer = (api, request) -> api.atOwner(request)
                .map(answers -> {
                    byte[] body = Json.body(request);
                    Problem problem = answers.problem();
                    Problem changed = body.length == 0
                            ? problem
                            : Json.read(body, WhatIf.class).applyTo(problem);
                    return solve.apply(api, new Question(answers, problem, changed));
                })
                .orElse(null);
        return new Route(HandlerType.POST, path, Role.VIEWER, List.of("fleet", "breakId", "revision"), answer);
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

    private Object whatIf(Question question) {
        Trial trial = question.answers()
                .namedPlan()
                .map(plan -> new Trial(question.original(), plan, question.changed()))
                .orElse(null);
        if (trial != null && trial.isUnchanged()) {
            return Map.of("plan", json(trial.published()), "cutShort", false, "effect", Trial.Effect.UNCHANGED);
        }
        Problem problem = trial == null ? question.changed() : trial.fromThePlan();
        SpareSolver.Result<Plan> result = spare.run(() -> Planner.plan(problem, WHAT_IF));
        return trial == null
                ? Map.of("plan", json(result.value()), "cutShort", result.cutShort())
                : Map.of(
                        "plan",
                        json(result.value()),
                        "cutShort",
                        result.cutShort(),
                        "effect",
                        trial.effectOf(result.value()));
    }

    private static RawValue json(Plan plan) {
        return new RawValue(PlanJson.writeLine(plan, Map.of()));
    }

    private Object frontier(Question question) {
        SpareSolver.Result<List<FrontierPoint>> result =
                spare.run(() -> Planner.frontier(question.changed(), FRONTIER, (done, all) -> {}));
        return Map.of("points", result.value(), "cutShort", result.cutShort());
    }

    private Object append(Context request) {
        List<FleetEvent> events = EventBatch.read(Json.body(request));
        send(request, events);
        request.status(202);
        return Map.of("accepted", events.size());
    }

    private Object upload(Context request) {
        return uploads.take(request, events -> send(request, events));
    }

    private void send(Context request, List<FleetEvent> events) {
        duties.sign(Caller.of(request), events);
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
    }
}
