package io.fleetmend.simulator.scenario;

import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One fleet's missions. They are numbered from 1, and each has a break before it.
 *
 * @param start the fleet before the first break, with the lifetimes that the planner believes
 * @param copies replaces the problem's systems with this many like them
 * @param everyMinutes from the start of one break to the start of the next
 * @param outlookMissions how far the planner looks ahead; 0 plans each break alone
 * @param trueLives by part type, where the truth differs from the belief
 */
public record Campaign(
        Problem start,
        @Nullable Copies copies,
        int missions,
        int everyMinutes,
        int outlookMissions,
        List<Special> specials,
        List<Delivery> deliveries,
        List<Damage> damage,
        Mishaps mishaps,
        Map<String, Weibull> trueLives) {

    /** One mission, or with {@code every} above 0 also each that many later. */
    public record Occasion(int mission, int every) {
        public boolean includes(int number) {
            return number == mission || (every > 0 && number > mission && (number - mission) % every == 0);
        }
    }

    /** Systems like the problem's, each part aged evenly from zero to {@code wear} times its scale or life limit. */
    public record Copies(int count, double wear) {}

    /** A mission, or the break before it, that differs from the usual. */
    public record Special(Occasion when, Mission mission, int breakMinutes) {}

    /** New parts due before a mission. One that is delayed comes 1 to {@code delayMissions} missions late. */
    public record Delivery(
            Occasion when, Map<String, Integer> spares, double delayChance, int delayMissions, double lossChance) {}

    /** Before a mission, this share of the systems each have this many parts broken, of these types or else of any. */
    public record Damage(Occasion when, double share, int parts, List<String> partTypes) {}

    /**
     * The chances of what goes wrong in the shop and on the way to the topic.
     *
     * @param partLostChance of a failed task, that it ruins the part to be fitted
     * @param lateChance of a system's report of a mission, that it arrives after the next plan
     * @param repeatChance of any event, that it is sent twice
     */
    public record Mishaps(
            double failChance,
            double partLostChance,
            double overrunChance,
            double overrunFactor,
            double lateChance,
            double repeatChance) {}

    public String fleet() {
        return start.fleet();
    }

    public Mission mission(int number) {
        return special(number).map(Special::mission).orElse(start.mission());
    }

    public int breakMinutes(int number) {
        return special(number).map(Special::breakMinutes).orElse(start.breakMinutes());
    }

    private Optional<Special> special(int number) {
        return specials.stream().filter(s -> s.when().includes(number)).findFirst();
    }

    /** The same campaign, in which the planner believes these lifetimes. The true ones stay as they are. */
    public Campaign believing(Map<String, Weibull> lives) {
        Map<String, Weibull> truth = new HashMap<>(trueLives);
        start.partTypes().forEach(type -> truth.putIfAbsent(type.id(), type.life()));
        List<PartType> types = start.partTypes().stream()
                .map(type -> type.withLife(lives.getOrDefault(type.id(), type.life()), type.unit(), type.lifeLimit()))
                .toList();
        return new Campaign(
                start.withPartTypes(types),
                copies,
                missions,
                everyMinutes,
                outlookMissions,
                specials,
                deliveries,
                damage,
                mishaps,
                truth);
    }

    /** The same campaign, ending sooner or later. */
    public Campaign withMissions(int count) {
        return new Campaign(
                start, copies, count, everyMinutes, outlookMissions, specials, deliveries, damage, mishaps, trueLives);
    }
}
