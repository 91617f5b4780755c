package io.fleetmend.schemas.codec;

import java.util.Optional;
import org.apache.avro.Schema;

/** Finds the schema that a record was written with, when that is not the schema of this build. */
@FunctionalInterface
public interface SchemaSource {
    /** Knows no schema: only records written with this build's own schemas can be read. */
    SchemaSource NONE = fingerprint -> Optional.empty();

    /**
     * The schema with this fingerprint, or nothing if it was never published.
     *
     * @throws SchemaUnavailableException if the source cannot answer now
     */
    Optional<Schema> find(Fingerprint fingerprint);

    /**
     * The schema with this id in the schema registry, or nothing if the registry has none.
     *
     * @throws SchemaUnavailableException if the registry cannot answer now
     * @throws UnreadableRecordException if there is no registry
     */
    default Optional<Schema> findRegistered(int id) {
        throw new UnreadableRecordException("the value starts with byte 00, as in the Confluent wire format, and this"
                + " reader has no schema registry; give it schema.registry.url, or send single-object Avro or JSON");
    }
}
