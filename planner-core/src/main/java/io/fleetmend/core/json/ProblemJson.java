package io.fleetmend.core.json;

import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.problem.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes problem files. Reading what was written gives an equal problem. */
public final class ProblemJson {
    private ProblemJson() {}

    /** Reads a problem, or throws {@link InvalidJsonException} with the faults. An unknown field is one. */
    public static Problem read(String json) {
        return ProblemReader.read(json, true);
    }

    /** Reads a problem whose systems will come from elsewhere. It has none, and any in the text are passed over. */
    public static Problem readWithoutSystems(String json) {
        return ProblemReader.read(json, false);
    }

    /** The problem file, with a line for each part type, technician and component. Defaults are left out. */
    public static String write(Problem problem) {
        Outlook outlook = problem.outlook();
        Underway underway = problem.underway();
        Mission mission = problem.mission();
        return new JsonOutput()
                .put("fleet", problem.fleet())
                .put("mission", new JsonOutput().put("hours", mission.hours()).put("cycles", mission.cycles()))
                .put("breakMinutes", problem.breakMinutes())
                .put("goal", SharedJson.writeGoal(problem.goal()))
                .put("cannibalization", problem.cannibalization())
                .putEach("partTypes", problem.partTypes(), ProblemJson::partType)
                .putUnless(
                        "accesses",
                        problem.accesses().stream().map(ProblemJson::access).toList(),
                        List.of())
                .putEach("technicians", problem.technicians(), ProblemJson::technician)
                .put("outlook", outlook == null ? null : outlook(outlook))
                .put("underway", underway == null ? null : underway(underway))
                .putEach("systems", problem.systems(), ProblemJson::system)
                .pretty();
    }

    private static JsonOutput partType(PartType type) {
        List<JsonOutput> used = type.usedSpares().stream()
                .map(spare -> new JsonOutput().put("serial", spare.serial()).put("age", spare.age()))
                .toList();
        JsonOutput out = new JsonOutput()
                .put("id", type.id())
                .put("shape", type.life().shape())
                .put("scale", type.life().scale())
                .putUnless("unit", type.unit(), Unit.HOURS)
                .put("lifeLimit", type.lifeLimit())
                .put("spares", type.spares())
                .putUnless("usedSpares", used, List.of())
                .put("replaceMinutes", type.replaceMinutes())
                .put("cannibalizeMinutes", type.cannibalizeMinutes())
                .putUnless("ageReduction", type.ageReduction(), 0.0);
        return shopRules(out, type.labour(), type.access());
    }

    private static JsonOutput access(Access access) {
        JsonOutput out = new JsonOutput()
                .put("id", access.id())
                .put("openMinutes", access.openMinutes())
                .put("closeMinutes", access.closeMinutes());
        return shopRules(out, access.labour(), access.access());
    }

    private static JsonOutput shopRules(JsonOutput out, Labour labour, @Nullable String access) {
        return out.putUnless("crew", labour.crew(), 1)
                .put("skill", labour.skill())
                .put("access", access);
    }

    private static JsonOutput technician(Technician technician) {
        return new JsonOutput()
                .put("id", technician.id())
                .putUnless("skills", technician.skills(), List.of())
                .putUnless("fromMinute", technician.fromMinute(), 0)
                .put("untilMinute", technician.untilMinute());
    }

    private static JsonOutput system(FleetSystem system) {
        return new JsonOutput()
                .put("id", system.id())
                .putEach("components", system.components(), ProblemJson::component);
    }

    private static JsonOutput component(Component component) {
        Component.Overrides own = component.overrides();
        return new JsonOutput()
                .put("slot", component.slot())
                .put("type", component.type())
                .put("age", component.age())
                .putUnless("working", component.working(), true)
                .put("serial", component.serial())
                .put("shape", own.shape())
                .put("scale", own.scale())
                .put("replaceMinutes", own.replaceMinutes())
                .put("cannibalizeMinutes", own.cannibalizeMinutes())
                .put("ageReduction", own.ageReduction());
    }

    private static JsonOutput outlook(Outlook outlook) {
        return new JsonOutput()
                .put("missions", outlook.missions())
                .putEach(
                        "deliveries",
                        outlook.deliveries(),
                        delivery -> new JsonOutput()
                                .put("afterMissions", delivery.afterMissions())
                                .put("spares", delivery.spares()));
    }

    private static JsonOutput underway(Underway underway) {
        return new JsonOutput()
                .put("minute", underway.minute())
                .putEach("kept", underway.kept(), SharedJson::writeTask)
                .putEach("pending", underway.pending(), SharedJson::writeTask);
    }
}
