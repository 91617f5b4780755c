package io.fleetmend.intake.table;

import io.fleetmend.intake.table.TableOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A date, with as much of the time of day and of the offset from UTC as was written. */
public record Moment(
        LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
    private static final int MAX_LENGTH = 60;
    private static final String SEPARATOR = "([-/. ,년월]{1,3})";
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,4}|[a-z]{3,9})" + SEPARATOR + "(\\d{1,2}|[a-z]{3,9})"
            + SEPARATOR
            + "(\\d{1,4})[.일]?(?:(?:t|,? +)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?"
            + " ?(?<half>am|pm)? ?(?<offset>z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?");
    private static final Pattern DAY_NUMBER = Pattern.compile("[3-7]\\d{4}(\\.\\d+)?");
    private static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** The folded text as a moment, or null. The order counts only where the text itself does not show one. */
    static @Nullable Moment parse(String text, DateOrder order) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        if (DAY_NUMBER.matcher(text).matches()) {
            LocalDateTime at = SPREADSHEET_DAY_ZERO.plusSeconds(Math.round(Double.parseDouble(text) * 86_400));
            return new Moment(at.toLocalDate(), text.contains(".") ? at.toLocalTime() : null, null);
        }
        Matcher parts = WRITTEN.matcher(text.replaceFirst("^(20\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
        try {
            LocalDate date = parts.matches() ? date(parts, order) : null;
            return date == null ? null : new Moment(date, time(parts), offset(parts.group("offset")));
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    private static @Nullable LocalDate date(Matcher parts, DateOrder order) {
        String first = parts.group(1);
        String second = parts.group(3);
        String third = parts.group(5);
        if (Character.isLetter(first.charAt(0))) {
            return date(third, first, second);
        }
        if (first.length() == 4) {
            return date(first, second, third);
        }
        // No locale writes the month first between dots.
        if (Character.isLetter(second.charAt(0))
                || (third.length() == 4 && parts.group(2).startsWith("."))) {
            return date(third, second, first);
        }
        return switch (order) {
            case DMY -> date(third, second, first);
            case MDY -> date(third, first, second);
            case YMD -> date(first, second, third);
        };
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        int number = Stream.of(Month.values())
                .filter(name -> name.name().startsWith(month.toUpperCase(Locale.ROOT)))
                .findFirst()
                .map(Month::getValue)
                .orElseGet(() -> Integer.parseInt(month));
        int full = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
        return full < 1970 ? null : LocalDate.of(full, number, Integer.parseInt(day));
    }

    private static @Nullable LocalTime time(Matcher parts) {
        if (parts.group("hour") == null) {
            return null;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        return LocalTime.of(
                half == null || hour > 12 ? hour : hour % 12 + (half.equals("pm") ? 12 : 0),
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")));
    }

    private static @Nullable ZoneOffset offset(@Nullable String text) {
        return text == null ? null : Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
    }
}
