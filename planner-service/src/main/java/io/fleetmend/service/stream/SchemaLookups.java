package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.schemas.codec.Fingerprint;
import io.fleetmend.schemas.codec.SchemaSource;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Looks schemas up on other threads, so that a registry that is slow or away costs the stream thread a moment once and
 * nothing afterwards. Thread-safe.
 */
public final class SchemaLookups implements SchemaSource, AutoCloseable {
    private static final int THREADS = 2;

    /** Long enough that a healthy source holds nothing back, and well within a transaction's timeout. */
    private static final Duration FIRST_WAIT = Duration.ofSeconds(2);

    private static final class Lookup {
        final Future<Optional<Schema>> answer;

        /** Why the last try gave nothing; null until somebody has waited for one. */
        volatile @Nullable String trouble;

        Lookup(Future<Optional<Schema>> answer, @Nullable String trouble) {
            this.answer = answer;
            this.trouble = trouble;
        }
    }

    private final SchemaSource source;
    private final Map<Object, Lookup> underWay = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, work -> {
        Thread thread = new Thread(work, "fleetmend-schemas");
        thread.setDaemon(true);
        return thread;
    });

    public SchemaLookups(SchemaSource source) {
        this.source = source;
    }

    @Override
    public Optional<Schema> find(Fingerprint fingerprint) {
        return look(fingerprint, () -> source.find(fingerprint));
    }

    @Override
    public Optional<Schema> findRegistered(int id) {
        return look(id, () -> source.findRegistered(id));
    }

    private Optional<Schema> look(Object name, Callable<Optional<Schema>> question) {
        Lookup lookup = underWay.computeIfAbsent(name, unused -> new Lookup(threads.submit(question), null));
        String trouble = lookup.trouble;
        try {
            Optional<Schema> found =
                    lookup.answer.get(trouble == null ? FIRST_WAIT.toMillis() : 0, TimeUnit.MILLISECONDS);
            underWay.remove(name);
            return found;
        } catch (TimeoutException e) {
            lookup.trouble = requireNonNullElse(trouble, "schema " + name + " is being looked up");
            throw new SchemaUnavailableException(requireNonNull(lookup.trouble), null);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnreadableRecordException unreadable) {
                underWay.remove(name);
                throw unreadable;
            }
            String why = String.valueOf(requireNonNull(e.getCause()).getMessage());
            underWay.put(name, new Lookup(threads.submit(question), why));
            throw new SchemaUnavailableException(why, e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
