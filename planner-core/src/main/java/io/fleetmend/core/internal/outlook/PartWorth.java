package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The cost to later missions of what a task does today, in expected survivors. A task costs what it takes plus what it
 * removes. Costs never lower today's ready count.
 */
public interface PartWorth {

    /** The prices of a problem; null if it has neither costs nor an outlook. */
    static @Nullable PartWorth of(Problem problem) {
        Costs costs = problem.costs();
        return costs != null
                ? new MoneyPrices(problem, costs, true)
                : problem.outlook() == null ? null : OutlookPrices.of(problem);
    }

    /** The prices under these costs if no shelf could run empty. */
    static PartWorth unrationed(Problem problem, Costs costs) {
        return new MoneyPrices(problem, costs, false);
    }

    /** Of fitting a new part from stock. */
    double takeNew(String partType);

    /** Of fitting a used spare of this age. */
    double takeUsed(String partType, double age);

    /** Of fitting a donor's part of this age. */
    double takeDonor(String partType, double age);

    /** Of taking out a working part of this age, which goes to the shelf; negative when that is a gain. */
    double remove(String partType, double age);

    /** Of flying a working part of this age. A ready system pays it for each working part that it had before the break. */
    double fly(String partType, double age);

    /** Why new parts of this type are worth keeping, as a phrase with the numbers. Null if they are not rationed. */
    @Nullable
    String reason(String partType);
}
