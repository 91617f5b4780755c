package io.fleetmend.intake.table;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One row of a table. A cell that cannot be read as asked is recorded as a fault of the table, and gives null. */
public final class Row {
    private static final Pattern SHORTENED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");
    private static final Set<String> SPREADSHEET_ERRORS = Set.of("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!");
    private static final Pattern IDLE_ENDING = Pattern.compile("(?<=\\d)[.,]0+$|\\.$");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,60}\\d) ?(\\p{L}+)");

    private final Table table;
    private final int number;
    private final Cell[] cells;

    /**
     * An amount of use.
     *
     * @param unit null when neither the cell nor its heading says
     * @param stated false when the unit is unknown, or is hours only because 12:30 usually is
     */
    public record Use(double amount, @Nullable Unit unit, boolean stated) {
        public Use(double amount, @Nullable Unit unit) {
            this(amount, unit, unit != null);
        }
    }

    Row(Table table, int number, Cell[] cells) {
        this.table = table;
        this.number = number;
        this.cells = cells;
    }

    /** As a spreadsheet would number it. */
    public int number() {
        return number;
    }

    /** The file and the row, for messages. */
    public String place() {
        return table.name() + ": row " + number;
    }

    public boolean isEmpty(Column column) {
        return cell(column).isEmpty();
    }

    /** Whether the cell holds this word, in any case. */
    public boolean is(Column column, String word) {
        return cell(column).folded().equals(word);
    }

    public void fault(Column column, String message) {
        table.fault(number, column, message);
    }

    /** Records a fault that a single flag mends, unless an earlier row has it already. */
    public void faultOnce(Column column, String cause, String message) {
        table.faultOnce(number, column, cause, message);
    }

    /** The flag that reads this column's heading as another column. */
    public String flagToRead(Column column, Column as) {
        return "--column "
                + NearestName.quote(as.name() + "=" + table.heading(column).text());
    }

    /** An id, a slot or a serial, exactly as written. */
    public @Nullable String name(Column column) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        if (cell.kind() == Cell.Kind.DATE
                || (cell.text().contains("E+") && SHORTENED.matcher(cell.text()).matches())) {
            refuse(
                    column,
                    "is a name that a spreadsheet has turned into a date or a rounded number; format the"
                            + " column as text and enter it again");
            return null;
        }
        if (SPREADSHEET_ERRORS.contains(cell.text())) {
            refuse(column, "is a spreadsheet error; correct its formula");
            return null;
        }
        if (cell.text().length() > Limits.ID_LENGTH) {
            refuse(column, "is longer than " + Limits.ID_LENGTH + " characters; shorten it");
            return null;
        }
        return cell.text();
    }

    /** A keyword in lower case, without a final full stop or zero decimals. */
    public @Nullable String word(Column column) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        String word = cell.folded();
        return word.endsWith("0") || word.endsWith(".")
                ? IDLE_ENDING.matcher(word).replaceFirst("")
                : word;
    }

    public @Nullable Integer whole(Column column, int most) {
        Cell cell = filled(column);
        Double value = cell == null ? null : number(column, cell.folded(), "is not a number; write digits only");
        if (value == null) {
            return null;
        }
        if (value < 0 || value > most || value != Math.rint(value)) {
            refuse(column, "is not a whole number from 0 to " + most);
            return null;
        }
        return value.intValue();
    }

    /**
     * An age or the length of a flight. Minutes and seconds come back as hours.
     *
     * @param anyUnit whether days, kilometres and the like are let through, as they stand
     */
    public @Nullable Use use(Column column, boolean anyUnit) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        Heading heading = table.heading(column);
        Heading.Measure measure = heading.measure();
        String text = cell.folded();
        Double value = Numerals.plain(text);
        Numerals.Clock clock = value == null ? Numerals.clock(text) : null;
        if (clock != null) {
            boolean minutes = measure == Heading.Measure.MINUTES && !clock.surelyHours();
            boolean stated = clock.surelyHours() || measure != Heading.Measure.UNSTATED;
            return new Use(minutes ? clock.value() / 60 : clock.value(), Unit.HOURS, stated);
        }
        Matcher withUnit = value == null ? WITH_UNIT.matcher(text) : null;
        if (withUnit != null
                && withUnit.matches()
                && Heading.Measure.of(withUnit.group(2)) != Heading.Measure.UNSTATED) {
            measure = Heading.Measure.of(withUnit.group(2));
            if (measure == Heading.Measure.OTHER) {
                refuse(column, "is not in hours or cycles of use; convert it");
                return null;
            }
            text = withUnit.group(1);
        }
        if (value == null) {
            value = number(
                    column,
                    text,
                    "is not a number; write it like 12.5"
                            + (measure == Heading.Measure.CYCLES ? "" : ", or 12:30 for hours"));
        }
        return value == null ? null : measured(column, value, measure, anyUnit);
    }

    private @Nullable Use measured(Column column, double value, Heading.Measure measure, boolean anyUnit) {
        if (!(value >= 0 && value <= Limits.USE)) {
            refuse(column, value < 0 ? "is negative; use 0 or more" : "is too large");
            return null;
        }
        return switch (measure) {
            case UNSTATED -> new Use(value, null);
            case HOURS -> new Use(value, Unit.HOURS);
            case MINUTES -> new Use(value / 60, Unit.HOURS);
            case SECONDS -> new Use(value / 3600, Unit.HOURS);
            case CYCLES -> new Use(value, Unit.CYCLES);
            case OTHER -> inOtherUnit(column, value, anyUnit);
        };
    }

    public @Nullable Moment moment(Column column) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        List<Moment> readings = table.dateOrders(column).stream()
                .map(order -> Moment.parse(cell.folded(), order))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (readings.size() > 1) {
            faultOnce(
                    column,
                    "order",
                    NearestName.quote(cell.text()) + " could be "
                            + readings.get(0).date() + " or " + readings.get(1).date()
                            + "; give --date-order dmy, mdy or ymd");
            return null;
        }
        if (readings.isEmpty()) {
            refuse(column, "is not a date, or not in the order of the others; write it like 2026-01-31");
            return null;
        }
        return readings.get(0);
    }

    Cell cell(Column column) {
        int position = table.position(column);
        return position < 0 ? Cell.EMPTY : cells[position];
    }

    Cell cellAt(int position) {
        return cells[position];
    }

    private @Nullable Use inOtherUnit(Column column, double value, boolean allowed) {
        if (allowed) {
            table.note(table.heading(column).place() + " is not in hours or cycles, so neither are the results");
            return new Use(value, null);
        }
        faultOnce(column, "unit", "the heading's unit is not hours or cycles of use; convert the column");
        return null;
    }

    private @Nullable Cell filled(Column column) {
        Cell cell = cell(column);
        if (cell.isEmpty()) {
            fault(
                    column,
                    "is empty; fill it in, or give --blank " + column.name() + "=VALUE"
                            + (column.numeric() ? "" : " or, under merged cells, --fill-down " + column.name()));
        } else if (cell.kind() == Cell.Kind.ERROR) {
            fault(column, "holds " + cell.text() + "; correct it and save the workbook again");
        } else {
            return cell;
        }
        return null;
    }

    private @Nullable Double number(Column column, String text, String otherwise) {
        Double point = Numerals.parse(text, DecimalMark.POINT);
        Double comma = cell(column).kind() == Cell.Kind.NUMBER ? null : Numerals.parse(text, DecimalMark.COMMA);
        if (point == null && comma == null) {
            refuse(column, otherwise);
            return null;
        }
        if (point == null || comma == null || point.equals(comma)) {
            return point != null ? point : comma;
        }
        DecimalMark mark = table.decimalMark(text);
        if (mark == null) {
            faultOnce(
                    column,
                    "mark",
                    NearestName.quote(text) + " is " + plain(point) + " with --decimal point and " + plain(comma)
                            + " with --decimal comma; give one of the two");
            return null;
        }
        return mark == DecimalMark.POINT ? point : comma;
    }

    private void refuse(Column column, String why) {
        fault(column, NearestName.quote(cell(column).text()) + " " + why);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
