package io.fleetmend.cli.simulation;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.ProgressBar;
import io.fleetmend.cli.Terminal;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.recording.Recording;
import io.fleetmend.simulator.recording.Replay;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Feeds a recording to a service again. */
@Command(
        name = "replay",
        description = "Feed a recording again and report where the plans differ; exit status 1 if any does.")
@SuppressWarnings("NullAway.Init")
public final class ReplayCommand implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", description = "A recording, from 'record' or 'simulate --record'.")
    private Path file;

    @Option(
            names = "--fleet",
            paramLabel = "ID",
            description = "Send it under this fleet id. Several fleets become ID-<their own id>.")
    private @Nullable String fleet;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Keep the recorded pace: 1 is real time, 60 an hour a minute. Default: no waiting.")
    double speed = Double.POSITIVE_INFINITY;

    @Mixin
    private ServiceOptions service;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (!(speed >= 0.01)) {
            throw new BadInputException("--speed must be 0.01 or more, not " + speed);
        }
        Recording recording = Recordings.open(file);
        UnaryOperator<String> names =
                id -> fleet == null ? id : recording.fleets().size() == 1 ? fleet : fleet + "-" + id;
        requireNew(recording.fleets().stream().map(names).toList());
        List<String> differing = new ArrayList<>();
        try (Link link = service.link();
                ProgressBar progress = ProgressBar.on(err, recording.plans(), "plans")) {
            new Replay(link, names, Clock.systemUTC(), speed).play(recording, verdict -> {
                progress.advance();
                if (!verdict.differences().isEmpty()) {
                    differing.add(verdict.breakId());
                    out.println(Terminal.safe(verdict.fleet() + ", break " + verdict.breakId() + ", revision "
                            + verdict.revision() + ": " + String.join("; ", verdict.differences())
                            + recording
                                    .otherRules()
                                    .map(release -> cause(release, verdict))
                                    .orElse("")));
                }
            });
            ServiceOptions.noteRejections(link, err);
        }
        out.println("Replayed " + recording.events() + " events: " + differing.size() + " of " + recording.plans()
                + " plans differ");
        if (!differing.isEmpty() && !recording.reproducible()) {
            Terminal.note(
                    err,
                    "the fleet's definition has no solver.stepBudget, and under a time limit two solves need not agree");
        }
        return differing.isEmpty() ? 0 : 1;
    }

    private static String cause(String release, Replay.Verdict verdict) {
        return verdict.otherStart() == null
                ? ". It comes from the solver, which has changed since release " + release
                : ". It comes from a rule that was mended since release " + release + ": " + verdict.otherStart();
    }

    /** Replaying into a fleet that exists would do nothing at best, and at worst turn a live fleet's clock off. */
    private void requireNew(List<String> ids) {
        if (ids.stream().anyMatch(id -> id.isBlank() || id.length() > Limits.ID_LENGTH)) {
            throw new BadInputException(
                    "a fleet id has 1 to " + Limits.ID_LENGTH + " characters; give another with --fleet");
        }
        Set<String> known = service.connect();
        ids.stream().filter(known::contains).findFirst().ifPresent(id -> {
            throw new BadInputException("the broker has a fleet " + NearestName.quote(id)
                    + " already; give a new id with --fleet, or use --no-kafka");
        });
    }
}
