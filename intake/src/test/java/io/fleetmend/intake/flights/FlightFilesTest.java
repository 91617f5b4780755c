package io.fleetmend.intake.flights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.flights.FlightFiles.Reading;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.log.DataFlash;
import io.fleetmend.intake.log.Tlog;
import io.fleetmend.intake.log.Ulog;
import io.fleetmend.intake.table.TableOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightFilesTest {
    private static final String PX4 = "0006000000003736323032335111002f0022";
    private static final String COPTER = "0047002B 34385105 36363539";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final List<Long> progress = new ArrayList<>();

    private Reading read(String system, Path... paths) {
        Clock clock = Clock.fixed(Instant.parse("2031-01-01T00:00:00Z"), ZoneOffset.UTC);
        return new FlightFiles(
                        new InputFiles(TableOptions.NONE, notes::add),
                        clock,
                        system,
                        notes::add,
                        (done, total) -> progress.add(100 * done / Math.max(1, total)))
                .read(List.of(paths), null);
    }

    private Path put(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    private Path put(String name, String text) throws IOException {
        return put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] px4(String booted, int seconds) {
        return new Ulog(20)
                .info("sys_uuid", PX4)
                .integer('P', "MAV_SYS_ID", 1)
                .bootedAt(booted)
                .armed(2)
                .fly(seconds)
                .idle(2)
                .bytes();
    }

    private static byte[] copter(String booted, int seconds) {
        return DataFlash.copter(COPTER)
                .write("PARM", "MAV_SYSID", 1)
                .bootedAt(booted)
                .flight(seconds)
                .bytes();
    }

    private static byte[] tlog(String start, int id, int seconds) {
        return new Tlog(start, Tlog.ARDUPILOT)
                .from(id)
                .idle(22)
                .fly(seconds)
                .idle(2)
                .bytes();
    }

    private static List<String> flown(Reading reading) {
        return reading.named().flights().stream()
                .map(flight -> flight.vehicle().system() + " " + Math.round(flight.airborneSeconds()))
                .toList();
    }

    @Test
    void aFlightInTheFutureIsNamed() throws IOException {
        String head = "drone,date,duration (min)\nd1,2030-12-30 10:00,20\n";
        read(null, put("zone.csv", head + "d1,2031-01-01 09:00,20\n"));
        assertThat(notes).noneMatch(note -> note.contains("future"));

        read(null, put("slip.csv", head + "d1,2062-12-20 10:00,20\n"));
        assertThat(notes).anyMatch(note -> note.contains("slip.csv: row 3: this flight is dated 2062-12-20"));
    }

    @Test
    void anUntidyFolderGivesEachFlightOnce() throws IOException {
        byte[] log = px4("2030-06-01T10:00:00Z", 60);
        put("a copy.ulg", Arrays.copyOf(log, log.length / 2));
        put("card/log/2030-06-01/10_00_20.ulg", log);
        put("card/._10_00_20.ulg", "a resource fork");
        put("APM/LOGS/00000007.BIN", copter("2030-06-01T11:00:00Z", 40));
        put("APM/LOGS/00000008.BIN", "");
        put("APM/LOGS/LASTLOG.TXT", "8");
        put("renamed.dat", tlog("2030-06-01T12:00:00Z", 7, 30));
        put("book.csv", "drone,date,minutes\nkite-4,2030-06-02,10\n");
        put("stock.csv", "type,spares\nmotor,4\n");
        put(
                "vehicles.csv",
                "Drone;Hardware id;sysid\nkite-1;" + PX4.toUpperCase(Locale.ROOT)
                        + ";\nkite-2;47002b3438510536363539;\nkite-3;;7\n");

        assertThat(flown(read(null, folder, folder.resolve("book.csv"))))
                .containsExactly("kite-1 60", "kite-2 40", "kite-3 30", "kite-4 600");
        assertThat(String.join("\n", notes))
                .contains("00000008.BIN: is passed over, since it is empty", "LASTLOG.TXT", "stock.csv")
                .doesNotContain("._");
        assertThat(progress).isSorted().endsWith(100L);
    }

    @Test
    void theFactorysIdNamesOnlyALogWithNoHardwareId() throws IOException {
        put("a.ulg", px4("2030-06-01T10:00:00Z", 60));
        put("b.bin", copter("2030-06-01T11:00:00Z", 40));
        put("c.tlog", tlog("2030-06-01T12:00:00Z", 1, 30));
        put("vehicles.csv", "system,hardwareId,mavlinkId\nkite-2," + COPTER + ",1\nkite-3,,1\n");
        Reading reading = read(null, folder);

        assertThat(flown(reading)).containsExactly("kite-2 40", "kite-3 30");
        assertThat(reading.unknown()).singleElement().asString().contains(PX4, "1 flight in", "a.ulg", "--system");
        assertThat(flown(read("kite-9", folder))).containsExactly("kite-9 60", "kite-2 40", "kite-3 30");
    }

    @Test
    void anIdThatTwoBoardsShareNamesNeither() throws IOException {
        put("c.tlog", tlog("2030-06-01T12:00:00Z", 1, 30));
        put(
                "vehicles.csv",
                "system,hardwareId,mavlinkId\nkite-1," + PX4 + ",1\nkite-2," + COPTER + ",1\nkite-3,abc,1\n");

        assertThat(read(null, folder).unknown()).singleElement().asString().contains("MAVLink id 1");
    }

    @Test
    void aBoardThatMovedAgesEachAirframeInItsTime() throws IOException {
        put("a.ulg", px4("2030-06-01T10:00:00Z", 60));
        put("b.ulg", px4("2030-07-01T10:00:00Z", 50));
        put("vehicles.csv", "system,hardwareId\nkite-1," + PX4 + "\nkite-2," + PX4 + "\n");
        assertThatThrownBy(() -> read(null, folder)).hasMessageContainingAll("row 3", "kite-1", "\"from\"");

        put("vehicles.csv", "system,hardwareId,from\nkite-1," + PX4 + ",\nkite-2," + PX4 + ",2030-06-15\n");
        assertThat(flown(read(null, folder))).containsExactly("kite-1 60", "kite-2 50");
    }

    @Test
    void oneNameForSeveralBoardsIsDoubtedAndRefusedIfTheyFlewTogether() throws IOException {
        put("a.ulg", px4("2030-06-01T10:00:00Z", 60));
        put("b.bin", copter("2030-06-01T11:00:00Z", 40));
        assertThat(flown(read("kite-1", folder))).hasSize(2);
        assertThat(notes).singleElement().asString().contains("different ids");

        put("b.bin", copter("2030-06-01T10:00:30Z", 40));
        assertThatThrownBy(() -> read("kite-1", folder)).hasMessageContaining("--system cannot name both");
    }

    @Test
    void aFlightInATlogAndInTheOnboardLogIsShownOnce() throws IOException {
        put("a.tlog", tlog("2030-06-01T10:00:00Z", 1, 41));
        put("b.bin", copter("2030-06-01T10:00:00Z", 40));

        assertThat(Distinct.among(read("kite-1", folder).vehicles()))
                .singleElement()
                .satisfies(only -> {
                    assertThat(only.flight().airborneSeconds()).isEqualTo(40);
                    assertThat(only.alsoIn())
                            .containsExactly(folder.resolve("a.tlog").toString());
                });
    }

    @Test
    void likeRowsOfOneDayInTwoTablesAreOneFlightWithANote() throws IOException {
        put("a.csv", "drone,date,minutes\nkite-4,2030-06-02,10\n");
        put("b.csv", "drone,date,minutes\nkite-4,2030-06-02,10\nkite-5,2030-06-02,10\n");

        assertThat(flown(read(null, folder))).containsExactly("kite-4 600", "kite-5 600");
        assertThat(String.join("\n", notes)).contains("a.csv", "b.csv", "count as one flight");
    }

    @Test
    void whatIsNamedMustBeReadableAndAllFaultsAreToldTogether() throws IOException {
        Path empty = put("a.ulg", "");
        Path wrong = put("b.bin", "firmware");
        Path packed = put("c.zip", "PK");
        Path text = put("d.log", "FMT, 128, 89, FMT, BBnNZ");

        assertThatThrownBy(() -> read(null, empty, wrong, packed, text))
                .isInstanceOf(BadFileException.class)
                .hasMessageContainingAll(
                        "a.ulg: is empty", "b.bin: is no ULog", "c.zip: is packed", "d.log: is the text copy");
        assertThatThrownBy(() -> read(null, folder.resolve("typo"))).hasMessageContaining("no such file");
    }

    @Test
    void aFaultyFlightTableInAFolderIsAnErrorAndSoIsAFolderOfOtherThings() throws IOException {
        put("photo.jpg", "JFIF");
        assertThatThrownBy(() -> read(null, folder)).hasMessageContaining("found no autopilot log");

        put("book.csv", "drone,date,minutes\nkite-4,2030-06-01,9\nkite-4,2030-06-02,-4\n");
        assertThatThrownBy(() -> read(null, folder)).hasMessageContaining("book.csv: row 3");
    }
}
