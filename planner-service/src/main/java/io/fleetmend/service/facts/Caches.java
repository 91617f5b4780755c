package io.fleetmend.service.facts;

import static java.util.Objects.requireNonNull;

import io.fleetmend.service.state.Check;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.LoosePart;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Stay;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Tally;
import io.fleetmend.service.state.Wear;
import io.fleetmend.service.state.Whereabouts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Brings what is derived from the record up to date after an event: ages, the new parts in stock, and the tally. */
final class Caches {
    private final FleetState fleet;
    private final Map<Subject, Optional<Object>> former = new LinkedHashMap<>();
    private final Map<Subject, Stamp> earliest = new HashMap<>();
    private final Map<String, Stamp> latestOfSystem = new HashMap<>();
    private final Map<String, Stamp> stockFrom = new TreeMap<>();
    private final Map<String, Stamp> recounted = new HashMap<>();
    private boolean changed;

    Caches(FleetState fleet) {
        this.fleet = fleet;
    }

    /** Must come before the subject's present state changes. */
    void touch(Subject subject, Stamp at) {
        earliest.merge(subject, at, Stamp::orEarlier);
        if (subject.kind() == Subject.Kind.SYSTEM) {
            latestOfSystem.merge(subject.name(), at, Stamp::orLater);
        }
        if (!former.containsKey(subject)) {
            former.put(subject, Optional.ofNullable(fleet.present(subject)));
            if (subject.kind() == Subject.Kind.SYSTEM) {
                HeldReadings.keepAll(fleet, subject.name());
            }
        }
    }

    void touchStock(String type, Stamp at) {
        stockFrom.merge(type, at, Stamp::orEarlier);
    }

    void recount(String system, Stamp from) {
        Stamp done = recounted.getOrDefault(system, Stamp.END);
        if (!done.isAfter(from)) {
            return;
        }
        recounted.put(system, from);
        Subject subject = Subject.system(system);
        Stamp latest = latestOfSystem.getOrDefault(system, Stamp.NEVER);
        touch(subject, from);
        // No fact is at that stamp, so the system has not changed there.
        latestOfSystem.put(system, latest);
        Layout present = fleet.layout(system);
        for (Series.Dated<Step> step : fleet.record().steps(subject).between(from, done)) {
            if (step.value().before() instanceof Layout then) {
                for (Layout.Slot slot : then.slots()) {
                    Part part = slot.part();
                    if (part != null && (present == null || !part.equals(present.partIn(slot.name())))) {
                        touch(Subject.part(part.id()), from);
                    }
                }
            }
        }
    }

    Map<Subject, Optional<Object>> former() {
        return former;
    }

    /** With the earliest stamp at which each was touched. */
    Map<String, Stamp> touchedSystems() {
        Map<String, Stamp> systems = new TreeMap<>();
        latestOfSystem.keySet().forEach(id -> systems.put(id, requireNonNull(earliest.get(Subject.system(id)))));
        return systems;
    }

    /** The later facts on each touched part whose age some fact took as a number. */
    List<Stamp> factsThatWeighed() {
        List<Stamp> facts = new ArrayList<>();
        for (Subject subject : former.keySet()) {
            if (subject.kind() == Subject.Kind.PART) {
                Trail trail = Trail.of(fleet, subject.partId());
                if (trail != null && trail.part().weighed()) {
                    for (PartId name : trail.names()) {
                        fleet.record()
                                .steps(Subject.part(name))
                                .between(requireNonNull(earliest.get(subject)), Stamp.END)
                                .forEach(step -> facts.add(step.stamp()));
                    }
                }
            }
        }
        return facts;
    }

    /** @param only the stamp of the event's one fact, if it follows all that is known of its subjects */
    void refresh(@Nullable Stamp only) {
        Set<String> systems = new TreeSet<>(latestOfSystem.keySet());
        Map<PartId, Whereabouts.Loose> loose = new LinkedHashMap<>();
        List<Whereabouts.Loose> stale = new ArrayList<>();
        Tally tally = fleet.tally();
        for (Map.Entry<Subject, Optional<Object>> entry : former.entrySet()) {
            Subject subject = entry.getKey();
            Object was = entry.getValue().orElse(null);
            Object is = fleet.present(subject);
            changed |= !Objects.equals(was, is);
            tally = counted(counted(tally, was, -1), is, 1);
            if (was instanceof Whereabouts.Loose left
                    && !(is instanceof Whereabouts.Loose now && now.place() == left.place())) {
                stale.add(left);
            }
            Trail trail = is instanceof Whereabouts && (only == null || is instanceof Whereabouts.Loose)
                    ? Trail.of(fleet, subject.partId())
                    : null;
            if (trail != null && trail.slot() != null) {
                systems.add(trail.slot().system());
            } else if (trail != null && trail.loose() != null) {
                loose.put(trail.part().id(), trail.loose());
            }
        }
        if (only == null) {
            systems.stream()
                    .filter(id -> !latestOfSystem.containsKey(id))
                    .forEach(id -> HeldReadings.keepAll(fleet, id));
        }

        // All is worked out before anything is written, since a part in order takes its age from where it was.
        Ages ages = new Ages(fleet);
        Map<String, Optional<Condition>> conditions = new TreeMap<>();
        systems.forEach(id ->
                conditions.put(id, Optional.ofNullable(fleet.layout(id)).map(layout -> condition(layout, ages, only))));
        List<LoosePart> worn = loose.values().stream()
                .map(where -> new LoosePart(where, wear(where.part(), null, ages, only)))
                .toList();
        conditions.forEach((id, condition) -> fleet.put(id, condition.orElse(null)));
        stale.forEach(where -> fleet.stock().put(where, null));
        worn.forEach(part -> fleet.stock().put(part.where(), part.wear()));

        stockFrom.forEach((type, from) -> {
            int before = fleet.stock().spares(type);
            fleet.stock().rebalance(type, from);
            changed |= before != fleet.stock().spares(type);
        });
        if (!tally.equals(fleet.tally())) {
            fleet.put(tally);
        }
    }

    boolean changedAnything() {
        return changed;
    }

    private static Tally counted(Tally tally, @Nullable Object state, int sign) {
        if (state instanceof Layout layout && layout.active()) {
            return tally.plus(sign, sign * layout.slots().size(), 0);
        }
        return Scene.shelved(state) == null ? tally : tally.plus(0, 0, sign);
    }

    private Condition condition(Layout layout, Ages ages, @Nullable Stamp only) {
        String id = layout.system();
        Condition old = fleet.condition(id);
        Layout before = formerLayout(id);
        Condition condition = Condition.after(old, layout.slots().size());
        condition.noteChange(latestOfSystem.getOrDefault(id, Stamp.NEVER));
        for (int index = 0; index < layout.slots().size(); index++) {
            Layout.Slot slot = layout.slots().get(index);
            if (slot.part() != null) {
                condition.setPart(index, slot.part(), wear(slot.part(), new Position(id, slot.name()), ages, only));
            }
            int was = before == null ? -1 : before.indexOf(slot.name(), index);
            if (old != null && was >= 0) {
                condition.setSeen(index, old.seen(was));
            }
        }
        condition.setSinceChecks(layout.papers().checks().stream()
                .map(check -> flown(id, check, ages, only))
                .toList());
        return condition;
    }

    /** The flights on a check's clocks. They are summed only if it was set anew at some time in the past. */
    private Condition.Flown flown(String system, Check check, Ages ages, @Nullable Stamp only) {
        Layout before = formerLayout(system);
        Condition old = fleet.condition(system);
        Check was = before == null ? null : before.papers().check(check.inspection());
        if (before != null
                && old != null
                && was != null
                && was.required(check.required()).equals(check)) {
            return old.sinceChecks().get(before.papers().checks().indexOf(was));
        }
        Condition.Flown flown = Condition.Flown.NOTHING;
        if (!check.since().equals(only)) {
            for (Series.Dated<Flight> flight : ages.flights(system, check.lastDone(), Stamp.END)) {
                Flight.Credit credit = flight.value().credit();
                flown = credit != null && check.counts(flight.stamp(), credit)
                        ? flown.plus(flight.value().onClocks(credit), 1)
                        : flown;
            }
        }
        return flown;
    }

    private Wear wear(Part part, @Nullable Position at, Ages ages, @Nullable Stamp only) {
        Wear carried = only == null ? null : carried(part, at, only);
        return carried != null ? carried : ages.of(part, at, Stamp.END);
    }

    /** Nothing was flown or read after the fact, so the cached ages need no sum. Null where there is none to go by. */
    private @Nullable Wear carried(Part part, @Nullable Position at, Stamp stamp) {
        Stay stay = part.stay();
        Stay.Listing listing = stay.listing() != null && stay.listing().at().equals(stamp) ? stay.listing() : null;
        Wear wear;
        if (!stay.since().equals(stamp)) {
            wear = at == null ? cached(part.id()) : cached(at);
            if (listing != null && stay.start() instanceof Stay.Unknown) {
                boolean wasEmpty = wear == null && !stay.since().equals(Stamp.NEVER);
                Stamp shield = wear != null && wear.shield().isAfter(stay.since()) ? wear.shield() : Stamp.NEVER;
                wear = wasEmpty ? null : new Wear(0, 0, shield);
            }
        } else if (stay.start() instanceof Stay.FromSlot from) {
            wear = cached(from.slot());
        } else if (stay.start() instanceof Stay.FromLoose from) {
            wear = cached(from.id());
        } else {
            wear = stay.start() instanceof Stay.Stated stated ? new Wear(stated.age(), 0, stamp) : null;
        }
        return wear == null || listing == null ? wear : new Wear(listing.age(), 0, wear.shield());
    }

    private @Nullable Wear cached(Position at) {
        Layout layout = formerLayout(at.system());
        Condition condition = fleet.condition(at.system());
        return layout == null || condition == null || layout.partIn(at.slot()) == null
                ? null
                : condition.wear(layout.indexOf(at.slot(), 0));
    }

    private @Nullable Wear cached(PartId id) {
        LoosePart part =
                former.getOrDefault(Subject.part(id), Optional.empty()).orElse(null) instanceof Whereabouts.Loose where
                        ? fleet.stock().loose(where)
                        : null;
        return part == null ? null : part.wear();
    }

    private @Nullable Layout formerLayout(String system) {
        Optional<Object> was = former.get(Subject.system(system));
        return was == null ? fleet.layout(system) : (Layout) was.orElse(null);
    }
}
