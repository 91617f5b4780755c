package io.fleetmend.cli.stream;

import static io.fleetmend.cli.stream.Release.FLEET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.testing.HeldSolver;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.internal.verify.PlanVerifier;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Plans;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An upgrade from each release: this build starts on the Kafka cluster that the release left behind. */
class RecordedReleasesIT {
    @ParameterizedTest(name = "{0}")
    @MethodSource("io.fleetmend.cli.stream.Release#all")
    void restoresTheStateAndPlansOn(Release release, @TempDir Path folder) throws Exception {
        var solver = new HeldSolver();
        solver.hold();
        try (TestBroker broker = TestBroker.start(folder)) {
            restoreCluster(release, broker.config());
            try (var outside = new Outside(broker.config());
                    var instance = new Instance(broker.config(), folder.resolve("state"), solver)) {
                for (Map.Entry<String, JsonNode> answer : release.answers().properties()) {
                    assertHolds(
                            Release.JSON.readTree(instance.api.get(answer.getKey())),
                            answer.getValue(),
                            answer.getKey());
                }

                solver.release();
                assertSound(outside.awaitPlan(FLEET, Release.UNSOLVED), instance);

                Problem before = instance.api.problem(FLEET);
                produce(release, broker.config(), Topics.EVENTS);
                outside.startBreak(FLEET, "upgraded");
                assertSound(outside.awaitPlan(FLEET, "upgraded"), instance);
                Problem after = instance.api.problem(FLEET);
                // Today's break moves the calendar on, and ends what was put first for the break before.
                assertThat(List.of(after.systems(), after.partTypes()))
                        .as("the release's event ids are remembered")
                        .usingRecursiveComparison()
                        .ignoringFieldsMatchingRegexes(".*ageDays", ".*inspections\\.days", "priority")
                        .isEqualTo(List.of(before.systems(), before.partTypes()));
                assertThat(outside.plans())
                        .extracting(PublishedPlan::getBreakId)
                        .containsExactly(Release.UNSOLVED, "upgraded");
            }
        }
    }

    private static void restoreCluster(Release release, Map<String, Object> config) throws Exception {
        Topics.create(config, 1);
        try (Admin admin = Admin.create(config)) {
            var changelog = new NewTopic(Release.CHANGELOG, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
            admin.createTopics(List.of(changelog)).all().get();
            for (String topic : List.of(Topics.SCHEMAS, Topics.EVENTS, Release.CHANGELOG)) {
                produce(release, config, topic);
            }
            var processed = new OffsetAndMetadata(release.entries(Topics.EVENTS).size());
            admin.alterConsumerGroupOffsets(Instance.GROUP, Map.of(new TopicPartition(Topics.EVENTS, 0), processed))
                    .all()
                    .get();
        }
    }

    private static void produce(Release release, Map<String, Object> config, String topic) throws Exception {
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (var sent : release.entries(topic).stream()
                    .map(entry -> producer.send(new ProducerRecord<>(topic, entry.key(), entry.value())))
                    .toList()) {
                sent.get();
            }
        }
    }

    private static void assertSound(PublishedPlan plan, Instance instance) {
        Problem problem =
                instance.service.queries().problem(FLEET, plan.getBreakId(), 1).orElseThrow();
        assertThat(plan.getFallback()).isFalse();
        assertThat(plan.getTasks()).isNotEmpty();
        assertThat(PlanVerifier.faults(problem, Plans.toCore(plan))).isEmpty();
    }

    /** An answer may have gained fields since, and its last digits may differ. */
    private static void assertHolds(JsonNode now, JsonNode then, String place) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHolds(now.path(field.getKey()), field.getValue(), place + "/" + field.getKey()));
        } else if (then.isArray()) {
            assertThat(now.size()).as(place).isEqualTo(then.size());
            for (int i = 0; i < then.size(); i++) {
                assertHolds(now.path(i), then.get(i), place + "/" + i);
            }
        } else if (then.isFloatingPointNumber()) {
            assertThat(now.asDouble(Double.NaN))
                    .as(place)
                    .isCloseTo(then.doubleValue(), within(1e-6 * (1 + Math.abs(then.doubleValue()))));
        } else {
            assertThat((Object) now).as(place).isEqualTo(then);
        }
    }
}
