package io.fleetmend.benchmarks.stream;

import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.problem.Problem;
import java.util.List;

/** What the service holds while readings go on. The heap is fixed and touched, so any growth beyond it is native. */
final class Memory {
    private static final int SYSTEMS = 10_000;
    private static final int STEPS = 10;
    private static final long HEAP_MB = 512;
    private static final double MB = 1 << 20;

    private Memory() {}

    static Table measure(long readings) throws Exception {
        var table = new Table("Readings", "Live heap, MB", "Resident beyond the " + HEAP_MB + " MB heap, MB");
        List<String> jvm = List.of("-Xms" + HEAP_MB + "m", "-Xmx" + HEAP_MB + "m", "-XX:+AlwaysPreTouch");
        try (var rig = new Rig();
                var serve = new ServeProcess(rig, "memory", jvm)) {
            Problem fleet = Fleets.of("fleet", SYSTEMS);
            var telemetry = new Telemetry(List.of(fleet));
            rig.load(fleet);
            long events = Math.floorDiv(readings - 1, (long) STEPS * telemetry.slots()) + 1;
            for (int step = 1; step <= STEPS; step++) {
                telemetry.send(rig, Telemetry.Kind.SYSTEM_READINGS, events);
                rig.awaitProcessed(Rig.GROUP, rig.flush());
                table.row(
                        Table.fixed((double) (step * events * telemetry.slots()), 0),
                        Table.fixed(serve.liveHeap() / MB, 0),
                        Table.fixed(serve.resident() / MB - HEAP_MB, 0));
            }
            rig.requireNoRejection();
        }
        return table;
    }
}
