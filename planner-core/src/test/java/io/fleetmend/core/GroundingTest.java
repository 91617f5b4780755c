package io.fleetmend.core;

import static io.fleetmend.core.PlanAssertions.AMPLE;
import static io.fleetmend.core.PlanAssertions.verifiedPlan;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Grounding.Reason;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Weibull;
import java.util.List;
import org.junit.jupiter.api.Test;

/** There is always a plan, and it says why a system stays down. */
class GroundingTest {
    private static final PartType MOTOR =
            PartType.of("motor", new Weibull(2, 100), 10).withStock(1, List.of());
    private static final Problem ONE_FAILED = new Problem(
            "fleet",
            new Mission(5, null),
            60,
            new Goal.ReadyCount(0.9),
            Cannibalization.DONOR_AGE,
            List.of(MOTOR),
            List.of(new Access("shell", 1, 1, null, new Labour(1, "riveting"))),
            List.of(Technician.of("ann"), Technician.of("bo")),
            List.of(drone("broken", false, true), drone("sound", true, true)),
            null,
            null);

    @Test
    void aSkillThatNobodyHas() {
        assertGrounded(withMotor(MOTOR.withShopRules(new Labour(1, "welding"), null)), Reason.NO_CREW);
    }

    @Test
    void aCrewLargerThanTheTeam() {
        assertGrounded(withMotor(MOTOR.withShopRules(new Labour(3, null), null)), Reason.NO_CREW);
    }

    @Test
    void aCoverThatNobodyCanOpen() {
        assertGrounded(withMotor(MOTOR.withShopRules(Labour.ANYONE, "shell")), Reason.NO_CREW);
    }

    @Test
    void noTechniciansAtAll() {
        assertGrounded(ONE_FAILED.withCrew(60, List.of()), Reason.NO_CREW, Reason.LABOUR);
    }

    @Test
    void aBreakTooShortForTheJob() {
        assertGrounded(ONE_FAILED.withCrew(9, ONE_FAILED.technicians()), Reason.LABOUR);
        assertGrounded(ONE_FAILED.withCrew(0, ONE_FAILED.technicians()), Reason.LABOUR, Reason.NO_CREW);
    }

    @Test
    void aHeldSystemStaysDownAndGivesItsParts() {
        Problem problem = withMotor(MOTOR.withStock(0, List.of()).withCannibalization(10, 0)).toBuilder()
                .systems(List.of(
                        drone("broken", false, true),
                        drone("sound", true, true).toBuilder()
                                .hold("hard landing")
                                .build()))
                .build();

        Plan plan = PlanAssertions.verifiedPlan(problem, PlanAssertions.AMPLE);

        assertThat(plan.readyCount()).isEqualTo(1);
        assertThat(plan.explanation().readyCountBefore()).isZero();
        assertThat(plan.systems().get(1).grounding())
                .isEqualTo(new Grounding(Reason.HELD, "hard landing; it gives 1 part to broken", List.of()));
        assertThat(Planner.fallback(problem, "no solver").readyCount()).isZero();
    }

    @Test
    void anEmptySlotIsNamed() {
        Component empty =
                Component.of("left", "motor", 0, false).toBuilder().empty(true).build();
        Problem problem = withMotor(MOTOR.withStock(0, List.of())).toBuilder()
                .systems(List.of(new FleetSystem("bare", List.of(empty))))
                .build();

        assertThat(PlanAssertions.verifiedPlan(problem, PlanAssertions.AMPLE)
                        .systems()
                        .get(0)
                        .grounding())
                .isEqualTo(
                        new Grounding(Reason.PARTS_SHORT, "waits for motor; the slot left is empty", List.of("motor")));
    }

    @Test
    void anEmptyShelf() {
        assertThat(assertGrounded(withMotor(MOTOR.withStock(0, List.of())), Reason.PARTS_SHORT)
                        .partTypes())
                .containsExactly("motor");
    }

    @Test
    void aFloorThatNewPartsCannotReach() {
        assertGrounded(ONE_FAILED.withGoal(new Goal.ReadyCount(0.999)), Reason.FLOOR_OUT_OF_REACH);
    }

    @Test
    void aPartGivenAway() {
        Problem problem = withMotor(MOTOR.withStock(0, List.of()).withCannibalization(15, 0))
                .withSystems(List.of(drone("a", false, true), drone("b", true, false)));
        assertThat(verifiedPlan(problem, AMPLE).systems())
                .filteredOn(system -> !system.ready())
                .map(system -> system.grounding().reason())
                .containsExactly(Reason.DONOR);
    }

    @Test
    void anEmptyFleetHasAProvenEmptyPlan() {
        for (Goal goal : List.of(ONE_FAILED.goal(), new Goal.LowestReliability(2))) {
            Plan plan = verifiedPlan(ONE_FAILED.withSystems(List.of()).withGoal(goal), SolveOptions.steps(1_000));
            assertThat(plan.tasks()).isEmpty();
            assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
        }
    }

    @Test
    void theSpareThatWouldHelpIsNamed() {
        Plan plan = verifiedPlan(withMotor(MOTOR.withStock(0, List.of())), SolveOptions.steps(200_000));
        Explanation.Addition first = plan.explanation().additions().get(0);
        assertThat(first.subject()).isEqualTo("motor");
        assertThat(verifiedPlan(withMotor(MOTOR.withStock(first.amount(), List.of())), AMPLE)
                        .readyCount())
                .isEqualTo(plan.readyCount() + 1);
        assertThat(first.readyCountGain()).isOne();
    }

    private static Grounding assertGrounded(Problem problem, Reason... reasons) {
        Plan plan = verifiedPlan(problem, AMPLE);
        Grounding grounding = plan.systems().get(0).grounding();
        assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
        assertThat(grounding.reason()).isIn((Object[]) reasons);
        return grounding;
    }

    private static Problem withMotor(PartType motor) {
        return ONE_FAILED.withPartTypes(List.of(motor));
    }

    private static FleetSystem drone(String id, boolean front, boolean rear) {
        return new FleetSystem(
                id, List.of(Component.of("front", "motor", 10, front), Component.of("rear", "motor", 10, rear)));
    }
}
