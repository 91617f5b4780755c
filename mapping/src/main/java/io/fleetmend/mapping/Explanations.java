package io.fleetmend.mapping;

import io.fleetmend.avro.PlanAddition;
import io.fleetmend.avro.PlanExplanation;
import io.fleetmend.avro.PlanHeldBack;
import io.fleetmend.avro.PlanLoad;
import io.fleetmend.avro.PlanNearLimit;
import io.fleetmend.avro.PlanStock;
import io.fleetmend.core.plan.Explanation;
import java.util.List;
import java.util.function.Function;

/** A plan's explanation to and from its record. */
final class Explanations {
    private Explanations() {}

    static PlanExplanation toAvro(Explanation all) {
        return new PlanExplanation(
                all.readyCountBefore(),
                all.expectedSurvivorsBefore(),
                each(
                        all.stock(),
                        s -> new PlanStock(
                                s.partType(), s.sparesUsed(), s.sparesLeft(), s.usedSparesUsed(), s.usedSparesLeft())),
                each(all.loads(), l -> new PlanLoad(l.technician(), l.tasks(), l.busyMinutes(), l.availableMinutes())),
                each(
                        all.nearLifeLimit(),
                        n -> new PlanNearLimit(
                                n.system(), n.slot(), n.partType(), n.age(), n.lifeLimit(), n.missionsLeft())),
                each(
                        all.additions(),
                        a -> new PlanAddition(
                                Words.of(a.resource()),
                                a.subject(),
                                a.amount(),
                                a.readyCountGain(),
                                a.expectedSurvivorsGain(),
                                a.lowestReliabilityGain(),
                                a.text())),
                each(all.heldBack(), h -> new PlanHeldBack(h.partType(), h.spares(), h.worth(), h.reason())),
                all.notes());
    }

    static Explanation toCore(PlanExplanation all) {
        return new Explanation(
                all.getReadyCountBefore(),
                all.getExpectedSurvivorsBefore(),
                each(
                        all.getStock(),
                        s -> new Explanation.Stock(
                                s.getPartType(),
                                s.getSparesUsed(),
                                s.getSparesLeft(),
                                s.getUsedSparesUsed(),
                                s.getUsedSparesLeft())),
                each(
                        all.getLoads(),
                        l -> new Explanation.Load(
                                l.getTechnician(), l.getTasks(), l.getBusyMinutes(), l.getAvailableMinutes())),
                each(
                        all.getNearLifeLimit(),
                        n -> new Explanation.NearLimit(
                                n.getSystem(),
                                n.getSlot(),
                                n.getPartType(),
                                n.getAge(),
                                n.getLifeLimit(),
                                n.getMissionsLeft())),
                each(
                        all.getAdditions(),
                        a -> new Explanation.Addition(
                                Words.parse(
                                        Explanation.Resource.class, a.getResource(), "explanation.additions.resource"),
                                a.getSubject(),
                                a.getAmount(),
                                a.getReadyCountGain(),
                                a.getExpectedSurvivorsGain(),
                                a.getLowestReliabilityGain(),
                                a.getText())),
                each(
                        all.getHeldBack(),
                        h -> new Explanation.HeldBack(h.getPartType(), h.getSpares(), h.getWorth(), h.getReason())),
                all.getNotes());
    }

    private static <A, B> List<B> each(List<A> items, Function<A, B> convert) {
        return items.stream().map(convert).toList();
    }
}
