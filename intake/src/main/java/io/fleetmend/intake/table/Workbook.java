package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file, with each cell as the spreadsheet shows it. It is held in memory and needs no closing. */
final class Workbook {
    /** The number of a day in 1982. A clock cell above it holds a date, and no length of time. */
    private static final double FIRST_LIKELY_DAY = 30_000;

    /** A time of day that was saved as ISO text, on the day from which spreadsheets count. */
    private static final Pattern DAY_ZERO = Pattern.compile("^(?:1899-12-3[01]|1904-01-01)T(?=\\d\\d:)");

    private static final long MAX_CELLS = 100_000_000;

    /** What a number format has besides its codes: literals, colours and locales. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|;.*");

    private enum Style {
        PLAIN,
        DATE,
        CLOCK,
        /** A clock that goes on past 24 hours. */
        ELAPSED
    }

    private record Look(Style style, boolean seconds, int digits) {}

    private final Map<Integer, Look> looks = new HashMap<>();

    private final boolean calculated;

    private Workbook(boolean calculated) {
        this.calculated = calculated;
    }

    /** The sheets that the user named, or else the visible ones, by name. */
    static Map<String, Grid> sheets(String file, byte[] bytes, List<String> named) {
        List<Sheet> all;
        Archive archive;
        try {
            archive = Archive.inspect(file, bytes);
            all = new ReadableWorkbook(
                            new ByteArrayInputStream(archive.bytes()), new ReadingOptions(archive.styled(), true))
                    .getSheets()
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw unreadable(file, e);
        }
        List<Sheet> chosen = all.stream()
                .filter(sheet -> named.stream().anyMatch(name -> name.equalsIgnoreCase(sheet.getName())))
                .toList();
        if (chosen.isEmpty() && !named.isEmpty() && all.size() > 1) {
            throw new BadFileException(file + ": there is no sheet " + NearestName.quote(named.get(0)) + "; "
                    + NearestName.hint(
                            named.get(0), all.stream().map(Sheet::getName).toList()));
        }
        Workbook workbook = new Workbook(archive.calculated());
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (Sheet sheet : chosen.isEmpty() ? all : chosen) {
            if (!chosen.isEmpty() || sheet.getVisibility() == SheetVisibility.VISIBLE) {
                grids.put(sheet.getName(), workbook.new SheetGrid(file, sheet));
            }
        }
        return grids;
    }

    private static BadFileException unreadable(String file, Exception cause) {
        return cause instanceof BadFileException explained
                ? explained
                : new BadFileException(file + ": damaged, or not an xlsx workbook; save it again as .xlsx or CSV");
    }

    private Cell convert(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return Cell.EMPTY;
        }
        if (cell.getType() == CellType.FORMULA && isUncalculated(cell.getRawValue())) {
            return new Cell("a formula without a calculated result", Cell.Kind.ERROR);
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? new Cell("the spreadsheet error " + cell.getRawValue(), Cell.Kind.ERROR)
                    : Cell.of(DAY_ZERO.matcher(cell.getText()).replaceFirst(""));
        }
        int format = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        Look look = looks.computeIfAbsent(format, id -> look(id, cell.getDataFormatString()));
        double value = number.doubleValue();
        if (look.style() == Style.PLAIN || !(value >= 0 && value < 1e6)) {
            return new Cell(plain(number, look.digits()), Cell.Kind.NUMBER);
        }
        boolean date = look.style() == Style.DATE;
        if (value >= (date ? 1 : FIRST_LIKELY_DAY) && look.style() != Style.ELAPSED) {
            var at = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
            if (!date) {
                return new Cell(
                        look.seconds() ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at) : at.toString(),
                        Cell.Kind.CLOCK);
            }
            return new Cell((value == Math.rint(value) ? at.toLocalDate() : at).toString(), Cell.Kind.DATE);
        }
        if (value >= FIRST_LIKELY_DAY) {
            return new Cell("a date in the format of a duration", Cell.Kind.ERROR);
        }
        // A spreadsheet keeps 12:30 as a fraction of a day.
        long seconds = Math.round(value * 86_400);
        String pattern = !look.seconds() && seconds % 60 == 0 ? "%d:%02d" : "%d:%02d:%02d";
        return Cell.of(String.format(Locale.ROOT, pattern, seconds / 3600, seconds / 60 % 60, seconds % 60));
    }

    /** A program that cannot calculate saves a formula with no result, or with 0. */
    private boolean isUncalculated(@Nullable String result) {
        return result == null || (!calculated && (result.isEmpty() || result.equals("0")));
    }

    /** To the 15 digits that a spreadsheet keeps, with the zeros that a format like 00000 puts in front. */
    private static String plain(BigDecimal number, int digits) {
        BigDecimal shown = number.round(new MathContext(15)).stripTrailingZeros();
        String text = Math.abs(shown.scale()) > 40 ? shown.toString() : shown.toPlainString();
        return shown.signum() < 0 ? text : "0".repeat(Math.max(0, digits - text.length())) + text;
    }

    private static Look look(int id, @Nullable String format) {
        if (format == null) {
            // The built-in formats of East Asian locales are never spelt out in the file.
            boolean asian = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
            return new Look(id == 32 || id == 33 ? Style.CLOCK : asian ? Style.DATE : Style.PLAIN, false, 0);
        }
        String codes = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
            return new Look(Style.DATE, true, 0);
        }
        if (codes.contains("h") || codes.contains("m") || codes.contains("s")) {
            return new Look(
                    codes.contains("[") ? Style.ELAPSED : Style.CLOCK, !codes.contains("h") || codes.contains("s"), 0);
        }
        return new Look(Style.PLAIN, false, codes.matches("0{2,40}") ? codes.length() : 0);
    }

    private final class SheetGrid implements Grid {
        private final String file;
        private final Sheet sheet;

        SheetGrid(String file, Sheet sheet) {
            this.file = file;
            this.sheet = sheet;
        }

        @Override
        public String name() {
            return file + ", sheet " + NearestName.quote(sheet.getName());
        }

        @Override
        public char separator() {
            return 0;
        }

        @Override
        public void scan(Predicate<Line> receiver) {
            long cells = 0;
            try (Stream<Row> rows = sheet.openStream()) {
                for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                    Row row = each.next();
                    cells += row.getCellCount();
                    if (cells > MAX_CELLS) {
                        throw new BadFileException(name() + ": spans more than " + MAX_CELLS + " cells; trim it");
                    }
                    Line line = Line.of(row.getRowNum(), row.getCellCount(), i -> convert(row.getCell(i)));
                    if (line.filled() > 0 && !receiver.test(line)) {
                        return;
                    }
                }
            } catch (IOException | RuntimeException e) {
                throw unreadable(name(), e);
            }
        }
    }
}
