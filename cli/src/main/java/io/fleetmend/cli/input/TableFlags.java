package io.fleetmend.cli.input;

import io.fleetmend.cli.Terminal;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.table.TableOptions;
import io.fleetmend.intake.table.TableOptions.DateOrder;
import io.fleetmend.intake.table.TableOptions.DecimalMark;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open. They apply to every file of the command. Use as a picocli mixin. */
public final class TableFlags {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a file that is not Unicode, such as windows-1252 or cp949.")
    private @Nullable String encoding;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where 1,234 leaves it open.")
    private @Nullable DecimalMark decimal;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read a date like 01/02/2026.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook to read. Repeatable.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADING",
            description = "Read a column from this heading; with no heading, do without it. Repeatable.")
    private Map<String, String> headings = new LinkedHashMap<>();

    @Option(
            names = "--blank",
            paramLabel = "NAME=VALUE",
            description = "What an empty cell of a column stands for, such as working=yes. Repeatable.")
    private Map<String, String> blanks = new LinkedHashMap<>();

    @Option(
            names = "--fill-down",
            paramLabel = "NAME",
            description = "An empty cell of this column repeats the one above, as under merged cells. Repeatable.")
    private List<String> fillDown = new ArrayList<>();

    @Option(
            names = "--unit",
            paramLabel = "NAME=UNIT",
            description = "What the numbers of a column count, such as hours=min. Repeatable.")
    private Map<String, String> units = new LinkedHashMap<>();

    @Option(names = "--ignore", paramLabel = "HEADING", description = "Do not read this column. Repeatable.")
    private List<String> ignored = new ArrayList<>();

    /** A reader under these flags. Whatever it assumes or passes over is noted on {@code err}. */
    public InputFiles files(PrintWriter err) {
        return new InputFiles(
                new TableOptions(encoding, decimal, dateOrder, sheets, headings, blanks, units, ignored, fillDown),
                note -> Terminal.note(err, note));
    }
}
