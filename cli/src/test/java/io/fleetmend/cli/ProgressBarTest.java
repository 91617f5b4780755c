package io.fleetmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {

    private static Clock ticking(Duration tick) {
        return new Clock() {
            private Instant now = Instant.EPOCH;

            @Override
            public Instant instant() {
                now = now.plus(tick);
                return now;
            }

            @Override
            public ZoneId getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(ZoneId zone) {
                return this;
            }
        };
    }

    private static String run(boolean terminal, Duration tick) {
        StringWriter err = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), terminal, ticking(tick), 100, "missions")) {
            IntStream.range(0, 100).forEach(n -> bar.advance());
        }
        return err.toString();
    }

    @Test
    void otherWorkBetweenTwoStepsIsNotInTheTimeThatIsLeft() {
        Clock clock = ticking(Duration.ofSeconds(4));
        StringWriter err = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), false, clock, 16, "missions")) {
            assertThat(IntStream.range(0, 100).mapToObj(n -> clock.instant())).doesNotHaveDuplicates();
            bar.resume();
            bar.advance();
        }
        assertThat(err.toString().strip()).endsWith("1 of 16 missions, 1:00 left");
    }

    @Test
    void aShortRunShowsNothing() {
        assertThat(run(true, Duration.ofMillis(1))).isEmpty();
    }

    @Test
    void aLogGetsALineForEachTenthAndATerminalOneLine() {
        assertThat(run(false, Duration.ofSeconds(2)).lines())
                .hasSize(11)
                .anyMatch(line -> line.endsWith("50 of 100 missions, 1:40 left"));
        assertThat(run(true, Duration.ofSeconds(2)).strip()).contains("\r").doesNotContain("\n");
    }
}
