package io.fleetmend.service.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something about an upload that the user should see. The readers name their remedies as a command's flags; here each
 * becomes a choice that can be made with one click, or the name of the control that makes it.
 *
 * @param table the name of the one that the remedies apply to
 */
public record Doubt(Level level, @Nullable String table, String text, List<Remedy> remedies) {
    /** An error keeps the upload from being sent. */
    public enum Level {
        ERROR,
        WARNING,
        NOTE
    }

    /**
     * Sets the field {@code choice} of the table's choices, or for {@code rows} of the upload's.
     *
     * @param column the key, where that field is a map
     */
    public record Remedy(
            String label, String choice, @Nullable String column, String value) {}

    private static final Pattern FLAG =
            Pattern.compile("(give |with |in )?--(column|ignore|blank|unit|fill-down|decimal|date-order|encoding|rows)"
                    + " (\"(?:[^\"]*)\"|dmy, mdy or ymd|[\\w=:-]+(?<!:))");

    private static final Map<String, String> ORDERS =
            Map.of("dmy", "Day first", "mdy", "Month first", "ymd", "Year first");

    private static final Map<String, String> UNITS =
            Map.of("h", "hours", "min", "minutes", "min:sec", "minutes:seconds", "s", "seconds", "ms", "milliseconds");

    /** Phrases whose flag has a control of its own on the page, each before any shorter one that it holds. */
    private static final List<Map.Entry<String, String>> PHRASES = List.of(
            Map.entry(
                    " or, if one drone flew all of it, --system ID",
                    " or, if one drone flew all of it, choose it under Vehicles"),
            Map.entry("name it in the table of --vehicles", "choose its system under Vehicles"),
            Map.entry("void this import and send it again with --rows", "give --rows"),
            Map.entry("send the table again with the right --zone or time", "correct the time zone or the time"),
            Map.entry(", which --column names", ", which was chosen"),
            Map.entry("garbled, give --encoding", "garbled, choose its encoding under “More choices”"),
            Map.entry("correct --encoding", "choose another encoding"),
            Map.entry("the problem file has no", "the fleet has no"));

    static Doubt of(Level level, @Nullable String table, String message) {
        String text = message;
        for (Map.Entry<String, String> phrase : PHRASES) {
            text = text.replace(phrase.getKey(), phrase.getValue());
        }
        List<Remedy> remedies = new ArrayList<>();
        text = FLAG.matcher(text).replaceAll(flag -> Matcher.quoteReplacement(inWords(flag, remedies)));
        return new Doubt(level, table, text, remedies.stream().distinct().toList());
    }

    private static String inWords(MatchResult flag, List<Remedy> remedies) {
        String argument = flag.group(3).replaceAll("^\"|\"$", "");
        String column = argument.replaceFirst("=.*", "");
        String value = argument.replaceFirst("^[^=]*=", "");
        String lead = flag.group(1) == null ? "" : flag.group(1).replace("give ", "choose ");
        if (value.equals("HEADING")) {
            return lead.equals("choose ") ? "choose its heading under “Read as”" : "under “Read as”";
        }
        if (value.equals("VALUE")) {
            return "say under “More choices” what an empty " + column + " means";
        }
        List<Remedy> offered = remedies(flag.group(2), argument, column, value);
        remedies.addAll(offered);
        return lead + offered.stream().map(remedy -> "“" + remedy.label() + "”").collect(Collectors.joining(" or "));
    }

    private static List<Remedy> remedies(String flag, String argument, String column, String value) {
        if (flag.equals("date-order")) {
            return ORDERS.keySet().stream()
                    .sorted()
                    .filter(argument::contains)
                    .map(order -> new Remedy(String.valueOf(ORDERS.get(order)), "dateOrder", null, order))
                    .toList();
        }
        return List.of(
                switch (flag) {
                    case "column" ->
                        new Remedy(
                                value.isEmpty() ? "Do without " + column : "Read " + heading(value) + " as " + column,
                                "columns",
                                column,
                                value);
                    case "ignore" -> new Remedy("Ignore " + heading(argument), "ignored", null, argument);
                    case "blank" -> new Remedy("An empty " + column + " means " + value, "blanks", column, value);
                    case "unit" -> new Remedy("It counts " + UNITS.getOrDefault(value, value), "units", column, value);
                    case "fill-down" -> new Remedy("Repeat the " + column + " above", "fillDown", null, column);
                    case "decimal" -> new Remedy("Decimal " + argument, "decimal", null, argument);
                    case "encoding" -> new Remedy("Encoding " + argument, "encoding", null, argument);
                    default ->
                        new Remedy(
                                argument.equals("new") ? "They are other flights" : "They are corrections",
                                "rows",
                                null,
                                argument);
                });
    }

    private static String heading(String handle) {
        return handle.startsWith("@") ? "column " + handle.substring(1) : handle;
    }
}
