package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Row;
import io.fleetmend.intake.table.Table;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads which batteries flew a flight. */
final class Packs {
    /** A state of charge or a kind of battery, such as 87%, 22.2 V or 6S 5000 mAh. */
    private static final Pattern NO_NAME =
            Pattern.compile(".*%.*|[\\d.,]+ ?(?:v|s|m?ah|wh)\\b.*|\\d+[.,]\\d+|ok|good|full|low");

    private static final Pattern BETWEEN = Pattern.compile(" ?[,;+&|] ?| / ");

    private final List<Column> columns;

    /** Numbered headings name several batteries of a flight. Others are other names of the same one. */
    Packs(Table table) {
        List<Column> named = table.candidates(FlightColumns.BATTERY).stream()
                .filter(column -> table.isChosen(column) || !table.mostly(column, row -> isNoName(table, row, column)))
                .toList();
        columns = Stream.concat(
                        named.stream().limit(1),
                        named.stream().skip(1).filter(column -> table.says(column, "\\w*[2-9]|b")))
                .toList();
    }

    boolean areNamed() {
        return !columns.isEmpty();
    }

    List<String> serials(Row row) {
        return columns.stream()
                .filter(column -> !row.isVoid(column))
                .flatMap(column -> Stream.ofNullable(row.name(column)))
                .flatMap(BETWEEN::splitAsStream)
                .filter(serial -> !serial.isEmpty())
                .distinct()
                .toList();
    }

    private static boolean isNoName(Table table, Row row, Column column) {
        return NO_NAME.matcher(row.peek(column)).matches()
                || table.place(column).contains("%")
                || table.says(column, "v|mah|percent");
    }
}
