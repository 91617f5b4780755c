package io.fleetmend.service.exchange;

import io.fleetmend.service.store.StoredJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** The records of the two topics, in JSON. The key of both is the id of the inquiry. Unknown fields are passed over. */
final class Wire {
    /** In base64 a piece is still far below a broker's default limit. */
    static final int PIECE_BYTES = 256 << 10;

    /** A broker that is away or a topic that is missing costs a sender no more than this. */
    static final int MOST_WAIT_MILLIS = 5_000;

    /**
     * It is repeated for as long as its asker waits, so an instance that starts later hears it and none needs a clock
     * in common with the asker. Without a view it only asks whether any instance is there.
     *
     * @param number tells the questions of one inquiry apart
     * @param details the view's own question, as JSON
     */
    record Question(
            int number,
            @Nullable String view,
            @Nullable String fleet,
            @Nullable String details) {}

    /** Every answer shows that an instance is there. One with no content says no more. */
    record Answer(
            @Nullable Map<Integer, Verdict> verdicts,
            @Nullable Piece piece) {
        static final Answer HEARD = new Answer(null, null);
    }

    /**
     * A part of the compressed {@link Reply} to a question.
     *
     * @param attempt the same in all parts of one reply; a fleet that moves can be answered for twice
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Piece(int question, String attempt, int position, int count, byte[] bytes) {}

    /** Precedes the view, on a line of its own. With neither a view nor a failure, there is no such fleet. */
    record Reply(boolean found, @Nullable String failure) {}

    private Wire() {}

    /** Null for what someone else put on the topic. */
    static <T> @Nullable T read(byte @Nullable [] json, Class<T> type) {
        try {
            return json == null ? null : StoredJson.read(json, type);
        } catch (UncheckedIOException e) {
            return null;
        }
    }

    static List<Piece> split(int question, Reply reply, @Nullable Object view) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed, 1 << 16)) {
            out.write(StoredJson.write(reply));
            out.write('\n');
            out.write(view == null ? new byte[0] : StoredJson.write(view));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] all = packed.toByteArray();
        String attempt = UUID.randomUUID().toString();
        int count = (all.length + PIECE_BYTES - 1) / PIECE_BYTES;
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] bytes = Arrays.copyOfRange(all, i * PIECE_BYTES, Math.min(all.length, (i + 1) * PIECE_BYTES));
            pieces.add(new Piece(question, attempt, i, count, bytes));
        }
        return pieces;
    }

    /**
     * The view in a whole reply, or null if there is no such fleet.
     *
     * @throws IllegalStateException with the service's words if it could not answer
     */
    static <A> @Nullable A join(Iterable<Piece> inOrder, Class<A> type) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        inOrder.forEach(piece -> packed.writeBytes(piece.bytes()));
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray()), 1 << 16)) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next = in.read(); next != '\n' && next >= 0; next = in.read()) {
                line.write(next);
            }
            Reply reply = StoredJson.read(line.toByteArray(), Reply.class);
            if (reply.failure() != null) {
                throw new IllegalStateException(reply.failure());
            }
            return reply.found() ? StoredJson.read(in.readAllBytes(), type) : null;
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalStateException("the service's answer cannot be read; use a command of its release", e);
        }
    }

    /** A record that is lost is asked for again or reported as not confirmed, and one that comes twice is harmless. */
    static Producer<String, byte[]> producer(Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, false);
        settings.put(ProducerConfig.ACKS_CONFIG, "1");
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, MOST_WAIT_MILLIS);
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }
}
