package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Plans;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.registry.SchemaRegistry;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.stream.TopicWatch;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One fleet, one record or one schema is in trouble, and the others must go on. All fleets share one partition. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StallIT {
    private static final long HOUR = Duration.ofHours(1).toMillis();

    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static Admin admin;
    private static StandInRegistry registry;
    private static Outside outside;
    private static Instance instance;

    private static final Semaphore HUNG = new Semaphore(0);
    private static final Semaphore SLOW = new Semaphore(0);
    private static final List<String> STARTED = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() throws Exception {
        broker = TestBroker.start(folder);
        admin = Admin.create(broker.config());
        registry = new StandInRegistry();
        Topics.create(broker.config(), 1);
        Map<String, Object> config = broker.config();
        config.put(SchemaRegistry.URL, registry.url());
        config.put("fleetmend.solver.grace.ms", 2_000);
        instance = new Instance(
                config, folder.resolve("state"), StallIT::solve, SolveOptions.timeLimit(Duration.ofMillis(300)));
        outside = new Outside(config);
        outside.load(Swarm.of("bystander", 3));
    }

    /** The real solver, but for a few fleets. */
    private static Plan solve(Problem problem, SolveOptions options) {
        STARTED.add(problem.fleet());
        if (problem.fleet().equals("hung")) {
            HUNG.acquireUninterruptibly();
        } else if (problem.fleet().equals("slow")) {
            SLOW.acquireUninterruptibly();
        }
        return Planner.plan(problem, options);
    }

    @AfterAll
    static void stop() {
        HUNG.release();
        instance.close();
        outside.close();
        registry.close();
        admin.close();
        broker.close();
    }

    @Test
    @Order(1)
    void anIdleServiceAppendsNextToNothing() throws Exception {
        plan("bystander", "before-the-rest");
        long[] last = {-1};

        // Ticks every 50 ms would leave no such pause.
        Patience.await("a pause in the transactions")
                .atMost(Duration.ofMinutes(1))
                .during(Duration.ofSeconds(2))
                .until(() -> {
                    long before = last[0];
                    last[0] = end("__transaction_state") + end("__consumer_offsets");
                    return last[0] == before;
                });

        outside.send(
                "bystander",
                BreakScheduled.newBuilder()
                        .setScheduleId("after-the-rest")
                        .setStart(Instant.now().plusSeconds(1))
                        .build());
        assertThat(outside.awaitPlan("bystander", "after-the-rest").getFallback())
                .isFalse();
    }

    private static long end(String topic) throws Exception {
        Map<TopicPartition, OffsetSpec> latest = TopicWatch.awaitTopic(admin, topic).partitions().stream()
                .collect(Collectors.toMap(
                        each -> new TopicPartition(topic, each.partition()), each -> OffsetSpec.latest()));
        return admin.listOffsets(latest).all().get().values().stream()
                .mapToLong(end -> end.offset())
                .sum();
    }

    @Test
    @Order(2)
    void aSchemaThatTheRegistryRefusesHoldsUpOnlyItsFleet() throws Exception {
        outside.load(Swarm.of("slow", 3));
        outside.load(Swarm.of("waiting", 3));
        outside.startBreak("slow", "under-way");
        Patience.await("the solve").until(() -> STARTED.contains("slow"));
        int id = registry.register(
                "other-value",
                StandInRegistry.entry(FleetEvent.getClassSchema().toString()).put("schemaType", "AVRO"));
        registry.fail(403, "{\"error_code\": 40301, \"message\": \"User is denied\"}");
        try (var producer = new Publisher<>(broker.config(), Topics.EVENTS, Outside.EVENTS.withRegistryId(id))) {
            producer.send("waiting", Events.of("waiting", "held", null, new SystemRetired(Swarm.system(0))));
        }
        outside.startBreak("waiting", "behind");
        SLOW.release();

        outside.awaitPlan("slow", "under-way");
        plan("bystander", "meanwhile");
        assertThat(outside.plans("waiting")).isEmpty();
        assertThat(instance.api.metric("fleetmend_events_held")).isEqualTo(2);
        assertThat(instance.api.metric("fleetmend_lag")).isGreaterThanOrEqualTo(2);
        assertThat(instance.api.get("/health/ready")).contains("wait for a schema");

        registry.recover();

        assertThat(outside.awaitPlan("waiting", "behind").getSystems()).hasSize(2);
        assertThat(instance.api.get("/health/ready")).isEqualTo("ready\n");
        assertThat(outside.rejections()).isEmpty();
    }

    @Test
    @Order(3)
    void aLongLimitOrBudgetGivesWayToAFleetThatWaits() {
        for (SolverSpec greedy : List.of(new SolverSpec(0L, null, HOUR), new SolverSpec(0L, 10_000_000_000L, null))) {
            String fleet = greedy.getStepBudget() == null ? "an-hour" : "a-budget";
            loadHard(fleet, greedy);
            outside.send(
                    fleet,
                    BreakStarted.newBuilder()
                            .setBreakId("long")
                            .setStart(Instant.now().plus(Duration.ofHours(2)))
                            .build());
            Patience.await("the solve").until(() -> STARTED.contains(fleet));

            plan("bystander", "beside-" + fleet);

            assertStopped(outside.awaitPlan(fleet, "long"), "other fleets were waiting");
        }
    }

    @Test
    @Order(4)
    void aSolveIsClippedToItsBreak() {
        loadHard("hurried", new SolverSpec(0L, null, HOUR));
        outside.send(
                "hurried",
                BreakStarted.newBuilder()
                        .setBreakId("nearly-over")
                        .setMinutes(120)
                        .setStart(Instant.now().minus(Duration.ofSeconds(120 * 60 - 20)))
                        .build());

        assertStopped(outside.awaitPlan("hurried", "nearly-over"), "the crew has it in time");
    }

    /** Far too large to be proven in seconds. */
    private static void loadHard(String fleet, SolverSpec solver) {
        List<SpecificRecord> inventory = Problems.inventory(Swarm.of(fleet, 300));
        ((FleetDefined) inventory.get(0)).setSolver(solver);
        outside.send(fleet, inventory);
    }

    private static void assertStopped(PublishedPlan plan, String why) {
        assertThat(plan.getFallback()).isFalse();
        assertThat(plan.getExplanation().getNotes()).anyMatch(note -> note.contains(why));
        Problem problem = instance.service
                .queries()
                .problem(plan.getFleet(), plan.getBreakId(), 1)
                .orElseThrow();
        assertThat(PlanVerifier.faults(problem, Plans.toCore(plan))).isEmpty();
    }

    @Test
    @Order(5)
    void aHungSolverIsLeftBehind() {
        outside.load(Swarm.of("hung", 3));
        outside.startBreak("hung", "first");
        Patience.await("the solve").until(() -> STARTED.contains("hung"));

        assertThat(plan("bystander", "beside-hung").getFallback()).isFalse();

        PublishedPlan plan = outside.awaitPlan("hung", "first");
        assertThat(plan.getFallback()).isTrue();
        assertThat(plan.getExplanation().getNotes().get(0)).contains("did not stop");
    }

    /** The limits fall while it runs, so it first hears of each from a refusal. */
    @Test
    @Order(6)
    void topicsThatTakeOnlySmallRecordsGetSmallOnes() throws Exception {
        outside.load(Swarm.of("wide", 300));
        limit(Topics.REJECTED, 2_000);
        limit(Topics.PLANS, 2_000);
        sendNoise(50);

        PublishedPlan plan = plan("wide", "tight");

        assertThat(plan.getFallback()).isTrue();
        assertThat(plan.getExplanation().getNotes().get(0)).contains("max.message.bytes");
        assertThat(outside.rejections()).hasSize(50).allMatch(Rejection::getTruncated);

        limit(Topics.REJECTED, 100);
        limit(Topics.PLANS, 100);
        sendNoise(1);
        outside.startBreak("bystander", "untold");

        Patience.await("the plan that only the API has")
                .until(() -> instance.api
                        .get("/api/v1/plan?fleet=bystander&breakId=untold&revision=1")
                        .contains("max.message.bytes"));
        assertThat(instance.service.live()).isTrue();
        assertThat(Run.of(broker.bootstrapServer(), "doctor").out())
                .contains(Topics.PLANS + " takes records of only 100 bytes");
    }

    private static void sendNoise(int records) {
        Random random = new Random(1);
        try (var producer = new Publisher<>(broker.config(), Topics.EVENTS, Outside.EVENTS)) {
            for (int i = 0; i < records; i++) {
                byte[] noise = new byte[5_000];
                random.nextBytes(noise);
                noise[0] = 'x';
                producer.sendEncoded("wide", noise);
            }
        }
    }

    private static void limit(String name, int bytes) throws Exception {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var limit = new ConfigEntry("max.message.bytes", String.valueOf(bytes));
        admin.incrementalAlterConfigs(Map.of(topic, List.of(new AlterConfigOp(limit, AlterConfigOp.OpType.SET))))
                .all()
                .get();
        Patience.await("the limit")
                .until(() -> admin.describeConfigs(List.of(topic))
                        .all()
                        .get()
                        .get(topic)
                        .get(limit.name())
                        .value()
                        .equals(limit.value()));
    }

    private static PublishedPlan plan(String fleet, String breakId) {
        outside.startBreak(fleet, breakId);
        return outside.awaitPlan(fleet, breakId);
    }
}
