package io.fleetmend.intake.input;

import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.flightlog.FlightColumns;
import io.fleetmend.intake.flightlog.FlightLog;
import io.fleetmend.intake.flightlog.SampleLog;
import io.fleetmend.intake.table.Layout;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.TableOptions;
import io.fleetmend.intake.table.TableReader;
import io.fleetmend.intake.table.TextFile;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a command's files under its table flags. Faults are thrown as {@link BadFileException}. */
public final class InputFiles {
    private final TableOptions options;
    private final Consumer<String> notes;
    private final Clock clock;
    private final Consumer<Table> loaded;

    /** Whatever is assumed or passed over in a file is told to {@code notes}. */
    public InputFiles(TableOptions options, Consumer<String> notes) {
        this(options, notes, Clock.system(ZoneId.systemDefault()));
    }

    /** The clock tells which stock has expired. */
    public InputFiles(TableOptions options, Consumer<String> notes, Clock clock) {
        this(options, notes, clock, table -> {});
    }

    /** Each table is given to {@code loaded} before its rows are read. */
    public InputFiles(TableOptions options, Consumer<String> notes, Clock clock, Consumer<Table> loaded) {
        this.clock = clock;
        this.loaded = loaded;
        options.checkNames(Columns::all);
        this.options = options;
        this.notes = notes;
    }

    public TableOptions options() {
        return options;
    }

    public String text(Path file) {
        return text(Input.of(file));
    }

    public String text(Input file) {
        return TextFile.decode(file.name(), TextFile.bytes(file), options.charset(), notes);
    }

    /** The text of a stream, such as standard input, under the same rules as a file's. */
    public String text(String name, InputStream in) {
        return TextFile.decode(name, TextFile.bytes(name, in), options.charset(), notes);
    }

    /** The problem in a file, with its systems and its spares taken from tables where these are given. */
    public Problem problem(Path file, @Nullable Path components, @Nullable Path stock) {
        return problem(file, components, stock, null);
    }

    /** Likewise, and with its systems' inspections from a table. */
    public Problem problem(Path file, @Nullable Path components, @Nullable Path stock, @Nullable Path inspections) {
        Problem problem = parse(file, text(file), components == null);
        List<String> faults = new ArrayList<>();
        if (components != null) {
            problem = apply(
                    problem,
                    faults,
                    given -> ComponentTable.apply(
                            table(Input.of(components), Columns.COMPONENTS), given, LocalDate.now(clock)));
        }
        if (inspections != null && faults.isEmpty()) {
            problem = apply(
                    problem,
                    faults,
                    given -> InspectionTable.apply(
                            table(Input.of(inspections), InspectionTable.LAYOUT), given, LocalDate.now(clock)));
        }
        if (stock != null) {
            problem = apply(
                    problem,
                    faults,
                    given -> StockTable.apply(table(Input.of(stock), Columns.STOCK), given, LocalDate.now(clock)));
        }
        if (!faults.isEmpty()) {
            throw new BadFileException(faults);
        }
        List<String> uninspected = problem.systems().stream()
                .filter(system -> system.inspections().isEmpty())
                .map(system -> NearestName.quote(system.id()))
                .toList();
        if ((components != null || inspections != null)
                && !problem.inspections().isEmpty()
                && !uninspected.isEmpty()) {
            notes.accept("no inspection applies to " + Table.some(uninspected, 5)
                    + "; those of each system are read from the table that --inspections names");
        }
        return problem;
    }

    /** The clocks in a table of inspections, by system. Its systems and inspections must be the problem's. */
    public Map<String, List<InspectionClock>> inspections(Input table, Problem problem) {
        return InspectionTable.clocks(table(table, InspectionTable.LAYOUT), problem, LocalDate.now(clock));
    }

    /** The systems of a table of components, whose part types must be the problem's. */
    public List<FleetSystem> systems(Input components, Problem problem) {
        return ComponentTable.apply(table(components, Columns.COMPONENTS), problem, LocalDate.now(clock))
                .systems();
    }

    /** The part types that a table of components names, for a fleet that has none yet. */
    public List<NamedType> partTypes(Input components) {
        return NamedType.in(TableReader.read(components, Columns.COMPONENTS, options, note -> {}));
    }

    /** The new spares of each of the problem's types that a stock table lists. */
    public Map<String, Long> stock(Input stock, Problem problem) {
        return StockTable.counts(table(stock, Columns.STOCK), problem, LocalDate.now(clock));
    }

    /** The problem in the text of this file, with or without the systems. */
    public static Problem parse(Path file, String json, boolean withSystems) {
        try {
            return withSystems ? ProblemJson.read(json) : ProblemJson.readWithoutSystems(json);
        } catch (InvalidJsonException e) {
            throw new BadFileException(e.faults().stream()
                    .map(fault -> file + ": " + fault.describe()
                            + (fault.message().contains("\"systems\" is missing") ? ", or give --components FILE" : ""))
                    .toList());
        }
    }

    /** The flights of a log, oldest first. The zone is that of times written without an offset. */
    public List<Flight> flights(Input file, ZoneId zone) {
        Table table =
                TableReader.read(file, FlightColumns.LOG, SampleLog.LAYOUT, SampleLog::holdsSamples, options, notes);
        loaded.accept(table);
        return table.layout().equals(SampleLog.LAYOUT) ? SampleLog.read(table, zone) : FlightLog.read(table, zone);
    }

    /**
     * Whether a file that was found in a folder is meant as a table of flights: it has a date and either a length or
     * a landing. One that cannot be told, since it is damaged or too large, counts as such.
     */
    public boolean holdsFlights(Input file) {
        try {
            return TableReader.resembles(file, SampleLog.LAYOUT, FlightColumns.LOG, options);
        } catch (BadFileException e) {
            return true;
        }
    }

    /**
     * The lives of each part type, in order of type. Types that are known keep their ids, and others are noted.
     *
     * @param asOf the day on which the table was true, for lives that are given by dates
     */
    public Map<String, List<LifeRecord>> lives(Path file, List<PartType> known, @Nullable LocalDate asOf) {
        return LifeTable.read(table(Input.of(file), Columns.LIVES), known, asOf);
    }

    private Table table(Input file, Layout layout) {
        Table table = TableReader.read(file, layout, options, notes);
        loaded.accept(table);
        return table;
    }

    /** Goes on after a faulty table, so that the faults of both tables are reported together. */
    private static Problem apply(Problem problem, List<String> faults, UnaryOperator<Problem> table) {
        try {
            return table.apply(problem);
        } catch (BadFileException e) {
            faults.addAll(Objects.requireNonNull(e.getMessage()).lines().toList());
            return problem;
        }
    }
}
