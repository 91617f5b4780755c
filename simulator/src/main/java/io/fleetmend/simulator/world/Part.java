package io.fleetmend.simulator.world;

import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Weibull;

/**
 * One physical part. It fails when it has run through its endurance, an exponential amount of hazard. That gives a
 * Weibull lifetime from any starting age, and stays right when the part moves to a slot that treats it differently.
 */
final class Part {

    final String serial;
    double age;
    boolean working;

    /** The day of the campaign on which it was new; below 0 for one that came with days behind it. */
    double made;

    private double endurance;

    Part(String serial, double age, boolean working, Dice dice) {
        this.serial = serial;
        this.age = age;
        this.working = working;
        endurance = -StrictMath.log(dice.uniform());
    }

    Part madeOn(double day) {
        made = day;
        return this;
    }

    /** As a problem has them: only for a type that limits them. */
    double ageDays(PartType type, double day) {
        return type.lifeDays() == null || serial.isEmpty() ? 0 : Math.max(0, day - made);
    }

    /** What is left in a slot that gave its part away. */
    Part gap() {
        return new Part("", age, false, new Dice(0));
    }

    /** Ages a working part. One that fails stops at its age of failure. */
    void fly(Weibull life, double use) {
        double hazard = life.hazard(age, use);
        if (hazard < endurance) {
            endurance -= hazard;
            age += use;
            return;
        }
        double cumulative = StrictMath.pow(age / life.scale(), life.shape()) + endurance;
        double failsAt = life.scale() * StrictMath.pow(cumulative, 1 / life.shape());
        age = Math.max(age, Math.min(age + use, failsAt));
        working = false;
    }
}
