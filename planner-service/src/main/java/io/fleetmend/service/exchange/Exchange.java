package io.fleetmend.service.exchange;

import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.shard.Shards;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's side: one thread hears questions, one answers them, and one sends verdicts. */
public final class Exchange implements AutoCloseable {
    /** The service's {@code application.id}, unless its settings give another. */
    public static final String APPLICATION = "fleetmend";

    private static final Logger LOG = LoggerFactory.getLogger(Exchange.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration AFTER_OUTAGE = Duration.ofSeconds(1);
    private static final Duration AFTER_REFUSAL = Duration.ofSeconds(15);
    private static final Duration BETWEEN_WARNINGS = Duration.ofHours(1);

    /** Far more than any question needs. A larger record is someone else's. */
    private static final int LONGEST_QUESTION = 16 << 10;

    private static final int LONGEST_KEY = 80;

    private interface Step {
        void take() throws InterruptedException;
    }

    private final Map<String, Object> kafka;
    private final Admin admin;
    private final Outbox outbox;
    private final Responder responder;
    private final Backlog backlog;
    private final List<Thread> threads;
    private final AtomicLong nextWarning = new AtomicLong(System.nanoTime());
    private volatile boolean closed;

    public Exchange(Map<String, Object> settings, Shards shards, FleetQueries queries) {
        kafka = ExchangeTopics.impatient(settings);
        kafka.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
        admin = Admin.create(kafka);
        outbox = new Outbox(Wire.producer(settings), this::warn);
        responder = new Responder(shards, queries, outbox);
        backlog = new Backlog(settings, admin);
        threads = List.of(
                thread("questions", this::listen),
                thread("answers", () -> responder.answerWhatIsDue(backlog)),
                thread("verdicts", outbox::sendQueued));
    }

    /** If the topics can be made, they are there when it returns. If not, it warns and keeps trying. */
    public void start() {
        try {
            ExchangeTopics.create(admin, kafka);
        } catch (KafkaException e) {
            warn(e);
        }
        threads.forEach(Thread::start);
    }

    /** Never waits and never throws. */
    public void give(Ticket ticket, Verdict verdict) {
        outbox.queue(ticket, verdict);
    }

    private void listen() {
        ExchangeTopics.create(admin, kafka);
        try (Subscription questions = Subscription.fromNow(kafka, Topics.QUESTIONS)) {
            while (!closed) {
                for (ConsumerRecord<String, byte[]> record : questions.poll(POLL)) {
                    Wire.Question question = record.serializedValueSize() > LONGEST_QUESTION
                            ? null
                            : Wire.read(record.value(), Wire.Question.class);
                    if (question != null && record.key() != null && record.key().length() <= LONGEST_KEY) {
                        responder.hear(record.key(), question);
                    }
                }
            }
        }
    }

    private Thread thread(String name, Step step) {
        Thread thread = new Thread(() -> repeat(step), "fleetmend-" + name);
        thread.setDaemon(true);
        return thread;
    }

    private void repeat(Step step) {
        try {
            while (!closed) {
                try {
                    step.take();
                } catch (RuntimeException e) {
                    warn(e);
                    Thread.sleep((e instanceof RetriableException ? AFTER_OUTAGE : AFTER_REFUSAL).toMillis());
                }
            }
        } catch (InterruptedException e) {
            // Only closing interrupts it.
        }
    }

    /** An outage of the broker is not this exchange's to report. */
    private void warn(Exception error) {
        long next = nextWarning.get();
        if (!closed
                && !(error instanceof RetriableException)
                && System.nanoTime() - next >= 0
                && nextWarning.compareAndSet(next, System.nanoTime() + BETWEEN_WARNINGS.toNanos())) {
            LOG.warn(
                    "Commands get no confirmations or answers: {} Create {} and {}, and let the service read the"
                            + " first and write the second. Events and plans are not affected.",
                    error.getMessage(),
                    Topics.QUESTIONS,
                    Topics.ANSWERS);
        }
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
        boolean interrupted = Thread.interrupted();
        try {
            for (Thread thread : threads) {
                thread.join(Wire.MOST_WAIT_MILLIS);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (threads.stream().noneMatch(Thread::isAlive)) {
            backlog.close();
        }
        outbox.close();
        admin.close(Duration.ZERO);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
