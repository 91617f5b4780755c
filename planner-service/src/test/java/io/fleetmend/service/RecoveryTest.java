package io.fleetmend.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class RecoveryTest {
    private final Recovery recovery = new Recovery(null, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));

    private boolean goesOnAfter(Throwable cause) {
        return recovery.anotherThreadMayGoOn(List.of(new StreamsException(cause), cause));
    }

    @Test
    void anInstanceThatIsFencedJoinsAgainUnlessThatKeepsHappening() {
        assertThat(Stream.generate(() -> goesOnAfter(new FencedInstanceIdException("fenced")))
                        .limit(3))
                .containsExactly(true, true, false);
    }

    @Test
    void aTransactionThatTheBrokerEndedIsDoneAgainAndAMissingRightIsNot() {
        assertThat(goesOnAfter(new InvalidTxnStateException("ended"))).isTrue();
        assertThat(goesOnAfter(new TopicAuthorizationException("denied"))).isFalse();
    }
}
