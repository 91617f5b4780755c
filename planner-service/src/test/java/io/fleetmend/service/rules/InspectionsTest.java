package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.done;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.ComponentSpec;
import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.InspectionClockSpec;
import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.InspectionSpec;
import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemReleased;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.core.internal.reliability.DueList;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.state.HistoryEntry;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The clocks of inspections and calendar limits. A walkround is due every 10 hours or 40 days. */
class InspectionsTest {
    private static final int DAY = 24 * 60;

    private final Hangar hangar = new Hangar(inspected());

    static FleetDefined inspected() {
        FleetDefined definition = definition();
        definition.getMission().setDays(1.0);
        definition.getPartTypes().get(1).setLifeDays(100.0);
        definition.setHoldOnFinding(true);
        definition.setInspections(List.of(
                InspectionSpec.newBuilder()
                        .setId("walkround")
                        .setMinutes(5)
                        .setEveryHours(10.0)
                        .setEveryDays(40.0)
                        .build(),
                InspectionSpec.newBuilder()
                        .setId("airframe")
                        .setMinutes(20)
                        .setEveryCycles(500.0)
                        .setIncludes(List.of("walkround"))
                        .setAfterFindings(List.of("hard-landing"))
                        .build()));
        return definition;
    }

    static SystemRegistered withClocks(String id, double hours, double days) {
        SystemRegistered drone = drone(id);
        drone.setInspections(List.of(
                new InspectionClockSpec("walkround", hours, 0.0, days, false),
                new InspectionClockSpec("airframe", 0.0, 7.0, 0.0, false)));
        return drone;
    }

    private FleetSystem system() {
        return hangar.view().problem().systems().get(0);
    }

    private static InspectionDone.Builder inspection(String id) {
        return InspectionDone.newBuilder().setSystem("a").setInspection(id);
    }

    @Test
    void clocksRunOnFlightsAndDaysAndALargerInspectionResetsASmallerOne() {
        hangar.at(0, withClocks("a", 4, 2));
        hangar.at(60, flown("a", 1.5));
        assertThat(system().inspections())
                .containsExactly(
                        new InspectionClock("walkround", 5.5, 2, 32, false),
                        new InspectionClock("airframe", 1.5, 9, 30, false));

        hangar.at(10 * DAY, inspection("airframe").build());
        hangar.at(11 * DAY, flown("a", 1));
        hangar.at(9 * DAY, flown("a", 3));
        assertThat(system().inspections())
                .containsExactly(
                        new InspectionClock("walkround", 1, 2, 20, false),
                        new InspectionClock("airframe", 1, 2, 20, false));

        hangar.at(12 * DAY, new EventVoided("e4", null));
        assertThat(system().inspections().get(0)).isEqualTo(new InspectionClock("walkround", 9.5, 6, 32, false));
    }

    @Test
    void aLogOfPastFlightsCountsBackToTheStatedDayOfTheInspection() {
        hangar.at(5 * DAY, withClocks("a", 0, 2));
        hangar.at(4 * DAY, flown("a", 1));
        hangar.at(2 * DAY, flown("a", 2));

        assertThat(system().inspections()).extracting(InspectionClock::hours).containsExactly(1.0, 3.0);
    }

    @Test
    void aDueInspectionIsPlannedAndItsReportResetsTheClock() {
        hangar.at(0, withClocks("a", 9.5, 0));
        PublishedPlan plan = hangar.at(10, breakStarts("b")).orElseThrow();
        assertThat(plan.getTasks()).extracting(PlanTask::getInspection).containsExactly("walkround");

        assertThat(hangar.at(15, done(plan, plan.getTasks().get(0)))).isEmpty();

        assertThat(system().inspections().get(0).hours()).isZero();
        assertThat(hangar.history("a").get(0))
                .returns(HistoryEntry.Kind.INSPECTED, HistoryEntry::kind)
                .returns(List.of("kim"), HistoryEntry::technicians);
        assertThat(hangar.at(16, new ReplanRequested(null, null, null))
                        .orElseThrow()
                        .getTasks())
                .hasSize(1);
    }

    @Test
    void aFailedInspectionHoldsTheSystemUntilItIsReleasedAndPasses() {
        hangar.at(0, withClocks("a", 9.5, 0));
        PublishedPlan plan = hangar.at(10, breakStarts("b")).orElseThrow();
        TaskCompleted report = done(plan, plan.getTasks().get(0));
        report.setFailure("cracked arm");

        assertThat(hangar.at(15, report).orElseThrow().getReadyCount()).isZero();
        assertThat(system().hold()).isEqualTo("failed inspection walkround: cracked arm");

        PublishedPlan again = hangar.at(
                        20,
                        OverruleChanged.newBuilder()
                                .setSystem("a")
                                .setReleased(true)
                                .build())
                .orElseThrow();
        assertThat(again.getTasks()).extracting(PlanTask::getInspection).containsExactly("walkround", "walkround");
        assertThat(again.getReadyCount()).isOne();
    }

    @Test
    void anInspectionThatFindsAFaultFailsThatPart() {
        hangar.at(0, withClocks("a", 9.5, 0));
        hangar.rejects(5, inspection("walkround").setFaults(List.of("moter")).build(), UNKNOWN_REFERENCE, "motor");
        hangar.rejects(5, inspection("walkaround").build(), UNKNOWN_REFERENCE, "walkround");

        hangar.at(
                5,
                inspection("walkround")
                        .setFailure("rough bearing")
                        .setFaults(List.of("motor"))
                        .build());

        assertThat(hangar.motor("a")).isEqualTo("a-m 10.0 failed");
        assertThat(system().hold()).isNull();
        assertThat(system().inspections().get(0).hours()).isZero();
    }

    @Test
    void aFindingCallsForItsInspectionWhichClosesIt() {
        hangar.at(0, withClocks("a", 0, 0));
        hangar.at(5, new FindingReported("a", "hard-landing", "4 g", null));
        hangar.at(6, withClocks("a", 0, 0));
        assertThat(system().hold()).isNull();
        assertThat(system().inspections()).extracting(InspectionClock::required).containsExactly(false, true);
        assertThatThrownBy(() -> hangar.at(7, new SystemReleased("a"), event -> event.setReportedBy("kim")))
                .hasMessageContaining("\"airframe\" is due");

        hangar.at(8, inspection("airframe").build());

        assertThat(hangar.queries().findings(FLEET, "a")).isEmpty();
        assertThat(system().inspections()).noneMatch(InspectionClock::required);
    }

    @Test
    void anOverdueSystemIsNotReleased() {
        hangar.at(0, withClocks("a", 0, 39));

        assertThatThrownBy(() -> hangar.at(2 * DAY, new SystemReleased("a"), event -> event.setReportedBy("kim")))
                .hasMessageContaining("\"walkround\" is due");
    }

    @Test
    void aProducerThatKnowsNothingOfThemTakesNoInspectionOrDaysAway() {
        SystemRegistered stated = withClocks("a", 4, 2);
        stated.getComponents().get(1).setAgeDays(50.0);
        stated.setHold("bent");
        hangar.at(0, stated);
        FleetSystem before = system();
        FleetDefined old = inspected();
        old.setInspections(null);

        hangar.at(5, old);
        hangar.at(
                6,
                new SystemRegistered(
                        "a",
                        List.of(
                                ComponentSpec.newBuilder()
                                        .setSlot("motor")
                                        .setType("motor")
                                        .setAge(10)
                                        .setSerial("a-m")
                                        .build(),
                                ComponentSpec.newBuilder()
                                        .setSlot("battery")
                                        .setType("battery")
                                        .setAge(5)
                                        .setSerial("a-b")
                                        .build())));

        assertThat(system()).isEqualTo(before);
    }

    @Test
    void daysGoWithAPartOverTheShelfAndANewOneHasNone() {
        SystemRegistered stated = withClocks("a", 0, 0);
        stated.getComponents().get(1).setAgeDays(90.0);
        hangar.at(0, stated);
        assertThat(hangar.at(9 * DAY, breakStarts("in date")).orElseThrow().getReadyCount())
                .isOne();
        assertThat(hangar.at(10 * DAY, breakStarts("out of date")).orElseThrow().getReadyCount())
                .isZero();

        hangar.at(
                20 * DAY,
                new TaskCompleted(null, null, new PartChange("a", "battery", null, null, null), "new", false));

        assertThat(hangar.components("a").get(1).ageDays()).isEqualTo(10);
        assertThat(hangar.view().problem().partTypes().get(1).usedSpares())
                .containsExactly(new UsedSpare("a-b", 5, 120));
    }

    @Test
    void aPlanSaysWhenNobodyHasStatedTheDaysOfAPart() {
        hangar.at(0, withClocks("a", 0, 0));
        hangar.at(5, new HealthReported("a", List.of(new Reading("battery", 40.0, true, "stranger"))));

        assertThat(hangar.at(10, breakStarts("b"))
                        .orElseThrow()
                        .getExplanation()
                        .getNotes())
                .anyMatch(note -> note.contains("ageDays") && note.contains("battery of a"));
    }

    @Test
    void theDueListAndTheLogbookGiveWhatIsLeft() {
        SystemRegistered stated = withClocks("a", 7, 0);
        stated.getComponents().get(1).setAgeDays(69.5);
        hangar.at(0, stated);
        hangar.at(0, drone("b"));

        DueList list = DueList.of(hangar.view().problem(), 5, 4);

        DueList.Item walkround =
                new DueList.Item("inspection", "a", null, "walkround", null, false, 3L, 3.0, null, 10.0);
        assertThat(list.due())
                .containsExactly(
                        new DueList.Item("part", "a", "battery", "battery", "a-b", false, 0L, null, null, 0.5),
                        walkround);
        assertThat(list.uninspected()).containsExactly("b");
        assertThat(DueList.of(hangar.view().problem(), 5, 3).due()).doesNotContain(walkround);
        assertThat(hangar.queries().systemLogbook(FLEET, "a").orElseThrow().inspections())
                .startsWith(walkround);
    }
}
