package io.fleetmend.intake.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The logs that the manual uses. {@code -Dexamples.write} writes them anew. */
class ExampleLogsTest {
    @Test
    void theExamplesAreWhatThisWrites() throws IOException {
        String copter = "0047002B 34385105 36363539";
        Ulog px4 = new Ulog(30)
                .info("sys_uuid", "0006000000003a36323032335111002f00b7")
                .integer('P', "MAV_SYS_ID", 1)
                .bootedAt("2026-03-16T09:30:00Z");
        px4.armed(4).fly(240).armed(40).fly(120).armed(2).idle(1);
        DataFlash onboard =
                DataFlash.copter(copter).write("PARM", "MAV_SYSID", 1).bootedAt("2026-03-16T10:00:00Z");
        onboard.event(10).pass(2).event(28).pass(100).write("ERR", 25, 1).text("Potential Thrust Loss (3)");
        onboard.pass(80).event(18).pass(2).event(11);
        Tlog station = new Tlog("2026-03-16T10:00:10Z", Tlog.ARDUPILOT).stationAhead(4);
        station.idle(10)
                .text("Pixhawk6X " + copter)
                .battery(0, "BA-0002", 0, 91)
                .armed(2)
                .fly(181)
                .armed(1)
                .idle(5);

        for (Map.Entry<String, byte[]> log : Map.of(
                        "09_30_30.ulg", px4.bytes(), "00000012.BIN", onboard.bytes(), "station.tlog", station.bytes())
                .entrySet()) {
            Path file = Path.of("../examples/logs", log.getKey());
            if (Boolean.getBoolean("examples.write")) {
                Files.write(file, log.getValue());
            }
            assertThat(file).hasBinaryContent(log.getValue());
        }
    }
}
