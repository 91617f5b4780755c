package io.fleetmend.cli.bridge;

import io.fleetmend.intake.mavlink.Datagrams;
import io.fleetmend.intake.mavlink.VehicleWatch;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Follows every vehicle on every link, and stores what it knows, flights in progress included. It reads no clock and
 * has no socket. Times are in milliseconds since 1970.
 */
final class Bridge {
    private static final String FILE = "vehicles";
    private static final int MOST_SENDERS = 4096;

    /** By link and MAVLink id. */
    private record Watches(Map<String, Map<Integer, VehicleWatch>> links) {}

    private record Sender(String link, SocketAddress address) {}

    private final StateFolder folder;
    private final Dispatcher dispatcher;
    private final long silence;
    private final long started;
    private final Watches watches;
    private final Map<Sender, Datagrams> senders = new HashMap<>();
    private long frames;
    private boolean changed;

    /** A flight of which nothing is heard for {@code silence} is reported as far as it went. */
    Bridge(StateFolder folder, Dispatcher dispatcher, long silence, long now) throws IOException {
        this.folder = folder;
        this.dispatcher = dispatcher;
        this.silence = silence;
        started = now;
        watches = Objects.requireNonNullElseGet(folder.read(FILE, Watches.class), () -> new Watches(new HashMap<>()));
    }

    void hear(Receiver.Datagram datagram) {
        if (senders.size() > MOST_SENDERS) {
            senders.clear();
        }
        Map<Integer, VehicleWatch> link = watches.links.computeIfAbsent(datagram.link(), none -> new HashMap<>());
        senders.computeIfAbsent(new Sender(datagram.link(), datagram.sender()), none -> new Datagrams())
                .take(datagram.bytes(), frame -> {
                    VehicleWatch watch =
                            link.computeIfAbsent(frame.system(), id -> new VehicleWatch(id, datagram.link()));
                    watch.hear(frame, datagram.time(), dispatcher);
                    changed |= watch.isVehicle();
                    frames++;
                });
    }

    /** Reports what is due, and stores everything. If that fails nothing is lost, and the next call tries again. */
    void tick(long now) throws IOException {
        dispatcher.refreshNames();
        long before = dispatcher.reports();
        for (VehicleWatch watch : vehicles()) {
            // The time for which the bridge itself was down is no silence of the vehicle's.
            watch.tick(now, now - started < silence ? Long.MAX_VALUE : silence, dispatcher);
            dispatcher.review(watch);
        }
        changed |= dispatcher.reports() != before;
        // Events first: a kill between the two then repeats a flight under its id, and loses none.
        dispatcher.store();
        if (changed) {
            folder.write(FILE, watches);
            changed = false;
        }
    }

    /** Reports the flights that have landed. Those in the air stay stored, and go on after a restart. */
    void stop(long now) throws IOException {
        vehicles().stream().filter(watch -> !watch.isAirborne()).forEach(watch -> watch.flush(dispatcher));
        changed = true;
        tick(now);
    }

    long frames() {
        return frames;
    }

    /** Those that were heard within the silence. */
    List<VehicleWatch> present(long now) {
        return vehicles().stream()
                .filter(watch -> now - watch.lastHeard() < silence)
                .toList();
    }

    private List<VehicleWatch> vehicles() {
        return watches.links.values().stream()
                .flatMap(link -> link.values().stream())
                .filter(VehicleWatch::isVehicle)
                .toList();
    }
}
