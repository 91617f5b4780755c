package io.fleetmend.cli.report;

/** The values of {@code --format}. */
public enum Format {
    TEXT,
    JSON,
    CSV,
    HTML
}
