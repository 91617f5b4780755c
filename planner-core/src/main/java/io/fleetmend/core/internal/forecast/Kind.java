package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.outlook.Labours;
import io.fleetmend.core.internal.outlook.MoneyPrices;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import java.util.Arrays;
import java.util.Objects;

/** What the slots of one part type with the same values of their own have in common. */
final class Kind {
    private static final int NODES = 512;

    /** The table ends at this many times the scale. */
    private static final double TABLED_LIVES = 3;

    final int index;
    final int type;
    final PartType spec;
    final Component.Overrides own;
    final double use;
    final Job replacing;
    final Job cannibalizing;

    /** Today's labour, in lost sorties. */
    final double replacingCost;

    final double cannibalizingCost;

    private final Reliability model;
    private final double[] hazards;
    private final double perAge;

    /** @param tabled whether there are few enough kinds for each to have a table of its hazards */
    Kind(int index, int type, Component slot, Problem problem, Reliability model, Crew crew, boolean tabled) {
        this.index = index;
        this.type = type;
        this.model = model;
        spec = model.type(slot);
        own = slot.overrides();
        use = problem.mission().use(spec.unit());
        replacing = crew.job(spec.replaceMinutes(), spec.labour(), spec.access());
        cannibalizing = crew.job(
                problem.cannibalization() == Cannibalization.OFF ? null : spec.cannibalizeMinutes(),
                spec.labour(),
                spec.access());
        Costs costs = problem.costs();
        Labours labours = new Labours(problem);
        replacingCost = costs == null
                ? 0
                : MoneyPrices.inSorties(costs, costs.labourPerHour() * labours.ofReplacing(spec) / 60);
        cannibalizingCost = costs == null
                ? 0
                : MoneyPrices.inSorties(costs, costs.labourPerHour() * labours.ofCannibalizing(spec) / 60);
        perAge = (NODES - 1) / oldest();
        hazards = new double[tabled ? NODES : 0];
        Arrays.setAll(hazards, node -> model.hazard(spec, node / perAge));
    }

    /** Few parts get older. */
    double oldest() {
        return Math.min(TABLED_LIVES * spec.life().scale(), Objects.requireNonNullElse(spec.lifeLimit(), Limits.USE));
    }

    /** As the planner believes it; {@link Reliability#UNFIT} past the life limit. */
    double hazard(double age) {
        double place = age * perAge;
        int below = (int) Math.min(NODES, place);
        if (below + 1 >= hazards.length
                || hazards[below + 1] == Reliability.UNFIT
                || hazards[below] == Reliability.UNFIT
                || (below == 0 && age > 0 && spec.life().shape() < 1)) {
            return model.hazard(spec, age);
        }
        return hazards[below] + (place - below) * (hazards[below + 1] - hazards[below]);
    }

    Job job(Sources.Offer offer) {
        return offer.isDonated() ? cannibalizing : replacing;
    }

    boolean isInDate(double days) {
        return spec.lifeDays() == null || model.inDate(spec, days);
    }

    /** The true lifetime here, given the type's. */
    Weibull life(Weibull ofType) {
        return own.shape() == null && own.scale() == null
                ? ofType
                : new Weibull(
                        Objects.requireNonNullElse(own.shape(), ofType.shape()),
                        Objects.requireNonNullElse(own.scale(), ofType.scale()));
    }
}
