package io.fleetmend.intake.table;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.BadFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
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
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file, with each cell as the spreadsheet shows it. It is held in memory and needs no closing. */
final class Workbook {
    private static final long MAX_UNPACKED = 512L << 20;
    private static final long ALWAYS_UNPACKED = 32L << 20;
    private static final int MAX_RATIO = 100;
    private static final long MAX_CELLS = 100_000_000;

    /** What a number format has besides its codes: literals, colours and locales. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|;.*");

    private enum Style {
        PLAIN,
        DATE,
        CLOCK,
        CLOCK_WITH_SECONDS
    }

    private record Look(Style style, int digits) {}

    private final Map<Integer, Look> looks = new HashMap<>();

    private Workbook() {}

    /** The sheets that the user named, or else the visible ones, by name. */
    static Map<String, Grid> sheets(String file, byte[] bytes, List<String> named) {
        List<Sheet> all;
        try {
            boolean styled = inspect(file, bytes);
            all = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))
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
        Workbook workbook = new Workbook();
        Map<String, Grid> grids = new LinkedHashMap<>();
        for (Sheet sheet : chosen.isEmpty() ? all : chosen) {
            if (!chosen.isEmpty() || sheet.getVisibility() == SheetVisibility.VISIBLE) {
                grids.put(sheet.getName(), workbook.new SheetGrid(file, sheet));
            }
        }
        return grids;
    }

    /** Refuses what unpacks too far, and tells whether there are styles. Declared sizes may lie, so bytes are counted. */
    private static boolean inspect(String file, byte[] bytes) throws IOException {
        long limit = Math.min(MAX_UNPACKED, Math.max(ALWAYS_UNPACKED, (long) MAX_RATIO * bytes.length));
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            byte[] buffer = new byte[1 << 16];
            long unpacked = 0;
            for (ZipArchiveEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                        unpacked += n;
                        if (unpacked > limit || entry.getSize() > limit) {
                            throw new BadFileException(file + ": unpacks to more than " + (limit >> 20)
                                    + " MB, the limit for a workbook of its size; save the table alone, or as CSV");
                        }
                    }
                }
            }
            return entries.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
        }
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
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            return new Cell("a formula without a saved result", Cell.Kind.ERROR);
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? new Cell("the spreadsheet error " + cell.getRawValue(), Cell.Kind.ERROR)
                    : Cell.of(cell.getText());
        }
        int format = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        Look look = looks.computeIfAbsent(format, id -> look(id, cell.getDataFormatString()));
        double value = number.doubleValue();
        if (look.style() == Style.PLAIN || !(value >= 0 && value < 1e6)) {
            return new Cell(plain(number, look.digits()), Cell.Kind.NUMBER);
        }
        if (look.style() == Style.DATE) {
            var date = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
            return new Cell((value == Math.rint(value) ? date.toLocalDate() : date).toString(), Cell.Kind.DATE);
        }
        // A spreadsheet keeps 12:30 as a fraction of a day.
        long seconds = Math.round(value * 86_400);
        String pattern = look.style() == Style.CLOCK && seconds % 60 == 0 ? "%d:%02d" : "%d:%02d:%02d";
        return Cell.of(String.format(Locale.ROOT, pattern, seconds / 3600, seconds / 60 % 60, seconds % 60));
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
            return new Look(id == 32 || id == 33 ? Style.CLOCK : asian ? Style.DATE : Style.PLAIN, 0);
        }
        String codes = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
            return new Look(Style.DATE, 0);
        }
        if (codes.contains("h") || codes.contains("m") || codes.contains("s")) {
            return new Look(codes.contains("h") && !codes.contains("s") ? Style.CLOCK : Style.CLOCK_WITH_SECONDS, 0);
        }
        return new Look(Style.PLAIN, codes.matches("0{2,40}") ? codes.length() : 0);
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
