package io.fleetmend.cli.simulation;

import io.fleetmend.cli.Terminal;
import io.fleetmend.cli.report.TextTable;
import io.fleetmend.intake.Csv;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.Report;
import io.fleetmend.simulator.Tally;
import io.fleetmend.simulator.policy.Comparison;
import io.fleetmend.simulator.policy.Estimate;
import io.fleetmend.simulator.policy.Policy;
import io.fleetmend.simulator.policy.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Policy comparisons as text, CSV and a page of charts. */
final class ComparisonReport {

    private static final String INTERVALS = "Means over the seeds, with 95% intervals.";
    private static final int TEXT_POINTS = 6;
    private static final int CHART_POINTS = 200;

    private ComparisonReport() {}

    static String text(List<Comparison> comparisons) {
        List<String> parts = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            TextTable table = new TextTable(columns(comparison).toArray(String[]::new));
            totals(comparison, "+/-").forEach(row -> table.row(row.toArray()));
            for (int mission : sample(comparison, TEXT_POINTS)) {
                table.row(row(
                                comparison,
                                "Flying on mission " + mission,
                                policy -> flying(comparison, policy, mission),
                                "+/-")
                        .toArray());
            }
            parts.add(Terminal.safe(heading(comparison)) + ". " + INTERVALS + "\n" + table.render()
                    + Terminal.safe(verdict(comparison)) + "\n");
        }
        return String.join("\n", parts);
    }

    static String csv(List<Comparison> comparisons) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("fleet", "policy", "measure", "mission", "mean", "low", "high"));
        for (Comparison comparison : comparisons) {
            comparison
                    .ceiling()
                    .ifPresent(most -> rows.add(List.of(
                            comparison.campaign().fleet(), "any", "ceiling", "", String.format("%.3f", most), "", "")));
            for (Policy policy : policies(comparison)) {
                for (Measure measure : Measure.shown(comparison.tuned() != null)) {
                    rows.add(csvRow(comparison, policy, measure.key(), "", comparison.of(policy, measure::of)));
                }
                rows.add(csvRow(comparison, policy, "gainOverBetterRule", "", comparison.gain(policy)));
                for (int mission = 1; mission <= comparison.campaign().missions(); mission++) {
                    rows.add(csvRow(comparison, policy, "flying", mission, flying(comparison, policy, mission)));
                }
            }
        }
        return Csv.write(rows);
    }

    private static List<?> csvRow(
            Comparison comparison, Policy policy, String measure, Object mission, Estimate value) {
        return List.of(
                comparison.campaign().fleet(),
                policy.label(),
                measure,
                mission,
                String.format("%.3f", value.mean()),
                String.format("%.3f", value.low()),
                String.format("%.3f", value.high()));
    }

    static String html(List<Comparison> comparisons) {
        List<Report.Section> sections = new ArrayList<>();
        sections.add(new Report.Table(
                "The policies",
                "",
                List.of("Policy", "How it decides a break"),
                comparisons.stream()
                        .flatMap(comparison -> policies(comparison).stream())
                        .distinct()
                        .sorted()
                        .map(policy -> List.of(policy.label(), policy.description()))
                        .toList()));
        for (Comparison comparison : comparisons) {
            sections.add(new Report.Table(
                    heading(comparison), verdict(comparison), columns(comparison), totals(comparison, "±")));
            sections.add(new Report.Lines(
                    "Readiness over time",
                    "",
                    "Mission",
                    "Systems flying",
                    policies(comparison).stream()
                            .map(policy -> readiness(comparison, policy))
                            .toList()));
            for (Measure measure : Measure.shown(comparison.tuned() != null)) {
                List<Report.Bar> bars = new ArrayList<>();
                for (Policy policy : policies(comparison)) {
                    Estimate value = comparison.of(policy, measure::of);
                    bars.add(new Report.Bar(policy.label(), value.mean(), Math.max(0, value.low()), value.high()));
                }
                sections.add(new Report.Bars(measure.label(), "", measure.label(), bars));
            }
        }
        return HtmlPages.report(
                new Report("Policy comparison", "Every policy meets the same part lifetimes. " + INTERVALS, sections));
    }

    private static Report.Series readiness(Comparison comparison, Policy policy) {
        List<Report.Point> points = new ArrayList<>();
        for (int mission : sample(comparison, CHART_POINTS)) {
            Estimate value = flying(comparison, policy, mission);
            points.add(new Report.Point(mission, value.mean(), Math.max(0, value.low()), value.high()));
        }
        return new Report.Series(policy.label(), points);
    }

    private static String heading(Comparison comparison) {
        Comparison.Seeds seeds = comparison.seeds();
        return String.format(
                "Fleet %s: %d missions, seeds %d to %d",
                comparison.campaign().fleet(),
                comparison.campaign().missions(),
                seeds.first(),
                seeds.first() + seeds.count() - 1);
    }

    private static String verdict(Comparison comparison) {
        Estimate gain = comparison.gain(Policy.OUTLOOK);
        double rule = comparison.of(comparison.betterRule(), Tally::completed).mean();
        return String.format(
                "The outlook completes %.0f %s sorties%s than the %s, the better rule here%s. %s",
                Math.abs(gain.mean()),
                gain.mean() < 0 ? "fewer" : "more",
                rule == 0 ? "" : String.format(" (%+.1f%%)", 100 * gain.mean() / rule),
                comparison.betterRule().label(),
                gain.low() <= 0 && gain.high() >= 0 ? "; with so few seeds that could be chance" : "",
                price(comparison) + money(comparison) + fitted(comparison) + ceiling(comparison));
    }

    private static List<Policy> policies(Comparison comparison) {
        return Policy.of(comparison.campaign());
    }

    private static String money(Comparison comparison) {
        Settings tuned = comparison.tuned();
        if (tuned == null) {
            return "";
        }
        ToDoubleFunction<Policy> cost =
                policy -> comparison.of(policy, Tally::costOfASortie).mean();
        double ours = cost.applyAsDouble(Policy.OUTLOOK);
        String settings = tuned.reorderPoints().entrySet().stream()
                .map(point -> point.getKey()
                        + (tuned.ages().containsKey(point.getKey())
                                ? String.format(" at %.0f", tuned.ages().get(point.getKey()))
                                : " when needed")
                        + ", stock " + point.getValue())
                .collect(Collectors.joining("; "));
        return String.format(
                " A completed sortie costs %.2f: %+.1f%% against the rule and %+.1f%% against the tuned ages (%s).",
                ours,
                100 * (ours / cost.applyAsDouble(comparison.betterRule()) - 1),
                100 * (ours / cost.applyAsDouble(Policy.TUNED) - 1),
                settings);
    }

    private static String fitted(Comparison comparison) {
        if (!policies(comparison).contains(Policy.FITTED)) {
            return "";
        }
        if (comparison.fitted().isEmpty()) {
            return " The failures of the tuning seeds are too few, or too like the configured lifetimes, to change those.";
        }
        double ours = comparison.of(Policy.FITTED, Tally::costOfASortie).mean();
        return String.format(
                " With lifetimes fitted to the tuning seeds (%s) it costs %.2f: %+.1f%% against the tuned ages.",
                comparison.fitted().entrySet().stream()
                        .map(life -> String.format(
                                "%s at shape %.2f, scale %.0f",
                                life.getKey(),
                                life.getValue().shape(),
                                life.getValue().scale()))
                        .collect(Collectors.joining("; ")),
                ours,
                100 * (ours / comparison.of(Policy.TUNED, Tally::costOfASortie).mean() - 1));
    }

    private static String ceiling(Comparison comparison) {
        double completed =
                Math.max(1, comparison.of(Policy.OUTLOOK, Tally::completed).mean());
        return comparison.ceiling().stream()
                .mapToObj(most -> String.format(
                        " With this supply, no policy that keeps the floor can expect more than %.0f completed sorties (%+.1f%%).",
                        Math.ceil(most), 100 * (most / completed - 1)))
                .collect(Collectors.joining());
    }

    /** A gain in sorties says little without the work and the parts that it took. */
    private static String price(Comparison comparison) {
        BiFunction<Policy, Measure, Double> mean =
                (policy, measure) -> comparison.of(policy, measure::of).mean();
        double labour = mean.apply(Policy.OUTLOOK, Measure.LABOUR);
        double ruleLabour = mean.apply(comparison.betterRule(), Measure.LABOUR);
        return String.format(
                "It takes %.0f hours of labour against %.0f%s, and %.0f new spares against %.0f.",
                labour,
                ruleLabour,
                ruleLabour == 0 ? "" : String.format(" (%.1f times as many)", labour / ruleLabour),
                mean.apply(Policy.OUTLOOK, Measure.SPARES),
                mean.apply(comparison.betterRule(), Measure.SPARES));
    }

    private static List<String> columns(Comparison comparison) {
        return Stream.concat(Stream.of("Measure"), policies(comparison).stream().map(Policy::label))
                .toList();
    }

    private static List<List<String>> totals(Comparison comparison, String plusMinus) {
        List<List<String>> rows = new ArrayList<>();
        for (Measure measure : Measure.shown(comparison.tuned() != null)) {
            rows.add(row(comparison, measure.label(), policy -> comparison.of(policy, measure::of), plusMinus));
        }
        rows.add(1, row(comparison, "Gain over the better rule", comparison::gain, plusMinus));
        return rows;
    }

    private static List<String> row(
            Comparison comparison, String label, Function<Policy, Estimate> values, String plusMinus) {
        Stream<String> cells = policies(comparison).stream()
                .map(values)
                .map(value -> String.format("%.1f %s %.1f", value.mean(), plusMinus, value.margin()));
        return Stream.concat(Stream.of(label), cells).toList();
    }

    private static Estimate flying(Comparison comparison, Policy policy, int mission) {
        return comparison.of(policy, tally -> tally.flown(mission));
    }

    /** At most this many missions, evenly spread, from the first to the last. */
    private static int[] sample(Comparison comparison, int count) {
        int last = comparison.campaign().missions();
        return IntStream.range(0, count)
                .map(n -> 1 + n * (last - 1) / (count - 1))
                .distinct()
                .toArray();
    }
}
