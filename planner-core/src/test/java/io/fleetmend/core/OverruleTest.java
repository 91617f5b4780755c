package io.fleetmend.core;

import static io.fleetmend.core.Hangars.OPTIONS;
import static io.fleetmend.core.Hangars.crew;
import static io.fleetmend.core.Hangars.system;
import static io.fleetmend.core.Hangars.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Overrule;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the plan says that the chief's overrules cost. */
class OverruleTest {
    @Test
    void aHoldOnASoundSystemCostsItAndWarns() {
        Plan plan = Planner.plan(
                with(
                                0,
                                system("a", 1).hold("paint").build(),
                                system("b", -1, -1).hold("wreck").build())
                        .build(),
                OPTIONS);

        assertThat(plan.explanation().overrules())
                .extracting(Overrule::text)
                .containsExactly("the hold on a: 1 ready system; a could fly", "the hold on b: no cost found");
        assertThat(plan.explanation().notes()).contains("Down, but could have flown: a. That is for the hold on a.");
    }

    @Test
    void sparingANewSystemCostsTheTwoThatItsPartsWouldReady() {
        Plan plan = Planner.plan(
                with(
                                0,
                                system("new", 0, 0).donor(false).build(),
                                system("a", -1).build(),
                                system("b", -1).build())
                        .build(),
                OPTIONS);

        assertThat(plan.tasks()).isEmpty();
        assertThat(plan.explanation().overrules())
                .singleElement()
                .returns(Overrule.Kind.NEVER_DONOR, Overrule::kind)
                .returns(1, Overrule::readyCountCost)
                .returns(List.of("a", "b"), Overrule::couldFly);
    }

    @Test
    void priorityCostsTheSystemsThatItsTimeWouldReady() {
        Plan plan = Planner.plan(
                with(
                                9,
                                system("first", -1, -1, -1).priority(true).build(),
                                system("a", -1).build(),
                                system("b", -1).build(),
                                system("c", -1).build())
                        .build(),
                OPTIONS);

        assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
        assertThat(plan.bound().readyCount()).isEqualTo(1);
        assertThat(plan.explanation().overrules())
                .extracting(Overrule::text)
                .containsExactly("the priority of first: 2 ready systems; a, b and c could fly");
    }

    @Test
    void aLockGroundsASystemOrCostsReliability() {
        Plan plan = Planner.plan(with(9, locked("a", false), locked("b", true)).build(), OPTIONS);

        assertThat(plan.systems().get(0).grounding())
                .isEqualTo(new Grounding(
                        Grounding.Reason.LOCKED, "it needs another part in m, which is locked", List.of()));
        assertThat(plan.explanation().overrules())
                .extracting(Overrule::system, Overrule::slot, Overrule::readyCountCost)
                .containsExactly(tuple("a", "m", 1), tuple("b", "m", 0));
        assertThat(plan.explanation().overrules().get(1).expectedSurvivorsCost())
                .isCloseTo(Math.exp(-0.01) - Math.exp(-0.11), within(1e-9));
    }

    @Test
    void aPrioritySystemThatCannotFlyIsNamed() {
        Plan plan = Planner.plan(with(0, system("a", -1).priority(true).build()).build(), OPTIONS);

        assertThat(plan.explanation().notes())
                .contains("Down in spite of priority: a. No plan readies more priority systems.");
    }

    @Test
    void everyOverruleOfALargeFleetIsAccountedFor() {
        FleetSystem[] systems = IntStream.range(0, 1500)
                .mapToObj(n ->
                        system("s" + n, 1).hold(n % 10 == 0 ? "paint" : null).build())
                .toArray(FleetSystem[]::new);

        List<Overrule> overrules = Planner.plan(
                        with(0, systems).technicians(crew(2)).build(), OPTIONS)
                .explanation()
                .overrules();

        assertThat(overrules.get(0).system()).as("lifted together").isNull();
        assertThat(overrules.stream().mapToInt(Overrule::count).sum()).isEqualTo(150);
        assertThat(overrules).allMatch(overrule -> overrule.readyCountCost() == overrule.count());
    }

    private static FleetSystem locked(String id, boolean working) {
        return new FleetSystem(
                id,
                List.of(Component.of("m", "motor", 50, working).toBuilder()
                        .locked(true)
                        .build()));
    }
}
