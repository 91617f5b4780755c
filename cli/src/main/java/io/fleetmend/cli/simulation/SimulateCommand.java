package io.fleetmend.cli.simulation;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.ProgressBar;
import io.fleetmend.cli.Terminal;
import io.fleetmend.simulator.FleetNames;
import io.fleetmend.simulator.Round;
import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.Timeline;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.recording.Recorder;
import io.fleetmend.simulator.scenario.Campaign;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Flies a scenario against a service. */
@Command(name = "simulate", description = "Fly a scenario's fleets through their missions, planning each break.")
@SuppressWarnings("NullAway.Init")
public final class SimulateCommand implements Callable<Integer> {

    enum Output {
        TEXT,
        CSV
    }

    @Mixin
    private ScenarioOptions scenario;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Follow the wall clock: 1 is real time, 60 an hour a minute. Default: no waiting.")
    private @Nullable Double speed;

    @Option(names = "--record", paramLabel = "FILE", description = "Save the events and plans for 'replay'.")
    private @Nullable Path record;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (totals, the default) or csv (each mission).")
    Output format = Output.TEXT;

    @Mixin
    private ServiceOptions service;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        PrintWriter err = spec.commandLine().getErr();
        if (speed != null && !(speed >= 0.01)) {
            throw new BadInputException("--speed must be 0.01 or more, not " + speed);
        }
        List<Campaign> campaigns = scenario.read(err);
        Set<String> taken = new HashSet<>(service.connect());
        Map<String, List<Round>> rounds = new LinkedHashMap<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Recorder recorder = record == null ? null : Recordings.create(record);
                ProgressBar progress = ProgressBar.on(
                        err, campaigns.stream().mapToLong(Campaign::missions).sum(), "missions")) {
            CompletionService<List<Round>> runs = new ExecutorCompletionService<>(threads);
            for (Campaign campaign : campaigns) {
                String fleet = FleetNames.unused(campaign.fleet(), taken);
                taken.add(fleet);
                if (!fleet.equals(campaign.fleet())) {
                    Terminal.note(
                            err, "there is a fleet " + campaign.fleet() + " already, so this one flies as " + fleet);
                }
                List<Round> flown = new ArrayList<>();
                rounds.put(fleet, flown);
                var unused = runs.submit(() -> fly(campaign, fleet, recorder, flown, progress));
            }
            for (int n = 0; n < campaigns.size(); n++) {
                runs.take().get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            threads.shutdownNow();
        }
        spec.commandLine().getOut().print(format == Output.CSV ? RunReport.csv(rounds) : RunReport.text(rounds));
        return 0;
    }

    private List<Round> fly(
            Campaign campaign, String fleet, @Nullable Recorder recorder, List<Round> flown, ProgressBar progress)
            throws InterruptedException {
        try (Link link = recorder == null ? service.link() : recorder.tap(service.link())) {
            Clock clock = Clock.systemUTC();
            Timeline timeline = speed == null
                    ? Timeline.virtual(campaign, clock.instant())
                    : Timeline.paced(campaign, clock, speed);
            new Simulation(campaign, new Simulation.Run(fleet, scenario.seed, scenario.steps), timeline, link)
                    .fly(round -> {
                        flown.add(round);
                        progress.advance();
                    });
            ServiceOptions.noteRejections(link, spec.commandLine().getErr());
        }
        return flown;
    }
}
