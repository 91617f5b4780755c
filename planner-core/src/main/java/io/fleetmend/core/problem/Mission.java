package io.fleetmend.core.problem;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The use that the next mission puts on every part. Cycles are needed only when a part type counts them. */
public record Mission(double hours, @Nullable Double cycles) {

    public double use(Unit unit) {
        return unit == Unit.HOURS ? hours : Objects.requireNonNull(cycles, "the mission has no cycles");
    }
}
