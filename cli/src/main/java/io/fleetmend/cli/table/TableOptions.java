package io.fleetmend.cli.table;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.core.problem.NearestName;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open. They apply to every file of the command. Use as a picocli mixin. */
public final class TableOptions {
    /** The character between the whole and the fractional part of a number. */
    enum DecimalMark {
        POINT,
        COMMA
    }

    /** The order of day, month and year. */
    enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a file that is not Unicode, such as windows-1252 or cp949.")
    private @Nullable String encoding;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where 1,234 leaves it open.")
    @Nullable
    DecimalMark decimal;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read a date like 01/02/2026.")
    @Nullable
    DateOrder dateOrder;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook to read. Repeatable.")
    List<String> sheets = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADING",
            description = "Read a column from this heading; with no heading, do without it. Repeatable.")
    Map<String, String> headings = new LinkedHashMap<>();

    @Option(
            names = "--blank",
            paramLabel = "NAME=VALUE",
            description = "What an empty cell of a column stands for, such as working=yes. Repeatable.")
    Map<String, String> blanks = new LinkedHashMap<>();

    @Option(
            names = "--fill-down",
            paramLabel = "NAME",
            description = "An empty cell of this column repeats the one above, as under merged cells. Repeatable.")
    List<String> fillDown = new ArrayList<>();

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
            throw new BadInputException("--encoding " + NearestName.quote(encoding)
                    + " is not known; use a name like windows-1252, cp949, gbk or shift_jis");
        }
    }

    /** Refuses a flag that names none of these columns, since it would otherwise do nothing in silence. */
    public void checkNames(List<Column> columns) {
        List<String> known = columns.stream().map(Column::name).distinct().toList();
        Stream.of(headings.keySet(), blanks.keySet(), fillDown)
                .flatMap(Collection::stream)
                .forEach(name -> {
                    if (!known.contains(name)) {
                        throw new BadInputException("--column, --blank and --fill-down know no column "
                                + NearestName.quote(name) + "; " + NearestName.hint(name, known));
                    }
                });
    }
}
