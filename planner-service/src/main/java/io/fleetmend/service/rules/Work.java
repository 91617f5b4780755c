package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Days;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.TaskReport;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.Whereabouts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job that was done or given up.
 *
 * @param task null for work outside a plan
 * @param cover what was done, if no part was changed
 * @param inspect null for other work, and for an inspection that was not carried out
 * @param failure null if the job was done
 */
record Work(
        @Nullable Ticket task,
        String system,
        @Nullable Swap swap,
        @Nullable String cover,
        InspectionRules.@Nullable Inspect inspect,
        List<String> technicians,
        @Nullable Failure failure)
        implements Deed {
    /** @param minute of the break, at which the report came */
    record Ticket(String breakId, String taskId, int minute) {
        Subject subject() {
            return Subject.task(breakId, taskId);
        }
    }

    /**
     * @param serial that the report gives to the part that was fitted
     * @param ageReduction the share of the slot's age that a donor's part takes off; null if parts keep their own
     */
    record Swap(
            String slot,
            @Nullable String usedSpare,
            @Nullable Position donor,
            @Nullable String serial,
            boolean scrapRemoved,
            @Nullable Double ageReduction) {}

    record Failure(@Nullable String reason, boolean partLost) {}

    @Override
    public String describe() {
        String job = swap == null ? String.valueOf(cover) : "the change of " + swap.slot();
        return (failure == null ? "" : "the failed task: ") + job + " on " + system;
    }

    @Override
    public void enact(Scene scene) {
        PartMoves moves = new PartMoves(scene, technicians);
        if (task != null) {
            TaskReport before = scene.get(task.subject(), TaskReport.class);
            if (before != null && before.status() == TaskStatus.DONE) {
                throw Checks.conflict("task " + task.taskId()
                        + " was reported done; void that report, or report a fault in its slot");
            }
            scene.set(
                    task.subject(),
                    failure == null
                            ? new TaskReport(TaskStatus.DONE, before == null ? null : before.startedAt(), task.minute())
                            : new TaskReport(TaskStatus.FAILED, null, null));
        }
        if (failure != null) {
            giveUp(scene, moves, failure);
        } else if (swap != null) {
            change(scene, moves, swap);
        } else if (inspect != null) {
            inspect.enact(scene);
        } else if (scene.system(system) != null) {
            moves.noteSystem(HistoryEntry.Kind.WORKED, system, null, cover);
        }
    }

    private void giveUp(Scene scene, PartMoves moves, Failure why) {
        if (swap != null && why.partLost()) {
            moves.system(system);
            Layout.Slot slot = moves.slot(new Position(system, swap.slot()));
            PartMoves.Found lost = source(moves, swap, slot);
            if (lost != null && (lost.slot() != null ? swap.donor() != null : lost.isAt(Whereabouts.Place.SHELF))) {
                moves.put(
                        take(scene, moves, swap, lost).with(Part.Status.DAMAGED),
                        Whereabouts.Place.SCRAPPED,
                        "ruined in a failed task");
            } else if (swap.usedSpare() == null && swap.donor() == null) {
                scene.moveStock(slot.type(), -1);
            }
        }
        if (scene.system(system) != null) {
            moves.noteSystem(HistoryEntry.Kind.TASK_FAILED, system, swap == null ? null : swap.slot(), why.reason());
        }
    }

    private void change(Scene scene, PartMoves moves, Swap work) {
        moves.system(system);
        Position at = new Position(system, work.slot());
        Layout.Slot slot = moves.slot(at);
        Part present = slot.part();
        String serial = work.serial() != null ? work.serial() : work.usedSpare();
        if (present != null
                && present.arrival() != Part.Arrival.REPORTED
                && serial != null
                && serial.equals(present.serial())) {
            confirm(scene, moves, at, present, work);
            return;
        }

        PartMoves.Found source = checked(moves, work, source(moves, work, slot));
        boolean reduces = source != null && work.donor() != null && work.ageReduction() != null;
        double slotAge = present == null ? slot.lastAge() : reduces ? scene.age(present, at) : 0;
        Part incoming;
        if (source == null) {
            scene.moveStock(slot.type(), -1);
            long birth = Part.birth(scene.stamp().number(), 0);
            incoming = Part.seen(slot.type(), slot.unit(), work.serial(), birth, 0, Stay.stated(scene.stamp(), 0))
                    .with(Days.stated(0, scene.stamp()));
        } else {
            double ownAge = reduces ? scene.age(source.part(), source.slot()) : 0;
            incoming = take(scene, moves, work, source);
            scene.fits(incoming.id());
            if (work.serial() != null && !work.serial().equals(incoming.serial())) {
                incoming = moves.rename(incoming, work.serial());
            }
            if (reduces) {
                // The slot's age is then not the part's own, so the part's life ends and another begins.
                scene.endLife(slot.type(), incoming.life(ownAge));
                boolean known = present != null || slotAge > 0;
                incoming = incoming.renewed(
                        scene.stamp(), known ? slotAge * (1 - requireNonNull(work.ageReduction())) : ownAge);
            }
        }

        if (present != null) {
            Part removed = moves.takeOut(at, null, 0);
            removed = reduces ? removed.afterWeighing() : removed;
            if (work.scrapRemoved()) {
                moves.put(removed, Whereabouts.Place.SCRAPPED, null);
            } else {
                moves.putAside(removed, at);
            }
        }
        moves.fit(at, incoming.with(Part.Arrival.REPORTED), origin(work, source));
    }

    /** A reading showed the part before its report came, so only the stock is left to see to. */
    private void confirm(Scene scene, PartMoves moves, Position at, Part present, Swap work) {
        if (work.usedSpare() == null && work.donor() == null && present.arrival() == Part.Arrival.SHOWN_FIRST) {
            scene.moveStock(present.type(), -1);
        }
        moves.update(at, present.with(Part.Arrival.REPORTED));
        moves.note(HistoryEntry.Kind.WORKED, at, present, "fitted, as a reading had shown");
    }

    /** The part that the work names, or whose serial it gives. Null for a new one, or if there is none such. */
    private static PartMoves.@Nullable Found source(PartMoves moves, Swap work, Layout.Slot slot) {
        Position donor = work.donor();
        if (donor != null) {
            moves.system(donor.system());
            Layout.Slot giving = moves.slot(donor);
            if (!giving.type().equals(slot.type())) {
                throw Checks.conflict("the donor's slot holds type " + NearestName.quote(giving.type()) + ", not "
                        + NearestName.quote(slot.type()));
            }
            return giving.part() == null ? null : new PartMoves.Found(giving.part(), donor, true, null);
        }
        PartMoves.Found typed = work.serial() == null ? null : moves.find(new PartId(slot.type(), work.serial()));
        return typed != null || work.usedSpare() == null
                ? typed
                : moves.find(new PartId(slot.type(), work.usedSpare()));
    }

    private static PartMoves.@Nullable Found checked(PartMoves moves, Swap work, PartMoves.@Nullable Found source) {
        Position donor = work.donor();
        if (source == null && donor != null) {
            throw Checks.conflict("slot " + NearestName.quote(donor.slot()) + " of donor "
                    + NearestName.quote(donor.system()) + " had no part then; report the change that was really made");
        }
        if (source == null && work.usedSpare() != null) {
            throw Checks.unknown(
                    "used spare",
                    work.usedSpare(),
                    "put it on the shelf first, or report the change that was really made");
        }
        if (source == null) {
            return null;
        }
        // A used spare that a count has dropped from the shelf was fitted all the same.
        if (donor == null
                && !source.isAt(Whereabouts.Place.SHELF)
                && !(source.isUnclaimed() && source.part().works())) {
            throw source.conflict("correct the serial, or first report how it came free");
        }
        String typed = work.serial();
        String own = source.part().serial();
        if (typed != null && !typed.equals(own)) {
            PartMoves.Found other = moves.find(new PartId(source.part().type(), typed));
            if (other != null) {
                throw other.conflict("correct the serial, or report the change that was really made");
            }
            if (own != null && !Scene.isGivenName(own)) {
                throw Checks.conflict("the part to be fitted is " + NearestName.quote(own) + ", not "
                        + NearestName.quote(typed) + "; correct the serial, or report the change that was really made");
            }
        }
        return source;
    }

    private Part take(Scene scene, PartMoves moves, Swap work, PartMoves.Found source) {
        String detail = "to " + system + ", " + work.slot();
        Position from = source.slot();
        return from == null || work.ageReduction() == null
                ? moves.take(source, detail)
                : moves.takeOut(from, detail, scene.age(source.part(), from)).afterWeighing();
    }

    private static String origin(Swap work, PartMoves.@Nullable Found source) {
        if (work.donor() != null) {
            return "from " + work.donor().system() + ", " + work.donor().slot();
        }
        return source == null ? "new" : "from the used spares";
    }
}
