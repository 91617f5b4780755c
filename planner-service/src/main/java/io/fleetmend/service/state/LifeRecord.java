package io.fleetmend.service.state;

import org.jspecify.annotations.Nullable;

/**
 * What was observed of one part's life, through any moves: from one age to another, at which it failed or was last
 * known to work.
 */
public record LifeRecord(@Nullable String serial, double entryAge, double age, boolean failed) {
    /** A part that was watched for no time says nothing about lifetimes, even if it was found failed. */
    public boolean informative() {
        return age > entryAge;
    }
}
