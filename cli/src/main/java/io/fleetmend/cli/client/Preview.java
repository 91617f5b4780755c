package io.fleetmend.cli.client;

import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.merge.Section;
import java.io.PrintWriter;
import java.util.List;

/** Says what a run is about to do. A dry run gives it in full, as its result; a real one gives the first of each kind. */
record Preview(PrintWriter out, boolean full) {
    private static final int MOST_LINES = 5;

    void line(String text) {
        out.println(Terminal.safe(text));
    }

    /** The last line of a dry run. */
    void unsent(int events, boolean withBreak) {
        line("Nothing was sent. Without --dry-run it is " + events + (events == 1 ? " event" : " events")
                + (withBreak ? " and the start of a break." : "."));
    }

    void sections(List<Section> sections) {
        for (Section section : sections) {
            List<String> lines = section.lines();
            if (!lines.isEmpty()) {
                line(section.heading() + ":");
                int shown = full || lines.size() <= MOST_LINES + 1 ? lines.size() : MOST_LINES;
                lines.subList(0, shown).forEach(text -> line("  " + text));
                if (shown < lines.size()) {
                    line("  and " + (lines.size() - shown) + " more");
                }
            }
        }
        out.flush();
    }
}
