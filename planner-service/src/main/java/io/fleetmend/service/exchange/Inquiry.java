package io.fleetmend.service.exchange;

import static io.fleetmend.service.exchange.ExchangeTopics.await;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.store.StoredJson;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * A command's side. Open it before the first event with a {@link #ticket} leaves. Once it has found that no service
 * answers, it does not wait again. Not thread-safe.
 */
public final class Inquiry implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration REPEAT = Duration.ofSeconds(1);

    /** An instance acknowledges a question at once, however busy its stream is. */
    private static final Duration SILENCE = Duration.ofSeconds(3);

    /** One that was there a moment ago may be restarting, or short of processor time. */
    private static final Duration LATER_SILENCE = Duration.ofSeconds(10);

    private static final String NO_SERVICE = "no service answers";

    private final String id = UUID.randomUUID().toString();
    private final Duration patience;
    private final String group;
    private final Map<Integer, Verdict> verdicts = new HashMap<>();

    /** The pieces of the current question, by attempt. */
    private final Map<String, SortedMap<Integer, Wire.Piece>> pieces = new HashMap<>();

    private @Nullable Admin admin;
    private @Nullable Subscription answers;
    private @Nullable Producer<String, byte[]> questions;
    private @Nullable String silence;
    private @Nullable SortedMap<Integer, Wire.Piece> whole;
    private boolean heard;
    private int tickets;
    private int asked;

    /** @param patience how long to wait for a service that is there but gets no further; zero asks nothing */
    public Inquiry(Map<String, Object> kafka, Duration patience) {
        this.patience = patience;
        group = ExchangeTopics.group(kafka);
        if (patience.isZero()) {
            silence = "the service was not asked";
            return;
        }
        try {
            Map<String, Object> settings = ExchangeTopics.impatient(kafka);
            admin = Admin.create(settings);
            await(admin.describeTopics(ExchangeTopics.BOTH).allTopicNames());
            answers = Subscription.fromNow(settings, Topics.ANSWERS);
            questions = Wire.producer(kafka);
        } catch (KafkaException e) {
            silence = explain(e);
        }
    }

    /** For the next event, to go in its record's headers. */
    public Ticket ticket() {
        return new Ticket(id, tickets++);
    }

    /** Whether nothing more will be heard, so that a ticket would be wasted. */
    public boolean isSilent() {
        return silence != null;
    }

    /** Waits for the verdict of every ticket so far. If it throws, some verdicts may still have come. */
    public void awaitVerdicts() throws NoAnswerException {
        waitUntil(new Wire.Question(++asked, null, null, null), () -> verdicts.size() >= tickets);
    }

    public Optional<Verdict> verdict(Ticket ticket) {
        return Optional.ofNullable(verdicts.get(ticket.number()));
    }

    /**
     * A view that reflects the events sent before the call; empty if there is no such fleet.
     *
     * @throws IllegalStateException if the service answers that it cannot give it
     */
    public <Q, A> Optional<A> ask(View<Q, A> view, String fleet, Q question) throws NoAnswerException {
        String details = new String(StoredJson.write(question), UTF_8);
        try {
            waitUntil(new Wire.Question(++asked, view.name(), fleet, details), () -> whole != null);
            return Optional.ofNullable(Wire.join(Objects.requireNonNull(whole).values(), view.answer()));
        } finally {
            pieces.clear();
            whole = null;
        }
    }

    private void waitUntil(Wire.Question question, BooleanSupplier done) throws NoAnswerException {
        try {
            if (silence == null) {
                silence = listen(question, done);
            }
        } catch (KafkaException e) {
            silence = explain(e);
        }
        if (silence != null) {
            throw new NoAnswerException(silence);
        }
    }

    /** Null once it is done, or else why it gave up. */
    private @Nullable String listen(Wire.Question question, BooleanSupplier done) {
        repeat(question);
        long repeatedAt = System.nanoTime();
        long signAt = repeatedAt;
        long progressAt = repeatedAt;
        while (!done.getAsBoolean()) {
            if (past(progressAt, patience)) {
                String seconds = BigDecimal.valueOf(patience.toMillis(), 3)
                        .stripTrailingZeros()
                        .toPlainString();
                return heard ? "the service is behind, and got no further in " + seconds + " s" : NO_SERVICE;
            }
            if (past(signAt, heard ? LATER_SILENCE : SILENCE)) {
                if (!groupHasMembers()) {
                    return heard ? "the service stopped answering" : NO_SERVICE;
                }
                signAt = System.nanoTime();
            }
            if (past(repeatedAt, REPEAT)) {
                repeat(question);
                repeatedAt = System.nanoTime();
            }
            for (ConsumerRecord<String, byte[]> record :
                    Objects.requireNonNull(answers).poll(POLL)) {
                Wire.Answer answer = id.equals(record.key()) ? Wire.read(record.value(), Wire.Answer.class) : null;
                if (answer != null) {
                    heard = true;
                    signAt = System.nanoTime();
                    progressAt = take(answer) ? signAt : progressAt;
                }
            }
        }
        return null;
    }

    private void repeat(Wire.Question question) {
        await(Objects.requireNonNull(questions)
                .send(new ProducerRecord<>(Topics.QUESTIONS, id, StoredJson.write(question))));
    }

    /** Whether the answer had any content. */
    private boolean take(Wire.Answer answer) {
        Wire.Piece piece = answer.piece();
        if (piece != null && piece.question() == asked) {
            SortedMap<Integer, Wire.Piece> attempt = pieces.computeIfAbsent(piece.attempt(), key -> new TreeMap<>());
            attempt.put(piece.position(), piece);
            whole = attempt.size() == piece.count() ? attempt : whole;
        }
        if (answer.verdicts() != null) {
            answer.verdicts().forEach(verdicts::putIfAbsent);
        }
        return piece != null || answer.verdicts() != null;
    }

    /** Tells a slow service from none. Without the right to ask, the silence decides. */
    private boolean groupHasMembers() {
        try {
            var options = new DescribeConsumerGroupsOptions().timeoutMs((int) REPEAT.toMillis());
            return await(Objects.requireNonNull(admin)
                            .describeConsumerGroups(List.of(group), options)
                            .all())
                    .values()
                    .stream()
                    .anyMatch(description -> !description.members().isEmpty());
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            return false;
        }
    }

    private static boolean past(long start, Duration time) {
        return System.nanoTime() - start > time.toNanos();
    }

    private static String explain(KafkaException error) {
        if (error instanceof InterruptException) {
            throw error;
        }
        if (error instanceof AuthorizationException) {
            return "this login may not write " + Topics.QUESTIONS + " or read " + Topics.ANSWERS;
        }
        return error instanceof UnknownTopicOrPartitionException
                ? NO_SERVICE + ", or it is too old to"
                : "the service cannot be asked (" + error.getMessage() + ")";
    }

    @Override
    public void close() {
        if (questions != null) {
            questions.close(Duration.ZERO);
        }
        if (answers != null) {
            answers.close();
        }
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
