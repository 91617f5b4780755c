package io.fleetmend.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Where a producer put a record. A copy on the fleet's own partition carries it in a header, as "partition:offset". */
record Origin(int partition, long offset) {
    private static final String HEADER = "fleetmend.origin";

    Headers toHeaders() {
        return new RecordHeaders().add(HEADER, (partition + ":" + offset).getBytes(UTF_8));
    }

    /** The place in the headers if they have one, else this one. */
    Origin unlessIn(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        String text = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
        if (!text.matches("\\d{1,9}:\\d{1,18}")) {
            return this;
        }
        int colon = text.indexOf(':');
        return new Origin(Integer.parseInt(text.substring(0, colon)), Long.parseLong(text.substring(colon + 1)));
    }
}
