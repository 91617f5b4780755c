package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.Reading;
import io.fleetmend.service.http.WebServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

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
        browser.shows("No fleet yet", "fleetmend send --problem");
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
        browser.shows("motor 1 0 3 2");
        browser.click("Work");
        browser.click("ana <b>");
        browser.shows("new motor from stock", "motor from donor wreck</script>, slot m");
        browser.type("Serial of the part fitted in m of d1", "M-new");
        browser.clickInRow("d1", "Done");
        browser.shows("1 of 2 done");
        browser.click("Stock");
        browser.shows("motor 0 0 3 1");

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
        browser.click("Start and plan");
        browser.click("ana <b>");
        browser.clickInRow("d1", "Failed");
        browser.type("What went wrong", "stripped thread");
        browser.click("Report as failed");
        browser.shows("revision 2");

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
        browser.type("Reliability floor", "0.9999");
        browser.click("Run the what-if");
        browser.shows("Systems ready 2 0 −2");
        browser.click("Draw the frontier");
        browser.shows("No plan can pass");
        assertThat(browser.all("canvas")).hasSize(1);

        browser.click("Breaks");
        browser.shows("noon 2 h 1 revision");
    }

    @Test
    void faultsCountsSchedulesAndFitsGoThroughTheTopic() {
        openNewFleet("chores", "fleet");
        browser.type("System or failed slot", "d2");
        browser.hides("d1");
        browser.click("d2");
        browser.click("Report a fault");
        browser.choose("Slot", "f");
        browser.click("Report");
        browser.shows("f frame – ✕ Failed");

        browser.click("Stock");
        browser.clickInRow("frame", "Count");
        browser.type("New parts", "7");
        browser.press(Keys.ENTER);
        browser.shows("frame 7 0 3 2");

        browser.click("Breaks");
        browser.click("Schedule a break");
        browser.type("Name", "nightly");
        browser.choose("Repeat", "Every day");
        browser.click("Schedule");
        browser.shows("nightly every 24 h");
        browser.clickInRow("nightly", "Cancel");
        browser.focus("dialog input");
        browser.press(Keys.SPACE);
        browser.click("Cancel the break");
        browser.shows("No break is scheduled");

        Reading early =
                Reading.newBuilder().setSlot("m").setAge(9.5).setWorking(false).build();
        station.send("chores", List.of(new HealthReported("wreck</script>", List.of(early))));
        browser.click("Lifetimes");
        browser.shows("disagree with the configured lifetime of: motor");
        browser.click("Adopt the fit");
        browser.click("Adopt");
        browser.hides("disagree with the configured lifetime");
    }

    @Test
    void aRejectedActionIsShownWithItsReason() {
        openNewFleet("slip", "stock");
        browser.clickInRow("motor", "Count");
        browser.type("New parts", "2000000000");
        browser.click("Save the count");
        browser.shows("Rejected: Count motor");

        browser.click("Rejected events");
        browser.shows("What was wrong", "slip ✕", "Event console-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"north <i>wing", "드론/1", "../a+b&c=%41#?"})
    void aHostileNameShowsAsTypedAndItsLinksWork(String name) {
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
            assertThat(browser.all("td button")).isNotEmpty().noneMatch(button -> button.isEnabled());

            browser.click("Sign out");
            signIn(WRITE);
            browser.clickInRow("motor", "Count");
            browser.type("New parts", "5");
            browser.click("Save the count");
            browser.shows("motor 5");
            browser.open("about:blank");
        }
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
