package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.HistoryEntry.Kind;
import io.fleetmend.service.state.HistoryState;
import io.fleetmend.service.state.LifeRecord;
import org.jspecify.annotations.Nullable;

/** Writes the histories of systems and parts, and the life records of parts that leave. */
final class Chronicle {
    private static final int MOST_DETAIL = 500;

    /** How far back a late report is corrected for the missions flown since. */
    private static final int ENTRIES_SEARCHED = 100;

    private Chronicle() {}

    static void system(Change change, Kind kind, String system, @Nullable String slot, @Nullable String detail) {
        String cut = detail == null ? null : detail.substring(0, Math.min(detail.length(), MOST_DETAIL));
        change.fleet()
                .history()
                .addToSystem(
                        system,
                        change.nextPosition(),
                        new HistoryEntry(
                                change.when(), change.eventId(), kind, system, slot, null, null, null, cut, null));
    }

    static void flown(Change change, String system, Mission mission) {
        change.fleet()
                .history()
                .addToSystem(
                        system,
                        change.nextPosition(),
                        new HistoryEntry(
                                change.when(),
                                change.eventId(),
                                Kind.FLOWN,
                                system,
                                null,
                                null,
                                null,
                                null,
                                null,
                                mission));
    }

    /** In the history of the part alone, if it has a serial. */
    static void part(Change change, Kind kind, LoosePart part, @Nullable String system, @Nullable String slot) {
        String serial = part.serial();
        if (serial != null) {
            change.fleet()
                    .history()
                    .addToPart(serial, change.nextPosition(), entry(change, kind, part, system, slot, null));
        }
    }

    /** In the histories of the part and of the system. */
    static void both(Change change, Kind kind, LoosePart part, String system, String slot, @Nullable String detail) {
        HistoryEntry entry = entry(change, kind, part, system, slot, detail);
        HistoryState.Position position = change.nextPosition();
        change.fleet().history().addToSystem(system, position, entry);
        String serial = part.serial();
        if (serial != null) {
            change.fleet().history().addToPart(serial, position, entry);
        }
    }

    /** The service stops following the part: as a failure, or else as censored at its age. */
    static void lifeEnds(Change change, LoosePart part) {
        LifeRecord life = new LifeRecord(part.serial(), part.entryAge(), part.age(), !part.working());
        if (life.informative()) {
            change.fleet().history().addLife(part.type(), change.nextPosition(), life);
        }
    }

    /** The latest entry of the part with this serial and type. */
    static @Nullable HistoryEntry lastSeen(Change change, String type, String serial) {
        return change.fleet().history().ofPart(serial, ENTRIES_SEARCHED).stream()
                .filter(entry -> type.equals(entry.partType()))
                .findFirst()
                .orElse(null);
    }

    /** The use of the missions that are on record as ending after this event's time. */
    static double flownSince(Change change, String system, Unit unit) {
        double use = 0;
        for (HistoryEntry entry : change.fleet().history().ofSystem(system, ENTRIES_SEARCHED)) {
            Mission mission = entry.flown();
            if (mission != null && change.isBefore(entry.time().toEpochMilli())) {
                use += unit == Unit.HOURS ? mission.hours() : requireNonNullElse(mission.cycles(), 0.0);
            }
        }
        return use;
    }

    private static HistoryEntry entry(
            Change change,
            Kind kind,
            LoosePart part,
            @Nullable String system,
            @Nullable String slot,
            @Nullable String detail) {
        return new HistoryEntry(
                change.when(),
                change.eventId(),
                kind,
                system,
                slot,
                part.type(),
                part.serial(),
                part.age(),
                detail,
                null);
    }
}
