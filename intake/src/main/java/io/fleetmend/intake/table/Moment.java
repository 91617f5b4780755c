package io.fleetmend.intake.table;

import io.fleetmend.intake.table.TableOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date, with as much of the time of day and of the offset from UTC as was written.
 *
 * @param until the second time of a range, as in 2026-04-07 08:05-08:12
 */
public record Moment(
        LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset,
        @Nullable LocalTime until) {
    private static final int MAX_LENGTH = 70;
    private static final int ISO_DATE_LENGTH = 10;
    private static final int LONGEST_RANGE_HOURS = 4;
    private static final String SEPARATOR = "([-/. ,년월年月]{1,3})";
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,4}|[a-z]{3,9})" + SEPARATOR + "(\\d{1,2}|[a-z]{3,9})"
            + SEPARATOR + "(\\d{1,4})[.일日]?(?:(?:t|_|,? +(?:at |- |@ )?)(?<time>.+))?");
    private static final Pattern IDLE =
            Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? |(?<=\\d)(?:st|nd|rd|th)\\b(?: of)?");
    private static final Pattern COMPACT = Pattern.compile("^(20\\d\\d)(\\d\\d)(\\d\\d)(?=$|[t_ ])");
    private static final Pattern RANGE =
            Pattern.compile("(\\d.*:.*?) ?(?:[-–—~/]|to) ?(?:[\\d./-]{8,10} )?(\\d\\d?:.*)");
    private static final Pattern DAY_NUMBER = Pattern.compile("[3-7]\\d{4}([.,]\\d+)?");
    private static final Pattern UNIX_TIME = Pattern.compile("([12]\\d{9})(?:\\d{3}|\\.\\d+)?");
    private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}.*");
    private static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** The folded text as a moment, or null. The order counts only where the text itself does not show one. */
    static @Nullable Moment parse(String text, DateOrder order) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        if (DAY_NUMBER.matcher(text).matches()) {
            double days = Double.parseDouble(text.replace(',', '.'));
            LocalDateTime at = SPREADSHEET_DAY_ZERO.plusSeconds(Math.round(days * 86_400));
            return new Moment(at.toLocalDate(), text.length() > 5 ? at.toLocalTime() : null, null, null);
        }
        Matcher unix = UNIX_TIME.matcher(text);
        if (unix.matches()) {
            LocalDateTime at = LocalDateTime.ofEpochSecond(Long.parseLong(unix.group(1)), 0, ZoneOffset.UTC);
            return new Moment(at.toLocalDate(), at.toLocalTime(), ZoneOffset.UTC, null);
        }
        Matcher parts = WRITTEN.matcher(
                COMPACT.matcher(IDLE.matcher(text).replaceAll("")).replaceFirst("$1-$2-$3"));
        try {
            LocalDate date = parts.matches() ? date(parts, order) : null;
            return date == null ? null : on(date, parts.group("time"), text.startsWith("t", ISO_DATE_LENGTH));
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    static boolean mayDependOnOrder(String text) {
        return !YEAR_FIRST.matcher(text).matches();
    }

    /** The folded text as two times of day with a dash between them, or null. */
    static @Nullable List<Stamp> range(String text) {
        Matcher range = RANGE.matcher(text.length() > MAX_LENGTH ? "" : text);
        Stamp from = range.matches() ? Stamp.parse(range.group(1)) : null;
        Stamp until = from == null ? null : Stamp.parse(range.group(2));
        return from == null || until == null ? null : List.of(from, until);
    }

    /** 08:05-09:00 is a range, but 14:30-07:00 and 06:30:00-07:00 are times with an offset. */
    private static boolean isRange(String text, LocalTime from, LocalTime until) {
        boolean soonAfter = !until.isBefore(from) && until.getHour() - from.getHour() <= LONGEST_RANGE_HOURS;
        return until.getMinute() % 15 != 0 || (soonAfter && text.split(":", -1).length == 3);
    }

    private static @Nullable Moment on(LocalDate date, @Nullable String time, boolean iso) {
        if (time == null) {
            return new Moment(date, null, null, null);
        }
        Stamp stamp = Stamp.parse(time);
        List<Stamp> range = iso ? null : range(time);
        if (range != null
                && (stamp == null
                        || isRange(time, range.get(0).time(), range.get(1).time()))) {
            Stamp until = range.get(1);
            return new Moment(date, range.get(0).time(), until.offset(), until.time());
        }
        return stamp == null ? null : new Moment(date, stamp.time(), stamp.offset(), null);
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
}
