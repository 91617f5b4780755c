package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.done;
import static io.fleetmend.service.rules.Payloads.motorFailed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.avro.JobTime;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.TaskStarted;
import io.fleetmend.avro.TimesAdopted;
import io.fleetmend.service.query.TaskTimes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TaskTimesTest {
    private final Hangar hangar = new Hangar("a");
    private int now;

    /** A break in which a motor, whose change is configured at 10 minutes, takes this many. */
    private void changeAMotor(int minutes) {
        now += 200;
        hangar.at(now, new StockCounted("motor", 1, List.of()));
        hangar.at(now, motorFailed("a"));
        PublishedPlan plan = hangar.at(now, breakStarts("b" + now)).orElseThrow();
        hangar.at(now + 1, new TaskStarted(plan.getBreakId(), "t1"));
        hangar.at(now + 1 + minutes, done(plan, plan.getTasks().get(0)));
    }

    private TaskTimes times() {
        return hangar.queries().taskTimes(FLEET).orElseThrow();
    }

    @Test
    void betterMinutesAndASpreadAreOfferedOnceTheReportsShowThem() {
        IntStream.of(12, 18, 12, 18, 0).forEach(this::changeAMotor);
        assertThat(times())
                .isEqualTo(new TaskTimes(
                        List.of(new TaskTimes.Job("replace", "motor", 10, 4, 15, null, null, null)),
                        4,
                        1,
                        0,
                        null,
                        null));

        IntStream.range(0, 20).forEach(n -> changeAMotor(n % 2 == 0 ? 12 : 18));
        TaskTimes.Job job = times().jobs().get(0);
        assertThat(job.offeredMinutes()).isEqualTo(15);
        // 2.069 standard errors of 3 / sqrt(23).
        assertThat(job.high()).isCloseTo(16.294, within(0.005));
        assertThat(times().offeredSpread()).isEqualTo(0.2);

        hangar.at(now + 100, new TimesAdopted(List.of(new JobTime("replace", "motor", 15)), 0.2));
        assertThat(hangar.motors().replaceMinutes()).isEqualTo(15);
        assertThat(times().jobs().get(0).offeredMinutes()).isNull();
        assertThat(times()).returns(0.2, TaskTimes::configuredSpread).returns(null, TaskTimes::offeredSpread);
    }

    @Test
    void aJobThatTheFleetLacksIsRefused() {
        hangar.rejects(
                5,
                new TimesAdopted(List.of(new JobTime("cannibalize", "battery", 5)), null),
                RejectedEventException.Reason.UNKNOWN_REFERENCE,
                "battery");
        hangar.rejects(5, new TimesAdopted(List.of(), 3.0), RejectedEventException.Reason.INVALID, "taskSpread");
    }
}
