package io.fleetmend.cli.merge;

import java.util.List;

/** A part of a report: a heading, and a line for each thing under it. One without lines is not shown. */
public record Section(String heading, List<String> lines) {
    public Section {
        lines = List.copyOf(lines);
    }
}
