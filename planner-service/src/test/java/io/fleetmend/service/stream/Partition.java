package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.rules.Payloads;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * One processor and its store, driven by hand. Unlike the topology's test driver it can be any partition, holds back
 * what the processor appends to the log, and can be restarted with its store intact.
 */
@SuppressWarnings("JavaLangClash")
final class Partition {
    private final Rig rig;
    private final int number;
    private final MockProcessorContext<byte[], byte[]> context;
    private final BeforeCommit beforeCommit = new BeforeCommit();
    private FleetProcessor processor;
    private long offset;
    private Instant now = Payloads.START;

    Partition(Rig rig, int number) {
        this.rig = rig;
        this.number = number;
        Properties settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "test");
        context = new MockProcessorContext<>(settings, new TaskId(0, number), null);
        KeyValueStore<Bytes, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(FleetTopology.STORE), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
        beforeCommit.init(context.getStateStoreContext(), beforeCommit);
        start();
    }

    KeyValueStore<Bytes, byte[]> store() {
        return context.getStateStore(FleetTopology.STORE);
    }

    /** Reads the log again from its start, as after the group's offsets have expired. */
    void rewind() {
        offset = 0;
    }

    /** After a commit. */
    void restart() {
        beforeCommit.flushCache();
        processor.close();
        start();
    }

    private void start() {
        processor = new FleetProcessor(rig.workings);
        processor.init(context);
    }

    void send(SpecificRecord payload) {
        send(Events.of(Payloads.FLEET, number + ":" + offset, now, payload));
    }

    void send(FleetEvent event) {
        receive(event.getFleet().getBytes(UTF_8), Rig.CODECS.events().encode(event), new RecordHeaders());
    }

    void receive(byte[] key, byte[] value, Headers headers) {
        context.setRecordMetadata(Topics.EVENTS, number, offset++);
        context.setCurrentSystemTimeMs(now.toEpochMilli());
        processor.process(new Record<>(key, value, now.toEpochMilli(), headers));
    }

    void receive(Record<? extends byte[], ? extends byte[]> record) {
        receive(record.key(), record.value(), record.headers());
    }

    void setClock(Instant time) {
        now = time;
    }

    void tick() {
        context.setCurrentSystemTimeMs(now.toEpochMilli());
        var punctuators = context.scheduledPunctuators();
        punctuators.get(punctuators.size() - 1).getPunctuator().punctuate(now.toEpochMilli());
    }

    /** All that went to a sink so far. */
    List<Record<? extends byte[], ? extends byte[]>> sent(String sink) {
        List<Record<? extends byte[], ? extends byte[]>> records = new ArrayList<>();
        context.forwarded(sink).forEach(forward -> records.add(forward.record()));
        return records;
    }

    /** Ticks until this many plans have gone out in all, and returns them all. */
    List<PublishedPlan> awaitPlans(int count) {
        Rig.patiently().until(() -> {
            tick();
            return sent(FleetTopology.PLANS).size() >= count;
        });
        return sent(FleetTopology.PLANS).stream()
                .map(record -> Rig.CODECS.plans().decode(record.value()))
                .toList();
    }

    List<Rejection> rejections() {
        return sent(FleetTopology.REJECTED).stream()
                .map(record -> Rig.CODECS.rejections().decode(record.value()))
                .toList();
    }
}
