package io.fleetmend.core.internal.verify;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.task.Task;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where parts come from and where they go. */
final class PartRules {
    /** The age of a slot with no working part. */
    static final double NO_PART = Double.POSITIVE_INFINITY;

    private record Serial(String type, String serial) {}

    private final Inspection inspection;
    private final Map<Slot, Double> ages = new HashMap<>();
    private final Map<String, Integer> drawn = new HashMap<>();
    private final Map<Serial, Double> shelf = new HashMap<>();

    private PartRules(Inspection inspection) {
        this.inspection = inspection;
        for (PartType type : inspection.problem().partTypes()) {
            type.usedSpares().forEach(spare -> shelf.put(new Serial(type.id(), spare.serial()), spare.age()));
        }
    }

    /** Carries out the new tasks, and returns the age of each slot that they change. */
    static Map<Slot, Double> check(Inspection inspection, List<Task> tasks) {
        PartRules rules = new PartRules(inspection);
        rules.eachSlotIsInOneTask(tasks);
        for (Task task : tasks) {
            if (task.kind() == Task.Kind.CANNIBALIZE) {
                rules.moveDonorPart(task);
            } else if (task.kind() == Task.Kind.REPLACE) {
                rules.fitSpare(task);
            }
        }
        rules.newPartsStayWithinStock();
        return rules.ages;
    }

    private void eachSlotIsInOneTask(List<Task> tasks) {
        Set<Slot> taken = new HashSet<>();
        for (Task task : inspection.kept()) {
            if (task.endMinute() > inspection.now()) {
                taken.addAll(Slot.of(task));
            }
        }
        for (Task task : tasks) {
            for (Slot slot : Slot.of(task)) {
                if (!taken.add(slot)) {
                    inspection.fault(task, "touches " + slot + ", which is in another task");
                }
            }
        }
    }

    private void fitSpare(Task task) {
        Slot slot = Slot.receiving(task);
        String type = inspection.component(slot).type();
        String serial = task.usedSpare();
        cardNamesTheRealParts(task, serial);
        if (serial == null) {
            drawn.merge(type, 1, Integer::sum);
            ages.put(slot, 0.0);
            return;
        }
        Double age = shelf.remove(new Serial(type, serial));
        if (age == null) {
            inspection.fault(task, "fits used spare " + serial + ", which is not on the shelf");
        }
        ages.put(slot, age == null ? NO_PART : age);
    }

    private void moveDonorPart(Task task) {
        Slot to = Slot.receiving(task);
        Slot from = Slot.giving(task);
        Component old = inspection.component(to);
        Component given = inspection.component(from);
        PartType type = inspection.type(old);
        Cannibalization rule = inspection.problem().cannibalization();
        if (rule == Cannibalization.OFF || type.cannibalizeMinutes() == null) {
            inspection.fault(task, "fills a slot that may not take a donor's part");
        }
        if (!given.working()) {
            inspection.fault(task, (given.empty() ? "takes from an empty slot, " : "takes a failed part, ") + from);
        }
        if (!given.type().equals(old.type())) {
            inspection.fault(task, "takes a part of another type, " + from);
        }
        if (from.system().equals(to.system())) {
            inspection.fault(task, "takes a part from the same system");
        }
        cardNamesTheRealParts(task, given.serial());
        ages.put(to, rule == Cannibalization.AGE_REDUCTION ? old.age() * (1 - type.ageReduction()) : given.age());
        ages.put(from, NO_PART);
    }

    private void cardNamesTheRealParts(Task task, @Nullable String fitted) {
        Task.Parts card = task.parts();
        Component old = inspection.component(Slot.receiving(task));
        if (card != null
                && !(card.partType().equals(old.type())
                        && (card.removedSerial() == null || card.removedSerial().equals(old.serial()))
                        && (card.fittedSerial() == null || card.fittedSerial().equals(fitted)))) {
            inspection.fault(task, "names the wrong parts: " + card);
        }
    }

    private void newPartsStayWithinStock() {
        for (PartType type : inspection.problem().partTypes()) {
            int used = drawn.getOrDefault(type.id(), 0);
            if (used > type.spares()) {
                inspection.fault(used + " new " + type.id() + " used, " + type.spares() + " in stock");
            }
        }
    }
}
