package io.fleetmend.service.rules;

import io.fleetmend.service.state.ShelfPart;
import org.jspecify.annotations.Nullable;

/**
 * A part in the hand, between a slot, the shelf and the bin.
 *
 * @param entryAge its age when the service first saw it
 */
record LoosePart(String type, @Nullable String serial, double entryAge, double age, boolean working) {
    /** One that is seen for the first time. */
    static LoosePart seen(String type, @Nullable String serial, double age) {
        return new LoosePart(type, serial, age, age, true);
    }

    static LoosePart of(ShelfPart part) {
        return new LoosePart(part.partType(), part.serial(), part.entryAge(), part.age(), true);
    }

    LoosePart aged(double to) {
        return new LoosePart(type, serial, entryAge, to, working);
    }

    LoosePart named(@Nullable String name) {
        return new LoosePart(type, name, entryAge, age, working);
    }
}
