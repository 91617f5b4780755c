package io.fleetmend.core.internal.solver.rules;

import io.fleetmend.core.internal.outlook.Labours;
import io.fleetmend.core.internal.outlook.MoneyPrices;
import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionDraft;
import io.fleetmend.core.internal.solver.instance.Rule;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.instance.Way;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.task.Task;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Every rule on a slot's options. {@code RulesTest} has a test of each name. */
public final class Rules {
    /** In the order in which they are applied: a rule may read what an earlier one has set. */
    public static final List<Rule> ALL = List.of(
            new Rule("replacingIsATask", Rules::replacingIsATask),
            new Rule("cannibalizingIsATask", Rules::cannibalizingIsATask),
            new Rule("ageReductionSetsTheAge", Rules::ageReductionSetsTheAge),
            new Rule("failedPartIsOfNoUse", Rules::failedPartIsOfNoUse),
            new Rule("lifeLimitBarsOldParts", Rules::lifeLimitBarsOldParts),
            new Rule("calendarLimitBarsOldParts", Rules::calendarLimitBarsOldParts),
            new Rule("dueInspectionsAreDone", DueInspections::require),
            new Rule("heldSystemStaysDown", Overrules::heldSystemStaysDown),
            new Rule("sparedSystemGivesNothing", Overrules::sparedSystemGivesNothing),
            new Rule("lockedSlotIsLeftAlone", Overrules::lockedSlotIsLeftAlone),
            new Rule("prioritySystemsFlyFirst", Overrules::prioritySystemsFlyFirst),
            new Rule("coversMustOpen", Rules::coversMustOpen),
            new Rule("coversMustClose", Rules::coversMustClose),
            new Rule("runningTaskHoldsItsSlots", Rules::runningTaskHoldsItsSlots),
            new Rule("smallGainIsNotWorthATask", Rules::smallGainIsNotWorthATask),
            new Rule("laterMissionsNeedParts", Rules::laterMissionsNeedParts),
            new Rule("labourCostsMoney", Rules::labourCostsMoney),
            new Rule("replanChangesLittle", Rules::replanChangesLittle));

    /** What a replan must gain, in expected survivors, for each task that it adds, drops or gives another part. */
    private static final double COST_OF_A_CHANGE = 0.02;

    private Rules() {}

    /** The problem under all the rules. */
    public static Instance applyTo(Problem problem) {
        return applyTo(problem, PartWorth.of(problem));
    }

    /** The same, with parts worth this to later missions. */
    public static Instance applyTo(Problem problem, @Nullable PartWorth worth) {
        return new Instance(problem, ALL, worth);
    }

    private static void replacingIsATask(OptionDraft table) {
        for (int slot = 0; slot < table.fleet.slots; slot++) {
            PartType spec = table.fleet.spec[slot];
            table.setTask(slot, Way.NEW, spec.replaceMinutes(), spec.labour());
            table.setTask(slot, Way.SHELF, spec.replaceMinutes(), spec.labour());
        }
    }

    private static void cannibalizingIsATask(OptionDraft table) {
        if (table.problem.cannibalization() == Cannibalization.OFF) {
            return;
        }
        for (int slot = 0; slot < table.fleet.slots; slot++) {
            PartType spec = table.fleet.spec[slot];
            Integer minutes = spec.cannibalizeMinutes();
            if (minutes != null) {
                table.setTask(slot, Way.DONOR, minutes, spec.labour());
            }
        }
    }

    private static void ageReductionSetsTheAge(OptionDraft table) {
        Fleet fleet = table.fleet;
        if (table.problem.cannibalization() == Cannibalization.AGE_REDUCTION) {
            table.countDonorPartsAt(slot -> fleet.component[slot].age() * (1 - fleet.spec[slot].ageReduction()));
        }
    }

    /** An empty slot does not work either. */
    private static void failedPartIsOfNoUse(OptionDraft table) {
        for (int slot = 0; slot < table.fleet.slots; slot++) {
            if (!table.fleet.component[slot].working()) {
                table.declareUnfit(slot, Way.KEEP);
                table.withhold(slot);
            }
        }
    }

    private static void lifeLimitBarsOldParts(OptionDraft table) {
        Fleet fleet = table.fleet;
        IntToDoubleFunction donorAge = table.donorAge();
        for (int t = 0; t < fleet.typeCount; t++) {
            PartType type = fleet.types.get(t);
            if (type.lifeLimit() == null) {
                continue;
            }
            for (int spare = 0; spare < type.usedSpares().size(); spare++) {
                if (!fleet.reliability.withinLifeLimit(
                        type, type.usedSpares().get(spare).age())) {
                    table.discard(t, spare);
                }
            }
            for (int slot : fleet.slotsOfType[t]) {
                if (!fleet.reliability.withinLifeLimit(type, 0)) {
                    table.declareUnfit(slot, Way.NEW);
                }
                if (donorAge != null && !fleet.reliability.withinLifeLimit(type, donorAge.applyAsDouble(slot))) {
                    table.declareUnfit(slot, Way.DONOR);
                }
                if (!fleet.reliability.withinLifeLimit(type, fleet.component[slot].age())) {
                    table.declareUnfit(slot, Way.KEEP);
                    // Where a given part counts at the receiving slot's age, its own age bars nothing.
                    if (donorAge == null) {
                        table.withhold(slot);
                    }
                }
            }
        }
    }

    /** The days go with the part, however its age is counted. */
    private static void calendarLimitBarsOldParts(OptionDraft table) {
        Fleet fleet = table.fleet;
        for (int t = 0; t < fleet.typeCount; t++) {
            PartType type = fleet.types.get(t);
            if (type.lifeDays() == null) {
                continue;
            }
            for (int spare = 0; spare < type.usedSpares().size(); spare++) {
                if (!fleet.reliability.inDate(type, type.usedSpares().get(spare).ageDays())) {
                    table.discard(t, spare);
                }
            }
            for (int slot : fleet.slotsOfType[t]) {
                if (!fleet.reliability.inDate(type, 0)) {
                    table.declareUnfit(slot, Way.NEW);
                }
                if (!fleet.reliability.inDate(type, fleet.component[slot].ageDays())) {
                    table.declareUnfit(slot, Way.KEEP);
                    table.withhold(slot);
                }
            }
        }
    }

    private static void coversMustOpen(OptionDraft table) {
        Fleet fleet = table.fleet;
        for (int type = 0; type < fleet.typeCount; type++) {
            int cover = table.shop.cover(fleet.types.get(type).access());
            table.putBehind(type, cover);
            for (int i = 0; cover != Shop.NO_COVER && i < fleet.slotsOfType[type].length; i++) {
                int slot = fleet.slotsOfType[type][i];
                if (!table.shop.canOpen(table.covers(slot) & ~table.progress.openCovers[fleet.systemOf[slot]])) {
                    table.leaveAlone(slot);
                }
            }
        }
    }

    /** A system cannot fly with a cover open, whether kept tasks left it so or a part behind it must be changed. */
    private static void coversMustClose(OptionDraft table) {
        Fleet fleet = table.fleet;
        for (int system = 0; !table.shop.covers.isEmpty() && system < fleet.systems; system++) {
            long open = table.progress.openCovers[system];
            boolean stuck = !table.shop.canClose(open);
            for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1] && !stuck; slot++) {
                long covers = table.covers(slot);
                stuck = !(table.shop.canOpen(covers & ~open) && table.shop.canClose(covers)) && table.mustChange(slot);
            }
            if (stuck) {
                table.keepDown(system);
            }
        }
    }

    private static void runningTaskHoldsItsSlots(OptionDraft table) {
        table.progress.busySlots().forEach(table::leaveAlone);
    }

    /** A charge and not a ban, so a task that gains less is still done where the floor needs it. */
    private static void smallGainIsNotWorthATask(OptionDraft table) {
        for (int slot = 0; table.problem.minGain() > 0 && slot < table.fleet.slots; slot++) {
            if (!table.isUnfit(slot, Way.KEEP)) {
                chargeEveryTask(table, slot, table.problem.minGain());
            }
        }
    }

    /** With an outlook or with costs, a part that is used today costs what it would have been worth later. */
    private static void laterMissionsNeedParts(OptionDraft table) {
        Fleet fleet = table.fleet;
        PartWorth worth = table.worth;
        for (int type = 0; worth != null && type < fleet.typeCount; type++) {
            String id = fleet.types.get(type).id();
            List<UsedSpare> spares = fleet.types.get(type).usedSpares();
            for (int spare = 0; spare < spares.size(); spare++) {
                table.chargeSpare(
                        type, spare, worth.takeUsed(id, spares.get(spare).age()));
            }
            double ofNew = worth.takeNew(id);
            for (int slot : fleet.slotsOfType[type]) {
                double age = fleet.component[slot].age();
                table.charge(slot, Way.NEW, ofNew);
                if (fleet.component[slot].working()) {
                    table.chargeDonorPart(slot, worth.takeDonor(id, age));
                }
                if (!table.isUnfit(slot, Way.KEEP)) {
                    chargeEveryTask(table, slot, worth.remove(id, age));
                    table.chargeFlying(fleet.systemOf[slot], worth.fly(id, age));
                }
            }
        }
    }

    private static void labourCostsMoney(OptionDraft table) {
        Costs costs = table.problem.costs();
        Labours labours = new Labours(table.problem);
        for (int slot = 0; costs != null && slot < table.fleet.slots; slot++) {
            PartType spec = table.fleet.spec[slot];
            double replacing = MoneyPrices.inSorties(costs, costs.labourPerHour() * labours.ofReplacing(spec) / 60);
            table.charge(slot, Way.NEW, replacing);
            table.charge(slot, Way.SHELF, replacing);
            table.charge(
                    slot,
                    Way.DONOR,
                    MoneyPrices.inSorties(costs, costs.labourPerHour() * labours.ofCannibalizing(spec) / 60));
        }
    }

    /** A pending task is cheaper than leaving its slot alone, and a task where none was pending is dearer. */
    private static void replanChangesLittle(OptionDraft table) {
        Underway underway = table.problem.underway();
        if (underway == null) {
            return;
        }
        BitSet pending = new BitSet();
        for (Task task : underway.pending()) {
            int slot = table.fleet.slot(task.system(), task.slot());
            if (slot >= 0 && favour(table, slot, task)) {
                pending.set(slot);
            }
        }
        for (int slot = pending.nextClearBit(0); slot < table.fleet.slots; slot = pending.nextClearBit(slot + 1)) {
            chargeEveryTask(table, slot, COST_OF_A_CHANGE);
        }
    }

    /** Returns whether the task's part is still there. */
    private static boolean favour(OptionDraft table, int slot, Task task) {
        Fleet fleet = table.fleet;
        String usedSpare = task.usedSpare();
        Way way = usedSpare != null ? Way.SHELF : task.kind() == Task.Kind.REPLACE ? Way.NEW : Way.DONOR;
        int part = 0;
        if (way == Way.SHELF) {
            part = fleet.spec[slot].usedSpares().stream()
                    .map(UsedSpare::serial)
                    .toList()
                    .indexOf(usedSpare);
        } else if (way == Way.DONOR) {
            int donor = fleet.slot(task.donorSystem(), task.donorSlot());
            part = donor >= 0 && fleet.typeOf[donor] == fleet.typeOf[slot] ? donor : -1;
        }
        if (part >= 0) {
            table.favour(slot, way, part, COST_OF_A_CHANGE);
        }
        return part >= 0;
    }

    private static void chargeEveryTask(OptionDraft table, int slot, double cost) {
        table.charge(slot, Way.NEW, cost);
        table.charge(slot, Way.SHELF, cost);
        table.charge(slot, Way.DONOR, cost);
    }
}
