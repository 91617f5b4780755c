package io.fleetmend.service.stream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FleetDeleted;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.Rejection;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.query.FlightView;
import io.fleetmend.service.state.HistoryEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The record goes on from the store that release 1.0.0 left. There, motor M-4 went from d4 to d1 at 12:07. */
class UpgradeTest {
    private static final String WING = "북쪽 wing";

    @SuppressWarnings("ArrayRecordComponent")
    record Entry(String topic, byte[] key, byte[] value) {}

    @AutoClose
    private final Rig rig = new Rig(1);

    private final Partition partition = new Partition(rig, 0);
    private int sent;

    @BeforeEach
    void restore() throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(Path.of("../compatibility/1.0.0/topics.json.gz")))) {
            Stream.of(new ObjectMapper().readValue(in, Entry[].class))
                    .filter(entry -> entry.topic.endsWith("changelog"))
                    .forEach(entry -> partition.store().put(Bytes.wrap(entry.key), entry.value));
        }
        partition.setClock(Instant.parse("2026-02-01T00:00:00Z"));
        partition.restart();
    }

    private void send(String time, SpecificRecord payload) {
        partition.send(Events.of(WING, "later" + ++sent, Instant.parse("2026-01-" + time + ":00Z"), payload));
        partition.restart();
    }

    private Problem problem() {
        return rig.queries.fleet(WING).orElseThrow().problem();
    }

    private Component part(int system, int slot) {
        return problem().systems().get(system - 1).components().get(slot);
    }

    @Test
    void theUpgradeChangesNoAnswer() {
        Problem before = problem();
        var lives = rig.queries.lives(WING);
        var book = rig.queries.systemLogbook(WING, "d1");

        send("08T10:00", new StockDelivered(Map.of("motor", 0), null));

        assertThat(problem()).isEqualTo(before);
        assertThat(rig.queries.lives(WING)).isEqualTo(lives);
        assertThat(rig.queries.systemLogbook(WING, "d1")).isEqualTo(book);
        assertThat(partition.rejections()).isEmpty();
    }

    @Test
    void itsFlightsCanBeVoidedAndReplaced() {
        send("08T10:00", new EventVoided("e17", null));
        MissionFlown corrected = new MissionFlown("d3", 0.5, 1.0);
        corrected.setReplaces("e18");
        send("05T11:20", corrected);

        assertThat(part(2, 0).age()).isEqualTo(80);
        assertThat(part(3, 0).age()).isEqualTo(120.5);
        assertThat(rig.queries.flights(WING, Instant.EPOCH, Instant.parse("2027-01-01T00:00:00Z")))
                .filteredOn(flight -> flight.standing() != FlightView.Standing.COUNTED)
                .extracting(FlightView::id)
                .containsExactlyInAnyOrder("e17", "e18");
        assertThat(rig.queries.systemHistory(WING, "d2", Cursor.START, 9).entries())
                .filteredOn(entry -> entry.correction() != null)
                .extracting(HistoryEntry::eventId)
                .containsExactly("e17");
    }

    @Test
    void workThatIsDatedBeforeItsFlightsTakesThemOver() {
        send("05T10:00", new TaskCompleted(null, null, new PartChange("d2", "motor", "M-90", null, null), null, false));

        assertThat(part(2, 0)).extracting(Component::serial, Component::age).containsExactly("M-90", 122.0);
        assertThat(problem().partTypes().get(0).usedSpares()).containsExactly(new UsedSpare("M-2", 80));
    }

    @Test
    void itsSerialsAreInOnePlaceAndWhatItDidNotKeepIsSaid() {
        send("08T10:00", new TaskCompleted(null, null, new PartChange("d2", "motor", null, null, null), "M-4", false));
        send("08T10:00", new EventVoided("e29", null));
        send("05T12:06", new TaskCompleted(null, null, new PartChange("d1", "motor", null, null, null), null, false));

        assertThat(partition.rejections())
                .extracting(Rejection::getMessage)
                .satisfiesExactly(
                        message -> assertThat(message).contains("is in slot \"motor\" of \"d1\""),
                        message -> assertThat(message).contains("release 1.0.0"),
                        message -> assertThat(message).contains("release 1.0.0"));
    }

    @Test
    void aDeletionErasesAllButItsMark() {
        partition.awaitPlans(1);
        send("09T10:00", new FleetDeleted(WING));
        for (int i = 0; i < 3; i++) {
            partition.tick();
        }

        List<Character> tables = new ArrayList<>();
        try (var all = partition.store().all()) {
            all.forEachRemaining(entry -> tables.add((char) entry.key.get()[0]));
        }
        assertThat(tables)
                .as("the mark, the bookmark, the rejections and the journal")
                .containsOnly('d', 'M', 'Q', 'R', 'j');
    }
}
