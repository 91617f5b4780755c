package io.fleetmend.service.facts;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.Fact;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.LifeRecord;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Whereabouts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The fleet as it was at one fact's time. It notes what the fact looks at, and holds back what the fact changes. */
public final class Scene {
    /** The stock entries of this type stand for the fleet's systems. */
    static final String SYSTEMS = "";

    /** A subject at this fact. */
    static final class Look {
        final @Nullable Step own;
        final Series.@Nullable Dated<Step> next;
        final @Nullable Object before;

        /** What the record has as the state after this fact. */
        final @Nullable Object handedOn;

        final List<Step.Line> lines = new ArrayList<>(0);

        @Nullable
        Object now;

        Look(@Nullable Step own, Series.@Nullable Dated<Step> next, @Nullable Object handedOn) {
            this.own = own;
            this.next = next;
            this.handedOn = handedOn;
            this.before = own == null ? handedOn : own.before();
            this.now = before;
        }
    }

    /** What the fact does to one part type's stock. */
    static final class Shelf {
        @Nullable
        Integer count;

        int moved;
        boolean swept;

        @Nullable
        LifeRecord endedLife;
    }

    private final Timeline timeline;
    private final FleetState fleet;
    private final Stamp stamp;
    private final Fact fact;
    private final Map<Subject, Look> peeked = new HashMap<>();
    final Map<Subject, Look> looks = new LinkedHashMap<>();
    final Map<String, Shelf> shelves = new TreeMap<>();
    final Map<String, String> givenNames;

    @Nullable
    PartId fitted;

    Scene(Timeline timeline, FleetState fleet, Stamp stamp, Fact fact) {
        this.timeline = timeline;
        this.fleet = fleet;
        this.stamp = stamp;
        this.fact = fact;
        this.givenNames = new TreeMap<>(fact.traces().givenNames());
    }

    public Stamp stamp() {
        return stamp;
    }

    public Instant time() {
        return fact.signature().time();
    }

    public <T> @Nullable T get(Subject subject, Class<T> type) {
        return type.cast(look(subject).now);
    }

    public void set(Subject subject, @Nullable Object state) {
        look(subject).now = state;
    }

    public @Nullable Layout system(String id) {
        return get(Subject.system(id), Layout.class);
    }

    public void set(Layout layout) {
        set(Subject.system(layout.system()), layout);
    }

    /** Adds a line to a subject's history. */
    public void note(Subject subject, Step.Line line) {
        look(subject).lines.add(line);
    }

    Look look(Subject subject) {
        Look look = looks.get(subject);
        if (look == null) {
            look = peek(subject);
            looks.put(subject, look);
            timeline.touch(subject, stamp, look.next == null);
        }
        return look;
    }

    /** A look that leaves no step, so that a change to the subject does not by itself bring this fact up again. */
    private Look peek(Subject subject) {
        return peeked.computeIfAbsent(subject, unused -> {
            Series<Step> steps = fleet.record().steps(subject);
            Series.Dated<Step> next = timeline.isLatest(stamp) ? null : steps.firstAfter(stamp);
            return new Look(
                    fact.traces().subjects().isEmpty() ? null : steps.get(stamp),
                    next,
                    next == null ? fleet.present(subject) : next.value().before());
        });
    }

    /** The systems that are in the fleet. A system that joins it earlier, by a later event, brings this fact up again. */
    public List<Layout> sweepSystems() {
        shelf(SYSTEMS).swept = true;
        Set<Subject> candidates = new LinkedHashSet<>(timeline.touched(Subject.Kind.SYSTEM));
        fleet.systemIds().forEach(id -> candidates.add(Subject.system(id)));
        return candidates.stream()
                .filter(subject -> peek(subject).now instanceof Layout layout && layout.active())
                .map(subject -> requireNonNull(get(subject, Layout.class)))
                .toList();
    }

    /** The used spares of a type. One that is shelved earlier, by a later event, brings this fact up again. */
    public List<Part> sweepShelf(String type) {
        shelf(type).swept = true;
        Set<String> names = new TreeSet<>();
        fleet.stock()
                .loose(Whereabouts.Place.SHELF, type)
                .forEach(spare -> names.add(spare.where().part().id().name()));
        fleet.stock()
                .entries(type)
                .between(new Stamp(stamp.time(), 0), Stamp.END)
                .forEach(later -> names.addAll(later.value().leftShelf()));
        timeline.touched(Subject.Kind.PART).stream()
                .filter(part -> part.within().equals(type))
                .forEach(part -> names.add(part.name()));
        List<Part> found = new ArrayList<>();
        for (String name : names) {
            Subject subject = Subject.part(new PartId(type, name));
            Part part = shelved(peek(subject).now);
            // Format 1 did not keep since when each part lay there, only the shelf's latest change.
            if (part != null && !part.stay().since().isAfter(stamp)) {
                look(subject);
                found.add(part);
            }
        }
        return found;
    }

    static @Nullable Part shelved(@Nullable Object state) {
        return state instanceof Whereabouts.Loose loose && loose.place() == Whereabouts.Place.SHELF
                ? loose.part()
                : null;
    }

    public void countStock(String type, int count) {
        shelf(type).count = count;
    }

    public void moveStock(String type, int parts) {
        shelf(type).moved += parts;
    }

    /** The part goes on, but with another life. */
    public void endLife(String type, LifeRecord life) {
        shelf(type).endedLife = life.informative() ? life : null;
    }

    Shelf shelf(String type) {
        return shelves.computeIfAbsent(type, unused -> new Shelf());
    }

    /** Says which part the work put in. A void that would change that is refused. */
    public void fits(PartId part) {
        fitted = part;
    }

    /** A serial for a part that has none, made from its place. It is the same each time that the fact is worked out. */
    public String nameAfter(Position place, String type) {
        String whole = place.system() + "/" + place.slot();
        return givenNames.computeIfAbsent(whole, unused -> {
            String stem = whole.substring(
                    0,
                    whole.offsetByCodePoints(
                            0, Math.min(Limits.ID_LENGTH / 3, whole.codePointCount(0, whole.length()))));
            for (int n = 1; ; n++) {
                Subject subject = Subject.part(new PartId(type, stem + "#" + n));
                if (fleet.present(subject) == null
                        && !looks.containsKey(subject)
                        && fleet.record().steps(subject).firstAfter(Stamp.NEVER) == null) {
                    return subject.name();
                }
            }
        });
    }

    /** Whether a serial has the form of those that {@link #nameAfter} gives. */
    public static boolean isGivenName(String serial) {
        return serial.matches("(?s).+#\\d+");
    }

    /**
     * The age of a part that this fact has not moved yet. A late flight does not bring the fact up again, unless the
     * part is marked {@link Part#afterWeighing}.
     */
    public double age(Part part, @Nullable Position at) {
        if (at != null && timeline.inOrder()) {
            Layout layout = (Layout) look(Subject.system(at.system())).before;
            Condition condition = fleet.condition(at.system());
            if (layout != null && condition != null && part.equals(layout.partIn(at.slot()))) {
                return condition.age(layout.indexOf(at.slot(), 0));
            }
        }
        return new Ages(fleet).of(part, at, stamp).age();
    }
}
