package io.fleetmend.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to do about the errors of Kafka, RocksDB and the system, which are known only by their words. */
public final class Remedies {
    private record Remedy(Pattern sign, String text) {}

    private static final List<Remedy> ALL = List.of(
            remedy(
                    // The last is a write to a mapped file that has no block to go to.
                    "No space left|not enough space|quota exceeded|fault occurred in .*unsafe memory access",
                    "the disk is full: free some room, or move the --data-dir, and start again"),
            remedy(
                    "Read-only file system|Permission denied|AccessDeniedException",
                    "let this user write to the --data-dir, or choose another"),
            remedy("Too many open files", "raise the limit on open files (ulimit -n) and start again"),
            remedy("OutOfMemoryError", "allow more memory, for example with JAVA_OPTS=-Xmx4g"),
            remedy(
                    "trying to initialize transactions|awaiting InitProducerId",
                    "if the broker is up and the cluster has fewer than 3, lower transaction.state.log.replication.factor"
                            + " and transaction.state.log.min.isr there"),
            remedy("InvalidReplicationFactor", "lower replication.factor, or start more brokers"),
            // A broker also gives this code while it looks for a transaction's coordinator.
            remedy(
                    "(NotEnoughReplicas|NOT_ENOUGH_REPLICAS)(?!.*Unable to verify)",
                    "too few replicas are in sync: bring the brokers back"),
            remedy("RecordTooLarge|RecordBatchTooLarge", "raise the topic's max.message.bytes to 1048576"),
            remedy(
                    "AuthorizationException|AUTHORIZATION_FAILED",
                    "'fleetmend doctor' lists the rights that this login lacks"),
            remedy("AuthenticationException", "check the login and the TLS settings in --kafka-config"),
            remedy("FencedInstanceId", "if another instance runs under this --instance-id, give each its own"),
            remedy("MissingSourceTopic", "the events topic has been deleted: start again to create it"),
            remedy(
                    "has invalid partitions",
                    "the number of partitions has changed: 'fleetmend doctor' says how to move the state"),
            remedy("Corruption:", "stop, delete state/ in the --data-dir (never kafka/), and start again"));

    private Remedies() {}

    private static Remedy remedy(String sign, String text) {
        return new Remedy(Pattern.compile(sign), text);
    }

    /** For a message and the error that came with it. */
    public static Optional<String> of(String message, @Nullable Throwable error) {
        String words = message
                + Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                        .limit(20)
                        .toList();
        return ALL.stream()
                .filter(remedy -> remedy.sign().matcher(words).find())
                .map(Remedy::text)
                .findFirst();
    }

    /** The message, and after it the remedy if one is known. */
    public static String added(String message, @Nullable Throwable error) {
        return of(message, error)
                .map(remedy -> message.replaceFirst("\\.$", "") + "; " + remedy)
                .orElse(message);
    }
}
