package io.fleetmend.core.internal.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.rules.Rules;
import io.fleetmend.core.oracle.RandomProblems;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The oracles' fleets are so small that every used part is a knot. These have pools that are not, and are checked
 * against trying every real source in every slot.
 */
class FlightPricingTest {
    private static final long MOST_COMBINATIONS = 200_000;

    private int checked;
    private int atTheFloor;

    @Test
    void noRealRepairEarnsMoreThanThePricingSaysAndItsOwnChoiceEarnsThatMuch() {
        for (long seed = 0; seed < 150 * Long.getLong("seeds.times", 1); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Instance instance = Rules.applyTo(withFewSlots(RandomProblems.midsize(seed), random));
            for (int system = 0; system < Math.min(8, instance.fleet.systems); system++) {
                double cap = (instance.untouched(system).hazard
                                + instance.typicalHazard * instance.untouched(system).missing)
                        * random.nextDouble(0.3, 1);
                check(
                        instance,
                        system,
                        random.nextBoolean() ? Question.readyCount(cap, 1) : Question.survivors(cap, 1, false),
                        random);
            }
        }
        assertThat(checked).isGreaterThan(400);
        assertThat(atTheFloor).as("choices between two knots").isGreaterThan(10);
    }

    private void check(Instance instance, int system, Question question, SplittableRandom random) {
        Rows rows = new Rows(
                Scope.whole(instance, question.cap(), instance.resources.capacity, false), random.nextInt(4), null);
        double scale = instance.typicalHazard * random.nextDouble(0.1, 10);
        double[] prices = random.doubles(rows.size, 0, scale / 4).toArray();
        prices[rows.count] = 0;
        for (int row = rows.count - 2; row >= rows.firstKnot; row--) {
            prices[row] += random.nextInt(4) > 0 ? 0.7 * prices[row + 1] : 0;
        }
        PriceList list = rows.toList(prices, 0);
        List<int[]> sources = sources(instance, system);
        if (!instance.options.mayFly(system)
                || sources.stream().mapToDouble(own -> own.length).reduce(1, (a, b) -> a * b) > MOST_COMBINATIONS) {
            return;
        }
        FlightPricing pricing = new FlightPricing(instance, question);
        pricing.setPrices(prices, list.ofJob);
        Menu menu = new Menu(rows, system, 0);
        double real = best(instance, question, list, sources, 0, 0, 0, instance.untouched(system).covers, system);
        assertThat(pricing.solve(menu, FlightPricing.UNREACHABLE, 2)).isGreaterThanOrEqualTo(real - 1e-9);
        double most = pricing.solve(menu, FlightPricing.UNREACHABLE, 1_000_000);
        assertThat(most).isGreaterThanOrEqualTo(real - 1e-9);
        if (pricing.best.found) {
            Flight flight = Flight.of(question, rows, menu, pricing.best);
            assertThat(flight.profit(prices) - question.reward()).isCloseTo(most, within(1e-9));
            checked++;
            atTheFloor += flight.mixed >= 0 ? 1 : 0;
        }
    }

    private static double best(
            Instance instance,
            Question question,
            PriceList list,
            List<int[]> sources,
            int depth,
            double hazard,
            double paid,
            long covers,
            int system) {
        if (hazard > question.cap()) {
            return FlightPricing.UNREACHABLE;
        }
        if (depth == sources.size()) {
            return question.reliabilityWeight() * Math.exp(-hazard)
                    - paid
                    - instance.coverPrice(system, covers, list.ofRow);
        }
        OptionTable options = instance.options;
        int slot = instance.fleet.firstSlot[system] + depth;
        int type = instance.fleet.typeOf[slot];
        double best = FlightPricing.UNREACHABLE;
        for (int source : sources.get(depth)) {
            double price = 0;
            if (source != OptionTable.KEEP) {
                int pool = options.isDonated(source) ? Parts.donorPool(type) : Parts.shelfPool(type);
                price = list.ofJob(options.job(slot, source))
                        + (source < 0 ? list.ofRow(instance.resources.stockRow(type)) : list.ofPart(pool, source));
            }
            long opened = source == OptionTable.KEEP ? covers : covers | options.covers(slot);
            best = Math.max(
                    best,
                    best(
                            instance,
                            question,
                            list,
                            sources,
                            depth + 1,
                            hazard + options.hazard(slot, source),
                            paid + price,
                            opened,
                            system));
        }
        return best;
    }

    private static List<int[]> sources(Instance instance, int system) {
        return IntStream.range(instance.fleet.firstSlot[system], instance.fleet.firstSlot[system + 1])
                .mapToObj(slot -> {
                    int type = instance.fleet.typeOf[slot];
                    IntStream used = IntStream.range(
                            instance.parts.firstOfPool[Parts.shelfPool(type)],
                            instance.parts.firstOfPool[Parts.donorPool(type) + 1]);
                    return IntStream.concat(IntStream.of(OptionTable.KEEP, OptionTable.NEW), used)
                            .filter(source -> source == OptionTable.KEEP || instance.options.gains(slot, source))
                            .toArray();
                })
                .toList();
    }

    /** At most four slots, of which the last is often just like the one before. */
    private static Problem withFewSlots(Problem problem, SplittableRandom random) {
        List<FleetSystem> systems = new ArrayList<>();
        for (FleetSystem system : problem.systems()) {
            List<Component> few = new ArrayList<>(system.components()
                    .subList(0, Math.min(3, system.components().size())));
            Component last = few.get(few.size() - 1);
            if (random.nextBoolean()) {
                few.add(last.toBuilder().slot(last.slot() + "'").serial(null).build());
            }
            systems.add(system.toBuilder().components(few).build());
        }
        return problem.toBuilder().systems(systems).build();
    }
}
