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

    /** How many priority systems a plan must ready. */
    public final int quota;

    private final boolean priorityOnly;
    private final Repair[] bare;
    private final Repair[] grounded;
    private final Repair[] untouched;

    /** Applies the rules in their order. */
    public Instance(Problem problem, List<Rule> rules, @Nullable PartWorth worth) {
        this.problem = problem;
        fleet = new Fleet(problem);
        shop = new Shop(problem, fleet.reliability.inspections());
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
        quota = 0;
        priorityOnly = false;
        bare = new Repair[fleet.systems];
        grounded = new Repair[fleet.systems];
        untouched = new Repair[fleet.systems];
        for (int system = 0; system < fleet.systems; system++) {
            grounded[system] = Repair.grounded(system);
            bare[system] = Repair.bare(this, system);
            untouched[system] = bare[system].inspecting(this, options.inspections(system)[0]);
        }
    }

    private Instance(Instance other, Resources resources, int quota, boolean priorityOnly) {
        this.quota = quota;
        this.priorityOnly = priorityOnly;
        bare = other.bare;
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
        return new Instance(this, other, quota, priorityOnly);
    }

    /** The same, for plans that ready at least so many priority systems. */
    public Instance withQuota(int systems) {
        return new Instance(this, resources, systems, false);
    }

    /** The same, but only priority systems may fly. The others still give parts. */
    public Instance forPriorityOnly() {
        return new Instance(this, resources, 0, true);
    }

    public boolean mayFly(int system) {
        return options.mayFly(system) && (!priorityOnly || options.hasPriority(system));
    }

    /** The system's hazard before any task, or {@link Reliability#UNFIT}. */
    public double hazardBefore(int system) {
        return bare[system].missing > 0 || options.due(system) != 0 ? Reliability.UNFIT : bare[system].hazard;
    }

    /** Whether the system is ready with no task at all. */
    public boolean fliesAsItIs(int system, double cap) {
        return mayFly(system) && bare[system].covers == 0 && hazardBefore(system) <= cap;
    }

    /** The system flying with no task, not even a due inspection. */
    public Repair bare(int system) {
        return bare[system];
    }

    public Repair grounded(int system) {
        return grounded[system];
    }

    /** The system flying with the parts that it has and its preferred inspections, whether or not it could. */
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
