package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Solution;
import io.fleetmend.core.internal.solver.timetable.Timetable;
import io.fleetmend.core.internal.solver.timetable.Work;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How much of an addition a plan needs, in the terms of {@link Explanation.Addition}. */
record Purchase(@Nullable String subject, int amount, Map<String, Integer> together, String text) {

    static Purchase usedBy(Candidate candidate, Instance before, Solution plan) {
        Timetable timetable = plan.timetable;
        Instance richer = timetable.work.instance;
        if (candidate.resource() == Explanation.Resource.SPARES) {
            return spares(before, plan);
        }
        if (candidate.resource() == Explanation.Resource.BREAK_MINUTES) {
            int minutes = timetable.finish() - before.shop.breakMinutes;
            return new Purchase(null, minutes, Map.of(), Wording.count(minutes, "more minute"));
        }
        Set<String> added = new HashSet<>();
        for (Work.Item item : timetable.work.items) {
            for (int technician : timetable.crew(item)) {
                added.add(richer.shop.technicians.get(technician).id());
            }
        }
        added.removeAll(technicianIds(before.problem));
        String skill = candidate.skill();
        return new Purchase(
                skill,
                added.size(),
                Map.of(),
                Wording.count(added.size(), "more technician") + (skill == null ? "" : " with the skill " + skill));
    }

    static Set<String> technicianIds(Problem problem) {
        Set<String> ids = new HashSet<>();
        problem.technicians().forEach(person -> ids.add(person.id()));
        return ids;
    }

    private static Purchase spares(Instance before, Solution plan) {
        int[] fitted = new int[before.fleet.typeCount];
        for (Repair repair : plan.repairs) {
            for (int i = 0; i < repair.slots.length; i++) {
                fitted[before.fleet.typeOf[repair.slots[i]]] += repair.sources[i] == OptionTable.NEW ? 1 : 0;
            }
        }
        TreeMap<String, Integer> bought = new TreeMap<>();
        List<String> phrases = new ArrayList<>();
        int amount = 0;
        for (int t = 0; t < fitted.length; t++) {
            PartType type = before.fleet.types.get(t);
            if (fitted[t] > type.spares()) {
                bought.put(type.id(), fitted[t] - type.spares());
                phrases.add(fitted[t] - type.spares() + " more " + type.id());
                amount += fitted[t] - type.spares();
            }
        }
        return bought.size() == 1
                ? new Purchase(bought.firstKey(), amount, Map.of(), phrases.get(0))
                : new Purchase(null, amount, bought, Wording.list(phrases) + " together");
    }
}
