package io.fleetmend.simulator.policy;

import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.internal.outlook.Ceiling;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.simulator.Buyer;
import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.Tally;
import io.fleetmend.simulator.Timeline;
import io.fleetmend.simulator.link.LocalLink;
import io.fleetmend.simulator.scenario.Campaign;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Every policy flown through one campaign with the same seeds, and so the same lifetimes, damage and delays. */
public final class Comparison {

    /** Seeds in a row. An interval needs at least two. */
    public record Seeds(long first, int count) {}

    /** Makes an empty service that plans in this way. */
    public interface Services {
        LocalLink planningBy(BiFunction<Problem, SolveOptions, Plan> planner);
    }

    /** A comparison runs in no service's present, so any date will do. */
    private static final Instant END = Instant.parse("2020-01-01T00:00:00Z");

    /** The rival is tuned on the seeds before those that it is judged by: enough for so many sorties, within limits. */
    private static final long TUNING_SORTIES = 20_000;

    private static final int FEWEST_TUNING_SEEDS = 2;
    private static final int MOST_TUNING_SEEDS = 8;

    private final Campaign campaign;
    private final Seeds seeds;
    private final long steps;
    private final Services services;
    private final ExecutorService workers;
    private final Map<Policy, List<Tally>> runs = new EnumMap<>(Policy.class);
    private @Nullable Settings tuned;
    private Map<String, Weibull> fitted = Map.of();

    private Comparison(Campaign campaign, Seeds seeds, long steps, Services services, ExecutorService workers) {
        this.campaign = campaign;
        this.seeds = seeds;
        this.steps = steps;
        this.services = services;
        this.workers = workers;
    }

    /**
     * Flies the runs on the workers and waits for them.
     *
     * @param progress told of each mission flown, on a worker's thread; those of the tuning do not count
     */
    public static Comparison fly(
            Campaign campaign, Seeds seeds, long steps, Services services, ExecutorService workers, Runnable progress)
            throws InterruptedException, ExecutionException {
        Comparison comparison = new Comparison(campaign, seeds, steps, services, workers);
        Problem fleet = Simulation.atStart(campaign, seeds.first());
        Costs costs = fleet.costs();
        Settings thumb = Settings.ofThumb(fleet);
        long sorties = Math.max(1, (long) fleet.systems().size() * campaign.missions());
        int tuning = (int) Math.max(FEWEST_TUNING_SEEDS, Math.min(MOST_TUNING_SEEDS, TUNING_SORTIES / sorties));
        Seeds earlier = new Seeds(seeds.first() - tuning, tuning);
        Settings tuned = costs == null
                ? null
                : Settings.tuned(
                        fleet,
                        costs,
                        settings -> await(comparison.start(Policy.TUNED, settings, earlier, () -> {})).stream()
                                .mapToDouble(Tally::costOfASortie)
                                .sum());
        comparison.tuned = tuned;
        if (Policy.of(campaign).contains(Policy.FITTED)) {
            comparison.fitted = Experience.lifetimes(
                    fleet.partTypes(),
                    await(comparison.forEach(
                            earlier,
                            seed -> comparison.run(
                                    Policy.RULE_WITH_DONORS,
                                    thumb,
                                    seed,
                                    round -> {},
                                    link -> link.lives(campaign.fleet())))));
        }
        Map<Policy, List<Future<Tally>>> pending = new EnumMap<>(Policy.class);
        for (Policy policy : Policy.of(campaign)) {
            pending.put(
                    policy,
                    comparison.start(
                            policy, policy == Policy.TUNED ? Objects.requireNonNull(tuned) : thumb, seeds, progress));
        }
        for (Map.Entry<Policy, List<Future<Tally>>> entry : pending.entrySet()) {
            comparison.runs.put(entry.getKey(), await(entry.getValue()));
        }
        return comparison;
    }

    private List<Future<Tally>> start(Policy policy, Settings settings, Seeds of, Runnable progress) {
        return forEach(of, seed -> {
            Tally tally = new Tally();
            Simulation.Observer observer = round -> {
                tally.add(round);
                progress.run();
            };
            return run(policy, settings, seed, observer, link -> tally);
        });
    }

    private interface Trial<T> {
        T fly(long seed) throws InterruptedException;
    }

    private <T> List<Future<T>> forEach(Seeds of, Trial<T> trial) {
        return LongStream.range(0, of.count())
                .mapToObj(n -> workers.submit(() -> trial.fly(of.first() + n)))
                .toList();
    }

    /** Flies one seed, and then takes its result while the service is still there. */
    private <T> T run(
            Policy policy, Settings settings, long seed, Simulation.Observer observer, Function<LocalLink, T> result)
            throws InterruptedException {
        Campaign flown = policy == Policy.FITTED ? campaign.believing(fitted) : campaign;
        Buyer buyer = policy.isOurs() ? Buyer.byForecast(flown, seed) : Buyer.upTo(settings.reorderPoints());
        try (LocalLink link = services.planningBy(
                policy == Policy.TUNED
                        ? (problem, options) -> RuleOfThumb.plan(problem, true, settings.ages())
                        : policy::plan)) {
            new Simulation(
                            flown,
                            new Simulation.Run(flown.fleet(), seed, steps),
                            Timeline.virtual(flown, END),
                            link,
                            buyer)
                    .fly(observer);
            return result.apply(link);
        }
    }

    private static <T> List<T> await(List<Future<T>> pending) throws InterruptedException, ExecutionException {
        List<T> results = new ArrayList<>();
        for (Future<T> result : pending) {
            results.add(result.get());
        }
        return results;
    }

    public Campaign campaign() {
        return campaign;
    }

    public Seeds seeds() {
        return seeds;
    }

    /** The rival's settings; null in a campaign without costs, which has none. */
    public @Nullable Settings tuned() {
        return tuned;
    }

    /** The lifetimes that {@link Policy#FITTED} believes in place of the configured ones, by part type. */
    public Map<String, Weibull> fitted() {
        return fitted;
    }

    /** On the completed sorties, as a mean over the seeds' first fleets. It takes some seconds for each. */
    public OptionalDouble ceiling() {
        List<Mission> missions = IntStream.rangeClosed(1, campaign.missions())
                .mapToObj(campaign::mission)
                .toList();
        return LongStream.range(0, seeds.count())
                .parallel()
                .mapToObj(n ->
                        Ceiling.of(Simulation.atStart(campaign, seeds.first() + n), missions, campaign.trueLives()))
                .flatMapToDouble(OptionalDouble::stream)
                .average();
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
