package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.motors;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.Payloads.solve;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static io.fleetmend.service.rules.RejectedEventException.Reason.INVALID;
import static io.fleetmend.service.rules.RejectedEventException.Reason.OVER_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.LifeAdopted;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.mapping.Plans;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.LifeRecord;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FleetRulesTest {
    private final Hangar hangar = new Hangar("a", "b");

    @Test
    void anInventoryMakesTheFleetMatchTheProblemWhateverItHeld() {
        hangar.at(5, newMotor("a", null));
        hangar.at(9_000, motors(7));
        PartType rotor = PartType.of("rotor", new Weibull(1.5, 80), 5)
                .withStock(2, List.of(new UsedSpare("r1", 3)))
                .withShopRules(new Labour(1, "rigging"), "lid");
        Component slot = new Component("left", "rotor", 7, false, null, new Component.Overrides(2.0, 90.0, 6, 7, 0.25));
        Problem problem = new Problem(
                FLEET,
                new Mission(2, null),
                45,
                new Goal.LowestReliability(1),
                Cannibalization.OFF,
                List.of(rotor),
                List.of(new Access("lid", 2, 3, null, Labour.ANYONE)),
                List.of(new Technician("lee", List.of("rigging"), 5, 40)),
                List.of(new FleetSystem("b", List.of(slot)), new FleetSystem("드론/1", List.of(slot))),
                new Outlook(3, List.of(new Outlook.Delivery(1, Map.of("rotor", 4)))),
                null);

        Problems.inventory(problem).forEach(payload -> hangar.at(100, payload));
        PublishedPlan plan = hangar.at(100, breakStarts("first")).orElseThrow();

        assertThat(hangar.problemOf(plan)).isEqualTo(problem);
        assertThat(Plans.toCore(plan)).isEqualTo(solve(problem, SolveOptions.steps(0)));
        assertThat(hangar.queries().summary(FLEET).orElseThrow().systems()).isEqualTo(2);
        assertThat(hangar.queries().systemHistory(FLEET, "a", Cursor.START, 1).entries())
                .extracting(HistoryEntry::kind)
                .containsExactly(HistoryEntry.Kind.RETIRED);
    }

    @Test
    void successiveInventoriesAloneYieldLifetimes() {
        FleetDefined inventory = definition();
        inventory.setReplaceFleet(true);
        hangar.at(10, inventory);
        hangar.at(10, drone("a", "a-m", 25, false));
        hangar.at(20, inventory);
        hangar.at(20, drone("a", "next", 2, true));

        assertThat(hangar.motorLives()).containsExactly(new LifeRecord("a-m", 10, 25, true));
    }

    @Test
    void aDefinitionMayNotDropATypeThatIsFitted() {
        FleetDefined fewer = definition();
        fewer.setPartTypes(fewer.getPartTypes().subList(0, 1));

        hangar.rejects(10, fewer, CONFLICT, "\"battery\"");
    }

    @Test
    void faultsAreNamedByTheirPlaceInTheEvent() {
        FleetDefined definition = definition();
        definition.getPartTypes().get(1).setUnit("parsecs");

        hangar.rejects(
                10,
                definition,
                INVALID,
                "fleetDefined.partTypes[1].unit: is not a known word; use one of hours, cycles");
        hangar.rejects(10, drone("c", "c-m", -1, true), INVALID, "systemRegistered.components[0].age");
        hangar.rejects(10, new LifeAdopted("motor", 0.0, 5.0), INVALID, "lifeAdopted.shape");
    }

    @Test
    void adoptingAFitChangesOnlyThatLifetime() {
        PartType before = hangar.motors();

        hangar.at(10, new LifeAdopted("motor", 3.0, 70.0));

        assertThat(hangar.motors()).isEqualTo(before.withLife(new Weibull(3, 70), Unit.HOURS, null));
    }

    @Test
    void aSystemBeyondTheLimitIsRefusedUntilOneRetires() {
        for (int i = 2; i < Limits.SYSTEMS; i++) {
            hangar.at(
                    0,
                    Problems.registration(new FleetSystem("d" + i, List.of(Component.of("motor", "motor", 0, true)))));
        }

        hangar.rejects(1, drone("extra"), OVER_LIMIT, "20000");
        hangar.at(2, new SystemRetired("a"));
        hangar.at(3, drone("extra"));
        assertThat(hangar.motor("extra")).isEqualTo("extra-m 10.0");
    }

    @Test
    void theIdOfARejectedEventIsNotUsedUp() {
        assertThatThrownBy(() -> hangar.send("flight", minute(5), flown("c", 1)))
                .isInstanceOf(RejectedEventException.class);
        hangar.at(0, drone("c"));
        hangar.send("flight", minute(5), flown("c", 1));

        assertThat(hangar.motor("c")).isEqualTo("c-m 11.0");
    }
}
