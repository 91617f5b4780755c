package io.fleetmend.core.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.fleetmend.core.problem.InvalidProblemException.Fault;
import io.fleetmend.core.task.Task;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private static final PartType MOTOR = PartType.of("motor", new Weibull(2, 100), 5);
    private static final FleetSystem DRONE = new FleetSystem("d1", List.of(Component.of("front", "motor", 3, true)));
    private static final Problem VALID = problem("fleet", new Mission(2, null), List.of());

    @Test
    void anIdleShopIsStillAProblem() {
        assertThatCode(() -> VALID.withSystems(List.of())
                        .withCrew(0, List.of())
                        .withCrew(10, List.of(new Technician("late", List.of(), 50, 90)))
                        .withGoal(new Goal.LowestReliability(7))
                        .withPartTypes(List.of(MOTOR.withShopRules(new Labour(9, "welding"), null))))
                .doesNotThrowAnyException();
    }

    @Test
    void everyValueOutOfRangeIsReportedAtOnce() {
        PartType bad = PartType.of("motor", new Weibull(0, Double.NaN), 0)
                .withStock(-1, List.of(new UsedSpare("u", Double.POSITIVE_INFINITY)))
                .withCannibalization(0, 1.5)
                .withShopRules(new Labour(0, " "), null);
        assertThat(paths(() -> VALID.withPartTypes(List.of(bad.withLife(bad.life(), Unit.HOURS, 0.0)))))
                .map(path -> path.replace("partTypes[0].", ""))
                .containsExactlyInAnyOrder(
                        "shape",
                        "scale",
                        "replaceMinutes",
                        "spares",
                        "usedSpares[0].age",
                        "cannibalizeMinutes",
                        "ageReduction",
                        "crew",
                        "skill",
                        "lifeLimit");
        assertThat(paths(() ->
                        problem("", new Mission(-1, Double.NaN), List.of(new Access("a", 0, 0, null, Labour.ANYONE)))))
                .containsExactly(
                        "fleet",
                        "mission.hours",
                        "mission.cycles",
                        "accesses[0].openMinutes",
                        "accesses[0].closeMinutes");
        assertThat(paths(() -> VALID.withCrew(-1, List.of(new Technician("t".repeat(201), List.of(""), -1, -2)))))
                .containsExactly(
                        "breakMinutes",
                        "technicians[0].id",
                        "technicians[0].skills[0]",
                        "technicians[0].fromMinute",
                        "technicians[0].untilMinute");
        assertThat(paths(() -> VALID.withGoal(new Goal.LowestReliability(0)))).containsExactly("goal.requiredSystems");
    }

    @Test
    void aFaultGivesTheValueAndTheFix() {
        assertThat(faults(() -> VALID.withGoal(new Goal.ReadyCount(90))))
                .containsExactly(new Fault("goal.minReliability", "is 90; use a number from 0 to 1"));
    }

    @Test
    void aSlotsOwnValuesHaveTheRangesOfAType() {
        Component odd =
                new Component("front", "motor", -1, true, "", new Component.Overrides(-1.0, null, 0, null, null));
        assertThat(paths(() -> VALID.withSystems(List.of(new FleetSystem("d1", List.of(odd))))))
                .map(path -> path.replace("systems[0].components[0].", ""))
                .containsExactly("age", "serial", "shape", "replaceMinutes");
    }

    @Test
    void aDuplicatePointsToTheFirstUse() {
        assertThat(faults(() -> VALID.withSystems(List.of(DRONE, DRONE))))
                .containsExactly(new Fault(
                        "systems[1].id", "\"d1\" is already the id of systems[0]; rename or remove one of the two"));
        UsedSpare spare = new UsedSpare("u", 1);
        assertThat(paths(() -> VALID.withPartTypes(List.of(MOTOR, MOTOR.withStock(0, List.of(spare, spare))))))
                .containsExactly("partTypes[1].id", "partTypes[1].usedSpares[1].serial");
        assertThat(paths(() -> VALID.withCrew(5, List.of(Technician.of("t"), Technician.of("t")))))
                .containsExactly("technicians[1].id");
        Component front = DRONE.components().get(0);
        assertThat(paths(() -> VALID.withSystems(
                        List.of(new FleetSystem("a", List.of(front, front)), new FleetSystem("b", List.of())))))
                .containsExactly("systems[0].components[1].slot", "systems[1].components");
    }

    @Test
    void aDanglingReferenceOffersTheNearestName() {
        assertThat(faults(() -> VALID.withSystems(
                        List.of(new FleetSystem("d1", List.of(Component.of("s", "motro", 0, true)))))))
                .containsExactly(new Fault(
                        "systems[0].components[0].type", "there is no part type \"motro\"; did you mean \"motor\"?"));
        assertThat(paths(() -> VALID.withPartTypes(List.of(MOTOR.withShopRules(Labour.ANYONE, "shell")))))
                .containsExactly("partTypes[0].access");
    }

    @Test
    void aCycleOfAccessesIsReportedOnce() {
        List<Access> accesses = List.of(
                behind("leaf", "b"), behind("a", "b"), behind("b", "a"), behind("self", "self"), behind("lost", "x"));
        List<Fault> faults = faults(() -> problem("fleet", VALID.mission(), accesses));
        assertThat(faults)
                .map(Fault::path)
                .containsExactly("accesses[1].access", "accesses[3].access", "accesses[4].access");
        assertThat(faults.get(0).message()).contains("cycle: \"a\" behind \"b\" behind \"a\"");
    }

    @Test
    void aTypeCountedInCyclesNeedsThemInTheMission() {
        assertThat(paths(() -> VALID.withPartTypes(List.of(MOTOR.withLife(MOTOR.life(), Unit.CYCLES, null)))))
                .containsExactly("mission.cycles");
    }

    @Test
    void anOutlookNamesKnownTypes() {
        Outlook outlook = new Outlook(0, List.of(new Outlook.Delivery(-1, Map.of("motor", -1, "rotor", 1))));
        assertThat(paths(() -> VALID.withOutlook(outlook)))
                .containsExactly(
                        "outlook.missions",
                        "outlook.deliveries[0].afterMissions",
                        "outlook.deliveries[0].spares.motor",
                        "outlook.deliveries[0].spares");
    }

    @Test
    void tasksUnderWayNameKnownPlacesButMayNameWhatHasGone() {
        List<Task> kept = List.of(
                Task.replace("d1", "front", "drawn").scheduled(List.of("left"), 0, 5),
                Task.cannibalize("d1", "rear", "d2", "front"),
                Task.cannibalize("d2", "front", "d1", "rear"));
        List<Task> pending = List.of(Task.open("d1", "shell").scheduled(List.of(), 5, 4));
        assertThat(paths(() -> VALID.withUnderway(new Underway(-1, kept, pending))))
                .map(path -> path.replace("underway.", ""))
                .containsExactly(
                        "minute",
                        "kept[1].slot",
                        "kept[1].donorSystem",
                        "kept[2].system",
                        "kept[2].donorSlot",
                        "pending[0].endMinute",
                        "pending[0].access");
    }

    @Test
    void aFleetAtTheLimitIsAcceptedAndOnePastItIsRefusedWithOneFault() {
        List<FleetSystem> systems = IntStream.rangeClosed(0, Limits.SYSTEMS)
                .mapToObj(i -> new FleetSystem("d" + i, DRONE.components()))
                .toList();
        assertThat(VALID.withSystems(systems.subList(1, systems.size())).systems())
                .hasSize(Limits.SYSTEMS);
        assertThat(paths(() -> VALID.withSystems(systems))).containsExactly("systems");
    }

    @Test
    void theFaultsAreCapped() {
        assertThat(faults(() -> VALID.withSystems(Collections.nCopies(1_000, DRONE))))
                .hasSize(50);
    }

    private static Access behind(String id, String outer) {
        return new Access(id, 1, 1, outer, Labour.ANYONE);
    }

    private static Problem problem(String fleet, Mission mission, List<Access> accesses) {
        return new Problem(
                fleet,
                mission,
                60,
                new Goal.ReadyCount(0.5),
                Cannibalization.DONOR_AGE,
                List.of(MOTOR),
                accesses,
                List.of(),
                List.of(DRONE),
                null,
                null);
    }

    private static List<Fault> faults(Supplier<Problem> invalid) {
        return catchThrowableOfType(InvalidProblemException.class, invalid::get).faults();
    }

    private static List<String> paths(Supplier<Problem> invalid) {
        return faults(invalid).stream().map(Fault::path).toList();
    }
}
