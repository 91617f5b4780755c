package io.fleetmend.intake.log;

import io.fleetmend.intake.autopilot.Flag;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Sortie;
import io.fleetmend.intake.mavlink.Frame;
import io.fleetmend.intake.mavlink.VehicleWatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a ground station's log: MAVLink frames, each after the station's time in big-endian microseconds. */
final class TlogReader implements VehicleWatch.Listener {
    private static final int STAMP = Long.BYTES;
    private static final int HEADER = STAMP + Frame.SHORTEST;
    /** No checksum covers the time, so a step longer than this must be borne out by the next frame. */
    private static final long STEP_MILLIS = 2_000;

    private final Window in;
    private final LogContext context;
    private final Frame frame = new Frame();
    private final @Nullable VehicleWatch[] watches = new VehicleWatch[256];
    /** What each MAVLink id has reported in its present power-on. */
    private final Map<Integer, Reported> reported = new HashMap<>();

    private long time = -1;

    private record Reported(Map<String, Sortie> sorties, List<Flag> flags, List<String> notes) {}

    TlogReader(Window in, LogContext context) {
        this.in = in;
        this.context = context;
    }

    /** Whether an intact frame that is read follows a time within so many bytes of the beginning. */
    static boolean starts(Window in, int within) {
        Frame frame = new Frame();
        for (int at = 0; at < within && at + HEADER <= in.end; at++) {
            int length = lengthAt(in.bytes, at);
            if (length > 0 && at + length <= in.end) {
                frame.pointAt(in.bytes, at + STAMP);
                if (frame.isRead() && frame.isIntact()) {
                    return true;
                }
            }
        }
        return false;
    }

    void read() throws IOException {
        while (in.has(HEADER)) {
            next();
        }
        in.account(STAMP + Frame.LONGEST, context::note);
        boolean anyVehicle = false;
        for (VehicleWatch watch : watches) {
            if (watch != null && watch.isVehicle()) {
                anyVehicle = true;
                watch.flush(this);
                ended(watch);
            }
        }
        if (!anyVehicle) {
            context.note("it holds no heartbeat of a vehicle, so no flight can be found in it");
        }
    }

    private void next() throws IOException {
        int length = lengthAt(in.bytes, in.at);
        boolean followed = length > 0 && in.has(length + HEADER);
        if (!followed && (length == 0 || !in.has(length))) {
            in.skipDamaged();
            return;
        }
        frame.pointAt(in.bytes, in.at + STAMP);
        boolean read = frame.isRead();
        if (read ? !frame.isIntact() : followed && in.bytes[in.at + length] != 0) {
            in.skipDamaged();
            return;
        }
        if (read) {
            long stamp = stampAt(in.at);
            if (Math.abs(stamp - time) <= STEP_MILLIS || isBorneOut(stamp, followed ? stampAt(in.at + length) : -1)) {
                time = stamp;
            }
            watch(frame.system()).hear(frame, time, this);
        }
        in.at += length;
    }

    /** {@code next} is -1 at the end. */
    private boolean isBorneOut(long stamp, long next) {
        if (time < 0 || next < 0) {
            return time < 0 || (stamp > time && stamp - time < 3_600_000);
        }
        return Math.abs(next - stamp) <= STEP_MILLIS || (time < stamp && stamp < next);
    }

    /** The length of the time and the frame that start here; 0 if none do. No time reaches the first byte. */
    private static int lengthAt(byte[] bytes, int at) {
        int length = bytes[at] == 0 ? Frame.lengthAt(bytes, at + STAMP) : 0;
        return length == 0 ? 0 : STAMP + length;
    }

    private long stampAt(int at) {
        return (Long.reverseBytes(in.i64(at)) >>> 3) / 125;
    }

    private VehicleWatch watch(int mavlinkId) {
        VehicleWatch watch = watches[mavlinkId];
        if (watch == null) {
            watch = new VehicleWatch(mavlinkId, null);
            watches[mavlinkId] = watch;
        }
        return watch;
    }

    @Override
    public void flown(VehicleWatch watch, Sortie sortie, int revision) {
        context.count();
        of(watch).sorties.put(sortie.key(), sortie);
    }

    @Override
    public void flagged(VehicleWatch watch, Flag flag) {
        context.count();
        of(watch).flags.add(flag);
    }

    @Override
    public void noted(VehicleWatch watch, String note) {
        of(watch).notes.add("MAVLink id " + watch.identity().mavlinkId() + ": " + note);
    }

    @Override
    public void ended(VehicleWatch watch) {
        Identity identity = watch.identity();
        Reported all = of(watch);
        reported.remove(identity.mavlinkId());
        if (!watch.isSimulated()) {
            all.notes.forEach(context::note);
        }
        List<Sortie> sorties = all.sorties.values().stream()
                .map(sortie -> sortie.dated() ? sortie : sortie.shifted(context.undatedEnd() - watch.date()))
                .toList();
        List<Flag> flags = all.flags.stream()
                .map(flag ->
                        Sortie.isDate(flag.time()) ? flag : new Flag(flag.key(), context.undatedEnd(), flag.concern()))
                .toList();
        context.add(new Session(identity, sorties, flags), watch.isSimulated());
    }

    private Reported of(VehicleWatch watch) {
        return reported.computeIfAbsent(
                watch.identity().mavlinkId(),
                id -> new Reported(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>()));
    }
}
