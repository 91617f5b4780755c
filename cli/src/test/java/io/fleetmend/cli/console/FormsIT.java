package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.GapFound;
import io.fleetmend.avro.PartSentForRepair;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.service.http.WebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** The forms that {@link TwoDaysIT} has no use for, and the look of every page and dialog. Each test has its own fleet. */
class FormsIT {
    private static Browser browser;
    private static Station station;

    private final List<String> faults = new ArrayList<>();
    private final Set<String> dialogs = new HashSet<>();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        browser = new Browser();
        station = new Station(folder);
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
        browser.resize(Browser.DESKTOP);
        assertThat(browser.errors()).isEmpty();
    }

    private static void fromTemplate(String fleet) {
        browser.open(station.address() + "#/start");
        browser.type("Name of the fleet", fleet);
        browser.click("Create from the template");
        browser.shows("of 12", "illustrative, not measured");
    }

    private static void openDrone(String drone) {
        browser.click("Drones");
        browser.shows("Ready now");
        browser.click(drone);
        browser.click("Hold, overrule, correct or retire");
    }

    @Test
    void theDefinitionIsEditedInForms() {
        fromTemplate("edited");
        browser.click("Setup");
        browser.clickIn("Mission and break", "Edit");
        browser.type("Flight hours", "3");
        browser.submit("Save");
        browser.clickIn("Goal", "Edit");
        browser.choose("Plans aim for", "A fixed number");
        browser.type("How many drones", "7");
        browser.submit("Save");
        browser.clickInRow("motor", "Edit");
        browser.type("Life limit in days", "700");
        browser.type("Skill", "soldering");
        browser.type("Missions until an order comes", "3");
        browser.click("Save");
        browser.shows("A part type that can be ordered needs a price");
        browser.type("Price", "45.25");
        browser.click("Save");
        browser.hides("Missions until an order comes");
        browser.clickIn("Costs", "Edit");
        browser.type("Cost of a lost sortie", "900");
        browser.submit("Save");
        browser.clickInRow("tech-1", "Edit");
        browser.type("Skills", "soldering, paint");
        browser.submit("Save");
        browser.clickInRow("tech-2", "Remove");
        browser.submit("Remove it");
        browser.shows(
                "3 hours, 4 cycles",
                "7 drones ready",
                "motor 400 hours 2.2 700 days 10 min 18 min 45.25 soldering",
                "A lost sortie costs 900",
                "tech-1 soldering, paint");
        assertThat(browser.texts("[aria-label=Crew] tbody tr")).hasSize(1);

        browser.click("Add an inspection");
        browser.type("Name", "weekly");
        browser.type("Minutes that it takes", "5");
        browser.type("Every … days", "7");
        browser.type("Days since", "8");
        browser.submit("Save");
        browser.clickInRow("25-hour check", "Remove");
        browser.submit("Remove it");
        browser.click("Due");
        browser.shows("drone-12 weekly inspection ✕ Overdue");
        assertThat(browser.text().replace("25-hour check is removed", "")).doesNotContain("25-hour check");
        browser.clickInRow("drone-12", "Record");
        browser.choose("Result", "Passed");
        browser.submit("Record it");
        browser.hides("drone-12 weekly inspection ✕ Overdue");

        browser.click("Setup");
        browser.click("The figures are ours now");
        browser.submit("Remove it");
        browser.hides("illustrative");
    }

    @Test
    void dronesAreAddedHeldMendedAndRetired() {
        fromTemplate("grown");
        browser.click("Add drones");
        browser.type("Name", "Drone-03");
        browser.click("Add to the fleet");
        browser.shows("has, or had, a drone called Drone-03");
        browser.type("How many", "50");
        browser.type("Name of the first", "wasp-08");
        browser.submit("Add to the fleet");
        browser.shows("of 62", "wasp-57");

        openDrone("wasp-10");
        browser.shows("Drone wasp-10 ✓ Ready", "100-hour service");
        browser.click("Hold");
        browser.type("Reason", "awaits its papers");
        browser.submit("Overrule");
        browser.shows("Held until it is lifted: awaits its papers");
        browser.click("Lift");
        browser.submit("Lift it");
        browser.click("Fly first");
        browser.choose("For how long", "one break");
        browser.submit("Overrule");
        browser.shows("Drone wasp-10 ✓ Ready", "Flies first for one break");

        browser.click("Report a fault");
        browser.choose("Slot", "esc");
        browser.submit("Report");
        browser.click("Clear the fault");
        browser.type("What was done", "reseated the plug");
        browser.submit("Clear it");
        browser.shows("Drone wasp-10 ✓ Ready", "reseated the plug");
        browser.click("Retire");
        browser.submit("Retire it");
        browser.shows("has left the fleet");
        browser.click("Undo that");
        browser.shows("Drone wasp-10 ✓ Ready");
    }

    @Test
    void aPartGoesForRepairAndATechnicianGoesHome(@TempDir Path folder) throws IOException {
        station.register(Fleets.small("shop"));
        browser.open(station.address() + Station.page("system", "shop") + "&system=d1");
        browser.click("Change a part");
        browser.choose("Slot", "M-1");
        browser.choose("The motor that went in", "A new one");
        browser.submit("Record the change");
        browser.click("Stock");
        browser.clickInRow("M-1", "Send for repair");
        browser.type("Who has it", "Windings Ltd");
        browser.submit("It has left");
        browser.shows("Away for repair Windings Ltd");
        browser.clickInRow("M-1", "Take back");
        browser.tick("It was overhauled");
        browser.submit("Put it on the shelf");
        browser.shows("motor 0 1", "M-1 motor 0 hours");

        browser.click("Upload");
        browser.upload(Files.writeString(folder.resolve("count.csv"), "type,spares\nmotor,9\n"));
        browser.click("Import");
        browser.clickInRow("Systems and stock", "Undo");
        browser.submit("Undo it");
        browser.click("Stock");
        browser.shows("motor 0 1");

        station.startBreak("shop", "noon");
        browser.click("Work");
        browser.shows("0 of 1 done");
        browser.click("Send someone home");
        browser.submit("They have left");
        browser.shows("There is no work in this plan");
        browser.click("Call someone in");
        browser.type("Technician", "bo");
        browser.submit("They are here");
        browser.shows("bo 0 of 1 done");
    }

    @Test
    void noPageOrDialogHasASeriousFaultOrRunsOffTheScreen(@TempDir Path folder) throws IOException {
        fromTemplate("looked-at");
        browser.click("Setup");
        browser.clickIn("Costs", "Edit");
        browser.type("Cost of a lost sortie", "900");
        browser.submit("Save");
        browser.click("Drones");
        browser.click("Start a break now");
        browser.submit("Start and plan");
        browser.shows("Timetable by technician", "Expected saving");
        browser.click("Work");
        browser.click("tech-1");
        browser.shows("Needed to fly: ");
        browser.click("Done");
        browser.shows("Done at");
        station.send(
                "looked-at",
                List.of(
                        new DeliveryExpected("order 7", Instant.now().plus(Duration.ofDays(7)), Map.of("motor", 2)),
                        UsedSparesChanged.newBuilder()
                                .setPartType("motor")
                                .setAdded(List.of(UsedSpareSpec.newBuilder()
                                        .setSerial("M-away")
                                        .setAge(5)
                                        .build()))
                                .build(),
                        PartSentForRepair.newBuilder()
                                .setPartType("motor")
                                .setSerial("M-away")
                                .build(),
                        new GapFound("the logs of Monday were lost")));
        browser.shows("the logs of Monday were lost");

        for (String page : List.of(
                "fleet",
                "system&system=drone-01",
                "plan",
                "work",
                "work&technician=tech-1",
                "print",
                "due",
                "stock",
                "breaks",
                "history",
                "decisions",
                "forecast",
                "lifetimes",
                "setup",
                "part&serial=none",
                "upload")) {
            String[] parts = page.split("(?=&)", 2);
            visit(Station.page(parts[0], "looked-at") + (parts.length > 1 ? parts[1] : ""));
        }
        browser.upload(Files.writeString(
                folder.resolve("log.csv"), "drone,date,hours\ndrone-01,01/02/2026,1\nwho,01/02/2026,1\n"));
        browser.click("Day first");
        browser.shows("Vehicles");
        look("a preview");
        List.of("#/", "#/rejected", "#/start").forEach(this::visit);
        browser.upload(Path.of("src/main/resources/io/fleetmend/cli/planning/starter/components.csv")
                .toAbsolutePath());
        browser.shows("Joins the fleet");
        look("a new fleet");
        try (WebServer door = station.anotherDoor(0, "read-0123456789abcdef", "write-0123456789abcdef")) {
            browser.open(door.address());
            browser.type("Token", "not-the-token");
            browser.click("Sign in");
            browser.shows("That token is not one of");
            look("signing in");
            browser.open("about:blank");
        }

        assertThat(faults).isEmpty();
        assertThat(dialogs).hasSizeGreaterThan(30).contains("Acknowledge", "Receive", "Take back");
    }

    private void visit(String page) {
        browser.script("location.hash = arguments[0]; return new Promise((done) => setTimeout(done, 50))", page);
        look(page);
        for (WebElement opener : browser.all("main button[aria-haspopup]")) {
            Object panel = browser.script("return arguments[0].closest('.columns > .panel')?.ariaLabel ?? ''", opener);
            if (dialogs.add(panel + opener.getDomProperty("textContent"))) {
                browser.script("arguments[0].click()", opener);
                Patience.await("the dialog")
                        .until(() -> !browser.all("dialog[open]").isEmpty());
                look(opener.getDomAttribute("aria-label"));
                browser.click("Close");
            }
        }
    }

    private void look(String what) {
        faults.addAll(Looks.faults(browser, what));
    }
}
