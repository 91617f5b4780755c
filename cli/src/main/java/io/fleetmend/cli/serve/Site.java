package io.fleetmend.cli.serve;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.service.backup.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a backup is taken or restored: on a broker that runs, or in a data folder whose own is started for the purpose. */
@SuppressWarnings("NullAway.Init")
final class Site {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder of an embedded broker that is not running, instead of --bootstrap-server.")
    private @Nullable Path dataDir;

    @Mixin
    private KafkaOptions kafka;

    /** What is done there. */
    interface Work<T> {
        T on(Map<String, Object> client) throws IOException;
    }

    /** With no option, on the broker at the usual address. */
    <T> T read(Work<T> work) throws IOException {
        if (dataDir != null && !DataFolder.hasBroker(dataDir)) {
            throw new BadInputException(
                    dataDir + " holds no embedded broker; give the service's --data-dir, or its --bootstrap-server");
        }
        return visit(dataDir, work);
    }

    /** With no option, in the folder that {@code serve} would use. */
    <T> T write(Work<T> work) throws IOException {
        if (dataDir != null || kafka.namesServer()) {
            return visit(dataDir, work);
        }
        String usual = EnvironmentDefaults.variable("DATA_DIR");
        return visit(usual == null ? DataFolder.USUAL : Path.of(usual), work);
    }

    private <T> T visit(@Nullable Path folder, Work<T> work) throws IOException {
        if (folder == null) {
            return work.on(kafka.connect());
        }
        if (kafka.namesServer()) {
            throw new BadInputException(
                    "--data-dir is for an embedded broker; give that or --bootstrap-server, not both");
        }
        try (var held = new DataFolder(folder);
                var broker = EmbeddedBroker.start(held.broker(), 0)) {
            return work.on(kafka.connect(broker.bootstrapServer()));
        }
    }

    static String contents(Manifest backup) {
        return count(backup.fleets().size(), "fleet")
                + (backup.waiting() == 0 ? "" : " and " + count(backup.waiting(), "event") + " still to be applied");
    }

    static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
