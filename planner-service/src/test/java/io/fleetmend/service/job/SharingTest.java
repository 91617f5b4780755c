package io.fleetmend.service.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.SolveOptions;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharingTest {
    private static final Instant NOW = Instant.EPOCH;

    @ParameterizedTest(name = "needed in {1} s, with {2} min to work: {3} s")
    @CsvSource({
        "10, 0, 60, 360",
        "10, 600, 60, 960",
        "10, -3000, 60, 60",
        "10, -9000, 60, 10",
        "3600, -9000, 60, 30",
        "3600, 0, 20, 120"
    })
    void aSolveEndsATenthOfTheWayIntoWhatIsLeftOfItsBreak(int share, int neededIn, int minutes, int seconds) {
        assertThat(Sharing.clip(Duration.ofSeconds(share), NOW, NOW.plusSeconds(neededIn), Duration.ofMinutes(minutes)))
                .hasSeconds(seconds);
    }

    @Test
    void aShareIsWhatTheServiceGivesAnyFleetAndLeavesAnOrdinaryStepBudgetWhole() {
        SolveOptions hour = SolveOptions.timeLimit(Duration.ofHours(1));
        SolveOptions brief = SolveOptions.timeLimit(Duration.ofMillis(300));

        assertThat(Sharing.share(SolveOptions.standard(), hour)).hasSeconds(10);
        assertThat(Sharing.share(brief, hour)).hasSeconds(1);
        assertThat(Sharing.share(brief, SolveOptions.steps(1))).hasSeconds(10);
        assertThat(Sharing.share(SolveOptions.steps(1), hour)).hasSeconds(60);
    }
}
