package io.fleetmend.service.stream;

import io.fleetmend.service.exchange.Exchange;
import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.job.Sharing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** The settings of Kafka Streams: the service's defaults, then the operator's, then those that must not change. */
public final class StreamsSettings {
    private StreamsSettings() {}

    /** Also the consumer group, and how the transactional ids start. */
    public static String application(Map<String, Object> operator) {
        return operator.getOrDefault(StreamsConfig.APPLICATION_ID_CONFIG, Exchange.APPLICATION)
                .toString();
    }

    public static String changelog(Map<String, Object> operator) {
        return application(operator) + "-" + FleetTopology.STORE + "-changelog";
    }

    /** False if the operator prefers the cache of Kafka Streams to the journal. */
    public static boolean journaled(Map<String, Object> operator) {
        return (Boolean) own(operator, "fleetmend.journal", true, ConfigDef.Type.BOOLEAN);
    }

    public static Duration solverGrace(Map<String, Object> operator) {
        return Duration.ofMillis((Long)
                own(operator, "fleetmend.solver.grace.ms", Sharing.DEFAULT_GRACE.toMillis(), ConfigDef.Type.LONG));
    }

    private static Object own(Map<String, Object> operator, String name, Object usual, ConfigDef.Type type) {
        return ConfigDef.parseType(name, operator.getOrDefault(name, usual), type);
    }

    public static Properties of(
            Map<String, Object> operator,
            boolean brokerGzips,
            Path stateDir,
            @Nullable String instanceId,
            @Nullable String advertised) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, Exchange.APPLICATION);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        // The store then holds committed writes only, and need not be rebuilt after a crash.
        settings.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
        // A tick happens only between polls.
        settings.put(StreamsConfig.POLL_MS_CONFIG, 50);
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        // Every client reads gzip, but it would take a third of the stream thread's time for the changelog, which has
        // the same producer. Zstandard is as small and far faster, and serves where the broker turns it into gzip.
        settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, brokerGzips ? "zstd" : "gzip");
        settings.put(ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG, 1);
        settings.put(ProducerConfig.COMPRESSION_GZIP_LEVEL_CONFIG, 1);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        // The producer checks a record's size before compression, and the broker after.
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, RecordSize.MOST_UNCOMPRESSED);
        settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, RecordSize.MOST_UNCOMPRESSED);
        settings.putAll(operator);
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        // A member with a fixed id takes its partitions back at once after a crash.
        settings.putIfAbsent(
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId == null ? idOfFolder(stateDir) : instanceId);
        if (advertised != null) {
            settings.put(StreamsConfig.APPLICATION_SERVER_CONFIG, advertised);
        }
        return settings;
    }

    private static String idOfFolder(Path stateDir) {
        Path file = stateDir.resolve("instance-id");
        try {
            if (!Files.exists(file)) {
                Path draft = Files.createTempFile(Files.createDirectories(stateDir), "instance-id", null);
                Files.move(
                        Files.writeString(draft, "fleetmend-" + UUID.randomUUID()),
                        file,
                        StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot keep state in " + stateDir + "; choose a folder that can be written", e);
        }
    }
}
