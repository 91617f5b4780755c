package io.fleetmend.service.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * An event's request for its verdict, carried in a header as "inquiry/number". The number, and not the event's id,
 * names the event, since ids can repeat and an unreadable event has none.
 */
public record Ticket(String inquiry, int number) {
    static final String HEADER = "fleetmend.verdict";

    private static final int LONGEST = 80;
    private static final Pattern FORM = Pattern.compile("([\\w-]+)/(\\d{1,9})");

    /** The ticket in a record's headers, unless there is none or it is malformed. */
    public static @Nullable Ticket in(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (header == null || header.value() == null || header.value().length > LONGEST) {
            return null;
        }
        Matcher text = FORM.matcher(new String(header.value(), UTF_8));
        return text.matches() ? new Ticket(text.group(1), Integer.parseInt(text.group(2))) : null;
    }

    public Headers addTo(Headers headers) {
        return headers.add(HEADER, (inquiry + "/" + number).getBytes(UTF_8));
    }
}
