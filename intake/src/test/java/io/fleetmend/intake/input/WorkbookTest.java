package io.fleetmend.intake.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.intake.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private Desk desk;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    /** A merged title in row 1, the header in row 3 and one motor in row 4. */
    private static Worksheet sheet(Workbook workbook, String name, double age) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Fleet status");
        sheet.range(0, 0, 0, 5).merge();
        List<String> headings = List.of("Drone", "Position", "Part type", "Age", "Working", "S/N");
        IntStream.range(0, headings.size()).forEach(i -> sheet.value(2, i, headings.get(i)));
        sheet.value(3, 0, 7);
        sheet.value(3, 1, "m");
        sheet.value(3, 2, "motor");
        sheet.value(3, 3, age);
        sheet.value(3, 4, false);
        sheet.value(3, 5, 123);
        return sheet;
    }

    private double age(byte[] workbook, String... flags) {
        return desk.components(workbook, flags).get(0).components().get(0).age();
    }

    @Test
    void cellsAreReadAsTheSpreadsheetShowsThem() {
        byte[] workbook = Desk.workbook(book -> {
            Worksheet sheet = sheet(book, "Sheet1", 36.5 / 24);
            sheet.style(3, 3).format("[h]:mm").set();
            sheet.style(3, 5).format("00000").set();
        });
        assertThat(desk.components(workbook))
                .containsExactly(new FleetSystem(
                        "7", List.of(new Component("m", "motor", 36.5, false, "00123", Component.Overrides.NONE))));
    }

    @Test
    void aNumberIsNeverAmbiguousAndAUnitInItsFormatDoesNotMakeItATime() {
        assertThat(age(Desk.workbook(book -> sheet(book, "a", 1.234)
                        .style(3, 3)
                        .format("0.0 \"hrs\"")
                        .set())))
                .isEqualTo(1.234);
    }

    @Test
    void theSheetIsChosenByItsColumnsItsNameOrTheFlag() {
        assertThat(age(Desk.workbook(book -> {
                    book.newWorksheet("Read me").value(0, 0, "Our fleet");
                    sheet(book, "Old", 1).setVisibilityState(VisibilityState.HIDDEN);
                    sheet(book, "Now", 2);
                })))
                .isEqualTo(2);
        assertThat(age(Desk.workbook(book -> {
                    sheet(book, "Copy", 1);
                    sheet(book, "Components", 2);
                })))
                .isEqualTo(2);
        byte[] two = Desk.workbook(book -> {
            sheet(book, "March", 1);
            sheet(book, "April", 2);
        });
        assertThatThrownBy(() -> age(two)).hasMessageContainingAll("\"March\", \"April\"", "--sheet");
        assertThatThrownBy(() -> age(two, "--sheet", "Apirl")).hasMessageContaining("did you mean \"April\"?");
        assertThat(age(two, "--sheet", "april")).isEqualTo(2);
    }

    @Test
    void aSlotTurnedIntoADateAndAFormulaWithNoResultAreFaults() {
        byte[] workbook = Desk.workbook(book -> {
            Worksheet sheet = sheet(book, "Now", 1);
            sheet.value(3, 1, LocalDate.of(2026, 1, 2));
            sheet.style(3, 1).format("d-mmm").set();
            sheet.formula(3, 3, "1+1");
        });
        assertThatThrownBy(() -> age(workbook))
                .hasMessageContainingAll(
                        "sheet \"Now\": row 4, column B", "turned into a date", "column D", "a formula without");
    }

    @Test
    void aFlightHasTheSameIdInAWorkbookAsInCsv() {
        byte[] workbook = Desk.workbook(book -> {
            Worksheet sheet = book.newWorksheet("Log");
            sheet.value(0, 0, "system");
            sheet.value(0, 1, "date");
            sheet.value(0, 2, "hours");
            sheet.value(1, 0, "d1");
            sheet.value(1, 1, LocalDate.of(2026, 3, 2));
            sheet.style(1, 1).format("dd/mm/yyyy").set();
            sheet.value(1, 2, 1.5 / 24);
            sheet.style(1, 2).format("h:mm").set();
        });
        assertThat(desk.flights(workbook))
                .usingRecursiveComparison()
                .ignoringFields("origin", "row.file")
                .isEqualTo(desk.flights("system,date,hours\nd1,2026-03-02,1.5"));
    }

    /** Its format hides the date that a clock cell may hold. */
    @Test
    void aClockCellIsReadAsItShows() {
        byte[] workbook = Desk.workbook(book -> {
            Worksheet sheet = book.newWorksheet("Log");
            List<String> headings = List.of("Drone", "Date", "Take-off", "Flight hours");
            IntStream.range(0, headings.size()).forEach(i -> sheet.value(0, i, headings.get(i)));
            sheet.value(1, 0, "d1");
            sheet.value(1, 1, "2026-03-02");
            sheet.value(1, 2, 46_120 + 9 / 24.0);
            sheet.value(1, 3, 46_120 + 0.5 / 24);
            sheet.range(1, 2, 1, 3).style().format("hh:mm").set();
        });
        assertThat(desk.flights(workbook).get(0).hours()).isEqualTo(0.5);
        assertThat(desk.flights(workbook).get(0).when().takeOff()).isEqualTo("2026-03-02T09:00:00Z");
    }

    @Test
    void aFormulasZeroCountsOnlyIfASpreadsheetWorkedItOut() throws IOException {
        byte[] plain = Desk.workbook(book -> sheet(book, "a", 777));
        byte[] zero = edited(plain, "<c r=\"D4\"[^>]*><v>777[.0]*</v>", "<c r=\"D4\"><f>E9-E9</f><v>0</v>");
        byte[] unset = edited(zero, "<calcPr[^>]*>", "");
        assertThat(age(edited(unset, "</workbook>", "<calcPr calcId=\"1\"/></workbook>")))
                .isZero();
        byte[] putOff = edited(unset, "</workbook>", "<calcPr calcId=\"1\" fullCalcOnLoad=\"1\"/></workbook>");
        assertThatThrownBy(() -> age(putOff)).hasMessageContaining("a formula without a calculated result");
        assertThatThrownBy(() -> age(unset)).hasMessageContaining("a formula without a calculated result");
    }

    @Test
    void aDateThatIsSavedAsIsoTextDoesNotSpoilTheSheet() throws IOException {
        byte[] plain = Desk.workbook(book -> sheet(book, "a", 12).value(3, 7, 777));
        assertThat(age(edited(plain, "<c r=\"H4\"[^>]*><v>777", "<c r=\"H4\" t=\"d\"><v>2026-01-31T00:00:00")))
                .isEqualTo(12);
    }

    private static byte[] edited(byte[] workbook, String pattern, String replacement) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                String xml = new String(in.getInputStream(entry).readAllBytes(), UTF_8);
                out.write(xml.replaceFirst(pattern, replacement).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** The source never ends, so only a reader that stops early passes. */
    @ParameterizedTest
    @CsvSource({"'', x, line 2: a line is longer", "\", 'x\n', line 2: a quoted cell is longer"})
    void aHugeCellIsRefusedAsItIsRead(String opening, String filling, String message) {
        byte[] start = ("system,date,hours\nd1," + opening).getBytes(UTF_8);
        int[] served = {0};
        Input endless = new Input(
                "log.csv",
                100 << 20,
                () -> new SequenceInputStream(new ByteArrayInputStream(start), new InputStream() {
                    @Override
                    public int read() {
                        return filling.charAt(served[0]++ % filling.length());
                    }

                    @Override
                    public int read(byte[] bytes, int from, int most) {
                        IntStream.range(from, from + most).forEach(i -> bytes[i] = (byte) read());
                        return most;
                    }
                }));
        assertThatThrownBy(() -> desk.files().flights(endless, ZoneOffset.UTC)).hasMessageContaining(message);
        assertThat(served[0]).isLessThan(5 << 20);
    }

    @Test
    void aCutOffOrOldWorkbookIsRefusedWithTheWayOut() {
        byte[] whole = Desk.workbook(book -> sheet(book, "a", 1));
        assertThatThrownBy(() -> age(Arrays.copyOf(whole, whole.length / 2))).hasMessageContaining("damaged");
        assertThatThrownBy(() -> age(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}))
                .hasMessageContaining("old .xls");
    }

    @Test
    void whatIsTooLargeIsRefusedBeforeItIsParsed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(new byte[33 << 20]);
        }
        assertThatThrownBy(() -> age(bytes.toByteArray())).hasMessageContaining("unpacks to more than 32 MB");
        assertThatThrownBy(() -> desk.components(",".repeat(1_000_001))).hasMessageContaining("a line is longer");
        Path sparse = desk.file("huge.json", new byte[0]);
        try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
            file.setLength(129 << 20);
        }
        assertThatThrownBy(() -> desk.files().text(sparse)).hasMessageContaining("limit of 128 MB");
    }
}
