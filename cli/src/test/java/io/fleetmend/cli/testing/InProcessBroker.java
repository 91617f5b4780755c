package io.fleetmend.cli.testing;

import io.fleetmend.cli.broker.EmbeddedBroker;
import java.nio.file.Path;

final class InProcessBroker implements TestBroker {
    private final Path folder;
    private EmbeddedBroker broker;

    InProcessBroker(Path folder) {
        this.folder = folder.resolve("test-broker");
        this.broker = EmbeddedBroker.start(this.folder, 0);
    }

    @Override
    public String bootstrapServer() {
        return broker.bootstrapServer();
    }

    @Override
    public void restart() {
        broker.close();
        broker = EmbeddedBroker.start(folder, broker.port());
    }

    @Override
    public void close() {
        broker.close();
    }
}
