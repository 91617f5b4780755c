package io.fleetmend.cli.simulation;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.simulator.recording.FleetLog;
import io.fleetmend.simulator.recording.Recorder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Saves a live fleet's events and plans. */
@Command(name = "record", description = "Save what the broker holds of a fleet, its events and plans, for 'replay'.")
@SuppressWarnings("NullAway.Init")
public final class RecordCommand implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", description = "The Avro container file to create.")
    private Path file;

    @Option(names = "--fleet", paramLabel = "ID", required = true, description = "The fleet to record.")
    private String fleet;

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Map<String, Object> config = kafka.connect();
        FleetLog log = null;
        Recorder recorder = Recordings.create(file);
        try (recorder) {
            log = FleetLog.copy(config, fleet, recorder);
        } finally {
            if (log == null || log.events() == 0) {
                Files.delete(file);
            }
        }
        if (log.events() == 0) {
            throw new BadInputException(
                    "the broker has no events of a fleet " + NearestName.quote(fleet) + "; check --fleet");
        }
        if (log.unreadable() > 0) {
            Terminal.note(err, "left out " + log.unreadable() + " records that are not readable events of this fleet");
        }
        if (!log.defined()) {
            Terminal.note(err, "the fleet's definition is not on the topic, so a replay's events will be rejected");
        }
        spec.commandLine()
                .getOut()
                .println(
                        Terminal.safe("Recorded " + log.events() + " events and " + log.plans() + " plans in " + file));
        return 0;
    }
}
