package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import org.jspecify.annotations.Nullable;

/** A working part on the shelf. */
public record UsedSpare(
        @Property(doc = "The part's serial.", key = true) String serial,

        @Property(doc = "In the type's unit.", max = Limits.USE)
        double age,

        @Property(
                doc = "Days since the part was new, for a type with lifeDays.",
                absent = "0",
                max = Limits.USE,
                neverNull = true)
        double ageDays) {

    /** A part with no days behind it. */
    public UsedSpare(String serial, double age) {
        this(serial, age, 0);
    }

    /** A builder that starts from the values which a file may leave out. */
    public static Builder builder() {
        return new Builder(null);
    }

    /** A builder that starts from every value of this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Has a setter for each component. */
    public static final class Builder {
        private final Draft<UsedSpare> draft;

        private Builder(@Nullable UsedSpare original) {
            draft = new Draft<>(UsedSpare.class, original);
        }

        public Builder serial(String serial) {
            return draft.set(this, "serial", serial);
        }

        public Builder age(double age) {
            return draft.set(this, "age", age);
        }

        public Builder ageDays(double ageDays) {
            return draft.set(this, "ageDays", ageDays);
        }

        public UsedSpare build() {
            return draft.build();
        }
    }
}
