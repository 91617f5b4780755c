package io.fleetmend.core.internal.solver.bound;

/** The best options found so far for the slots of one system, and what they earn. One slot may mix two knots. */
final class Choice {
    static final int NONE = -1;

    final int[] option;
    long inspections;
    int mixedSlot = NONE;
    int mixedWith;
    double mixedShare;

    /** Before anything is found, the value that is to be beaten. */
    double value;

    boolean found;

    Choice(int mostSlots) {
        option = new int[mostSlots];
    }

    void set(int[] options, int slots, double earned) {
        System.arraycopy(options, 0, option, 0, slots);
        mixedSlot = NONE;
        value = earned;
        found = true;
    }

    void mix(int slot, int other, double share) {
        mixedSlot = slot;
        mixedWith = other;
        mixedShare = share;
    }
}
