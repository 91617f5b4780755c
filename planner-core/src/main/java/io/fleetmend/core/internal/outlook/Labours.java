package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The technicians' minutes in a change of part, with its covers as if no other task shared them. */
public final class Labours {
    private final Map<String, Access> covers = new HashMap<>();

    public Labours(Problem problem) {
        problem.accesses().forEach(cover -> covers.put(cover.id(), cover));
    }

    public double ofReplacing(PartType slot) {
        return (double) slot.replaceMinutes() * slot.labour().crew() + ofCovers(slot, 1);
    }

    /** The donor's covers are opened too. */
    public double ofCannibalizing(PartType slot) {
        return (double) Objects.requireNonNullElse(slot.cannibalizeMinutes(), 0)
                        * slot.labour().crew()
                + ofCovers(slot, 2);
    }

    private double ofCovers(PartType slot, int openings) {
        double minutes = 0;
        for (Access cover = covers.get(slot.access()); cover != null; cover = covers.get(cover.access())) {
            minutes += (double) (openings * cover.openMinutes() + cover.closeMinutes())
                    * cover.labour().crew();
        }
        return minutes;
    }
}
