package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Overrule;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The figures that go with a plan: before and after, stock, loads, life limits and what is held back. */
final class Explainer {
    /** A part is near its life limit when it may fly no more missions than this. */
    private static final int NEAR_LIMIT_MISSIONS = 3;

    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    private final Goal goal;
    private final List<Task> tasks;

    Explainer(Ledger ledger, Goal goal, List<Task> tasks) {
        this.ledger = ledger;
        this.goal = goal;
        this.tasks = tasks;
        instance = ledger.instance;
        fleet = instance.fleet;
    }

    Explanation explain(List<Explanation.Addition> additions, List<Overrule> overrules, List<String> firstNotes) {
        double cap = goal instanceof Goal.ReadyCount || ledger.count() > 0 ? ledger.cap : Reliability.MAX_HAZARD;
        double[] before = IntStream.range(0, fleet.systems)
                .mapToDouble(instance::hazardBefore)
                .filter(hazard -> hazard <= cap)
                .map(Reliability::survival)
                .toArray();
        List<Explanation.HeldBack> heldBack = heldBack();
        List<String> notes = new ArrayList<>(firstNotes);
        if (instance.problem.costs() != null) {
            notes.add(
                    "The plan changes a working part only where that pays in the long run. The bound is that of this break's expected survivors, whatever they cost.");
        } else if (instance.worth != null) {
            notes.add(
                    "The plan weighs today's expected survivors against what the parts are worth to later missions. The bound is that of this break alone.");
        } else if (instance.problem.outlook() == null) {
            noteEmptiedShelves(notes);
        }
        if (instance.problem.underway() != null) {
            notes.add(
                    "This revision changes a task only where that readies a system or clearly gains. The bound is that of planning the remaining minutes afresh.");
        }
        return new Explanation(
                before.length,
                Arrays.stream(before).sum(),
                stock(),
                loads(),
                nearLifeLimit(),
                additions,
                heldBack,
                notes,
                overrules);
    }

    private int sparesUsed(int type) {
        return (int) ledger.use[instance.resources.stockRow(type)];
    }

    private List<Explanation.Stock> stock() {
        List<Explanation.Stock> stock = new ArrayList<>();
        for (int t = 0; t < fleet.typeCount; t++) {
            PartType type = fleet.types.get(t);
            int used = (int) IntStream.range(
                            instance.parts.firstOfPool[Parts.shelfPool(t)],
                            instance.parts.firstOfPool[Parts.donorPool(t)])
                    .filter(part -> ledger.taker[part] != Ledger.NOBODY)
                    .count();
            stock.add(new Explanation.Stock(
                    type.id(),
                    sparesUsed(t),
                    type.spares() - sparesUsed(t),
                    used,
                    type.usedSpares().size() - used));
        }
        return stock;
    }

    private List<Explanation.Load> loads() {
        Map<String, List<Task>> byTechnician = new HashMap<>();
        tasks.forEach(task -> task.technicians()
                .forEach(id -> byTechnician
                        .computeIfAbsent(id, key -> new ArrayList<>())
                        .add(task)));
        List<Explanation.Load> loads = new ArrayList<>();
        for (int t = 0; t < instance.shop.until.length; t++) {
            Technician person = instance.shop.technicians.get(t);
            List<Task> own = byTechnician.getOrDefault(person.id(), List.of());
            loads.add(new Explanation.Load(
                    person.id(),
                    own.size(),
                    own.stream().mapToInt(Task::minutes).sum(),
                    Math.max(0, instance.shop.until[t] - person.fromMinute())));
        }
        return loads;
    }

    private List<Explanation.NearLimit> nearLifeLimit() {
        List<Explanation.NearLimit> near = new ArrayList<>();
        for (int slot = 0; slot < fleet.slots; slot++) {
            PartType type = fleet.spec[slot];
            Double limit = type.lifeLimit();
            if (limit != null && ledger.repairs[fleet.systemOf[slot]].flies) {
                double age = instance.options.age(slot, ledger.source(slot));
                double missions = fleet.reliability.missionsLeft(type, age);
                if (missions <= NEAR_LIMIT_MISSIONS) {
                    near.add(new Explanation.NearLimit(
                            fleet.systemId[fleet.systemOf[slot]],
                            fleet.component[slot].slot(),
                            type.id(),
                            age,
                            limit,
                            (int) missions));
                }
            }
        }
        near.sort(Comparator.comparingInt(Explanation.NearLimit::missionsLeft));
        return near;
    }

    /** New parts that stay on the shelf although ready systems have slots that would gain from them. */
    private List<Explanation.HeldBack> heldBack() {
        PartWorth worth = instance.worth;
        List<Explanation.HeldBack> held = new ArrayList<>();
        for (int t = 0; worth != null && t < fleet.typeCount; t++) {
            PartType type = fleet.types.get(t);
            long wanted = Arrays.stream(fleet.slotsOfType[t])
                    .filter(slot -> ledger.repairs[fleet.systemOf[slot]].flies
                            && ledger.source(slot) != OptionTable.NEW
                            && instance.options.gains(slot, OptionTable.NEW))
                    .count();
            int spares = (int) Math.min(wanted, type.spares() - sparesUsed(t));
            String reason = worth.reason(type.id());
            if (spares > 0 && reason != null && worth.takeNew(type.id()) > 1e-6) {
                held.add(new Explanation.HeldBack(type.id(), spares, worth.takeNew(type.id()), reason));
            }
        }
        return held;
    }

    private void noteEmptiedShelves(List<String> notes) {
        List<String> emptied = new ArrayList<>();
        for (int t = 0; t < fleet.typeCount; t++) {
            long preventive = Arrays.stream(fleet.slotsOfType[t])
                    .filter(slot -> instance.options.keptHazard[slot] != Reliability.UNFIT
                            && ledger.source(slot) == OptionTable.NEW)
                    .count();
            if (preventive > 0 && sparesUsed(t) == fleet.types.get(t).spares()) {
                emptied.add(fleet.types.get(t).id() + " (" + preventive + " of " + sparesUsed(t) + ")");
            }
        }
        if (!emptied.isEmpty()) {
            notes.add("The plan empties the shelf, with new parts going to slots that still work: "
                    + String.join(", ", emptied) + ". If this stock must last, give an outlook.");
        }
    }
}
