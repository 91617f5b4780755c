package io.fleetmend.simulator;

import java.util.ArrayList;
import java.util.List;

/** The totals of one run. */
public final class Tally {

    /** The normal quantile that leaves 0.5% on each side. */
    private static final double Z_99 = 2.5758;

    private final List<Integer> flownByMission = new ArrayList<>();
    private long possible;
    private long flown;
    private long completed;
    private double expected;
    private double variance;
    private long sparesUsed;
    private long cannibalizations;
    private long failedTasks;
    private long labourMinutes;
    private int longestDonorMissions;
    private double cost;

    public void add(Round round) {
        flownByMission.add(round.flown());
        possible += round.systems();
        flown += round.flown();
        completed += round.completed();
        expected += round.expected();
        variance += round.plannedReliabilities().stream()
                .mapToDouble(r -> r * (1 - r))
                .sum();
        sparesUsed += round.sparesUsed();
        cannibalizations += round.cannibalizations();
        cost += round.cost();
        failedTasks += round.failedTasks();
        labourMinutes += round.labourMinutes();
        longestDonorMissions = Math.max(longestDonorMissions, round.longestDonorMissions());
    }

    /** Systems times missions. */
    public long possible() {
        return possible;
    }

    public long flown() {
        return flown;
    }

    /** The systems that flew one mission, numbered from 1. */
    public int flown(int mission) {
        return flownByMission.get(mission - 1);
    }

    public long completed() {
        return completed;
    }

    public long failed() {
        return flown - completed;
    }

    /** The completed sorties that the plans' reliabilities promised. */
    public double expected() {
        return expected;
    }

    /** If those reliabilities are right, {@link #completed} is this near to {@link #expected} in 99 runs of 100. */
    public double margin() {
        return Z_99 * Math.sqrt(variance);
    }

    public long sparesUsed() {
        return sparesUsed;
    }

    public long cannibalizations() {
        return cannibalizations;
    }

    public long failedTasks() {
        return failedTasks;
    }

    /** All that was spent and lost, for each completed sortie. */
    public double costOfASortie() {
        return cost / Math.max(1, completed);
    }

    public double labourHours() {
        return labourMinutes / 60.0;
    }

    /** The most missions in a row that any system missed after giving a part away. */
    public int longestDonorMissions() {
        return longestDonorMissions;
    }
}
