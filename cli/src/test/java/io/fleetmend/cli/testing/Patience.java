package io.fleetmend.cli.testing;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** How long tests wait for a condition. A test that passes never waits it out. */
public final class Patience {
    public static final Duration LIMIT = Duration.ofMinutes(4);

    private Patience() {}

    /** Polls on the test's own thread, so a condition may use a Kafka consumer. */
    public static ConditionFactory await(String what) {
        return Awaitility.await(what)
                .atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .dontCatchUncaughtExceptions();
    }
}
