package io.fleetmend.cli.client;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.exchange.Inquiry;
import io.fleetmend.service.exchange.NoAnswerException;
import io.fleetmend.service.exchange.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Publishes events and collects the service's verdicts. Until the first event it changes nothing on the broker. */
final class Delivery implements AutoCloseable {
    private final Map<String, Object> kafka;
    private final DeliveryOptions options;
    private final Inquiry inquiry;
    private @Nullable Publisher<FleetEvent> publisher;

    Delivery(Map<String, Object> kafka, DeliveryOptions options) {
        this.kafka = kafka;
        this.options = options;
        inquiry = new Inquiry(kafka, options.patience);
    }

    Inquiry inquiry() {
        return inquiry;
    }

    /** Returns once the broker has every event, and the service has judged them or is found not to answer. */
    Receipt send(List<FleetEvent> events) {
        Receipt receipt = new Receipt();
        if (events.isEmpty()) {
            return receipt;
        }
        if (publisher == null) {
            createTopics();
            publisher = new Publisher<>(kafka, Topics.EVENTS, Codec.of(FleetEvent.class));
        }
        List<Ticket> tickets = new ArrayList<>();
        for (FleetEvent event : events) {
            if (event.getReportedBy() == null) {
                event.setReportedBy(options.by);
            }
            Ticket ticket = inquiry.ticket();
            tickets.add(ticket);
            publisher.send(event.getFleet(), event, inquiry.isSilent() ? List.of() : ticket.addTo(new RecordHeaders()));
        }
        publisher.flush();
        try {
            inquiry.awaitVerdicts();
        } catch (NoAnswerException e) {
            receipt.unanswered(String.valueOf(e.getMessage()));
        }
        for (int i = 0; i < events.size(); i++) {
            receipt.add(events.get(i), inquiry.verdict(tickets.get(i)).orElse(null));
        }
        return receipt;
    }

    private void createTopics() {
        try {
            Topics.create(kafka);
        } catch (AuthorizationException e) {
            // A producer's rights hide the other topics. If its own are forbidden too, publishing says so.
        }
    }

    @Override
    public void close() {
        try (inquiry) {
            if (publisher != null) {
                publisher.close();
            }
        }
    }
}
