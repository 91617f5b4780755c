package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.json.ProblemJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service and its clients against a broker that asks for SASL over TLS. */
class SecurityIT {
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String PASSWORD = "s3cret-word";

    @TempDir
    Path folder;

    @Test
    void settingsComeFromAFileOrTheEnvironmentAndAWrongPasswordGivesOneLine() throws IOException {
        String store = keyStore();
        try (var broker = EmbeddedBroker.start(folder.resolve("broker"), 0, brokerSettings(store));
                Program serve = Program.fleetmend(
                        Map.of(
                                "FLEETMEND_BOOTSTRAP_SERVER",
                                broker.bootstrapServer(),
                                "FLEETMEND_KAFKA_SECURITY_PROTOCOL",
                                "SASL_SSL",
                                "FLEETMEND_KAFKA_SASL_MECHANISM",
                                "PLAIN",
                                "FLEETMEND_KAFKA_SASL_JAAS_CONFIG",
                                login(PASSWORD),
                                "FLEETMEND_KAFKA_SSL_TRUSTSTORE_LOCATION",
                                store,
                                "FLEETMEND_KAFKA_SSL_TRUSTSTORE_PASSWORD",
                                PASSWORD),
                        List.of(
                                "serve",
                                "--data-dir",
                                folder.resolve("data").toString(),
                                "--http-port",
                                "0",
                                "--steps",
                                "1000"))) {
            String server = broker.bootstrapServer();
            String problem = Files.writeString(
                            folder.resolve("problem.json"), ProblemJson.write(Swarm.of("guarded", 3)))
                    .toString();

            Run refused = Run.of(
                    server, "send", "--kafka-config", clientFile(store, login("wrong-word")), "--problem", problem);
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.err()).hasLineCount(1).contains("cannot log in").doesNotContain("wrong-word");

            Run malformed =
                    Run.of(server, "watch", "--kafka-config", clientFile(store, PLAIN + "password " + PASSWORD));
            assertThat(malformed.status()).isEqualTo(2);
            assertThat(malformed.err()).contains("sasl.jaas.config").doesNotContain(PASSWORD);

            String settings = clientFile(store, login(PASSWORD));
            Run.of(server, "send", "--kafka-config", settings, "--problem", problem)
                    .output();
            Api.of(serve);
            assertThat(Run.of(server, "watch", "--kafka-config", settings, "--from-beginning", "--count", "1")
                            .output())
                    .contains("guarded");
            assertThat(serve.err()).doesNotContain(PASSWORD);
        }
    }

    private static String login(String password) {
        return PLAIN + "username=\"planner\" password=\"" + password + "\";";
    }

    private String clientFile(String store, String login) throws IOException {
        return Files.writeString(
                        folder.resolve("client.properties"), """
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                sasl.jaas.config=%s
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                """.formatted(login, store.replace('\\', '/'), PASSWORD))
                .toString();
    }

    private static Map<String, String> brokerSettings(String store) {
        return Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                login(PASSWORD).replace(";", " user_planner=\"" + PASSWORD + "\";"),
                "ssl.keystore.location",
                store,
                "ssl.keystore.password",
                PASSWORD,
                "ssl.truststore.location",
                store,
                "ssl.truststore.password",
                PASSWORD);
    }

    private String keyStore() {
        String store = folder.resolve("loopback.p12").toString();
        String options =
                "-genkeypair -keyalg EC -dname CN=loopback -ext san=ip:127.0.0.1 -storepass " + PASSWORD + " -keystore";
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Program.in(
                        folder,
                        Map.of(),
                        Stream.of(Stream.of(keytool), Stream.of(options.split(" ")), Stream.of(store))
                                .flatMap(words -> words)
                                .toList())
                .succeeds();
        return store;
    }
}
