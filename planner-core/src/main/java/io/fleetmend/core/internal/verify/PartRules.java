package io.fleetmend.core.internal.verify;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.task.Task;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where parts come from and where they go. */
final class PartRules {
    /** The age of a slot with no part that may fly. */
    static final double NO_PART = Double.POSITIVE_INFINITY;

    private record Serial(String type, String serial) {}

    private final Audit audit;
    private final Map<Slot, Double> ages = new HashMap<>();
    private final Map<String, Integer> drawn = new HashMap<>();
    private final Map<Serial, UsedSpare> shelf = new HashMap<>();

    private PartRules(Audit audit) {
        this.audit = audit;
        for (PartType type : audit.problem().partTypes()) {
            type.usedSpares().forEach(spare -> shelf.put(new Serial(type.id(), spare.serial()), spare));
        }
    }

    /** Carries out the new tasks, and returns the age of each slot that they change. */
    static Map<Slot, Double> check(Audit audit, List<Task> tasks) {
        PartRules rules = new PartRules(audit);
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
        for (Task task : audit.kept()) {
            if (task.endMinute() > audit.now()) {
                taken.addAll(Slot.of(task));
            }
        }
        for (Task task : tasks) {
            for (Slot slot : Slot.of(task)) {
                if (!taken.add(slot)) {
                    audit.fault(task, "touches " + slot + ", which is in another task");
                }
                if (audit.component(slot).locked()) {
                    audit.fault(task, "touches " + slot + ", which is locked");
                }
            }
        }
    }

    private void fitSpare(Task task) {
        Slot slot = Slot.receiving(task);
        String type = audit.component(slot).type();
        String serial = task.usedSpare();
        cardNamesTheRealParts(task, serial);
        if (serial == null) {
            drawn.merge(type, 1, Integer::sum);
            fit(slot, 0, 0);
            return;
        }
        UsedSpare spare = shelf.remove(new Serial(type, serial));
        if (spare == null) {
            audit.fault(task, "fits used spare " + serial + ", which is not on the shelf");
            ages.put(slot, NO_PART);
        } else {
            fit(slot, spare.age(), spare.ageDays());
        }
    }

    private void fit(Slot slot, double age, double days) {
        ages.put(slot, SystemRules.isInDate(audit, audit.type(slot), days) ? age : NO_PART);
    }

    private void moveDonorPart(Task task) {
        Slot to = Slot.receiving(task);
        Slot from = Slot.giving(task);
        Component old = audit.component(to);
        Component given = audit.component(from);
        PartType type = audit.type(old);
        Cannibalization rule = audit.problem().cannibalization();
        if (rule == Cannibalization.OFF || type.cannibalizeMinutes() == null) {
            audit.fault(task, "fills a slot that may not take a donor's part");
        }
        if (!given.working()) {
            audit.fault(task, (given.empty() ? "takes from an empty slot, " : "takes a failed part, ") + from);
        }
        if (!given.type().equals(old.type())) {
            audit.fault(task, "takes a part of another type, " + from);
        }
        if (from.system().equals(to.system())) {
            audit.fault(task, "takes a part from the same system");
        }
        if (!audit.mayGiveParts(from.system())) {
            audit.fault(task, "takes a part from " + from.system() + ", which is never a donor");
        }
        cardNamesTheRealParts(task, given.serial());
        fit(
                to,
                rule == Cannibalization.AGE_REDUCTION ? old.age() * (1 - type.ageReduction()) : given.age(),
                given.ageDays());
        ages.put(from, NO_PART);
    }

    private void cardNamesTheRealParts(Task task, @Nullable String fitted) {
        Task.Parts card = task.parts();
        Component old = audit.component(Slot.receiving(task));
        if (card != null
                && !(card.partType().equals(old.type())
                        && (card.removedSerial() == null || card.removedSerial().equals(old.serial()))
                        && (card.fittedSerial() == null || card.fittedSerial().equals(fitted)))) {
            audit.fault(task, "names the wrong parts: " + card);
        }
    }

    private void newPartsStayWithinStock() {
        for (PartType type : audit.problem().partTypes()) {
            int used = drawn.getOrDefault(type.id(), 0);
            if (used > type.spares()) {
                audit.fault(used + " new " + type.id() + " used, " + type.spares() + " in stock");
            }
        }
    }
}
