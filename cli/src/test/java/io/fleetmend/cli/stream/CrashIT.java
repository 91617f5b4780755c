package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged service is killed at each dangerous moment. Every break must still get exactly one plan. */
class CrashIT {
    private static final int SYSTEMS = 20;

    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static Outside outside;
    private static Program serve;
    private static Api api;

    @BeforeAll
    static void start() {
        broker = TestBroker.start(folder);
        outside = new Outside(broker.config());
        startService();
    }

    private static void startService() {
        serve = Program.fleetmend(
                List.of(Path.of("target/test-classes").toAbsolutePath()),
                Map.of(
                        "FLEETMEND_KAFKA_PRODUCER_INTERCEPTOR_CLASSES", Tripwire.class.getName(),
                        "TRIPWIRE_FOLDER", folder.toString()),
                List.of(
                        "serve",
                        "--bootstrap-server=" + broker.bootstrapServer(),
                        "--data-dir=" + folder.resolve("data"),
                        "--instance-id=planner",
                        "--http-port=0",
                        "--steps=1000"));
        api = Api.of(serve);
    }

    @AfterAll
    static void stop() {
        serve.close();
        outside.close();
        broker.close();
    }

    @Test
    void killedDuringIngestionWithWritesUncommitted() throws Exception {
        loadAndPlan("ingest");
        outside.send("ingest", Undisturbed.traffic(SYSTEMS, 5_000));
        Files.createFile(folder.resolve("changelog"));
        outside.send("ingest", Undisturbed.traffic(SYSTEMS, 5_000));
        outside.startBreak("ingest", "second");
        assertThat(serve.exitStatus()).isEqualTo(Tripwire.KILLED);

        startService();
        assertIntact("ingest", "first", "second");
    }

    @Test
    void killedDuringASolveItPlansTheFleetAsItWasFrozen() {
        Problem problem = Swarm.of("solve", 300);
        List<SpecificRecord> inventory = Problems.inventory(problem);
        ((FleetDefined) inventory.get(0)).setSolver(new SolverSpec(0L, null, 3_000L));
        outside.send("solve", inventory);
        outside.startBreak("solve", "first");
        outside.send("solve", new SystemRetired(Swarm.system(0)));
        Patience.await("the solve").until(() -> api.metric("fleetmend_jobs_running") > 0);
        serve.kill();
        assertThat(outside.plans("solve")).isEmpty();

        startService();
        assertThat(outside.awaitPlan("solve", "first").getSystems()).hasSize(300);
        FleetDefined quick = Problems.definition(problem);
        outside.send("solve", quick);
        assertIntact("solve", "first");
    }

    @Test
    void killedAfterThePlanIsWrittenAndBeforeItIsCommitted() throws Exception {
        loadAndPlan("before-commit");
        Files.createFile(folder.resolve("plans"));
        outside.startBreak("before-commit", "second");
        assertThat(serve.exitStatus()).isEqualTo(Tripwire.KILLED);
        assertThat(outside.plans("before-commit")).hasSize(1);

        startService();
        assertIntact("before-commit", "first", "second");
    }

    @Test
    void killedRightAfterTheCommitAndItsStateFolderWiped() throws IOException {
        outside.load(Swarm.of("wiped", SYSTEMS));
        outside.send("wiped", Undisturbed.traffic(SYSTEMS, 500));
        outside.startBreak("wiped", "first");
        outside.awaitPlan("wiped", "first");
        serve.kill();
        Utils.delete(folder.resolve("data").toFile());
        outside.send("wiped", Undisturbed.traffic(SYSTEMS, 500));

        startService();
        assertIntact("wiped", "first");
    }

    @Test
    void killedRightAfterTheCommitItPlansABreakThatFellDueAndReportsOneThatIsOver() {
        loadAndPlan("down");
        serve.kill();
        Instant now = Instant.now();
        outside.send("down", schedule("over", now.minus(Duration.ofHours(2))));
        outside.send("down", schedule("due", now.minus(Duration.ofMinutes(10))));

        startService();
        PublishedPlan late = outside.awaitPlan("down", "due");
        assertThat(late.getTasks()).isNotEmpty().allMatch(task -> task.getStartMinute() >= 10);
        assertThat(outside.settledBreaks("down")).containsExactly("first", "due");
        assertThat(outside.rejections())
                .extracting(Rejection::getFleet, Rejection::getReason)
                .containsExactly(tuple("down", "break-missed"));
    }

    private static BreakScheduled schedule(String id, Instant start) {
        return BreakScheduled.newBuilder()
                .setScheduleId(id)
                .setStart(start)
                .setMinutes(60)
                .build();
    }

    private static void loadAndPlan(String fleet) {
        outside.load(Swarm.of(fleet, SYSTEMS));
        outside.startBreak(fleet, "first");
        outside.awaitPlan(fleet, "first");
    }

    private static void assertIntact(String fleet, String... breaks) {
        assertThat(outside.settledBreaks(fleet)).containsExactly(breaks);
        Undisturbed.assertSameState(api, outside, fleet);
    }
}
