package io.fleetmend.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.Rejection;
import io.fleetmend.cli.Terminal;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Recovers the events inside rejections. */
final class Originals {
    private final Codec<FleetEvent> codec;
    private final PrintWriter err;

    Originals(Codec<FleetEvent> codec, PrintWriter err) {
        this.codec = codec;
        this.err = err;
    }

    /** Where the producer put the event, as {@code partition:offset}. */
    static String place(Rejection rejection) {
        return rejection.getPartition() + ":" + rejection.getOffset();
    }

    /** The event as a line for {@code send}, or the text of JSON that is not yet an event. */
    Optional<String> asJson(Rejection rejection) {
        return value(rejection).flatMap(value -> {
            Optional<FleetEvent> event = decode(value);
            if (event.isPresent()) {
                return Optional.of(codec.toJson(dated(event.get(), rejection)));
            }
            String text = new String(value, UTF_8).strip();
            return text.startsWith("{")
                    ? Optional.of(Terminal.safe(text.replaceAll("[\\r\\n\\t]", " ")))
                    : passOver(rejection, "it is neither an event nor JSON");
        });
    }

    /** Sends each distinct event once, in the given order, and says how many. */
    int resend(List<Rejection> rejections, Map<String, Object> config) {
        Set<List<Object>> sent = new HashSet<>();
        try (var publisher = new Publisher<>(config, Topics.EVENTS, codec)) {
            for (Rejection rejection : rejections) {
                value(rejection).ifPresent(value -> {
                    Optional<FleetEvent> event = decode(value);
                    String fleet = rejection.getKey() == null
                            ? event.map(FleetEvent::getFleet).orElse(null)
                            : UTF_8.decode(rejection.getKey().duplicate()).toString();
                    if (fleet == null) {
                        passOver(rejection, "it names no fleet");
                        return;
                    }
                    boolean undated = event.isPresent() && event.get().getTime() == null;
                    byte[] bytes = undated ? codec.encode(dated(event.get(), rejection)) : value;
                    if (sent.add(List.of(fleet, ByteBuffer.wrap(bytes)))) {
                        publisher.sendEncoded(fleet, bytes);
                    }
                });
            }
        }
        return sent.size();
    }

    /** An event without a time means now. Sent again as it is, an old reading would overwrite the newer ones. */
    private static FleetEvent dated(FleetEvent event, Rejection rejection) {
        if (event.getTime() == null) {
            event.setTime(rejection.getRejectedAt());
        }
        return event;
    }

    private Optional<byte[]> value(Rejection rejection) {
        if (rejection.getValue() == null) {
            return passOver(rejection, "it has no value");
        }
        if (rejection.getTruncated()) {
            return passOver(rejection, "it was too long to copy; read it from " + rejection.getTopic());
        }
        byte[] bytes = new byte[rejection.getValue().remaining()];
        rejection.getValue().duplicate().get(bytes);
        return Optional.of(bytes);
    }

    private Optional<FleetEvent> decode(byte[] value) {
        try {
            return Optional.of(codec.decode(value));
        } catch (UnreadableRecordException e) {
            return Optional.empty();
        }
    }

    private <T> Optional<T> passOver(Rejection rejection, String why) {
        Terminal.note(err, "passed over " + place(rejection) + ": " + why);
        return Optional.empty();
    }
}
