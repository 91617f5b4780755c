package io.fleetmend.service.exchange;

import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.store.StoredJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends answers. Verdicts wait in a bounded queue, so that the stream thread never waits for the broker. */
final class Outbox implements AutoCloseable {
    /** Beyond this much, verdicts are dropped, and their sender reports the events as not confirmed. */
    private static final long MOST_QUEUED_CHARACTERS = 16 << 20;

    /** Even if JSON escapes every one, a record stays below a broker's default limit. */
    private static final int MOST_CHARACTERS_A_RECORD = 100_000;

    private static final int MOST_MESSAGES = 10;
    private static final int LONGEST_MESSAGE = 2_000;

    /** What a verdict takes beside its messages, in memory or as JSON. */
    private static final int OVERHEAD = 80;

    private record Given(Ticket ticket, Verdict verdict, int size) {}

    private final BlockingQueue<Given> queue = new LinkedBlockingQueue<>();
    private final AtomicLong queued = new AtomicLong();
    private final Producer<String, byte[]> producer;
    private final Consumer<Exception> trouble;

    Outbox(Producer<String, byte[]> producer, Consumer<Exception> trouble) {
        this.producer = producer;
        this.trouble = trouble;
    }

    void queue(Ticket ticket, Verdict verdict) {
        List<String> messages = verdict.messages().stream()
                .limit(MOST_MESSAGES)
                .map(text -> text.substring(0, Math.min(text.length(), LONGEST_MESSAGE)))
                .toList();
        int size = OVERHEAD + messages.stream().mapToInt(String::length).sum();
        if (queued.get() < MOST_QUEUED_CHARACTERS) {
            queued.addAndGet(size);
            queue.add(new Given(ticket, new Verdict(verdict.outcome(), verdict.reason(), messages), size));
        }
    }

    /** Waits for a verdict, and sends it with those that have gathered behind it. */
    void sendQueued() throws InterruptedException {
        List<Given> batch = new ArrayList<>(List.of(queue.take()));
        int size = batch.get(0).size();
        while (size < MOST_CHARACTERS_A_RECORD && !queue.isEmpty()) {
            batch.add(queue.take());
            size += batch.get(batch.size() - 1).size();
        }
        queued.addAndGet(-size);
        Map<String, Map<Integer, Verdict>> byInquiry = new HashMap<>();
        for (Given given : batch) {
            byInquiry
                    .computeIfAbsent(given.ticket().inquiry(), id -> new HashMap<>())
                    .put(given.ticket().number(), given.verdict());
        }
        byInquiry.forEach((inquiry, verdicts) -> send(inquiry, new Wire.Answer(verdicts, null)));
        // While these travel, the next gather.
        producer.flush();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback reports the failure.
    void send(String inquiry, Wire.Answer answer) {
        producer.send(new ProducerRecord<>(Topics.ANSWERS, inquiry, StoredJson.write(answer)), (place, error) -> {
            if (error != null) {
                trouble.accept(error);
            }
        });
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
