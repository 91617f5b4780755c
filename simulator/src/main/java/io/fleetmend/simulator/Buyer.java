package io.fleetmend.simulator;

import io.fleetmend.core.internal.forecast.Damage;
import io.fleetmend.core.internal.forecast.Forecaster;
import io.fleetmend.core.internal.forecast.Question;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.simulator.scenario.Campaign;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Decides at the start of each break what to order, of the part types that can be bought. */
public interface Buyer {

    /**
     * Counts by part type.
     *
     * @param fleet as it stands; its outlook has the missions that are left and all that is on order
     * @param mission the one that comes next, from 1
     */
    Map<String, Integer> orders(Problem fleet, int mission);

    /** Every few missions, orders the parts that the forecast finds worth their price before the campaign ends. */
    static Buyer byForecast(Campaign campaign, long seed) {
        int everyMissions = 3;
        // A part that is not needed within this many lead times is taken never to be.
        int leadsAhead = 3;
        int longestLead = campaign.start().partTypes().stream()
                .map(PartType::resupplyMissions)
                .filter(Objects::nonNull)
                .max(Integer::compare)
                .orElse(0);
        List<Damage> risks = risks(campaign);
        return (fleet, mission) -> {
            if ((mission - 1) % everyMissions != 0) {
                return Map.of();
            }
            int missions = Math.min(
                    Math.min(campaign.missions() - mission + 1, leadsAhead * (longestLead + everyMissions)),
                    Question.mostMissions(fleet));
            double daysApart = campaign.everyMinutes() / 1_440.0;
            return Forecaster.worthOrdering(
                    fleet,
                    new Question(missions, daysApart, Map.of(), Question.USUAL_CHANCE, null, seed + mission, risks),
                    everyMissions);
        };
    }

    /** The buyer knows how often damage strikes, as a rival that is tuned on the campaign does, but not when. */
    private static List<Damage> risks(Campaign campaign) {
        List<Damage> risks = new ArrayList<>();
        for (Campaign.Damage damage : campaign.damage()) {
            long strikes = IntStream.rangeClosed(1, campaign.missions())
                    .filter(damage.when()::includes)
                    .count();
            if (strikes > 0) {
                risks.add(new Damage(
                        campaign.missions() / (double) strikes, damage.share(), damage.parts(), damage.partTypes()));
            }
        }
        return risks;
    }

    /** Brings the stock and the open orders of each type back up to its reorder point, while an order can still arrive. */
    static Buyer upTo(Map<String, Integer> reorderPoints) {
        return (fleet, mission) -> {
            Outlook outlook = Objects.requireNonNull(fleet.outlook());
            Map<String, Integer> orders = new TreeMap<>();
            for (PartType type : fleet.partTypes()) {
                long coming = outlook.deliveries().stream()
                        .mapToLong(delivery -> delivery.spares().getOrDefault(type.id(), 0))
                        .sum();
                long lacking = reorderPoints.getOrDefault(type.id(), 0) - type.spares() - coming;
                if (lacking > 0 && type.resupplyMissions() != null && type.resupplyMissions() < outlook.missions()) {
                    orders.put(type.id(), (int) lacking);
                }
            }
            return orders;
        };
    }
}
