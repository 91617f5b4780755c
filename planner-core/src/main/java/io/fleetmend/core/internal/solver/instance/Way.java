package io.fleetmend.core.internal.solver.instance;

/** The ways in which a slot can have a part for the next mission. */
public enum Way {
    /** It keeps the part that it has. */
    KEEP(0),
    NEW(1),
    /** It gets a used spare. */
    SHELF(2),
    /** It gets a part of a system that stays down. */
    DONOR(3);

    /** Its place in arrays that are indexed by way. */
    final int index;

    Way(int index) {
        this.index = index;
    }
}
