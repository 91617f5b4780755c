package io.fleetmend.core.json;

import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.internal.json.Fields;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads the fields of a problem file. Ranges, duplicates and references are left to the problem's constructor. */
final class ProblemReader {
    private ProblemReader() {}

    static Problem read(String json, boolean withSystems) {
        Document document = Document.parse(json, true);
        Supplier<Problem> draft = document.read(in -> draft(in, withSystems));
        try {
            Problem problem = draft.get();
            document.check();
            return problem;
        } catch (InvalidProblemException e) {
            e.faults().forEach(fault -> document.report(fault.path(), fault.message()));
            document.check();
            throw e;
        }
    }

    /** The problem is built later, once it is known that none of its values is a stand-in. */
    private static Supplier<Problem> draft(Fields in, boolean withSystems) {
        String fleet = in.text("fleet");
        Mission mission = in.object("mission", m -> new Mission(m.number("hours"), m.optionalNumber("cycles")));
        int breakMinutes = in.whole("breakMinutes");
        Goal goal = in.object("goal", SharedJson::readGoal);
        Cannibalization rule = Objects.requireNonNullElse(
                in.optionalChoice("cannibalization", Cannibalization.values()), Cannibalization.DONOR_AGE);
        List<PartType> types = in.list("partTypes", ProblemReader::partType);
        List<Access> accesses = in.optionalList("accesses", ProblemReader::access);
        List<Technician> technicians = in.list("technicians", ProblemReader::technician);
        List<FleetSystem> systems = withSystems ? in.list("systems", ProblemReader::system) : List.of();
        Outlook outlook = in.optionalObject("outlook", ProblemReader::outlook);
        Underway underway = in.optionalObject("underway", ProblemReader::underway);
        in.optionalText("description");
        in.optionalText("$schema");
        in.ignore("systems");
        return () -> new Problem(
                fleet, mission, breakMinutes, goal, rule, types, accesses, technicians, systems, outlook, underway);
    }

    private static PartType partType(Fields in) {
        return new PartType(
                in.text("id"),
                new Weibull(in.number("shape"), in.number("scale")),
                Objects.requireNonNullElse(in.optionalChoice("unit", Unit.values()), Unit.HOURS),
                in.whole("replaceMinutes"),
                in.whole("spares", 0),
                in.optionalList("usedSpares", spare -> new UsedSpare(spare.text("serial"), spare.number("age"))),
                in.optionalWhole("cannibalizeMinutes"),
                Objects.requireNonNullElse(in.optionalNumber("ageReduction"), 0.0),
                in.optionalNumber("lifeLimit"),
                labour(in),
                in.optionalText("access"));
    }

    private static Access access(Fields in) {
        return new Access(
                in.text("id"),
                in.whole("openMinutes"),
                in.whole("closeMinutes"),
                in.optionalText("access"),
                labour(in));
    }

    private static Labour labour(Fields in) {
        return new Labour(Objects.requireNonNullElse(in.optionalWhole("crew"), 1), in.optionalText("skill"));
    }

    private static Technician technician(Fields in) {
        return new Technician(
                in.text("id"),
                in.texts("skills"),
                Objects.requireNonNullElse(in.optionalWhole("fromMinute"), 0),
                in.optionalWhole("untilMinute"));
    }

    private static FleetSystem system(Fields in) {
        return new FleetSystem(in.text("id"), in.list("components", ProblemReader::component));
    }

    private static Component component(Fields in) {
        return new Component(
                in.text("slot"),
                in.text("type"),
                in.number("age"),
                in.flag("working", true),
                in.optionalText("serial"),
                overrides(in));
    }

    private static Component.Overrides overrides(Fields in) {
        Component.Overrides own = new Component.Overrides(
                in.optionalNumber("shape"),
                in.optionalNumber("scale"),
                in.optionalWhole("replaceMinutes"),
                in.optionalWhole("cannibalizeMinutes"),
                in.optionalNumber("ageReduction"));
        return own.equals(Component.Overrides.NONE) ? Component.Overrides.NONE : own;
    }

    private static Outlook outlook(Fields in) {
        return new Outlook(in.whole("missions"), in.optionalList("deliveries", ProblemReader::delivery));
    }

    private static Outlook.Delivery delivery(Fields in) {
        return new Outlook.Delivery(
                in.whole("afterMissions"),
                in.object(
                        "spares",
                        spares -> spares.names().stream().collect(Collectors.toMap(type -> type, spares::whole))));
    }

    private static Underway underway(Fields in) {
        return new Underway(
                in.whole("minute"),
                in.optionalList("kept", SharedJson::readTask),
                in.optionalList("pending", SharedJson::readTask));
    }
}
