package io.fleetmend.cli.testing;

import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.testcontainers.DockerClientFactory;

/**
 * A real, empty Kafka broker for one test class: in a container where a Docker engine answers, else in this process.
 * {@code FLEETMEND_TEST_BROKER=embedded} or {@code container} decides instead.
 */
public interface TestBroker extends AutoCloseable {
    /** Starts a broker without topics. The folder, a {@code @TempDir}, holds an in-process broker's data. */
    static TestBroker start(Path folder) {
        return useContainer() ? new ContainerBroker() : new InProcessBroker(folder);
    }

    private static boolean useContainer() {
        String choice = System.getenv("FLEETMEND_TEST_BROKER");
        if (choice != null) {
            return choice.equals("container");
        }
        // Testcontainers takes seconds to find that there is no engine, so it is asked only where there may be one.
        boolean signOfDocker = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker", "run", "docker.sock"));
        return signOfDocker && DockerClientFactory.instance().isDockerAvailable();
    }

    /** As {@code host:port}. It stays the same over a restart. */
    String bootstrapServer();

    /** Stops the broker and starts it again with its data. */
    void restart();

    /** Client settings, in a map that the caller may change. */
    default Map<String, Object> config() {
        return new HashMap<>(Map.of("bootstrap.servers", bootstrapServer()));
    }

    default TestBroker withTopics() {
        Topics.create(config());
        return this;
    }

    @Override
    void close();
}
