package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.table.Column.Match;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one table, and the faults found in them so far. */
public final class Table {
    private static final int MAX_FAULTS = 100;
    private static final int HEADINGS_SHOWN = 12;
    private static final int CELLS_SAMPLED = 200;

    final Conventions conventions;

    private final Header header;
    private final TableOptions options;
    private final Consumer<String> notes;
    private final Map<String, Integer> positions = new HashMap<>();

    /** Those that stand for a column, and then the others. */
    private final List<Heading> headings;

    private final List<Row> rows = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> said = new HashSet<>();
    private final Map<List<String>, Boolean> wording = new HashMap<>();

    /** For each heading, the name of the column that it was read as, if any. */
    private final @Nullable String[] readAs;

    private record Fault(int row, String text) {}

    Table(Header header, TableOptions options, Consumer<String> notes) {
        this.header = header;
        this.options = options;
        this.notes = notes;
        headings = Stream.concat(header.found.values().stream(), header.unread.stream())
                .toList();
        header.found.keySet().forEach(column -> positions.put(column.name(), positions.size()));
        readAs = new String[headings.size()];
        conventions = new Conventions(this, header, options);
    }

    /** The file, and the sheet if any. */
    public String name() {
        return header.grid.name();
    }

    public Layout layout() {
        return header.layout;
    }

    public List<Row> rows() {
        return rows;
    }

    public boolean has(Column column) {
        return position(column) >= 0;
    }

    /** Whether the table has this column and some cell of it is filled. */
    public boolean uses(Column column) {
        return has(column) && rows.stream().anyMatch(row -> !row.isEmpty(column));
    }

    /** Each filled heading that may be this column, the surest first. If the user chose one, that alone. */
    public List<Column> candidates(Column column) {
        Stream<Column> rivals = isChosen(column)
                ? Stream.empty()
                : others(column).stream()
                        .filter(other -> match(other) != Match.NONE)
                        .sorted(Comparator.comparingInt(other -> column.rank(heading(other))));
        List<Column> all =
                Stream.concat(Stream.of(column).filter(this::uses), rivals).toList();
        all.forEach(this::fillBlanks);
        return all;
    }

    /** The filled headings that stand for no column, each as if it were this one. None if the user settled it. */
    public List<Column> others(Column as) {
        return IntStream.range(positions.size(), isChosen(as) ? 0 : headings.size())
                .mapToObj(as::at)
                .filter(this::uses)
                .toList();
    }

    /** The heading of one column as if it were another, for when its values show that it is. */
    public Column as(Column column, Column other) {
        return other.at(position(column));
    }

    public Match match(Column column) {
        return isChosen(column) ? Match.CHOSEN : column.match(heading(column));
    }

    /** Whether the user chose this column's heading with a flag, or to do without it. */
    public boolean isChosen(Column column) {
        return options.headings().containsKey(column.name());
    }

    /** What the user says that an empty cell of this column stands for, in lower case, if anything. */
    public @Nullable String blank(Column column) {
        String value = options.blanks().get(column.name());
        return value == null ? null : Cell.of(value).folded();
    }

    /** Whether the column's heading has any of these words, given as a regular expression in lower case. */
    public boolean says(Column column, String words) {
        return wording.computeIfAbsent(
                List.of(heading(column).words(), words), asked -> asked.get(0).matches(".*\\b(?:" + words + ")\\b.*"));
    }

    /** Whether at least half of the column's first values pass the test. */
    public boolean mostly(Column column, Predicate<Row> test) {
        List<Row> sample = rows.stream()
                .filter(row -> !row.isVoid(column))
                .limit(CELLS_SAMPLED)
                .toList();
        return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
    }

    /** Whether the column only numbers the rows: three or more whole numbers in a run, rising or falling. */
    public boolean numbersTheRows(Column column) {
        Double first = rows.get(0).peekNumber(column);
        Double second = rows.size() < 3 ? null : rows.get(1).peekNumber(column);
        return first != null
                && second != null
                && first == Math.rint(first)
                && Math.abs(second - first) == 1
                && IntStream.range(2, rows.size())
                        .allMatch(i -> Double.valueOf(first + i * (second - first))
                                .equals(rows.get(i).peekNumber(column)));
    }

    /** What the column's numbers count, by the user's flag or else by its heading. */
    public Measure measure(Column column) {
        String given = options.units().isEmpty() ? null : options.units().get(column.name());
        return given == null ? heading(column).measure() : Measure.of(given);
    }

    public boolean isUnitGiven(Column column) {
        return options.units().containsKey(column.name());
    }

    /** Such as: column D ("Age"). */
    public String place(Column column) {
        return heading(column).place();
    }

    /** The flag that reads this column's heading as another column. */
    public String flagToRead(Column column, Column as) {
        return "--column " + NearestName.quote(as.name() + "=" + header.handle(heading(column)));
    }

    /** The flag that does without this column's heading. */
    public String flagToIgnore(Column column) {
        return "--ignore " + NearestName.quote(header.handle(heading(column)));
    }

    /** Tells the user something about this table, once. */
    public void note(String message) {
        if (said.add(message)) {
            notes.accept(name() + ": " + message);
        }
    }

    /** Tells the user which rows were left out, and why. */
    public void noteLeftOut(List<Row> left, String why) {
        if (!left.isEmpty()) {
            note((left.size() == 1 ? "row " : "rows ")
                    + some(left.stream().map(row -> "" + row.number()).toList(), 5) + " left out: " + why);
        }
    }

    /** The first few, and how many more there are. */
    public static String some(List<String> all, int most) {
        return String.join(", ", all.subList(0, Math.min(most, all.size())))
                + (all.size() > most ? " and " + (all.size() - most) + " more" : "");
    }

    /** Records a fault of the table as a whole. */
    public void fault(String message) {
        faults.add(new Fault(0, name() + ": " + message));
    }

    /** A fault that ends the reading, with those recorded so far. The caller throws it. */
    public BadFileException refusal(String message) {
        fault(message);
        return recorded();
    }

    /** Throws the faults recorded so far, if any, in the order of their rows. */
    public void check() {
        if (!faults.isEmpty()) {
            throw recorded();
        }
    }

    /** Ends the reading: throws its faults, or else notes the headings under which nothing was read. */
    public void finish() {
        check();
        List<String> unread = IntStream.range(0, headings.size())
                .filter(i -> readAs[i] == null
                        && (i >= positions.size()
                                || uses(Column.text("", "", "").at(i))))
                .mapToObj(headings::get)
                .sorted(Comparator.comparingInt(Heading::index))
                .map(heading -> NearestName.quote(heading.text()))
                .toList();
        if (!unread.isEmpty()) {
            note("columns not read: " + some(unread, HEADINGS_SHOWN));
        }
    }

    /** Keeps a column that was judged, without a cell being read, out of the note on unread ones. */
    public void markRead(Column column) {
        readAs[position(column)] = column.name();
    }

    /** The column that a heading was read as, given its place in the header; null if it was not read. */
    @Nullable
    String readAs(int index) {
        for (int i = 0; i < readAs.length; i++) {
            if (headings.get(i).index() == index) {
                return readAs[i];
            }
        }
        return null;
    }

    void fault(int row, @Nullable Column column, String message) {
        String place = column != null && has(column) ? ", " + place(column) : "";
        faults.add(new Fault(row, name() + ": row " + row + place + ": " + message));
        if (faults.size() >= MAX_FAULTS) {
            check();
        }
    }

    /** Records a fault that a single flag mends, at the first row that has it. */
    void faultOnce(int row, Column column, String cause, String message) {
        if (said.add(position(column) + " " + column.name() + " " + cause)) {
            fault(row, column, message);
        }
    }

    boolean fillsBlanks() {
        return !options.fillDown().isEmpty() || !options.blanks().isEmpty();
    }

    /** Fills the column's empty cells as the flags say. */
    public void fillBlanks(Column column) {
        boolean down = options.fillDown().contains(column.name());
        Cell blank = Cell.of(options.blanks().getOrDefault(column.name(), ""));
        Cell above = Cell.EMPTY;
        for (int i = 0; i < rows.size() && (down || !blank.isEmpty()); i++) {
            Row row = rows.get(i);
            if (row.isEmpty(column)) {
                row.set(position(column), down && !above.isEmpty() ? above : blank);
            }
            above = row.cell(column);
        }
    }

    /** The headings whose cells a row keeps, in its order. */
    List<Heading> kept() {
        return header.layout.judgesValues() ? headings : headings.subList(0, positions.size());
    }

    /** Where a row keeps this column's cell; -1 if the table lacks it. */
    int position(Column column) {
        return column.position() >= 0 ? column.position() : positions.getOrDefault(column.name(), -1);
    }

    Heading heading(Column column) {
        return headings.get(position(column));
    }

    private BadFileException recorded() {
        return new BadFileException(faults.stream()
                .sorted(Comparator.comparingInt(Fault::row))
                .map(Fault::text)
                .toList());
    }
}
