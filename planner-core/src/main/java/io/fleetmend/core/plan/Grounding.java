package io.fleetmend.core.plan;

import io.fleetmend.core.internal.form.Property;
import java.util.List;

/**
 * Why a system stays down.
 *
 * @param detail the reason as a phrase for the crew chief
 * @param partTypes the part types that it waits for, if any
 */
public record Grounding(
        Reason reason,
        String detail,
        @Property(absent = "[]") List<String> partTypes) {

    /** The kinds of reason. */
    public enum Reason {
        /** It gives parts to other systems. */
        DONOR,
        /** A part that it needs is not to be had. */
        PARTS_SHORT,
        /** The parts are there, the technicians' time is not. */
        LABOUR,
        /** Not even new parts in every slot would lift it to the floor. */
        FLOOR_OUT_OF_REACH,
        /** It needs a job that nobody can do: a skill that no one has, or a crew larger than the team. */
        NO_CREW,
        /** It has a hold. */
        HELD,
        /** It would need another part in a slot that is locked. */
        LOCKED
    }

    public Grounding {
        partTypes = List.copyOf(partTypes);
    }
}
