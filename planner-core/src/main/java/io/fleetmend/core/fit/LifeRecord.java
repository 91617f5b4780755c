package io.fleetmend.core.fit;

/**
 * The life of one part, or of several alike, as far as it was seen.
 *
 * @param age at failure, or when last seen working
 * @param entryAge when observation began; 0 for a part followed from new
 */
public record LifeRecord(double age, boolean failed, int count, double entryAge) {
    public LifeRecord {
        if (!(entryAge >= 0 && entryAge <= age && Double.isFinite(age)) || count < 0) {
            throw new IllegalArgumentException(
                    "a life needs 0 <= entryAge <= age and a count of 0 or more, not entryAge " + entryAge + ", age "
                            + age + " and count " + count);
        }
    }

    /** One part followed from new. */
    public static LifeRecord of(double age, boolean failed) {
        return new LifeRecord(age, failed, 1, 0);
    }
}
