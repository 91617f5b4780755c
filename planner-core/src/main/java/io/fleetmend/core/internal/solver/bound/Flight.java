package io.fleetmend.core.internal.solver.bound;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.simplex.Column;

/** A column in which a system flies. Its tasks name a knot where a real repair needs a part of about that hazard. */
public final class Flight extends Column {
    /** By task: the slot's number within the system, its source or knot, and its hazard. */
    public final int[] slots;

    public final int[] sources;
    public final double[] hazards;

    /** The task whose hazard lies between two knots and puts the system just at the floor, or -1. */
    public final int mixed;

    public final long inspections;

    private Flight(double value, Rows rows, int[] slots, int[] sources, double[] hazards, int mixed, long inspections) {
        super(value, rows.draftedRows(), rows.takeAmounts());
        this.slots = slots;
        this.sources = sources;
        this.hazards = hazards;
        this.mixed = mixed;
        this.inspections = inspections;
    }

    static Flight of(Question question, Rows rows, Menu menu, Choice choice) {
        Instance instance = rows.instance;
        int tasks = 0;
        for (int i = 0; i < menu.slots; i++) {
            tasks += menu.source[choice.option[i]] == OptionTable.KEEP ? 0 : 1;
        }
        int[] slots = new int[tasks];
        int[] sources = new int[tasks];
        double[] hazards = new double[tasks];
        int mixed = -1;
        double hazard = 0;
        double cost = question.costWeight() * instance.options.flyingCost[menu.system];
        long covers = instance.bare(menu.system).covers | instance.shop.coversFor(choice.inspections);
        for (int i = 0, task = 0; i < menu.slots; i++) {
            int option = choice.option[i];
            double share = i == choice.mixedSlot ? choice.mixedShare : 0;
            double own = menu.hazard[option];
            if (share > 0) {
                own += share * (menu.hazard[choice.mixedWith] - own);
                rows.add(menu.row[choice.mixedWith], share);
                mixed = task;
            }
            hazard += own;
            if (menu.source[option] != OptionTable.KEEP) {
                rows.add(menu.row[option], 1 - share);
                rows.addJob(menu.job[option], 1);
                cost += menu.cost[option];
                covers |= menu.covers[i];
                slots[task] = i;
                sources[task] = menu.source[option];
                hazards[task++] = own;
            }
        }
        rows.addEach(covers & ~instance.progress.openCovers[menu.system], instance.shop.openJob);
        rows.addEach(covers, instance.shop.closeJob);
        rows.addEach(choice.inspections, instance.shop.inspectionJob);
        rows.add(rows.priorityOf(menu.system), -1);
        rows.add(rows.count, 1);
        double value = question.reward() + question.reliabilityWeight() * StrictMath.exp(-hazard) - cost;
        return new Flight(value, rows, slots, sources, hazards, mixed, choice.inspections);
    }
}
