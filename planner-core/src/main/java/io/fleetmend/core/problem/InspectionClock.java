package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import org.jspecify.annotations.Nullable;

/** An inspection that applies to a system, and what has passed since it was last done there. */
public record InspectionClock(
        @Property(doc = "The id of an inspection.", key = true, refersTo = "inspection")
        String id,

        @Property(doc = "Hours of use since it was last done.", absent = "0", max = Limits.USE, neverNull = true)
        double hours,

        @Property(doc = "Cycles since it was last done.", absent = "0", max = Limits.USE, neverNull = true)
        double cycles,

        @Property(doc = "Days since it was last done.", absent = "0", max = Limits.USE, neverNull = true)
        double days,

        @Property(doc = "It is due whatever the clocks say, as after a hard landing.", absent = "false")
        boolean required) {

    /** An inspection that has just been done. */
    public static InspectionClock of(String id) {
        return new InspectionClock(id, 0, 0, 0, false);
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
        private final Draft<InspectionClock> draft;

        private Builder(@Nullable InspectionClock original) {
            draft = new Draft<>(InspectionClock.class, original);
        }

        public Builder id(String id) {
            return draft.set(this, "id", id);
        }

        public Builder hours(double hours) {
            return draft.set(this, "hours", hours);
        }

        public Builder cycles(double cycles) {
            return draft.set(this, "cycles", cycles);
        }

        public Builder days(double days) {
            return draft.set(this, "days", days);
        }

        public Builder required(boolean required) {
            return draft.set(this, "required", required);
        }

        public InspectionClock build() {
            return draft.build();
        }
    }
}
