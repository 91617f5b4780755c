package io.fleetmend.service;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.exchange.Exchange;
import io.fleetmend.service.job.PlanMaker;
import io.fleetmend.service.job.Sharing;
import io.fleetmend.service.job.SolverPool;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.store.EntryCache;
import io.fleetmend.service.store.UnknownFormatException;
import io.fleetmend.service.stream.Clients;
import io.fleetmend.service.stream.Codecs;
import io.fleetmend.service.stream.ConsumerHealth;
import io.fleetmend.service.stream.EventLog;
import io.fleetmend.service.stream.FleetTopology;
import io.fleetmend.service.stream.LocalState;
import io.fleetmend.service.stream.Meters;
import io.fleetmend.service.stream.SchemaLookups;
import io.fleetmend.service.stream.StreamsSettings;
import io.fleetmend.service.stream.TopicWatch;
import io.fleetmend.service.stream.Workings;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the service. Instances with the same {@code application.id} share the fleets. */
public final class PlannerService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlannerService.class);
    private static final long CACHE_BYTES = 32 << 20;
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(15);

    private final ServiceConfig config;
    private final PublishedSchemas schemas;
    private final SchemaLookups lookups;
    private final TopicWatch topics;
    private final Watchdog watchdog;
    private final Recovery recovery;
    private final Codecs codecs;
    private final Shards shards;
    private final FleetQueries queries;
    private final SolverPool solvers;
    private final Exchange exchange;
    private final KafkaStreams streams;
    private final Health health;
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private @Nullable Publisher<FleetEvent> publisher;

    private PlannerService(ServiceConfig config, MeterRegistry registry) {
        this.config = config;
        Topics.create(config.kafka(), config.partitions());
        schemas = new PublishedSchemas(config.kafka());
        lookups = new SchemaLookups(schemas);
        codecs = Codecs.of(lookups).publishedTo(schemas);
        topics = new TopicWatch(config.kafka());
        LocalState local = new LocalState(config.stateDir(), config.kafka());
        local.match(topics.changelogId());
        shards = new Shards(topics.partitions());
        queries = new FleetQueries(shards, Clock.systemUTC());
        exchange = new Exchange(config.kafka(), shards, queries);
        solvers = new SolverPool(config.solverThreads());
        Clock clock = Clock.systemUTC();
        PlanMaker maker = new PlanMaker(
                config.solver(),
                config.solveOptions(),
                codecs.plans(),
                () -> topics.limits().of(Topics.PLANS),
                new Sharing(() -> solvers.waiting() > 0, StreamsSettings.solverGrace(config.kafka())),
                clock);
        recovery = new Recovery(topics, clock);
        EventLog log = new EventLog(topics.eventsId());
        Workings workings = new Workings(
                shards,
                log,
                topics.limits(),
                new EntryCache(CACHE_BYTES),
                solvers,
                maker,
                codecs,
                new Meters(registry),
                exchange::give,
                clock,
                StreamsSettings.journaled(config.kafka()));
        Properties settings = StreamsSettings.of(
                config.kafka(), topics.brokerGzips(), config.stateDir(), config.instanceId(), config.advertised());
        streams = new KafkaStreams(FleetTopology.build(workings), settings, new Clients(log, topics));
        health = new Health(streams, new ConsumerHealth(streams, settings), shards);
        watchdog = new Watchdog(health::whyNotReady, topics, local, config.stateDir(), this::stopFor);
    }

    /**
     * Creates the missing topics and starts. It returns before the service is {@link #ready}.
     *
     * @throws SchemaUnavailableException if the schema registry is out of service; nothing has started, so try again
     */
    public static PlannerService start(ServiceConfig config, MeterRegistry registry) {
        PlannerService service = new PlannerService(config, registry);
        service.health.addGauges(registry, service.solvers, config.stateDir());
        service.streams.setStateListener((state, before) -> service.entered(state));
        service.streams.setUncaughtExceptionHandler(service::failed);
        service.exchange.start();
        service.streams.start();
        service.watchdog.start(config.kafka());
        return service;
    }

    private void entered(KafkaStreams.State state) {
        if (state.hasCompletedShutdown()) {
            stopped.countDown();
        }
        if (state == KafkaStreams.State.RUNNING || state.hasCompletedShutdown()) {
            started.countDown();
        }
    }

    /** What a new thread cannot get past stops the instance, with its transaction aborted. */
    private StreamThreadExceptionResponse failed(Throwable error) {
        if (stopping.get()) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        List<Throwable> causes =
                Stream.iterate(error, Objects::nonNull, Throwable::getCause).toList();
        if (recovery.anotherThreadMayGoOn(causes)) {
            LOG.warn(
                    "Starting a stream thread again after: {}",
                    causes.get(causes.size() - 1).toString());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        failure.compareAndSet(
                null,
                causes.stream()
                        .filter(UnknownFormatException.class::isInstance)
                        .findFirst()
                        .orElse(error));
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    private void stopFor(RuntimeException cause) {
        if (failure.compareAndSet(null, cause)) {
            streams.close(Duration.ZERO);
        }
    }

    /** False once it has stopped or is stopping, when only a restart helps. */
    public boolean live() {
        return streams.state().isRunningOrRebalancing();
    }

    /** Whether it is processing: not starting, restoring, rebalancing, stuck or cut off from the broker. */
    public boolean ready() {
        return health.whyNotReady().isEmpty();
    }

    /** What keeps it from being ready, and what is amiss although it is. No sentence names a fleet. */
    public List<String> troubles() {
        return health.troubles();
    }

    /** Waits until it has been ready once. False if it stopped first, or the time ran out. */
    public boolean awaitReady(Duration limit) throws InterruptedException {
        return started.await(limit.toMillis(), TimeUnit.MILLISECONDS) && live();
    }

    /** Waits until it has stopped, and returns the error that stopped it, if one did. */
    public Optional<Throwable> awaitStop() throws InterruptedException {
        stopped.await();
        return Optional.ofNullable(failure.get());
    }

    public FleetQueries queries() {
        return queries;
    }

    /** Whether {@link #queries} can answer for the fleet. */
    public boolean isLocal(String fleet) {
        return shards.has(fleet);
    }

    /** The advertised "host:port" of the instance that owns the fleet; empty while that is not known. */
    public Optional<String> owner(String fleet) {
        if (!live()) {
            return Optional.empty();
        }
        return Optional.ofNullable(streams.queryMetadataForKey(FleetTopology.STORE, fleet, new StringSerializer()))
                .map(KeyQueryMetadata::activeHost)
                .filter(host -> host.port() >= 0)
                .map(PlannerService::address);
    }

    /** The advertised "host:port" of every other instance. */
    public List<String> otherInstances() {
        return !live()
                ? List.of()
                : streams.metadataForAllStreamsClients().stream()
                        .map(StreamsMetadata::hostInfo)
                        .map(PlannerService::address)
                        .filter(address -> !address.equals(config.advertised()))
                        .sorted()
                        .toList();
    }

    private static String address(HostInfo host) {
        return (host.host().contains(":") ? "[" + host.host() + "]" : host.host()) + ":" + host.port();
    }

    /** Appends events to the topic in this order, and returns once the broker has them all. */
    public synchronized void append(List<FleetEvent> events) {
        if (stopping.get()) {
            throw new IllegalStateException("the service is stopping");
        }
        if (publisher == null) {
            publisher = new Publisher<>(config.kafka(), Topics.EVENTS, codecs.events());
        }
        for (FleetEvent event : events) {
            publisher.send(event.getFleet(), event);
        }
        publisher.flush();
    }

    /** Fleets that wait for a solver thread. */
    public int waitingJobs() {
        return solvers.waiting();
    }

    public int runningJobs() {
        return solvers.running();
    }

    /** Commits and leaves the group, so that other instances take over at once. Unfinished jobs pass to them. */
    @Override
    public void close() {
        if (stopping.getAndSet(true)) {
            return;
        }
        watchdog.close();
        streams.close(CloseOptions.timeout(CLOSE_LIMIT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        exchange.close();
        solvers.close();
        lookups.close();
        schemas.close();
        topics.close();
        synchronized (this) {
            if (publisher != null) {
                publisher.close();
            }
        }
        started.countDown();
        stopped.countDown();
    }
}
