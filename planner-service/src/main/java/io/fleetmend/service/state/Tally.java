package io.fleetmend.service.state;

import org.jspecify.annotations.Nullable;

/**
 * A fleet's counts, kept so that a limit is checked without a scan.
 *
 * @param breaks started or missed so far
 * @param latestBreak the one that started last
 */
public record Tally(
        String fleet,
        int systems,
        int components,
        int usedSpares,
        long breaks,
        @Nullable String latestBreak) {
    public Tally plus(int moreSystems, int moreComponents, int moreUsedSpares) {
        return new Tally(
                fleet,
                systems + moreSystems,
                components + moreComponents,
                usedSpares + moreUsedSpares,
                breaks,
                latestBreak);
    }

    public Tally withAnotherBreak(@Nullable String latest) {
        return new Tally(fleet, systems, components, usedSpares, breaks + 1, latest);
    }
}
