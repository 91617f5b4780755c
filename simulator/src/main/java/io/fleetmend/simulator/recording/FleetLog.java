package io.fleetmend.simulator.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;

/** Copies what the broker holds of one fleet into a recording. */
public final class FleetLog {

    private static final Duration POLL = Duration.ofMillis(200);

    private final String fleet;
    private final Recorder recorder;

    /** Encoded plans by the offset of the last event that they reflect. */
    private final NavigableMap<Long, List<byte[]>> waiting = new TreeMap<>();

    private final Codec<PublishedPlan> planCodec;
    private final Codec<FleetEvent> eventCodec;
    private long events;
    private int plans;
    private long undated;
    private long unreadable;
    private boolean defined;

    private FleetLog(String fleet, Recorder recorder, PublishedSchemas schemas) {
        this.fleet = fleet;
        this.recorder = recorder;
        planCodec = Codec.of(PublishedPlan.class, schemas);
        eventCodec = Codec.of(FleetEvent.class, schemas);
    }

    /** Copies from the oldest record that the broker keeps to the newest at the time of the call. */
    public static FleetLog copy(Map<String, Object> kafka, String fleet, Recorder recorder) {
        try (PublishedSchemas schemas = new PublishedSchemas(kafka)) {
            FleetLog log = new FleetLog(fleet, recorder, schemas);
            // Plans first, so that none is newer than the events.
            log.read(kafka, Topics.PLANS, log::hold);
            int home = homePartition(kafka, fleet);
            log.read(kafka, Topics.EVENTS, record -> {
                if (record.partition() == home) {
                    log.add(record);
                }
            });
            return log;
        }
    }

    /** Where Java's producer puts the fleet. The service copies records from other partitions there. */
    private static int homePartition(Map<String, Object> kafka, String fleet) {
        try (var consumer = new KafkaConsumer<>(kafka, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            int partitions = Math.max(1, consumer.partitionsFor(Topics.EVENTS).size());
            return Utils.toPositive(Utils.murmur2(fleet.getBytes(UTF_8))) % partitions;
        }
    }

    private void read(Map<String, Object> kafka, String topic, Consumer<ConsumerRecord<String, byte[]>> each) {
        try (Subscription subscription = Subscription.fromBeginning(kafka, topic)) {
            while (!subscription.caughtUp()) {
                subscription.poll(POLL).stream()
                        .filter(record -> fleet.equals(record.key()))
                        .forEach(each);
            }
        }
    }

    private void hold(ConsumerRecord<String, byte[]> plan) {
        waiting.computeIfAbsent(planCodec.decode(plan.value()).getEventOffset(), offset -> new ArrayList<>())
                .add(plan.value());
    }

    private void add(ConsumerRecord<String, byte[]> record) {
        try {
            FleetEvent event = eventCodec.decode(record.value());
            if (!event.getFleet().equals(fleet)) {
                unreadable++;
                return;
            }
            if (event.getTime() == null) {
                // Events of one millisecond keep their order, which a stated time would not promise a flight.
                undated = Math.max(undated + 1, record.timestamp());
                event.setTime(Instant.ofEpochMilli(undated));
            }
            defined |= event.getFleetDefined() != null;
            recorder.add(event);
            events++;
        } catch (UnreadableRecordException e) {
            unreadable++;
        }
        for (byte[] plan : Objects.requireNonNullElse(waiting.remove(record.offset()), List.<byte[]>of())) {
            recorder.add(planCodec.decode(plan));
            plans++;
        }
    }

    public long events() {
        return events;
    }

    public int plans() {
        return plans;
    }

    /** Records that were left out because they are not events of this fleet. The service rejected them too. */
    public long unreadable() {
        return unreadable;
    }

    /** Whether the fleet's definition was among the events. The broker may have deleted it by age. */
    public boolean defined() {
        return defined;
    }
}
