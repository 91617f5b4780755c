package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One break to plan. The constructor throws {@link InvalidProblemException} with every fault that it finds, up to 50.
 * {@link Limits} gives the largest sizes and values.
 *
 * @param holdOnFinding a setting of the fleet for the service, which then gives a system with an open finding a hold
 */
public record Problem(
        @Property(doc = "The fleet's id.") String fleet,

        @Property(doc = "The use that the next mission puts on every part.")
        Mission mission,

        @Property(doc = "The length of the break.", max = Limits.MINUTES)
        int breakMinutes,

        @Property(
                doc =
                        "The most systems at or above a floor, or a number of them with the weakest as reliable as can be.")
        Goal goal,

        @Property(doc = "The age of a slot after it gets a donor's part.", absent = "donor-age", always = true)
        Cannibalization cannibalization,

        @Property(doc = "The kinds of part, with their stock.", max = Limits.PART_TYPES)
        List<PartType> partTypes,

        @Property(doc = "Covers that must be open for the work behind them.", absent = "[]", max = Limits.ACCESSES)
        List<Access> accesses,

        @Property(doc = "The crew of this break.", max = Limits.TECHNICIANS)
        List<Technician> technicians,

        @Property(doc = "The drones. Needed unless --components gives them.", max = Limits.SYSTEMS, last = true)
        List<FleetSystem> systems,

        @Property(doc = "How long the stock must last.") @Nullable
        Outlook outlook,

        @Property(doc = "The progress of a break that is planned again.") @Nullable
        Underway underway,

        @Property(
                doc = "The service holds a system that has an open finding, such as a warning of its autopilot.",
                absent = "false")
        boolean holdOnFinding,

        @Property(
                doc = "The kinds of inspection. Each system lists those that apply to it.",
                absent = "[]",
                max = Limits.INSPECTIONS)
        List<Inspection> inspections,

        @Property(doc = "How much task times vary: their standard deviation over their mean.", absent = "0", max = 1)
        double taskSpread,

        @Property(
                doc = "The least gain in a system's reliability that is worth changing a working part.",
                absent = "0",
                max = 1)
        double minGain,

        @Property(doc = "The word that pages use for one of its systems, such as drone.") @Nullable
        String systemNoun,

        @Property(doc = "With costs, a working part is changed only where that pays in the long run.") @Nullable
        Costs costs) {

    // Not compact, since the validation takes the finished record.
    public Problem(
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
            @Nullable Underway underway,
            boolean holdOnFinding,
            List<Inspection> inspections,
            double taskSpread,
            double minGain,
            @Nullable String systemNoun,
            @Nullable Costs costs) {
        this.fleet = fleet;
        this.mission = mission;
        this.breakMinutes = breakMinutes;
        this.goal = goal;
        this.cannibalization = cannibalization;
        this.partTypes = List.copyOf(partTypes);
        this.accesses = List.copyOf(accesses);
        this.technicians = List.copyOf(technicians);
        this.systems = List.copyOf(systems);
        this.outlook = outlook;
        this.underway = underway;
        this.holdOnFinding = holdOnFinding;
        this.inspections = List.copyOf(inspections);
        this.taskSpread = taskSpread;
        this.minGain = minGain;
        this.systemNoun = systemNoun;
        this.costs = costs;
        Validation.check(this);
    }

    /** A problem with no inspections and no other setting. To copy one, use {@link #toBuilder}. */
    public Problem(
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
        this(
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
                underway,
                false,
                List.of(),
                0,
                0,
                null,
                null);
    }

    public Problem withGoal(Goal other) {
        return toBuilder().goal(other).build();
    }

    public Problem withCrew(int minutes, List<Technician> crew) {
        return toBuilder().breakMinutes(minutes).technicians(crew).build();
    }

    public Problem withPartTypes(List<PartType> types) {
        return toBuilder().partTypes(types).build();
    }

    public Problem withSystems(List<FleetSystem> others) {
        return toBuilder().systems(others).build();
    }

    public Problem withOutlook(@Nullable Outlook ahead) {
        return toBuilder().outlook(ahead).build();
    }

    public Problem withUnderway(@Nullable Underway progress) {
        return toBuilder().underway(progress).build();
    }

    /** A builder that starts from the values which a file may leave out. */
    public static Builder builder() {
        return new Builder(null);
    }

    /** A builder that starts from every value of this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Has a setter for each component. */
    public static final class Builder {
        private final Draft<Problem> draft;

        private Builder(@Nullable Problem original) {
            draft = new Draft<>(Problem.class, original);
        }

        public Builder fleet(String fleet) {
            return draft.set(this, "fleet", fleet);
        }

        public Builder mission(Mission mission) {
            return draft.set(this, "mission", mission);
        }

        public Builder breakMinutes(int breakMinutes) {
            return draft.set(this, "breakMinutes", breakMinutes);
        }

        public Builder goal(Goal goal) {
            return draft.set(this, "goal", goal);
        }

        public Builder cannibalization(Cannibalization cannibalization) {
            return draft.set(this, "cannibalization", cannibalization);
        }

        public Builder partTypes(List<PartType> partTypes) {
            return draft.set(this, "partTypes", partTypes);
        }

        public Builder accesses(List<Access> accesses) {
            return draft.set(this, "accesses", accesses);
        }

        public Builder technicians(List<Technician> technicians) {
            return draft.set(this, "technicians", technicians);
        }

        public Builder systems(List<FleetSystem> systems) {
            return draft.set(this, "systems", systems);
        }

        public Builder outlook(@Nullable Outlook outlook) {
            return draft.set(this, "outlook", outlook);
        }

        public Builder underway(@Nullable Underway underway) {
            return draft.set(this, "underway", underway);
        }

        public Builder holdOnFinding(boolean holdOnFinding) {
            return draft.set(this, "holdOnFinding", holdOnFinding);
        }

        public Builder inspections(List<Inspection> inspections) {
            return draft.set(this, "inspections", inspections);
        }

        public Builder taskSpread(double taskSpread) {
            return draft.set(this, "taskSpread", taskSpread);
        }

        public Builder systemNoun(@Nullable String systemNoun) {
            return draft.set(this, "systemNoun", systemNoun);
        }

        public Builder minGain(double minGain) {
            return draft.set(this, "minGain", minGain);
        }

        public Builder costs(@Nullable Costs costs) {
            return draft.set(this, "costs", costs);
        }

        public Problem build() {
            return draft.build();
        }
    }
}
