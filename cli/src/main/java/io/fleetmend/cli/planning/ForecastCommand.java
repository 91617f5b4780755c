package io.fleetmend.cli.planning;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.ProgressBar;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.input.ProblemOptions;
import io.fleetmend.cli.report.ForecastReport;
import io.fleetmend.cli.report.Format;
import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.internal.forecast.Damage;
import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.html.ForecastWarnings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Says what the coming missions will need, and what to order when. */
@Command(name = "forecast", description = "Say what the coming missions will need, and what to order when.")
@SuppressWarnings("NullAway.Init")
public final class ForecastCommand implements Callable<Integer> {
    private static final int PERCENT = 100;

    @Parameters(paramLabel = "FILE", description = "The problem file.")
    private Path file;

    @Option(
            names = "--missions",
            paramLabel = "N",
            required = true,
            description = "How far to look ahead, up to 1,000.")
    private int missions;

    @Option(
            names = "--chance",
            paramLabel = "SHARE",
            description = "For each part type, of not running out. Default: 0.95.")
    double chance = Question.USUAL_CHANCE;

    @Option(names = "--budget", paramLabel = "AMOUNT", description = "The most that the orders may cost.")
    private @Nullable Double budget;

    @Option(
            names = "--lives",
            paramLabel = "FILE",
            description = "Life data. Its fits, with their uncertainty, are taken for the truth.")
    private @Nullable Path lives;

    @Option(names = "--as-of", paramLabel = "DATE", description = "The day on which the life data were true.")
    private @Nullable LocalDate asOf;

    @Option(
            names = "--days-apart",
            paramLabel = "DAYS",
            description = "From one break to the next. Default: the mission's days, or else 1.")
    private @Nullable Double daysApart;

    @Option(
            names = "--damage",
            paramLabel = "RISK",
            description = "EVERY:SHARE[:PARTS[:TYPE,TYPE]]: once in EVERY missions, PARTS parts (default 1) of these"
                    + " types (default all) break on this SHARE of the systems. May be repeated.")
    List<String> damage = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Of the futures. Default: 0.")
    private long seed;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (default), json, html, or csv for the purchase list.")
    Format format = Format.TEXT;

    @Mixin
    private ProblemOptions tables = new ProblemOptions();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Problem problem = tables.read(file, err);
        Question question = question(problem, err);
        ExecutorService threads =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        Forecast forecast;
        try (ProgressBar bar = ProgressBar.on(err, PERCENT, "percent")) {
            AtomicInteger shown = new AtomicInteger();
            forecast = Forecaster.forecast(problem, question, threads, share -> {
                int now = (int) (PERCENT * share);
                IntStream.range(shown.getAndAccumulate(now, Math::max), now).forEach(step -> bar.advance());
            });
        } finally {
            threads.shutdownNow();
        }
        List<String> warnings = ForecastWarnings.of(problem, question, forecast);
        spec.commandLine().getOut().print(ForecastReport.write(problem.fleet(), forecast, warnings, format));
        spec.commandLine().getOut().flush();
        warnings.forEach(warning -> err.println("fleetmend: warning: " + Terminal.safe(warning)));
        return 0;
    }

    private Question question(Problem problem, PrintWriter err) {
        if (daysApart != null && !(daysApart >= 0 && daysApart <= Limits.USE)) {
            throw new BadInputException("--days-apart is " + daysApart + "; use 0 or more");
        }
        Map<String, Fit> fits = new HashMap<>();
        if (lives != null) {
            var byType = tables.files(err).lives(lives, problem.partTypes(), asOf);
            problem.partTypes().stream()
                    .filter(type -> byType.containsKey(type.id()))
                    .forEach(type -> fits.put(
                            type.id(),
                            WeibullFit.of(
                                    byType.getOrDefault(type.id(), List.of()),
                                    type.life().shape())));
            if (fits.isEmpty()) {
                throw new BadInputException(lives + ": no row names a part type of the problem; add a column \"type\"");
            }
        }
        try {
            double days = problem.mission().days();
            Question question = new Question(
                    missions,
                    requireNonNullElse(daysApart, days > 0 ? days : 1),
                    fits,
                    chance,
                    budget,
                    seed,
                    damage.stream().map(Damage::parse).toList());
            question.check(problem);
            return question;
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--" + e.getMessage());
        }
    }
}
