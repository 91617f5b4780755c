package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PlanDeserializer;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.SchemaTopic;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.RandomData;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Today's subscribers against a plan from a release that has added fields. */
class LaterReleaseIT {
    @Test
    void subscribersThatStartedBeforeTheTopicsReadAPlanWithAddedFields(@TempDir Path folder) throws IOException {
        Schema later = new Schema.Parser()
                .parse(PublishedPlan.getClassSchema()
                        .toString()
                        .replace(
                                "\"fields\":[",
                                "\"fields\":[{\"name\":\"added\",\"type\":\"string\",\"default\":\"\"},"));
        var plan = (GenericData.Record) new RandomData(later, 1, 7).iterator().next();
        byte[] bytes = new BinaryMessageEncoder<>(GenericData.get(), later)
                .encode(plan)
                .array();
        String breakId = plan.get("breakId").toString();

        try (TestBroker broker = TestBroker.start(folder);
                Program watch = Program.fleetmend(
                        "watch", "--bootstrap-server", broker.bootstrapServer(), "--count", "1", "--format", "json")) {
            watch.awaitErr("Waiting for plans");
            Topics.create(broker.config(), 1);
            try (var schemas = new SchemaTopic(broker.config());
                    var plans = new Publisher<>(broker.config(), Topics.PLANS, Codec.of(PublishedPlan.class))) {
                plans.sendEncoded("north", "no plan".getBytes(UTF_8));
                schemas.publish(later);
                plans.sendEncoded("north", bytes);
            }

            assertThat(watch.succeeds())
                    .contains("\"breakId\":\"" + breakId + "\"")
                    .doesNotContain("\"added\"");
            assertThat(watch.err()).contains("passed over offset 0");
            assertThat(readWithTheDeserializer(broker.config()).getBreakId()).isEqualTo(breakId);
        }
    }

    private static PublishedPlan readWithTheDeserializer(Map<String, Object> config) {
        config.put("key.deserializer", StringDeserializer.class);
        config.put("value.deserializer", PlanDeserializer.class);
        try (var consumer = new KafkaConsumer<String, PublishedPlan>(config)) {
            var partition = new TopicPartition(Topics.PLANS, 0);
            consumer.assign(List.of(partition));
            consumer.seek(partition, 1);
            return consumer.poll(Patience.LIMIT).iterator().next().value();
        }
    }
}
