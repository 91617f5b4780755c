package io.fleetmend.service.stream;

import io.fleetmend.schemas.topic.Topics;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/** The topology. It reads bytes, so that an unreadable record is rejected like any other. */
public final class FleetTopology {
    /** Also names the changelog topic and the folder on disk. */
    public static final String STORE = "fleets";

    /** Small segments let compaction keep up with the readings, which keeps a restore short. */
    public static final Map<String, String> CHANGELOG = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            String.valueOf(64 << 20));

    static final String PLANS = "plans";
    static final String REJECTED = "rejected";

    /** The events topic, on the fleet's own partition. */
    static final String HOME = "home";

    /**
     * The events topic, on the partition that librdkafka picks for the fleet. A scheduled break goes this way, so that
     * it reaches the fleet's own partition behind every event that was waiting in either.
     */
    static final String DETOUR = "detour";

    private static final String SOURCE = "events";
    private static final String PROCESSOR = "fleets";
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private FleetTopology() {}

    @SuppressWarnings("removal") // StreamPartitioner's only abstract method is the deprecated one.
    public static Topology build(Workings workings) {
        ByteArraySerializer bytes = new ByteArraySerializer();
        StreamPartitioner<byte[], byte[]> home = (topic, key, value, count) ->
                Optional.of(Set.of(workings.shards().home(key)));
        StreamPartitioner<byte[], byte[]> detour = (topic, key, value, count) ->
                Optional.of(Set.of(workings.shards().detour(key)));
        var store = Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG);
        return new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        SOURCE,
                        plausibleTimestamps(workings.clock()),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        Topics.EVENTS)
                .addProcessor(PROCESSOR, () -> new FleetProcessor(workings), SOURCE)
                .addStateStore(workings.journaled() ? store : store.withCachingEnabled(), PROCESSOR)
                .addStateStore(new BeforeCommit.Builder(), PROCESSOR)
                .addSink(PLANS, Topics.PLANS, bytes, bytes, PROCESSOR)
                .addSink(REJECTED, Topics.REJECTED, bytes, bytes, PROCESSOR)
                .addSink(HOME, Topics.EVENTS, bytes, bytes, home, PROCESSOR)
                .addSink(DETOUR, Topics.EVENTS, bytes, bytes, detour, PROCESSOR);
    }

    /** Kafka Streams stops at a missing timestamp, and a broker refuses a changelog record with one far ahead. */
    private static TimestampExtractor plausibleTimestamps(Clock clock) {
        return (record, partitionTime) -> {
            Continuity.carryEpoch(record);
            long now = clock.millis();
            return record.timestamp() <= 0 || record.timestamp() > now + CLOCK_SKEW.toMillis()
                    ? now
                    : record.timestamp();
        };
    }
}
