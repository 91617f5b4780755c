package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.StockCounted;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.json.ProblemJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Forecast page in the hands of someone in a hurry. Each test has its own fleet. */
class ForecastIT {
    private static final String ROTOR = "=rotor <b>";

    /** A rotor lasts two missions and hardly fails, so there is always something to order. A frame cannot be bought. */
    private static final String FLEET = """
            {"fleet": "%s", "mission": {"hours": 1}, "breakMinutes": 60, "costs": {"lostSortie": 400},
             "goal": {"maximize": "ready-count", "minReliability": 0.8}, "technicians": [{"id": "ana"}],
             "partTypes": [
               {"id": "=rotor <b>", "shape": 1, "scale": 1e9, "lifeLimit": 2, "spares": 1, "replaceMinutes": 5,
                "price": 4.25, "resupplyMissions": 3},
               {"id": "frame", "shape": 1, "scale": 1e9, "replaceMinutes": 30}],
             "systems": [{"id": "d1", "components": [
               {"slot": "r", "type": "=rotor <b>", "age": 0}, {"slot": "f", "type": "frame", "age": 0}]}]}
            """;

    private static final String LINES = "[aria-label='What to order'] tbody tr";
    private static final String DRAWN_CHARTS = """
            return [...document.querySelectorAll("canvas")]
              .map((canvas) => Chart.getChart(canvas).data.datasets[0].data)
              .map((points) => `${points.length} points, the last at ${points.at(-1).y}`);
            """;

    private static Browser browser;
    private static Station station;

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
        station.solver.release();
        browser.open("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    /** Missions 3, 5, 7 and so on each need a rotor, and one is in stock. */
    private static void open(String fleet) {
        station.register(ProblemJson.read(FLEET.formatted(fleet)));
        browser.open(station.address() + Station.page("forecast", fleet));
        browser.shows("Download as CSV");
    }

    private static List<Map<String, Integer>> announced(String fleet) {
        return station.deliveries(fleet).stream()
                .map(delivery -> delivery.spares())
                .toList();
    }

    @Test
    void anUploadedFleetHasChartsAndAListWhoseLineIsAnnouncedOnce(@TempDir Path folder, @TempDir Path downloads)
            throws IOException {
        browser.open(station.address() + "#/start");
        browser.upload(Files.writeString(folder.resolve("problem.json"), FLEET.formatted("my-fleet")));
        browser.click("Create the fleet");
        browser.click("Forecast");
        browser.shows("55.25 in all", "frame 0 0 0 0 to 0 unlikely");
        assertThat(browser.texts(LINES))
                .hasSize(4)
                .first()
                .asString()
                .startsWith(ROTOR + " 4 ")
                .contains(" 17 ");
        assertThat(browser.all("b")).isEmpty();
        assertThat(browser.script(DRAWN_CHARTS))
                .isEqualTo(List.of(
                        "30 points, the last at 1",
                        "30 points, the last at 0",
                        "30 points, the last at 14",
                        "30 points, the last at 0"));
        assertThat(Looks.faults(browser, "the forecast")).isEmpty();

        browser.click("Accept");
        assertThat(Looks.faults(browser, "accepting")).isEmpty();
        browser.script("const send = document.querySelector('dialog [type=submit]'); send.click(); send.click()");
        browser.shows("is announced", "✓ Accepted");
        assertThat(announced("my-fleet")).containsExactly(Map.of(ROTOR, 4));
        assertThat(browser.texts(LINES + " button")).hasSize(3);
        assertThat(Files.readAllLines(browser.download("Download as CSV", downloads)))
                .hasSize(5)
                .element(1)
                .asString()
                .startsWith("'=rotor <b>,4,1,4,false,17,");

        browser.reload();
        browser.shows("38.25 in all");
        assertThat(browser.texts(LINES)).hasSize(3);
        browser.click("History");
        browser.shows("4 " + ROTOR);
        assertThat(browser.texts("tbody tr"))
                .filteredOn(row -> row.contains("4 " + ROTOR))
                .hasSize(1);
    }

    @Test
    void aLineThatAnotherTabHasAcceptedIsNotAnnouncedAgain() {
        open("tabs");
        browser.click("Accept");
        browser.inAnotherTab(() -> {
            browser.click("Accept");
            browser.submit("Announce the delivery");
        });
        browser.click("Announce the delivery");
        browser.shows("Not announced", "Out of date");
        assertThat(announced("tabs")).containsExactly(Map.of(ROTOR, 4));
    }

    @Test
    void aCountPutsTheListOutOfDate() {
        open("stale");
        station.send(
                "stale",
                List.of(StockCounted.newBuilder()
                        .setPartType(ROTOR)
                        .setSpares(50)
                        .build()));
        browser.shows("The stock or the orders of " + ROTOR + " have changed", "Out of date");
        assertThat(browser.all(LINES + " button")).isEmpty();
        browser.click("Forecast again");
        browser.shows("Nothing to order");
    }

    @Test
    void acceptingEveryLineKeepsToTheBudgetAndAReloadKeepsTheQuestion() {
        open("budget");
        browser.type("Budget", "30");
        browser.script("document.querySelector('main [type=submit]').click()");
        browser.shows("The budget is too small", "29.75 in all");
        browser.reload();
        browser.shows("29.75 in all");
        for (int line = browser.all(LINES).size(); line > 0; line--) {
            browser.click("Accept");
            browser.submit("Announce the delivery");
        }
        assertThat(browser.all(LINES + " button")).isEmpty();
        assertThat(announced("budget").stream()
                        .mapToInt(spares -> spares.get(ROTOR))
                        .sum())
                .isEqualTo(7);
    }

    @Test
    void damageIsForecastOnceBothOfItsFieldsAreFilledIn() {
        open("hail");
        browser.type("Missions between two strikes", "1");
        browser.script("document.querySelector('main [type=submit]').click()");
        browser.shows("give both the missions between two strikes and the share");
        assertThat(browser.errors()).allMatch(error -> error.contains("400"));

        browser.type("Share of the", "100");
        browser.script("document.querySelector('main [type=submit]').click()");
        browser.shows("Download as CSV", "May run out", "frame");
        assertThat(browser.texts("main")).noneMatch(text -> text.contains("are not foreseen"));
    }

    @Test
    void aForecastWaitsForARealPlanWhichShowsItsCost() {
        station.register(ProblemJson.read(FLEET.formatted("first")));
        station.solver.hold();
        station.startBreak("first", "noon");
        station.solver.awaitStart("first");
        browser.open(station.address() + Station.page("forecast", "first"));
        // By the second answer, a forecast that did not pause would have left 0%.
        Patience.await("two answers")
                .until(() -> (Long)
                                browser.script(
                                        "return performance.getEntriesByType('resource').filter(({name}) => name.includes('v1/forecast')).length")
                        >= 2);
        browser.shows("Simulating: 0%");

        station.solver.release();
        browser.shows("Download as CSV");
        browser.click("Plan");
        browser.shows("Cost of the work", "Expected saving");
    }
}
