package io.fleetmend.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerIT {
    @Test
    void keepsItsRecordsOverARestartOnAnotherPortAndRefusesATakenPort(@TempDir Path folder) {
        try (var broker = EmbeddedBroker.start(folder, 0)) {
            Topics.create(config(broker));
            try (var events = new Publisher<>(config(broker), Topics.EVENTS, Codec.of(FleetEvent.class))) {
                events.sendEncoded("north", "kept".getBytes(UTF_8));
            }
            assertThatThrownBy(() -> EmbeddedBroker.start(folder.resolve("other"), broker.port()))
                    .hasMessageContainingAll("port " + broker.port(), "--kafka-port");
        }
        try (var broker = EmbeddedBroker.start(folder, 0);
                var events = Subscription.fromBeginning(config(broker), Topics.EVENTS)) {
            List<String> values = new ArrayList<>();
            Patience.await("the topic's end").until(() -> {
                events.poll(Duration.ofMillis(100)).forEach(record -> values.add(new String(record.value(), UTF_8)));
                return events.caughtUp();
            });
            assertThat(values).containsExactly("kept");
        }
    }

    /** A partition that is without a leader even for a moment can lose the markers of a commit. */
    @Test
    void aPauseOfTheProcessCostsNoPartitionItsLeader(@TempDir Path folder) throws Exception {
        try (var serve =
                Program.fleetmend("serve", "--data-dir", folder.toString(), "--kafka-port", "0", "--http-port", "0")) {
            Map<String, Object> config = Map.of(
                    "bootstrap.servers", serve.awaitErr("broker at (\\S+),").group(1));
            serve.awaitErr("console at");
            List<ConsumerRecord<?, ?>> records = new ArrayList<>();
            try (var sender = new Publisher<>(config, Topics.EVENTS, Codec.of(FleetEvent.class));
                    var events = Subscription.fromBeginning(config, Topics.EVENTS)) {
                sender.sendEncoded("north", "before".getBytes(UTF_8));
                sender.flush();
                // Longer than Kafka's own session of 9 s.
                serve.pause(Duration.ofSeconds(10));
                Thread.sleep(2000);
                sender.sendEncoded("north", "after".getBytes(UTF_8));
                sender.flush();
                Patience.await("both records").until(() -> {
                    events.poll(Duration.ofMillis(100)).forEach(records::add);
                    return records.size() == 2;
                });
            }

            assertThat(records.get(1).leaderEpoch())
                    .isPresent()
                    .isEqualTo(records.get(0).leaderEpoch());
        }
    }

    /** The JVM's flight recorder sees each fsync. */
    @Test
    void aRecordIsOnTheDiskBeforeItIsAcknowledgedFromTheFirstSecond(@TempDir Path folder) throws Exception {
        Path recorded = folder.resolve("syncs.jfr");
        try (var broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
                var syncs = new Recording()) {
            Topics.create(config(broker), 1);
            try (var events = new Publisher<>(config(broker), Topics.EVENTS, Codec.of(FleetEvent.class))) {
                syncs.enable("jdk.FileForce").withoutThreshold();
                syncs.start();
                for (int i = 0; i < 5; i++) {
                    events.sendEncoded("north", "kept".getBytes(UTF_8));
                    events.flush();
                }
                syncs.stop();
            }
            syncs.dump(recorded);
        }

        assertThat(RecordingFile.readAllEvents(recorded))
                .filteredOn(sync -> String.valueOf(sync.getString("path")).matches(".*events-0.0+\\.log"))
                .hasSizeGreaterThanOrEqualTo(5);
    }

    private static Map<String, Object> config(EmbeddedBroker broker) {
        return Map.of("bootstrap.servers", broker.bootstrapServer());
    }
}
