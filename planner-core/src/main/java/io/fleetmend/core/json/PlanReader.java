package io.fleetmend.core.json;

import io.fleetmend.core.internal.json.Fields;
import io.fleetmend.core.plan.Bound;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;

/** Reads the fields that {@link PlanJson} writes. */
final class PlanReader {
    private PlanReader() {}

    static Plan plan(Fields in) {
        return new Plan(
                in.text("fleet"),
                in.object("goal", SharedJson::readGoal),
                in.whole("breakMinutes"),
                in.choice("status", Plan.Status.values()),
                in.whole("readyCount"),
                in.number("expectedSurvivors"),
                in.number("lowestReliability"),
                in.whole("shortfall"),
                in.object("bound", PlanReader::bound),
                in.list("systems", PlanReader::system),
                in.list("tasks", SharedJson::readTask),
                in.object("explanation", PlanReader::explanation));
    }

    private static Bound bound(Fields in) {
        return new Bound(
                in.whole("readyCount"), in.optionalNumber("expectedSurvivors"), in.optionalNumber("lowestReliability"));
    }

    private static SystemOutcome system(Fields in) {
        return new SystemOutcome(
                in.text("id"),
                in.flag("ready", false),
                in.number("reliability"),
                in.number("reliabilityBefore"),
                in.optionalWhole("readyAtMinute"),
                in.optionalObject("grounding", PlanReader::grounding));
    }

    private static Grounding grounding(Fields in) {
        return new Grounding(in.choice("reason", Grounding.Reason.values()), in.text("detail"), in.texts("partTypes"));
    }

    private static Explanation explanation(Fields in) {
        return new Explanation(
                in.whole("readyCountBefore"),
                in.number("expectedSurvivorsBefore"),
                in.optionalList("stock", PlanReader::stock),
                in.optionalList("loads", PlanReader::load),
                in.optionalList("nearLifeLimit", PlanReader::nearLimit),
                in.optionalList("additions", PlanReader::addition),
                in.optionalList("heldBack", PlanReader::heldBack),
                in.texts("notes"));
    }

    private static Explanation.Stock stock(Fields in) {
        return new Explanation.Stock(
                in.text("partType"),
                in.whole("sparesUsed"),
                in.whole("sparesLeft"),
                in.whole("usedSparesUsed"),
                in.whole("usedSparesLeft"));
    }

    private static Explanation.Load load(Fields in) {
        return new Explanation.Load(
                in.text("technician"), in.whole("tasks"), in.whole("busyMinutes"), in.whole("availableMinutes"));
    }

    private static Explanation.NearLimit nearLimit(Fields in) {
        return new Explanation.NearLimit(
                in.text("system"),
                in.text("slot"),
                in.text("partType"),
                in.number("age"),
                in.number("lifeLimit"),
                in.whole("missionsLeft"));
    }

    private static Explanation.Addition addition(Fields in) {
        return new Explanation.Addition(
                in.choice("resource", Explanation.Resource.values()),
                in.optionalText("subject"),
                in.whole("amount"),
                in.whole("readyCountGain"),
                in.number("expectedSurvivorsGain"),
                in.number("lowestReliabilityGain"),
                in.text("text"));
    }

    private static Explanation.HeldBack heldBack(Fields in) {
        return new Explanation.HeldBack(in.text("partType"), in.whole("spares"), in.number("worth"), in.text("reason"));
    }
}
