package io.fleetmend.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    private static Map<String, Object> config(EmbeddedBroker broker) {
        return Map.of("bootstrap.servers", broker.bootstrapServer());
    }
}
