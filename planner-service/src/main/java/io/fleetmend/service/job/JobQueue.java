package io.fleetmend.service.job;

import static java.util.Objects.requireNonNull;

import io.fleetmend.service.shard.Shard;
import io.fleetmend.service.state.Job;
import io.fleetmend.service.state.PartitionState;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * The unsolved jobs of one partition, for its stream thread. A fleet's are solved one after another, so its plans go
 * out in the order of its breaks.
 */
public final class JobQueue implements AutoCloseable {
    private final Shard shard;
    private final SolverPool pool;
    private final PlanMaker maker;
    private final Map<String, Deque<Job>> waiting = new HashMap<>();
    private final Map<String, Future<Solved>> submitted = new LinkedHashMap<>();

    /** Takes up the jobs that the partition's last owner left. */
    public JobQueue(Shard shard, SolverPool pool, PlanMaker maker) {
        this.shard = shard;
        this.pool = pool;
        this.maker = maker;
        shard.read(PartitionState::jobs).forEach(job -> line(job.fleet()).add(job));
        waiting.values().stream()
                .map(Deque::element)
                .sorted(Comparator.comparing(Job::deadline))
                .forEach(job -> submit(job, job.deadline()));
    }

    public void add(Job job) {
        line(job.fleet()).add(job);
        if (!submitted.containsKey(job.fleet())) {
            submit(job, job.deadline());
        }
    }

    /** Hands over the plans that are done. It never waits. */
    public void collect(Instant now, Consumer<Solved> publisher) {
        List<String> done = submitted.entrySet().stream()
                .filter(entry -> entry.getValue().isDone())
                .map(Map.Entry::getKey)
                .toList();
        for (String fleet : done) {
            publisher.accept(result(requireNonNull(submitted.remove(fleet))));
            Deque<Job> line = line(fleet);
            line.remove();
            if (line.isEmpty()) {
                waiting.remove(fleet);
            } else {
                // The fleet has had its turn, so a row of overdue breaks does not keep it ahead of the others.
                submit(line.element(), Collections.max(List.of(line.element().deadline(), now)));
            }
        }
    }

    public boolean isEmpty() {
        return submitted.isEmpty();
    }

    private Deque<Job> line(String fleet) {
        return waiting.computeIfAbsent(fleet, id -> new ArrayDeque<>(2));
    }

    private void submit(Job job, Instant turn) {
        submitted.put(job.fleet(), pool.submit(turn, () -> maker.make(Assignment.load(shard, job))));
    }

    /** The solver's own failures became a fallback plan. What is left is a broken store, which must stop the service. */
    private static Solved result(Future<Solved> done) {
        try {
            return done.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("a frozen break could not be planned: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while collecting a plan", e);
        }
    }

    @Override
    public void close() {
        submitted.values().forEach(job -> job.cancel(true));
    }
}
