package io.fleetmend.service.stream;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.codec.SchemaSource;
import io.fleetmend.service.exchange.Ticket;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.job.PlanMaker;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.job.Sharing;
import io.fleetmend.service.job.SolverPool;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.rules.Payloads;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.store.EntryCache;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The parts that a running service gives its processors, with one solver thread and a solver that a test can swap. */
final class Rig implements AutoCloseable {
    static final Codecs CODECS = Codecs.of(SchemaSource.NONE);

    final Map<Ticket, Verdict> verdicts = new HashMap<>();
    final MeterRegistry registry = new SimpleMeterRegistry();
    final AtomicReference<BiFunction<Problem, SolveOptions, Plan>> solver = new AtomicReference<>(Payloads::solve);
    final Workings workings;
    final FleetQueries queries;

    Rig(int partitions, int mostPlanBytes, Codecs codecs) {
        Clock clock = Clock.systemUTC();
        SolverPool solvers = new SolverPool(1);
        PlanMaker maker = new PlanMaker(
                (problem, options) -> solver.get().apply(problem, options),
                SolveOptions.steps(0),
                codecs.plans(),
                () -> mostPlanBytes,
                new Sharing(() -> solvers.waiting() > 0, Sharing.DEFAULT_GRACE),
                clock);
        workings = new Workings(
                new Shards(partitions),
                new EventLog("topic"),
                new SizeLimits(),
                new EntryCache(1 << 20),
                solvers,
                maker,
                codecs,
                new Meters(registry),
                verdicts::put,
                clock,
                true);
        queries = new FleetQueries(workings.shards(), Clock.fixed(Payloads.minute(100_000), ZoneOffset.UTC));
    }

    Rig(int partitions) {
        this(partitions, RecordSize.DEFAULT_LIMIT, CODECS);
    }

    static ConditionFactory patiently() {
        return Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofMinutes(2));
    }

    @Override
    public void close() {
        workings.solvers().close();
    }
}
