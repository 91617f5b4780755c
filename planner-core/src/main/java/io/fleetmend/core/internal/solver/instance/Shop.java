package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The technicians, covers, inspections and jobs. Covers are numbered outermost first and sets of them are bit masks. */
public final class Shop {
    /** In place of a job that no crew can finish within the break. */
    public static final int IMPOSSIBLE = -1;

    public static final int NO_COVER = -1;

    public final List<Technician> technicians;
    /** When each technician can start new work, inclusive, and must stop, exclusive. */
    public final int[] from;

    public final int[] until;
    public final int breakMinutes;
    public final List<Access> covers;
    public final int[] outerCover;
    public final int[] openJob;
    public final int[] closeJob;

    /** In order of id. Sets of them are bit masks too. */
    public final List<Inspection> inspections;

    public final int[] inspectionJob;
    /** By inspection: the innermost cover that must be open, or {@link #NO_COVER}. */
    public final int[] inspectionCover;

    private final long[] included;
    private final long[] chain;
    private final int[] openBy;
    private final int[] closeFrom;
    private final Map<String, Integer> coverIndex = new HashMap<>();
    private final Map<String, Integer> inspectionIndex = new HashMap<>();
    private final List<Job> jobs = new ArrayList<>();
    private final Map<JobKey, Integer> jobIndex = new HashMap<>();
    private final Map<String, int[]> qualifiedBySkill = new HashMap<>();

    Shop(Problem problem, Inspections kinds) {
        breakMinutes = problem.breakMinutes();
        technicians = problem.technicians().stream()
                .sorted(Comparator.comparing(Technician::id))
                .toList();
        from = new int[technicians.size()];
        until = new int[technicians.size()];
        readShifts(problem.underway());
        covers = outermostFirst(problem.accesses());
        outerCover = new int[covers.size()];
        openJob = new int[covers.size()];
        closeJob = new int[covers.size()];
        chain = new long[covers.size()];
        openBy = new int[covers.size()];
        closeFrom = new int[covers.size()];
        for (int cover = 0; cover < covers.size(); cover++) {
            readCover(cover, problem.underway() != null);
        }
        inspections = problem.inspections().stream()
                .sorted(Comparator.comparing(Inspection::id))
                .toList();
        inspectionJob = new int[inspections.size()];
        inspectionCover = new int[inspections.size()];
        for (int i = 0; i < inspectionJob.length; i++) {
            Inspection inspection = inspections.get(i);
            inspectionIndex.put(inspection.id(), i);
            inspectionCover[i] = cover(inspection.access());
            inspectionJob[i] = jobBehind(inspectionCover[i], inspection.minutes(), inspection.labour());
        }
        included = new long[inspectionJob.length];
        Arrays.setAll(included, i -> inspections(kinds.covers(inspections.get(i).id())));
    }

    public Job job(int job) {
        return jobs.get(job);
    }

    public int jobCount() {
        return jobs.size();
    }

    public int cover(@Nullable String id) {
        return id == null ? NO_COVER : Objects.requireNonNull(coverIndex.get(id));
    }

    /** The cover and all that it sits behind. */
    public long chain(int cover) {
        return cover == NO_COVER ? 0 : chain[cover];
    }

    public int inspection(@Nullable String id) {
        return Objects.requireNonNull(inspectionIndex.get(id));
    }

    /** The inspections with these ids. */
    public long inspections(Collection<String> ids) {
        long these = 0;
        for (String id : ids) {
            these |= 1L << inspection(id);
        }
        return these;
    }

    /** These inspections and all that they include. */
    public long amountTo(long inspected) {
        long all = 0;
        for (long rest = inspected; rest != 0; rest &= rest - 1) {
            all |= included[Long.numberOfTrailingZeros(rest)];
        }
        return all;
    }

    /** All the covers that must be open for these inspections. */
    public long coversFor(long inspected) {
        long needed = 0;
        for (long rest = inspected; rest != 0; rest &= rest - 1) {
            needed |= chain(inspectionCover[Long.numberOfTrailingZeros(rest)]);
        }
        return needed;
    }

    /** Whether each of these inspections could be done within the break, on a system with these covers open. */
    public boolean canInspect(long these, long open) {
        return allPossible(these, inspectionJob) && canOpen(coversFor(these) & ~open) && canClose(coversFor(these));
    }

    public boolean canOpen(long these) {
        return allPossible(these, openJob);
    }

    public boolean canClose(long these) {
        return allPossible(these, closeJob);
    }

    private static boolean allPossible(long covers, int[] jobByCover) {
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            if (jobByCover[Long.numberOfTrailingZeros(rest)] == IMPOSSIBLE) {
                return false;
            }
        }
        return true;
    }

    /** The job of this length behind this cover, or {@link #IMPOSSIBLE}. */
    int jobBehind(int cover, int minutes, Labour labour) {
        return cover == NO_COVER
                ? register(minutes, labour, 0, breakMinutes)
                : register(minutes, labour, openBy[cover], closeFrom[cover]);
    }

    private void readShifts(@Nullable Underway underway) {
        Map<String, Integer> busyUntil = new HashMap<>();
        if (underway != null) {
            for (Task task : underway.kept()) {
                task.technicians().forEach(id -> busyUntil.merge(id, task.endMinute(), Math::max));
            }
        }
        for (int t = 0; t < from.length; t++) {
            Technician person = technicians.get(t);
            Integer end = person.untilMinute();
            until[t] = end == null ? breakMinutes : Math.min(end, breakMinutes);
            int start = Math.max(person.fromMinute(), underway == null ? 0 : underway.minute());
            from[t] = Math.min(until[t], Math.max(start, busyUntil.getOrDefault(person.id(), 0)));
        }
    }

    private static List<Access> outermostFirst(List<Access> accesses) {
        List<Access> ordered = new ArrayList<>();
        Set<String> placed = new HashSet<>();
        List<Access> byId =
                accesses.stream().sorted(Comparator.comparing(Access::id)).toList();
        for (int depth = 0; depth < byId.size(); depth++) {
            for (Access access : byId) {
                if ((access.access() == null || placed.contains(access.access())) && placed.add(access.id())) {
                    ordered.add(access);
                }
            }
        }
        return List.copyOf(ordered);
    }

    private void readCover(int cover, boolean mayBeOpen) {
        Access access = covers.get(cover);
        int outer = cover(access.access());
        coverIndex.put(access.id(), cover);
        outerCover[cover] = outer;
        chain[cover] = chain(outer) | 1L << cover;
        int release = outer == NO_COVER ? 0 : openBy[outer];
        int deadline = outer == NO_COVER ? breakMinutes : closeFrom[outer];
        openJob[cover] = register(access.openMinutes(), access.labour(), release, breakMinutes);
        closeJob[cover] = register(access.closeMinutes(), access.labour(), 0, deadline);
        if (!mayBeOpen) {
            openBy[cover] = openJob[cover] == IMPOSSIBLE
                    ? breakMinutes
                    : job(openJob[cover]).release() + access.openMinutes();
        }
        closeFrom[cover] =
                closeJob[cover] == IMPOSSIBLE ? 0 : job(closeJob[cover]).deadline() - access.closeMinutes();
    }

    private int register(int minutes, Labour labour, int release, int deadline) {
        return jobIndex.computeIfAbsent(new JobKey(minutes, labour, release, deadline), key -> {
            Job job = narrowed(
                    new Job(minutes, labour.crew(), release, deadline, labour.skill(), qualified(labour.skill())));
            if (job == null) {
                return IMPOSSIBLE;
            }
            jobs.add(job);
            return jobs.size() - 1;
        });
    }

    private int[] qualified(@Nullable String skill) {
        return qualifiedBySkill.computeIfAbsent(
                skill == null ? "" : "+" + skill,
                key -> IntStream.range(0, from.length)
                        .filter(t ->
                                skill == null || technicians.get(t).skills().contains(skill))
                        .toArray());
    }

    /** The job with its window cut to the minutes in which a whole crew is there, or null if there are none. */
    private @Nullable Job narrowed(Job job) {
        int[] firstStarts = new int[job.qualified().length];
        int[] lastStarts = new int[job.qualified().length];
        int able = 0;
        for (int t : job.qualified()) {
            firstStarts[able] = Math.max(from[t], job.release());
            lastStarts[able] = Math.min(until[t], job.deadline()) - job.minutes();
            able += firstStarts[able] <= lastStarts[able] ? 1 : 0;
        }
        Arrays.sort(firstStarts, 0, able);
        Arrays.sort(lastStarts, 0, able);
        int first = Integer.MAX_VALUE;
        int last = -1;
        for (int arrived = 0, gone = 0; gone < able; ) {
            if (arrived < able && firstStarts[arrived] <= lastStarts[gone]) {
                if (++arrived - gone >= job.crew()) {
                    first = Math.min(first, firstStarts[arrived - 1]);
                }
            } else if (arrived - gone++ >= job.crew()) {
                last = lastStarts[gone - 1];
            }
        }
        return last < 0
                ? null
                : new Job(job.minutes(), job.crew(), first, last + job.minutes(), job.skill(), job.qualified());
    }

    private record JobKey(int minutes, Labour labour, int release, int deadline) {
        // Written out: the generated methods cost a cold JVM tens of milliseconds to link.
        @Override
        public int hashCode() {
            return ((minutes * 31 + labour.crew()) * 31 + release) * 31 + deadline;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof JobKey key
                    && minutes == key.minutes
                    && release == key.release
                    && deadline == key.deadline
                    && labour.crew() == key.labour.crew()
                    && Objects.equals(labour.skill(), key.labour.skill());
        }
    }
}
