package io.fleetmend.cli.bridge;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Flag;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Sortie;
import io.fleetmend.intake.mavlink.VehicleWatch;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns what the watches report into events for the outbox. What an unknown vehicle reports is held until it is named. */
final class Dispatcher implements VehicleWatch.Listener {
    private static final String FILE = "held";
    private static final int MOST_HELD = 100_000;
    /** A state of health that wavers is reported no more often than this. */
    private static final long READING_MILLIS = 60_000;

    /** A flight or a flag. */
    private record Report(
            Identity vehicle,
            int boot,
            @Nullable Sortie sortie,
            int revision,
            @Nullable Flag flag) {}

    /** {@code first} has the MAVLink id that was first heard on each link. */
    private record Held(LinkedHashMap<String, Report> reports, Map<String, Integer> first) {}

    private record Reported(List<Battery> batteries, long time) {}

    private final StateFolder folder;
    private final Outbox outbox;
    private final Names names;
    private final Reports reports;
    private final Consumer<String> results;
    private final Consumer<String> notes;
    private final Held held;
    private final List<FleetEvent> events = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final Set<String> said = new HashSet<>();
    private final Map<String, Reported> readings = new HashMap<>();
    /** The identity of each vehicle when its held reports were last tried. */
    private final Map<VehicleWatch, Identity> tried = new HashMap<>();

    private boolean heldChanged;
    private long flights;
    private long taken;

    Dispatcher(
            StateFolder folder,
            Outbox outbox,
            Names names,
            Reports reports,
            Consumer<String> results,
            Consumer<String> notes)
            throws IOException {
        this.folder = folder;
        this.outbox = outbox;
        this.names = names;
        this.reports = reports;
        this.results = results;
        this.notes = notes;
        held = Objects.requireNonNullElseGet(
                folder.read(FILE, Held.class), () -> new Held(new LinkedHashMap<>(), new HashMap<>()));
        release();
    }

    long flights() {
        return flights;
    }

    /** Counts all that the watches have reported. */
    long reports() {
        return taken;
    }

    int held() {
        return held.reports.size();
    }

    @Override
    public void flown(VehicleWatch watch, Sortie sortie, int revision) {
        take(watch, sortie.key() + "|" + revision, new Report(watch.identity(), watch.boot(), sortie, revision, null));
    }

    @Override
    public void flagged(VehicleWatch watch, Flag flag) {
        take(watch, flag.key(), new Report(watch.identity(), watch.boot(), null, 0, flag));
    }

    @Override
    public void noted(VehicleWatch watch, String note) {
        if (!watch.isSimulated()) {
            notes.accept(watch.identity().label() + ": " + note);
        }
    }

    @Override
    public void ended(VehicleWatch watch) {
        review(watch);
    }

    /** Called for each vehicle now and then: a hardware id may come after a flight, and a battery without one. */
    void review(VehicleWatch watch) {
        Identity vehicle = watch.identity();
        if (watch.isSimulated()) {
            say(vehicle, "is simulated, so it ages nothing");
            return;
        }
        meet(vehicle);
        if (!vehicle.equals(tried.put(watch, vehicle)) && vehicle.hardwareId() != null && !held.reports.isEmpty()) {
            Identity anonymous = new Identity(null, vehicle.mavlinkId(), vehicle.link());
            held.reports.replaceAll((key, report) -> report.boot == watch.boot() && report.vehicle.equals(anonymous)
                    ? new Report(vehicle, report.boot, report.sortie, report.revision, report.flag)
                    : report);
            heldChanged = true;
            release();
        }
        if (!reports.slots().isEmpty() && !watch.isAirborne()) {
            readBatteries(watch);
        }
    }

    void refreshNames() {
        if (names.refresh()) {
            release();
        }
    }

    /** Stores the new events, and then what is held: after a kill in between, an event is made again with its id. */
    void store() throws IOException {
        if (!events.isEmpty()) {
            outbox.add(events);
            events.clear();
            lines.forEach(results);
            lines.clear();
        }
        if (heldChanged) {
            folder.write(FILE, held);
            heldChanged = false;
        }
    }

    private void take(VehicleWatch watch, String key, Report report) {
        taken++;
        if (watch.isSimulated()) {
            return;
        }
        meet(report.vehicle);
        if (send(report)) {
            return;
        }
        if (held.reports.size() < MOST_HELD) {
            held.reports.put(key, report);
            heldChanged = true;
        } else {
            say(
                    report.vehicle,
                    "is unknown, and " + MOST_HELD + " reports are held already, so its further ones are lost");
        }
    }

    private void release() {
        heldChanged |= held.reports.values().removeIf(this::send);
    }

    private boolean send(Report report) {
        Sortie sortie = report.sortie;
        Instant time = Instant.ofEpochMilli(
                sortie != null
                        ? sortie.landing()
                        : Objects.requireNonNull(report.flag).time());
        String system = system(report.vehicle, time);
        if (system == null) {
            say(report.vehicle, "is an unknown vehicle; its flights are held until --vehicles or --system names it");
            return false;
        }
        String start = time.truncatedTo(ChronoUnit.SECONDS) + "  " + system + "  ";
        if (sortie != null) {
            events.add(reports.flight(system, sortie, report.revision));
            flights += report.revision == 0 ? 1 : 0;
            lines.add(start
                    + (report.revision == 0 ? "flew" : "flight corrected to")
                    + " %.1f s".formatted(sortie.seconds()));
        } else if (report.flag != null) {
            events.add(reports.finding(system, report.flag));
            lines.add(start + report.flag.concern().code() + ": "
                    + report.flag.concern().text());
        }
        return true;
    }

    private void readBatteries(VehicleWatch watch) {
        List<Battery> batteries = watch.batteries();
        Instant time = Instant.ofEpochMilli(watch.date());
        String system = batteries.isEmpty() ? null : system(watch.identity(), time);
        Reported last = system == null ? null : readings.get(system);
        boolean news = last == null
                || !serials(last.batteries).equals(serials(batteries))
                || (!last.batteries.equals(batteries) && watch.lastHeard() - last.time >= READING_MILLIS);
        if (system != null && news) {
            readings.put(system, new Reported(batteries, watch.lastHeard()));
            events.addAll(reports.batteries(system, batteries, time));
        }
    }

    private static List<String> serials(List<Battery> batteries) {
        return batteries.stream()
                .map(battery -> Objects.requireNonNullElse(battery.serial(), ""))
                .toList();
    }

    private void meet(Identity vehicle) {
        heldChanged |= held.first.putIfAbsent(String.valueOf(vehicle.link()), vehicle.mavlinkId()) == null;
    }

    private @Nullable String system(Identity vehicle, Instant time) {
        return names.of(
                vehicle, time, Objects.equals(held.first.get(String.valueOf(vehicle.link())), vehicle.mavlinkId()));
    }

    private void say(Identity vehicle, String note) {
        String line = vehicle.label() + " " + note;
        if (said.size() < MOST_HELD && said.add(line)) {
            notes.accept(line);
        }
    }
}
