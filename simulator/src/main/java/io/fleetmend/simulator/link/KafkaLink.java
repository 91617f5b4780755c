package io.fleetmend.simulator.link;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reaches a service through the topics alone. An interrupt ends a wait with Kafka's {@code InterruptException}. */
public final class KafkaLink implements Link {

    private static final Duration POLL = Duration.ofMillis(200);

    private final Clock clock;
    private final Duration patience;
    private final PublishedSchemas schemas;
    private final Codec<PublishedPlan> planCodec;
    private final Codec<Rejection> rejectionCodec;
    private final Publisher<FleetEvent> events;
    private final Subscription plans;
    private final Subscription rejected;
    private final Set<String> fleets = new HashSet<>();
    private final String run = UUID.randomUUID().toString();

    /** The id of each fleet's first event. */
    private final Map<String, String> openings = new HashMap<>();

    private final Inbox inbox = new Inbox();
    private final List<String> rejections = new ArrayList<>();

    /**
     * Connects to topics that exist.
     *
     * @param patience how long to wait for each plan
     */
    public KafkaLink(Map<String, Object> config, Clock clock, Duration patience) {
        this.clock = clock;
        this.patience = patience;
        schemas = new PublishedSchemas(config);
        planCodec = Codec.of(PublishedPlan.class, schemas);
        rejectionCodec = Codec.of(Rejection.class, schemas);
        events = new Publisher<>(config, Topics.EVENTS, Codec.of(FleetEvent.class));
        plans = Subscription.fromNow(config, Topics.PLANS);
        rejected = Subscription.fromNow(config, Topics.REJECTED);
    }

    /** Every fleet that has an event on the broker. The service may have more, and refuses a run under their ids. */
    public static Set<String> fleetsOn(Map<String, Object> config) {
        Set<String> known = new HashSet<>();
        try (Subscription log = Subscription.fromBeginning(config, Topics.EVENTS)) {
            while (!log.caughtUp()) {
                log.poll(POLL).forEach(event -> known.add(event.key()));
            }
        }
        return known;
    }

    @Override
    public void send(FleetEvent event) {
        if (fleets.add(event.getFleet())) {
            openings.put(event.getFleet(), event.getId());
        }
        // Only the copy on the topic is marked: a recording must be the same for every run of one seed.
        String given = event.getSimulation();
        event.setSimulation(run);
        events.send(event.getFleet(), event);
        event.setSimulation(given);
    }

    @Override
    public Optional<PublishedPlan> await(String fleet, String breakId, int revision) {
        events.flush();
        Instant deadline = clock.instant().plus(patience);
        Optional<PublishedPlan> plan = inbox.take(fleet, breakId, revision);
        while (plan.isEmpty() && clock.instant().isBefore(deadline)) {
            ours(plans.poll(POLL)).map(planCodec::decode).forEach(inbox::add);
            plan = inbox.take(fleet, breakId, revision);
            if (plan.isEmpty()) {
                readRejections(Duration.ZERO);
            }
        }
        return plan;
    }

    @Override
    public List<String> rejections() {
        rejected.markEnd();
        while (!rejected.caughtUp()) {
            readRejections(POLL);
        }
        return List.copyOf(rejections);
    }

    /** Nothing can come of a run whose fleet was refused, as it is when the service has one of that id. */
    private void readRejections(Duration wait) {
        ours(rejected.poll(wait)).map(rejectionCodec::decode).forEach(rejection -> {
            if (rejection.getEventId() != null
                    && rejection.getEventId().equals(openings.get(rejection.getFleet()))
                    && rejection.getReason().equals("conflict")) {
                throw new IllegalStateException("the service refused the fleet: " + rejection.getMessage());
            }
            rejections.add(rejection.getMessage());
        });
    }

    private Stream<byte[]> ours(List<ConsumerRecord<String, byte[]>> records) {
        return records.stream().filter(record -> fleets.contains(record.key())).map(ConsumerRecord::value);
    }

    @Override
    public void close() {
        try (schemas;
                plans;
                rejected) {
            events.close();
        }
    }
}
