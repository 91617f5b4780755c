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
}
