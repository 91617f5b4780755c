package io.fleetmend.schemas.topic;

import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.Fingerprint;
import io.fleetmend.schemas.codec.SchemaSource;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.registry.SchemaRegistry;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/**
 * Every writer's schema that a client's settings lead to: those in the {@link SchemaTopic}, and those in the {@link
 * SchemaRegistry} if the settings name one. It is thread-safe, and connects to neither until it is asked.
 */
public final class PublishedSchemas implements SchemaSource, AutoCloseable {
    private final SchemaTopic topic;
    private final Optional<SchemaRegistry> registry;

    public PublishedSchemas(Map<String, Object> config) {
        registry = SchemaRegistry.of(config);
        topic = new SchemaTopic(config);
    }

    /**
     * Publishes the codec's schema, and returns the codec to write this topic with: in the Confluent wire format if
     * there is a registry, else as it was.
     *
     * @throws SchemaUnavailableException if the registry cannot answer now
     */
    public <T extends SpecificRecord> Codec<T> publish(String topicName, Codec<T> codec) {
        Codec<T> writer = writerFor(registry, topicName, codec);
        topic.publish(codec.schema());
        return writer;
    }

    /** A codec that has its id already does not depend on the registry again. */
    static <T extends SpecificRecord> Codec<T> writerFor(
            Optional<SchemaRegistry> registry, String topicName, Codec<T> codec) {
        return registry.isEmpty() || codec.registryId().isPresent()
                ? codec
                : codec.withRegistryId(registry.get().idOf(topicName, codec.schema()));
    }

    @Override
    public Optional<Schema> find(Fingerprint fingerprint) {
        return topic.find(fingerprint);
    }

    @Override
    public Optional<Schema> findRegistered(int id) {
        return registry.isPresent() ? registry.get().find(id) : SchemaSource.super.findRegistered(id);
    }

    @Override
    public void close() {
        topic.close();
    }
}
