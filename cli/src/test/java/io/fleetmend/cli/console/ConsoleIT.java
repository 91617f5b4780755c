package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.Reading;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.http.HttpSettings;
import io.fleetmend.service.http.NamedTokens;
import io.fleetmend.service.http.Role;
import io.fleetmend.service.http.WebServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** A crew chief's day in the console, against a real broker. Each test has a fleet of its own. */
class ConsoleIT {
    private static final String READ = "read-0123456789abcdef";
    private static final String WRITE = "write-0123456789abcdef";

    private static Browser browser;
    private static Station station;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        browser = new Browser();
        station = new Station(folder);
        browser.open(station.address());
        browser.shows("No fleet yet", "From a template");
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (station != null) {
            station.close();
        }
    }

    @AfterEach
    void noPageLoggedAnError() {
        browser.open("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    private static void openNewFleet(String fleet, String page) {
        station.register(Fleets.small(fleet));
        browser.open(station.address() + Station.page(page, fleet));
    }

    @Test
    void aPlanArrivesAndWorkDoneLowersTheStock() {
        openNewFleet("day", "plan");
        browser.shows("There is no plan yet");

        station.startBreak("day", "noon");
        browser.shows(
                "Break noon, revision 1", "2 of 3", "Proven best", "Who gives what to whom", "wreck</script> Donor");

        browser.click("Stock");
        browser.shows("motor 1 0 0 2");
        browser.click("Work");
        browser.click("ana <b>");
        browser.shows("new motor from stock", "motor from donor wreck</script>, slot m");
        browser.typeIn("Replace m on d1", "Serial", "M-new");
        browser.clickIn("Replace m on d1", "Done");
        browser.shows("1 of 2 done");
        browser.click("Stock");
        browser.shows("motor 0 0 0 1");

        browser.click("Systems");
        browser.click("d1");
        browser.click("M-new");
        browser.shows("Part M-new (motor)", "Fitted");
    }

    @Test
    void aFailedTaskAndAReplanBringRevisionsAndTheFirstStaysReadable() {
        openNewFleet("setback", "work");
        browser.click("Start a break now");
        browser.type("Name", "noon");
        browser.submit("Start and plan");
        browser.click("ana <b>");
        browser.clickIn("Replace m on d1", "Failed");
        browser.type("What went wrong", "stripped thread");
        browser.submit("Report as failed");
        browser.shows("revision 2", "1 failed", "stripped thread");

        browser.click("Plan");
        browser.click("Replan");
        browser.type("Reason", "second thoughts");
        browser.click("Ask for a new revision");
        browser.shows("Replanned: second thoughts");

        browser.choose("Earlier plans and revisions", "revision 1");
        browser.shows("This is an earlier plan");
    }

    @Test
    void aWhatIfStandsBesideThePlanAndPublishesNothing() {
        openNewFleet("options", "plan");
        station.startBreak("options", "noon");
        browser.shows("2 of 3");

        browser.click("What if");
        browser.click("Run the what-if");
        browser.shows("Nothing was changed");
        browser.type("Reliability floor", "0.9999");
        browser.click("Run the what-if");
        browser.shows("Ready to fly 2 0 −2");
        browser.click("Draw the frontier");
        browser.shows("No plan can pass");
        assertThat(browser.all("canvas")).hasSize(1);

        browser.click("Breaks");
        browser.shows("noon 2 h 1 revision");
    }

    @Test
    void faultsCountsSchedulesAndFitsGoThroughTheTopic() {
        openNewFleet("chores", "fleet");
        browser.type("System, serial", "m-2");
        browser.shows("M-2 motor d2 m");
        browser.hides("d1");
        browser.click("d2");
        browser.click("Report a fault");
        browser.choose("Slot", "f");
        browser.submit("Report");
        browser.shows("f frame ✕ Failed");

        browser.click("Stock");
        browser.clickInRow("frame", "Count");
        browser.type("New parts", "7");
        browser.press(Keys.ENTER);
        browser.shows("frame 7 0 0 2");

        browser.click("Breaks");
        browser.click("Schedule a break");
        browser.type("Name", "nightly");
        browser.choose("Repeat", "Every day");
        browser.type("The stock must last", "7");
        browser.submit("Schedule");
        browser.shows("nightly every 24 h");
        browser.clickInRow("nightly", "Cancel");
        browser.focus("dialog input");
        browser.press(Keys.SPACE);
        browser.submit("Cancel the break");
        browser.shows("No break is scheduled");

        Reading early =
                Reading.newBuilder().setSlot("m").setAge(9.5).setWorking(false).build();
        station.send("chores", List.of(new HealthReported("wreck</script>", List.of(early))));
        browser.click("Lifetimes");
        browser.shows("disagree with the configured lifetime of: motor");
        assertThat(browser.text()).contains("once ten or more failures").doesNotContain("Adopt the fit");

        for (int n = 1; n <= 12; n++) {
            Component worn = Component.of("m", "motor", 1, true);
            Reading failed = Reading.newBuilder()
                    .setSlot("m")
                    .setAge(2.0 + n)
                    .setWorking(false)
                    .build();
            station.send(
                    "chores",
                    List.of(
                            Problems.registration(new FleetSystem("w" + n, List.of(worn))),
                            new HealthReported("w" + n, List.of(failed))));
        }
        browser.shows("13 failures");
        browser.click("Adopt the fit");
        browser.submit("Adopt");
        browser.hides("disagree with the configured lifetime");
    }

    @Test
    void aRejectedActionIsShownWithItsReason() {
        openNewFleet("slip", "stock");
        browser.clickInRow("motor", "Count");
        browser.type("New parts", "2000000000");
        browser.click("Save the count");
        browser.shows("Not recorded");
        assertThat(browser.all("dialog input").get(0).getDomProperty("value")).isEqualTo("2000000000");
        browser.click("Close");

        browser.click("Rejected");
        browser.shows("What was wrong", "slip ✕", "Event console-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"north <i>wing", "드론/1", "../a+b&c=%41#?"})
    void aHostileNameShowsAsTypedAndItsLinksWork(String name, @TempDir Path downloads) throws IOException {
        station.register(Fleets.small(name));
        station.startBreak(name, name);
        browser.open(station.address());

        browser.click(name);
        browser.click("Plan");
        browser.shows("Break " + name + ", revision 1");
        assertThat(browser.all("h1").get(0).getText()).isEqualTo(name);
        assertThat(browser.all("i, b")).isEmpty();
        browser.click("wreck</script>");
        browser.shows("System wreck</script>", "M-3");

        browser.click("Report a fault");
        browser.type("Note", "=1+1 <i>" + name);
        browser.submit("Report");
        browser.shows("“=1+1 <i>" + name + "”");
        assertThat(browser.all("i, b")).isEmpty();
        Path logbook = browser.download("Logbook as CSV", downloads);
        assertThat(logbook).hasFileName("logbook-wreck_script_.csv");
        assertThat(Files.readString(logbook)).contains("'=1+1 <i>" + name);
    }

    @Test
    void theReadTokenLooksAndTheWriteTokenActs() throws IOException {
        station.register(Fleets.small("locked"));
        try (WebServer door = station.anotherDoor(0, READ, WRITE)) {
            browser.open(door.address() + Station.page("stock", "locked"));
            signIn("not-the-token");
            browser.shows("That token is not one of");
            assertThat(browser.text()).doesNotContain("motor");

            signIn(READ);
            browser.shows("Read only", "motor 1");
            assertThat(browser.all("td button")).isEmpty();
            browser.click("Read only");

            browser.click("Sign out");
            signIn(WRITE);
            browser.clickInRow("motor", "Count");
            browser.type("New parts", "5");
            browser.submit("Save the count");
            browser.shows("motor 5");
            browser.open("about:blank");
        }
    }

    @Test
    void aPrintedCardsCodeOpensItAndATechnicianSignsInTheirOwnName(@TempDir Path folder) throws Exception {
        Path tokens = folder.resolve("tokens");
        String ana = NamedTokens.issue(tokens, "Ana Kim", Role.TECHNICIAN);
        openNewFleet("paper 드론", "print");
        station.startBreak("paper 드론", "noon");
        browser.shows("Work card: ana <b>", "Work done by (signature)");
        String card = scan(Patience.await("the code")
                .until(() -> browser.all(".qr"), codes -> !codes.isEmpty())
                .get(0));
        assertThat(card).startsWith(station.address());

        try (WebServer door =
                station.anotherDoor(new HttpSettings("127.0.0.1", 0, null, null, NamedTokens.read(tokens), null))) {
            browser.open(card.replace(station.address(), door.address()));
            signIn(ana);
            browser.clickIn("Replace m on d2", "Other part");
            browser.choose("The motor that went in", "A new one");
            browser.type("Its serial", "M-other");
            browser.submit("Done, with this part");
            browser.shows("by Ana Kim", "Fitted M-other, new", "Revision 2");
            browser.clickIn("Sign-off of d2", "Sign off");
            browser.submit("Sign");
            browser.shows("Signed off");

            browser.click("Stock");
            browser.shows("motor 0");
            assertThat(browser.texts("main button:not(.sort), .tabs a"))
                    .contains("Swap two parts")
                    .doesNotContain("Count", "Upload");
            browser.open("about:blank");
        }
    }

    /** Reads the code as it is drawn, but with a printer's resolution, by a library that did not make it. */
    private static String scan(WebElement code) throws IOException, ReaderException {
        browser.script("""
                const code = arguments[0];
                code.style.width = code.style.height = `${6 * code.viewBox.baseVal.width}px`;
                code.scrollIntoView({block: "center"});""", code);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(code.getScreenshotAs(OutputType.BYTES)));
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        var bitmap = new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, image.getHeight(), pixels)));
        try {
            return new QRCodeReader().decode(bitmap).getText();
        } catch (ReaderException e) {
            // The address has a random port, and ZXing takes the data of some codes for a corner mark.
            return new QRCodeReader()
                    .decode(bitmap, Map.of(DecodeHintType.PURE_BARCODE, true))
                    .getText();
        }
    }

    @Test
    void aPlanSaysHowLongItsStockMustLastAndTheChiefChangesThatThere() {
        openNewFleet("rations", "plan");
        Instant tomorrow = Instant.now().plus(Duration.ofDays(1));
        station.send(
                "rations",
                List.of(BreakScheduled.newBuilder()
                        .setScheduleId("nightly")
                        .setStart(tomorrow)
                        .setEverySeconds(86_400L)
                        .build()));
        station.startBreak("rations", "noon");
        browser.shows("must last 60 missions, with no delivery");

        browser.click("Change this");
        browser.type("Missions", "5");
        browser.submit("Save and replan");
        browser.shows("revision 2", "assumes that the stock must last 5 missions");
        browser.click("Setup");
        browser.shows("the stock must last 5 missions");
    }

    private static void signIn(String token) {
        browser.type("Token", token);
        browser.click("Sign in");
    }

    @Test
    void aLostConnectionIsAnnouncedUntilItReturns() throws IOException {
        station.register(Fleets.small("outage"));
        int port;
        try (WebServer door = station.anotherDoor(0, null, null)) {
            port = door.port();
            browser.open(door.address() + Station.page("stock", "outage"));
            browser.shows("✓ Live", "motor 1");
        }
        browser.shows("Connection lost", "motor 1");
        try (WebServer again = station.anotherDoor(port, null, null)) {
            browser.hides("Connection lost");
            browser.open("about:blank");
            assertThat(browser.errors())
                    .allMatch(error -> error.startsWith(again.address()) && error.contains("Failed to load"));
        }
    }
}
