package io.fleetmend.service.rules;

import io.fleetmend.avro.PartRepaired;
import io.fleetmend.avro.PartScrapped;
import io.fleetmend.avro.PartSentForRepair;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Whereabouts;
import org.jspecify.annotations.Nullable;

/** The rest of a part's life: out for repair, back with its age or overhauled, or to scrap. */
final class RepairRules {
    private RepairRules() {}

    record Send(PartId part, @Nullable String repairer) implements Deed {
        @Override
        public String describe() {
            return "the sending of " + part.name() + " for repair";
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            moves.put(
                    loose(moves, part, Whereabouts.Place.UNSERVICEABLE, Whereabouts.Place.SHELF),
                    Whereabouts.Place.AWAY_FOR_REPAIR,
                    repairer);
        }
    }

    record Return(PartId part, boolean overhauled) implements Deed {
        @Override
        public String describe() {
            return (overhauled ? "the overhaul of " : "the repair of ") + part.name();
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Part back = loose(
                    moves,
                    part,
                    Whereabouts.Place.UNSERVICEABLE,
                    Whereabouts.Place.AWAY_FOR_REPAIR,
                    Whereabouts.Place.SHELF);
            // A failure or an overhaul ends a life. Mended damage does not.
            if (overhauled || back.status() == Part.Status.FAILED) {
                double age = scene.age(back, null);
                scene.endLife(part.type(), back.life(age));
                back = back.afterWeighing().renewed(scene.stamp(), overhauled ? 0 : age);
            }
            moves.put(
                    back.with(Part.Status.WORKING).withHealth(null),
                    Whereabouts.Place.SHELF,
                    overhauled ? HistoryEntry.Kind.OVERHAULED : HistoryEntry.Kind.REPAIRED,
                    null);
        }
    }

    record Scrap(PartId part) implements Deed {
        @Override
        public String describe() {
            return "the scrapping of " + part.name();
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            moves.put(
                    loose(
                            moves,
                            part,
                            Whereabouts.Place.UNSERVICEABLE,
                            Whereabouts.Place.AWAY_FOR_REPAIR,
                            Whereabouts.Place.SHELF),
                    Whereabouts.Place.SCRAPPED,
                    null);
        }
    }

    static void send(Change change, PartSentForRepair event) {
        Checks.name(event.getRepairer(), "repairer");
        change.record(new Send(id(change, event.getPartType(), event.getSerial()), event.getRepairer()));
    }

    static void takeBack(Change change, PartRepaired event) {
        change.record(new Return(id(change, event.getPartType(), event.getSerial()), event.getOverhauled()));
    }

    static void scrap(Change change, PartScrapped event) {
        change.record(new Scrap(id(change, event.getPartType(), event.getSerial())));
    }

    private static PartId id(Change change, String type, String serial) {
        Checks.name(serial, "serial");
        return new PartId(change.partType(type).id(), serial);
    }

    /** A part that is in one of these places, or was missing. */
    private static Part loose(PartMoves moves, PartId id, Whereabouts.Place... places) {
        PartMoves.Found found = moves.find(id);
        if (found == null) {
            throw Checks.unknown(id.type(), id.name(), "use a serial from the unserviceable list or the used spares");
        }
        if (!found.isAt(places) && !found.isAt(Whereabouts.Place.MISSING, Whereabouts.Place.UNLISTED)) {
            throw found.conflict("correct the serial, or first report how it came from there");
        }
        return found.part();
    }
}
