package io.fleetmend.service.facts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.Fact;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.RecordState;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Signature;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.StockEntry;
import io.fleetmend.service.state.StockState;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.store.StoredJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One event's changes to the record. A fact is worked out on its subjects as they were at its time. Where it leaves one
 * otherwise than the record had it, the next fact on that subject is worked out again, and so on until nothing changes.
 */
public final class Timeline {
    private static final byte[] MARK = {};

    /**
     * A fact on record that this event has changed the meaning of.
     *
     * @param lapse why it is now impossible; null if it is possible, but its work would have fitted another part
     */
    public record Upset(Fact fact, Deed deed, @Nullable String lapse) {}

    private final FleetState fleet;
    private final RecordState record;
    private final Deed.Repertoire deeds;
    private final Caches caches;
    private final Stamp lastFact;
    private final NavigableSet<Stamp> queue = new TreeSet<>();
    private final Map<Stamp, Fact> asFound = new TreeMap<>();
    private @Nullable Stamp added;
    private boolean inOrder = true;
    private long changes;

    public Timeline(FleetState fleet, Deed.Repertoire deeds) {
        this.fleet = fleet;
        this.record = fleet.record();
        this.deeds = deeds;
        this.caches = new Caches(fleet);
        this.lastFact = fleet.reach().lastFact();
    }

    /** Works a new fact out, and throws an {@link Objection} if it cannot have happened then. */
    public void add(Stamp stamp, Signature signature, Deed deed) {
        inOrder &= added == null && stamp.isAfter(fleet.reach().lastPackFlight());
        added = stamp;
        Fact fact = newFact(signature, deed);
        Scene scene = new Scene(this, fleet, stamp, fact);
        deed.enact(scene);
        keep(scene, fact, null);
    }

    private static Fact newFact(Signature signature, Deed deed) {
        return new Fact(
                signature,
                deed.getClass().getSimpleName(),
                new String(StoredJson.write(deed), UTF_8),
                Fact.Traces.NONE,
                null,
                null);
    }

    /** Takes a fact back, or with a null lets it count again. False if it was so already. */
    public boolean setVoided(Stamp stamp, @Nullable Signature by) {
        Fact fact = record.facts().get(stamp);
        if (fact == null || (fact.voidedBy() == null) == (by == null)) {
            return false;
        }
        record.facts().put(stamp, fact.voided(by));
        bringUp(stamp);
        return true;
    }

    /** Has the ages worked out again of every part that was in the system from this stamp on. */
    public void recount(String system, Stamp from) {
        inOrder = false;
        caches.recount(system, from);
    }

    /** Has one part's age worked out again. */
    public void recount(PartId part, Stamp from) {
        inOrder = false;
        caches.touch(Subject.part(part), from);
    }

    /** Works out all that follows from the changes so far, and brings the caches up to date. */
    public void settle() {
        drain();
        for (long before = -1; !inOrder && before != changes; ) {
            before = changes;
            promoteReadings();
            caches.factsThatWeighed().forEach(this::bringUp);
            drain();
        }
        caches.refresh(inOrder ? added : null);
    }

    /** The state that a subject had before this event, for each that the event has touched. */
    public Map<Subject, Optional<Object>> formerStates() {
        return caches.former();
    }

    /** Whether the event came late, and the fleet's present state is as it was. */
    public boolean changedNothing() {
        return added != null && !added.isAfter(lastFact) && !caches.changedAnything();
    }

    public List<Upset> upsets() {
        List<Upset> upsets = new ArrayList<>();
        asFound.forEach((stamp, was) -> {
            Fact is = requireNonNull(record.facts().get(stamp));
            if (was.counts()
                    && is.voidedBy() == null
                    && (is.lapse() != null
                            || !isSamePart(was.traces().fitted(), is.traces().fitted()))) {
                upsets.add(new Upset(is, deeds.read(is.kind(), is.deed()), is.lapse()));
            }
        });
        return upsets;
    }

    private static boolean isSamePart(@Nullable PartId was, @Nullable PartId is) {
        return was == null || was.equals(is);
    }

    private void bringUp(Stamp stamp) {
        inOrder = false;
        queue.add(stamp);
    }

    private void drain() {
        for (Stamp stamp = queue.pollFirst(); stamp != null; stamp = queue.pollFirst()) {
            Fact fact = requireNonNull(record.facts().get(stamp));
            asFound.putIfAbsent(stamp, fact);
            Scene scene = new Scene(this, fleet, stamp, fact);
            String lapse = null;
            if (fact.voidedBy() == null) {
                try {
                    deeds.read(fact.kind(), fact.deed()).enact(scene);
                } catch (Objection e) {
                    lapse = String.valueOf(e.getMessage());
                }
            }
            keep(scene, fact, lapse);
        }
    }

    /** A fact that does not count hands each subject on as it came. It keeps its steps, for the history and its return. */
    private void keep(Scene scene, Fact fact, @Nullable String lapse) {
        Stamp stamp = scene.stamp();
        boolean counts = lapse == null && fact.voidedBy() == null;
        Set<Subject> wanted = new LinkedHashSet<>(scene.looks.keySet());
        fact.traces().subjects().forEach(scene::look);
        Set<Subject> kept = counts ? wanted : scene.looks.keySet();
        Map<String, List<String>> leftShelf = new HashMap<>();
        scene.looks.forEach((subject, look) -> {
            List<Step.Line> lines = counts ? look.lines : look.own == null ? List.of() : look.own.lines();
            Step step = kept.contains(subject) ? new Step(look.before, lines) : null;
            if (!Objects.equals(step, look.own)) {
                record.steps(subject).put(stamp, step);
            }
            Object after = counts ? look.now : look.before;
            if (Scene.shelved(look.before) != null && Scene.shelved(after) == null) {
                leftShelf
                        .computeIfAbsent(subject.within(), unused -> new ArrayList<>())
                        .add(subject.name());
                scene.shelf(subject.within());
            }
            if (!Objects.equals(after, look.handedOn)) {
                handOn(subject, stamp, look.next, after);
            }
        });
        if (!counts) {
            scene.shelves.clear();
        }
        keepStock(scene, fact, leftShelf);
        Fact.Traces traces = new Fact.Traces(
                List.copyOf(kept), List.copyOf(scene.shelves.keySet()), counts ? scene.fitted : null, scene.givenNames);
        Fact now = fact.workedOut(traces, lapse);
        if (stamp.equals(added) || !now.equals(fact)) {
            record.facts().put(stamp, now);
        }
        if (stamp.isAfter(fleet.reach().lastFact())) {
            fleet.put(fleet.reach().withFact(stamp));
        }
    }

    private void handOn(Subject subject, Stamp stamp, Series.@Nullable Dated<Step> next, @Nullable Object state) {
        changes++;
        if (next == null) {
            fleet.setPresent(subject, state);
        } else {
            record.steps(subject).put(next.stamp(), new Step(state, next.value().lines()));
            bringUp(next.stamp());
        }
        String swept = Scene.shelved(state) != null
                ? subject.within()
                : state instanceof Layout layout && layout.active() ? Scene.SYSTEMS : null;
        Series.Dated<byte[]> sweep = swept == null || isLatest(stamp)
                ? null
                : fleet.stock().sweeps(swept).firstAfter(stamp);
        if (sweep != null && (next == null || next.stamp().isAfter(sweep.stamp()))) {
            bringUp(sweep.stamp());
        }
    }

    private void keepStock(Scene scene, Fact fact, Map<String, List<String>> leftShelf) {
        Stamp stamp = scene.stamp();
        StockState stock = fleet.stock();
        Set<String> types = new TreeSet<>(scene.shelves.keySet());
        types.addAll(fact.traces().shelves());
        for (String type : types) {
            Scene.Shelf shelf = scene.shelves.getOrDefault(type, new Scene.Shelf());
            boolean again = fact.traces().shelves().contains(type);
            List<String> left = leftShelf.getOrDefault(type, List.of());
            StockEntry entry = shelf.count == null && shelf.moved == 0 && left.isEmpty()
                    ? null
                    : new StockEntry(shelf.count, shelf.moved, left);
            if (!Objects.equals(entry, again ? stock.entries(type).get(stamp) : null)) {
                stock.entries(type).put(stamp, entry);
                caches.touchStock(type, stamp);
            }
            if (again || shelf.swept) {
                stock.sweeps(type).put(stamp, shelf.swept ? MARK : null);
            }
            if (again || shelf.endedLife != null) {
                stock.endedLives(type).put(stamp, shelf.endedLife);
            }
        }
    }

    /** Readings that confirmed the record when they came may contradict it now. Each such report becomes a fact. */
    private void promoteReadings() {
        caches.touchedSystems().forEach((system, from) -> {
            Condition condition = fleet.condition(system);
            if (condition == null || !condition.newest().isAfter(from)) {
                return;
            }
            Series.Dated<Step> next = null;
            Layout layout = null;
            for (Series.Dated<Readings> report : record.readings(system).between(from, Stamp.END)) {
                Stamp at = report.stamp();
                if (next == null || at.isAfter(next.stamp())) {
                    next = requireNonNullElseGet(
                            record.steps(Subject.system(system)).firstAfter(at),
                            () -> new Series.Dated<>(Stamp.END, new Step(fleet.layout(system), List.of())));
                    layout = (Layout) next.value().before();
                }
                if (report.value().voidedBy() == null && contradicts(report.value(), layout)) {
                    Signature signature = requireNonNullElse(
                            report.value().signature(), new Signature("", at.instant(), null, null, null));
                    record.readings(system).put(at, null);
                    record.facts()
                            .put(
                                    at,
                                    newFact(
                                            signature,
                                            deeds.report(
                                                    requireNonNull(fleet.definition()),
                                                    system,
                                                    report.value().slots())));
                    bringUp(at);
                    drain();
                    next = null;
                }
            }
        });
    }

    private static boolean contradicts(Readings report, @Nullable Layout layout) {
        return layout == null
                || !layout.active()
                || report.slots().stream()
                        .anyMatch(reading -> layout.names().contains(reading.slot())
                                && !reading.confirms(layout.partIn(reading.slot())));
    }

    /** Whether no subject has a step after this stamp. */
    boolean isLatest(Stamp stamp) {
        return stamp.isAfter(lastFact) && !fleet.reach().lastFact().isAfter(stamp);
    }

    boolean inOrder() {
        return inOrder;
    }

    void touch(Subject subject, Stamp stamp, boolean last) {
        caches.touch(subject, stamp);
        Condition condition = subject.kind() == Subject.Kind.SYSTEM ? fleet.condition(subject.name()) : null;
        inOrder &= last && (condition == null || stamp.isAfter(condition.newest()));
    }

    List<Subject> touched(Subject.Kind kind) {
        return caches.former().keySet().stream()
                .filter(subject -> subject.kind() == kind)
                .toList();
    }
}
