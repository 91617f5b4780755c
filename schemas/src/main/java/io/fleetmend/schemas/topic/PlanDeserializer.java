package io.fleetmend.schemas.topic;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.schemas.codec.Codec;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * The {@code value.deserializer} for {@link Topics#PLANS}. It reads the plans of later releases too, by looking their
 * schema up in {@link Topics#SCHEMAS} with the consumer's own settings, or in the registry that {@code
 * schema.registry.url} names. Set {@code isolation.level=read_committed}.
 *
 * <p>Kafka configures only a deserializer that it creates. An instance given to a consumer's constructor reads later
 * plans only after a call of {@link #configure}.
 */
public final class PlanDeserializer implements Deserializer<PublishedPlan> {
    private Codec<PublishedPlan> codec = Codec.of(PublishedPlan.class);
    private @Nullable PublishedSchemas schemas;

    @Override
    public void configure(Map<String, ?> config, boolean isKey) {
        Map<String, Object> settings = new HashMap<>(config);
        settings.remove(ConsumerConfig.CLIENT_ID_CONFIG);
        settings.remove(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG);
        schemas = new PublishedSchemas(settings);
        codec = Codec.of(PublishedPlan.class, schemas);
    }

    @Override
    public @Nullable PublishedPlan deserialize(String topic, byte @Nullable [] bytes) {
        return bytes == null ? null : codec.decode(bytes);
    }

    @Override
    public void close() {
        if (schemas != null) {
            schemas.close();
        }
    }
}
