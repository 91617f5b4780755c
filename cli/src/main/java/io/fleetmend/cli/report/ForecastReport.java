package io.fleetmend.cli.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.cli.Terminal;
import io.fleetmend.core.internal.forecast.Forecast;
import io.fleetmend.intake.Csv;
import io.fleetmend.service.html.ForecastSheets;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.Report;
import java.util.List;
import java.util.stream.IntStream;

/** A forecast in each format. As CSV it is the purchase list. */
public final class ForecastReport {
    private static final int MOST_BREAKS_SHOWN = 10;

    private ForecastReport() {}

    public static String write(String fleet, Forecast forecast, List<String> warnings, Format format)
            throws JsonProcessingException {
        return switch (format) {
            case TEXT -> text(ForecastSheets.report(fleet, forecast, List.of()), forecast);
            case CSV -> Csv.write(ForecastSheets.purchases(forecast));
            case HTML -> HtmlPages.report(ForecastSheets.report(fleet, forecast, warnings));
            case JSON ->
                new ObjectMapper()
                                .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
                                .writerWithDefaultPrettyPrinter()
                                .writeValueAsString(forecast)
                        + "\n";
        };
    }

    private static String text(Report report, Forecast forecast) {
        StringBuilder out = new StringBuilder(Terminal.safe(report.title() + ". " + report.subtitle())).append('\n');
        for (Report.Section section : report.sections()) {
            if (section instanceof Report.Table sheet) {
                TextTable table = new TextTable(sheet.columns().toArray(String[]::new));
                sheet.rows().forEach(row -> table.row(row.toArray()));
                out.append('\n')
                        .append(sheet.heading())
                        .append(". ")
                        .append(sheet.note())
                        .append('\n')
                        .append(table.render());
            }
        }
        TextTable breaks = new TextTable("Mission", "Ready", "With no further orders", "Labour (hours)", "Inspections");
        IntStream.range(0, MOST_BREAKS_SHOWN)
                .map(n -> n * (forecast.missions() - 1) / (MOST_BREAKS_SHOWN - 1))
                .distinct()
                .mapToObj(forecast.breaks()::get)
                .forEach(each -> breaks.row(
                        each.mission(),
                        ForecastSheets.words(each.ready()),
                        ForecastSheets.words(each.readyWithoutOrders()),
                        ForecastSheets.words(each.labourHours()),
                        ForecastSheets.words(each.inspections())));
        return out + "\nBreaks\n" + breaks.render();
    }
}
