package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Pack;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.facts.Flights;
import io.fleetmend.service.facts.Trail;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.SlotReading;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Flights. Each ages the parts that were fitted when it landed, wherever they are now, and the batteries it names. */
final class FlightRules {
    /** Of one flight. */
    private static final int MOST_PACKS = 64;

    /** Between a take-off and its landing. */
    private static final Duration LONGEST = Duration.ofDays(31);

    private FlightRules() {}

    static void fly(Change change, MissionFlown event) {
        check(event);
        FleetState fleet = change.fleet();
        String system = event.getSystem();
        Layout present = fleet.layout(system);
        if (present == null) {
            throw Checks.notInFleet(system, null);
        }
        Stamp landing = landing(change, event, present);
        Layout then = present.active() ? present : lastWithSlots(fleet, present, landing);
        if (event.getCycles() == null) {
            for (Layout.Slot slot : then.slots()) {
                if (slot.unit() == Unit.CYCLES) {
                    throw Checks.invalid("cycles is missing, and slot " + NearestName.quote(slot.name())
                            + " counts them; add the mission's cycles");
                }
            }
        }

        Flights flights = new Flights(fleet, change::timeline);
        long arrival = event.getReplaces() == null ? change.stamp().number() : replace(change, flights, event);
        List<Flight.PackFlown> packs = new ArrayList<>();
        List<SlotReading> shown = new ArrayList<>();
        if (event.getPacks() != null) {
            Layout flown = fleet.layoutAt(system, landing);
            identify(change, flown == null || flown.slots().isEmpty() ? then : flown, event.getPacks(), packs, shown);
        }
        Instant takeOff = takeOff(change, event, landing);
        Flight stored = flights.put(
                system,
                landing,
                new Flight(
                        change.signature(),
                        event.getHours(),
                        event.getCycles(),
                        takeOff,
                        event.getSource(),
                        packs,
                        event.getReplaces(),
                        arrival,
                        null,
                        null,
                        null));
        if (!shown.isEmpty()) {
            change.timeline()
                    .add(
                            factOf(landing),
                            change.signature(),
                            new Report(system, shown, HealthRules.pooledTypes(change.definition()), true));
        }
        change.settle();
        change.keptAs(new Locator(Locator.Kind.FLIGHT, system, landing));
        change.ends(stored.credit() == null ? Applied.Outcome.LATE : Applied.Outcome.APPLIED);
        if (stored.credit() != null) {
            BreakRules.missionFlown(change, requireNonNullElse(takeOff, change.when()));
        }
    }

    /** Of a system that has left the fleet: its layout at the landing or, if it had no slots then, when it left. */
    private static Layout lastWithSlots(FleetState fleet, Layout present, Stamp landing) {
        Layout then = fleet.layoutAt(present.system(), landing);
        if (then != null && !then.slots().isEmpty()) {
            return then;
        }
        Step leaving = fleet.record()
                .steps(Subject.system(present.system()))
                .get(present.papers().listed());
        return leaving != null && leaving.before() instanceof Layout last ? last : present;
    }

    private static void check(MissionFlown event) {
        Checks.use(event.getHours(), "hours");
        Checks.use(event.getCycles(), "cycles");
        Checks.time(event.getTakeOff(), "takeOff");
        Checks.name(event.getReplaces(), "replaces");
        Checks.whole(event.getPacks() == null ? 0 : event.getPacks().size(), 0, MOST_PACKS, "the number of packs");
        if (event.getSource() != null && !Flights.SOURCES.contains(event.getSource())) {
            throw Checks.invalid("source is not a known word; use one of " + String.join(", ", Flights.SOURCES));
        }
    }

    /** What a flight's batteries show is a fact at the instant of its landing. */
    static Stamp factOf(Stamp landing) {
        return Stamp.of(landing.time(), landing.number());
    }

    private static Stamp landing(Change change, MissionFlown event, Layout present) {
        Stamp at = change.dated()
                ? Stamp.ofLanding(change.stamp().time(), change.stamp().number())
                : change.stamp();
        Stamp left = present.papers().listed();
        if (present.active() || left.isAfter(at)) {
            return at;
        }
        // The log of a flight that ended in a crash may run on past the time in the crash's report.
        if (event.getTakeOff() != null && event.getTakeOff().toEpochMilli() < left.time()) {
            return Stamp.ofLanding(left.time(), at.number());
        }
        throw Checks.notInFleet(present.system(), present);
    }

    /** Null unless both ends of the flight are known. */
    private static @Nullable Instant takeOff(Change change, MissionFlown event, Stamp landing) {
        Instant takeOff = event.getTakeOff();
        if (takeOff == null || !change.dated()) {
            return null;
        }
        if (takeOff.isAfter(landing.instant()) || takeOff.plus(LONGEST).isBefore(landing.instant())) {
            throw Checks.invalid(
                    "takeOff is " + takeOff + "; it must be before the event's time, which is the landing, by at most "
                            + LONGEST.toDays() + " days");
        }
        return takeOff;
    }

    /** Returns the number of arrival that the correction takes over, so that no inventory since counts it twice. */
    private static long replace(Change change, Flights flights, MissionFlown event) {
        String id = event.getReplaces();
        Locator where = VoidRules.locate(change, id, event.getSystem());
        if (where == null || where.kind() != Locator.Kind.FLIGHT) {
            throw Checks.unknown("flight", id, "give the id of a missionFlown that was applied, or leave out replaces");
        }
        Flight old = flight(change, where);
        if (old.replacedBy() != null) {
            throw Checks.conflict("flight " + NearestName.quote(id) + " was replaced by "
                    + NearestName.quote(old.replacedBy().eventId()) + "; replace that one");
        }
        correct(change, flights, where, old.corrected(old.voidedBy(), change.signature()));
        return old.voidedBy() == null ? old.arrival() : change.stamp().number();
    }

    static Flight flight(Change change, Locator where) {
        Flight flight = change.fleet().record().flights(where.system()).get(where.stamp());
        return flight != null
                ? flight
                : change.fleet().inheritance().flights(where.system()).stream()
                        .filter(old -> old.stamp().equals(where.stamp()))
                        .findAny()
                        .orElseThrow()
                        .value();
    }

    /** Stores a flight that was voided, replaced or restored. */
    static void correct(Change change, Flights flights, Locator where, Flight flight) {
        flights.put(where.system(), where.stamp(), flight);
        if (!where.stamp().isInherited()) {
            change.timeline()
                    .setVoided(
                            factOf(where.stamp()), flight.voidedBy() != null ? flight.voidedBy() : flight.replacedBy());
        }
    }

    /** Finds each battery's slot: first of those that are on record in the system, then of the rest. */
    private static void identify(
            Change change, Layout layout, List<Pack> named, List<Flight.PackFlown> packs, List<SlotReading> shown) {
        List<Layout.Slot> free = new ArrayList<>(layout.slots());
        Set<String> serials = new HashSet<>();
        Predicate<Pack> placed =
                pack -> pack.getSlot() != null || layout.slots().stream().anyMatch(slot -> holds(slot, pack));
        for (Pack pack : Stream.concat(
                        named.stream().filter(placed), named.stream().filter(placed.negate()))
                .toList()) {
            Checks.name(pack.getSerial(), "a pack's serial");
            Checks.use(pack.getCycles(), "a pack's cycles");
            HealthRules.checkHealth(pack.getHealth());
            Layout.Slot slot = serials.add(pack.getSerial()) ? slotOf(change, layout, free, pack) : null;
            if (slot == null) {
                continue;
            }
            free.remove(slot);
            PartId id = new PartId(slot.type(), pack.getSerial());
            Double age = slot.unit() == Unit.CYCLES ? HealthRules.known(pack.getCycles()) : null;
            if (Trail.of(change.fleet(), id) != null) {
                packs.add(new Flight.PackFlown(slot.name(), id));
            } else if (slot.part() == null || slot.part().serial() != null) {
                if (!change.partType(slot.type()).pooled()) {
                    change.notice("it was applied, but slot " + NearestName.quote(slot.name())
                            + " does not have the part " + NearestName.quote(pack.getSerial())
                            + " that flew; report the change, or mark the part type as pooled");
                    continue;
                }
                if (age == null || layout.papers().listed().isAfter(change.stamp())) {
                    throw Checks.unknown(
                            "battery",
                            pack.getSerial(),
                            "put it among the used spares with its age, and send the flight again");
                }
                packs.add(new Flight.PackFlown(slot.name(), id));
            }
            shown.add(new SlotReading(
                    slot.name(), age, null, pack.getSerial(), HealthRules.known(pack.getHealth()), false));
        }
    }

    private static boolean holds(Layout.Slot slot, Pack pack) {
        return slot.part() != null && pack.getSerial().equals(slot.part().serial());
    }

    /** Null for a battery that is not on record, in a system that has no pooled part. */
    private static Layout.@Nullable Slot slotOf(Change change, Layout layout, List<Layout.Slot> free, Pack pack) {
        if (pack.getSlot() != null) {
            Layout.Slot slot = layout.slots().get(Checks.slot(layout, pack.getSlot(), 0));
            if (!free.contains(slot)) {
                throw Checks.invalid(
                        "two packs are in slot " + NearestName.quote(slot.name()) + "; name each slot once");
            }
            return slot;
        }
        Predicate<Layout.Slot> known =
                slot -> change.fleet().whereabouts(new PartId(slot.type(), pack.getSerial())) != null;
        boolean onRecord = layout.slots().stream().anyMatch(known);
        return Stream.concat(
                        free.stream().filter(slot -> holds(slot, pack)),
                        free.stream()
                                .filter(
                                        onRecord
                                                ? known
                                                : slot -> change.partType(slot.type())
                                                        .pooled()))
                .findFirst()
                .orElseGet(() -> {
                    if (onRecord) {
                        throw Checks.invalid("the flight names more packs than " + NearestName.quote(layout.system())
                                + " has slots for; send one flight for each set");
                    }
                    return null;
                });
    }
}
