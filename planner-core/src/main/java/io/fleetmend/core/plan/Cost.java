package io.fleetmend.core.plan;

/**
 * What a plan costs, and what it is expected to save, in the problem's currency.
 *
 * @param parts the price of the new parts that it fits
 * @param lostSorties the expected cost of the sorties that fail in the next mission, and of those that are not flown
 * @param expectedSaving in the long run, after parts and labour, against a break with no work
 * @param preventiveSaving how much of that comes from the tasks that no system needs in order to fly
 */
public record Cost(double parts, double labour, double lostSorties, double expectedSaving, double preventiveSaving) {}
