package io.fleetmend.service.http;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.internal.forecast.Damage;
import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.Csv;
import io.fleetmend.service.html.ForecastSheets;
import io.fleetmend.service.html.ForecastWarnings;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.Prospect;
import io.fleetmend.service.state.ExpectedDelivery;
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

    /** After this long with no request, its caller is taken to have gone, if someone else wants the thread. */
    private static final Duration UNATTENDED = Duration.ofSeconds(5);

    /**
     * @param scheduled false if the days between two breaks are a guess
     * @param deliveries those that it counted on, by which a caller can tell that it is out of date
     * @param purchasesCsv here too, since asking again would give another list once a line is accepted
     */
    record Answer(
            Forecast forecast,
            Instant firstBreak,
            double daysApart,
            boolean scheduled,
            List<ExpectedDelivery> deliveries,
            List<String> warnings,
            String purchasesCsv) {}

    private record Asked(String fleet, Question question) {}

    private final class Job {
        final Asked asked;
        final Prospect prospect;
        final FutureTask<Answer> task = new FutureTask<>(this::make);
        volatile double done;
        volatile boolean dropped;
        volatile Instant wanted = clock.instant();

        Job(Asked asked, Prospect prospect) {
            this.asked = asked;
            this.prospect = prospect;
        }

        private Answer make() {
            Question given = asked.question();
            Question question = new Question(
                    given.missions(),
                    prospect.daysApart(),
                    prospect.fits(),
                    given.chance(),
                    given.budget(),
                    given.seed(),
                    given.damage());
            Forecast forecast = Forecaster.forecast(prospect.problem(), question, Runnable::run, this::giveWay);
            return new Answer(
                    forecast,
                    prospect.firstBreak(),
                    prospect.daysApart(),
                    prospect.scheduled(),
                    prospect.deliveries(),
                    ForecastWarnings.of(prospect.problem(), question, forecast),
                    Csv.write(purchases(forecast)));
        }

        List<List<?>> purchases(Forecast forecast) {
            return ForecastSheets.purchases(forecast, prospect::breakAfter);
        }

        boolean isUnwantedFor(Duration time) {
            return dropped || wanted.plus(time).isBefore(clock.instant());
        }

        private void giveWay(double share) {
            done = share;
            while (planning.getAsBoolean() && !isUnwantedFor(ABANDONED)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
            }
            if (isUnwantedFor(ABANDONED)) {
                // For good: its futures are lost, so no later request may wait for it.
                dropped = true;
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
                case "csv" -> Download.csv("purchases-" + fleet, own.purchases(answer.forecast()));
                case "html" ->
                    Download.html(
                            "forecast-" + fleet, ForecastSheets.report(fleet, answer.forecast(), answer.warnings()));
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
                            0,
                            request.queryParams("damage").stream()
                                    .map(Damage::parse)
                                    .toList()));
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
        Job last = job == null || job.isUnwantedFor(ABANDONED) ? null : job;
        boolean same = last != null && last.asked.equals(asked);
        if (last != null && !last.isUnwantedFor(UNATTENDED)) {
            if (same) {
                last.wanted = clock.instant();
                return last;
            }
            if (!last.task.isDone()) {
                throw new Refusal(429, "another forecast is being made; try again in a moment");
            }
        }
        Prospect prospect = Prospect.of(queries, asked.fleet(), asked.question().missions(), clock.instant())
                .orElseThrow(() -> Refusal.notFound("there is no fleet " + NearestName.quote(asked.fleet())));
        // Whoever comes back after a while may have changed a price or the stock meanwhile.
        if (last != null && same && last.prospect.hasTermsOf(prospect)) {
            last.wanted = clock.instant();
            return last;
        }
        try {
            asked.question().check(prospect.problem());
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest("the query parameter " + e.getMessage());
        }
        if (last != null) {
            last.dropped = true;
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
