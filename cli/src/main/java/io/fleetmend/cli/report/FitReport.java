package io.fleetmend.cli.report;

import static io.fleetmend.cli.report.Figures.precise;
import static io.fleetmend.cli.report.Figures.significant;

import io.fleetmend.cli.Terminal;
import io.fleetmend.core.fit.Agreement;
import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.service.html.HtmlPages;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fitted lifetime of each part type, in each format. */
public final class FitReport {
    private static final List<String> FIELDS = List.of(
            "type",
            "shape",
            "scale",
            "failures",
            "units",
            "method",
            "shapeLow",
            "shapeHigh",
            "scaleLow",
            "scaleHigh",
            "b10Life",
            "b10Low",
            "b10High",
            "disagrees",
            "expectedFailures",
            "note");
    private static final Fit.Interval UNKNOWN = new Fit.Interval(null, null);

    private FitReport() {}

    /** The agreements are those with the configured lifetimes, for the types that have one. */
    public static String write(
            Map<String, Fit> fits, List<PartType> configured, Map<String, Agreement> agreements, Format format) {
        Records records = new Records(FIELDS);
        fits.forEach((type, fit) -> add(records, type, fit, agreements.get(type)));
        return switch (format) {
            case TEXT -> text(fits, agreements);
            case JSON -> json(records, fits);
            case CSV -> records.csv();
            case HTML -> HtmlPages.fit(fits, configured, agreements);
        };
    }

    private static void add(Records records, String type, Fit fit, @Nullable Agreement agreement) {
        Fit.Estimate estimate = fit.estimate();
        Fit.Interval shape = estimate == null ? UNKNOWN : estimate.shape();
        Fit.Interval scale = estimate == null ? UNKNOWN : estimate.scale();
        Fit.Interval b10 = estimate == null ? UNKNOWN : estimate.b10();
        records.add(
                type,
                estimate == null ? null : estimate.life().shape(),
                estimate == null ? null : estimate.life().scale(),
                fit.failures(),
                fit.units(),
                JsonOutput.word(fit.method()),
                shape.low(),
                shape.high(),
                scale.low(),
                scale.high(),
                estimate == null ? null : estimate.b10Life(),
                b10.low(),
                b10.high(),
                agreement == null ? null : agreement.disagrees(),
                agreement == null ? null : agreement.expectedFailures(),
                fit.note().isEmpty() ? null : fit.note());
    }

    private static String json(Records records, Map<String, Fit> fits) {
        List<JsonOutput> objects = records.json();
        Iterator<JsonOutput> each = objects.iterator();
        for (Fit fit : fits.values()) {
            each.next()
                    .putEach(
                            "points",
                            fit.points(),
                            point -> new JsonOutput()
                                    .put("age", point.age())
                                    .put("fractionFailed", point.fractionFailed()));
        }
        return new JsonOutput().put("fits", objects).pretty();
    }

    private static String text(Map<String, Fit> fits, Map<String, Agreement> agreements) {
        TextTable table =
                new TextTable("Part type", "Units", "Failures", "Shape", "95%", "Scale", "95%", "B10 life", "95%");
        StringBuilder remarks = new StringBuilder();
        fits.forEach((type, fit) -> {
            Fit.Estimate e = fit.estimate();
            if (e == null) {
                table.row(type, fit.units(), fit.failures(), "-", "", "-", "", "-", "");
            } else {
                table.row(
                        type,
                        fit.units(),
                        fit.failures(),
                        precise(e.life().shape()),
                        fit.method() == Fit.Method.MAXIMUM_LIKELIHOOD ? range(e.shape()) : "assumed",
                        precise(e.life().scale()),
                        range(e.scale()),
                        significant(e.b10Life(), 4),
                        range(e.b10()));
            }
            Agreement agreement = agreements.get(type);
            String verdict = agreement == null ? "" : (agreement.disagrees() ? " WARNING: " : " ") + agreement.text();
            if (!(fit.note() + verdict).isEmpty()) {
                remarks.append('\n').append(Terminal.safe(type)).append(": ").append((fit.note() + verdict).strip());
            }
        });
        return "Weibull lifetimes. A tenth of the parts fail by the B10 life, and 63% by the scale.\n\n"
                + table.render() + (remarks.isEmpty() ? "" : remarks + "\n");
    }

    private static String range(Fit.Interval interval) {
        Double low = interval.low();
        Double high = interval.high();
        if (high == null) {
            return low == null ? "any" : "above " + significant(low, 3);
        }
        return (low == null ? "below " : significant(low, 3) + " to ") + significant(high, 3);
    }
}
