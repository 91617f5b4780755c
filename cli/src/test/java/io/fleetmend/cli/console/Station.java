package io.fleetmend.cli.console;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.cli.testing.HeldSolver;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.http.HttpSettings;
import io.fleetmend.service.http.WebServer;
import io.fleetmend.service.state.ExpectedDelivery;
import java.net.BindException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;

/** A real broker, the service and its console. */
final class Station implements AutoCloseable {
    final HeldSolver solver = new HeldSolver();

    private final TestBroker broker;
    private final Path state;
    private WebServer web;
    private PlannerService service;

    Station(Path folder) throws BindException, InterruptedException {
        broker = TestBroker.start(folder.resolve("broker"));
        state = folder.resolve("state");
        start(0);
    }

    private void start(int port) throws BindException, InterruptedException {
        web = WebServer.start(new HttpSettings("127.0.0.1", port, null, null));
        ServiceConfig config = ServiceConfig.of(broker.config(), state)
                .withPartitions(1)
                .withSolver(solver)
                .withAdvertised("127.0.0.1:" + web.port());
        service = PlannerService.start(config, web.metrics());
        web.serve(service);
        service.awaitReady(Patience.LIMIT);
    }

    /** Stops the service and its console, and starts them again at the same address. */
    void restart() throws BindException, InterruptedException {
        int port = web.port();
        web.close();
        service.close();
        start(port);
    }

    String address() {
        return web.address();
    }

    static String page(String page, String fleet) {
        return "#/" + page + "?fleet=" + URLEncoder.encode(fleet, StandardCharsets.UTF_8);
    }

    /** One more server for the same service, which the caller may stop. */
    WebServer anotherDoor(int port, String readToken, String writeToken) throws BindException {
        return anotherDoor(new HttpSettings("127.0.0.1", port, readToken, writeToken));
    }

    WebServer anotherDoor(HttpSettings settings) throws BindException {
        WebServer door = WebServer.start(settings);
        door.serve(service);
        return door;
    }

    /** Returns once the service knows all of the fleet. */
    void register(Problem problem) {
        send(problem.fleet(), Problems.inventory(problem));
        Patience.await("the fleet")
                .until(() -> service.queries()
                        .summary(problem.fleet())
                        .filter(summary ->
                                summary.systems() == problem.systems().size())
                        .isPresent());
    }

    List<ExpectedDelivery> deliveries(String fleet) {
        return service.queries().fleet(fleet).orElseThrow().deliveries();
    }

    void startBreak(String fleet, String id) {
        send(fleet, List.of(BreakStarted.newBuilder().setBreakId(id).build()));
    }

    void send(String fleet, List<SpecificRecord> payloads) {
        service.append(payloads.stream()
                .map(payload -> Events.of(fleet, UUID.randomUUID().toString(), null, payload))
                .toList());
    }

    @Override
    public void close() {
        web.close();
        service.close();
        broker.close();
    }
}
