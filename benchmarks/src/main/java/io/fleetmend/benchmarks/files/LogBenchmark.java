package io.fleetmend.benchmarks.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.benchmarks.Launcher;
import io.fleetmend.benchmarks.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times {@code fleetmend flights} and its peers, each as a fresh process, and checks what each finds. */
@Command(name = "logs", description = "Reads a large autopilot log of each format in a heap of 128 MB.")
public final class LogBenchmark implements Callable<Integer> {
    private static final int RUNS = 3;
    private static final Pattern SECONDS = Pattern.compile("\"airborneSeconds\": ([\\d.]+)");

    @Option(names = "--megabytes", description = "The least size of each log. Default: 500.")
    int megabytes = 500;

    @Option(names = "--formats", split = ",", description = "Any of ulg, bin and tlog. Default: all.")
    List<LargeLog.Kind> kinds = List.of(LargeLog.Kind.values());

    @Option(names = "--python", description = "A Python that has pyulog and pymavlink. Default: no peers.")
    @Nullable
    String python;

    @Option(names = "--keep", description = "A folder in which to keep the logs.")
    @Nullable
    Path keep;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = keep == null ? Files.createTempDirectory("fleetmend-logs") : Files.createDirectories(keep);
        Table table = new Table("Format", "MB", "Fleetmend (s)", "MB/s", "Peer (s)", "Times as fast");
        for (LargeLog.Kind kind : kinds) {
            String ending = kind.name().toLowerCase(Locale.ROOT);
            Path file = folder.resolve("large." + ending);
            long airborne = LargeLog.write(kind, file, megabytes * 1_000_000L);
            double size = Files.size(file) / 1e6;

            double own = median(RUNS, airborne, Launcher.fleetmend(), "flights", file.toString(), "--format", "json");
            double peer = python == null ? 0 : median(1, airborne, python, "-c", peerScript(), file.toString());
            table.row(
                    ending,
                    Table.fixed(size, 0),
                    Table.fixed(own, 2),
                    Table.fixed(size / own, 0),
                    peer == 0 ? "" : Table.fixed(peer, 1),
                    peer == 0 ? "" : Table.fixed(peer / own, 1));
            if (keep == null) {
                Files.delete(file);
            }
        }
        if (keep == null) {
            Files.delete(folder);
        }
        System.out.print(table);
        return 0;
    }

    private static double median(int runs, long airborne, String... command) throws IOException, InterruptedException {
        List<Double> times = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Launcher.Timed timed = Launcher.run(Map.of("JAVA_OPTS", "-Xmx128m"), command);
            times.add(timed.seconds());
            double found = SECONDS.matcher(timed.output())
                    .results()
                    .mapToDouble(each -> Double.parseDouble(each.group(1)))
                    .sum();
            if (Math.abs(found - airborne) > 1) {
                throw new IOException(command[0] + " found " + found + " s of " + airborne);
            }
        }
        return times.stream().sorted().toList().get(runs / 2);
    }

    private static String peerScript() throws IOException {
        try (InputStream in = Objects.requireNonNull(LogBenchmark.class.getResourceAsStream("peer.py"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
