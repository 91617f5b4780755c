package io.fleetmend.benchmarks.solver;

import com.sun.management.GarbageCollectionNotificationInfo;
import io.fleetmend.benchmarks.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/** One row of the scaling table, measured in a JVM of its own so that the peaks of memory belong to one fleet. */
public final class Footprint {
    private static final double MEGABYTE = 1024 * 1024;

    private Footprint() {}

    static Table table() {
        return new Table(
                "Fleet",
                "Limit, s",
                "Gap to bound, %",
                "Seconds to 1% of bound",
                "Seconds used",
                "Peak heap after GC, MB",
                "Peak resident, MB");
    }

    static String[] row(String fleet, Duration limit, int seeds) throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx2g",
                        "-Xmn64m", // Frequent collections, so that what survives them is sampled often.
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Footprint.class.getName(),
                        fleet,
                        limit.toString(),
                        Integer.toString(seeds))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            String cells = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (child.waitFor() != 0) {
                throw new IllegalStateException("the JVM for " + fleet + " failed");
            }
            return cells.lines().toArray(String[]::new);
        } finally {
            child.destroy();
        }
    }

    /** Takes the fleet, the limit and the number of seeds, and prints a cell a line. */
    public static void main(String[] args) throws IOException {
        Duration limit = Duration.parse(args[1]);
        Contender.Fleetmend.WHOLE.run(Quadcopters.named("damage-500", 0), Duration.ofSeconds(2), 0);
        AtomicLong peakHeap = watchHeap();
        List<Run> runs = new ArrayList<>();
        for (int seed = 1; seed <= Integer.parseInt(args[2]); seed++) {
            System.gc();
            runs.add(Contender.Fleetmend.WHOLE.run(SolverBenchmark.problem(args[0], seed), limit, seed));
        }
        List.of(
                        args[0],
                        Cells.seconds(limit.toMillis() / 1e3),
                        Cells.ownGap(runs),
                        Cells.seconds(
                                Cells.median(runs, run -> run.secondsTo(0.01, Objects.requireNonNull(run.bound())))),
                        Cells.seconds(Cells.median(runs, Run::seconds)),
                        Table.fixed(peakHeap.get() / MEGABYTE, 0),
                        peakResident())
                .forEach(System.out::println);
    }

    private static AtomicLong watchHeap() {
        List<String> heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getName)
                .toList();
        AtomicLong peak = new AtomicLong();
        ManagementFactory.getGarbageCollectorMXBeans()
                .forEach(collector -> ((NotificationEmitter) collector)
                        .addNotificationListener(
                                (notification, unused) -> {
                                    long used = GarbageCollectionNotificationInfo.from(
                                                    (CompositeData) notification.getUserData())
                                            .getGcInfo()
                                            .getMemoryUsageAfterGc()
                                            .entrySet()
                                            .stream()
                                            .filter(pool -> heap.contains(pool.getKey()))
                                            .mapToLong(pool -> pool.getValue().getUsed())
                                            .sum();
                                    peak.accumulateAndGet(used, Math::max);
                                },
                                null,
                                null));
        return peak;
    }

    /** Only Linux tells. */
    private static String peakResident() throws IOException {
        Path status = Path.of("/proc/self/status");
        List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .map(line -> Table.fixed(Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / MEGABYTE, 0))
                .findFirst()
                .orElse("unknown");
    }
}
