package io.fleetmend.cli.simulation;

import io.fleetmend.simulator.Tally;
import java.util.List;
import java.util.stream.Stream;

/** The totals of a run that the reports show. */
enum Measure {
    COMPLETED("completed", "Completed sorties"),
    FAILED("failed", "Failed sorties"),
    READINESS("readinessPercent", "Readiness (%)"),
    SPARES("sparesUsed", "New spares used"),
    CANNIBALIZATIONS("cannibalizations", "Cannibalizations"),
    FAILED_TASKS("failedTasks", "Tasks not done"),
    LABOUR("labourHours", "Labour (hours)"),
    DONOR("longestDonorMissions", "Longest as a donor (missions)"),
    COST("costOfASortie", "Cost of a completed sortie");

    private final String key;
    private final String label;

    Measure(String key, String label) {
        this.key = key;
        this.label = label;
    }

    static List<Measure> shown(boolean withCosts) {
        return Stream.of(values())
                .filter(measure -> measure != COST || withCosts)
                .toList();
    }

    String key() {
        return key;
    }

    String label() {
        return label;
    }

    double of(Tally tally) {
        return switch (this) {
            case COMPLETED -> tally.completed();
            case FAILED -> tally.failed();
            case READINESS -> 100.0 * tally.flown() / tally.possible();
            case SPARES -> tally.sparesUsed();
            case CANNIBALIZATIONS -> tally.cannibalizations();
            case FAILED_TASKS -> tally.failedTasks();
            case LABOUR -> tally.labourHours();
            case COST -> tally.costOfASortie();
            case DONOR -> tally.longestDonorMissions();
        };
    }
}
