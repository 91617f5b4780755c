package io.fleetmend.core.internal.solver.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/** Linear limits on labour that every timetable obeys. The first counts every technician-minute. */
final class PooledLabour {
    private static final int MAX_TEAMS = 12;
    private static final int MOST_LONG_JOBS_IN_A_SHIFT = 3;

    /** By row: what each job takes, and how much there is. */
    final List<int[]> loads = new ArrayList<>();

    final List<Long> capacities = new ArrayList<>();
    final BitSet crewRows = new BitSet();
    private final Shop shop;

    PooledLabour(Shop shop) {
        this.shop = shop;
        teams().forEach(this::addRows);
    }

    /** Everyone, those with each skill, and those with either of two skills. */
    private List<BitSet> teams() {
        Set<BitSet> teams = new LinkedHashSet<>();
        BitSet everyone = new BitSet();
        everyone.set(0, shop.from.length);
        teams.add(everyone);
        for (int job = 0; job < shop.jobCount(); job++) {
            teams.add(bits(shop.job(job).qualified()));
        }
        List<BitSet> bySkill = teams.stream().limit(MAX_TEAMS).toList();
        for (BitSet one : bySkill) {
            for (BitSet other : bySkill) {
                if (one.intersects(other)) {
                    BitSet either = (BitSet) one.clone();
                    either.or(other);
                    teams.add(either);
                }
            }
        }
        return teams.stream().limit(MAX_TEAMS).toList();
    }

    private static BitSet bits(int[] technicians) {
        BitSet bits = new BitSet();
        Arrays.stream(technicians).forEach(bits::set);
        return bits;
    }

    /** Rows for the jobs that only members of this team can do. */
    private void addRows(BitSet team) {
        boolean[] own = new boolean[shop.jobCount()];
        TreeSet<Integer> lengths = new TreeSet<>();
        TreeSet<Integer> crews = new TreeSet<>();
        int release = shop.breakMinutes;
        int deadline = 0;
        for (int j = 0; j < own.length; j++) {
            Job job = shop.job(j);
            own[j] = Arrays.stream(job.qualified()).allMatch(team::get);
            if (own[j]) {
                lengths.add(job.minutes());
                crews.add(job.crew());
                release = Math.min(release, job.release());
                deadline = Math.max(deadline, job.deadline());
            }
        }
        int[] arrivals = new int[shop.breakMinutes + 1];
        int[] shifts = new int[team.cardinality()];
        for (int t = team.nextSetBit(0), i = 0; t >= 0; t = team.nextSetBit(t + 1), i++) {
            int start = Math.max(shop.from[t], release);
            shifts[i] = Math.max(0, Math.min(shop.until[t], deadline) - start);
            arrivals[start]++;
            arrivals[start + shifts[i]]--;
        }
        addRow(own, job -> job.minutes() * job.crew(), fillableMinutes(shifts, lengths));
        for (int crew : crews.tailSet(1, false)) {
            crewRows.set(loads.size());
            addRow(own, job -> job.minutes() * (job.crew() / crew), crewMinutes(arrivals, crew));
        }
        addLongJobRows(own, shifts, lengths);
    }

    /** A technician works no more of a shift than the lengths of the jobs can add up to. */
    private static long fillableMinutes(int[] shifts, Set<Integer> lengths) {
        int[] fillable = new int[Arrays.stream(shifts).max().orElse(0) + 1];
        for (int minutes = 1; minutes < fillable.length; minutes++) {
            fillable[minutes] = fillable[minutes - 1];
            for (int length : lengths) {
                if (length <= minutes && fillable[minutes - length] == minutes - length) {
                    fillable[minutes] = minutes;
                    break;
                }
            }
        }
        return Arrays.stream(shifts).mapToLong(shift -> fillable[shift]).sum();
    }

    /** In each minute, only as many whole crews work as can be formed from those present. */
    private static long crewMinutes(int[] arrivals, int crew) {
        long minutes = 0;
        int present = 0;
        for (int change : arrivals) {
            present += change;
            minutes += present / crew;
        }
        return minutes;
    }

    /** Rounding every job and every shift down to whole multiples of one length keeps whatever fitted fitting. */
    private void addLongJobRows(boolean[] own, int[] shifts, NavigableSet<Integer> lengths) {
        int longest = Arrays.stream(shifts).max().orElse(0);
        Set<Integer> seen = new HashSet<>();
        for (int perShift = 1; perShift <= MOST_LONG_JOBS_IN_A_SHIFT; perShift++) {
            Integer length = lengths.higher(longest / (perShift + 1));
            if (length != null && seen.add(length)) {
                addRow(
                        own,
                        job -> job.minutes() / length * job.crew(),
                        Arrays.stream(shifts).mapToLong(shift -> shift / length).sum());
            }
        }
    }

    private void addRow(boolean[] own, ToIntFunction<Job> amount, long limit) {
        int[] byJob = new int[own.length];
        Arrays.setAll(byJob, job -> own[job] ? amount.applyAsInt(shop.job(job)) : 0);
        loads.add(byJob);
        capacities.add(limit);
    }
}
