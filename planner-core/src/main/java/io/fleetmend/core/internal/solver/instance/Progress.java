package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the tasks that a replan keeps mean for new work. For a break that has not begun, nothing. */
public final class Progress {
    /** Whether this is a replan. */
    public final boolean hasBegun;

    /** By system: the covers that kept tasks leave open. */
    public final long[] openCovers;

    /** By system: the inspections that the last revision planned and that have not begun. */
    public final long[] pendingInspections;

    private final BitSet lockedSlots = new BitSet();
    private final Map<Long, Integer> movedAt = new HashMap<>();
    private final Map<Long, Integer> busyUntil = new HashMap<>();

    Progress(Fleet fleet, Shop shop, @Nullable Underway underway) {
        hasBegun = underway != null;
        openCovers = new long[fleet.systems];
        pendingInspections = new long[fleet.systems];
        if (underway == null) {
            return;
        }
        for (Task task : underway.pending()) {
            int system = fleet.system(task.system());
            if (system >= 0
                    && shop.inspections.stream().anyMatch(known -> known.id().equals(task.inspection()))) {
                pendingInspections[system] |= 1L << shop.inspection(task.inspection());
            }
        }
        for (Task task : underway.kept().stream()
                .sorted(Comparator.comparingInt(Task::endMinute))
                .toList()) {
            int system = fleet.system(task.system());
            if (task.inspection() != null) {
                if (system >= 0) {
                    workBehind(system, shop.coversFor(1L << shop.inspection(task.inspection())), task);
                }
            } else if (task.access() == null) {
                hold(fleet, shop, fleet.slot(task.system(), task.slot()), task, underway);
                hold(fleet, shop, fleet.slot(task.donorSystem(), task.donorSlot()), task, underway);
            } else if (system >= 0) {
                int cover = shop.cover(task.access());
                openCovers[system] = task.kind() == Task.Kind.OPEN
                        ? openCovers[system] | 1L << cover
                        : openCovers[system] & ~(1L << cover);
                movedAt.put(key(system, cover), task.endMinute());
                workBehind(system, shop.chain(cover), task);
            }
        }
    }

    /** The slots that running tasks hold. */
    public IntStream busySlots() {
        return lockedSlots.stream();
    }

    /** When the last kept task on this cover ends: from then on it is open, or may be opened again. */
    public int movedAt(int system, int cover) {
        return movedAt.isEmpty() ? 0 : movedAt.getOrDefault(key(system, cover), 0);
    }

    /** When the last kept task on or behind this cover ends. */
    public int busyUntil(int system, int cover) {
        return busyUntil.isEmpty() ? 0 : busyUntil.getOrDefault(key(system, cover), 0);
    }

    private void hold(Fleet fleet, Shop shop, int slot, Task task, Underway underway) {
        if (slot >= 0 && task.endMinute() > underway.minute()) {
            lockedSlots.set(slot);
            workBehind(fleet.systemOf[slot], shop.chain(shop.cover(fleet.spec[slot].access())), task);
        }
    }

    private void workBehind(int system, long covers, Task task) {
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            busyUntil.merge(key(system, Long.numberOfTrailingZeros(rest)), task.endMinute(), Math::max);
        }
    }

    private static long key(int system, int cover) {
        return (long) system * Long.SIZE + cover;
    }
}
