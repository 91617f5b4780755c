package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.GapAcknowledged;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.Planner;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.ServiceConfig;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.stream.TopicWatch;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The events log loses records in each way that Kafka allows, and the service must say so. One cluster goes through all. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LossIT {
    private static final int SYSTEMS = 5;

    /** An example scenario has a fleet of this id too. */
    private static final String REAL = "light-show";

    private static final int HOME = new Shards(2).home(REAL.getBytes(UTF_8));

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Admin admin;
    private static Outside outside;
    private static Instance instance;
    private static int breaks;

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
        admin = Admin.create(config());
        Topics.create(config(), 2);
        outside = new Outside(config());
        serve();
        outside.load(Swarm.of(REAL, SYSTEMS));
    }

    private static Map<String, Object> config() {
        return Map.of("bootstrap.servers", broker.bootstrapServer());
    }

    private static void serve() throws Exception {
        instance = new Instance(config(), folder.resolve("state"), Planner::plan);
    }

    @AfterAll
    static void stop() {
        instance.close();
        outside.close();
        admin.close();
        broker.close();
    }

    /** In the second case the new events reach past the old end before the service is back. */
    @ParameterizedTest
    @ValueSource(ints = {3, 300})
    @Order(1)
    void eventsUnderOffsetsThatALostTailHadUsedAreApplied(int later) throws Exception {
        assertThat(plan().getRecordGap()).isNull();
        Path segment = folder.resolve("kafka/" + Topics.EVENTS + "-" + HOME + "/00000000000000000000.log");
        long kept = Files.size(segment);
        outside.send(REAL, Undisturbed.traffic(SYSTEMS, 100));
        plan();
        instance.close();
        cutAfterACrash(segment, kept);

        outside.send(REAL, Undisturbed.traffic(SYSTEMS, later));
        serve();

        assertThat(plan().getRecordGap()).contains("lost the end");
        Undisturbed.assertSameState(instance.api, outside, REAL);
        assertThat(outside.rejections()).isEmpty();
        acknowledge();
    }

    /** Leaves the folder as a power cut would, on a broker that does not wait for its disk. */
    private static void cutAfterACrash(Path segment, long length) throws IOException {
        broker.close();
        try (FileChannel log = FileChannel.open(segment, StandardOpenOption.WRITE)) {
            log.truncate(length);
        }
        Files.delete(folder.resolve("kafka/.kafka_cleanshutdown"));
        Files.delete(folder.resolve("kafka/recovery-point-offset-checkpoint"));
        broker = EmbeddedBroker.start(folder.resolve("kafka"), broker.port());
    }

    @Test
    @Order(2)
    void eventsThatExpireOnceTheyAreReadLeaveNoGapAndNoRoomForASimulation() throws Exception {
        plan();
        instance.close();
        expire(0);
        expire(1);
        serve();

        Run simulation =
                Run.of(broker.bootstrapServer(), "simulate", "../examples/light-show/scenario.json", "--missions", "1");

        assertThat(simulation.status()).isEqualTo(1);
        assertThat(simulation.err()).contains("there is a fleet \"light-show\" already", "another fleet id");
        assertThat(plan().getRecordGap()).isNull();
        Undisturbed.assertSameState(instance.api, outside, REAL);
        assertThat(instance.service.queries().fleet(REAL).orElseThrow().ownClock())
                .isFalse();
    }

    @Test
    @Order(3)
    void eventsThatExpireUnreadAreAGapUntilItIsAcknowledged() throws Exception {
        instance.close();
        outside.send(REAL, Undisturbed.traffic(SYSTEMS, 10));
        expire(HOME);
        assertThat(Run.of(broker.bootstrapServer(), "doctor").out()).containsPattern("FAULT .* expired unread");
        serve();

        Patience.await("the gap").until(() -> instance.api.metric("fleetmend_gaps_open") == 1);
        assertThat(instance.api.metric("fleetmend_gaps_total")).isEqualTo(1);
        assertThat(instance.api.get("/health/ready")).contains("gap in their record");
        assertThat(plan().getExplanation().getNotes().get(0)).contains("expired", "gapAcknowledged");
        acknowledge();
    }

    @Test
    @Order(4)
    void aFleetHearsOfALossOnAnotherPartitionThatItsProducerUses() throws Exception {
        sendAstray("first");
        Patience.await("the copy").until(() -> instance.api.metric("fleetmend_rerouted_total") == 1);
        instance.close();
        sendAstray("second");
        expire(1 - HOME);
        serve();

        Patience.await("the gap").until(() -> instance.api.metric("fleetmend_gaps_open") == 1);
        assertThat(plan().getRecordGap()).contains("expired");
        acknowledge();
    }

    private static void sendAstray(String id) throws Exception {
        byte[] value = Outside.EVENTS.encode(Events.of(REAL, id, null, new MissionFlown(Swarm.system(0), 1.0, 1.0)));
        try (var producer = new KafkaProducer<>(config(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(Topics.EVENTS, 1 - HOME, REAL, value))
                    .get();
        }
    }

    @Test
    @Order(5)
    void anEventsTopicThatIsMadeAgainStopsTheServiceAndIsThenReadFromItsStart() throws Exception {
        admin.deleteTopics(List.of(Topics.EVENTS)).all().get();
        Patience.await("the new topic").until(() -> {
            Topics.create(config(), 2);
            return TopicWatch.describe(admin, Topics.EVENTS).isPresent();
        });
        assertThat(instance.service.awaitStop()).isPresent();
        instance.close();
        serve();

        assertThat(plan().getRecordGap()).contains("made again");
    }

    @Test
    @Order(6)
    void aDeletedChangelogIsNotTakenForAnEmptyOne() throws Exception {
        instance.close();
        admin.deleteTopics(List.of(Release.CHANGELOG)).all().get();
        Patience.await("the deletion")
                .until(() -> TopicWatch.describe(admin, Release.CHANGELOG).isEmpty());

        assertThatThrownBy(() -> PlannerService.start(
                        ServiceConfig.of(config(), folder.resolve("state")), new SimpleMeterRegistry()))
                .hasMessageContainingAll("has been deleted", "fleetmend restore");
    }

    private static void expire(int number) throws Exception {
        admin.deleteRecords(Map.of(new TopicPartition(Topics.EVENTS, number), RecordsToDelete.beforeOffset(-1)))
                .all()
                .get();
    }

    private static void acknowledge() {
        outside.send(REAL, new GapAcknowledged());
        assertThat(plan().getRecordGap()).isNull();
        assertThat(instance.api.metric("fleetmend_gaps_open")).isZero();
    }

    private static PublishedPlan plan() {
        String id = "break-" + ++breaks;
        outside.startBreak(REAL, id);
        return outside.awaitPlan(REAL, id);
    }
}
