package io.fleetmend.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * Writes one generated type in Avro's single-object encoding or the Confluent wire format, and reads it from either
 * or from plain JSON.
 *
 * <p>A codec is thread-safe and keeps nothing of a record, so a bad one does not affect the next. It never allocates
 * for a length that the record's own size contradicts, and never returns NaN or an infinity.
 */
public final class Codec<T extends SpecificRecord> {
    private static final byte MARKER = (byte) 0xC3;
    private static final byte VERSION = 1;
    private static final int HEADER_BYTES = 10;
    private static final byte CONFLUENT_MARKER = 0;
    private static final int CONFLUENT_HEADER_BYTES = 5;

    private final Class<T> type;
    private final OptionalInt registryId;
    private final Schema schema;
    private final SpecificData model;
    private final SchemaSource schemas;
    private final Fingerprint fingerprint;
    private final byte[] header;
    private final DatumWriter<T> writer;
    private final BodyReader<T> ownReader;
    private final Map<Fingerprint, BodyReader<T>> otherReaders = new ConcurrentHashMap<>();
    private final Map<Integer, BodyReader<T>> registeredReaders = new ConcurrentHashMap<>();

    private Codec(Class<T> type, SchemaSource schemas, OptionalInt registryId) {
        this.type = type;
        this.registryId = registryId;
        this.schema = GeneratedClasses.trustedSchemaOf(type);
        this.model = SpecificData.getForClass(type);
        this.schemas = schemas;
        this.fingerprint = Fingerprint.of(schema);
        this.header = registryId.isPresent()
                ? ByteBuffer.allocate(CONFLUENT_HEADER_BYTES)
                        .put(CONFLUENT_MARKER)
                        .putInt(registryId.getAsInt())
                        .array()
                : ByteBuffer.allocate(HEADER_BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(MARKER)
                        .put(VERSION)
                        .putLong(fingerprint.value())
                        .array();
        this.writer = new SpecificDatumWriter<>(schema, model);
        this.ownReader = new BodyReader<>(schema, schema, model);
        registryId.ifPresent(id -> registeredReaders.put(id, ownReader));
    }

    /** A codec that reads Avro written with this build's schema only. */
    public static <T extends SpecificRecord> Codec<T> of(Class<T> type) {
        return of(type, SchemaSource.NONE);
    }

    /** A codec that also reads earlier and later versions of the schema, asking the source once for each. */
    public static <T extends SpecificRecord> Codec<T> of(Class<T> type, SchemaSource schemas) {
        return new Codec<>(type, schemas, OptionalInt.empty());
    }

    /** A codec that reads what this one does and writes the Confluent wire format, with its schema's id in a registry. */
    public Codec<T> withRegistryId(int id) {
        return new Codec<>(type, schemas, OptionalInt.of(id));
    }

    /** The id that it writes; empty if it writes single-object encoding. */
    public OptionalInt registryId() {
        return registryId;
    }

    /** The schema that this codec writes. */
    public Schema schema() {
        return schema;
    }

    public byte[] encode(T value) {
        var out = new ByteArrayOutputStream(256);
        out.writeBytes(header);
        try {
            var encoder = EncoderFactory.get().directBinaryEncoder(out, null);
            writer.write(value, encoder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /**
     * Reads a record's value, whose first byte tells its format.
     *
     * @throws UnreadableRecordException if the bytes are not a {@code T}
     * @throws SchemaUnavailableException if the writer's schema cannot be looked up just now
     */
    public T decode(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length == 0) {
            throw new UnreadableRecordException("the record has no value; send Avro or a JSON object");
        }
        if (bytes[0] == MARKER) {
            return decodeSingleObject(bytes);
        }
        if (bytes[0] == CONFLUENT_MARKER) {
            return decodeConfluent(bytes);
        }
        if (JsonReader.startsAnObject(bytes)) {
            return decodeJson(bytes);
        }
        throw new UnreadableRecordException(
                "the value starts with byte %02x; send Avro in single-object encoding (c3 01) or a JSON object in UTF-8"
                        .formatted(bytes[0]));
    }

    /**
     * Reads plain JSON.
     *
     * @throws UnreadableRecordException if the text is not a {@code T}
     */
    public T fromJson(String json) {
        return decodeJson(json.getBytes(UTF_8));
    }

    /** Plain JSON on one line, without the fields that are null. {@link #fromJson} reads it back. */
    public String toJson(T value) {
        return JsonWriter.write(schema, new BoundedDecoder(encode(value), header.length));
    }

    /** For Kafka clients. A null value stays null; the deserializer throws what {@link #decode} throws. */
    public Serde<T> serde() {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : encode(value),
                (topic, bytes) -> bytes == null ? null : decode(bytes));
    }

    private T decodeJson(byte[] json) {
        return ownReader.read(JsonReader.toAvro(schema, json), 0);
    }

    private T decodeSingleObject(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || bytes[1] != VERSION) {
            throw new UnreadableRecordException(
                    "the Avro header is broken; it is the bytes c3 01 and the schema's 8-byte fingerprint");
        }
        long written = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
        BodyReader<T> reader = written == fingerprint.value() ? ownReader : readerFor(new Fingerprint(written));
        return reader.read(bytes, HEADER_BYTES);
    }

    private T decodeConfluent(byte[] bytes) {
        int id = bytes.length < CONFLUENT_HEADER_BYTES
                ? -1
                : ByteBuffer.wrap(bytes).getInt(1);
        if (id < 0) {
            throw new UnreadableRecordException(
                    "the Confluent header is broken; it is the byte 00 and the schema's 4-byte id, big-endian");
        }
        BodyReader<T> reader = registeredReaders.computeIfAbsent(
                id,
                unknown -> schemas.findRegistered(unknown)
                        .map(found -> new BodyReader<T>(found, schema, model))
                        .orElseThrow(() -> new UnreadableRecordException(
                                "unknown schema id " + unknown + "; register the schema in the reader's registry")));
        return reader.read(bytes, CONFLUENT_HEADER_BYTES);
    }

    private BodyReader<T> readerFor(Fingerprint written) {
        return otherReaders.computeIfAbsent(
                written,
                unknown -> schemas.find(unknown)
                        .map(found -> new BodyReader<T>(found, schema, model))
                        .orElseThrow(() -> new UnreadableRecordException(
                                "unknown schema %s; write with the %s schema (%s), or publish yours to the schemas topic first"
                                        .formatted(unknown, schema.getName(), fingerprint))));
    }
}
