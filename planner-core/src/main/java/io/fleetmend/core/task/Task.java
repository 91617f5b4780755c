package io.fleetmend.core.task;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken piece of work on one system. Fields that do not apply to the kind are null.
 *
 * @param startMinute from the start of the break, inclusive
 * @param endMinute exclusive
 * @param usedSpare the serial of the part from the shelf; null when a new part is fitted
 * @param parts what the work card says about the parts; null for covers and inspections
 * @param purpose why it is done; null in a plan of release 1.0.0
 */
public record Task(
        Kind kind,
        String system,
        @Property(absent = "[]") List<String> technicians,
        @Property(doc = "Inclusive.") int startMinute,
        @Property(doc = "Exclusive.") int endMinute,
        @Nullable String slot,
        @Nullable String usedSpare,
        @Nullable String donorSystem,
        @Nullable String donorSlot,
        @Nullable String access,
        @Nullable Parts parts,
        @Nullable String inspection,
        @Nullable Purpose purpose) {

    /** What a task does. */
    public enum Kind {
        REPLACE,
        CANNIBALIZE,
        OPEN,
        CLOSE,
        INSPECT
    }

    /** The type of the part that is changed, and the serials of the two parts where they are known. */
    public record Parts(
            String partType,
            @Nullable String removedSerial,
            @Nullable String fittedSerial) {}

    /**
     * Why a task is done.
     *
     * @param needed whether a system needs it to fly. All the others can be left out together
     * @param oldPart where the part that comes off goes; null if none does
     * @param why the reason as a phrase for the work card
     */
    public record Purpose(
            Reason reason,
            @Property(absent = "false", always = true) boolean needed,
            @Nullable Destination oldPart,
            String why) {}

    /** The kinds of reason for a task. */
    public enum Reason {
        FAILED,
        EMPTY,
        /** The mission would take the part past its limit of hours or cycles. */
        LIFE_LIMIT,
        /** Likewise for its limit of days. */
        CALENDAR_LIMIT,
        /** The part works, but with it the system would miss the floor. */
        FLOOR,
        /** The part works and the system could fly with it; another is more reliable. */
        PREVENTIVE,
        INSPECTION_DUE,
        INSPECTION_REQUIRED,
        /** The inspection is not due yet, and a later break would have no time for it. */
        INSPECTION_EARLY,
        /** A cover is in the way of other work. */
        ACCESS
    }

    /** Where a part goes when it comes off. */
    public enum Destination {
        /** Among the used spares. */
        SHELF,
        /** Among the parts that wait for repair. */
        UNSERVICEABLE,
        /** Out of use: its life is over. */
        SCRAP
    }

    public Task {
        technicians = List.copyOf(technicians);
        boolean cover = kind == Kind.OPEN || kind == Kind.CLOSE;
        boolean donated = kind == Kind.CANNIBALIZE;
        boolean inspects = kind == Kind.INSPECT;
        if (inspects != (inspection != null)
                || cover != (access != null)
                || (cover || inspects) == (slot != null)
                || donated != (donorSystem != null)
                || donated != (donorSlot != null)
                || (usedSpare != null && kind != Kind.REPLACE)) {
            throw new IllegalArgumentException(
                    "a replace task takes slot and perhaps usedSpare; a cannibalize task"
                            + " takes slot, donorSystem and donorSlot; an open or close task takes access; an inspect task takes inspection");
        }
    }

    /** A task of any kind but an inspection. */
    public Task(
            Kind kind,
            String system,
            List<String> technicians,
            int startMinute,
            int endMinute,
            @Nullable String slot,
            @Nullable String usedSpare,
            @Nullable String donorSystem,
            @Nullable String donorSlot,
            @Nullable String access,
            @Nullable Parts parts) {
        this(
                kind,
                system,
                technicians,
                startMinute,
                endMinute,
                slot,
                usedSpare,
                donorSystem,
                donorSlot,
                access,
                parts,
                null,
                null);
    }

    /** Fits a new part, or the used spare with this serial. The task has no crew or time yet. */
    public static Task replace(String system, String slot, @Nullable String usedSpare) {
        return new Task(Kind.REPLACE, system, List.of(), 0, 0, slot, usedSpare, null, null, null, null);
    }

    /** Moves a part from the donor. The task has no crew or time yet. */
    public static Task cannibalize(String system, String slot, String donorSystem, String donorSlot) {
        return new Task(Kind.CANNIBALIZE, system, List.of(), 0, 0, slot, null, donorSystem, donorSlot, null, null);
    }

    /** Opens a cover. The task has no crew or time yet. */
    public static Task open(String system, String access) {
        return new Task(Kind.OPEN, system, List.of(), 0, 0, null, null, null, null, access, null);
    }

    /** Closes a cover. The task has no crew or time yet. */
    public static Task close(String system, String access) {
        return new Task(Kind.CLOSE, system, List.of(), 0, 0, null, null, null, null, access, null);
    }

    /** Does an inspection. The task has no crew or time yet. */
    public static Task inspect(String system, String inspection) {
        return new Task(Kind.INSPECT, system, List.of(), 0, 0, null, null, null, null, null, null, inspection, null);
    }

    /** The same work, done by this crew in these minutes. */
    public Task scheduled(List<String> crew, int start, int end) {
        return new Task(
                kind,
                system,
                crew,
                start,
                end,
                slot,
                usedSpare,
                donorSystem,
                donorSlot,
                access,
                parts,
                inspection,
                purpose);
    }

    public Task withParts(Parts changed) {
        return new Task(
                kind,
                system,
                technicians,
                startMinute,
                endMinute,
                slot,
                usedSpare,
                donorSystem,
                donorSlot,
                access,
                changed,
                inspection,
                purpose);
    }

    public Task withPurpose(@Nullable Purpose given) {
        return new Task(
                kind,
                system,
                technicians,
                startMinute,
                endMinute,
                slot,
                usedSpare,
                donorSystem,
                donorSlot,
                access,
                parts,
                inspection,
                given);
    }

    public int minutes() {
        return endMinute - startMinute;
    }
}
