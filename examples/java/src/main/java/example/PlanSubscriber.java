package example;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.schemas.topic.PlanDeserializer;
import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints each plan until it is stopped. Its argument is the bootstrap server. */
public final class PlanSubscriber {
    private PlanSubscriber() {}

    public static void main(String[] args) {
        var config = new Properties();
        config.put("bootstrap.servers", args[0]);
        config.put("group.id", "java-example");
        config.put("auto.offset.reset", "earliest");
        // Without this a consumer also sees plans that a crash took back.
        config.put("isolation.level", "read_committed");
        config.put("key.deserializer", StringDeserializer.class);
        config.put("value.deserializer", PlanDeserializer.class);
        try (var consumer = new KafkaConsumer<String, PublishedPlan>(config)) {
            consumer.subscribe(List.of(Topics.PLANS));
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    PublishedPlan plan = record.value();
                    System.out.printf("%s %s: %d ready%n", plan.getFleet(), plan.getBreakId(), plan.getReadyCount());
                }
            }
        }
    }
}
