package io.fleetmend.benchmarks.stream;

import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * The peer: exactly-once Kafka Streams that decodes nothing and puts each record into a logged RocksDB store. Its
 * producer batches and compresses as the service's does.
 */
final class BareStreams implements Processor<String, byte[], Void, Void> {
    private static final String STORE = "store";
    private static final int KEYS_A_FLEET = 1_000;

    @SuppressWarnings("NullAway.Init")
    private KeyValueStore<String, byte[]> store;

    private long count;

    static KafkaStreams start(Map<String, Object> config, Path stateDir) {
        Topology topology = new Topology()
                .addSource(
                        "events",
                        Serdes.String().deserializer(),
                        Serdes.ByteArray().deserializer(),
                        Topics.EVENTS)
                .addProcessor("put", BareStreams::new, "events")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray()),
                        "put");
        Properties settings = new Properties();
        settings.putAll(config);
        settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "zstd");
        settings.put(ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG, 1);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        var streams = new KafkaStreams(topology, settings);
        streams.start();
        return streams;
    }

    @Override
    public void init(ProcessorContext<Void, Void> context) {
        store = context.getStateStore(STORE);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        store.put(record.key() + "/" + count++ % KEYS_A_FLEET, record.value());
    }
}
