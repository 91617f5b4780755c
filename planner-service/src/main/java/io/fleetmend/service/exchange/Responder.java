package io.fleetmend.service.exchange;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.shard.NotServedException;
import io.fleetmend.service.shard.Shards;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The questions that are open. Every instance hears each one, and the one that owns the fleet answers it. */
final class Responder {
    private static final Logger LOG = LoggerFactory.getLogger(Responder.class);
    private static final int MOST_OPEN = 1_000;
    private static final Duration RETRY = Duration.ofMillis(50);

    /** A question that is not repeated for this long has lost its asker. */
    private static final Duration FORGOTTEN = Duration.ofSeconds(10);

    private record Name(String inquiry, int number) {}

    private static final class Open {
        final String view;
        final String fleet;
        final String details;
        final Backlog.Wait wait;
        volatile long heardAt = System.nanoTime();
        boolean answered;

        Open(String view, String fleet, String details, Backlog.Wait wait) {
            this.view = view;
            this.fleet = fleet;
            this.details = details;
            this.wait = wait;
        }
    }

    private final Map<Name, Open> open = new ConcurrentHashMap<>();
    private final Semaphore news = new Semaphore(0);
    private final Shards shards;
    private final FleetQueries queries;
    private final Outbox outbox;

    Responder(Shards shards, FleetQueries queries, Outbox outbox) {
        this.shards = shards;
        this.queries = queries;
        this.outbox = outbox;
    }

    /** Returns at once, whatever is being answered. */
    void hear(String inquiry, Wire.Question question) {
        outbox.send(inquiry, Wire.Answer.HEARD);
        String view = question.view();
        String fleet = question.fleet();
        Name name = new Name(inquiry, question.number());
        Open known = open.get(name);
        if (known != null) {
            known.heardAt = System.nanoTime();
        } else if (view != null && fleet != null && open.size() < MOST_OPEN) {
            byte[] key = fleet.getBytes(StandardCharsets.UTF_8);
            List<Integer> partitions =
                    Stream.of(shards.detour(key), shards.home(key)).distinct().toList();
            String details = Objects.requireNonNullElse(question.details(), "{}");
            open.put(name, new Open(view, fleet, details, new Backlog.Wait(partitions)));
            news.release();
        }
    }

    /** Waits until there may be something to do, and answers each question whose turn has come. */
    void answerWhatIsDue(Backlog backlog) throws InterruptedException {
        if (open.isEmpty()) {
            news.acquire();
        } else {
            var unused = news.tryAcquire(RETRY.toMillis(), TimeUnit.MILLISECONDS);
        }
        open.values().removeIf(question -> System.nanoTime() - question.heardAt > FORGOTTEN.toNanos());
        open.forEach((name, question) -> {
            if (!question.answered && shards.has(question.fleet) && backlog.isOver(question.wait)) {
                List<Wire.Piece> pieces = reply(name.number(), question);
                if (pieces != null) {
                    question.answered = true;
                    pieces.forEach(piece -> outbox.send(name.inquiry(), new Wire.Answer(null, piece)));
                }
            }
        });
    }

    /** Null if the fleet has just moved, or if some of its events wait for a schema. */
    private @Nullable List<Wire.Piece> reply(int number, Open question) {
        String name = NearestName.quote(question.view);
        View<?, ?> view = Views.ALL.stream()
                .filter(each -> each.name().equals(question.view))
                .findFirst()
                .orElse(null);
        if (view == null) {
            return Wire.split(number, new Wire.Reply(false, "the service cannot give " + name + "; upgrade it"), null);
        }
        try {
            if (shards.of(question.fleet).read(state -> state.held().line(question.fleet) != null)) {
                return null;
            }
            Optional<?> answer = view.read(queries, question.fleet, question.details);
            return Wire.split(number, new Wire.Reply(answer.isPresent(), null), answer.orElse(null));
        } catch (NotServedException e) {
            return null;
        } catch (RuntimeException e) {
            LOG.error("The view {} failed", name, e);
            return Wire.split(
                    number, new Wire.Reply(false, "the service failed to give " + name + "; see its log"), null);
        }
    }
}
