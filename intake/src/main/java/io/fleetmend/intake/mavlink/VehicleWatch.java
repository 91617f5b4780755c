package io.fleetmend.intake.mavlink;

import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Concern;
import io.fleetmend.intake.autopilot.Flag;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Sortie;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows one MAVLink id on one link, and reports its flights and flags. It reads no clock, and all that it knows is in
 * its fields and theirs, which the bridge stores by name: rename none. Times are the listener's, in milliseconds.
 */
public final class VehicleWatch {
    /** Told of what a watch finds. */
    public interface Listener {
        /** A revision above 0 corrects the one before it, which had the same key. */
        void flown(VehicleWatch watch, Sortie sortie, int revision);

        void flagged(VehicleWatch watch, Flag flag);

        /** Something was assumed. */
        void noted(VehicleWatch watch, String note);

        /** All of one power-on has been reported, and its identity is about to be forgotten. */
        default void ended(VehicleWatch watch) {}
    }

    /** No one vehicle restarts, arms or disarms this often within {@link #CROWD_MILLIS}. */
    private static final int CROWD_CHANGES = 6;

    private static final long CROWD_MILLIS = 4_000;
    private static final long NOTABLE_MILLIS = 10_000;
    private static final long CLOCKS_DIFFER_MILLIS = 60_000;
    /** Parameters closer together than this are a download, which gives the stored values. */
    private static final long DOWNLOAD_MILLIS = 2_000;

    private static final int UNREQUESTED = 0xFFFF;
    private static final int HARDWARE_IN_THE_LOOP = 32;

    private final int mavlinkId;
    private final @Nullable String link;
    private final VehicleClock clock = new VehicleClock();
    private final Posture posture = new Posture();
    private final Board board = new Board();
    /** The concerns raised since it was last armed, and what was said once. */
    private final Set<String> raised = new HashSet<>();

    private final Set<String> said = new HashSet<>();
    private final List<Long> changes = new ArrayList<>();
    private Trips trips = new Trips();
    private Health health = new Health();
    private int component = 1;
    private int boot;
    private boolean vehicle;
    private boolean hasSteadyUptime;
    private boolean unjudged;
    private long crowdedUntil;
    private long downloadUntil;
    private long lastLanding;

    public VehicleWatch(int mavlinkId, @Nullable String link) {
        this.mavlinkId = mavlinkId;
        this.link = link;
    }

    /** For whoever fills the fields from a stored copy. */
    VehicleWatch() {
        this(0, null);
    }

    public Identity identity() {
        return new Identity(board.hardwareId(), mavlinkId, link);
    }

    /** Counts its power-ons. */
    public int boot() {
        return boot;
    }

    /** False for a ground station or a radio. */
    public boolean isVehicle() {
        return vehicle;
    }

    public boolean isSimulated() {
        return board.simulated();
    }

    public boolean isAirborne() {
        return trips.airborne();
    }

    public long lastHeard() {
        return clock.station();
    }

    /** The time of its last frame on the clock that dates its flights, in milliseconds since 1970. */
    public long date() {
        return clock.now() + clock.offset();
    }

    public List<Battery> batteries() {
        return health.batteries();
    }

    /** Takes an intact frame with this watch's MAVLink id. */
    public void hear(Frame frame, long time, Listener listener) {
        int message = frame.message();
        if (message == Messages.HEARTBEAT) {
            if (Posture.isVehicle(frame)) {
                clock.heard(time);
                heartbeat(frame, listener);
            }
        } else if (message == Messages.BATTERY_INFO || message == Messages.SMART_BATTERY_INFO) {
            health.batteryInfo(frame);
        } else if (frame.component() == component) {
            clock.heard(time);
            fromAutopilot(frame, listener);
        } else if (message == Messages.BATTERY_STATUS) {
            raise(Health.battery(frame), listener);
        }
    }

    /** Reports what is due although nothing has come. A flight that was silent for so long is taken to be over. */
    public void tick(long time, long silence, Listener listener) {
        report(clock.at(time), silence, false, listener);
    }

    /** Reports all that is known, a flight in progress included. If more is heard of that one, it is corrected. */
    public void flush(Listener listener) {
        report(clock.now(), 0, true, listener);
    }

    private void heartbeat(Frame frame, Listener listener) {
        vehicle = true;
        component = frame.component();
        boolean wasArmed = posture.armed();
        posture.heartbeat(frame, trips.isSilentAt(clock.now()));
        if ((frame.u8(6) & HARDWARE_IN_THE_LOOP) != 0) {
            board.simulate();
        }
        if (posture.armed() != wasArmed) {
            changed(listener);
            if (!wasArmed) {
                raised.clear();
            }
        }
        if (posture.crashed() || posture.terminated()) {
            raise(List.of(posture.crashed() ? Concern.CRASH : Concern.TERMINATION), listener);
        }
        judge(listener);
    }

    private void fromAutopilot(Frame frame, Listener listener) {
        switch (frame.message()) {
            case Messages.ATTITUDE -> uptime(frame, 0, listener);
            case Messages.SYSTEM_TIME -> {
                uptime(frame, 8, listener);
                clock.utc(frame.u64(0) / 1000);
            }
            case Messages.GLOBAL_POSITION_INT -> {
                uptime(frame, 0, listener);
                posture.height((int) frame.u32(16));
            }
            case Messages.EXTENDED_SYS_STATE -> {
                if (posture.landedState(frame.u8(1)) && frame.u8(1) == 1) {
                    trips.retract();
                }
                judge(listener);
            }
            case Messages.SYS_STATUS -> raise(health.sensors(frame, clock.now(), posture.armed()), listener);
            case Messages.BATTERY_STATUS -> raise(Health.battery(frame), listener);
            case Messages.ESC_INFO -> raise(health.escs(frame, posture.armed()), listener);
            case Messages.AUTOPILOT_VERSION -> board.version(frame, posture.arduPilot() || !vehicle);
            case Messages.SIMSTATE, Messages.SIM_STATE -> board.simulate();
            case Messages.PARAM_VALUE -> parameter(frame);
            case Messages.STATUSTEXT -> {
                String text = frame.text(1, 50);
                board.text(text);
                Concern concern = Concern.inText(text);
                raise(concern == null ? List.of() : List.of(concern), listener);
            }
            default -> {}
        }
    }

    private void uptime(Frame frame, int offset, Listener listener) {
        long millis = frame.u32(offset);
        // In a position, some firmware puts the time of the last fix.
        boolean steady = frame.message() != Messages.GLOBAL_POSITION_INT;
        boolean dated = frame.message() == Messages.SYSTEM_TIME;
        boolean restart = clock.isRestart(millis, dated ? frame.u64(0) / 1000 : 0);
        if (millis == 0 || (hasSteadyUptime && !steady) || (restart && !dated && clock.awaitsDate())) {
            return;
        }
        hasSteadyUptime = steady;
        if (restart) {
            flush(listener);
            listener.ended(this);
            boot++;
            clock.restart();
            posture.restart();
            board.restart();
            trips = new Trips();
            health = new Health();
            changed(listener);
        }
        clock.uptime(millis);
        if (unjudged) {
            judge(listener);
        }
    }

    /** ArduPilot sends a whole number as the nearest float. */
    private void parameter(Frame frame) {
        String name = frame.text(8, 16);
        long millis = 1000 * (long) Float.intBitsToFloat((int) frame.u32(0));
        if (name.equals("STAT_FLTTIME")) {
            boolean fresh = frame.u16(6) == UNREQUESTED || clock.now() >= downloadUntil;
            trips.count(clock.now(), millis, fresh, clock.station());
        } else if (name.equals("STAT_RUNTIME")) {
            board.runtime(millis, clock.uptime());
        } else {
            downloadUntil = clock.now() + DOWNLOAD_MILLIS;
            if (name.equals("SIM_WIND_SPD")) {
                board.simulate();
            }
        }
    }

    private void judge(Listener listener) {
        unjudged = clock.inDoubt();
        Boolean airborne = posture.airborne(trips.airborne());
        if (vehicle && !unjudged && airborne != null && clock.now() >= crowdedUntil) {
            trips.observe(clock.now(), airborne, posture.armed(), clock.station());
            report(clock.now(), Long.MAX_VALUE, false, listener);
        }
    }

    private void changed(Listener listener) {
        changes.add(clock.now());
        if (changes.size() == CROWD_CHANGES && clock.now() - changes.remove(0) < CROWD_MILLIS) {
            crowdedUntil = clock.now() + CROWD_MILLIS;
            trips = new Trips();
            say(
                    "several vehicles seem to share this id, so their flights are not counted; give each its own",
                    listener);
        }
    }

    private void report(long now, long silence, boolean ending, Listener listener) {
        for (Trip trip = trips.due(now, silence, ending); trip != null; trip = trips.due(now, silence, ending)) {
            if (trip.told < 0) {
                // Frames that came faster than they were flown must not make two flights overlap.
                trip.offset =
                        clock.knowsUtc() ? clock.offset() : Math.max(clock.offset(), lastLanding + 1 - trip.takeOff());
            } else {
                trip.revision++;
            }
            trip.told = trip.length();
            long takeOff = trip.takeOff() + trip.offset;
            long landing = trip.landing() + trip.offset;
            lastLanding = clock.knowsUtc() ? 0 : Math.max(lastLanding, landing);
            Sortie sortie = new Sortie(
                    key(trip.noticed), takeOff, landing, Sortie.isDate(takeOff), trip.told / 1000.0, batteries());
            listener.flown(this, sortie, trip.revision);
            explain(trip, Instant.ofEpochSecond(takeOff / 1000), listener);
        }
    }

    private void explain(Trip trip, Instant takeOff, Listener listener) {
        if (trips.isInAir(trip)) {
            listener.noted(this, "the flight of " + takeOff + " is counted until it was last heard, in the air");
        } else if (trip.doubt() >= NOTABLE_MILLIS) {
            listener.noted(
                    this,
                    "the link was down for " + trip.doubt() / 1000 + " s around the flight of " + takeOff
                            + ", so its length is an estimate; the onboard log has the true one");
        }
        if (posture.byArmingAlone()) {
            say("it does not say when it is in the air, so the time for which it was armed is counted", listener);
        }
        if (clock.knowsUtc() && Math.abs(date() - clock.station()) > CLOCKS_DIFFER_MILLIS) {
            say("its clock and the listener's differ by more than a minute; flights are dated by its own", listener);
        }
    }

    private void raise(List<Concern> concerns, Listener listener) {
        for (Concern concern : concerns) {
            if (vehicle && raised.add(concern.text())) {
                listener.flagged(this, new Flag(key(clock.station()) + "|" + concern.text(), date(), concern));
            }
        }
    }

    private void say(String note, Listener listener) {
        if (said.add(note)) {
            listener.noted(this, note);
        }
    }

    private String key(long time) {
        return (link == null ? "" : link) + "|" + mavlinkId + "|" + time;
    }
}
