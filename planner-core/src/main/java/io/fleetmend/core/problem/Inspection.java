package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A check that a system needs again and again. It is due when any of its intervals would be passed.
 *
 * @param includes smaller inspections that count as done with this one
 * @param afterFindings a setting for the service, which makes the inspection required after such a finding
 */
public record Inspection(
        @Property(doc = "The inspection's id.", key = true) String id,

        @Property(doc = "Minutes that it takes.", min = 1, max = Limits.MINUTES)
        int minutes,

        @Property(doc = "The most hours of use between two.", aboveMin = true, max = Limits.USE) @Nullable
        Double everyHours,

        @Property(doc = "The most cycles between two.", aboveMin = true, max = Limits.USE) @Nullable
        Double everyCycles,

        @Property(doc = "The most days between two.", aboveMin = true, max = Limits.USE) @Nullable
        Double everyDays,

        @Property(
                doc = "Inspections that count as done with this one.",
                absent = "[]",
                max = Limits.INSPECTIONS,
                refersTo = "inspection")
        List<String> includes,

        @Property(inline = true) Labour labour,

        @Property(doc = "The cover that must be open for it.", refersTo = "access") @Nullable
        String access,

        @Property(
                doc = "Codes of the findings after which the service requires it; * stands for any.",
                absent = "[]",
                max = Limits.FINDING_CODES)
        List<String> afterFindings) {

    public Inspection {
        includes = List.copyOf(includes);
        afterFindings = List.copyOf(afterFindings);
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
        private final Draft<Inspection> draft;

        private Builder(@Nullable Inspection original) {
            draft = new Draft<>(Inspection.class, original);
        }

        public Builder id(String id) {
            return draft.set(this, "id", id);
        }

        public Builder minutes(int minutes) {
            return draft.set(this, "minutes", minutes);
        }

        public Builder everyHours(@Nullable Double everyHours) {
            return draft.set(this, "everyHours", everyHours);
        }

        public Builder everyCycles(@Nullable Double everyCycles) {
            return draft.set(this, "everyCycles", everyCycles);
        }

        public Builder everyDays(@Nullable Double everyDays) {
            return draft.set(this, "everyDays", everyDays);
        }

        public Builder includes(List<String> includes) {
            return draft.set(this, "includes", includes);
        }

        public Builder labour(Labour labour) {
            return draft.set(this, "labour", labour);
        }

        public Builder access(@Nullable String access) {
            return draft.set(this, "access", access);
        }

        public Builder afterFindings(List<String> afterFindings) {
            return draft.set(this, "afterFindings", afterFindings);
        }

        public Inspection build() {
            return draft.build();
        }
    }
}
