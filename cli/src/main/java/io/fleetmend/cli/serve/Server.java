package io.fleetmend.cli.serve;

import io.fleetmend.cli.Causes;
import io.fleetmend.cli.Remedies;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.kafka.StopSignal;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.http.HttpSettings;
import io.fleetmend.service.http.WebServer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Starts console, broker and service, keeps them running, and stops them in order. */
final class Server {
    private static final Duration CHECK_EVERY = Duration.ofMillis(50);
    private static final Duration REGISTRY_RETRY = Duration.ofSeconds(1);

    /** What a command does while the service runs. */
    @FunctionalInterface
    interface Work {
        /** Starts the work. The server stops when it is done, and cancels it on Ctrl-C. */
        Future<?> start(Map<String, Object> client);
    }

    /** No work: the server runs until it is stopped. */
    static final Work IDLE = client -> new CompletableFuture<>();

    private final ServerOptions options;
    private final StopSignal stop;
    private final PrintWriter err;

    Server(ServerOptions options, StopSignal stop, PrintWriter err) {
        this.options = options;
        this.stop = stop;
        this.err = err;
    }

    void run(Path dataDir, Work work) throws Exception {
        HttpSettings http = options.checked();
        boolean embedded = !options.kafka.namesServer();
        // The console's port is taken first: liveness answers, and a taken port is reported, before the slow part.
        try (var folder = new DataFolder(dataDir);
                var web = WebServer.start(http);
                var broker = embedded
                        ? EmbeddedBroker.start(folder.broker(), options.kafkaPort, options.brokerSettings())
                        : null) {
            Map<String, Object> client =
                    broker == null ? options.kafka.connect() : options.kafka.connect(broker.bootstrapServer());
            if (broker != null) {
                err.println("Kafka broker at " + broker.bootstrapServer() + ", with its data in "
                        + Terminal.safe(dataDir.toString()));
            }
            try (var service = start(options.serviceConfig(client, folder, web.port()), web)) {
                if (service == null) {
                    return;
                }
                web.serve(service);
                if (runsUntil(service, service::ready)) {
                    err.println("Fleetmend is ready, with its console at " + web.address());
                    supervise(service, work.start(client));
                }
            }
        }
    }

    /** Waits out an outage of the schema registry, alive but not ready. Null on Ctrl-C. */
    private @Nullable PlannerService start(ServiceConfig config, WebServer web) throws InterruptedException {
        boolean told = false;
        do {
            try {
                return PlannerService.start(config, web.metrics());
            } catch (SchemaUnavailableException e) {
                if (!told) {
                    err.println(Terminal.safe("Waiting: " + e.getMessage()));
                    told = true;
                }
            }
        } while (!stop.await(REGISTRY_RETRY));
        return null;
    }

    private void supervise(PlannerService service, Future<?> work) throws Exception {
        try {
            if (runsUntil(service, work::isDone)) {
                work.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            work.cancel(true);
        }
    }

    /** Returns true on the condition and false on Ctrl-C, and throws if the service dies first. */
    private boolean runsUntil(PlannerService service, BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            if (stop.await(CHECK_EVERY)) {
                err.println("Stopping.");
                return false;
            }
            if (!service.live()) {
                Throwable cause = service.awaitStop().orElse(null);
                throw new IllegalStateException(
                        Remedies.added(
                                "the service stopped: "
                                        + (cause == null ? "no cause is known" : Causes.rootMessage(cause)),
                                cause),
                        cause);
            }
        }
        return true;
    }
}
