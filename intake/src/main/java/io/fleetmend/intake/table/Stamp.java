package io.fleetmend.intake.table;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A time of day, with its offset from UTC if that was written. */
public record Stamp(LocalTime time, @Nullable ZoneOffset offset) {
    /** Only those that mean one offset: CST, BST and IST each mean several. */
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("kst", 9),
            Map.entry("jst", 9),
            Map.entry("aest", 10),
            Map.entry("aedt", 11));

    private static final Pattern WRITTEN = Pattern.compile("(?<before>오전|오후)? ?(?<hour>\\d{1,2})"
            + "(?:(?<mark>[:h.-]?)(?<minute>\\d\\d)(?:\\k<mark>(?<second>\\d\\d)(?:[.,]\\d+)?)?)?"
            + " ?(?<half>[ap]\\.?m\\.?)?(?: ?(?:h|hrs|uhr|l|local))? ?"
            + "\\(?(?<zone>z|utc|gmt|" + String.join("|", ZONE_HOURS.keySet()) + ")?"
            + "(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?\\)?");

    /** The folded text as a time, or null. Of bare numbers only those like 0905 or 905 are one. */
    static @Nullable Stamp parse(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches() || (parts.group("minute") == null && parts.group("half") == null)) {
            return null;
        }
        String half =
                Objects.requireNonNullElse(parts.group("half"), Objects.requireNonNullElse(parts.group("before"), ""));
        int hour = Integer.parseInt(parts.group("hour"));
        try {
            LocalTime time = LocalTime.of(
                    half.isEmpty() || hour > 12
                            ? hour
                            : hour % 12 + (half.startsWith("p") || half.equals("오후") ? 12 : 0),
                    Integer.parseInt(Objects.requireNonNullElse(parts.group("minute"), "0")),
                    Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")));
            return new Stamp(time, offset(parts.group("zone"), parts.group("offset")));
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static @Nullable ZoneOffset offset(@Nullable String zone, @Nullable String offset) {
        if (offset != null) {
            return ZoneOffset.of(offset.replaceFirst("^(.)(\\d:)", "$10$2"));
        }
        return zone == null ? null : ZoneOffset.ofHours(ZONE_HOURS.getOrDefault(zone, 0));
    }
}
