package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says to settle what a file leaves open. Messages name each by its flag.
 *
 * @param encoding the code page of a file that is not Unicode
 * @param sheets those of a workbook that may be read
 * @param headings for a column's name, the heading to read it from; empty to do without the column
 * @param blanks for a column's name, what its empty cells stand for
 * @param units for a column's name, what its numbers count
 * @param ignored headings that are not to be read
 * @param fillDown the columns whose empty cells repeat the one above
 */
public record TableOptions(
        @Nullable String encoding,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        List<String> sheets,
        Map<String, String> headings,
        Map<String, String> blanks,
        Map<String, String> units,
        List<String> ignored,
        List<String> fillDown) {
    public static final TableOptions NONE =
            new TableOptions(null, null, null, List.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of());

    /** Only how text and dates are spelt, for a table whose columns no flag names. */
    public static TableOptions spelling(@Nullable String encoding, @Nullable DateOrder dateOrder) {
        return new TableOptions(
                encoding, null, dateOrder, List.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of());
    }

    /** The character between the whole and the fractional part of a number. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** The order of day, month and year. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** The code page that the user named, if any. */
    public @Nullable Charset charset() {
        if (encoding == null) {
            return null;
        }
        // To Java, "cp949" and "cp932" are IBM's code pages; users mean Microsoft's.
        String name = encoding.replaceFirst("(?i)^cp-?(932|936|949|950|125\\d)$", "windows-$1");
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadFileException("--encoding " + NearestName.quote(encoding)
                    + " is not known; use a name like windows-1252, cp949, gbk or shift_jis");
        }
    }

    /** Refuses a flag that names none of these columns, since it would otherwise do nothing in silence. */
    public void checkNames(Supplier<List<Column>> columns) {
        units.values().forEach(unit -> {
            if (Measure.of(unit) == Measure.UNSTATED) {
                throw new BadFileException(
                        "--unit " + NearestName.quote(unit) + " is not known; use h, min, s, ms or cycles");
            }
        });
        Stream.of(headings.keySet(), blanks.keySet(), units.keySet(), fillDown)
                .flatMap(Collection::stream)
                .forEach(name -> {
                    // Asked for only now, since making the columns would double the start of a command that reads no
                    // table.
                    List<String> known =
                            columns.get().stream().map(Column::name).distinct().toList();
                    if (!known.contains(name)) {
                        throw new BadFileException("--column, --blank, --unit and --fill-down know no column "
                                + NearestName.quote(name) + "; " + NearestName.hint(name, known));
                    }
                });
    }
}
