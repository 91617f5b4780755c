package io.fleetmend.service;

import io.fleetmend.service.stream.TopicWatch;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the errors of a stream thread that a new thread gets past from those that need a person. Thread-safe. */
final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    /** The broker was away, or has ended the transaction on its own. Either way the work is rolled back and done again. */
    private static final List<Class<? extends Throwable>> PASSING = List.of(
            RetriableException.class,
            CommitFailedException.class,
            InvalidTxnStateException.class,
            InvalidPidMappingException.class,
            InvalidProducerEpochException.class,
            ProducerFencedException.class,
            TransactionAbortableException.class);

    private static final int MOST_FENCINGS = 3;
    private static final Duration FENCINGS_WITHIN = Duration.ofMinutes(2);

    private final TopicWatch topics;
    private final Clock clock;
    private final List<Instant> fencings = new ArrayList<>();

    Recovery(TopicWatch topics, Clock clock) {
        this.topics = topics;
        this.clock = clock;
    }

    boolean anotherThreadMayGoOn(List<Throwable> causes) {
        if (causes.stream().anyMatch(FencedInstanceIdException.class::isInstance)) {
            return wasFencedSeldom();
        }
        if (causes.stream().anyMatch(RecordTooLargeException.class::isInstance)) {
            try {
                return topics.giveWay(causes.toString());
            } catch (RetriableException e) {
                return true;
            }
        }
        return causes.stream().anyMatch(cause -> PASSING.stream().anyMatch(kind -> kind.isInstance(cause)));
    }

    /** A broker that wakes from a pause may take an old request to join, and so fence an instance with its own id. */
    private synchronized boolean wasFencedSeldom() {
        Instant now = clock.instant();
        fencings.removeIf(then -> then.plus(FENCINGS_WITHIN).isBefore(now));
        fencings.add(now);
        LOG.warn("Something has joined under this instance's id. Unless a broker was in trouble, two instances share"
                + " an --instance-id or a copied --data-dir; give each its own.");
        return fencings.size() < MOST_FENCINGS;
    }
}
