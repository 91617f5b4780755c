package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How long the console takes to show a fleet of 1,000 drones and its plan. It shares the browser tests' fixtures but is
 * not one of them: it runs only when named, as docs/console.md shows.
 */
class ConsoleBenchmark {
    private static final int SYSTEMS = 1_000;
    private static final int LOADS = 5;
    private static final String FLEET = "thousand";

    /** The name, the page, the rest of its query, and what shows once it is drawn. */
    private static final String[][] OTHER_PAGES = {
        {"A system", "system", "&system=drone-7", "td"},
        {"Work", "work", "", ".crew .meter"},
        {"A card", "work", "&technician=tech-1-0", ".task button"},
        {"All cards, to print", "print", "", ".card:last-child .qr"},
        {"Due", "due", "", "td"},
        {"Stock", "stock", "", "td"},
        {"History", "history", "", "td"},
        {"What if", "decisions", "", "input"},
        {"Lifetimes", "lifetimes", "", ".columns .panel"},
        {"Setup", "setup", "", "td"}
    };

    /** Milliseconds from the start of navigation until the frame that holds the selector has been drawn. */
    private static final String TIME_TO_PAINT = """
            return new Promise((done) => {
              const look = () => document.querySelector(arguments[0])
                  ? requestAnimationFrame(() => setTimeout(() => done(performance.now())))
                  : setTimeout(look, 5);
              look();
            });
            """;

    @Test
    void measure(@TempDir Path folder) throws IOException, InterruptedException {
        try (Browser browser = new Browser();
                Station station = new Station(folder)) {
            station.register(fleet());
            station.startBreak(FLEET, "first");
            browser.open(station.address() + Station.page("breaks", FLEET));
            Patience.await("the plan").until(() -> browser.text().contains("1 revision"));

            System.out.println("| Page | First load | Median | Slowest |\n| --- | --- | --- | --- |");
            time(
                    browser,
                    "Systems",
                    station.address() + Station.page("fleet", FLEET),
                    ".tiles > :nth-child(" + SYSTEMS + ")");
            time(browser, "Plan", station.address() + Station.page("plan", FLEET), ".bar");
            String figures = browser.all(".figures").get(0).getText().replace('\n', ' ');
            for (String[] page : OTHER_PAGES) {
                time(browser, page[0], station.address() + Station.page(page[1], FLEET) + page[2], page[3]);
            }
            System.out.println(figures);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void time(Browser browser, String name, String address, String selector) {
        long[] millis = new long[LOADS];
        for (int load = 0; load < LOADS; load++) {
            browser.open(address);
            millis[load] = ((Number) browser.script(TIME_TO_PAINT, selector)).longValue();
        }
        long first = millis[0];
        Arrays.sort(millis);
        System.out.printf("| %s | %d ms | %d ms | %d ms |%n", name, first, millis[LOADS / 2], millis[LOADS - 1]);
    }

    /** Copies of the example swarm, with its stock and crew scaled to match and a tenth of the parts failed. */
    private static Problem fleet() throws IOException {
        Problem swarm = ProblemJson.read(Files.readString(Path.of("../examples/quadcopters/problem.json")));
        int copies = SYSTEMS / swarm.systems().size();
        SplittableRandom random = new SplittableRandom(1);
        List<FleetSystem> systems = IntStream.range(0, SYSTEMS)
                .mapToObj(n -> new FleetSystem(
                        "drone-" + n,
                        swarm.systems().get(n % swarm.systems().size()).components().stream()
                                .map(part -> new Component(
                                        part.slot(),
                                        part.type(),
                                        part.age() * random.nextDouble(0.5, 1),
                                        random.nextInt(10) > 0,
                                        part.slot() + "-" + n,
                                        part.overrides()))
                                .toList()))
                .toList();
        List<Technician> crew = IntStream.range(0, copies)
                .boxed()
                .flatMap(n -> swarm.technicians().stream()
                        .map(each -> new Technician(
                                each.id() + "-" + n, each.skills(), each.fromMinute(), each.untilMinute())))
                .toList();
        List<PartType> types = swarm.partTypes().stream()
                .map(type -> type.withStock(type.spares() * copies, List.of()))
                .toList();
        return new Problem(
                FLEET,
                swarm.mission(),
                swarm.breakMinutes(),
                swarm.goal(),
                swarm.cannibalization(),
                types,
                swarm.accesses(),
                crew,
                systems,
                null,
                null);
    }
}
