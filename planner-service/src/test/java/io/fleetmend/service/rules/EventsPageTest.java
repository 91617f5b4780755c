package io.fleetmend.service.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.service.InMemoryFleet;
import io.fleetmend.service.query.Cursor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

/** Keeps docs/events.md true. */
class EventsPageTest {
    private static List<String> page() throws IOException {
        return Files.readAllLines(Path.of("../docs/events.md"));
    }

    @Test
    void itsExampleGivesThePlanThatItDescribes() throws IOException {
        InMemoryFleet fleet = new InMemoryFleet(Payloads::solve, SolveOptions.steps(1_000), Clock.systemUTC());

        List<PublishedPlan> plans = page().stream()
                .filter(line -> line.startsWith("{\"id\""))
                .map(Codec.of(FleetEvent.class)::fromJson)
                .flatMap(event -> fleet.apply(event).stream())
                .toList();

        assertThat(plans)
                .flatExtracting(PublishedPlan::getTasks)
                .extracting(PlanTask::getId, PlanTask::getSlot)
                .containsExactly(tuple("t1", "right"));
        assertThat(fleet.queries().partHistory("north", "M-3", Cursor.START, 5).entries())
                .hasSize(1);
    }

    @Test
    void itListsEveryPayload() throws IOException {
        List<Schema.Field> fields = FleetEvent.getClassSchema().getFields();
        List<String> payloads = fields.stream()
                .filter(field -> field.schema().isUnion()
                        && field.schema().getTypes().get(1).getType() == Schema.Type.RECORD)
                .map(field -> "| `" + field.name() + "` |")
                .toList();

        assertThat(String.join("\n", page())).contains(payloads);
    }
}
