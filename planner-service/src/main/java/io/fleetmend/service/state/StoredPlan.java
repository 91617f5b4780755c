package io.fleetmend.service.state;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.Optional;
import org.apache.avro.Schema;

/** A published plan as it went out, with the schema that wrote it, so that any later release can read it. */
public final class StoredPlan {
    private static final Codec<PublishedPlan> CODEC = Codec.of(PublishedPlan.class);
    private static final String SCHEMA = CODEC.schema().toString();

    private final String schema;
    private final byte[] encoded;

    private StoredPlan(String schema, byte[] encoded) {
        this.schema = schema;
        this.encoded = encoded;
    }

    public static StoredPlan of(PublishedPlan plan) {
        return new StoredPlan(SCHEMA, CODEC.encode(plan));
    }

    public PublishedPlan read() {
        Codec<PublishedPlan> codec = schema.equals(SCHEMA)
                ? CODEC
                : Codec.of(PublishedPlan.class, fingerprint -> Optional.of(new Schema.Parser().parse(schema)));
        return codec.decode(encoded);
    }

    byte[] encode() {
        return new Packer(schema.length() + encoded.length + 32)
                .text(schema)
                .bytes(encoded)
                .toArray();
    }

    static StoredPlan decode(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return new StoredPlan(in.text(), in.bytes());
    }
}
