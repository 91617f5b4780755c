package io.fleetmend.core.internal.verify;

import static io.fleetmend.core.internal.verify.Hangar.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.oracle.Replans;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.task.Task;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each test breaks one rule of a valid timetable. */
class TaskRulesTest {
    private final Map<String, Task> tasks = Hangar.timetable();
    private Problem problem = Hangar.problem();

    @Test
    void theUnchangedTimetableIsValid() {
        assertThat(faults()).isEmpty();
        assertThat(Hangar.plan(problem, tasks).readyCount()).isEqualTo(2);
    }

    @Test
    void eachSlotIsInOneTask() {
        tasks.put("again", at(Task.replace("b", "arm", "good"), 20, 23, "ann", "bo"));
        tasks.put("used arm", at(Task.replace("b", "arm", null), 37, 40, "bo", "cy"));
        assertFault("touches arm of b, which is in another task");
    }

    @Test
    void aDonorsPartIsGivenOnce() {
        tasks.put("again", at(Task.cannibalize("b", "board", "donor", "board"), 20, 26, "ann"));
        assertFault("touches board of donor");
    }

    @Test
    void newPartsStayWithinStock() {
        change("used arm", Task.replace("b", "arm", null));
        assertOnlyFault("2 new arm used, 1 in stock");
    }

    @Test
    void aUsedSpareIsFittedOnce() {
        change("new arm", Task.replace("a", "arm", "good"));
        assertFault("used spare good, which is not on the shelf");
    }

    @Test
    void aPartPastItsLifeLimitDoesNotFly() {
        change("used arm", Task.replace("b", "arm", "expired"));
        assertOnlyFault("b is repaired but not ready");
    }

    @Test
    void cannibalizationCanBeOff() {
        problem = Hangar.problemWith("\"breakMinutes\"", "\"cannibalization\": \"off\", \"breakMinutes\"");
        assertOnlyFault("may not take a donor's part");
    }

    @Test
    void aTypeWithoutCannibalizeMinutesIsNotMoved() {
        change("new arm", Task.cannibalize("a", "arm", "donor", "arm"));
        assertOnlyFault("may not take a donor's part");
    }

    @Test
    void aDonorsPartWorks() {
        change("board", Task.cannibalize("a", "board", "donor", "dead"));
        assertOnlyFault("takes a failed part");
    }

    @Test
    void aDonorsPartIsOfTheSameType() {
        change("board", Task.cannibalize("a", "board", "donor", "arm"));
        assertOnlyFault("another type");
    }

    @Test
    void aDonorIsAnotherSystem() {
        change("board", Task.cannibalize("donor", "dead", "donor", "board"));
        assertFault("from the same system");
    }

    @Test
    void aDonorDoesNotFly() {
        change("board", Task.cannibalize("a", "board", "b", "board"));
        assertFault("b is repaired but not ready");
    }

    @Test
    void theRuleDecidesTheAgeOfAMovedPart() {
        Problem reducing =
                Hangar.problemWith("\"breakMinutes\"", "\"cannibalization\": \"age-reduction\", \"breakMinutes\"");
        assertThat(PlanVerifier.faults(reducing, Hangar.plan(problem, tasks)))
                .singleElement()
                .asString()
                .startsWith("reliability of a is given as 0.9872")
                .contains("and is 0.9833");
    }

    @Test
    void theWorkCardNamesTheRealParts() {
        tasks.compute("new arm", (name, task) -> task.withParts(new Task.Parts("arm", "a1", null)));
        assertThat(faults()).isEmpty();
        tasks.compute("used arm", (name, task) -> task.withParts(new Task.Parts("arm", null, "expired")));
        assertOnlyFault("names the wrong parts");
    }

    @Test
    void aTaskTakesTheMinutesOfItsSlot() {
        move("used arm", 35, 40, "bo", "cy");
        assertOnlyFault("lasts 5 minutes, not 3");
    }

    @Test
    void aTaskStartsInsideTheBreak() {
        move("open shell", -1, 1, "ann");
        assertFault("starts before minute 0");
    }

    @Test
    void aTaskEndsInsideTheBreak() {
        move("close shell", 58, 60, "ann");
        assertThat(faults()).isEmpty();
        move("close shell", 59, 61, "ann");
        assertOnlyFault("ends after the break");
    }

    @Test
    void aTaskStartsInsideTheShift() {
        move("new arm", 9, 14, "bo", "cy");
        assertOnlyFault("outside the shift of cy");
    }

    @Test
    void aTaskEndsInsideTheShift() {
        move("used arm", 38, 41, "bo", "cy");
        assertOnlyFault("outside the shift of cy");
    }

    @Test
    void aTaskHasItsWholeCrew() {
        move("new arm", 10, 15, "bo");
        assertOnlyFault("needs a crew of 2");
        move("new arm", 10, 15, "bo", "bo");
        assertFault("needs a crew of 2");
    }

    @Test
    void aTechnicianHasTheSkill() {
        move("board", 3, 9, "bo");
        assertOnlyFault("needs the skill soldering, which bo lacks");
    }

    @Test
    void aTechnicianDoesOneTaskAtATime() {
        move("new arm", 11, 16, "ann", "cy");
        assertOnlyFault("overlaps another task of ann");
    }

    @Test
    void aCoverOpensBeforeTheWorkBehindIt() {
        move("open bay", 3, 4, "bo");
        assertOnlyFault("starts before bay of a is open");
    }

    @Test
    void theDonorsCoverOpensToo() {
        tasks.remove("open donor bay");
        assertOnlyFault("starts before bay of donor is open");
    }

    @Test
    void theOuterCoverOpensFirst() {
        tasks.remove("open donor shell");
        assertOnlyFault("starts before shell of donor is open");
    }

    @Test
    void aCoverClosesAfterTheWorkBehindIt() {
        move("close bay", 8, 9, "bo");
        assertOnlyFault("has not ended when bay of a is closed");
    }

    @Test
    void theDonorsCoverClosesAfterItsPartIsTaken() {
        tasks.put("early", at(Task.close("donor", "bay"), 8, 9, "bo"));
        assertOnlyFault("has not ended when bay of donor is closed");
    }

    @Test
    void theOuterCoverClosesLast() {
        move("close bay", 12, 13, "ann");
        assertOnlyFault("has not ended when shell of a is closed");
    }

    @Test
    void anOuterCoverDoesNotCloseOverAnOpenOne() {
        tasks.put("outer", at(Task.close("donor", "shell"), 20, 22, "bo"));
        assertOnlyFault("bay of donor is left open under a cover that is closed");
    }

    @Test
    void aCoverOpensOnce() {
        tasks.put("again", at(Task.open("donor", "shell"), 20, 22, "bo"));
        assertOnlyFault("happens twice");
    }

    @Test
    void onlyAnOpenCoverCloses() {
        tasks.put("shut", at(Task.close("b", "shell"), 20, 22, "bo"));
        assertOnlyFault("starts before shell of b is open");
    }

    @Test
    void aReplanStartsNothingInThePast() {
        replanAt(5);
        assertThat(faults()).isEmpty();
        move("new arm", 4, 9, "bo", "cy");
        assertFault("starts before minute 5");
    }

    @Test
    void aReplanRepeatsTheKeptTasks() {
        replanAt(5);
        assertThat(PlanVerifier.faults(problem, Hangar.plan(problem.withUnderway(null), tasks)))
                .containsExactly("the plan does not start with the kept tasks, unchanged");
    }

    @Test
    void aRunningTaskHoldsItsCrew() {
        replanAt(5);
        move("new arm", 5, 10, "ann", "bo");
        assertFault("at minute 5 overlaps another task of ann");
    }

    @Test
    void aRunningTaskHoldsItsSlotsAndAFinishedOneDoesNot() {
        Task again = at(Task.replace("a", "board", null), 12, 16, "ann");
        move("close bay", 16, 17, "ann");
        move("close shell", 17, 19, "ann");
        replanAt(8);
        tasks.put("again", again);
        assertOnlyFault("touches board of a");
        problem = problem.withUnderway(new Underway(9, problem.underway().kept(), List.of()));
        assertThat(faults()).isEmpty();
    }

    @Test
    void aCoverClosesAfterARunningTaskBehindIt() {
        replanAt(5);
        move("close bay", 8, 9, "bo");
        assertOnlyFault("has not ended when bay of a is closed");
    }

    @Test
    void aCoverThatKeptTasksLeftOpenMustBeClosedAndIsNotOpenedAgain() {
        replanAt(5);
        tasks.put("again", at(Task.open("donor", "shell"), 20, 22, "bo"));
        assertOnlyFault("happens twice");
        tasks.remove("again");
        tasks.remove("close shell");
        assertOnlyFault("a is repaired but not ready");
    }

    @Test
    void aCoverThatAKeptTaskClosesMayOpenOnceThatEnds() {
        move("new arm", 20, 25, "bo", "cy");
        replanAt(11);
        tasks.put("reclose", at(Task.close("a", "shell"), 14, 16, "bo"));
        tasks.put("reopen", at(Task.open("a", "shell"), 12, 14, "bo"));
        assertThat(faults()).isEmpty();
        move("reopen", 11, 13, "bo");
        assertOnlyFault("still being closed");
    }

    @Test
    void keptTasksMayBeByTechniciansWhoLeftAndOnSystemsThatStayDown() {
        replanAt(5);
        problem = problem.withCrew(60, List.of());
        tasks.clear();
        assertThat(faults()).isEmpty();
    }

    private void replanAt(int minute) {
        problem = Replans.at(problem, Hangar.plan(problem, tasks), minute);
        tasks.values().removeIf(task -> task.startMinute() < minute);
    }

    private void change(String name, Task job) {
        tasks.compute(name, (key, old) -> job.scheduled(old.technicians(), old.startMinute(), old.endMinute()));
    }

    private void move(String name, int start, int end, String... crew) {
        tasks.compute(name, (key, old) -> at(old, start, end, crew));
    }

    private List<String> faults() {
        return PlanVerifier.faults(problem, Hangar.plan(problem, tasks));
    }

    private void assertFault(String text) {
        assertThat(faults()).anySatisfy(fault -> assertThat(fault).contains(text));
    }

    private void assertOnlyFault(String text) {
        assertThat(faults()).singleElement().asString().contains(text);
    }
}
