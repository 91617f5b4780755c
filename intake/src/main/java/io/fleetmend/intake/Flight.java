package io.fleetmend.intake;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One flight, as one source tells it.
 *
 * @param id the id of its event: the same for this flight in any copy of the file, under any name, cut or extended
 * @param cycles null when the source does not count them; it is then one
 * @param packs the batteries that flew it, as far as they are known by serial
 * @param origin the file, and the row or the flight's number in it, for messages
 * @param row for a flight from a table, what its id is made of
 */
public record Flight(
        String id,
        Vehicle vehicle,
        When when,
        double airborneSeconds,
        @Nullable Double cycles,
        List<Pack> packs,
        Source source,
        String origin,
        @Nullable TableRow row) {
    /** Who tells of a flight, the best witness first. */
    public enum Source {
        ONBOARD,
        TLOG,
        BRIDGE,
        TABLE;

        /** As an event spells it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A battery. What is unknown is null, never 0.
     *
     * @param cycles its own count of charges
     * @param health its state of health, in percent
     */
    public record Pack(
            String serial,
            @Nullable String slot,
            @Nullable Double cycles,
            @Nullable Double health) {}

    public Flight {
        if (!(airborneSeconds >= 0 && Double.isFinite(airborneSeconds))) {
            throw new IllegalArgumentException("a flight cannot last " + airborneSeconds + " s");
        }
        packs = List.copyOf(packs);
    }

    /** A flight that is not a table's row. */
    public Flight(
            String id,
            Vehicle vehicle,
            When when,
            double airborneSeconds,
            @Nullable Double cycles,
            List<Pack> packs,
            Source source,
            String origin) {
        this(id, vehicle, when, airborneSeconds, cycles, packs, source, origin, null);
    }

    public double hours() {
        return airborneSeconds / 3600;
    }

    /** The same flight, flown by this vehicle. A row's id changes with it. */
    public Flight by(Vehicle other) {
        String known = row == null ? id : TableRow.id(other.label(), row.key());
        return new Flight(known, other, when, airborneSeconds, cycles, packs, source, origin, row);
    }
}
