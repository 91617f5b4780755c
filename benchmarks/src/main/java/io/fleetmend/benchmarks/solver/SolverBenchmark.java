package io.fleetmend.benchmarks.solver;

import io.fleetmend.benchmarks.Table;
import io.fleetmend.benchmarks.peer.CpSat;
import io.fleetmend.benchmarks.peer.GreedyRule;
import io.fleetmend.benchmarks.peer.Milp;
import io.fleetmend.benchmarks.peer.Peer;
import io.fleetmend.benchmarks.peer.StockOptaPlanner;
import io.fleetmend.core.internal.solver.Feature;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the protocol of docs/benchmarks.md. */
@Command(
        name = "solver",
        description = "Plans named fleets with Fleetmend and its peers. All sections take about 15 minutes.")
@SuppressWarnings("NullAway.Init")
public final class SolverBenchmark implements Callable<Integer> {
    private static final Duration WARM_UP = Duration.ofSeconds(1);

    /** An ablation's seconds stand for this many steps each, so that it gives the same table on any machine. */
    private static final long STEPS_IN_A_SECOND = 1_000_000;

    /** Each fleet is given with its limit in seconds. */
    private enum Section {
        QUADCOPTERS(
                "spares-short-100=3 crew-short-100=3 strict-100=3 damage-100=3 shop-damage-100=3 floor-damage-100=3"),
        SHAPES(Stream.of(Shape.values()).map(shape -> shape.label() + "-200=5").collect(Collectors.joining(" "))),
        LARGE("strict-1000=5 long-jobs-2000=5 twins-2000=5 trades-2000=5"),
        ABLATION("strict-300=1 floor-damage-100=1 long-jobs-200=1 high-floor-200=1 trades-200=1 relay-200=1"),
        SCALING("damage-1000=1 strict-1000=1 damage-10000=10 strict-10000=10"),
        COLD("spares-short-1000=1 strict-1000=1 damage-1000=1 spares-short-10000=10 strict-10000=10 damage-10000=10");

        private final String fleets;

        Section(String fleets) {
            this.fleets = fleets;
        }
    }

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SECTION",
            description = "quadcopters, shapes, large, ablation, scaling or cold; default: all.")
    private List<Section> sections = List.of(Section.values());

    @Option(
            names = "--fleet",
            paramLabel = "NAME|FILE",
            description = "Instead of the section's fleets: a problem file, or a name of the form"
                    + " SHAPE-SYSTEMS or [shop-|floor-]REGIME-DRONES[-age-reduction]. May be repeated.")
    private List<String> chosenFleets = List.of();

    @Option(names = "--seconds", description = "One limit for all runs; default: the protocol's, or 5 with --fleet.")
    private @Nullable Double seconds;

    @Option(names = "--seeds", defaultValue = "2", description = "Runs seeds 1 to this; default: ${DEFAULT-VALUE}.")
    private int seeds;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seeds < 1 || (seconds != null && !(seconds > 0))) {
            throw new ParameterException(spec.commandLine(), "--seeds and --seconds must be above 0");
        }
        for (String fleet : chosenFleets) {
            if (!Quadcopters.isName(fleet) && Shape.named(fleet, 0).isEmpty() && !Files.isRegularFile(Path.of(fleet))) {
                throw new ParameterException(
                        spec.commandLine(), fleet + " is neither a file nor a name such as damage-100");
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "%d cores, Java %s, %d seeds%n", Runtime.getRuntime().availableProcessors(), Runtime.version(), seeds);
        for (Section section : sections) {
            out.printf("%n### %s%n%n%s", section.name().toLowerCase(Locale.ROOT), table(section));
            out.flush();
        }
        return 0;
    }

    static Problem problem(String nameOrFile, int seed) throws IOException {
        Optional<Problem> shaped = Shape.named(nameOrFile, seed);
        if (shaped.isPresent()) {
            return shaped.get();
        }
        return Quadcopters.isName(nameOrFile)
                ? Quadcopters.named(nameOrFile, seed)
                : ProblemJson.read(Files.readString(Path.of(nameOrFile)));
    }

    private Table table(Section section) throws IOException, InterruptedException {
        return switch (section) {
            case QUADCOPTERS -> against(section, new GreedyRule(), new StockOptaPlanner(), Milp.POOLED, new CpSat());
            case SHAPES, LARGE -> against(section, new GreedyRule(), Milp.POOLED, Milp.PACKED, new CpSat());
            case ABLATION -> {
                List<Contender> contenders =
                        new ArrayList<>(List.of(new Contender.Fleetmend(Set.of(), STEPS_IN_A_SECOND)));
                EnumSet.complementOf(EnumSet.of(Feature.EXACT_SEARCH))
                        .forEach(part -> contenders.add(new Contender.Fleetmend(Set.of(part), STEPS_IN_A_SECOND)));
                yield Comparison.byContender(race(section, contenders));
            }
            case COLD -> ColdStart.table(fleets(section), seeds);
            case SCALING -> {
                Table table = Footprint.table();
                for (Map.Entry<String, Duration> fleet : fleets(section).entrySet()) {
                    spec.commandLine().getErr().println(fleet.getKey());
                    table.row(Footprint.row(fleet.getKey(), fleet.getValue(), seeds));
                }
                yield table;
            }
        };
    }

    private Table against(Section section, Peer... peers) throws IOException {
        List<Contender> contenders = new ArrayList<>(List.of(Contender.Fleetmend.WHOLE));
        Stream.of(peers).map(Contender.Rival::new).forEach(contenders::add);
        warmUp(contenders);
        return Comparison.byFleet(race(section, contenders));
    }

    private Map<String, List<Heat>> race(Section section, List<Contender> contenders) throws IOException {
        Map<String, List<Heat>> results = new LinkedHashMap<>();
        for (Map.Entry<String, Duration> fleet : fleets(section).entrySet()) {
            String label = fleet.getKey();
            List<Heat> heats = new ArrayList<>();
            for (int seed = 1; seed <= seeds; seed++) {
                spec.commandLine().getErr().println(label + ", seed " + seed);
                heats.add(Heat.run(problem(fleet.getKey(), seed), contenders, fleet.getValue(), seed));
            }
            results.put(label, heats);
        }
        return results;
    }

    /** On a seed that is never measured. The short runs warm what runs only once in each. */
    private static void warmUp(List<Contender> contenders) {
        Contender.Fleetmend.WHOLE.run(Shape.TRADES.fleet(200, 0), WARM_UP.multipliedBy(2), 0);
        for (String fleet : List.of("strict-100", "shop-damage-30")) {
            Heat.run(Quadcopters.named(fleet, 0), contenders, WARM_UP, 0);
        }
        for (int repeat = 0; repeat < 5; repeat++) {
            Heat.run(Quadcopters.named("damage-200", 0), contenders, WARM_UP.dividedBy(10), 0);
        }
    }

    private Map<String, Duration> fleets(Section section) {
        Map<String, Duration> limits = new LinkedHashMap<>();
        BiConsumer<String, Double> add = (fleet, standard) ->
                limits.put(fleet, Duration.ofMillis(Math.round(1e3 * Objects.requireNonNullElse(seconds, standard))));
        if (chosenFleets.isEmpty()) {
            Stream.of(section.fleets.split(" ", -1))
                    .map(entry -> entry.split("=", -1))
                    .forEach(entry -> add.accept(entry[0], Double.parseDouble(entry[1])));
        }
        chosenFleets.forEach(fleet -> add.accept(fleet, 5.0));
        return limits;
    }
}
