package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One machine: a series of components, all of which must survive the mission.
 *
 * @param hold why it may not fly; null when it may. A held system can still give parts
 */
public record FleetSystem(
        @Property(doc = "The system's id.", key = true) String id,

        @Property(doc = "All must survive the mission.", min = 1, max = Limits.SLOTS, last = true)
        List<Component> components,

        @Property(doc = "Why it may not fly. It can still give parts.", max = Limits.REASON_LENGTH) @Nullable
        String hold,

        @Property(doc = "False if it must never give a part.", absent = "true")
        boolean donor,

        @Property(doc = "It flies first: the most such systems are readied before any goal counts.", absent = "false")
        boolean priority,

        @Property(doc = "The inspections that apply to it, with their clocks.", absent = "[]", max = Limits.INSPECTIONS)
        List<InspectionClock> inspections) {

    public FleetSystem {
        inspections = List.copyOf(inspections);
        components = List.copyOf(components);
    }

    /** A system with no overrule and no inspection. To copy one, use {@link #toBuilder}. */
    public FleetSystem(String id, List<Component> components) {
        this(id, components, null, true, false, List.of());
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
        private final Draft<FleetSystem> draft;

        private Builder(@Nullable FleetSystem original) {
            draft = new Draft<>(FleetSystem.class, original);
        }

        public Builder id(String id) {
            return draft.set(this, "id", id);
        }

        public Builder components(List<Component> components) {
            return draft.set(this, "components", components);
        }

        public Builder hold(@Nullable String hold) {
            return draft.set(this, "hold", hold);
        }

        public Builder donor(boolean donor) {
            return draft.set(this, "donor", donor);
        }

        public Builder priority(boolean priority) {
            return draft.set(this, "priority", priority);
        }

        public Builder inspections(List<InspectionClock> inspections) {
            return draft.set(this, "inspections", inspections);
        }

        public FleetSystem build() {
            return draft.build();
        }
    }
}
