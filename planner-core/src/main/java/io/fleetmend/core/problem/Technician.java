package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member of the crew.
 *
 * @param fromMinute start of the shift, inclusive
 * @param untilMinute end of the shift, exclusive; null for the end of the break
 */
public record Technician(
        @Property(doc = "The technician's id.", key = true) String id,

        @Property(doc = "What they are trained for.", absent = "[]", max = Limits.SKILLS)
        List<String> skills,

        @Property(doc = "Start of the shift.", absent = "0", ownRule = true)
        int fromMinute,

        @Property(doc = "End of the shift, exclusive. Default: the end of the break.", ownRule = true) @Nullable
        Integer untilMinute) {

    public Technician {
        skills = List.copyOf(skills);
    }

    /** Someone with no special skill who is there for the whole break. */
    public static Technician of(String id) {
        return builder().id(id).build();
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
        private final Draft<Technician> draft;

        private Builder(@Nullable Technician original) {
            draft = new Draft<>(Technician.class, original);
        }

        public Builder id(String id) {
            return draft.set(this, "id", id);
        }

        public Builder skills(List<String> skills) {
            return draft.set(this, "skills", skills);
        }

        public Builder fromMinute(int fromMinute) {
            return draft.set(this, "fromMinute", fromMinute);
        }

        public Builder untilMinute(@Nullable Integer untilMinute) {
            return draft.set(this, "untilMinute", untilMinute);
        }

        public Technician build() {
            return draft.build();
        }
    }
}
