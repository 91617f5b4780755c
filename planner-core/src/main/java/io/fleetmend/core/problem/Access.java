package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import org.jspecify.annotations.Nullable;

/**
 * A cover that every system has. It is opened before work behind it and closed before the system flies.
 *
 * @param access the outer cover that this one sits behind
 */
public record Access(
        @Property(doc = "The cover's id.", key = true) String id,

        @Property(doc = "Minutes to open it.", min = 1, max = Limits.MINUTES)
        int openMinutes,

        @Property(doc = "Minutes to close it.", min = 1, max = Limits.MINUTES)
        int closeMinutes,

        @Property(doc = "The outer cover that this one sits behind.", refersTo = "access") @Nullable
        String access,

        @Property(inline = true) Labour labour) {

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
        private final Draft<Access> draft;

        private Builder(@Nullable Access original) {
            draft = new Draft<>(Access.class, original);
        }

        public Builder id(String id) {
            return draft.set(this, "id", id);
        }

        public Builder openMinutes(int openMinutes) {
            return draft.set(this, "openMinutes", openMinutes);
        }

        public Builder closeMinutes(int closeMinutes) {
            return draft.set(this, "closeMinutes", closeMinutes);
        }

        public Builder access(@Nullable String access) {
            return draft.set(this, "access", access);
        }

        public Builder labour(Labour labour) {
            return draft.set(this, "labour", labour);
        }

        public Access build() {
            return draft.build();
        }
    }
}
