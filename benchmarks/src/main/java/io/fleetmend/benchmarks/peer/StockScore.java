package io.fleetmend.benchmarks.peer;

import io.fleetmend.benchmarks.peer.StockSolution.Choice;
import java.util.stream.IntStream;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;

/**
 * Parts and pooled minutes overdrawn, then the ready count, then the survivors. A system that is down earns a share that
 * grows as it nears the floor, so that a repair of several slots is not a plateau.
 */
public final class StockScore implements IncrementalScoreCalculator<StockSolution, HardMediumSoftLongScore> {
    private static final double SCALE = 1e9;

    private int[] partsLeft = {};
    private int[] deadSlots = {};
    private long[] hazards = {};
    private long cap;
    private long minutesLeft;
    private long overdrawn;
    private long ready;
    private long credit;

    @Override
    public void resetWorkingSolution(StockSolution solution) {
        Fleet fleet = solution.fleet();
        int systems = fleet.systems().size();
        partsLeft = solution.supplies().stream().mapToInt(supply -> supply).toArray();
        deadSlots = new int[systems];
        hazards = new long[systems];
        cap = (long) (fleet.hazardCap() * SCALE);
        minutesLeft = fleet.allMinutes();
        overdrawn = 0;
        ready = 0;
        credit = 0;
        IntStream.range(0, systems).forEach(system -> rate(system, 1));
        solution.choices().forEach(choice -> count(choice, 1));
    }

    private void count(Choice choice, int sign) {
        change(choice.slot().system(), choice.hazard(), sign);
        StockSolution.Option option = choice.option;
        Repair repair = option == null ? null : option.repair();
        if (option == null || repair == null) {
            return;
        }
        minutesLeft -= (long) sign * repair.minutes();
        overdrawn -= Math.max(0, -partsLeft[option.source()]);
        partsLeft[option.source()] -= sign;
        overdrawn += Math.max(0, -partsLeft[option.source()]);
        Slot donor = repair.part().donor();
        if (donor != null) {
            change(donor.system(), Double.POSITIVE_INFINITY, sign);
        }
    }

    private void change(int system, double hazard, int sign) {
        rate(system, -1);
        if (hazard * SCALE > cap) {
            deadSlots[system] += sign;
        } else {
            hazards[system] += sign * (long) Math.ceil(hazard * SCALE);
        }
        rate(system, 1);
    }

    private void rate(int system, int sign) {
        boolean flies = deadSlots[system] == 0 && hazards[system] <= cap;
        double share = flies ? 1 : Math.scalb(0.5, -deadSlots[system]);
        ready += flies ? sign : 0;
        credit += sign * (long) (SCALE * share * Math.exp(-hazards[system] / SCALE));
    }

    @Override
    public HardMediumSoftLongScore calculateScore() {
        return HardMediumSoftLongScore.of(Math.min(0, minutesLeft) - overdrawn, ready, credit);
    }

    @Override
    public void beforeVariableChanged(Object entity, String variable) {
        count((Choice) entity, -1);
    }

    @Override
    public void afterVariableChanged(Object entity, String variable) {
        count((Choice) entity, 1);
    }

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {
        count((Choice) entity, 1);
    }

    @Override
    public void beforeEntityRemoved(Object entity) {
        count((Choice) entity, -1);
    }

    @Override
    public void afterEntityRemoved(Object entity) {}
}
