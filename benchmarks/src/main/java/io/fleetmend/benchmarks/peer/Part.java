package io.fleetmend.benchmarks.peer;

import org.jspecify.annotations.Nullable;

/**
 * Something to fit: a new part, a used spare with its serial, or the part in a donor's slot.
 *
 * @param age 0 for a new part
 */
record Part(double age, @Nullable String serial, @Nullable Slot donor) {
    static final Part NEW = new Part(0, null, null);

    boolean isNew() {
        return serial == null && donor == null;
    }
}
