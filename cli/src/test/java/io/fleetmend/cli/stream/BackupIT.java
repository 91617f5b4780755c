package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.testing.Outcome;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.Planner;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.stream.TopicWatch;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One service's state goes through files: to an embedded broker, into more partitions, and back after its loss. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BackupIT {
    private static final List<String> FLEETS = List.of("fleet-0", "fleet-1", "fleet-2", "북쪽");
    private static final int SYSTEMS = 8;
    private static final String CURSOR = "\"next\":\"[^\"]*";

    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static Admin admin;
    private static Outside outside;
    private static Instance instance;
    private static String file;

    @BeforeAll
    static void start() throws Exception {
        broker = TestBroker.start(folder);
        admin = Admin.create(broker.config());
        outside = new Outside(broker.config());
        file = folder.resolve("fleets.backup").toString();
        assertThat(run("backup", file).err()).contains("nothing to back up");
        serve();
        for (String fleet : FLEETS) {
            outside.load(Swarm.of(fleet, SYSTEMS));
            outside.send(fleet, Undisturbed.traffic(SYSTEMS, 200));
            outside.startBreak(fleet, "first");
        }
        try (var publisher = new Publisher<>(broker.config(), Topics.EVENTS, Outside.EVENTS)) {
            publisher.sendEncoded(FLEETS.get(0), "no event".getBytes(UTF_8));
        }
        FLEETS.forEach(fleet -> outside.awaitPlan(fleet, "first"));
    }

    private static void serve() throws Exception {
        instance = new Instance(broker.config(), folder.resolve("state"), Planner::plan);
    }

    private static Run run(String command, String... arguments) {
        return Run.of(broker.bootstrapServer(), command, arguments);
    }

    @AfterAll
    static void stop() {
        instance.close();
        outside.close();
        admin.close();
        broker.close();
    }

    @Test
    @Order(1)
    void aBusyServiceMovesToAnEmbeddedBrokerWithOtherPartitions() throws Exception {
        FLEETS.forEach(fleet -> outside.send(fleet, Undisturbed.traffic(SYSTEMS, 2_000)));
        assertThat(run("backup", file).err()).contains("Saved 4 fleets");
        assertThat(run("restore", file).err()).contains("stop every instance");

        Path data = folder.resolve("data");
        Outcome restored = Outcome.of("restore", file, "--data-dir", data, "--partitions", 3);

        assertThat(restored.result()).isEmpty();
        assertThat(restored.err()).contains("Restored 4 fleets", "3 partitions", "gapAcknowledged");
        try (var embedded = EmbeddedBroker.start(data.resolve("kafka"), 0)) {
            Map<String, Object> config = Map.of("bootstrap.servers", embedded.bootstrapServer());
            assertThat(Run.of(embedded.bootstrapServer(), "restore", file).err())
                    .contains("fleets here already");
            try (var moved = new Instance(config, data.resolve("state"), Planner::plan);
                    var there = new Outside(config);
                    var again = new Publisher<>(config, Topics.EVENTS, Outside.EVENTS)) {
                for (String fleet : FLEETS) {
                    outside.sent(fleet).forEach(repeat -> again.send(fleet, repeat));
                    again.send(
                            fleet,
                            Events.of(
                                    fleet,
                                    "new",
                                    null,
                                    BreakStarted.newBuilder()
                                            .setBreakId("moved")
                                            .build()));
                    again.flush();
                    assertThat(there.awaitPlan(fleet, "moved").getRecordGap()).contains("restored from a backup");
                    Undisturbed.assertSameState(moved.api, outside, fleet);
                    String of = "?fleet=" + URLEncoder.encode(fleet, UTF_8);
                    for (String path : List.of(
                            "/api/v1/plan" + of + "&breakId=first&revision=1",
                            "/api/v1/system" + of + "&system=" + Swarm.system(1))) {
                        // A cursor counts the event that marked the gap.
                        assertThat(moved.api.get(path).replaceFirst(CURSOR, ""))
                                .isEqualTo(instance.api.get(path).replaceFirst(CURSOR, ""));
                    }
                }
                assertThat(there.plans()).hasSize(FLEETS.size());
                assertThat(moved.api.get("/api/v1/rejections")).isEqualTo(instance.api.get("/api/v1/rejections"));
            }
        }
    }

    @Test
    @Order(2)
    void aDamagedOrForeignFileIsRefusedBeforeAnythingIsTouched() throws IOException {
        byte[] whole = Files.readAllBytes(Path.of(file));
        Path copy = folder.resolve("copy");
        Path data = folder.resolve("untouched");
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            int place = 40 + random.nextInt(whole.length - 40);
            byte[] damaged = Arrays.copyOf(whole, trial % 2 == 0 ? place : whole.length);
            damaged[place - 1] ^= 0x55;
            Files.write(copy, damaged);
            assertThat(Outcome.of("restore", copy, "--data-dir", data).refusal())
                    .contains("damaged or cut short");
        }
        Files.writeString(copy, "a day's notes");

        assertThat(Outcome.of("restore", copy, "--data-dir", data).refusal()).contains("no backup");
        assertThat(Outcome.of("backup", copy).refusal()).contains("exists and is no backup");
        assertThat(Outcome.of("backup", file, "--data-dir", data).refusal()).contains("no embedded broker");
        assertThat(data).doesNotExist();
    }

    @Test
    @Order(3)
    void addedPartitionsArePutRightAsTheErrorSays() throws Exception {
        instance.close();
        admin.createPartitions(Map.of(Topics.EVENTS, NewPartitions.increaseTo(7)))
                .all()
                .get();
        Patience.await("the partitions")
                .until(() ->
                        TopicWatch.awaitTopic(admin, Topics.EVENTS).partitions().size() == 7);
        for (String fleet : FLEETS) {
            outside.send(fleet, Undisturbed.traffic(SYSTEMS, 10));
            try (var producer =
                    new KafkaProducer<>(broker.config(), new StringSerializer(), new ByteArraySerializer())) {
                var start = BreakStarted.newBuilder().setBreakId("unread").build();
                producer.send(new ProducerRecord<>(
                                Topics.EVENTS,
                                6,
                                fleet,
                                Outside.EVENTS.encode(Events.of(fleet, "unread", null, start))))
                        .get();
            }
        }
        assertThatThrownBy(() -> PlannerService.start(
                        ServiceConfig.of(broker.config(), folder.resolve("state")), new SimpleMeterRegistry()))
                .hasMessageContaining("fleetmend restore --replace --partitions 7");
        assertThat(run("restore", "--replace", file).err()).contains("the backup lacks");

        assertThat(run("backup", file).err()).contains("44 events still to be applied");
        assertThat(run("restore", "--replace", "--partitions", "7", file).err())
                .contains("7 partitions")
                .doesNotContain("may be missing");
        serve();

        for (String fleet : FLEETS) {
            assertThat(outside.awaitPlan(fleet, "unread").getRecordGap()).isNull();
            Undisturbed.assertSameState(instance.api, outside, fleet);
        }
    }

    @Test
    @Order(4)
    void aLostChangelogComesBackWithTheEventsSinceTheBackup() throws Exception {
        run("backup", file).output();
        FLEETS.forEach(fleet -> outside.send(fleet, Undisturbed.traffic(SYSTEMS, 10)));
        instance.close();
        admin.deleteTopics(List.of(Release.CHANGELOG)).all().get();
        Patience.await("the deletion")
                .until(() -> TopicWatch.describe(admin, Release.CHANGELOG).isEmpty());

        assertThat(run("restore", file).err()).contains("Restored").doesNotContain("may be missing");
        serve();

        for (String fleet : FLEETS) {
            assertThat(outside.settledBreaks(fleet)).containsExactly("first", "unread");
            Undisturbed.assertSameState(instance.api, outside, fleet);
        }
    }
}
