package io.fleetmend.cli.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

class LibraryLoggerTest {
    private final Queue<SubstituteLoggingEvent> written = new ArrayDeque<>();
    private final Map<String, Instant> said = new HashMap<>();

    private Logger at(int minute) {
        return new LibraryLogger(
                "kafka.log.LogManager",
                new SubstituteLogger("out", written, false),
                said,
                Clock.fixed(Instant.ofEpochSecond(60L * minute), ZoneOffset.UTC));
    }

    private List<Object> lines() {
        return written.stream().map(event -> event.getArguments().get(0)).toList();
    }

    @Test
    void anErrorIsOneLineWithItsCauseAndRemedyAndIsNotRepeatedForAWhile() {
        for (int minute : new int[] {0, 1, 9, 11}) {
            at(minute)
                    .error(
                            "[Broker id=1] Cannot append at {}\nmore",
                            minute,
                            new IOException("No space left on device"));
        }

        assertThat(lines())
                .hasSize(2)
                .first()
                .asString()
                .startsWith("LogManager: Cannot append at 0 (No space left on device); the disk is full");
    }

    @Test
    void anUnknownErrorGetsThroughButNoRoutineOneAndNoWarningWithoutARemedy() {
        at(0).error("Something new \u001b[2J");
        at(0).error("Error sending", new ProducerFencedException("fenced"));
        at(0).warn("Connection to node 1 could not be established");
        at(0).warn("Got error produce response: NOT_ENOUGH_REPLICAS");

        assertThat(lines()).hasSize(2);
        assertThat(lines().get(0)).asString().contains("Something new").doesNotContain("\u001b");
        assertThat(lines().get(1)).asString().contains("bring the brokers back");
    }
}
