package io.fleetmend.service;

import io.fleetmend.service.checkup.Checkup;
import io.fleetmend.service.checkup.Disk;
import io.fleetmend.service.checkup.Finding;
import io.fleetmend.service.stream.LocalState;
import io.fleetmend.service.stream.TopicWatch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says in the log what would otherwise show only as silence: a service that is not ready, or a disk that fills. */
final class Watchdog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration LOOK = Duration.ofSeconds(1);
    private static final int LOOKS_BEFORE_A_WARNING = 30;
    private static final int LOOKS_BETWEEN_WARNINGS = 60;
    private static final int LOOKS_BETWEEN_QUESTIONS = 10;

    private final Supplier<Optional<String>> trouble;
    private final TopicWatch topics;
    private final LocalState local;
    private final Path folder;
    private final Consumer<RuntimeException> fatal;

    /** One of the threads waits for the broker while that is away. */
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2, work -> {
        Thread thread = new Thread(work, "fleetmend-watchdog");
        thread.setDaemon(true);
        return thread;
    });

    private long looks;
    private long looksNotReady;
    private long questions;

    /** {@code trouble} says why the service is not ready, and {@code fatal} stops it. */
    Watchdog(
            Supplier<Optional<String>> trouble,
            TopicWatch topics,
            LocalState local,
            Path folder,
            Consumer<RuntimeException> fatal) {
        this.trouble = trouble;
        this.topics = topics;
        this.local = local;
        this.folder = folder;
        this.fatal = fatal;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // They run until the threads are shut down.
    void start(Map<String, Object> kafka) {
        threads.execute(() -> {
            try {
                Checkup.ofARunningService(kafka).forEach(finding -> LOG.warn("{}", finding.text()));
            } catch (KafkaException e) {
                LOG.debug("The cluster's settings were not checked", e);
            }
        });
        threads.scheduleWithFixedDelay(this::look, 0, LOOK.toMillis(), TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(this::askTheBroker, LOOK.toMillis(), LOOK.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void look() {
        Optional<String> why = trouble.get();
        if (why.isEmpty()) {
            if (looksNotReady >= LOOKS_BEFORE_A_WARNING) {
                LOG.info("Ready again.");
            }
            looksNotReady = 0;
        } else if (++looksNotReady % LOOKS_BETWEEN_WARNINGS == LOOKS_BEFORE_A_WARNING) {
            LOG.warn("Not ready for {} s: {}. 'fleetmend doctor' looks for the cause.", looksNotReady, why.get());
            if (looksNotReady > LOOKS_BEFORE_A_WARNING) {
                Thread.getAllStackTraces().forEach(Watchdog::sayWhereItWaits);
            }
        }
        if (looks++ % LOOKS_BETWEEN_WARNINGS == 0) {
            Finding disk = Disk.check(folder);
            if (disk.level() != Finding.Level.FINE) {
                LOG.warn("{}", disk.text());
            }
        }
    }

    /** Kafka's clients retry for ever without a word, so only the stack tells what for. */
    private static void sayWhereItWaits(Thread thread, StackTraceElement[] stack) {
        if (thread.getName().matches(".*-(StreamThread|StateUpdater)-\\d+")) {
            LOG.warn(
                    "{} is in {}",
                    thread.getName(),
                    Stream.of(stack)
                            .filter(frame -> frame.getClassName().startsWith("org.apache.kafka."))
                            .map(frame -> frame.getFileName() + ":" + frame.getMethodName())
                            .collect(Collectors.joining(" < ")));
        }
    }

    private void askTheBroker() {
        try {
            if (!local.isLabelled()) {
                topics.changelogId().ifPresent(local::label);
            }
            if (++questions % LOOKS_BETWEEN_QUESTIONS == 0) {
                topics.requireSameEvents();
                topics.readLimits();
            }
        } catch (KafkaException e) {
            LOG.debug("The topics were not checked", e);
        } catch (RuntimeException e) {
            fatal.accept(e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
