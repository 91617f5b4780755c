package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.done;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.failed;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.TaskStarted;
import io.fleetmend.avro.TechnicianJoined;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.query.PlanView;
import io.fleetmend.service.state.BreakState;
import io.fleetmend.service.state.PlanHeadline;
import io.fleetmend.service.state.TaskStatus;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Three drones with failed motors and three spares: one technician mends them in minutes 0-10, 10-20 and 20-30. */
class ReplanTest {
    private final Hangar hangar = new Hangar();
    private final PublishedPlan first;
    private final List<PlanTask> tasks;

    ReplanTest() {
        Stream.of("a", "b", "c").forEach(id -> hangar.at(0, drone(id, id + "-m", 10, false)));
        hangar.at(0, motors(3));
        first = hangar.at(0, breakStarts("night")).orElseThrow();
        tasks = first.getTasks();
    }

    private static ReplanRequested replan() {
        return new ReplanRequested(null, null, null);
    }

    @Test
    void aPlanIsAdviceUntilItsTasksAreReported() {
        assertThat(tasks).extracting(PlanTask::getStartMinute).containsExactly(0, 10, 20);
        assertThat(first.getEventOffset()).isEqualTo(5);
        assertThat(first.getOldestReading()).isEqualTo(minute(0));
        assertThat(hangar.motors().spares()).isEqualTo(3);

        assertThat(hangar.at(10, done(first, tasks.get(0)))).isEmpty();
        assertThat(hangar.at(11, done(first, tasks.get(0)))).isEmpty();

        assertThat(hangar.motors().spares()).isEqualTo(2);
        PlanView view = hangar.queries().plan(FLEET, "night", 1).orElseThrow();
        assertThat(view.plan()).isEqualTo(first);
        assertThat(view.progress().values()).containsExactly(TaskStatus.DONE, TaskStatus.OPEN, TaskStatus.OPEN);
    }

    @Test
    void aRevisionKeepsFinishedAndRunningTasksAndTheIdsOfTheRest() {
        hangar.at(10, done(first, tasks.get(0)));

        PublishedPlan second = hangar.at(15, replan()).orElseThrow();

        assertThat(second.getRevision()).isEqualTo(2);
        assertThat(second.getTasks()).isEqualTo(tasks);
        Problem problem = hangar.problemOf(second);
        assertThat(problem.underway().kept()).hasSize(2);
        assertThat(problem.partTypes().get(0).spares()).isEqualTo(1);
        assertThat(hangar.motors().spares())
                .as("the running task has drawn nothing yet")
                .isEqualTo(2);
    }

    @Test
    void aFailedTaskIsPlannedAgainUnderANewIdInTheRemainingMinutes() {
        PublishedPlan second = hangar.at(10, failed(first, tasks.get(0))).orElseThrow();

        assertThat(second.getReplanReason()).isEqualTo("task t1 failed");
        assertThat(second.getReadyCount()).isEqualTo(3);
        assertThat(second.getTasks()).extracting(PlanTask::getId).containsExactlyInAnyOrder("t2", "t3", "t4");
        assertThat(second.getTasks()).allMatch(task -> task.getStartMinute() >= 10);
    }

    @Test
    void aSpareRuinedInAFailedTaskIsGone() {
        PublishedPlan second =
                hangar.at(10, new TaskFailed("night", "t1", null, true)).orElseThrow();

        assertThat(hangar.motors().spares()).isEqualTo(2);
        assertThat(second.getReadyCount()).isEqualTo(2);
    }

    @Test
    void aTechnicianWhoLeavesTakesTheUnfinishedWorkWithThemUntilAnotherJoins() {
        hangar.at(10, done(first, tasks.get(0)));

        PublishedPlan second = hangar.at(15, new TechnicianLeft("kim", false)).orElseThrow();
        assertThat(second.getTasks()).containsExactly(tasks.get(0));

        PublishedPlan third = hangar.at(20, new TechnicianJoined(Specs.toAvro(Technician.of("lee"))))
                .orElseThrow();
        assertThat(third.getReadyCount()).isEqualTo(3);
        assertThat(third.getTasks().subList(1, 3))
                .allMatch(task -> task.getTechnicians().equals(List.of("lee")));
        assertThat(hangar.view().problem().technicians()).containsExactly(Technician.of("kim"), Technician.of("lee"));
    }

    @Test
    void aReportAgainstAnEarlierRevisionIsStillAppliedAndThePlanCatchesUp() {
        assertThat(hangar.at(0, new TechnicianLeft("kim", false)).orElseThrow().getTasks())
                .isEmpty();

        PublishedPlan third = hangar.at(30, done(first, tasks.get(2))).orElseThrow();

        assertThat(hangar.motor(tasks.get(2).getSystem())).isEqualTo("null 0.0");
        assertThat(third.getTasks()).containsExactly(tasks.get(2));
    }

    @Test
    void aCrewThatReportsStartsIsBelievedOverTheTimetable() {
        hangar.at(0, new TaskStarted("night", "t1"));

        Underway underway =
                hangar.problemOf(hangar.at(25, replan()).orElseThrow()).underway();

        assertThat(underway.kept()).hasSize(1);
        assertThat(underway.pending()).hasSize(2);
    }

    @Test
    void aNewFaultBringsARevisionOnlyWhileTheBreakLasts() {
        HealthReported fault = new HealthReported("a", List.of(new Reading("battery", null, false, null)));
        assertThat(hangar.at(5, fault).orElseThrow().getReplanReason()).contains("battery");
        assertThat(hangar.at(6, fault)).as("a known fault").isEmpty();

        assertThat(hangar.at(60, new HealthReported("b", fault.getReadings()))).isEmpty();
        hangar.rejects(60, replan(), CONFLICT, "is over");
    }

    @Test
    void aMissionEndsTheRevisionsThatNobodyAsksFor() {
        hangar.at(35, flown("a", 0.1));

        assertThat(hangar.at(36, failed(first, tasks.get(2)))).isEmpty();
    }

    @Test
    void theTasksOfARetiredSystemAreLeftOut() {
        hangar.at(10, done(first, tasks.get(0)));
        hangar.at(10, new SystemRetired(tasks.get(0).getSystem()));

        assertThat(hangar.at(10, replan()).orElseThrow().getTasks()).containsExactly(tasks.get(1), tasks.get(2));
    }

    @Test
    void theLastTaskDoneFirstFreesItsTechnicianAndVouchesForNoOther() {
        hangar.at(9, done(first, tasks.get(2)));
        PublishedPlan second = hangar.at(35, replan()).orElseThrow();

        assertThat(second.getReadyCount()).isEqualTo(3);
        assertThat(second.getTasks())
                .extracting(PlanTask::getStartMinute, PlanTask::getEndMinute)
                .containsExactly(tuple(0, 9), tuple(35, 45), tuple(45, 55));
    }

    @Test
    void aTaskThatIsStartedLateHoldsItsTechnicianFromThen() {
        hangar.at(20, new TaskStarted("night", "t1"));

        assertThat(hangar.at(21, replan()).orElseThrow().getTasks())
                .extracting(PlanTask::getStartMinute)
                .containsExactly(20, 30, 40);
    }

    @Test
    void anUndoneReportOpensItsTaskAgainWithoutARevision() {
        hangar.send("tap", Payloads.minute(5), done(first, tasks.get(0)));

        assertThat(hangar.at(6, new EventVoided("tap", null))).isEmpty();
        assertThat(hangar.queries()
                        .plan(FLEET, "night", 1)
                        .orElseThrow()
                        .progress()
                        .values())
                .containsOnly(TaskStatus.OPEN);
        assertThat(hangar.problemOf(hangar.at(7, replan()).orElseThrow())
                        .underway()
                        .kept())
                .isEmpty();
    }

    @Test
    void noRevisionFollowsAFlownMissionUnlessThatIsVoided() {
        hangar.send("flight", Payloads.minute(90), flown("a", 0.1));
        hangar.rejects(91, new ReplanRequested(null, 30, null), CONFLICT, "a mission was flown");

        hangar.at(92, new EventVoided("flight", null));
        assertThat(hangar.at(93, new ReplanRequested(null, 30, null))).isPresent();
    }

    @Test
    void aBreakKeepsItsFirstAndItsLatestRevisions() {
        for (int i = 0; i <= BreakState.KEPT_REVISIONS; i++) {
            hangar.at(0, replan());
        }

        assertThat(hangar.queries().plans(FLEET, 99))
                .hasSize(BreakState.KEPT_REVISIONS + 1)
                .extracting(PlanHeadline::revision)
                .contains(1)
                .doesNotContain(2);
        assertThat(hangar.queries().problem(FLEET, "night", 2)).isEmpty();
    }

    @Test
    void aBreakIdIsUsedOnce() {
        hangar.rejects(100, breakStarts("night"), CONFLICT, "has started before");
        hangar.rejects(5, new TaskCompleted("night", "t9", null, null, false), UNKNOWN_REFERENCE, "no task \"t9\"");
    }
}
