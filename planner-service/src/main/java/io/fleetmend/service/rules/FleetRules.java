package io.fleetmend.service.rules;

import io.fleetmend.avro.FleetDefined;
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
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.Tally;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fleet's definition and its crew. */
final class FleetRules {
    private static final long MOST_STEPS = 10_000_000_000L;
    private static final Duration LONGEST_SOLVE = Duration.ofHours(1);

    private FleetRules() {}

    static void define(Change change, FleetDefined event) {
        FleetState fleet = change.fleet();
        Problem problem = valid(() -> Problems.toCore(fleet.id(), event), path -> "fleetDefined." + path);
        Checks.whole(event.getOutlookHorizon(), 0, Limits.MISSIONS, "outlookHorizon");
        Definition before = change.defined() ? change.definition() : null;
        if (before != null && !event.getReplaceFleet()) {
            keepsTypesInUse(fleet, before, problem);
        }
        long generation = before == null ? 0 : before.generation() + (event.getReplaceFleet() ? 1 : 0);
        Definition definition = new Definition(
                problem,
                solving(event.getSolver()),
                event.getOutlookHorizon(),
                event.getOwnClock(),
                event.getAutoReplan(),
                generation,
                fleet.tally().breaks());
        change.define(definition);
        fleet.put(fleet.tally());
        if (before == null) {
            return;
        }
        for (PartType type : before.problem().partTypes()) {
            if (event.getReplaceFleet() || definition.partType(type.id()) == null) {
                StockRules.clear(change, type.id());
            }
        }
        if (event.getReplaceFleet()) {
            Tally tally = fleet.tally();
            fleet.put(tally.plus(-tally.systems(), -tally.components(), 0));
            BreakRules.close(change);
        }
        if (before.ownClock() != definition.ownClock()) {
            fleet.schedules().forEach(schedule -> change.schedule(schedule.id(), schedule));
        }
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

    /** A slot's type must stay defined, and its age must stay in the same unit. */
    private static void keepsTypesInUse(FleetState fleet, Definition before, Problem after) {
        Map<String, Unit> units = after.partTypes().stream().collect(Collectors.toMap(PartType::id, PartType::unit));
        Set<String> lost = before.problem().partTypes().stream()
                .filter(type -> units.get(type.id()) != type.unit())
                .map(PartType::id)
                .collect(Collectors.toSet());
        if (lost.isEmpty()) {
            return;
        }
        for (SystemState system :
                fleet.roster().select(before.generation(), true).systems()) {
            for (Layout.Slot slot : system.layout().slots()) {
                if (lost.contains(slot.type())) {
                    throw Checks.conflict("system " + NearestName.quote(system.id()) + " has a part of type "
                            + NearestName.quote(slot.type()) + ", which the definition drops or gives another unit;"
                            + " keep the type, or set replaceFleet and register the systems again");
                }
            }
        }
    }

    static void adopt(Change change, LifeAdopted event) {
        PartType old = change.partType(event.getPartType());
        PartType adopted = old.withLife(new Weibull(event.getShape(), event.getScale()), old.unit(), old.lifeLimit());
        Problem problem = change.definition().problem();
        List<PartType> types = problem.partTypes().stream()
                .map(type -> type.id().equals(old.id()) ? adopted : type)
                .toList();
        change.define(
                change.definition().withProblem(valid(() -> problem.withPartTypes(types), within("lifeAdopted"))));
    }

    static void join(Change change, TechnicianJoined event) {
        Technician joined = Specs.toCore(event.getTechnician());
        List<Technician> crew = crewWithout(change, joined.id());
        crew.add(joined);
        setCrew(change, crew);
        Break current = BreakRules.current(change);
        if (current != null) {
            BreakState breaks = change.fleet().breaks();
            breaks.put(current.id(), breaks.progress(current.id()).withDeparture(joined.id(), null));
            BreakRules.disturb(change, "technician " + NearestName.quote(joined.id()) + " joined");
        }
    }

    static void leave(Change change, TechnicianLeft event) {
        String id = event.getTechnician();
        List<Technician> others = crewWithout(change, id);
        if (others.size() == change.definition().problem().technicians().size()) {
            throw Checks.unknown(
                    "technician",
                    id,
                    NearestName.hint(id, others.stream().map(Technician::id).toList()));
        }
        if (event.getPermanently()) {
            setCrew(change, others);
        }
        Break current = BreakRules.current(change);
        if (current != null) {
            BreakState breaks = change.fleet().breaks();
            breaks.put(
                    current.id(), breaks.progress(current.id()).withDeparture(id, BreakRules.minute(change, current)));
            BreakRules.disturb(change, "technician " + NearestName.quote(id) + " left");
        } else if (!event.getPermanently()) {
            throw Checks.conflict("no break is under way; set permanently to take the technician off the crew");
        }
    }

    private static List<Technician> crewWithout(Change change, String id) {
        List<Technician> crew = new ArrayList<>(change.definition().problem().technicians());
        crew.removeIf(technician -> technician.id().equals(id));
        return crew;
    }

    private static void setCrew(Change change, List<Technician> crew) {
        Problem problem = change.definition().problem();
        change.define(change.definition()
                .withProblem(valid(() -> problem.withCrew(problem.breakMinutes(), crew), within("technician"))));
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
