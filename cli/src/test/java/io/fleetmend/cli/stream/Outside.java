package io.fleetmend.cli.stream;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;

/** What the service's users see and do: they send events, and read what is committed. */
final class Outside implements AutoCloseable {
    static final Codec<FleetEvent> EVENTS = Codec.of(FleetEvent.class);

    private final Publisher<FleetEvent> publisher;
    private final PublishedSchemas schemas;
    private final Log<PublishedPlan> plans;
    private final Log<Rejection> rejections;
    private final List<FleetEvent> sent = new ArrayList<>();

    Outside(Map<String, Object> config) {
        Topics.create(config);
        schemas = new PublishedSchemas(config);
        publisher = new Publisher<>(config, Topics.EVENTS, EVENTS);
        plans = new Log<>(Subscription.fromBeginning(config, Topics.PLANS), Codec.of(PublishedPlan.class, schemas));
        rejections = new Log<>(Subscription.fromBeginning(config, Topics.REJECTED), Codec.of(Rejection.class, schemas));
    }

    void load(Problem problem) {
        send(problem.fleet(), Problems.inventory(problem));
    }

    void startBreak(String fleet, String breakId) {
        send(fleet, BreakStarted.newBuilder().setBreakId(breakId).build());
    }

    void send(String fleet, SpecificRecord payload) {
        send(fleet, List.of(payload));
    }

    void send(String fleet, List<? extends SpecificRecord> payloads) {
        for (SpecificRecord payload : payloads) {
            FleetEvent event = Events.of(fleet, "event-" + sent.size(), Instant.now(), payload);
            sent.add(event);
            publisher.send(fleet, event);
        }
        publisher.flush();
    }

    /** Every event of this fleet that went through {@link #send}. */
    List<FleetEvent> sent(String fleet) {
        return sent.stream().filter(event -> event.getFleet().equals(fleet)).toList();
    }

    PublishedPlan awaitPlan(String fleet, String breakId) {
        Predicate<PublishedPlan> wanted = plan -> plan.getBreakId().equals(breakId);
        Patience.await("the plan of " + fleet + " for " + breakId)
                .until(() -> plans(fleet).stream().anyMatch(wanted));
        return plans(fleet).stream().filter(wanted).findFirst().orElseThrow();
    }

    List<PublishedPlan> plans() {
        return plans.read();
    }

    List<PublishedPlan> plans(String fleet) {
        return plans().stream().filter(plan -> plan.getFleet().equals(fleet)).toList();
    }

    /**
     * The breaks of a fleet's plans, once for each plan. A further break is planned first and left out, so that a plan
     * published twice would be on the topic by now.
     */
    List<String> settledBreaks(String fleet) {
        String last = "last-" + sent.size();
        startBreak(fleet, last);
        awaitPlan(fleet, last);
        return plans(fleet).stream()
                .map(PublishedPlan::getBreakId)
                .filter(id -> !id.startsWith("last-"))
                .toList();
    }

    List<Rejection> rejections() {
        return rejections.read();
    }

    @Override
    public void close() {
        publisher.close();
        schemas.close();
        plans.subscription.close();
        rejections.subscription.close();
    }

    private static final class Log<T extends SpecificRecord> {
        private final Subscription subscription;
        private final Codec<T> codec;
        private final List<T> records = new ArrayList<>();

        Log(Subscription subscription, Codec<T> codec) {
            this.subscription = subscription;
            this.codec = codec;
        }

        List<T> read() {
            subscription.markEnd();
            while (!subscription.caughtUp()) {
                subscription.poll(Duration.ofMillis(50)).forEach(record -> records.add(codec.decode(record.value())));
            }
            return List.copyOf(records);
        }
    }
}
