package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two days of a small fleet, by nothing but clicks, typing and files. {@link Books} says what must then be true. */
class TwoDaysIT {
    /** Two drones need a motor and there is one. Two lack a battery, so either can give its motor; d3 has the younger. */
    private static final String PARTS = """
            Hangar 2, parts on wing
            Drone;Position;Part type;Hours;Cycles;Status;S/N
            d1;motor;motor;100;;failed;M-1
            d1;battery;battery;;40;ok;B-1
            d2;motor;motor;50,5;;failed;M-2
            d2;battery;battery;;60;ok;B-2
            d3;motor;motor;20;;ok;M-3
            d3;battery;battery;;80;failed;B-3
            d4;motor;motor;30;;ok;M-4
            d4;battery;battery;;10;ok;B-4
            d5;motor;motor;150,5;;ok;M-5
            d5;battery;battery;;90;failed;B-5
            """;

    /** All were flown before the break, and d5's motor has moved since. */
    private static final String FLIGHTS = """
            Aircraft,Date,Flight time (min),Landings
            d1,01/02/2024,90,3
            d2,01/02/2024,120,2
            Old faithful,01/02/2024,240,5
            """;

    private static final Pattern TASK = Pattern.compile(
            ".* (d\\d): Replace (\\w+) Fit: (?:(new) \\w+ from stock|\\w+ from donor (d\\d)|used \\w+ from the shelf, (\\S+)).*");

    @TempDir
    Path folder;

    private final Books books = new Books();
    private final Map<String, List<Books.Part>> beforeTheBreak = new HashMap<>();
    private Browser browser;
    private int newParts;

    @Test
    void aFleetIsRunWithNoTerminal(@TempDir Path downloads) throws IOException, InterruptedException {
        try (Browser opened = new Browser();
                Station station = new Station(folder)) {
            browser = opened;
            browser.open(station.address());
            uploadTheFleet();
            plan("monday");
            browser.shows("3 of 5", "d3 Donor");
            finishATaskUnderAWrongSerialAndUndoIt();
            overruleTheDonor();
            workTheCard();
            uploadTheFlightsAfterTheRepairs();
            checkAgainstTheBooks();

            flyAndCrash();
            receiveADelivery();
            plan("tuesday");
            workTheCard();
            assertThat(browser.errors()).isEmpty();

            station.restart();
            browser.open(station.address());
            browser.click("hangar");
            checkAgainstTheBooks();
            String host = books.drones.keySet().stream()
                    .filter(drone -> books.partsOf(drone).stream().anyMatch(part -> part.serial.equals("M-5")))
                    .findAny()
                    .orElseThrow();
            openDrone(host);
            String logbook = Files.readString(browser.download("Logbook as CSV", downloads));
            assertThat(logbook).contains("released", "Kim", "from d5", "from the table");
            books.partsOf(host)
                    .forEach(part -> assertThat(logbook)
                            .containsPattern(part.serial + ",.*"
                                    + Pattern.quote(part.ageInWords().replaceFirst(" .*", ""))));
        }
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void uploadTheFleet() throws IOException {
        PARTS.lines()
                .skip(2)
                .map(line -> line.replace(',', '.').split(";", -1))
                .forEach(cells ->
                        books.add(cells[0], cells[2], cells[6], Double.parseDouble(cells[3] + cells[4])).works =
                                cells[5].equals("ok"));
        books.stock.putAll(Map.of("motor", 1, "battery", 0));
        books.drones.keySet().forEach(drone -> beforeTheBreak.put(drone, books.partsOf(drone)));

        browser.click("Your name");
        browser.type("Your name", "Kim");
        browser.submit("Save");
        browser.upload(file("parts.csv", PARTS), file("stock.csv", "Item,On hand\nMotors,1\n"));
        browser.shows("d5: 2 parts, 1 not working", "motor: from 0 to 1", "illustrative guesses");
        browser.typeIn("From your files", "Name of the fleet", "hangar");
        browser.typeIn("What the table does not say", "Technicians", "1");
        browser.typeIn("battery", "Minutes from a donor", "");
        browser.click("Create the fleet");
        browser.shows("Ready now 1 of 5");
    }

    private void plan(String day) {
        browser.click("Breaks");
        browser.click("Start a break now");
        browser.type("Name", day);
        browser.submit("Start and plan");
        browser.shows("Break " + day + ", revision 1", "Ready to fly");
    }

    private void openTheCard() {
        browser.click("Work");
        browser.resize(Browser.PHONE);
        browser.click("tech-1");
        browser.shows("Start Done Other part Failed");
        assertThat(browser.script("""
                        return [...document.querySelectorAll(".task button")].map((button) => button.getBoundingClientRect())
                          .every((box) => box.left >= 0 && box.right <= innerWidth && box.height >= 44)"""))
                .as("every button is on the screen, and large enough for a finger")
                .isEqualTo(true);
    }

    private List<Matcher> openTasks() {
        List<Matcher> tasks =
                browser.texts(".task:not(.done)").stream().map(TASK::matcher).toList();
        assertThat(tasks).allMatch(Matcher::matches);
        return tasks;
    }

    private static String nameOf(Matcher task) {
        return "Replace " + task.group(2) + " on " + task.group(1);
    }

    private void finishATaskUnderAWrongSerialAndUndoIt() {
        openTheCard();
        String task = nameOf(openTasks().stream()
                .filter(each -> each.group(3) != null)
                .findAny()
                .orElseThrow());
        browser.clickIn(task, "Start");
        browser.shows("Started at");
        browser.typeIn(task, "Serial", "typo");
        browser.clickIn(task, "Done");
        browser.shows("Fitted typo, new", "1 of 2 done");

        browser.clickIn(task, "Undo");
        browser.type("Why", "misread the label");
        browser.submit("Undo it");
        browser.shows("0 of 2 done");
        browser.resize(Browser.DESKTOP);
        browser.click("Stock");
        browser.shows("motor 1 0");
    }

    private void overruleTheDonor() {
        browser.click("Plan");
        browser.clickInRow("d3", "Never a donor");
        browser.submit("Overrule");
        browser.shows("revision 2", "d5 Donor", "What the overrules cost");
        browser.click("Work");
        browser.click("tech-1");
        browser.shows("Revision 2, since", "! Changed");
    }

    /** Does whatever the card says, and writes each task into the books. */
    private void workTheCard() {
        openTheCard();
        List<Matcher> tasks = openTasks();
        assertThat(tasks).isNotEmpty().noneMatch(task -> "d3".equals(task.group(4)));
        int done = 0;
        for (Matcher task : tasks) {
            String drone = task.group(1);
            if (task.group(3) != null) {
                String serial = "N-" + ++newParts;
                browser.typeIn(nameOf(task), "Serial", serial);
                books.fitNew(drone, task.group(2), serial);
            } else if (task.group(4) != null) {
                books.fitFromDonor(drone, task.group(2), task.group(4));
            } else {
                books.fitUsed(drone, task.group(5));
            }
            browser.clickIn(nameOf(task), "Done");
            browser.shows(++done + " of " + tasks.size() + " done");
        }
        for (String drone : tasks.stream().map(task -> task.group(1)).distinct().toList()) {
            browser.clickIn("Sign-off of " + drone, "Sign off");
            browser.submit("Sign");
            browser.shows(drone + " ✓ Signed off");
        }
        browser.resize(Browser.DESKTOP);
    }

    private void uploadTheFlightsAfterTheRepairs() throws IOException {
        browser.click("Upload");
        browser.upload(file("log.csv", FLIGHTS));
        browser.click("Day first");
        browser.shows("2 new flights", "Old faithful");
        browser.all("select[aria-label*='Old faithful'] option[value=d5]")
                .get(0)
                .click();
        browser.shows("3 new flights of 3 drones (7.50 h)");
        browser.click("Import");
        browser.shows("The files are imported");
        Books.fly(beforeTheBreak.get("d1"), 1.5, 3);
        Books.fly(beforeTheBreak.get("d2"), 2, 2);
        Books.fly(beforeTheBreak.get("d5"), 4, 5);

        browser.upload(file("again.csv", FLIGHTS));
        browser.shows("Read as last time", "3 on record already", "There is nothing new to import");
        browser.click("Discard");
    }

    private void flyAndCrash() {
        browser.click("Drones");
        browser.click("Log a flight");
        browser.click("All that are ready");
        browser.type("Minutes in the air", "30");
        browser.type("Cycles", "2");
        browser.submit("Log it");
        List.of("d1", "d2", "d4").forEach(drone -> Books.fly(books.partsOf(drone), 0.5, 2));

        openDrone("d1");
        browser.click("Swap two parts");
        browser.choose("The other drone", "d2");
        browser.shows("B-2");
        browser.submit("Swap them");
        books.swap("battery", "d1", "d2");

        openDrone("d4");
        browser.click("Hold, overrule, correct or retire");
        browser.click("Record a crash");
        browser.type("What happened", "into a hedge");
        browser.choose("battery", "Works");
        browser.choose("motor", "Damaged");
        browser.submit("Record the crash");
        Map<String, Books.Part> wreck = books.drones.remove("d4");
        books.shelf.add(wreck.get("battery"));
        books.unserviceable.add(wreck.get("motor"));
    }

    private void receiveADelivery() {
        browser.click("Stock");
        browser.click("Order parts");
        browser.type("Order name", "PO-7");
        browser.type("motor", "3");
        browser.type("battery", "1");
        browser.submit("Save the order");
        browser.clickInRow("PO-7", "Receive");
        browser.type("motor", "1");
        browser.submit("Add to stock");
        books.stock.replaceAll((type, count) -> count + 1);
        assertThat(browser.texts("[aria-label=Orders] tbody tr"))
                .singleElement()
                .asString()
                .contains("PO-7", "2 motor")
                .doesNotContain("battery");
    }

    private void openDrone(String drone) {
        browser.click("Drones");
        browser.shows("Ready now");
        browser.click(drone);
        browser.shows("Drone " + drone, "Slots");
    }

    private void checkAgainstTheBooks() {
        browser.click("Drones");
        browser.shows("of " + books.drones.size());
        books.drones.forEach((drone, parts) -> {
            openDrone(drone);
            List<String> rows = browser.texts("[aria-label=Slots] tbody tr");
            for (String slot : List.of("motor", "battery")) {
                Books.Part part = parts.get(slot);
                String expected = part == null
                        ? slot + " ✕ Empty"
                        : slot + " " + part.serial + (part.works ? " ✓ Working " : " ✕ Failed ") + part.ageInWords();
                assertThat(rows).as(drone).anyMatch(row -> row.startsWith(expected), expected);
            }
        });
        browser.click("Stock");
        Patience.await("the stock")
                .until(() ->
                        browser.text().contains("Shelves") && !browser.text().contains("Loading"));
        books.stock.forEach((type, count) -> assertThat(browser.texts("[aria-label=Shelves] tbody tr"))
                .anyMatch(row -> row.startsWith(type + " " + count + " ")));
        assertListed("Used spares", books.shelf);
        assertListed("Unserviceable, and away for repair", books.unserviceable);
    }

    private void assertListed(String panel, List<Books.Part> parts) {
        assertThat(browser.texts("[aria-label='" + panel + "'] tbody tr"))
                .map(row -> Pattern.compile(" ").splitAsStream(row).limit(4).collect(Collectors.joining(" ")))
                .containsExactlyInAnyOrderElementsOf(parts.stream()
                        .map(part -> part.serial + " " + part.type + " " + part.ageInWords())
                        .toList());
    }
}
