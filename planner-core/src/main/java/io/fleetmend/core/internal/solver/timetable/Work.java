package io.fleetmend.core.internal.solver.timetable;

import io.fleetmend.core.internal.solver.instance.Digest;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Job;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The tasks that a set of repairs needs, covers included, and which must end before which. A task comes after all its
 * predecessors, and the tasks of one system are close together.
 */
public final class Work {

    /** One task, before it has a crew or a time. */
    public static final class Item {
        public final int index;
        public final Task.Kind kind;
        public final int system;
        /** The slot, the cover or the inspection, by the kind. */
        public final int place;

        public final int source;
        public final int jobIndex;
        public final Job job;
        final List<Item> before = new ArrayList<>(2);
        final List<Item> after = new ArrayList<>(2);
        int release;
        /** The minutes of work that must follow it. */
        int tail;

        private Item(int index, Task.Kind kind, int system, int place, int source, int jobIndex, Job job) {
            this.index = index;
            this.kind = kind;
            this.system = system;
            this.place = place;
            this.source = source;
            this.jobIndex = jobIndex;
            this.job = job;
            this.release = job.release();
        }

        public boolean changesPart() {
            return kind == Task.Kind.REPLACE || kind == Task.Kind.CANNIBALIZE;
        }

        /** Whether it is done for its own sake, and not to open or close a cover. */
        public boolean isWork() {
            return kind != Task.Kind.OPEN && kind != Task.Kind.CLOSE;
        }

        /** Its system's repair without this task, which is not a cover's. */
        public Repair takenFrom(Instance instance, Repair repair) {
            return changesPart()
                    ? repair.with(instance, place, OptionTable.KEEP)
                    : repair.inspecting(instance, repair.inspections & ~(1L << place));
        }

        /** Equal for the same task in other work. */
        long identity() {
            return Digest.of(
                    (long) system << Integer.SIZE | place,
                    Digest.of(
                            jobIndex,
                            kind == Task.Kind.OPEN ? 0 : kind == Task.Kind.CLOSE ? 1 : changesPart() ? 2 : 3));
        }

        /** Whether only its job limits when it is done. */
        boolean isLoose() {
            return isWork() && before.isEmpty() && after.isEmpty();
        }
    }

    public final Instance instance;
    public final List<Item> items = new ArrayList<>();
    private final Map<Long, Item> openings = new HashMap<>();

    public Work(Instance instance, Repair[] repairs) {
        this.instance = instance;
        for (Repair repair : repairs) {
            if (repair.flies) {
                add(repair);
            }
        }
        for (int i = items.size() - 1; i >= 0; i--) {
            Item item = items.get(i);
            for (Item next : item.after) {
                item.tail = Math.max(item.tail, next.job.minutes() + next.tail);
            }
        }
    }

    /** Whether any task waits for another, or for the rest of its crew. */
    public boolean hasWaiting() {
        for (Item item : items) {
            if (!item.isLoose() || item.job.crew() > 1) {
                return true;
            }
        }
        return false;
    }

    /** The task as the plan names it, without crew or time. */
    public Task describe(Item item) {
        Fleet fleet = instance.fleet;
        String system = fleet.systemId[item.system];
        if (item.kind == Task.Kind.INSPECT) {
            return Task.inspect(
                    system, instance.shop.inspections.get(item.place).id());
        }
        if (!item.changesPart()) {
            String cover = instance.shop.covers.get(item.place).id();
            return item.kind == Task.Kind.OPEN ? Task.open(system, cover) : Task.close(system, cover);
        }
        Component slot = fleet.component[item.place];
        String fitted = item.source == OptionTable.NEW ? null : instance.parts.serial(item.source);
        Task task = Task.replace(system, slot.slot(), fitted);
        if (item.kind == Task.Kind.CANNIBALIZE) {
            int home = instance.parts.home[item.source];
            task = Task.cannibalize(
                    system, slot.slot(), fleet.systemId[fleet.systemOf[home]], fleet.component[home].slot());
        }
        return task.withParts(new Task.Parts(slot.type(), slot.serial(), fitted));
    }

    private void add(Repair repair) {
        Shop shop = instance.shop;
        int first = items.size();
        for (int i = 0; i < repair.slots.length; i++) {
            int slot = repair.slots[i];
            int source = repair.sources[i];
            int cover = coverOf(slot);
            int donor = instance.options.isDonated(source) ? instance.fleet.systemOf[instance.parts.home[source]] : -1;
            open(repair.system, cover);
            if (donor >= 0) {
                open(donor, cover);
            }
            Item item = add(
                    donor >= 0 ? Task.Kind.CANNIBALIZE : Task.Kind.REPLACE,
                    repair.system,
                    slot,
                    source,
                    instance.options.job(slot, source));
            needs(item, repair.system, cover);
            if (donor >= 0) {
                needs(item, donor, cover);
            }
        }
        for (long rest = repair.inspections; rest != 0; rest &= rest - 1) {
            int inspection = Long.numberOfTrailingZeros(rest);
            open(repair.system, shop.inspectionCover[inspection]);
            Item item =
                    add(Task.Kind.INSPECT, repair.system, inspection, OptionTable.KEEP, shop.inspectionJob[inspection]);
            needs(item, repair.system, shop.inspectionCover[inspection]);
        }
        for (int cover = shop.covers.size() - 1; cover >= 0; cover--) {
            if ((repair.covers & 1L << cover) != 0) {
                open(repair.system, cover);
                Item close = add(Task.Kind.CLOSE, repair.system, cover, OptionTable.KEEP, shop.closeJob[cover]);
                needs(close, repair.system, cover);
                close.release = Math.max(close.release, instance.progress.busyUntil(repair.system, cover));
                for (Item inside : items.subList(first, close.index)) {
                    int behind = inside.changesPart()
                            ? coverOf(inside.place)
                            : inside.isWork() ? shop.inspectionCover[inside.place] : shop.outerCover[inside.place];
                    if (inside.system == repair.system && inside.kind != Task.Kind.OPEN && behind == cover) {
                        link(inside, close);
                    }
                }
            }
        }
    }

    private int coverOf(int slot) {
        return instance.options.cover(slot);
    }

    private void open(int system, int cover) {
        if (cover != Shop.NO_COVER
                && (instance.progress.openCovers[system] & 1L << cover) == 0
                && !openings.containsKey(key(system, cover))) {
            int outer = instance.shop.outerCover[cover];
            open(system, outer);
            Item opening = add(Task.Kind.OPEN, system, cover, OptionTable.KEEP, instance.shop.openJob[cover]);
            opening.release = Math.max(opening.release, instance.progress.movedAt(system, cover));
            needs(opening, system, outer);
            openings.put(key(system, cover), opening);
        }
    }

    private void needs(Item item, int system, int cover) {
        if (cover != Shop.NO_COVER) {
            Item opening = openings.get(key(system, cover));
            if (opening == null) {
                item.release = Math.max(item.release, instance.progress.movedAt(system, cover));
            } else {
                link(opening, item);
            }
        }
    }

    private static void link(Item first, Item then) {
        first.after.add(then);
        then.before.add(first);
    }

    private Item add(Task.Kind kind, int system, int place, int source, int job) {
        Item item = new Item(items.size(), kind, system, place, source, job, instance.shop.job(job));
        items.add(item);
        return item;
    }

    private static long key(int system, int cover) {
        return (long) system * Long.SIZE + cover;
    }

    /** By task: a number for its system, counted from 0 among the systems that have tasks. */
    int[] owners() {
        Map<Integer, Integer> numbers = new HashMap<>();
        int[] owners = new int[items.size()];
        for (Item item : items) {
            numbers.putIfAbsent(item.system, numbers.size());
            owners[item.index] = Objects.requireNonNull(numbers.get(item.system));
        }
        return owners;
    }
}
