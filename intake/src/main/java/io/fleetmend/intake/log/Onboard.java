package io.fleetmend.intake.log;

import io.fleetmend.intake.autopilot.Battery;
import io.fleetmend.intake.autopilot.Concern;
import io.fleetmend.intake.autopilot.Flag;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Sortie;
import io.fleetmend.intake.log.Stretches.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One power-on as an onboard log of either kind tells it. Times are microseconds since boot. */
final class Onboard {
    /** A log that is silent for longer than this in flight is not trusted to have flown on. */
    private static final long LONGEST_DROPOUT = 3_600_000_000L;
    /** The date is the median of this many readings, the latest, since a receiver's first can be seconds out. */
    private static final int DATES_KEPT = 15;

    private static final int MOST_BATTERIES = 16;
    private static final int MOST_SWAPS = 1000;
    private static final int SURE_SIGNS = 3;

    private record Raised(long time, Concern concern) {}

    final LogClock clock = new LogClock(this::leap);

    @Nullable
    String hardwareId;

    int mavlinkId;
    boolean simulated;
    /** The autopilot's count of boots or flights, which tells apart two logs that have no date. */
    long serialNumber;

    /** When the log was opened, if its header says; its first samples can be older. */
    long opened = -1;

    private final LogContext context;
    private final Stretches inAir;
    private final Stretches armedFor;
    private final long[] offsets = new long[DATES_KEPT];
    private final List<Raised> flags = new ArrayList<>();
    private final Set<Concern> raised = new HashSet<>();
    private final TreeMap<Integer, Battery> batteries = new TreeMap<>();
    /** The batteries from each time at which a serial changed. */
    private final TreeMap<Long, List<Battery>> fitted = new TreeMap<>();

    private int signsOfSimulation;
    private long dates;
    private long firstDate;
    private @Nullable Long namedOffset;
    private @Nullable Boolean armed;
    private @Nullable Boolean aloft;
    private boolean startsAloft;

    Onboard(LogContext context) {
        this.context = context;
        inAir = new Stretches(context);
        armedFor = new Stretches(context);
    }

    /** Null until the log has said. */
    @Nullable
    Boolean armed() {
        return armed;
    }

    boolean isArmed() {
        return Objects.equals(armed, true);
    }

    boolean isAirborne() {
        return inAir.holds();
    }

    /** When it was last armed, disarmed, or left or met the ground. */
    long lastChange() {
        return Math.max(inAir.latest(), armedFor.latest());
    }

    void arm(long time, boolean now) {
        if (now && !isArmed()) {
            raised.clear();
        }
        armed = now;
        armedFor.set(time, now);
        inAir.set(time, now && Objects.equals(aloft, true));
    }

    /** Counts a record that only a simulation writes. Damage can make one. */
    void seemsSimulated() {
        simulated |= ++signsOfSimulation >= SURE_SIGNS;
    }

    /** A land detector can say "in the air" on a bench, before the log has said that it is not armed. */
    void neverArmed() {
        if (armed == null) {
            inAir.retract();
        }
    }

    void fly(long time, boolean now) {
        startsAloft |= aloft == null && now && time - start() < LogClock.STEP;
        aloft = now;
        inAir.set(time, now && !Objects.equals(armed, false));
    }

    void date(long time, long utcMicros) {
        if (Sortie.isDate(utcMicros / 1000)) {
            firstDate = dates == 0 ? utcMicros : firstDate;
            offsets[(int) (dates++ % DATES_KEPT)] = utcMicros - time;
        }
    }

    /** A date from the autopilot's own clock, which serves when there is none from the satellites. */
    void namedDate(long time, long utcMicros) {
        if (namedOffset == null && Sortie.isDate(utcMicros / 1000)) {
            namedOffset = utcMicros - time;
        }
    }

    void raise(long time, Concern concern) {
        if (raised.add(concern)) {
            context.count();
            flags.add(new Raised(time, concern));
        }
    }

    void battery(long time, int number, Battery report) {
        if (report.isUnknown()) {
            return;
        }
        Battery before = batteries.getOrDefault(number, Battery.UNKNOWN);
        Battery after = before.then(report);
        if (!after.equals(before) && (batteries.size() < MOST_BATTERIES || batteries.containsKey(number))) {
            batteries.put(number, after);
            boolean swapped = before.serial() != null && !before.serial().equals(after.serial());
            long from = fitted.isEmpty() ? 0 : swapped && fitted.size() < MOST_SWAPS ? time : fitted.lastKey();
            fitted.put(from, List.copyOf(batteries.values()));
        }
    }

    /** Hands over the session and returns its seconds in the air. Without a land detector, armed time stands in. */
    double finish(boolean detectsLanding, boolean tellsOfStart) {
        clock.finish();
        long end = Math.max(clock.now(), 0);
        Stretches counted = detectsLanding ? inAir : armedFor;
        boolean endsAloft = counted.holds();
        counted.set(end, false);
        List<Sortie> sorties = new ArrayList<>();
        List<Flag> found = new ArrayList<>();
        if (!simulated && !(counted.all().isEmpty() && flags.isEmpty())) {
            long offset = offset(end);
            long date = dates > 0 ? firstDate : Objects.requireNonNullElse(namedOffset, 0L);
            String log = String.join(
                    "|",
                    Identity.key(Objects.requireNonNullElse(hardwareId, "")),
                    Integer.toString(mavlinkId),
                    Long.toString(serialNumber),
                    Long.toString(date),
                    Long.toString(start()),
                    "");
            counted.all().forEach(stretch -> sorties.add(sortie(log, stretch.notBefore(opened), offset)));
            for (Raised flag : flags) {
                String key = log + flag.time + "|" + flag.concern.text();
                found.add(new Flag(key, (flag.time + offset) / 1000, flag.concern));
            }
        }
        if (!sorties.isEmpty()) {
            explain(detectsLanding, startsAloft && tellsOfStart, endsAloft);
        }
        context.add(new Session(new Identity(hardwareId, mavlinkId, null), sorties, found), simulated);
        return sorties.stream().mapToDouble(Sortie::seconds).sum();
    }

    private void explain(boolean detectsLanding, boolean startsInAir, boolean endsInAir) {
        if (!detectsLanding) {
            context.note(
                    "it does not say when the vehicle was in the air, so the time for which it was armed is counted");
        } else if (startsInAir) {
            context.note("it starts in the air, so its first flight was longer than is counted");
        }
        if (endsInAir && detectsLanding) {
            context.note(
                    "it ends in the air, as after a crash or a loss of power; the flight counts to its last record");
        }
    }

    private Sortie sortie(String log, Stretch stretch, long offset) {
        Map.Entry<Long, List<Battery>> packs = fitted.floorEntry(stretch.until());
        return new Sortie(
                log + stretch.from(),
                (stretch.from() + offset) / 1000,
                (stretch.until() + offset) / 1000,
                dates > 0 || namedOffset != null,
                Math.round(stretch.length() / 1e3) / 1e3,
                packs == null ? List.of() : packs.getValue());
    }

    private long offset(long end) {
        if (dates > 0) {
            long[] sorted = Arrays.copyOf(offsets, (int) Math.min(dates, DATES_KEPT));
            Arrays.sort(sorted);
            return sorted[sorted.length / 2];
        }
        if (namedOffset != null) {
            context.note("it has no GPS time, so it is dated by the autopilot's own clock");
            return namedOffset;
        }
        return context.undatedEnd() * 1000 - end;
    }

    private long start() {
        return Math.max(opened, clock.start());
    }

    private void leap(long to) {
        boolean opening = Math.abs(to - opened) < LogClock.STEP;
        if (to - clock.now() > LONGEST_DROPOUT && !opening && (inAir.holds() || armedFor.holds())) {
            context.note("it has a gap of more than an hour while armed, which is not counted");
            inAir.set(clock.now(), false);
            armedFor.set(clock.now(), false);
        }
    }
}
