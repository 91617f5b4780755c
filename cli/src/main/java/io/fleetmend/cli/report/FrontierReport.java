package io.fleetmend.cli.report;

import static io.fleetmend.cli.report.Figures.atMost;
import static io.fleetmend.cli.report.Figures.fixed;

import io.fleetmend.cli.Terminal;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.service.html.HtmlPages;
import java.util.List;

/** The highest floor for each ready count, in each format. */
public final class FrontierReport {
    private static final List<String> FIELDS =
            List.of("readyCount", "lowestReliability", "expectedSurvivors", "lowestReliabilityBound");
    private static final double PROVEN = 1e-6;
    private static final int BAR = 40;

    private FrontierReport() {}

    public static String write(String fleet, List<FrontierPoint> points, Format format) {
        Records records = new Records(FIELDS);
        points.forEach(p ->
                records.add(p.readyCount(), p.lowestReliability(), p.expectedSurvivors(), p.lowestReliabilityBound()));
        return switch (format) {
            case TEXT -> text(fleet, points);
            case JSON ->
                new JsonOutput()
                        .put("fleet", fleet)
                        .put("points", records.json())
                        .pretty();
            case CSV -> records.csv();
            case HTML -> HtmlPages.frontier(fleet, points);
        };
    }

    private static String text(String fleet, List<FrontierPoint> points) {
        String title = "Frontier of " + Terminal.safe(fleet) + ": ";
        if (points.isEmpty()) {
            return title + "no plan was found that makes a system ready; 'fleetmend plan' says why.\n";
        }
        TextTable table = new TextTable("Ready", "Lowest reliability", "At most", "Expected survivors", "");
        for (FrontierPoint point : points) {
            double floor = point.lowestReliability();
            table.row(
                    point.readyCount(),
                    fixed(floor, 4),
                    point.lowestReliabilityBound() - floor <= PROVEN
                            ? "proven"
                            : atMost(point.lowestReliabilityBound(), 4),
                    fixed(point.expectedSurvivors(), 3),
                    "#".repeat((int) Math.round(floor * BAR)));
        }
        return title + "how reliable the weakest can be, for each number of systems that fly\n\n" + table.render();
    }
}
