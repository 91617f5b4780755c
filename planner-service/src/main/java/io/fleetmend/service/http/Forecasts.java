package io.fleetmend.service.http;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.html.ForecastSheets;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.Prospect;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes one forecast at a time, on one thread that stands still while any real plan is being solved. The caller asks
 * again until it is done, and is told meanwhile how far it is.
 */
final class Forecasts {
    private static final int USUAL_MISSIONS = 30;
    private static final long PAUSE_MILLIS = 25;

    /** So long an answer waits for the result, and so long a forecast outlives the last request for it. */
    private static final Duration WAIT = Duration.ofSeconds(1);

    private static final Duration ABANDONED = Duration.ofSeconds(20);

    /** @param scheduled false if the days between two breaks are a guess */
    record Answer(Forecast forecast, Instant firstBreak, double daysApart, boolean scheduled) {}

    private record Asked(String fleet, Question question) {}

    private final class Job {
        final Asked asked;
        final FutureTask<Answer> task;
        volatile double done;
        volatile Instant wanted = clock.instant();

        Job(Asked asked, Prospect prospect) {
            this.asked = asked;
            Question given = asked.question();
            Question question = new Question(
                    given.missions(),
                    prospect.daysApart(),
                    prospect.fits(),
                    given.chance(),
                    given.budget(),
                    given.seed());
            task = new FutureTask<>(() -> new Answer(
                    Forecaster.forecast(prospect.problem(), question, Runnable::run, this::giveWay),
                    prospect.firstBreak(),
                    prospect.daysApart(),
                    prospect.scheduled()));
        }

        boolean isAbandoned() {
            return wanted.plus(ABANDONED).isBefore(clock.instant());
        }

        private void giveWay(double share) {
            done = share;
            while (planning.getAsBoolean() && !isAbandoned()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
            }
            if (isAbandoned()) {
                throw new CancellationException();
            }
        }
    }

    private final BooleanSupplier planning;
    private final Clock clock;
    private @Nullable Job job;

    /** @param planning whether a real plan is being solved or waits to be */
    Forecasts(BooleanSupplier planning, Clock clock) {
        this.planning = planning;
        this.clock = clock;
    }

    Object answer(FleetQueries queries, Context request) {
        String format = requireNonNullElse(request.queryParam("format"), "json");
        if (!List.of("json", "csv", "html").contains(format)) {
            throw Refusal.badRequest("the query parameter format must be json, csv or html");
        }
        Job own = jobFor(queries, asked(request));
        try {
            Answer answer = own.task.get(WAIT.toMillis(), TimeUnit.MILLISECONDS);
            String fleet = own.asked.fleet();
            return switch (format) {
                case "csv" -> Download.csv("purchases-" + fleet, ForecastSheets.purchases(answer.forecast()));
                case "html" -> Download.html("forecast-" + fleet, ForecastSheets.report(fleet, answer.forecast()));
                default -> answer;
            };
        } catch (TimeoutException e) {
            request.status(202);
            return Map.of("done", own.done);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("the service is stopping");
        } catch (ExecutionException e) {
            throw new IllegalStateException("the forecast failed", e);
        } finally {
            if (request.statusCode() != 202) {
                forget(own);
            }
        }
    }

    private static Asked asked(Context request) {
        try {
            return new Asked(
                    Parameters.required(request, "fleet"),
                    new Question(
                            requireNonNullElse(
                                    Parameters.positive(request, "missions", Question.MOST_MISSIONS), USUAL_MISSIONS),
                            1,
                            Map.of(),
                            requireNonNullElse(number(request, "chance"), Question.USUAL_CHANCE),
                            number(request, "budget"),
                            0));
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest("the query parameter " + e.getMessage());
        }
    }

    private static @Nullable Double number(Context request, String name) {
        String text = request.queryParam(name);
        if (text != null && !text.matches("\\d{1,15}(\\.\\d{1,15})?")) {
            throw Refusal.badRequest("the query parameter " + name + " must be a number, such as 0.95 or 1200");
        }
        return text == null ? null : Double.valueOf(text);
    }

    private synchronized Job jobFor(FleetQueries queries, Asked asked) {
        if (job != null && !job.isAbandoned() && job.asked.equals(asked)) {
            job.wanted = clock.instant();
            return job;
        }
        if (job != null && !job.isAbandoned() && !job.task.isDone()) {
            throw new Refusal(429, "another forecast is being made; try again in a moment");
        }
        Prospect prospect = Prospect.of(queries, asked.fleet(), asked.question().missions(), clock.instant())
                .orElseThrow(() -> Refusal.notFound("there is no fleet " + NearestName.quote(asked.fleet())));
        try {
            asked.question().checkSize(prospect.problem());
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest("the query parameter " + e.getMessage());
        }
        job = new Job(asked, prospect);
        Thread thread = new Thread(job.task, "fleetmend-forecast");
        thread.setDaemon(true);
        thread.start();
        return job;
    }

    @SuppressWarnings("ReferenceEquality") // It is this very job that is done.
    private synchronized void forget(Job done) {
        job = job == done ? null : job;
    }
}
