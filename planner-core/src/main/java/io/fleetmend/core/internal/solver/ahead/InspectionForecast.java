package io.fleetmend.core.internal.solver.ahead;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.PartType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The inspections of the coming breaks if each is done when due, against the time that those breaks have for them.
 * Break 0 is this one. Work can be brought forward but not put off, so a break is swamped if the work due up to it
 * exceeds the time up to it. That excess is what must be done today.
 */
final class InspectionForecast {
    /** Breaks further off than this are not looked at. */
    private static final int MOST_BREAKS = 200;
    /** Inspections are planned to fill this share of the time that is expected for them. */
    private static final double FILL = 0.9;
    /** Repairs are given so many times their expected minutes, or what they need today, up to this share of a break. */
    private static final double REPAIR_MARGIN = 1.5;

    private static final double MOST_FOR_REPAIRS = 0.5;
    private static final int NEVER = Integer.MAX_VALUE / 2;

    /** An inspection that falls due after so many missions. */
    record Candidate(int system, int inspection, int missionsLeft) {}

    private final Instance instance;
    private final Shop shop;
    private final Repair[] repairs;
    private final int breaks;
    /** By inspection: the missions between two. */
    private final int[] period;
    /** The teams whose time is counted: everyone, as null, and those with each skill. */
    private final List<@Nullable String> teams = new ArrayList<>();
    /** By team, then break: the minutes due up to that break less the minutes there are. */
    private final double[][] excess;

    private final long[] doneToday;

    /** The repairs have no optional task. */
    InspectionForecast(Instance instance, Repair[] repairs, int missions) {
        this.instance = instance;
        this.repairs = repairs;
        shop = instance.shop;
        breaks = Math.min(MOST_BREAKS, missions - 1);
        period = new int[shop.inspections.size()];
        Arrays.setAll(
                period,
                i -> Math.max(
                        1,
                        missionsLeft(InspectionClock.of(shop.inspections.get(i).id()))));
        teams.add(null);
        shop.inspections.stream()
                .map(kind -> kind.labour().skill())
                .filter(Objects::nonNull)
                .distinct()
                .forEach(teams::add);
        excess = new double[teams.size()][breaks + 1];
        doneToday = new long[repairs.length];
        double[][] due = new double[period.length][breaks + 1];
        for (int system = 0; system < repairs.length; system++) {
            doneToday[system] = repairs[system].inspections;
            if (instance.options.hold(system) == null) {
                count(system, 1, due);
            }
        }
        add(due);
        for (int team = 0; team < excess.length; team++) {
            double minutes = minutesInABreak(teams.get(team), due);
            for (int at = 1; at <= breaks; at++) {
                excess[team][at] -= at * minutes;
            }
        }
    }

    /** What to inspect early so that no break is swamped: those that lose the least of their interval first. */
    List<Candidate> toBringForward() {
        List<Candidate> chosen = new ArrayList<>();
        for (Candidate candidate : candidates()) {
            int system = candidate.system();
            long one = 1L << candidate.inspection();
            if ((shop.amountTo(doneToday[system]) & one) == 0 && relieves(candidate)) {
                long before = doneToday[system];
                double swamped = swamped();
                change(system, before | one);
                if (swamped() < swamped - 1e-6) {
                    chosen.add(candidate);
                } else {
                    change(system, before);
                }
            }
        }
        return chosen;
    }

    private List<Candidate> candidates() {
        List<Candidate> all = new ArrayList<>();
        for (int system = 0; system < repairs.length; system++) {
            for (InspectionClock clock :
                    repairs[system].flies ? instance.fleet.system[system].inspections() : List.<InspectionClock>of()) {
                int inspection = shop.inspection(clock.id());
                int left = missionsLeft(clock);
                if (left > 0 && left <= breaks && shop.canInspect(1L << inspection, 0)) {
                    all.add(new Candidate(system, inspection, left));
                }
            }
        }
        all.sort(Comparator.<Candidate>comparingDouble(one -> (double) one.missionsLeft() / period[one.inspection()])
                .thenComparingInt(Candidate::system)
                .thenComparingInt(Candidate::inspection));
        return all;
    }

    /** Done today, it spares the breaks from when it would fall due until it falls due again. */
    private boolean relieves(Candidate candidate) {
        for (int team = 0; team < excess.length; team++) {
            for (int at = candidate.missionsLeft();
                    isFor(team, candidate.inspection()) && at <= breaks && at < period[candidate.inspection()];
                    at++) {
                if (excess[team][at] > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private double swamped() {
        double sum = 0;
        for (double[] ofTeam : excess) {
            for (double minutes : ofTeam) {
                sum += Math.max(0, minutes);
            }
        }
        return sum;
    }

    private void change(int system, long today) {
        double[][] due = new double[period.length][breaks + 1];
        count(system, -1, due);
        doneToday[system] = today;
        count(system, 1, due);
        add(due);
    }

    /** Counts the system's inspections, by inspection and break. One that a larger one of its break includes is not done. */
    private void count(int system, int sign, double[][] due) {
        int[] next = new int[period.length];
        Arrays.fill(next, NEVER);
        long today = shop.amountTo(doneToday[system]);
        for (InspectionClock clock : instance.fleet.system[system].inspections()) {
            int inspection = shop.inspection(clock.id());
            next[inspection] = (today & 1L << inspection) != 0 ? period[inspection] : Math.max(1, missionsLeft(clock));
        }
        for (int at = soonest(next); at <= breaks; at = soonest(next)) {
            long dueThen = 0;
            long included = 0;
            for (int i = 0; i < next.length; i++) {
                dueThen |= next[i] == at ? 1L << i : 0;
                included |= next[i] == at ? shop.amountTo(1L << i) & ~(1L << i) : 0;
            }
            for (int i = 0; i < next.length; i++) {
                due[i][at] += (dueThen & ~included & 1L << i) != 0 ? sign : 0;
                next[i] = next[i] < NEVER && ((dueThen | included) & 1L << i) != 0 ? at + period[i] : next[i];
            }
        }
    }

    private void add(double[][] due) {
        for (int inspection = 0; inspection < due.length; inspection++) {
            for (int team = 0; team < excess.length; team++) {
                double upToThen = 0;
                for (int at = 1; isFor(team, inspection) && at <= breaks; at++) {
                    upToThen += due[inspection][at] * work(inspection);
                    excess[team][at] += upToThen;
                }
            }
        }
    }

    /** Later breaks are taken to be like this one. A shift holds only whole inspections of the kind that weighs most. */
    private double minutesInABreak(@Nullable String skill, double[][] due) {
        int team = teams.indexOf(skill);
        int length = IntStream.range(0, due.length)
                .filter(i -> isFor(team, i))
                .boxed()
                .max(Comparator.comparingDouble(i -> Arrays.stream(due[i]).sum() * work(i)))
                .map(i -> shop.inspections.get(i).minutes())
                .orElse(1);
        double all = 0;
        double whole = 0;
        for (int t = 0; t < shop.from.length; t++) {
            int shift = skill == null || shop.technicians.get(t).skills().contains(skill)
                    ? shop.until[t] - shop.from[t]
                    : 0;
            all += shift;
            whole += shift - shift % length;
        }
        return FILL * Math.min(whole, all - Math.min(MOST_FOR_REPAIRS * all, repairMinutes(skill)));
    }

    private double repairMinutes(@Nullable String skill) {
        Fleet fleet = instance.fleet;
        double expected = 0;
        double today = 0;
        for (int slot = 0; slot < fleet.slots; slot++) {
            Repair repair = repairs[fleet.systemOf[slot]];
            PartType spec = fleet.spec[slot];
            if (repair.flies && (skill == null || skill.equals(spec.labour().skill()))) {
                double work = (double) spec.replaceMinutes() * spec.labour().crew();
                expected += work * Math.min(1, instance.options.hazard(slot, repair.source(slot)));
                today += repair.source(slot) == OptionTable.KEEP ? 0 : work;
            }
        }
        return Math.max(REPAIR_MARGIN * expected, today);
    }

    private boolean isFor(int team, int inspection) {
        return shop.inspectionJob[inspection] != Shop.IMPOSSIBLE
                && (team == 0
                        || Objects.equals(
                                teams.get(team),
                                shop.inspections.get(inspection).labour().skill()));
    }

    /** With the covers that it opens and closes. */
    private double work(int inspection) {
        double minutes = shop.job(shop.inspectionJob[inspection]).work();
        for (long rest = shop.coversFor(1L << inspection); rest != 0; rest &= rest - 1) {
            Access cover = shop.covers.get(Long.numberOfTrailingZeros(rest));
            minutes += (cover.openMinutes() + cover.closeMinutes())
                    * cover.labour().crew();
        }
        return minutes;
    }

    private int missionsLeft(InspectionClock clock) {
        return (int) Math.min(NEVER, instance.fleet.reliability.inspections().missionsLeft(clock));
    }

    private static int soonest(int[] next) {
        int least = NEVER;
        for (int at : next) {
            least = Math.min(least, at);
        }
        return least;
    }
}
