package io.fleetmend.service.state;

import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Unpacker;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one revision is planned from, fixed at one place in the log. */
public record Snapshot(Terms terms, Roster roster) {
    /**
     * Everything but the systems.
     *
     * @param problem with stock, crew and outlook, but no systems
     * @param minute the first in which a new task may start
     * @param overtaken the tasks still to do whose system, slot, cover or inspection is gone
     * @param tasks how many task ids the earlier revisions gave out
     */
    public record Terms(
            Problem problem,
            Definition.Solving solving,
            Instant breakStart,
            long breakNumber,
            int minute,
            List<TrackedTask> kept,
            List<TrackedTask> pending,
            List<TrackedTask> overtaken,
            int tasks,
            long eventOffset,
            @Nullable String replanReason,
            @Nullable Gap gap) {}

    /** The problem with these systems, which are the roster's. */
    public Problem problem(List<SystemState> systems) {
        Problem problem = SystemState.fill(
                terms.problem(), systems, new AsOf(terms.breakStart().toEpochMilli(), terms.breakNumber()));
        return terms.minute() == 0 && terms.kept().isEmpty() && terms.pending().isEmpty()
                ? problem
                : problem.withUnderway(new Underway(
                        terms.minute(),
                        terms.kept().stream().map(TrackedTask::task).toList(),
                        terms.pending().stream().map(TrackedTask::task).toList()));
    }

    byte[] encode() {
        Packer out = new Packer(64 << 10).bytes(StoredJson.write(terms));
        roster.pack(out);
        return out.toArray();
    }

    static Snapshot decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return new Snapshot(StoredJson.read(in.bytes(), Terms.class), Roster.unpack(in));
    }
}
