package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;

import io.fleetmend.service.exchange.Ticket;
import io.fleetmend.service.state.HeldRecords;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A record of the events topic on its way to the rules.
 *
 * @param offset in the partition that it was read from
 */
@SuppressWarnings({"ArrayRecordComponent", "JavaLangClash"}) // It is never compared, and Record is Kafka's.
record Arrival(byte @Nullable [] key, byte @Nullable [] value, long timestamp, long offset, Headers headers) {
    static Arrival of(Record<byte[], byte[]> record, long offset) {
        return new Arrival(record.key(), record.value(), record.timestamp(), offset, record.headers());
    }

    static Arrival of(HeldRecords.Held held) {
        Headers headers = new RecordHeaders();
        held.headers().forEach(headers::add);
        return new Arrival(held.key(), held.value(), held.timestamp(), held.offset(), headers);
    }

    HeldRecords.Held held(int partition, Instant now) {
        Map<String, byte[]> kept = new HashMap<>();
        travelling(origin(partition)).forEach(header -> kept.put(header.key(), header.value()));
        return new HeldRecords.Held(requireNonNull(key), value, timestamp, offset, kept, now);
    }

    /** Where its producer put it, if it was read from this partition. */
    Origin origin(int partition) {
        return new Origin(partition, offset).unlessIn(headers);
    }

    /** The headers that go with a copy. */
    Headers travelling(Origin origin) {
        Ticket ticket = Ticket.in(headers);
        return ticket == null ? origin.toHeaders() : ticket.addTo(origin.toHeaders());
    }
}
