package io.fleetmend.simulator.policy;

import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.Tally;
import io.fleetmend.simulator.Timeline;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.scenario.Campaign;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Every policy flown through one campaign with the same seeds, and so the same lifetimes, damage and delays. */
public final class Comparison {

    /** Seeds in a row. An interval needs at least two. */
    public record Seeds(long first, int count) {}

    /** A comparison runs in no service's present, so any date will do. */
    private static final Instant END = Instant.parse("2020-01-01T00:00:00Z");

    private final Campaign campaign;
    private final Seeds seeds;
    private final Map<Policy, List<Tally>> runs = new EnumMap<>(Policy.class);

    private Comparison(Campaign campaign, Seeds seeds) {
        this.campaign = campaign;
        this.seeds = seeds;
    }

    /**
     * Flies the runs on the workers and waits for them.
     *
     * @param services makes an empty service that plans by a policy
     * @param progress told of each mission flown, on a worker's thread
     */
    public static Comparison fly(
            Campaign campaign,
            Seeds seeds,
            long steps,
            Function<Policy, Link> services,
            ExecutorService workers,
            Runnable progress)
            throws InterruptedException, ExecutionException {
        Map<Policy, List<Future<Tally>>> pending = new EnumMap<>(Policy.class);
        for (int n = 0; n < seeds.count(); n++) {
            Simulation.Run run = new Simulation.Run(campaign.fleet(), seeds.first() + n, steps);
            for (Policy policy : Policy.values()) {
                pending.computeIfAbsent(policy, key -> new ArrayList<>()).add(workers.submit(() -> {
                    Tally tally = new Tally();
                    try (Link link = services.apply(policy)) {
                        new Simulation(campaign, run, Timeline.virtual(campaign, END), link).fly(round -> {
                            tally.add(round);
                            progress.run();
                        });
                    }
                    return tally;
                }));
            }
        }
        Comparison comparison = new Comparison(campaign, seeds);
        for (Map.Entry<Policy, List<Future<Tally>>> entry : pending.entrySet()) {
            List<Tally> tallies = new ArrayList<>();
            for (Future<Tally> tally : entry.getValue()) {
                tallies.add(tally.get());
            }
            comparison.runs.put(entry.getKey(), tallies);
        }
        return comparison;
    }

    public Campaign campaign() {
        return campaign;
    }

    public Seeds seeds() {
        return seeds;
    }

    public Estimate of(Policy policy, ToDoubleFunction<Tally> measure) {
        return Estimate.of(runs(policy).stream().mapToDouble(measure).toArray());
    }

    /** The rule of thumb that completed more sorties on average. */
    public Policy betterRule() {
        return of(Policy.RULE_WITH_DONORS, Tally::completed).mean()
                        > of(Policy.RULE, Tally::completed).mean()
                ? Policy.RULE_WITH_DONORS
                : Policy.RULE;
    }

    /** Completed sorties beyond the better rule's. It is taken seed by seed, so shared luck cancels. */
    public Estimate gain(Policy policy) {
        List<Tally> rule = runs(betterRule());
        return Estimate.of(IntStream.range(0, seeds.count())
                .mapToDouble(n -> runs(policy).get(n).completed() - rule.get(n).completed())
                .toArray());
    }

    private List<Tally> runs(Policy policy) {
        return Objects.requireNonNull(runs.get(policy));
    }
}
