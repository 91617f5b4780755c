package io.fleetmend.service.rules;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetDeleted;
import io.fleetmend.avro.LifeAdopted;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.avro.TechnicianJoined;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.mapping.Problems;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.Tally;
import io.fleetmend.service.state.Whereabouts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fleet's definition and its crew. */
final class FleetRules {
    private static final long MOST_STEPS = 10_000_000_000L;
    private static final Duration LONGEST_SOLVE = Duration.ofHours(1);

    private FleetRules() {}

    /** @param inventory stock becomes nothing, and only the systems that are registered afterwards are in the fleet */
    record Define(Definition definition, boolean inventory) implements Deed {
        @Override
        public String describe() {
            return inventory ? "the start of an inventory" : "a definition of the fleet";
        }

        @Override
        public void enact(Scene scene) {
            Definition before = scene.get(Subject.FLEET, Definition.class);
            scene.set(Subject.FLEET, definition);
            PartMoves moves = new PartMoves(scene);
            for (PartType type :
                    before == null ? List.<PartType>of() : before.problem().partTypes()) {
                PartType now = definition.partType(type.id());
                if (inventory || now == null || now.unit() != type.unit()) {
                    scene.sweepShelf(type.id()).forEach(part -> moves.put(part, Whereabouts.Place.UNLISTED, null));
                }
                if (inventory || now == null) {
                    scene.countStock(type.id(), 0);
                }
            }
            for (Layout layout : inventory ? scene.sweepSystems() : List.<Layout>of()) {
                Papers papers = layout.papers().listedAt(scene.stamp());
                scene.set(new Layout(layout.system(), Layout.Standing.UNLISTED, layout.slots(), papers));
                moves.noteSystem(HistoryEntry.Kind.UNLISTED, layout.system(), null, "not in the inventory");
            }
        }
    }

    static void define(Change change, FleetDefined event) {
        FleetState fleet = change.fleet();
        Problem problem = valid(() -> problemOf(fleet, event), path -> "fleetDefined." + path);
        Checks.whole(event.getOutlookHorizon(), 0, Limits.MISSIONS, "outlookHorizon");
        if (change.dated()
                && !event.getOwnClock()
                && change.stamp().time() < fleet.deletion().time()) {
            throw Checks.conflict(
                    "the fleet was deleted after this event's time; to start it anew, send a later time or none");
        }
        Definition definition = new Definition(
                problem,
                solving(event.getSolver()),
                event.getOutlookHorizon(),
                event.getOwnClock(),
                event.getAutoReplan(),
                0,
                fleet.tally().breaks(),
                baselineKey(fleet, event));
        fleet.put(fleet.tally());
        change.record(new Define(definition, event.getReplaceFleet()));
        if (event.getReplaceFleet() && change.changedSome(Subject.Kind.SYSTEM)) {
            BreakRules.close(change);
        }
    }

    /** A producer that knows nothing of inspections does not abolish them. */
    private static Problem problemOf(FleetState fleet, FleetDefined event) {
        Problem problem = Problems.toCore(fleet.id(), event);
        Definition before = fleet.definition();
        return before == null || event.getInspections() != null || event.getReplaceFleet()
                ? problem
                : problem.toBuilder()
                        .inspections(before.problem().inspections())
                        .build();
    }

    private static @Nullable String baselineKey(FleetState fleet, FleetDefined event) {
        Definition before = fleet.definition();
        if (event.getBaseline() != null) {
            return fleet.putBaseline(event.getBaseline());
        }
        return before == null || event.getReplaceFleet() ? null : before.baselineKey();
    }

    /** Whatever an event changes, late or by a void, the fleet as it then stands must be one that can be planned. */
    static void checkWhole(Change change, Tally before, Map<Subject, Optional<Object>> former) {
        FleetState fleet = change.fleet();
        Checks.atMost(fleet.tally().systems(), Math.max(before.systems(), Limits.SYSTEMS), "systems");
        Checks.atMost(fleet.tally().components(), Math.max(before.components(), Limits.COMPONENTS), "components");
        Definition is = change.definition();
        Definition was = (Definition)
                former.getOrDefault(Subject.FLEET, Optional.empty()).orElse(is);
        if (was.ownClock() != is.ownClock()) {
            fleet.schedules().forEach(schedule -> change.schedule(schedule.id(), schedule));
        }
        boolean typesLost = former.containsKey(Subject.FLEET)
                && !units(is).entrySet().containsAll(units(was).entrySet());
        List<String> systems = typesLost
                ? fleet.systemIds()
                : former.keySet().stream()
                        .filter(subject -> subject.kind() == Subject.Kind.SYSTEM)
                        .map(Subject::name)
                        .toList();
        for (String system : systems) {
            Layout layout = fleet.layout(system);
            for (Layout.Slot slot : layout == null || !layout.active() ? List.<Layout.Slot>of() : layout.slots()) {
                PartType type = is.partType(slot.type());
                if (type == null || type.unit() != slot.unit()) {
                    throw Checks.conflict(
                            "system " + NearestName.quote(system) + " has a part of type "
                                    + NearestName.quote(slot.type())
                                    + ", which the definition drops or gives another unit; keep the type, or set replaceFleet and register the systems again");
                }
            }
        }
    }

    private static Map<String, Unit> units(Definition definition) {
        return definition.problem().partTypes().stream().collect(Collectors.toMap(PartType::id, PartType::unit));
    }

    static void delete(Change change, FleetDeleted event) {
        FleetState fleet = change.fleet();
        if (!fleet.id().equals(event.getConfirm())) {
            throw Checks.invalid(
                    "confirm is not the fleet's id; a deletion cannot be undone, so give the id there again");
        }
        if (change.dated() && change.stamp().time() < fleet.reach().newest()) {
            throw Checks.conflict(
                    "the fleet has events from after this one's time; to delete those too, send it without a time");
        }
        if (fleet.breaks().waitingJobs() > 0) {
            throw Checks.conflict("a break is being planned; send this again once its plan is out");
        }
        fleet.schedules().forEach(schedule -> change.schedule(schedule.id(), null));
        fleet.deletion().begin(change.eventId(), change.stamp().time());
        change.keptAs(null);
    }

    private static Definition.Solving solving(@Nullable SolverSpec solver) {
        if (solver == null) {
            return new Definition.Solving(null, null, null);
        }
        if (solver.getStepBudget() != null && solver.getTimeLimitMillis() != null) {
            throw Checks.invalid("solver has both stepBudget and timeLimitMillis; give one");
        }
        Checks.whole(solver.getStepBudget(), 0, MOST_STEPS, "solver.stepBudget");
        Checks.whole(solver.getTimeLimitMillis(), 0, LONGEST_SOLVE.toMillis(), "solver.timeLimitMillis");
        return new Definition.Solving(solver.getSeed(), solver.getStepBudget(), solver.getTimeLimitMillis());
    }

    record Adopt(String partType, Weibull life) implements Deed {
        @Override
        public String describe() {
            return "the adoption of a lifetime for " + partType;
        }

        @Override
        public void enact(Scene scene) {
            edit(
                    scene,
                    "lifeAdopted",
                    problem -> problem.withPartTypes(problem.partTypes().stream()
                            .map(type -> type.id().equals(partType)
                                    ? type.withLife(life, type.unit(), type.lifeLimit())
                                    : type)
                            .toList()));
        }
    }

    static void adopt(Change change, LifeAdopted event) {
        change.record(
                new Adopt(change.partType(event.getPartType()).id(), new Weibull(event.getShape(), event.getScale())));
    }

    /** @param joined null when the technician leaves for good */
    record ChangeCrew(String technician, @Nullable Technician joined) implements Deed {
        @Override
        public String describe() {
            return "technician " + technician + (joined == null ? " leaving" : " joining");
        }

        @Override
        public void enact(Scene scene) {
            edit(
                    scene,
                    "technician",
                    problem -> problem.withCrew(
                            problem.breakMinutes(),
                            Stream.concat(
                                            problem.technicians().stream()
                                                    .filter(other -> !other.id().equals(technician)),
                                            Stream.ofNullable(joined))
                                    .toList()));
        }
    }

    /** An edit from before the fleet's first definition is overwritten by that. */
    static void edit(Scene scene, String field, UnaryOperator<Problem> edit) {
        Definition before = scene.get(Subject.FLEET, Definition.class);
        if (before != null) {
            scene.set(Subject.FLEET, before.withProblem(valid(() -> edit.apply(before.problem()), within(field))));
        }
    }

    static void join(Change change, TechnicianJoined event) {
        Technician joined = Specs.toCore(event.getTechnician());
        change.record(new ChangeCrew(joined.id(), joined));
        Break current = BreakRules.current(change);
        if (current != null) {
            BreakState breaks = change.fleet().breaks();
            breaks.put(current.id(), breaks.progress(current.id()).withDeparture(joined.id(), null, change.stamp()));
            BreakRules.disturb(change, "technician " + NearestName.quote(joined.id()) + " joined");
        }
    }

    static void leave(Change change, TechnicianLeft event) {
        String id = event.getTechnician();
        List<String> crew = change.definition().problem().technicians().stream()
                .map(Technician::id)
                .toList();
        boolean late = change.fleet().record().steps(Subject.FLEET).firstAfter(change.stamp()) != null;
        if (!crew.contains(id) && !(late && event.getPermanently())) {
            throw Checks.unknown("technician", id, NearestName.hint(id, crew));
        }
        if (event.getPermanently()) {
            change.record(new ChangeCrew(id, null));
        }
        Break current = BreakRules.current(change);
        if (current != null) {
            BreakState breaks = change.fleet().breaks();
            breaks.put(
                    current.id(),
                    breaks.progress(current.id())
                            .withDeparture(id, BreakRules.minute(change, current), change.stamp()));
            BreakRules.disturb(change, "technician " + NearestName.quote(id) + " left");
        } else if (!event.getPermanently()) {
            throw Checks.conflict("no break is under way; set permanently to take the technician off the crew");
        }
    }

    /** Builds a problem from an event's fields, so that events and problem files obey the same rules. */
    static Problem valid(Supplier<Problem> build, UnaryOperator<String> path) {
        try {
            return build.get();
        } catch (InvalidProblemException e) {
            throw Checks.invalid(e, path);
        }
    }

    /** Puts the event's field in the place of a path's first element, such as {@code systems[0]}. */
    static UnaryOperator<String> within(String field) {
        return path -> path.replaceFirst("^\\w+\\[\\d+]", field);
    }
}
