package io.fleetmend.cli.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;

/** What one instance keeps on disk. Only one process at a time may hold a folder. */
final class DataFolder implements AutoCloseable {
    static final Path USUAL = Path.of("fleetmend-data");

    private final Path root;
    private final FileChannel lock;

    DataFolder(Path root) throws IOException {
        this.root = root;
        try {
            lock = FileChannel.open(Files.createDirectories(root).resolve("lock"), CREATE, WRITE);
        } catch (IOException e) {
            throw new IOException(
                    "cannot write to the folder " + root + " (" + e.getMessage() + "); choose another --data-dir", e);
        }
        if (lock.tryLock() == null) {
            lock.close();
            throw new IOException("another Fleetmend is using " + root + "; stop it, or choose another --data-dir");
        }
    }

    static boolean hasBroker(Path root) {
        return Files.isDirectory(root.resolve("kafka"));
    }

    /** The embedded broker's records: the only thing here that cannot be rebuilt. */
    Path broker() {
        return root.resolve("kafka");
    }

    /** Stores are copies of one cluster's topics, and would be wrong for any other, so each cluster has its own. */
    Path state(Map<String, Object> client) throws IOException {
        try (Admin admin = Admin.create(client)) {
            String cluster = String.valueOf(admin.describeCluster().clusterId().get());
            return root.resolve("state").resolve("cluster-" + cluster.replaceAll("[^\\w-]", "_"));
        } catch (InterruptedException | ExecutionException e) {
            throw new IOException("the Kafka cluster stopped answering during the start; try again", e);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
