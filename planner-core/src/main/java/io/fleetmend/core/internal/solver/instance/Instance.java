package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.outlook.PartWorth;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem as the searches see it. The goal is not part of an instance, so one serves every floor. */
public final class Instance {
    /** A part worse than this counts as this bad in the typical hazard, which one ruin should not set. */
    private static final double HIGHEST_TYPICAL_HAZARD = 0.5;

    /** What all the work together takes from a plan's value: far below the proof's 1e-6. */
    private static final double COST_OF_ALL_WORK = 1e-7;

    public final Problem problem;
    public final Fleet fleet;
    public final Shop shop;
    public final Progress progress;
    public final OptionTable options;
    public final Parts parts;
    public final Resources resources;
    public final TechnicianKinds kinds;

    /** What parts are worth to later missions; null without an outlook. */
    public final @Nullable PartWorth worth;

    /** The mean hazard of the parts that can fly: the scale of what one task gains. */
    public final double typicalHazard;

    /** What a technician-minute takes from a plan's value. */
    public final double workCost;

    private final Repair[] grounded;
    private final Repair[] untouched;

    /** Applies the rules in their order. */
    public Instance(Problem problem, List<Rule> rules, @Nullable PartWorth worth) {
        this.problem = problem;
        fleet = new Fleet(problem);
        shop = new Shop(problem);
        progress = new Progress(fleet, shop, problem.underway());
        this.worth = worth;
        OptionDraft draft = new OptionDraft(problem, fleet, shop, progress, worth);
        for (Rule rule : rules) {
            rule.edit().accept(draft);
        }
        options = new OptionTable(draft);
        parts = options.parts;
        kinds = new TechnicianKinds(shop);
        resources = Resources.pooled(shop, fleet.types);
        typicalHazard = typicalHazard(options.keptHazard);
        workCost = COST_OF_ALL_WORK / Math.max(1, resources.capacity[Resources.WORK]);
        grounded = new Repair[fleet.systems];
        untouched = new Repair[fleet.systems];
        for (int system = 0; system < fleet.systems; system++) {
            grounded[system] = Repair.grounded(system);
            untouched[system] = Repair.untouched(this, system);
        }
    }

    private Instance(Instance other, Resources resources) {
        this.resources = resources;
        problem = other.problem;
        fleet = other.fleet;
        shop = other.shop;
        progress = other.progress;
        options = other.options;
        parts = other.parts;
        kinds = other.kinds;
        worth = other.worth;
        typicalHazard = other.typicalHazard;
        workCost = other.workCost;
        grounded = other.grounded;
        untouched = other.untouched;
    }

    /** The same options under other limits. Repairs of the one are repairs of the other. */
    public Instance limitedBy(Resources other) {
        return new Instance(this, other);
    }

    public Repair grounded(int system) {
        return grounded[system];
    }

    /** The system flying as it is, whether or not it could. */
    public Repair untouched(int system) {
        return untouched[system];
    }

    /** What opening these covers, where they are not open yet, and closing them costs on a system that flies. */
    public double coverPrice(int system, long covers, double[] rowPrices) {
        double sum = openingPrice(system, covers, rowPrices);
        for (long rest = covers; rest != 0; rest &= rest - 1) {
            sum += resources.price(shop.closeJob[Long.numberOfTrailingZeros(rest)], rowPrices);
        }
        return sum;
    }

    public double openingPrice(int system, long covers, double[] rowPrices) {
        double sum = 0;
        for (long rest = covers & ~progress.openCovers[system]; rest != 0; rest &= rest - 1) {
            sum += resources.price(shop.openJob[Long.numberOfTrailingZeros(rest)], rowPrices);
        }
        return sum;
    }

    private static double typicalHazard(double[] hazards) {
        double sum = 0;
        int count = 0;
        for (double hazard : hazards) {
            if (hazard != Reliability.UNFIT) {
                sum += Math.min(hazard, HIGHEST_TYPICAL_HAZARD);
                count++;
            }
        }
        return count == 0 ? 0.01 : Math.max(1e-9, sum / count);
    }
}
