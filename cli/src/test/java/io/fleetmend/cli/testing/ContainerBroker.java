package io.fleetmend.cli.testing;

import io.fleetmend.cli.broker.LocalPorts;
import java.util.List;
import org.testcontainers.kafka.KafkaContainer;

final class ContainerBroker implements TestBroker {
    private final KafkaContainer container = new KafkaContainer("apache/kafka:" + System.getProperty("kafka.version"));

    ContainerBroker() {
        // A port that Docker chose would change at a restart.
        container.setPortBindings(List.of(LocalPorts.LOOPBACK + ":" + LocalPorts.free() + ":9092"));
        container.start();
    }

    @Override
    public String bootstrapServer() {
        return container.getBootstrapServers();
    }

    @Override
    public void restart() {
        container
                .getDockerClient()
                .restartContainerCmd(container.getContainerId())
                .exec();
    }

    @Override
    public void close() {
        container.stop();
    }
}
