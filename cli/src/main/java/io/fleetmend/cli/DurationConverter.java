package io.fleetmend.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code 500ms}, {@code 1.5s}, {@code 2m}, {@code 1h30m} or {@code 7d}. A bare number is seconds. */
final class DurationConverter implements ITypeConverter<Duration> {
    private static final Pattern PART = Pattern.compile("\\G(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|min|m|h|d)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
    private static final Duration LONGEST = Duration.ofDays(3650);

    @Override
    public Duration convert(String value) {
        String text = value.strip().toLowerCase(Locale.ROOT);
        if (text.matches("[\\d.]+")) {
            text += "s";
        }
        Duration total = Duration.ZERO;
        Matcher part = PART.matcher(text);
        int end = 0;
        while (part.find()) {
            BigDecimal unit = BigDecimal.valueOf(Objects.requireNonNull(MILLIS.get(part.group(2))));
            total = total.plusMillis(
                    new BigDecimal(part.group(1)).multiply(unit).longValue());
            end = part.end();
        }
        if (end == 0 || end < text.length() || total.compareTo(LONGEST) > 0) {
            throw new TypeConversionException(
                    "'" + value + "' is not a duration of up to ten years; write it like 500ms, 10s, 2m or 1h30m");
        }
        return total;
    }
}
