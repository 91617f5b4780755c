package io.fleetmend.simulator;

import java.util.List;

/**
 * One break and the mission after it.
 *
 * @param mission numbered from 1
 * @param planned the systems that the plan made ready
 * @param plannedReliabilities of the systems that did fly
 * @param sparesUsed new parts, fitted or ruined
 * @param longestDonorMissions the most missions that a system now down has missed since it first gave a part
 * @param cost of parts, labour and the sorties that were not completed; 0 in a campaign without costs
 */
public record Round(
        int mission,
        int systems,
        int planned,
        List<Double> plannedReliabilities,
        int completed,
        int sparesUsed,
        int cannibalizations,
        int failedTasks,
        long labourMinutes,
        int longestDonorMissions,
        double cost) {

    public int flown() {
        return plannedReliabilities.size();
    }

    public int failed() {
        return flown() - completed;
    }

    /** The sorties that the plan expected to be completed, of those that flew. */
    public double expected() {
        return plannedReliabilities.stream().mapToDouble(r -> r).sum();
    }
}
