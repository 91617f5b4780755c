package io.fleetmend.core.problem;

import org.jspecify.annotations.Nullable;

/** A slot of a system and the part in it. An empty slot is one whose part is not working. */
public record Component(
        String slot,
        String type,
        double age,
        boolean working,
        @Nullable String serial,
        Overrides overrides) {

    /** Values that belong to the slot and replace the part type's, whatever part is fitted there. */
    public record Overrides(
            @Nullable Double shape,
            @Nullable Double scale,
            @Nullable Integer replaceMinutes,
            @Nullable Integer cannibalizeMinutes,
            @Nullable Double ageReduction) {
        public static final Overrides NONE = new Overrides(null, null, null, null, null);

        /** The part type as it applies in this slot. */
        public PartType applyTo(PartType type) {
            if (equals(NONE)) {
                return type;
            }
            Weibull life = new Weibull(
                    shape == null ? type.life().shape() : shape,
                    scale == null ? type.life().scale() : scale);
            return new PartType(
                    type.id(),
                    life,
                    type.unit(),
                    replaceMinutes == null ? type.replaceMinutes() : replaceMinutes,
                    type.spares(),
                    type.usedSpares(),
                    cannibalizeMinutes == null ? type.cannibalizeMinutes() : cannibalizeMinutes,
                    ageReduction == null ? type.ageReduction() : ageReduction,
                    type.lifeLimit(),
                    type.labour(),
                    type.access());
        }
    }

    /** A part with no serial in a slot with no values of its own. */
    public static Component of(String slot, String type, double age, boolean working) {
        return new Component(slot, type, age, working, null, Overrides.NONE);
    }
}
