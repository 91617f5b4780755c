package io.fleetmend.cli.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.cli.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaOptionsTest {
    @Test
    void aFlagWinsOverTheEnvironmentAndThatOverTheFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("kafka.properties"),
                Character.toString(0xFEFF) + "client.rack=격납고\nlinger.ms=1\nbootstrap.servers=file:1\n");
        Map<String, String> environment = Map.of(
                "FLEETMEND_KAFKA_LINGER_MS", "2",
                "FLEETMEND_KAFKA_BOOTSTRAP_SERVERS", "environment:1",
                "FLEETMEND_KAFKA_PORT", "9093",
                "FLEETMEND_KAFKA_SERVICE_HOST", "ignored",
                "KAFKA_ACKS", "0");

        assertThat(KafkaOptions.settings(file, environment, "flag:1, [::1]:2"))
                .isEqualTo(Map.of("client.rack", "격납고", "linger.ms", "2", "bootstrap.servers", "flag:1, [::1]:2"));
        assertThat(KafkaOptions.settings(file, environment, null)).containsEntry("bootstrap.servers", "environment:1");
    }

    @Test
    void aServerWithoutAPortAndAMissingFileAreBadInput(@TempDir Path folder) {
        assertThatThrownBy(() -> KafkaOptions.settings(null, Map.of(), "localhost"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("HOST:PORT");
        assertThatThrownBy(() -> KafkaOptions.settings(folder.resolve("absent"), Map.of(), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("absent: cannot be read");
    }
}
