package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.When;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells whether flights of given lengths fit into the times of their rows. Lengths are hours by the entries' index. */
final class Schedule {
    /** Times are often cut to the minute, at both ends. */
    private static final double MINUTE = 1 / 60.0;

    /** Two apps start their clocks for one flight within this many hours, and differ by this share in its length. */
    private static final double SAME_START = 2 * MINUTE;

    private static final double SAME_LENGTH = 0.1;

    private final Collection<List<Entry>> drones;

    private final IdentityHashMap<LengthColumn.Reading, Boolean> fitting = new IdentityHashMap<>();

    /** Why a row's flight cannot have been flown. */
    record Clash(Entry entry, String why) {}

    Schedule(List<Entry> entries) {
        drones = Entry.byDrone(entries);
    }

    Collection<List<Entry>> drones() {
        return drones;
    }

    /** The rows that log a flight a second time. */
    List<Entry> repeats(double[] hours) {
        List<Entry> repeats = new ArrayList<>();
        drones.forEach(drone -> timed(drone, hours, repeats));
        return repeats;
    }

    /**
     * All that do not fit; empty if the lengths are possible.
     *
     * @param step by how much a length may have been rounded
     */
    List<Clash> clashes(double[] hours, double step) {
        List<Clash> asTakeOffs = new ArrayList<>();
        List<Clash> asLandings = new ArrayList<>();
        List<Clash> clashes = new ArrayList<>();
        for (List<Entry> drone : drones) {
            List<Entry> timed = timed(drone, hours, new ArrayList<>());
            overlaps(timed, hours, step + MINUTE, true, asTakeOffs);
            overlaps(timed, hours, step + MINUTE, false, asLandings);
            overfullDays(drone, hours, clashes);
        }
        // A time that is not named may be either, but is the same throughout.
        clashes.addAll(asTakeOffs.size() < asLandings.size() ? asTakeOffs : asLandings);
        return clashes;
    }

    boolean fits(LengthColumn.Reading reading) {
        return fitting.computeIfAbsent(
                reading, first -> clashes(first.hours(), first.step()).isEmpty());
    }

    static String spelt(double hours) {
        return hours < 2
                ? String.format(Locale.ROOT, "%.1f min", hours * 60).replace(".0", "")
                : String.format(Locale.ROOT, "%.1f h", hours).replace(".0", "");
    }

    private static List<Entry> timed(List<Entry> drone, double[] hours, List<Entry> repeats) {
        List<Entry> timed = new ArrayList<>();
        for (Entry entry : drone) {
            if (entry.timing().isTimed() && hours[entry.index()] > 0) {
                boolean again = !timed.isEmpty() && isSameFlight(timed.get(timed.size() - 1), entry, hours);
                (again ? repeats : timed).add(entry);
            }
        }
        return timed;
    }

    /** Two hops may share a minute, but not a second. */
    private static boolean isSameFlight(Entry first, Entry second, double[] hours) {
        double a = hours[first.index()];
        double b = hours[second.index()];
        double apart = between(first.timing().anchor(), second.timing().anchor());
        double blur = first.timing().anchor().getEpochSecond() % 60 == 0 ? MINUTE : 0;
        return apart <= SAME_START
                && apart + blur < Math.min(a, b) * (apart == 0 ? 1 : 0.5)
                && Math.abs(a - b) <= SAME_LENGTH * Math.max(a, b);
    }

    private static void overlaps(List<Entry> timed, double[] hours, double slack, boolean takeOffs, List<Clash> found) {
        Entry before = null;
        Instant free = Instant.MIN;
        for (Entry entry : timed) {
            double length = hours[entry.index()];
            When when = occupied(entry.timing(), length, takeOffs);
            String why = tooLong(entry.timing().span(), length, slack);
            if (why == null && before != null && between(when.from(), free) > slack) {
                why = "this flight of " + spelt(length) + " overlaps the one of " + spelt(hours[before.index()])
                        + " in row " + before.row().number();
            }
            if (why != null) {
                found.add(new Clash(entry, why));
            }
            before = entry;
            free = when.time();
        }
    }

    private static @Nullable String tooLong(@Nullable Double span, double length, double slack) {
        return span == null || length <= span + slack
                ? null
                : "this flight of " + spelt(length) + " is longer than the " + spelt(span)
                        + " from its take-off to its landing";
    }

    private static When occupied(Timing timing, double hours, boolean takeOff) {
        Instant moment = timing.moment();
        if (moment == null) {
            return timing.when(hours);
        }
        long seconds = Math.round(hours * 3600);
        return takeOff
                ? When.between(moment, moment.plusSeconds(seconds))
                : When.between(moment.minusSeconds(seconds), moment);
    }

    /** A row without a time may sum up the days since the one before, so only the first is not bounded. */
    private static void overfullDays(List<Entry> drone, double[] hours, List<Clash> found) {
        Map<LocalDate, List<Entry>> days = drone.stream()
                .filter(entry -> !entry.timing().isTimed() && hours[entry.index()] > 0)
                .collect(Collectors.groupingBy(entry -> entry.timing().date(), TreeMap::new, Collectors.toList()));
        LocalDate before = null;
        for (Map.Entry<LocalDate, List<Entry>> day : days.entrySet()) {
            List<Entry> rows = day.getValue();
            double sum =
                    rows.stream().mapToDouble(entry -> hours[entry.index()]).sum();
            long room = before == null ? 1 : ChronoUnit.DAYS.between(before, day.getKey());
            if (sum > 24.0 * room && (before != null || rows.size() > 1)) {
                found.add(new Clash(
                        rows.get(rows.size() - 1),
                        spelt(sum) + " on " + day.getKey() + " is more than "
                                + (room == 1 ? "a day has" : "the time since " + before)));
            }
            before = day.getKey();
        }
    }

    private static double between(Instant from, Instant until) {
        return Duration.between(from, until).toSeconds() / 3600.0;
    }
}
