package io.fleetmend.benchmarks.stream;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Two instances of an earlier release are replaced by this build, one at a time and under load. */
final class Upgrade {
    private static final Duration BETWEEN_STEPS = Duration.ofSeconds(10);

    private Upgrade() {}

    /** {@code earlier} is that release's {@code fleetmend} command. */
    static Traffic.Audit run(Path earlier, long seed) throws Exception {
        List<String> old = List.of(earlier.toAbsolutePath().toString());
        String[] options = {"--steps", "2000"};
        try (var rig = new Rig();
                var traffic = new Traffic(rig, new SplittableRandom(seed), false);
                var first = new ServeProcess(old, rig, "first", options);
                var second = new ServeProcess(old, rig, "second", options)) {
            first.awaitReady();
            second.awaitReady();
            int stoppedItself = 0;
            for (ServeProcess instance : List.of(first, second)) {
                traffic.flowUntilCaughtUp();
                traffic.flow(BETWEEN_STEPS);
                if (!instance.process.isAlive()) {
                    if (!instance.process.output().contains("the stored state has format")) {
                        instance.process.requireAlive();
                    }
                    stoppedItself++;
                }
                instance.process.stop();
                traffic.flowUntil("the stop", () -> !instance.process.isAlive());
                instance.startAs(ServeProcess.thisBuild(rig, List.of()));
                traffic.flowUntil("the new instance", instance::ready);
            }
            traffic.flow(BETWEEN_STEPS);
            Traffic.Audit audit = traffic.audit(first);
            Map<String, String> figures = new LinkedHashMap<>(audit.figures());
            figures.put("Old instances that stopped at the new format", String.valueOf(stoppedItself));
            return new Traffic.Audit(figures, audit.clean());
        }
    }
}
