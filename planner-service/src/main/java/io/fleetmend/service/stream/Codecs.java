package io.fleetmend.service.stream;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.SchemaSource;

/** How the service reads and writes the values of its topics. */
public record Codecs(Codec<FleetEvent> events, Codec<PublishedPlan> plans, Codec<Rejection> rejections) {
    public static Codecs of(SchemaSource schemas) {
        return new Codecs(
                Codec.of(FleetEvent.class, schemas), Codec.of(PublishedPlan.class), Codec.of(Rejection.class));
    }
}
