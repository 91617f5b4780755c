package io.fleetmend.core.json;

import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import java.util.List;
import java.util.Map;

/** Writes and reads plans as plain JSON. Fields that do not apply are left out. */
public final class PlanJson {
    private PlanJson() {}

    /** The plan with a line for each system and each task, and a final line end. */
    public static String write(Plan plan) {
        return fields(plan, Map.of()).pretty();
    }

    /**
     * The plan on one line, with no line end.
     *
     * @param extra fields to put after {@code fleet}, such as {@code breakId} and {@code revision}. Values are texts,
     *     numbers, booleans, and lists and maps of these; any other object is written as its text
     */
    public static String writeLine(Plan plan, Map<String, ?> extra) {
        return fields(plan, extra).line();
    }

    /** Reads a plan, passing over fields that it does not know, or throws {@link InvalidJsonException}. */
    public static Plan read(String json) {
        return Document.parse(json, false).read(PlanReader::plan);
    }

    private static JsonOutput fields(Plan plan, Map<String, ?> extra) {
        JsonOutput out = new JsonOutput().put("fleet", plan.fleet());
        extra.forEach(out::put);
        return out.put("goal", SharedJson.writeGoal(plan.goal()))
                .put("breakMinutes", plan.breakMinutes())
                .put("status", plan.status())
                .put("readyCount", plan.readyCount())
                .put("expectedSurvivors", plan.expectedSurvivors())
                .put("lowestReliability", plan.lowestReliability())
                .put("shortfall", plan.shortfall())
                .put("bound", bound(plan.bound()))
                .putEach("systems", plan.systems(), PlanJson::system)
                .putEach("tasks", plan.tasks(), SharedJson::writeTask)
                .put("explanation", explanation(plan.explanation()));
    }

    private static JsonOutput bound(Bound bound) {
        return new JsonOutput()
                .put("readyCount", bound.readyCount())
                .put("expectedSurvivors", bound.expectedSurvivors())
                .put("lowestReliability", bound.lowestReliability());
    }

    private static JsonOutput system(SystemOutcome system) {
        Grounding grounding = system.grounding();
        return new JsonOutput()
                .put("id", system.id())
                .put("ready", system.ready())
                .put("reliability", system.reliability())
                .put("reliabilityBefore", system.reliabilityBefore())
                .put("readyAtMinute", system.readyAtMinute())
                .put("grounding", grounding == null ? null : grounding(grounding));
    }

    private static JsonOutput grounding(Grounding grounding) {
        return new JsonOutput()
                .put("reason", grounding.reason())
                .put("detail", grounding.detail())
                .putUnless("partTypes", grounding.partTypes(), List.of());
    }

    private static JsonOutput explanation(Explanation explanation) {
        return new JsonOutput()
                .put("readyCountBefore", explanation.readyCountBefore())
                .put("expectedSurvivorsBefore", explanation.expectedSurvivorsBefore())
                .putEach("stock", explanation.stock(), PlanJson::stock)
                .putEach("loads", explanation.loads(), PlanJson::load)
                .putEach("nearLifeLimit", explanation.nearLifeLimit(), PlanJson::nearLimit)
                .putEach("additions", explanation.additions(), PlanJson::addition)
                .putEach("heldBack", explanation.heldBack(), PlanJson::heldBack)
                .put("notes", explanation.notes());
    }

    private static JsonOutput stock(Explanation.Stock stock) {
        return new JsonOutput()
                .put("partType", stock.partType())
                .put("sparesUsed", stock.sparesUsed())
                .put("sparesLeft", stock.sparesLeft())
                .put("usedSparesUsed", stock.usedSparesUsed())
                .put("usedSparesLeft", stock.usedSparesLeft());
    }

    private static JsonOutput load(Explanation.Load load) {
        return new JsonOutput()
                .put("technician", load.technician())
                .put("tasks", load.tasks())
                .put("busyMinutes", load.busyMinutes())
                .put("availableMinutes", load.availableMinutes());
    }

    private static JsonOutput nearLimit(Explanation.NearLimit part) {
        return new JsonOutput()
                .put("system", part.system())
                .put("slot", part.slot())
                .put("partType", part.partType())
                .put("age", part.age())
                .put("lifeLimit", part.lifeLimit())
                .put("missionsLeft", part.missionsLeft());
    }

    private static JsonOutput addition(Explanation.Addition addition) {
        return new JsonOutput()
                .put("resource", addition.resource())
                .put("subject", addition.subject())
                .put("amount", addition.amount())
                .put("readyCountGain", addition.readyCountGain())
                .put("expectedSurvivorsGain", addition.expectedSurvivorsGain())
                .put("lowestReliabilityGain", addition.lowestReliabilityGain())
                .put("text", addition.text());
    }

    private static JsonOutput heldBack(Explanation.HeldBack held) {
        return new JsonOutput()
                .put("partType", held.partType())
                .put("spares", held.spares())
                .put("worth", held.worth())
                .put("reason", held.reason());
    }
}
