package io.fleetmend.intake.table;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.intake.table.TableOptions.DateOrder;
import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of a table. A cell that cannot be read as asked is recorded as a fault of the table, and gives null. */
public final class Row {
    private static final Pattern SHORTENED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");
    private static final Set<String> SPREADSHEET_ERRORS = Set.of("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!");
    private static final Set<String> NOTHING =
            Set.of("-", "--", "–", "—", "*", "?", "n/a", "na", "none", "null", "nan", "unknown");
    private static final Pattern IDLE_ENDING = Pattern.compile("(?<=\\d)[.,]0+$|\\.$");
    private static final Pattern PIECES = Pattern.compile(" ?(?:pcs?|ea|each|units?|nos|stk|x|개)\\.?$");
    private static final Pattern DAYS = Pattern.compile(" ?(?:d|days?|일)\\.?$");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,60}\\d) ?(\\p{L}+)");

    private final Table table;
    private final int number;
    private final Cell[] cells;

    /**
     * An amount of use.
     *
     * @param unit null when neither the cell nor its heading says
     */
    public record Use(double amount, @Nullable Unit unit) {}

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

    /** The cell as it stands. Nothing is recorded. */
    public String text(Column column) {
        return cell(column).text();
    }

    /** The cell in quotes, for messages. */
    public String quoted(Column column) {
        return NearestName.quote(text(column));
    }

    /** The cell in lower case, for judging a column. Nothing is recorded. */
    public String peek(Column column) {
        return cell(column).shown();
    }

    /** The cell as a bare number under either decimal mark, or null. Nothing is recorded. */
    public @Nullable Double peekNumber(Column column) {
        Double point = Numerals.parse(peek(column), DecimalMark.POINT);
        return point != null ? point : Numerals.parse(peek(column), DecimalMark.COMMA);
    }

    /** The cell as a clock or a spelt length of time, or null. Nothing is recorded. */
    public @Nullable Length peekLength(Column column) {
        return Length.parse(peek(column));
    }

    /** The cell as one time of day or as a range of two; empty if it is neither. Nothing is recorded. */
    public List<Stamp> peekTimes(Column column) {
        List<Stamp> range = Moment.range(peek(column));
        Stamp stamp = range == null ? Stamp.parse(peek(column)) : null;
        return range != null ? range : stamp == null ? List.of() : List.of(stamp);
    }

    /** Whether the cell is a date in some order, other than one that a workbook hides behind a clock. */
    public boolean holdsDate(Column column) {
        return Stream.of(DateOrder.values()).anyMatch(order -> Moment.parse(peek(column), order) != null);
    }

    /** Whether a workbook shows the cell as a clock although it holds a date as well. */
    public boolean hidesDate(Column column) {
        return cell(column).kind() == Cell.Kind.CLOCK;
    }

    /** Whether the cell is empty, or holds a dash or the like in place of a value. */
    public boolean isVoid(Column column) {
        return isEmpty(column) || NOTHING.contains(peek(column));
    }

    public void fault(Column column, String message) {
        table.fault(number, column, message);
    }

    /** Records a fault that a single flag mends, unless an earlier row has it already. */
    public void faultOnce(Column column, String cause, String message) {
        table.faultOnce(number, column, cause, message);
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
        Double value = cell == null
                ? null
                : number(column, PIECES.matcher(cell.folded()).replaceFirst(""), "is not a number; write digits only");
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
     * An age or a count of cycles. Minutes and seconds come back as hours.
     *
     * @param anyUnit whether days, kilometres and the like are let through, as they stand
     */
    public @Nullable Use use(Column column, boolean anyUnit) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        Measure measure = table.conventions.measure(this, column);
        String text = cell.shown();
        Double value = Numerals.plain(text);
        Matcher withUnit = value == null ? WITH_UNIT.matcher(text) : null;
        if (withUnit != null && withUnit.matches() && Measure.of(withUnit.group(2)) != Measure.UNSTATED) {
            measure = Measure.of(withUnit.group(2));
            if (measure == Measure.OTHER) {
                refuse(column, "is not in hours or cycles of use; convert it");
                return null;
            }
            text = withUnit.group(1);
        }
        boolean bare = value != null
                || Numerals.parse(text, DecimalMark.POINT) != null
                || Numerals.parse(text, DecimalMark.COMMA) != null;
        Length length = bare ? null : Length.parse(Length.parse(cell.shown()) == null ? text : cell.shown());
        if (length != null) {
            return new Use(length.hours(measure.isTime() ? measure : Measure.HOURS), Unit.HOURS);
        }
        if (value == null) {
            value = number(
                    column,
                    text,
                    "is not a number; write it like 12.5" + (measure == Measure.CYCLES ? "" : ", or 12:30 for hours"));
        }
        return value == null || !inRange(column, value) ? null : measured(column, value, measure, anyUnit);
    }

    /** A count of days. Weeks, months and years are refused, in the cell or in the heading. */
    public @Nullable Double days(Column column) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        if (table.says(column, "weeks?|months?|years?|yrs?|hours?|hrs?")) {
            faultOnce(column, "unit", "the heading's unit is not days; convert the column");
            return null;
        }
        Double value = number(
                column, DAYS.matcher(cell.folded()).replaceFirst(""), "is not a number of days; write it like 540");
        return value == null || !inRange(column, value) ? null : value;
    }

    /** The length of a flight, whose unit is settled for its whole column. */
    public @Nullable Length length(Column column) {
        Cell cell = filled(column);
        Length length = cell == null ? null : Length.parse(cell.shown());
        if (cell == null || length != null) {
            return length;
        }
        Double value = number(column, cell.folded(), "is not a length of time; write it like 0.3, 0:18:20 or 18m 20s");
        if (value == null || !inRange(column, value)) {
            return null;
        }
        Length number = Length.ofNumber(value);
        Measure own = table.measure(column).isTime() ? Measure.UNSTATED : table.conventions.measure(this, column);
        return own.isTime() ? new Length(Length.Form.SPELT, own.hours(value), own.hours(number.step())) : number;
    }

    private boolean inRange(Column column, double value) {
        if (!(value >= 0 && value <= Limits.USE)) {
            refuse(column, value < 0 ? "is negative; use 0 or more" : "is too large");
            return false;
        }
        return true;
    }

    private @Nullable Use measured(Column column, double value, Measure measure, boolean anyUnit) {
        Heading heading = table.heading(column);
        if (measure == Measure.UNSTATED && !heading.key().equals(heading.bareKey())) {
            table.note(heading.place() + " names no unit that is known, so its numbers are read as they stand");
        }
        return switch (measure) {
            case UNSTATED -> new Use(value, null);
            case HOURS, MINUTES, SECONDS, MILLISECONDS -> new Use(measure.hours(value), Unit.HOURS);
            case CYCLES -> new Use(value, Unit.CYCLES);
            case OTHER -> inOtherUnit(column, value, anyUnit);
        };
    }

    public @Nullable Moment moment(Column column) {
        Cell cell = filled(column);
        if (cell == null) {
            return null;
        }
        List<Moment> readings = table.conventions.dateOrders(column).stream()
                .limit(Moment.mayDependOnOrder(cell.folded()) ? Long.MAX_VALUE : 1)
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
        return position < 0 || position >= cells.length ? Cell.EMPTY : cells[position];
    }

    void set(int position, Cell cell) {
        cells[position] = cell;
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
            fault(
                    column,
                    "holds " + cell.text() + "; correct it if need be, and save the workbook again from a spreadsheet");
        } else {
            table.markRead(column);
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
        DecimalMark mark = table.conventions.decimalMark(column, text);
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

    /** Records a fault that quotes the cell. */
    public void refuse(Column column, String why) {
        fault(column, quoted(column) + " " + why);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
