package io.fleetmend.service.stream;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.SchemaSource;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Topics;

/** How the service reads and writes the values of its topics. */
public record Codecs(Codec<FleetEvent> events, Codec<PublishedPlan> plans, Codec<Rejection> rejections) {
    public static Codecs of(SchemaSource schemas) {
        return new Codecs(
                Codec.of(FleetEvent.class, schemas), Codec.of(PublishedPlan.class), Codec.of(Rejection.class));
    }

    /** Publishes the schemas, and returns the codecs that write as their readers expect. */
    public Codecs publishedTo(PublishedSchemas schemas) {
        return new Codecs(
                schemas.publish(Topics.EVENTS, events),
                schemas.publish(Topics.PLANS, plans),
                schemas.publish(Topics.REJECTED, rejections));
    }
}
