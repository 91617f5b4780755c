package io.fleetmend.cli.bridge;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.Causes;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Carries the outbox to Kafka until it is interrupted. A batch is deleted only once the broker has it, so it may be
 * sent twice; the service takes an id once.
 */
final class Courier implements Runnable {
    private static final int BATCHES_AT_ONCE = 100;
    private static final long RETRY_MILLIS = 1_000;
    /** Retrying is done here, so the client may give up soon, and the outage is told soon. */
    private static final int PATIENCE_MILLIS = 10_000;

    private final Supplier<Map<String, Object>> broker;
    private final Outbox outbox;
    private final Consumer<String> notes;
    private volatile boolean failing;

    /** {@code broker} gives the client settings, or throws while no broker answers. */
    Courier(Supplier<Map<String, Object>> broker, Outbox outbox, Consumer<String> notes) {
        this.broker = broker;
        this.outbox = outbox;
        this.notes = notes;
    }

    boolean isFailing() {
        return failing;
    }

    @Override
    public void run() {
        try {
            while (true) {
                try {
                    carry();
                } catch (IOException | RuntimeException e) {
                    if (!failing && !Thread.currentThread().isInterrupted()) {
                        String why = e instanceof IllegalStateException ? e.getMessage() : Causes.rootMessage(e);
                        notes.accept("cannot publish, so events are kept on disk until it is possible: " + why);
                    }
                    failing = true;
                }
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void carry() throws IOException, InterruptedException {
        Map<String, Object> config = new HashMap<>(broker.get());
        config.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MILLIS);
        if (config.putIfAbsent(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS) == null) {
            config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 2 * PATIENCE_MILLIS);
        }
        Topics.create(config);
        try (var publisher = new Publisher<>(config, Topics.EVENTS, Codec.of(FleetEvent.class))) {
            while (true) {
                List<Outbox.Batch> batches = outbox.oldest(BATCHES_AT_ONCE, RETRY_MILLIS);
                for (Outbox.Batch batch : batches) {
                    for (FleetEvent event : outbox.read(batch.name())) {
                        long before = System.nanoTime();
                        publisher.send(event.getFleet(), event);
                        // With the broker gone, each send would wait as long again before the flush tells of it.
                        if (System.nanoTime() - before > RETRY_MILLIS * 1_000_000) {
                            publisher.flush();
                        }
                    }
                }
                publisher.flush();
                for (Outbox.Batch batch : batches) {
                    outbox.delivered(batch);
                }
                if (failing) {
                    failing = false;
                    notes.accept("the broker takes events again");
                }
            }
        }
    }
}
