package io.fleetmend.service.html;

import io.fleetmend.core.internal.forecast.Forecast;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A forecast as tables and charts. */
public final class ForecastSheets {
    private static final int MOST_CHARTED_TYPES = 40;

    private ForecastSheets() {}

    /** The purchase list, under its heading. */
    public static List<List<?>> purchases(Forecast forecast) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of(
                "partType", "quantity", "orderAfterMissions", "arrivesAfterMissions", "late", "cost", "sorties"));
        forecast.purchases()
                .forEach(line -> rows.add(Arrays.asList(
                        line.partType(),
                        line.quantity(),
                        line.orderAfterMissions(),
                        line.arrivesAfterMissions(),
                        line.late(),
                        line.cost(),
                        line.sorties())));
        return rows;
    }

    /** The same with the times of ordering and arrival, given the start of the break after so many missions. */
    public static List<List<?>> purchases(Forecast forecast, IntFunction<Instant> breakAfter) {
        List<List<?>> rows = purchases(forecast);
        rows.set(0, extended(rows.get(0), "orderBy", "expectedAt"));
        for (int row = 1; row < rows.size(); row++) {
            Forecast.Purchase line = forecast.purchases().get(row - 1);
            rows.set(
                    row,
                    extended(
                            rows.get(row),
                            breakAfter.apply(line.orderAfterMissions()),
                            breakAfter.apply(line.arrivesAfterMissions())));
        }
        return rows;
    }

    private static List<?> extended(List<?> row, Object... cells) {
        return Stream.concat(row.stream(), Stream.of(cells)).toList();
    }

    /** The whole forecast, with these warnings first. */
    public static Report report(String fleet, Forecast forecast, List<String> warnings) {
        List<Report.Section> sections = new ArrayList<>();
        if (!forecast.purchases().isEmpty()) {
            sections.add(new Report.Table(
                    "What to order",
                    String.format(
                            Locale.ROOT,
                            "%.2f in all, for a chance of %s%% for each type of not running out. Where several types would run out, their sorties overlap.",
                            forecast.purchases().stream()
                                    .mapToDouble(Forecast.Purchase::cost)
                                    .sum(),
                            BigDecimal.valueOf(forecast.chance())
                                    .movePointRight(2)
                                    .stripTrailingZeros()
                                    .toPlainString()),
                    List.of("Part type", "Quantity", "Order", "Arrives before mission", "Cost", "Sorties that it buys"),
                    forecast.purchases().stream()
                            .map(line -> List.of(
                                    line.partType(),
                                    String.valueOf(line.quantity()),
                                    line.orderAfterMissions() > 0
                                            ? "by mission " + (line.orderAfterMissions() + 1)
                                            : line.late() ? "now, and it may come too late" : "now",
                                    String.valueOf(line.arrivesAfterMissions() + 1),
                                    String.format(Locale.ROOT, "%.2f", line.cost()),
                                    line.sorties() == null ? "-" : String.format(Locale.ROOT, "%.0f", line.sorties())))
                            .toList()));
        }
        sections.add(new Report.Table(
                "Demand for new parts",
                "Over " + missions(forecast) + ". It runs out if nothing more is ordered.",
                List.of("Part type", "In stock", "On order", "Needed", "Lifetime", "Runs out"),
                forecast.partTypes().stream()
                        .map(part -> List.of(
                                part.partType(),
                                String.valueOf(part.spares()),
                                String.valueOf(part.arriving()),
                                words(part.demand().get(forecast.missions() - 1)),
                                part.fitted() ? "fitted" : "configured",
                                runsOut(part)))
                        .toList()));
        List<Report.Series> ready = new ArrayList<>(
                List.of(series("With no further orders", forecast.breaks(), Forecast.Break::readyWithoutOrders)));
        if (!forecast.purchases().isEmpty()) {
            ready.add(0, series("With these orders", forecast.breaks(), Forecast.Break::ready));
        }
        sections.add(new Report.Lines("Ready systems", "", "Mission", "Systems", ready));
        sections.add(new Report.Lines(
                "Labour",
                "",
                "Mission",
                "Hours in its break",
                List.of(series("Labour", forecast.breaks(), Forecast.Break::labourHours))));
        if (forecast.breaks().stream().anyMatch(each -> each.inspections().mean() > 0)) {
            sections.add(new Report.Lines(
                    "Inspections",
                    "",
                    "Mission",
                    "In its break",
                    List.of(series("Inspections", forecast.breaks(), Forecast.Break::inspections))));
        }
        forecast.partTypes().stream()
                .limit(MOST_CHARTED_TYPES)
                .forEach(part -> sections.add(new Report.Lines(
                        "Demand for " + part.partType(),
                        "",
                        "Mission",
                        "New parts so far",
                        List.of(series(part.partType(), part.demand(), band -> band)))));
        return new Report(
                "Forecast for " + fleet,
                warnings.stream().map(warning -> warning + " ").collect(Collectors.joining()) + "From "
                        + forecast.futures() + " futures of " + missions(forecast)
                        + ". A range holds nine futures of ten. " + String.join(" ", forecast.notes()),
                sections);
    }

    private static String missions(Forecast forecast) {
        return forecast.missions() + (forecast.missions() == 1 ? " mission" : " missions");
    }

    /** Such as "12.4 (9 to 17)", or for hours "5.4 (5.3 to 5.4)". */
    public static String words(Forecast.Band band) {
        return String.format(Locale.ROOT, "%.1f (%.1f to %.1f)", band.mean(), band.low(), band.high())
                .replace(".0 to", " to")
                .replace(".0)", ")");
    }

    private static String runsOut(Forecast.Part part) {
        if (part.runsOutAtWorst() == null) {
            return "unlikely";
        }
        return part.runsOut() == null
                ? "chance " + Math.round(100 * part.runOutChance()) + "%, from mission " + part.runsOutAtWorst()
                : "at mission " + part.runsOut()
                        + (part.runsOut().equals(part.runsOutAtWorst()) ? "" : ", perhaps " + part.runsOutAtWorst());
    }

    private static <T> Report.Series series(String name, List<T> byMission, Function<T, Forecast.Band> figure) {
        return new Report.Series(
                name,
                IntStream.range(0, byMission.size())
                        .mapToObj(n -> {
                            Forecast.Band band = figure.apply(byMission.get(n));
                            return new Report.Point(n + 1, band.mean(), band.low(), band.high());
                        })
                        .toList());
    }
}
