package io.fleetmend.cli.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.cli.testing.Outcome;
import io.fleetmend.intake.mavlink.Frame;
import io.fleetmend.intake.table.TableOptions;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bridge on its state folder, with no socket and no broker. The example tlog flies from second 12 to 193. */
class BridgeTest {
    private static final long START = 1_900_000_000_000L;
    private static final int END = 199;
    private static final InetSocketAddress SENDER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private String pattern = "kite-{id:2}";
    private Path table;
    private StateFolder state;
    private Outbox outbox;
    private Bridge bridge;

    /** As after a kill: the last one gets no word. */
    private void start(int second) throws IOException {
        close();
        state = new StateFolder(folder.resolve("state"), "show");
        outbox = new Outbox(state);
        Names names = new Names(table, TableOptions.NONE, pattern, 1, notes::add);
        Dispatcher dispatcher =
                new Dispatcher(state, outbox, names, new Reports("show", List.of()), line -> {}, notes::add);
        bridge = new Bridge(state, dispatcher, 30_000, START + 1000L * second);
    }

    @AfterEach
    void close() throws IOException {
        if (state != null) {
            state.close();
        }
    }

    /** Gives it the frames of these seconds, {@code speed} times as fast as they were flown. */
    private void hear(int from, int until, int speed) throws IOException {
        byte[] log = Files.readAllBytes(Path.of("../examples/logs/station.tlog"));
        long first = ByteBuffer.wrap(log).getLong(0);
        for (int at = 0, end; at < log.length; at = end) {
            end = at + 8 + Frame.lengthAt(log, at + 8);
            long millis = (ByteBuffer.wrap(log).getLong(at) - first) / 1000;
            if (millis >= 1000L * from && millis < 1000L * until) {
                bridge.hear(new Receiver.Datagram(
                        "a", SENDER, Arrays.copyOfRange(log, at + 8, end), START + millis / speed));
            }
        }
    }

    private void live(int from, int until) throws IOException {
        hear(from, until, 1);
        bridge.tick(START + 1000L * until);
    }

    private List<FleetEvent> events() throws IOException {
        List<FleetEvent> events = new ArrayList<>();
        for (String name : state.names("outbox-.*")) {
            events.addAll(outbox.read(name));
        }
        return events;
    }

    private List<Double> seconds() throws IOException {
        return events().stream()
                .map(FleetEvent::getMissionFlown)
                .map(flown -> Math.rint(flown.getHours() * 3600))
                .toList();
    }

    @Test
    void aKillAtAnyTimeChangesNothing() throws IOException {
        for (int second = 0; second < END; second += 3) {
            start(second);
            live(second, second + 3);
        }

        assertThat(events()).singleElement().satisfies(event -> {
            MissionFlown flown = event.getMissionFlown();
            assertThat(flown.getSystem()).isEqualTo("kite-01");
            assertThat(flown.getHours() * 3600).isCloseTo(181, within(1e-6));
            assertThat(flown.getTakeOff()).isEqualTo("2026-03-16T10:00:22Z");
            assertThat(flown.getSource()).isEqualTo("bridge");
        });
    }

    @Test
    void aKillBetweenStoringAFlightAndItsVehicleRepeatsTheId() throws IOException {
        start(0);
        live(0, 192);
        Path vehicles = folder.resolve("state/vehicles.json.gz");
        byte[] before = Files.readAllBytes(vehicles);
        live(192, 196);
        Files.write(vehicles, before);
        start(197);
        live(197, END);

        assertThat(events())
                .hasSize(2)
                .extracting(FleetEvent::getId)
                .containsOnly(events().get(0).getId());
    }

    @Test
    void aFlightGoesOnAcrossALongStop() throws IOException {
        start(0);
        live(0, 50);
        bridge.stop(START + 50_000);
        start(150);
        bridge.tick(START + 150_000);
        live(151, END);

        assertThat(seconds()).containsExactly(181.0);
    }

    @Test
    void aDroneThatFallsSilentIsReportedAndCorrectedIfItIsHeardAgain() throws IOException {
        start(0);
        live(0, 101);
        bridge.tick(START + 125_000);
        assertThat(events()).isEmpty();
        bridge.tick(START + 131_000);
        assertThat(seconds()).containsExactly(88.0);

        start(150);
        live(150, END);
        assertThat(seconds()).containsExactly(88.0, 181.0);
        assertThat(events().get(1).getMissionFlown().getReplaces())
                .isEqualTo(events().get(0).getId())
                .isNotEqualTo(events().get(1).getId());
    }

    @Test
    void aFastReplayKeepsTheLength() throws IOException {
        start(0);
        hear(0, END, 200);
        bridge.tick(START + 1000);

        assertThat(seconds()).containsExactly(181.0);
    }

    @Test
    void anUnknownVehiclesFlightIsHeldUntilTheTableNamesIt() throws IOException {
        pattern = null;
        table = Files.writeString(folder.resolve("vehicles.csv"), "system,mavlinkId\nkite-2,2\n");
        start(0);
        live(0, END);
        start(END);
        Files.writeString(table, "system,mavlinkId\nkite-2,two\n");
        live(END, END + 1);
        assertThat(events()).isEmpty();
        assertThat(String.join("\n", notes))
                .contains(
                        "0047002B 34385105 36363539 (MAVLink id 1 on link a) is an unknown vehicle",
                        "last good version");

        Files.writeString(table, "system,hardwareId\nkite-7,0047002B 34385105 36363539\n");
        live(END, END + 2);
        start(END + 3);
        live(END, END + 4);
        assertThat(events())
                .extracting(event -> event.getMissionFlown().getSystem())
                .containsExactly("kite-7");
    }

    @Test
    void aFolderServesOneBridgeOfOneFleet() throws IOException {
        start(0);
        assertThatThrownBy(() -> new StateFolder(folder.resolve("state"), "show"))
                .hasMessageContaining("another bridge");
        close();
        assertThatThrownBy(() -> new StateFolder(folder.resolve("state"), "shwo"))
                .hasMessageContaining("fleet show");
    }

    @Test
    void mistakenOptionsAreRefusedBeforeAnythingIsHeard() throws IOException {
        assertThat(refusal("--link", "north:")).contains("[NAME=][HOST:]PORT");
        assertThat(refusal("--link", "14551,14551")).contains("same name or port");
        assertThat(refusal("--link", "14551,14552", "--system", "kite-{id}")).contains("{link}");
        assertThat(refusal("--system", "kite-{sysid}")).contains("{id}");
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Outcome outcome =
                    Outcome.of("bridge", "--fleet", "show", "--state-dir", folder, "--link", taken.getLocalPort());
            assertThat(outcome.status()).isOne();
            assertThat(outcome.err()).contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
    }

    private String refusal(String... options) {
        List<Object> all = new ArrayList<>(List.of("bridge", "--fleet", "show", "--state-dir", folder));
        all.addAll(List.of(options));
        return Outcome.of(all.toArray()).refusal();
    }
}
