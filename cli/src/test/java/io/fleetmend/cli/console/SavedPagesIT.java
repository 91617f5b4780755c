package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.fit.Agreement;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.fit.WeibullFit;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.Report;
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
import org.openqa.selenium.Keys;

/** The pages of {@code --format html}, opened from a file with no server and no network. */
class SavedPagesIT {
    private static final String NAME = "</title><i>드론 &amp; <!--";
    private static final SolveOptions QUICK = SolveOptions.steps(2000);

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void namesStayedTextAndNothingWasLogged() {
        assertThat(browser.all("i, b")).isEmpty();
        assertThat(browser.errors()).isEmpty();
        assertThat(Axe.faults(browser)).isEmpty();
    }

    private void open(String html) throws IOException {
        browser.open(
                Files.writeString(folder.resolve("page.html"), html).toUri().toString());
    }

    @Test
    void aPlanHasItsTimetablesAndWorkCardsAndWorksByKeyboard() throws IOException {
        open(HtmlPages.plan(Planner.plan(Fleets.small(NAME), QUICK)));

        browser.shows("Plan for " + NAME, "2 of 3", "Timetable by technician", "Timetable by system");
        assertThat(browser.all(".card").get(0).getDomProperty("textContent"))
                .contains("Work card: ana <b>", "motor from donor wreck</script>, slot m", "OffM-2", "OnM-3");

        browser.focus(".bar");
        browser.press(Keys.ARROW_RIGHT);
        browser.shows("–0:30 · d");
        assertThat(browser.all(".bar[tabindex='0']")).hasSize(2);
    }

    @Test
    void aFrontierHasItsChartAndItsTable() throws IOException {
        open(HtmlPages.frontier(
                NAME, List.of(new FrontierPoint(1, 0.86, 0.86, 0.86), new FrontierPoint(3, 0.71, 2.2, 0.75))));

        browser.shows("Frontier of " + NAME, "3 0.710 0.750 2.20");
        assertThat(browser.all("canvas")).hasSize(1);
    }

    @Test
    void aFitIsPlottedOnlyWhereSomethingFailed() throws IOException {
        List<LifeRecord> worn = List.of(LifeRecord.of(10, true), LifeRecord.of(30, true), LifeRecord.of(40, false));
        open(HtmlPages.fit(Map.of(
                NAME,
                WeibullFit.of(worn, 1),
                "sound",
                WeibullFit.of(List.of(LifeRecord.of(5, false)), 1),
                "unseen",
                WeibullFit.of(List.of(), 1))));

        browser.shows(NAME, "2 failures among 3 parts", "No failures yet", "nothing to fit");
        assertThat(browser.all("canvas")).hasSize(1);
    }

    @Test
    void aFitBesideItsProblemHasTheUnitsAndTheWarning() throws IOException {
        PartType motor = Fleets.small(NAME).partTypes().get(0);
        List<LifeRecord> brief = List.of(LifeRecord.of(1, true), LifeRecord.of(2, true), LifeRecord.of(4, true));
        Agreement agreement = WeibullFit.compare(brief, motor.life());
        open(HtmlPages.fit(Map.of("motor", WeibullFit.of(brief, 2)), List.of(motor), Map.of("motor", agreement)));

        browser.shows("Warning: " + agreement.text(), "Scale, in hours 100");
    }

    @Test
    void aPlanSpeaksInItsFleetsWordAndStatesItsOutlook() throws IOException {
        Problem problem = Fleets.small(NAME).toBuilder()
                .systemNoun("aircraft")
                .outlook(new Outlook(9, List.of()))
                .build();
        open(HtmlPages.plan(Planner.plan(problem, QUICK), problem));

        browser.shows(
                "Timetable by aircraft", "As many aircraft as possible", "must last 9 missions, with no delivery");
        assertThat(browser.text()).doesNotContainIgnoringCase("system");
    }

    @Test
    void aReportHasItsTablesAndCharts() throws IOException {
        Report.Series series =
                new Report.Series(NAME, List.of(new Report.Point(1, 2, 1.0, 3.0), new Report.Point(2, 3, null, null)));
        open(HtmlPages.report(new Report(
                "Policies",
                "",
                List.of(
                        new Report.Table("Totals", "", List.of("Policy", "Sorties"), List.of(List.of(NAME, "12"))),
                        new Report.Bars("Sorties", "", "sorties", List.of(new Report.Bar(NAME, 12, 11.0, 13.0))),
                        new Report.Lines("Readiness", "", "mission", "ready", List.of(series))))));

        browser.shows(NAME + " 12");
        assertThat(browser.all("canvas")).hasSize(2);
    }
}
