package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Flights;
import io.fleetmend.service.facts.HeldReadings;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.RecordState;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Signature;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.SystemState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Taking an event or an import back. What it did is undone, and what followed is worked out again without it. */
final class VoidRules {
    /** One void is one Kafka transaction, which must end in time. */
    private static final int MOST_EVENTS = 100_000;

    /** How far back in a system's readings one of its latest reports can lie. */
    private static final int READINGS_SEARCHED = 1_000;

    private final Change change;
    private final Signature signature;
    private final Flights flights;
    private final List<Locator> voided = new ArrayList<>();

    private VoidRules(Change change, @Nullable String reason, @Nullable String importId) {
        Signature own = change.signature();
        this.change = change;
        this.signature = new Signature(
                own.eventId(), own.time(), own.reportedBy(), reason == null ? own.note() : reason, importId);
        this.flights = new Flights(change.fleet(), change::timeline);
    }

    static void apply(Change change, EventVoided event) {
        String id = event.getEventId();
        Checks.name(id, "eventId");
        Checks.text(event.getReason(), "reason");
        Locator single = locate(change, id, null);
        boolean isImport =
                single == null && change.fleet().record().imported(id).firstAfter(Stamp.NEVER) != null;
        VoidRules rules = new VoidRules(change, event.getReason(), isImport ? id : null);
        if (isImport) {
            rules.takeBackImport(id);
        } else {
            rules.takeBack(id, single != null ? single : rules.routineReport(id));
        }
        if (rules.voided.isEmpty()) {
            change.ends(Applied.Outcome.DUPLICATE);
            return;
        }
        change.settle(upset -> {
            throw restsOnIt(Deeds.name(upset));
        });
        rules.checkFlights();
        BreakRules.voided(change, rules.voided, "event " + NearestName.quote(id) + " was voided");
    }

    private static RejectedEventException restsOnIt(String later) {
        return Checks.conflict(later + " rests on it; void that first");
    }

    /**
     * Null for an id that no event has.
     *
     * @param likelySystem where to look first for a flight that release 1.0.0 recorded
     */
    static @Nullable Locator locate(Change change, String id, @Nullable String likelySystem) {
        FleetState fleet = change.fleet();
        Locator where = fleet.record().locate(id);
        if (where == null || where.kind() != Locator.Kind.INHERITED) {
            return where;
        }
        return Stream.concat(Stream.ofNullable(likelySystem), Stream.of(fleet).flatMap(all -> all.systemIds().stream()))
                .flatMap(system -> fleet.inheritance().flights(system).stream()
                        .filter(flight -> flight.value().signature().eventId().equals(id))
                        .map(flight -> new Locator(Locator.Kind.FLIGHT, system, flight.stamp())))
                .findFirst()
                .orElse(where);
    }

    private void takeBackImport(String id) {
        List<Series.Dated<Locator>> events =
                change.fleet().record().imported(id).before(Stamp.END, MOST_EVENTS + 1);
        if (events.size() > MOST_EVENTS) {
            throw new RejectedEventException(
                    RejectedEventException.Reason.OVER_LIMIT,
                    "the import has more than " + MOST_EVENTS
                            + " events, which is the most that one void takes; void them one by one");
        }
        // The newest first, so that a correction goes before the flight that it corrects.
        for (Series.Dated<Locator> event : events) {
            if (!foundedTheFleet(event.value())) {
                takeBack(id, event.value());
            }
        }
    }

    /** Such a report has left no more than its id among its system's latest. */
    private Locator routineReport(String id) {
        FleetState fleet = change.fleet();
        for (SystemState system : fleet.roster().systems()) {
            long number = system.condition().report(id);
            if (number > 0) {
                HeldReadings.keepAll(fleet, system.id());
                RecordState record = fleet.record();
                Stamp at = Stream.of(record.readings(system.id()), record.steps(Subject.system(system.id())))
                        .flatMap(series -> series.before(Stamp.END, READINGS_SEARCHED).stream())
                        .map(Series.Dated::stamp)
                        .filter(stamp -> stamp.number() == number)
                        .findAny()
                        .orElseThrow(() -> Checks.conflict(
                                "later readings have taken the place of that one, so it has no effect"));
                Locator where = new Locator(Locator.Kind.READINGS, system.id(), at);
                fleet.record().remember(id, where);
                return where;
            }
        }
        throw Checks.unknown(
                "event or import",
                id,
                "use an id from the history; a routine reading that is not one of its system's latest "
                        + Condition.REMEMBERED_REPORTS + " is put right by a new one");
    }

    private boolean foundedTheFleet(Locator where) {
        Step step = where.kind() == Locator.Kind.FACT
                ? change.fleet().record().steps(Subject.FLEET).get(where.stamp())
                : null;
        return step != null && step.before() == null;
    }

    private void takeBack(String id, Locator where) {
        boolean counted = switch (where.kind()) {
            case INHERITED ->
                throw Checks.conflict(
                        "release 1.0.0 applied " + NearestName.quote(id)
                                + ", and kept too little to take back any but a flight; send a reading or a count that puts it right");
            case FINAL ->
                throw Checks.conflict(
                        NearestName.quote(id)
                                + " cannot be voided, since it is about a break or a schedule, is a void, or had no effect; send the event that puts it right");
            case FACT -> {
                if (foundedTheFleet(where)) {
                    throw Checks.conflict(
                            "the fleet rests on its first definition; send another fleetDefined, or fleetDeleted");
                }
                yield change.timeline().setVoided(where.stamp(), signature);
            }
            case FLIGHT -> takeBackFlight(where);
            case READINGS -> takeBackReadings(where);
        };
        if (counted) {
            voided.add(where);
        }
    }

    private boolean takeBackFlight(Locator where) {
        Flight flight = FlightRules.flight(change, where);
        if (flight.voidedBy() != null) {
            return false;
        }
        if (flight.replacedBy() != null && flight.replaces() != null) {
            throw restsOnIt("the later correction "
                    + NearestName.quote(flight.replacedBy().eventId()));
        }
        FlightRules.correct(change, flights, where, flight.corrected(signature, flight.replacedBy()));
        if (flight.replaces() != null) {
            Locator earlier = requireNonNull(locate(change, flight.replaces(), where.system()));
            Flight restored = FlightRules.flight(change, earlier);
            FlightRules.correct(change, flights, earlier, restored.corrected(restored.voidedBy(), null));
        }
        return true;
    }

    private boolean takeBackReadings(Locator where) {
        Series<Readings> all = change.fleet().record().readings(where.system());
        Readings readings = all.get(where.stamp());
        if (readings == null) {
            // A late fact has made a fact of it.
            return change.timeline().setVoided(where.stamp(), signature);
        }
        if (readings.voidedBy() != null) {
            return false;
        }
        all.put(where.stamp(), new Readings(readings.slots(), readings.signature(), signature));
        Condition condition = change.fleet().condition(where.system());
        if (condition != null) {
            // From here on a repeat of it is not taken for routine.
            Condition marked = condition.copy();
            marked.noteChange(where.stamp());
            change.fleet().put(where.system(), marked);
        }
        change.timeline().recount(where.system(), where.stamp());
        return true;
    }

    /** A flight rests on its system's registration. */
    private void checkFlights() {
        FleetState fleet = change.fleet();
        change.timeline().formerStates().forEach((subject, was) -> {
            if (subject.kind() == Subject.Kind.SYSTEM && was.isPresent() && fleet.layout(subject.name()) == null) {
                for (Series.Dated<Flight> flight :
                        fleet.record().flights(subject.name()).between(Stamp.NEVER, Stamp.END)) {
                    if (flight.value().stands()) {
                        throw restsOnIt("the flight "
                                + NearestName.quote(flight.value().signature().eventId()));
                    }
                }
            }
        });
    }
}
