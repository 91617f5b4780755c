package io.fleetmend.service.backup;

import io.fleetmend.service.state.Bookmark;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a backup holds, and how far it had read.
 *
 * @param fleets those that were defined in its state
 * @param waiting how many events it holds that the state does not reflect yet
 * @param intact false if the events topic had lost some of those
 * @param bookmarks by partition, of those that had one
 */
public record Manifest(
        Instant takenAt,
        List<String> fleets,
        long waiting,
        boolean intact,
        Extent events,
        Extent changelog,
        Map<Integer, Bookmark> bookmarks) {

    /** A topic, by the cluster's id, and where each of its partitions ended. */
    public record Extent(String topicId, List<Long> ends) {}
}
