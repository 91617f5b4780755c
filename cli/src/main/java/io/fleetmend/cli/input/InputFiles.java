package io.fleetmend.cli.input;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.table.Layout;
import io.fleetmend.cli.table.Table;
import io.fleetmend.cli.table.TableOptions;
import io.fleetmend.cli.table.TableReader;
import io.fleetmend.cli.table.TextFile;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a command's files under its table flags. Faults are thrown as {@link BadInputException}. */
public final class InputFiles {
    private final TableOptions options;
    private final Consumer<String> notes;

    /** Whatever is assumed or passed over in a file is noted on {@code err}. */
    public InputFiles(TableOptions options, PrintWriter err) {
        options.checkNames(Columns.all());
        this.options = options;
        notes = note -> Terminal.note(err, note);
    }

    public String text(Path file) {
        return TextFile.decode(file.toString(), TextFile.bytes(file), options.charset(), notes);
    }

    /** The text of a stream, such as standard input, under the same rules as a file's. */
    public String text(String name, InputStream in) {
        return TextFile.decode(name, TextFile.bytes(name, in), options.charset(), notes);
    }

    /** The problem in a file, with its systems and its spares taken from tables where these are given. */
    public Problem problem(Path file, @Nullable Path components, @Nullable Path stock) {
        Problem problem = parse(file, text(file), components == null);
        List<String> faults = new ArrayList<>();
        if (components != null) {
            problem =
                    apply(problem, faults, given -> ComponentTable.apply(table(components, Columns.COMPONENTS), given));
        }
        if (stock != null) {
            problem = apply(problem, faults, given -> StockTable.apply(table(stock, Columns.STOCK), given));
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        return problem;
    }

    /** The problem in the text of this file, with or without the systems. */
    public static Problem parse(Path file, String json, boolean withSystems) {
        try {
            return withSystems ? ProblemJson.read(json) : ProblemJson.readWithoutSystems(json);
        } catch (InvalidJsonException e) {
            throw new BadInputException(e.faults().stream()
                    .map(fault -> file + ": " + fault.describe()
                            + (fault.message().contains("\"systems\" is missing") ? ", or give --components FILE" : ""))
                    .toList());
        }
    }

    /** The flights of a log, oldest first. The zone is that of times written without an offset. */
    public List<Flight> flights(Path file, ZoneId zone) {
        return FlightLog.read(table(file, Columns.FLIGHTS), zone);
    }

    /** The lives of each part type, in order of type. Types that are known keep their ids, and others are noted. */
    public Map<String, List<LifeRecord>> lives(Path file, List<PartType> known) {
        return LifeTable.read(table(file, Columns.LIVES), known);
    }

    private Table table(Path file, Layout layout) {
        return TableReader.read(file, layout, options, notes);
    }

    /** Goes on after a faulty table, so that the faults of both tables are reported together. */
    private static Problem apply(Problem problem, List<String> faults, UnaryOperator<Problem> table) {
        try {
            return table.apply(problem);
        } catch (BadInputException e) {
            faults.addAll(Objects.requireNonNull(e.getMessage()).lines().toList());
            return problem;
        }
    }
}
