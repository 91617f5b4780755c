package io.fleetmend.cli.client;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.Terminal;
import io.fleetmend.service.exchange.Verdict;
import io.fleetmend.service.exchange.Verdict.Outcome;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What became of the events that were sent. */
final class Receipt {
    private static final int MOST_LINES = 20;

    /** Without a verdict, the event is with the broker and not confirmed. */
    private record Entry(FleetEvent event, @Nullable Verdict verdict) {
        boolean is(@Nullable Outcome outcome) {
            return (verdict == null ? null : verdict.outcome()) == outcome;
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private @Nullable String silence;

    void add(FleetEvent event, @Nullable Verdict verdict) {
        entries.add(new Entry(event, verdict));
    }

    void unanswered(String why) {
        silence = why;
    }

    void addAll(Receipt other) {
        entries.addAll(other.entries);
        silence = silence == null ? other.silence : silence;
    }

    boolean anyRejected() {
        return count(Outcome.REJECTED) > 0;
    }

    boolean confirmed() {
        return count(null) == 0;
    }

    /** The events that are on record, or may come to be. */
    List<FleetEvent> effective() {
        return entries.stream()
                .filter(entry -> !entry.is(Outcome.REJECTED) && !entry.is(Outcome.REPEATED))
                .map(Entry::event)
                .toList();
    }

    /** The exit status under {@code --strict}. */
    int strictStatus() {
        return anyRejected() ? 2 : confirmed() ? 0 : 1;
    }

    /** The reasons and notices, and then the totals. */
    void print(PrintWriter err, Function<FleetEvent, String> names) {
        printReasons(err, names);
        String sent = "Sent " + entries.size() + (entries.size() == 1 ? " event" : " events");
        String later = "The broker keeps " + (count(null) == 1 ? "it" : "them")
                + " for the service; 'fleetmend rejected' lists any that it cannot apply.";
        if (entries.isEmpty()) {
            err.println("Nothing to send.");
        } else if (count(null) == entries.size()) {
            err.println(Terminal.safe(sent + ", but nothing is confirmed: " + silence + ". " + later));
        } else {
            List<String> totals = new ArrayList<>(List.of(count(Outcome.APPLIED) + " applied"));
            total(totals, Outcome.LATE, " older than the record and without effect");
            total(totals, Outcome.REPEATED, " repeated and not counted again");
            total(totals, Outcome.REJECTED, " rejected");
            total(totals, null, " not confirmed: " + silence);
            err.println(
                    Terminal.safe(sent + ": " + String.join(", ", totals) + "." + (confirmed() ? "" : " " + later)));
        }
    }

    /** Events with the same words share a line, so that one cause does not hide the others. */
    void printReasons(PrintWriter err, Function<FleetEvent, String> names) {
        record Words(boolean rejected, String text) {}
        Map<Words, List<FleetEvent>> said = new LinkedHashMap<>();
        for (boolean rejected : List.of(true, false)) {
            for (Entry entry : entries) {
                Verdict verdict = entry.verdict();
                if (verdict != null && entry.is(Outcome.REJECTED) == rejected) {
                    String reason = rejected ? " rejected (" + verdict.reason() + "): " : ": ";
                    verdict.messages()
                            .forEach(message -> said.computeIfAbsent(
                                            new Words(rejected, reason + message), key -> new ArrayList<>())
                                    .add(entry.event()));
                }
            }
        }
        said.entrySet().stream().limit(MOST_LINES).forEach(line -> {
            int others = line.getValue().size() - 1;
            err.println(Terminal.safe("fleetmend: " + (line.getKey().rejected() ? "" : "note: ")
                    + names.apply(line.getValue().get(0)) + (others == 0 ? "" : " and " + others + " more")
                    + line.getKey().text()));
        });
        if (said.size() > MOST_LINES) {
            err.println("fleetmend: and " + (said.size() - MOST_LINES) + " more"
                    + (anyRejected() ? "; 'fleetmend rejected' lists every rejection" : ""));
        }
    }

    private void total(List<String> totals, @Nullable Outcome outcome, String words) {
        if (count(outcome) > 0) {
            totals.add(count(outcome) + words);
        }
    }

    private long count(@Nullable Outcome outcome) {
        return entries.stream().filter(entry -> entry.is(outcome)).count();
    }
}
