package io.fleetmend.cli.report;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.cli.Terminal;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.Report;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The due list in each format. */
public final class DueReport {
    private static final List<String> FIELDS = List.of(
            "kind",
            "system",
            "slot",
            "subject",
            "serial",
            "required",
            "missionsLeft",
            "hoursLeft",
            "cyclesLeft",
            "daysLeft");
    private static final List<String> HEADINGS =
            List.of("System", "What", "Missions left", "Hours left", "Cycles left", "Days left");
    private static final int MOST_NAMED = 5;

    private DueReport() {}

    public static String write(String fleet, DueList list, Format format) {
        Records records = new Records(FIELDS);
        list.due()
                .forEach(item -> records.add(
                        item.kind(),
                        item.system(),
                        item.slot(),
                        item.subject(),
                        item.serial(),
                        item.required(),
                        item.missionsLeft(),
                        item.hoursLeft(),
                        item.cyclesLeft(),
                        item.daysLeft()));
        String title = "Due in " + fleet + " within " + list.days() + " days or " + list.missions() + " missions";
        return switch (format) {
            case JSON ->
                new JsonOutput()
                        .put("days", list.days())
                        .put("missions", list.missions())
                        .put("due", records.json())
                        .put("uninspected", list.uninspected())
                        .pretty();
            case CSV -> records.csv();
            case HTML ->
                HtmlPages.report(new Report(
                        title,
                        remark(list),
                        List.of(new Report.Table(
                                "The most urgent first",
                                "",
                                HEADINGS,
                                list.due().stream().map(DueReport::cells).toList()))));
            case TEXT -> {
                TextTable table = new TextTable(HEADINGS.toArray(String[]::new));
                list.due().forEach(item -> table.row(cells(item).toArray()));
                yield Terminal.safe(title + ". " + remark(list)) + "\n"
                        + (list.due().isEmpty() ? "" : "\n" + table.render());
            }
        };
    }

    private static String remark(DueList list) {
        String first =
                list.due().isEmpty() ? "Nothing is." : "With 0 missions left, it must be seen to before the next.";
        return list.uninspected().isEmpty()
                ? first
                : first + " Systems that list no inspection: "
                        + list.uninspected().stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (list.uninspected().size() > MOST_NAMED
                                ? " and " + (list.uninspected().size() - MOST_NAMED) + " more."
                                : ".");
    }

    private static List<String> cells(DueList.Item item) {
        String what = item.kind().equals("inspection")
                ? "inspection " + item.subject() + (item.required() ? ", required" : "")
                : requireNonNullElse(item.slot(), "used " + item.subject())
                        + (item.serial() == null ? "" : " " + item.serial());
        return List.of(
                requireNonNullElse(item.system(), "(shelf)"),
                what,
                Objects.toString(item.missionsLeft(), "-"),
                figure(item.hoursLeft()),
                figure(item.cyclesLeft()),
                figure(item.daysLeft()));
    }

    private static String figure(@Nullable Double left) {
        return left == null ? "-" : Figures.fixed(left, 1);
    }
}
