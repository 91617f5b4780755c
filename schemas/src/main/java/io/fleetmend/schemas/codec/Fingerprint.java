package io.fleetmend.schemas.codec;

import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The CRC-64-AVRO of a schema's parsing canonical form, which every single-object record carries. */
public record Fingerprint(long value) {
    public static Fingerprint of(Schema schema) {
        return new Fingerprint(SchemaNormalization.parsingFingerprint64(schema));
    }

    /** Sixteen lower-case hex digits, in the order of the record's bytes 2 to 9 (little-endian). */
    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(Long.reverseBytes(value));
    }
}
