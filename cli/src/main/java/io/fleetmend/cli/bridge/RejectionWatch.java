package io.fleetmend.cli.bridge;

import io.fleetmend.avro.Rejection;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;

/** Tells of each of a bridge's events that the service rejects, once, also if that was while the bridge was down. */
final class RejectionWatch implements Runnable {
    private static final String FILE = "rejections";
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final int SHOWN_AT_ONCE = 20;

    /** With the time too, since offsets start anew when the topic is made again. */
    private record Mark(long offset, long time) {}

    private record Told(Map<Integer, Mark> partitions) {}

    private final Supplier<Map<String, Object>> broker;
    private final String fleet;
    private final StateFolder folder;
    private final Consumer<String> errors;
    private final Told told;
    private final AtomicLong count = new AtomicLong();

    RejectionWatch(Supplier<Map<String, Object>> broker, String fleet, StateFolder folder, Consumer<String> errors)
            throws IOException {
        this.broker = broker;
        this.fleet = fleet;
        this.folder = folder;
        this.errors = errors;
        told = Objects.requireNonNullElseGet(folder.read(FILE, Told.class), () -> new Told(new HashMap<>()));
    }

    long count() {
        return count.get();
    }

    @Override
    public void run() {
        boolean refused = false;
        try {
            while (true) {
                try {
                    watch();
                } catch (AuthorizationException e) {
                    if (!refused) {
                        errors.accept("rejections cannot be shown; allow this client to read " + Topics.REJECTED);
                    }
                    refused = true;
                } catch (IOException | RuntimeException e) {
                    // A lost broker is told by the courier, and a full disk by the bridge.
                }
                Thread.sleep(POLL.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void watch() throws IOException {
        Map<String, Object> config = broker.get();
        try (var schemas = new PublishedSchemas(config);
                var topic = Subscription.fromBeginning(config, Topics.REJECTED)) {
            Codec<Rejection> codec = Codec.of(Rejection.class, schemas);
            while (true) {
                int found = 0;
                for (ConsumerRecord<String, byte[]> record : topic.poll(POLL)) {
                    if (fleet.equals(record.key()) && tell(record, codec, found < SHOWN_AT_ONCE)) {
                        found++;
                    }
                }
                if (found > 0) {
                    errors.accept((found > SHOWN_AT_ONCE ? found - SHOWN_AT_ONCE + " more were rejected; " : "")
                            + "mend the cause, then run 'fleetmend rejected --fleet " + fleet + " --resend'");
                    folder.write(FILE, told);
                }
            }
        }
    }

    /** Whether it is a rejection of a bridge's event that has not been told yet. */
    private boolean tell(ConsumerRecord<String, byte[]> record, Codec<Rejection> codec, boolean show) {
        Rejection rejection;
        try {
            rejection = codec.decode(record.value());
        } catch (UnreadableRecordException e) {
            return false;
        }
        Mark last = told.partitions.get(record.partition());
        long time = rejection.getRejectedAt().toEpochMilli();
        if (!String.valueOf(rejection.getEventId()).startsWith(Reports.ID_PREFIX)
                || (last != null && record.offset() <= last.offset && time <= last.time)) {
            return false;
        }
        told.partitions.put(
                record.partition(), new Mark(record.offset(), last == null ? time : Math.max(time, last.time)));
        count.incrementAndGet();
        if (show) {
            errors.accept("the service rejected " + rejection.getEventId() + " (" + rejection.getReason() + "): "
                    + rejection.getMessage());
        }
        return true;
    }
}
