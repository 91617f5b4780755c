package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The use that the next mission puts on every part. Cycles are needed only when a part type counts them. */
public record Mission(
        @Property(doc = "Hours of use.", max = Limits.USE) double hours,

        @Property(doc = "Cycles of use; needed when a part type counts cycles.", max = Limits.USE) @Nullable
        Double cycles,

        @Property(doc = "Days from the start of the break to the end of the mission.", absent = "0", max = Limits.USE)
        double days) {

    /** A mission that takes no days. */
    public Mission(double hours, @Nullable Double cycles) {
        this(hours, cycles, 0);
    }

    public double use(Unit unit) {
        return unit == Unit.HOURS ? hours : Objects.requireNonNull(cycles, "the mission has no cycles");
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
        private final Draft<Mission> draft;

        private Builder(@Nullable Mission original) {
            draft = new Draft<>(Mission.class, original);
        }

        public Builder hours(double hours) {
            return draft.set(this, "hours", hours);
        }

        public Builder cycles(@Nullable Double cycles) {
            return draft.set(this, "cycles", cycles);
        }

        public Builder days(double days) {
            return draft.set(this, "days", days);
        }

        public Mission build() {
            return draft.build();
        }
    }
}
