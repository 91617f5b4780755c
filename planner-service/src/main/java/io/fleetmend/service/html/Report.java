package io.fleetmend.service.html;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of tables and charts. All texts show as typed; a note may be empty. */
public record Report(String title, String subtitle, List<Section> sections) {
    public Report {
        sections = List.copyOf(sections);
    }

    /** One table or chart. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    public sealed interface Section {}

    /** Columns that hold only numbers are aligned to the right. */
    public record Table(String heading, String note, List<String> columns, List<List<String>> rows)
            implements Section {}

    /** Bar charts that follow one another stand side by side. */
    public record Bars(String heading, String note, String valueLabel, List<Bar> bars) implements Section {}

    /** A value, with a whisker if it has an interval. */
    public record Bar(
            String label,
            double value,
            @Nullable Double low,
            @Nullable Double high) {}

    /** A line chart. */
    public record Lines(String heading, String note, String xLabel, String yLabel, List<Series> series)
            implements Section {}

    /** One line, its points in rising order of x. */
    public record Series(String name, List<Point> points) {}

    /** A point, inside a band if it has an interval. */
    public record Point(
            double x,
            double y,
            @Nullable Double low,
            @Nullable Double high) {}
}
