package io.fleetmend.core.internal.solver.rules;

import static io.fleetmend.core.internal.solver.instance.OptionTable.KEEP;
import static io.fleetmend.core.internal.solver.instance.OptionTable.NEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Rule;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.instance.Way;
import io.fleetmend.core.internal.solver.ledger.GreedyPlan;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Underway;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A test for each rule, of its name. Two systems have one motor each, so a slot's number is its system's. */
class RulesTest {
    private static final int A = 0;
    private static final int B = 1;
    private static final PartType MOTOR = PartType.of("motor", new Weibull(2, 100), 10)
            .withCannibalization(15, 0.5)
            .withStock(1, List.of(new UsedSpare("used", 30)));
    private static final Problem PAIR = new Problem(
            "pair",
            new Mission(10, null),
            60,
            new Goal.ReadyCount(0.5),
            Cannibalization.DONOR_AGE,
            List.of(MOTOR),
            List.of(),
            List.of(Technician.of("ann"), Technician.of("bo")),
            List.of(system("a", 80, true), system("b", 20, true)),
            null,
            null);

    @Test
    void everyRuleHasATestOfItsName() {
        assertThat(Stream.of(RulesTest.class.getDeclaredMethods())
                        .filter(method -> method.isAnnotationPresent(Test.class))
                        .map(Method::getName))
                .containsAll(Rules.ALL.stream().map(Rule::name).toList());
    }

    @Test
    void labourCostsMoney() {
        OptionTable table =
                Rules.applyTo(PAIR.toBuilder().costs(new Costs(100, 60)).build(), null).options;
        assertThat(table.cost(A, NEW)).isCloseTo(0.10, within(1e-12));
        assertThat(table.leastCost(A, Way.DONOR)).isCloseTo(0.15, within(1e-12));
    }

    @Test
    void replacingIsATask() {
        Instance pair = Rules.applyTo(withMotor(MOTOR.withShopRules(new Labour(2, null), null)));
        assertThat(pair.shop.job(pair.options.job(A, NEW)).work()).isEqualTo(20);
        assertThat(pair.options.job(A, Way.SHELF)).isEqualTo(pair.options.job(A, NEW));
        assertThat(pair.options.hazard(A, NEW)).isCloseTo(0.01, within(1e-12));
        assertThat(table(withMotor(MOTOR.withShopRules(new Labour(3, null), null)))
                        .job(A, NEW))
                .isEqualTo(Shop.IMPOSSIBLE);
    }

    @Test
    void cannibalizingIsATask() {
        Instance pair = Rules.applyTo(PAIR);
        assertThat(pair.shop.job(pair.options.job(A, pair.parts.inSlot[B])).minutes())
                .isEqualTo(15);
        assertThat(pair.options.hazard(A, pair.parts.inSlot[B])).isCloseTo(0.09 - 0.04, within(1e-12));
        OptionTable off =
                table(PAIR.toBuilder().cannibalization(Cannibalization.OFF).build());
        assertThat(off.job(A, Way.DONOR)).isEqualTo(Shop.IMPOSSIBLE);
        assertThat(off.parts.inSlot[B]).isEqualTo(Parts.NONE);
    }

    @Test
    void ageReductionSetsTheAge() {
        OptionTable table = table(
                PAIR.toBuilder().cannibalization(Cannibalization.AGE_REDUCTION).build());
        assertThat(table.age(A, table.parts.inSlot[B])).isEqualTo(40);
        assertThat(table.hazard(A, table.parts.inSlot[B])).isCloseTo(0.25 - 0.16, within(1e-12));
        assertThat(table.age(A, table.parts.firstOfPool[Parts.shelfPool(0)])).isEqualTo(30);
    }

    @Test
    void failedPartIsOfNoUse() {
        OptionTable table = table(withSystems(system("a", 80, true), system("b", 20, false)));
        assertThat(table.hazard(B, KEEP)).isEqualTo(Reliability.UNFIT);
        assertThat(table.parts.inSlot[B]).isEqualTo(Parts.NONE);
        assertThat(table.gains(B, table.parts.inSlot[A])).isTrue();
    }

    @Test
    void lifeLimitBarsOldParts() {
        OptionTable table = table(withMotor(MOTOR.withLife(MOTOR.life(), Unit.HOURS, 30.0)));
        assertThat(table.hazard(A, KEEP)).isEqualTo(Reliability.UNFIT);
        assertThat(table.hazard(B, KEEP))
                .as("ends the mission just at its limit")
                .isFinite();
        assertThat(table.parts.home).as("the one used part that may fly").containsExactly(B);
    }

    @Test
    void heldSystemStaysDown() {
        Instance pair = Rules.applyTo(withSystems(
                system("a", 80, true),
                system("b", 20, true).toBuilder().hold("hard landing").build()));
        assertThat(pair.options.mayFly(A)).isTrue();
        assertThat(pair.options.mayFly(B)).isFalse();
        assertThat(pair.untouched(B).meets(Reliability.MAX_HAZARD)).isFalse();
        assertThat(pair.options.gains(A, pair.parts.inSlot[B]))
                .as("it still gives")
                .isTrue();
    }

    @Test
    void calendarLimitBarsOldParts() {
        PartType dated = MOTOR.toBuilder()
                .lifeDays(100.0)
                .usedSpares(List.of(new UsedSpare("stale", 1, 99)))
                .build();
        Problem problem =
                withSystems(edited("a", part -> part.ageDays(98.5)), edited("b", part -> part.ageDays(98))).toBuilder()
                        .mission(new Mission(10, null, 2))
                        .partTypes(List.of(dated))
                        .cannibalization(Cannibalization.AGE_REDUCTION)
                        .build();
        OptionTable table = table(problem);

        assertThat(table.hazard(A, KEEP)).isEqualTo(Reliability.UNFIT);
        assertThat(table.hazard(B, KEEP))
                .as("ends the mission just at its limit")
                .isFinite();
        assertThat(table.parts.home).as("the one used part that may fly").containsExactly(B);
    }

    @Test
    void dueInspectionsAreDone() {
        List<InspectionClock> both =
                List.of(new InspectionClock("left", 11, 0, 0, false), new InspectionClock("right", 0, 0, 0, true));
        Inspection.Builder large = Inspection.builder().includes(List.of("left", "right"));
        Instance pair = Rules.applyTo(PAIR.toBuilder()
                .inspections(List.of(
                        Inspection.builder()
                                .id("left")
                                .minutes(10)
                                .everyHours(20.0)
                                .build(),
                        Inspection.builder().id("right").minutes(10).build(),
                        large.id("whole").minutes(15).build(),
                        large.id("strip").minutes(50).build()))
                .systems(List.of(
                        system("a", 0, true).toBuilder().inspections(both).build(),
                        system("b", 0, true).toBuilder()
                                .inspections(List.of(new InspectionClock("left", 10, 0, 0, false)))
                                .build()))
                .build());

        assertThat(pair.options.inspections(A))
                .as("least work first; two people end the small ones sooner; the strip never pays")
                .containsExactly(
                        pair.shop.inspections(List.of("whole")), pair.shop.inspections(List.of("left", "right")));
        assertThat(pair.hazardBefore(A)).isEqualTo(Reliability.UNFIT);
        assertThat(pair.options.inspections(B))
                .as("ends the mission just at its interval")
                .containsExactly(0);
    }

    @Test
    void sparedSystemGivesNothing() {
        OptionTable table = table(withSystems(
                system("a", 80, true),
                system("b", 20, true).toBuilder().donor(false).build()));

        assertThat(table.parts.inSlot[B]).isEqualTo(Parts.NONE);
        assertThat(table.gains(B, NEW)).as("it still receives").isTrue();
    }

    @Test
    void lockedSlotIsLeftAlone() {
        OptionTable table = table(withSystems(
                edited("a", part -> part.locked(true)),
                edited("b", part -> part.locked(true).working(false))));

        assertThat(table.gains(A, NEW)).isFalse();
        assertThat(table.parts.inSlot[A]).isEqualTo(Parts.NONE);
        assertThat(table.mayFly(A)).isTrue();
        assertThat(table.mayFly(B)).isFalse();
    }

    @Test
    void prioritySystemsFlyFirst() {
        Instance pair = Rules.applyTo(withSystems(
                system("a", 0, true),
                system("b", 20, false).toBuilder().priority(true).build()));

        assertThat(GreedyPlan.easiestFirst(pair, 1)).containsExactly(B, A);
        assertThat(pair.forPriorityOnly().mayFly(A)).isFalse();
    }

    @Test
    void smallGainIsNotWorthATask() {
        OptionTable table = table(withSystems(system("a", 80, true), system("b", 20, false)).toBuilder()
                .minGain(0.03)
                .build());

        assertThat(table.cost(A, NEW)).isEqualTo(0.03);
        assertThat(table.cost(B, NEW)).as("a failed part").isZero();
    }

    @Test
    void coversMustOpen() {
        assertThat(table(behind(PAIR, 5, 5)).covers(A)).isEqualTo(1);
        assertThat(table(behind(PAIR, 5, 5)).gains(A, NEW)).isTrue();
        OptionTable stuck = table(behind(PAIR, 61, 5));
        assertThat(stuck.gains(A, NEW)).isFalse();
        assertThat(stuck.parts.inSlot[B]).isEqualTo(Parts.NONE);
    }

    @Test
    void coversMustClose() {
        OptionTable table = table(behind(withSystems(system("a", 80, false), system("b", 20, true)), 5, 61));
        assertThat(table.mayFly(A)).isFalse();
        assertThat(table.mayFly(B)).as("its cover is never opened").isTrue();
    }

    @Test
    void runningTaskHoldsItsSlots() {
        List<Task> kept = List.of(Task.replace("b", "motor", null).scheduled(List.of("ann"), 0, 10));
        OptionTable running = table(underway(new Underway(5, kept, List.of())));
        assertThat(running.job(B, NEW)).isEqualTo(Shop.IMPOSSIBLE);
        assertThat(running.parts.inSlot[B]).isEqualTo(Parts.NONE);
        assertThat(table(underway(new Underway(10, kept, List.of()))).job(B, NEW))
                .isNotEqualTo(Shop.IMPOSSIBLE);
    }

    @Test
    void laterMissionsNeedParts() {
        assertThat(table(PAIR).costFree).isTrue();
        OptionTable table = table(PAIR.withOutlook(new Outlook(30, List.of())));
        assertThat(table.costFree).isFalse();
        assertThat(table.cost(A, NEW)).isPositive();
    }

    @Test
    void replanChangesLittle() {
        List<Task> pending = List.of(Task.replace("a", "motor", "used").scheduled(List.of("ann"), 20, 30));
        OptionTable table = table(underway(new Underway(5, List.of(), pending)));
        assertThat(table.parts.serial(table.favoured[A])).isEqualTo("used");
        assertThat(table.cost(A, table.favoured[A])).isEqualTo(-0.02);
        assertThat(table.cost(A, NEW)).isZero();
        assertThat(table.cost(B, NEW)).isEqualTo(0.02);
    }

    private static OptionTable table(Problem problem) {
        return Rules.applyTo(problem).options;
    }

    private static FleetSystem system(String id, double age, boolean working) {
        return new FleetSystem(id, List.of(Component.of("motor", "motor", age, working)));
    }

    private static FleetSystem edited(String id, UnaryOperator<Component.Builder> edit) {
        return new FleetSystem(
                id,
                List.of(edit.apply(Component.of("motor", "motor", 20, true).toBuilder())
                        .build()));
    }

    private static Problem withMotor(PartType motor) {
        return PAIR.withPartTypes(List.of(motor));
    }

    private static Problem withSystems(FleetSystem... systems) {
        return PAIR.toBuilder().systems(List.of(systems)).build();
    }

    private static Problem underway(Underway underway) {
        return PAIR.toBuilder().underway(underway).build();
    }

    private static Problem behind(Problem problem, int openMinutes, int closeMinutes) {
        return problem.toBuilder()
                .accesses(List.of(new Access("shell", openMinutes, closeMinutes, null, Labour.ANYONE)))
                .partTypes(List.of(MOTOR.withShopRules(Labour.ANYONE, "shell")))
                .build();
    }
}
