package io.fleetmend.cli.simulation;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.ProgressBar;
import io.fleetmend.cli.Terminal;
import io.fleetmend.simulator.policy.Comparison;
import io.fleetmend.simulator.policy.Policy;
import io.fleetmend.simulator.scenario.Campaign;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Compares the ways to plan over many seeds. */
@Command(
        name = "compare",
        description = "Fly a scenario under two rules of thumb, the one-break optimum and the outlook, without Kafka.")
@SuppressWarnings("NullAway.Init")
public final class CompareCommand implements Callable<Integer> {

    private static final int MOST_SEEDS = 10_000;

    enum Output {
        TEXT,
        CSV,
        HTML
    }

    @Mixin
    private ScenarioOptions scenario;

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds, counting up from --seed. Default: 5.")
    int seeds = 5;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or html.")
    Output format = Output.TEXT;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        PrintWriter err = spec.commandLine().getErr();
        if (seeds < 2 || seeds > MOST_SEEDS) {
            throw new BadInputException(
                    "--seeds must be from 2, which an interval needs, to " + MOST_SEEDS + ", not " + seeds);
        }
        List<Campaign> campaigns = scenario.read(err);
        long missions = campaigns.stream()
                        .mapToLong(campaign ->
                                (long) campaign.missions() * Policy.of(campaign).size())
                        .sum()
                * seeds;
        List<Comparison> comparisons = new ArrayList<>();
        ExecutorService workers =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try (ProgressBar progress = ProgressBar.on(err, missions, "missions")) {
            for (Campaign campaign : campaigns) {
                if (campaign.start().costs() != null) {
                    err.println("tuning the rival for " + Terminal.safe(campaign.fleet())
                            + ", which takes some dozen runs");
                }
                AtomicBoolean tuned = new AtomicBoolean();
                comparisons.add(Comparison.fly(
                        campaign,
                        new Comparison.Seeds(scenario.seed, seeds),
                        scenario.steps,
                        InProcessLink::new,
                        workers,
                        () -> {
                            if (!tuned.getAndSet(true)) {
                                progress.resume();
                            }
                            progress.advance();
                        }));
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            workers.shutdownNow();
        }
        spec.commandLine()
                .getOut()
                .print(
                        switch (format) {
                            case TEXT -> ComparisonReport.text(comparisons);
                            case CSV -> ComparisonReport.csv(comparisons);
                            case HTML -> ComparisonReport.html(comparisons);
                        });
        return 0;
    }
}
