package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import org.jspecify.annotations.Nullable;

/**
 * A slot of a system and the part in it.
 *
 * @param working false for a failed part, and always for an empty slot
 * @param empty there is no part in the slot, and so no serial. The age is that of the last part
 */
public record Component(
        @Property(doc = "Unique within the system.", key = true)
        String slot,

        @Property(doc = "The id of a part type.", refersTo = "part type")
        String type,

        @Property(doc = "In the type's unit.", max = Limits.USE)
        double age,

        @Property(doc = "False for a failed part.", absent = "true")
        boolean working,

        @Property(doc = "The part's serial.") @Nullable String serial,
        @Property(inline = true) Overrides overrides,

        @Property(doc = "There is no part in the slot, so it does not work and has no serial.", absent = "false")
        boolean empty,

        @Property(
                doc = "Days since the part was new, for a type with lifeDays.",
                absent = "0",
                max = Limits.USE,
                neverNull = true)
        double ageDays,

        @Property(doc = "The slot is left alone: it neither gets a part nor gives one.", absent = "false")
        boolean locked) {

    /** Values that belong to the slot and replace the part type's, whatever part is fitted there. */
    public record Overrides(
            @Property(doc = "The slot's own Weibull shape.", aboveMin = true, max = Limits.SHAPE) @Nullable
            Double shape,

            @Property(doc = "The slot's own Weibull scale.", aboveMin = true, max = Limits.USE) @Nullable
            Double scale,

            @Property(doc = "The slot's own minutes to fit a spare.", min = 1, max = Limits.MINUTES) @Nullable
            Integer replaceMinutes,

            @Property(doc = "The slot's own minutes to take a donor's part.", min = 1, max = Limits.MINUTES) @Nullable
            Integer cannibalizeMinutes,

            @Property(doc = "The slot's own age reduction.", max = 1) @Nullable
            Double ageReduction) {
        public static final Overrides NONE = new Overrides(null, null, null, null, null);

        /** The part type as it applies in this slot. */
        public PartType applyTo(PartType type) {
            if (shape == null
                    && scale == null
                    && replaceMinutes == null
                    && cannibalizeMinutes == null
                    && ageReduction == null) {
                return type;
            }
            return type.toBuilder()
                    .life(new Weibull(
                            shape == null ? type.life().shape() : shape,
                            scale == null ? type.life().scale() : scale))
                    .replaceMinutes(replaceMinutes == null ? type.replaceMinutes() : replaceMinutes)
                    .cannibalizeMinutes(cannibalizeMinutes == null ? type.cannibalizeMinutes() : cannibalizeMinutes)
                    .ageReduction(ageReduction == null ? type.ageReduction() : ageReduction)
                    .build();
        }
    }

    public Component {
        working = working && !empty;
    }

    /** A slot with a part in it. To copy one, use {@link #toBuilder}. */
    public Component(
            String slot, String type, double age, boolean working, @Nullable String serial, Overrides overrides) {
        this(slot, type, age, working, serial, overrides, false, 0, false);
    }

    /** A part with no serial in a slot with no values of its own. */
    public static Component of(String slot, String type, double age, boolean working) {
        return new Component(slot, type, age, working, null, Overrides.NONE);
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
        private final Draft<Component> draft;

        private Builder(@Nullable Component original) {
            draft = new Draft<>(Component.class, original);
        }

        public Builder slot(String slot) {
            return draft.set(this, "slot", slot);
        }

        public Builder type(String type) {
            return draft.set(this, "type", type);
        }

        public Builder age(double age) {
            return draft.set(this, "age", age);
        }

        public Builder working(boolean working) {
            return draft.set(this, "working", working);
        }

        public Builder serial(@Nullable String serial) {
            return draft.set(this, "serial", serial);
        }

        public Builder overrides(Overrides overrides) {
            return draft.set(this, "overrides", overrides);
        }

        public Builder empty(boolean empty) {
            return draft.set(this, "empty", empty);
        }

        public Builder ageDays(double ageDays) {
            return draft.set(this, "ageDays", ageDays);
        }

        public Builder locked(boolean locked) {
            return draft.set(this, "locked", locked);
        }

        public Component build() {
            return draft.build();
        }
    }
}
