package io.fleetmend.core.fit;

/**
 * The life of one part, or of several alike, as far as it was seen.
 *
 * @param age at failure or when the failure was found, or else when last seen working
 * @param entryAge when observation began; 0 for a part followed from new
 * @param lastWorkingAge below {@code age} only for a failure that lies somewhere between the two
 */
public record LifeRecord(double age, boolean failed, int count, double entryAge, double lastWorkingAge) {
    public LifeRecord {
        if (!(entryAge >= 0 && entryAge <= age && Double.isFinite(age)) || count < 0) {
            throw new IllegalArgumentException(
                    "a life needs 0 <= entryAge <= age and a count of 0 or more, not entryAge " + entryAge + ", age "
                            + age + " and count " + count);
        }
        if (!(failed ? lastWorkingAge >= entryAge && lastWorkingAge <= age : lastWorkingAge == age)) {
            throw new IllegalArgumentException("lastWorkingAge must be from entryAge to age for a failure, and else"
                    + " equal to age, not " + lastWorkingAge + " with entryAge " + entryAge + " and age " + age);
        }
    }

    /** A life whose end is known exactly. */
    public LifeRecord(double age, boolean failed, int count, double entryAge) {
        this(age, failed, count, entryAge, age);
    }

    /** One part followed from new. */
    public static LifeRecord of(double age, boolean failed) {
        return new LifeRecord(age, failed, 1, 0);
    }
}
