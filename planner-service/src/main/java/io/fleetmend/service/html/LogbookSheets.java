package io.fleetmend.service.html;

import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.service.query.Logbook;
import io.fleetmend.service.query.PartView;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.Signature;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A logbook as a printable page, and as the rows of one table. */
public final class LogbookSheets {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final List<String> COLUMNS = List.of(
            "section",
            "time",
            "what",
            "system",
            "slot",
            "partType",
            "serial",
            "age",
            "unit",
            "lifeLimit",
            "hours",
            "cycles",
            "detail",
            "technicians",
            "reportedBy",
            "note",
            "eventId",
            "correction",
            "hoursLeft",
            "cyclesLeft",
            "daysLeft");

    private LogbookSheets() {}

    public static Report report(Logbook book) {
        List<Report.Section> sections = new ArrayList<>();
        Logbook.Service service = book.timeInService();
        sections.add(new Report.Table(
                "Time in service",
                "Of the flights on record that count.",
                List.of("Standing", "Flights", "Hours", "Cycles"),
                List.of(List.of(
                        standing(book),
                        String.valueOf(service.flights()),
                        figure(service.hours()),
                        figure(service.cycles())))));
        List<List<String>> defects = Stream.concat(
                        book.parts().stream()
                                .filter(PartView::defective)
                                .map(part -> texts(place(part), part.serial(), words(part.status()))),
                        book.findings().stream()
                                .map(finding -> texts(
                                        finding.slot(),
                                        null,
                                        finding.text() + " (" + finding.code() + ", " + TIME.format(finding.time())
                                                + ")")))
                .toList();
        sections.add(new Report.Table(
                "Open defects", defects.isEmpty() ? "None." : "", List.of("Place", "Serial", "Defect"), defects));
        sections.add(new Report.Table(
                "Parts",
                "",
                List.of("Place", "Type", "Serial", "State", "Age", "Life limit", "Life left", "Unit", "Days left"),
                book.parts().stream()
                        .map(part -> texts(
                                place(part),
                                part.partType(),
                                part.serial(),
                                state(part),
                                figure(part.age()),
                                figure(part.lifeLimit()),
                                part.age() == null || part.lifeLimit() == null
                                        ? null
                                        : figure(Math.max(0, part.lifeLimit() - part.age())),
                                Member.word(part.unit()),
                                figure(daysLeft(part))))
                        .toList()));
        if (!book.inspections().isEmpty()) {
            sections.add(new Report.Table(
                    "Inspections",
                    "What is left of each interval. The record below says when each was done.",
                    List.of("Inspection", "State", "Hours left", "Cycles left", "Days left"),
                    book.inspections().stream()
                            .map(item -> texts(
                                    item.subject(),
                                    state(item),
                                    figure(item.hoursLeft()),
                                    figure(item.cyclesLeft()),
                                    figure(item.daysLeft())))
                            .toList()));
        }
        sections.add(new Report.Table(
                "Record",
                "The oldest first. An entry with a correction does not count, unless that says otherwise.",
                List.of("Time", "What", "Place", "Serial", "Age", "By", "Event", "Correction"),
                book.entries().stream()
                        .map(entry -> texts(
                                TIME.format(entry.time()),
                                what(entry),
                                book.system() != null ? entry.slot() : joined(", ", entry.system(), entry.slot()),
                                entry.serial(),
                                figure(entry.age()),
                                joined(
                                        "; ",
                                        technicians(entry),
                                        entry.reportedBy() == null ? null : "reported by " + entry.reportedBy()),
                                entry.eventId(),
                                correction(entry)))
                        .toList()));
        return new Report(
                "Logbook of " + (book.system() != null ? book.system() : "part " + book.serial()),
                "Fleet " + book.fleet() + ". Times are UTC.",
                sections);
    }

    /** The heading, then the summary, parts, inspections, open findings and record, each named in the first column. */
    public static List<List<?>> rows(Logbook book) {
        Logbook.Service service = book.timeInService();
        List<Row> rows = new ArrayList<>();
        rows.add(new Row("summary", standing(book), book.system())
                .with("serial", book.serial())
                .with("hours", service.hours())
                .with("cycles", service.cycles())
                .with("detail", "flights: " + service.flights()));
        for (PartView part : book.parts()) {
            rows.add(new Row("part", state(part), part.system())
                    .with("slot", part.slot())
                    .with("partType", part.partType())
                    .with("serial", part.serial())
                    .with("age", part.age())
                    .with("unit", Member.word(part.unit()))
                    .with("lifeLimit", part.lifeLimit())
                    .with("detail", part.slot() == null ? place(part) : null)
                    .with("daysLeft", daysLeft(part)));
        }
        for (DueList.Item item : book.inspections()) {
            rows.add(new Row("inspection", item.subject(), book.system())
                    .with("detail", state(item))
                    .with("hoursLeft", item.hoursLeft())
                    .with("cyclesLeft", item.cyclesLeft())
                    .with("daysLeft", item.daysLeft()));
        }
        for (Papers.Finding finding : book.findings()) {
            rows.add(new Row("finding", finding.code(), book.system())
                    .with("time", finding.time())
                    .with("slot", finding.slot())
                    .with("detail", finding.text()));
        }
        for (HistoryEntry entry : book.entries()) {
            Mission flown = entry.flown();
            rows.add(new Row("record", Member.word(entry.kind()), entry.system())
                    .with("time", entry.time())
                    .with("slot", entry.slot())
                    .with("partType", entry.partType())
                    .with("serial", entry.serial())
                    .with("age", entry.age())
                    .with("hours", flown == null ? null : flown.hours())
                    .with("cycles", flown == null ? null : flown.cycles())
                    .with("detail", entry.detail())
                    .with("technicians", technicians(entry))
                    .with("reportedBy", entry.reportedBy())
                    .with("note", entry.note())
                    .with("eventId", entry.eventId())
                    .with("correction", correction(entry)));
        }
        List<List<?>> table = new ArrayList<>(List.of(COLUMNS));
        rows.forEach(row -> table.add(row.cells));
        return table;
    }

    private static final class Row {
        final List<@Nullable Object> cells = new ArrayList<>(Collections.nCopies(COLUMNS.size(), null));

        Row(String section, String what, @Nullable String system) {
            with("section", section).with("what", what).with("system", system);
        }

        Row with(String column, @Nullable Object value) {
            cells.set(COLUMNS.indexOf(column), value);
            return this;
        }
    }

    private static @Nullable Double daysLeft(PartView part) {
        return part.ageDays() == null || part.lifeDays() == null
                ? null
                : Math.rint((part.lifeDays() - part.ageDays()) * 10) / 10;
    }

    private static String state(DueList.Item inspection) {
        return inspection.required()
                ? "required"
                : Objects.equals(inspection.missionsLeft(), 0L) ? "due before the next mission" : "not due";
    }

    private static String standing(Logbook book) {
        return !book.inFleet() ? "not in the fleet" : book.hold() == null ? "in the fleet" : "held: " + book.hold();
    }

    private static String place(PartView part) {
        return part.slot() != null
                ? part.system() + ", " + part.slot()
                : joined(": ", words(part.place()), part.detail());
    }

    private static String state(PartView part) {
        return words(part.status()) + (part.health() == null ? "" : ", health " + figure(part.health()) + "%");
    }

    private static String what(HistoryEntry entry) {
        Mission flown = entry.flown();
        String use = flown == null
                ? ""
                : " " + figure(flown.hours()) + " h"
                        + (flown.cycles() == null ? "" : ", cycles " + figure(flown.cycles()));
        return joined(". Note: ", joined(": ", words(Member.word(entry.kind())) + use, entry.detail()), entry.note());
    }

    private static @Nullable String technicians(HistoryEntry entry) {
        return entry.technicians() == null ? null : String.join(", ", entry.technicians());
    }

    private static @Nullable String correction(HistoryEntry entry) {
        HistoryEntry.Correction correction = entry.correction();
        if (correction == null) {
            return null;
        }
        Signature by = correction.by();
        return by == null
                ? joined(": ", Member.word(correction.reason()), correction.detail())
                : joined(
                        ": ",
                        Member.word(correction.reason()) + " on " + TIME.format(by.time())
                                + (by.reportedBy() == null ? "" : " by " + by.reportedBy()) + " (event " + by.eventId()
                                + ")",
                        by.note());
    }

    private static String words(String word) {
        return word.replace('-', ' ');
    }

    private static String joined(String between, @Nullable String first, @Nullable String second) {
        return Stream.of(first, second).filter(Objects::nonNull).collect(Collectors.joining(between));
    }

    private static List<String> texts(@Nullable String... cells) {
        return Arrays.stream(cells).map(cell -> cell == null ? "" : cell).toList();
    }

    private static String figure(@Nullable Double number) {
        return number == null
                ? ""
                : BigDecimal.valueOf(number)
                        .setScale(3, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
