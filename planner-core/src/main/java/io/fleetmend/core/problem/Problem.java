package io.fleetmend.core.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One break to plan. The constructor throws {@link InvalidProblemException} with every fault that it finds, up to 50.
 * {@link Limits} gives the largest sizes and values.
 */
public record Problem(
        String fleet,
        Mission mission,
        int breakMinutes,
        Goal goal,
        Cannibalization cannibalization,
        List<PartType> partTypes,
        List<Access> accesses,
        List<Technician> technicians,
        List<FleetSystem> systems,
        @Nullable Outlook outlook,
        @Nullable Underway underway) {

    public Problem {
        partTypes = List.copyOf(partTypes);
        accesses = List.copyOf(accesses);
        technicians = List.copyOf(technicians);
        systems = List.copyOf(systems);
        Validation.check(
                fleet, mission, breakMinutes, goal, partTypes, accesses, technicians, systems, outlook, underway);
    }

    public Problem withGoal(Goal other) {
        return new Problem(
                fleet,
                mission,
                breakMinutes,
                other,
                cannibalization,
                partTypes,
                accesses,
                technicians,
                systems,
                outlook,
                underway);
    }

    public Problem withCrew(int minutes, List<Technician> crew) {
        return new Problem(
                fleet, mission, minutes, goal, cannibalization, partTypes, accesses, crew, systems, outlook, underway);
    }

    public Problem withPartTypes(List<PartType> types) {
        return new Problem(
                fleet,
                mission,
                breakMinutes,
                goal,
                cannibalization,
                types,
                accesses,
                technicians,
                systems,
                outlook,
                underway);
    }

    public Problem withSystems(List<FleetSystem> others) {
        return new Problem(
                fleet,
                mission,
                breakMinutes,
                goal,
                cannibalization,
                partTypes,
                accesses,
                technicians,
                others,
                outlook,
                underway);
    }

    public Problem withOutlook(@Nullable Outlook ahead) {
        return new Problem(
                fleet,
                mission,
                breakMinutes,
                goal,
                cannibalization,
                partTypes,
                accesses,
                technicians,
                systems,
                ahead,
                underway);
    }

    public Problem withUnderway(@Nullable Underway progress) {
        return new Problem(
                fleet,
                mission,
                breakMinutes,
                goal,
                cannibalization,
                partTypes,
                accesses,
                technicians,
                systems,
                outlook,
                progress);
    }
}
