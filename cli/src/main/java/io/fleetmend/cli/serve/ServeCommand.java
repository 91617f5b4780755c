package io.fleetmend.cli.serve;

import io.fleetmend.cli.kafka.StopSignal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the service until it is stopped. */
@Command(
        name = "serve",
        description = "Run the service and its console; without --bootstrap-server, on an embedded broker.",
        footer = "%nA variable can stand for each option that takes a value: FLEETMEND_DATA_DIR for --data-dir.",
        defaultValueProvider = EnvironmentDefaults.class)
@SuppressWarnings("NullAway.Init")
public final class ServeCommand implements Callable<Integer> {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Holds the fleets' state and the embedded broker's topics. Default: fleetmend-data.")
    Path dataDir = DataFolder.USUAL;

    @Mixin
    private ServerOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        try (var stop = new StopSignal()) {
            new Server(options, stop, spec.commandLine().getErr()).run(dataDir, Server.IDLE);
        }
        return 0;
    }
}
