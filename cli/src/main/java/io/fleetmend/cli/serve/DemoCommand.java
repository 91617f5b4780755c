package io.fleetmend.cli.serve;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.client.PlanHeading;
import io.fleetmend.cli.kafka.StopSignal;
import io.fleetmend.cli.report.PlanText;
import io.fleetmend.mapping.Plans;
import io.fleetmend.simulator.Demo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs everything at once: a simulated swarm flies, and each break is planned over Kafka. */
@Command(
        name = "demo",
        description = "Fly a simulated swarm of 100 drones, with broker, service and console in one process.",
        defaultValueProvider = EnvironmentDefaults.class)
@SuppressWarnings("NullAway.Init")
public final class DemoCommand implements Callable<Integer> {
    private static final int MOST_MISSIONS = 10_000;

    @Option(names = "--missions", paramLabel = "N", description = "Exit after N missions. Default: fly until Ctrl-C.")
    private @Nullable Integer missions;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Keep the data here. Default: a fresh folder that is deleted at the end.")
    private @Nullable Path dataDir;

    @Mixin
    private ServerOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        if (missions != null) {
            ServerOptions.requireRange("--missions", missions, 1, MOST_MISSIONS);
        }
        try (var stop = new StopSignal()) {
            Path folder = dataDir == null ? Files.createTempDirectory("fleetmend-demo-") : dataDir;
            try {
                new Server(options, stop, spec.commandLine().getErr()).run(folder, this::fly);
            } finally {
                if (dataDir == null) {
                    Utils.delete(folder.toFile());
                }
            }
        }
        return 0;
    }

    private Future<?> fly(Map<String, Object> client) {
        var flight = new FutureTask<>(() -> {
            Demo.fly(client, missions, this::print);
            return true;
        });
        Thread thread = new Thread(flight, "fleetmend-demo");
        thread.setDaemon(true);
        thread.start();
        return flight;
    }

    private void print(PublishedPlan plan) {
        spec.commandLine().getOut().println(PlanHeading.of(plan) + "\n" + PlanText.summary(Plans.toCore(plan)) + "\n");
    }
}
