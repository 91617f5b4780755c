package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * One pass over the work, hardest to place first: skilled work, work for a crew, work behind covers, the closing of
 * covers, and last the loose tasks, which fill the gaps that remain.
 */
final class ListScheduler {

    /** How a pass orders the tasks. */
    enum Style {
        /** System by system, and covers are closed as soon as can be. */
        TIDY,
        /** System by system, and covers are closed at the end. */
        GROUPED,
        /** Longest first. */
        TIGHT,
        /** Mostly longest first. */
        SHUFFLED
    }

    private final Work work;
    private final Roster roster;
    private final Timetable timetable;
    private final Style style;
    private final SplittableRandom random;

    ListScheduler(Work work, Style style, SplittableRandom random) {
        this(work, style, style == Style.TIDY ? work.instance.shop.breakMinutes / 4 : 0, random);
    }

    /** A task may start later by the loyalty, in minutes, to stay with a technician who is at its system. */
    ListScheduler(Work work, Style style, int loyalty, SplittableRandom random) {
        this.work = work;
        this.style = style;
        this.random = random;
        roster = new Roster(work, work.instance.shop.breakMinutes, loyalty);
        timetable = roster.timetable;
    }

    /** Fixes a task where an earlier revision had it, if it still fits there. */
    void pin(Work.Item item, int[] crew, int start) {
        int ready = timetable.readyAt(item);
        if (ready >= 0
                && ready <= start
                && crew.length == item.job.crew()
                && Arrays.stream(crew)
                        .allMatch(t -> Arrays.binarySearch(item.job.qualified(), t) >= 0
                                && roster.gaps[t].isFree(start, item.job.minutes()))) {
            roster.place(item, crew, start);
        }
    }

    /** No task that is still to be placed goes before one that has its place. */
    void appendOnly() {
        int[] free = work.instance.shop.from.clone();
        for (Work.Item item : work.items) {
            for (int technician : timetable.isPlaced(item) ? timetable.crew(item) : new int[0]) {
                free[technician] = Math.max(free[technician], timetable.end(item));
            }
        }
        Arrays.setAll(roster.gaps, t -> new Gaps(free[t], Math.min(roster.horizon, work.instance.shop.until[t])));
    }

    /** Places these tasks ahead of the pass, each with whoever is free first. Skilled people keep time for their share. */
    void placeFirst(List<Work.Item> items) {
        Shop shop = work.instance.shop;
        double[] owed = new double[roster.gaps.length];
        long minutes = 0;
        for (int t = 0; t < owed.length; t++) {
            minutes += roster.horizon - roster.gaps[t].freeMinutes(0, roster.horizon);
        }
        for (Work.Item item : items) {
            minutes += item.job.work();
            promise(item, 1, owed);
        }
        Arrays.fill(roster.owedUntil, (int) Math.min(shop.breakMinutes, 1 + minutes / Math.max(1, owed.length)));
        for (Work.Item item : items) {
            promise(item, -1, owed);
            placeWithClosings(item, item.job.qualified());
        }
        Arrays.fill(roster.owed, 0);
    }

    private void promise(Work.Item item, int sign, double[] owed) {
        int[] team = item.job.qualified();
        for (int i = 0; team.length < owed.length && i < team.length; i++) {
            owed[team[i]] += (double) sign * item.job.work() / team.length;
            roster.owed[team[i]] = (int) owed[team[i]];
        }
    }

    Timetable run() {
        List<Work.Item> together = new ArrayList<>();
        List<Work.Item> covered = new ArrayList<>();
        List<Work.Item> loose = new ArrayList<>();
        Map<String, List<Work.Item>> bySkill = new LinkedHashMap<>();
        for (Work.Item item : ordered()) {
            boolean skilled = item.job.qualified().length < roster.gaps.length;
            if (item.job.crew() > 1 && skilled) {
                placeWithClosings(item, item.job.qualified());
            } else if (skilled) {
                bySkill.computeIfAbsent(Objects.requireNonNull(item.job.skill()), skill -> new ArrayList<>())
                        .add(item);
            } else if (item.job.crew() > 1) {
                together.add(item);
            } else {
                (item.isLoose() ? loose : covered).add(item);
            }
        }
        boolean crewsFirst = style == Style.SHUFFLED && random.nextInt(3) == 0;
        if (crewsFirst) {
            placeAll(together);
        }
        bySkill.values().stream()
                .sorted(Comparator.comparingDouble(
                        items -> -minutes(items) / (double) items.get(0).job.qualified().length))
                .forEachOrdered(this::placeSkilled);
        placeAll(together);
        placeAll(covered);
        placeClosings();
        fillGaps(loose);
        return timetable;
    }

    private List<Work.Item> ordered() {
        List<Work.Item> items = new ArrayList<>();
        double[] urgency = new double[work.items.size()];
        double noise = style == Style.SHUFFLED ? 2 * random.nextDouble() : 0;
        for (Work.Item item : work.items) {
            if (item.isWork() && !timetable.isPlaced(item)) {
                items.add(item);
                urgency[item.index] =
                        (item.job.minutes() + item.tail) * (noise == 0 ? 1 : 1 + noise * random.nextDouble());
            }
        }
        if (style == Style.TIGHT || style == Style.SHUFFLED) {
            items.sort((one, other) -> Double.compare(urgency[other.index], urgency[one.index]));
        }
        return items;
    }

    private static long minutes(List<Work.Item> items) {
        return items.stream().mapToLong(item -> item.job.minutes()).sum();
    }

    private void placeAll(List<Work.Item> items) {
        items.forEach(item -> placeWithClosings(item, item.job.qualified()));
    }

    private void placeWithClosings(Work.Item item, int[] candidates) {
        if (roster.placeEarly(item, candidates) && style == Style.TIDY) {
            for (Work.Item closing : item.after) {
                if (timetable.readyAt(closing) >= 0) {
                    placeWithClosings(closing, closing.job.qualified());
                }
            }
        }
    }

    /** Shares the tasks of one skill out so that they fill the shifts, then places them in order of time. */
    private void placeSkilled(List<Work.Item> items) {
        int[] team = items.get(0).job.qualified();
        int release = items.stream().mapToInt(item -> item.release).min().orElseThrow();
        int deadline = items.stream()
                .mapToInt(item -> Math.min(item.job.deadline(), roster.horizon - item.tail))
                .max()
                .orElseThrow();
        long room = Arrays.stream(team)
                .mapToLong(t -> roster.gaps[t].freeMinutes(release, deadline))
                .sum();
        long left = minutes(items);
        double eagerness = style == Style.SHUFFLED ? random.nextDouble() : 0.25;
        Backlog backlog = new Backlog(items);
        PriorityQueue<Share> shares = new PriorityQueue<>(
                Comparator.<Share>comparingInt(share -> share.reached).thenComparingInt(share -> share.technician));
        for (int technician : team) {
            int free = roster.gaps[technician].freeMinutes(release, deadline);
            double even = Math.min(1, left / (double) Math.max(1, room));
            List<Work.Item> own = backlog.take((int) Math.ceil(free * (even + eagerness * (1 - even))));
            roster.owed[technician] = (int) minutes(own);
            roster.owedFrom[technician] = release;
            roster.owedUntil[technician] = deadline;
            left -= roster.owed[technician];
            room -= free;
            if (!own.isEmpty()) {
                shares.add(new Share(technician, shallowAtTheEnds(own)));
            }
        }
        while (!shares.isEmpty()) {
            Share share = shares.remove();
            Work.Item item = share.items.remove();
            item.before.forEach(roster::placeEarly);
            roster.owed[share.technician] -= item.job.minutes();
            placeWithClosings(item, new int[] {share.technician});
            share.reached = timetable.isPlaced(item) ? timetable.end(item) : share.reached;
            if (!share.items.isEmpty()) {
                shares.add(share);
            }
        }
        placeAll(items);
    }

    /** A shift starts and ends with the tasks that wait least for covers. */
    private ArrayDeque<Work.Item> shallowAtTheEnds(List<Work.Item> items) {
        items.sort(Comparator.comparingInt(item -> item.index));
        ArrayDeque<Work.Item> order = new ArrayDeque<>(items);
        if (style != Style.TIDY) {
            Work.Item last = Collections.min(order, Comparator.comparingInt(item -> item.tail));
            order.remove(last);
            order.stream()
                    .min(Comparator.comparingInt(item -> item.release + item.before.size()))
                    .ifPresent(first -> {
                        order.remove(first);
                        order.addFirst(first);
                    });
            order.addLast(last);
        }
        return order;
    }

    /** Backwards from the end of the break, so that the time before stays in one piece. */
    private void placeClosings() {
        List<Work.Item> closings = new ArrayList<>();
        int[] earliest = new int[work.items.size()];
        boolean early = style == Style.TIDY || (style == Style.SHUFFLED && random.nextInt(4) == 0);
        for (Work.Item item : work.items) {
            earliest[item.index] = timetable.isPlaced(item) ? timetable.start(item) : Gaps.NEVER;
            early |= item.kind == Task.Kind.CLOSE && item.job.crew() > 1;
            if (item.kind == Task.Kind.CLOSE && !timetable.isPlaced(item)) {
                int minute = item.release;
                for (Work.Item earlier : item.before) {
                    minute = minute < 0 || earliest[earlier.index] < 0
                            ? Gaps.NEVER
                            : Math.max(minute, earliest[earlier.index] + earlier.job.minutes());
                }
                earliest[item.index] = minute;
                closings.add(item);
            }
        }
        if (early) {
            closings.forEach(roster::placeEarly);
            return;
        }
        closings.sort(Comparator.comparingInt(item -> -earliest[item.index]));
        for (Work.Item item : closings) {
            int deadline = roster.horizon;
            for (Work.Item outer : item.after) {
                deadline = timetable.isPlaced(outer) ? timetable.start(outer) : deadline;
            }
            if (earliest[item.index] >= 0) {
                roster.placeLate(item, earliest[item.index], deadline);
            }
        }
    }

    /** Shortest gaps first, since they have the least choice. */
    private void fillGaps(List<Work.Item> loose) {
        List<Span> spans = new ArrayList<>();
        for (int technician = 0; technician < roster.gaps.length; technician++) {
            Gaps gaps = roster.gaps[technician];
            for (int gap = 0; gap < gaps.count(); gap++) {
                spans.add(new Span(technician, gaps.start(gap), gaps.end(gap) - gaps.start(gap)));
            }
        }
        spans.sort(Comparator.comparingInt(Span::minutes));
        Backlog backlog = new Backlog(loose);
        for (int i = 0; i < spans.size() && !backlog.isEmpty(); i++) {
            Span span = spans.get(i);
            List<Work.Item> items = backlog.take(span.minutes());
            items.sort(Comparator.comparingInt(item -> item.index));
            int minute = span.start();
            for (Work.Item item : items) {
                roster.place(item, new int[] {span.technician()}, minute);
                minute += item.job.minutes();
            }
        }
    }

    private record Span(int technician, int start, int minutes) {}

    private static final class Share {
        private final int technician;
        private final ArrayDeque<Work.Item> items;
        private int reached;

        Share(int technician, ArrayDeque<Work.Item> items) {
            this.technician = technician;
            this.items = items;
        }
    }
}
