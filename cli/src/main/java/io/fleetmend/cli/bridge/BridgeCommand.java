package io.fleetmend.cli.bridge;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.kafka.KafkaOptions;
import io.fleetmend.cli.kafka.StopSignal;
import io.fleetmend.intake.mavlink.VehicleWatch;
import io.fleetmend.intake.table.TableOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Listens to MAVLink until it is stopped. It listens before it looks for a broker, and goes on without one. */
@Command(name = "bridge", description = "Publish the flights heard in live MAVLink. Sends nothing to the aircraft.")
@SuppressWarnings("NullAway.Init")
public final class BridgeCommand implements Callable<Integer> {
    private static final long POLL_MILLIS = 100;
    private static final long TICK_MILLIS = 1_000;
    private static final long FIRST_STATUS_MILLIS = 10_000;
    private static final long STATUS_MILLIS = 60_000;
    private static final long LAST_DELIVERY_MILLIS = 10_000;
    private static final Duration LEAST_SILENCE = Duration.ofSeconds(3);

    @Option(names = "--fleet", paramLabel = "ID", required = true, description = "The fleet of these drones.")
    private String fleet;

    @Option(
            names = "--link",
            paramLabel = "[NAME=][HOST:]PORT",
            split = ",",
            defaultValue = "14550",
            description = "A UDP port to listen on, on loopback unless a host is given. Repeatable. Default: 14550.")
    private List<String> links;

    @Option(
            names = "--vehicles",
            paramLabel = "FILE",
            description = "A table that gives each hardware id or MAVLink id its system. Read again when it changes.")
    private @Nullable Path vehicles;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of that table, if it is not Unicode.")
    private @Nullable String encoding;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read that table's dates.")
    private TableOptions.@Nullable DateOrder dateOrder;

    @Option(
            names = "--system",
            paramLabel = "NAME",
            description = "The system of a vehicle that the table does not name, such as kite-1 or '{link}-{id}'.")
    private @Nullable String system;

    @Option(
            names = "--battery-slot",
            paramLabel = "SLOT",
            split = ",",
            description = "The slot of each battery, in order. With it, batteries are also reported between flights.")
    List<String> batterySlots = new ArrayList<>();

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "Keeps flights in progress and unsent events. Default: fleetmend-bridge.")
    Path stateDir = Path.of("fleetmend-bridge");

    @Option(
            names = "--silence",
            paramLabel = "TIME",
            description = "Report a flight as far as it went when nothing is heard for this long. Default: 30s.")
    Duration silence = Duration.ofSeconds(30);

    @Mixin
    private KafkaOptions kafka;

    @Spec
    private CommandSpec spec;

    private final Clock clock = Clock.systemUTC();

    /** The parts of a running bridge. */
    private record Parts(
            Receiver receiver, Bridge bridge, Dispatcher dispatcher, Outbox outbox, RejectionWatch rejections) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Consumer<String> notes = note -> Terminal.note(err, note);
        List<Link> ports = checkedLinks();
        Names names = new Names(vehicles, TableOptions.spelling(encoding, dateOrder), system, ports.size(), notes);
        kafka.check();
        try (var stop = new StopSignal();
                var folder = new StateFolder(stateDir, fleet);
                var receiver = new Receiver(ports, clock)) {
            err.println("Listening for MAVLink on " + String.join(", ", receiver.addresses()));
            Outbox outbox = new Outbox(folder);
            Dispatcher dispatcher = new Dispatcher(
                    folder,
                    outbox,
                    names,
                    new Reports(fleet, batterySlots),
                    line -> out.println(Terminal.safe(line)),
                    notes);
            Bridge bridge = new Bridge(folder, dispatcher, silence.toMillis(), clock.millis());
            Courier courier = new Courier(kafka::connect, outbox, notes);
            RejectionWatch rejections = new RejectionWatch(
                    kafka::connect, fleet, folder, error -> err.println("fleetmend: " + Terminal.safe(error)));
            List<Thread> threads = List.of(start(courier, "courier"), start(rejections, "rejections"));
            try {
                Parts parts = new Parts(receiver, bridge, dispatcher, outbox, rejections);
                listen(parts, stop, err);
                bridge.stop(clock.millis());
                outbox.drain(courier.isFailing() ? 0 : LAST_DELIVERY_MILLIS);
                err.println("Stopped. " + status(parts));
            } finally {
                threads.forEach(Thread::interrupt);
            }
        }
        return 0;
    }

    private void listen(Parts parts, StopSignal stop, PrintWriter err) throws IOException, InterruptedException {
        long ticked = clock.millis();
        long statusAt = ticked + FIRST_STATUS_MILLIS;
        String status = "";
        boolean stored = true;
        while (!stop.requested()) {
            Receiver.Datagram datagram = parts.receiver.next(POLL_MILLIS);
            // What waits in the queue has been heard, so a backlog must not pass for silence.
            long now = datagram == null ? clock.millis() : datagram.time();
            if (datagram != null) {
                parts.bridge.hear(datagram);
            }
            if (Math.abs(now - ticked) >= TICK_MILLIS) {
                ticked = now;
                stored = tick(parts.bridge, now, stored, err);
            }
            if (Math.abs(now - statusAt) > STATUS_MILLIS || now >= statusAt) {
                statusAt = now + STATUS_MILLIS;
                String latest = status(parts);
                if (!latest.equals(status)) {
                    err.println(latest);
                }
                status = latest;
            }
        }
        long end = clock.millis();
        for (Receiver.Datagram last = parts.receiver.next(0);
                last != null && last.time() <= end;
                last = parts.receiver.next(0)) {
            parts.bridge.hear(last);
        }
    }

    /** Returns whether all is stored. A full disk must not stop the listening. */
    private boolean tick(Bridge bridge, long now, boolean storedBefore, PrintWriter err) {
        try {
            bridge.tick(now);
            if (!storedBefore) {
                Terminal.note(err, stateDir + ": can be written again");
            }
            return true;
        } catch (IOException e) {
            if (storedBefore) {
                err.println(Terminal.safe("fleetmend: " + stateDir + ": cannot be written (" + e.getMessage()
                        + "); flights are kept in memory alone, and not sent, until it can"));
            }
            return false;
        }
    }

    private String status(Parts parts) {
        List<VehicleWatch> present = parts.bridge.present(clock.millis());
        long airborne = present.stream().filter(VehicleWatch::isAirborne).count();
        return (parts.bridge.frames() == 0
                        ? "No MAVLink has been heard; is it being forwarded to these ports?"
                        : "Vehicles: " + present.size() + ", in the air: " + airborne + ".")
                + " Flights: " + parts.dispatcher.flights() + "."
                + figure(" Waiting for the broker", parts.outbox.waiting())
                + figure(" Held for unknown vehicles", parts.dispatcher.held())
                + figure(" Rejected by the service", parts.rejections.count())
                + figure(" Datagrams dropped", parts.receiver.dropped());
    }

    private static String figure(String label, long count) {
        return count == 0 ? "" : label + ": " + count + ".";
    }

    private List<Link> checkedLinks() {
        if (fleet.isBlank() || batterySlots.stream().anyMatch(String::isBlank)) {
            throw new BadInputException("--fleet and --battery-slot must not be blank");
        }
        if (silence.compareTo(LEAST_SILENCE) < 0) {
            throw new BadInputException("--silence must be 3s or more, since heartbeats come once a second");
        }
        List<Link> parsed = links.stream().map(Link::parse).toList();
        if (parsed.stream()
                        .map(link -> link.name().toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                < parsed.size()) {
            throw new BadInputException("two links have the same name or port; give each its own, like north=14550");
        }
        return parsed;
    }

    private static Thread start(Runnable task, String name) {
        Thread thread = new Thread(task, "fleetmend-bridge-" + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
