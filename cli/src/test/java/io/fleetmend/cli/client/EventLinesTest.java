package io.fleetmend.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.cli.BadInputException;
import io.fleetmend.schemas.codec.Codec;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventLinesTest {
    private static final String GOOD = "{\"id\": \"1\", \"fleet\": \"f\", \"systemRetired\": {\"system\": \"d\"}}";

    private static List<FleetEvent> read(String text) {
        return EventLines.read("events.jsonl", text, Codec.of(FleetEvent.class));
    }

    @Test
    void blankLinesAndWindowsLineEndsArePassedOver() {
        assertThat(read("\r\n" + GOOD + "\r\n  \r\n" + GOOD)).hasSize(2);
    }

    @Test
    void everyFaultyLineIsNamedAndNothingIsReturned() {
        assertThatThrownBy(() -> read(
                        GOOD + "\n" + GOOD.replace("\"system\"", "\"sytem\"") + "\n{\"id\":\"3\",\"fleet\":\"f\"}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "events.jsonl, line 2: systemRetired: unknown field \"sytem\"",
                        "line 3: the event has no payload");
    }

    @Test
    void anotherKindOfFileGetsOneHintInsteadOfAFaultForEachLine() {
        for (String text : List.of("{\n  \"fleet\": \"f\",\n", "system,date,hours\nd1,2031-01-01,2\n")) {
            assertThatThrownBy(() -> read(text))
                    .hasMessageContainingAll("--problem", "--flights")
                    .hasMessageNotContaining("line 2");
        }
        assertThatThrownBy(() -> read("\n")).hasMessageContaining("holds no event");
    }
}
