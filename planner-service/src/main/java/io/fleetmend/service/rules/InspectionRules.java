package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNullElse;

import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.InspectionRequired;
import io.fleetmend.avro.InspectionsChanged;
import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.problem.Inspection;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.mapping.Specs;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Check;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Overrules;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.SlotReading;
import io.fleetmend.service.state.Stamp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Inspections that are done, called for, or stated with their clocks. */
final class InspectionRules {
    private InspectionRules() {}

    /**
     * An inspection that was carried out. If it found faults, those parts fail. If it failed without any, the system is
     * held and must pass it later.
     *
     * @param covers the inspection and all that it includes
     * @param failure what was found
     */
    record Inspect(
            String system,
            String inspection,
            List<String> covers,
            List<String> technicians,
            @Nullable String failure,
            List<String> faults)
            implements Deed {
        @Override
        public String describe() {
            return "the inspection " + inspection + " of " + system;
        }

        boolean passed() {
            return failure == null && faults.isEmpty();
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene, technicians);
            Layout layout = moves.system(system);
            Papers papers = layout.papers();
            if (covers.stream().allMatch(id -> layout.papers().check(id) == null)) {
                throw Checks.conflict(NearestName.quote(system) + " does not have the inspection "
                        + NearestName.quote(inspection) + "; add it with inspectionsChanged first");
            }
            String verdict = inspection + (failure == null ? "" : ": " + failure);
            moves.noteSystem(
                    passed() ? HistoryEntry.Kind.INSPECTED : HistoryEntry.Kind.INSPECTION_FAILED,
                    system,
                    null,
                    verdict);
            scene.set(layout.with(
                    failure != null && faults.isEmpty()
                            ? held(papers, "failed inspection " + verdict)
                            : done(papers, scene.stamp())));
            List<SlotReading> failed = faults.stream()
                    .map(slot -> new SlotReading(slot, null, false, null, null, false))
                    .toList();
            new Report(system, failed, List.of(), false).enact(scene);
        }

        private Papers held(Papers was, String reason) {
            Overrules standing = was.orders().standing();
            return was.with(was.orders().with(standing.held(requireNonNullElse(standing.hold(), Checks.cut(reason)))))
                    .withChecks(was.checks().stream()
                            .map(check -> check.required(check.required()
                                    || check.inspection().equals(inspection)
                                    || (was.check(inspection) == null && covers.contains(check.inspection()))))
                            .toList());
        }

        private Papers done(Papers was, Stamp at) {
            List<Papers.Finding> open = new ArrayList<>();
            for (Papers.Finding finding : was.findings()) {
                List<String> awaits = finding.awaits().stream()
                        .filter(id -> !covers.contains(id))
                        .toList();
                if (finding.awaits().isEmpty() || !awaits.isEmpty()) {
                    open.add(
                            new Papers.Finding(finding.code(), finding.text(), finding.slot(), finding.time(), awaits));
                }
            }
            return was.with(open)
                    .withChecks(was.checks().stream()
                            .map(check -> covers.contains(check.inspection())
                                    ? Check.stated(InspectionClock.of(check.inspection()), at, false)
                                    : check)
                            .toList());
        }
    }

    static Inspect inspect(
            Change change,
            String system,
            String inspection,
            List<String> technicians,
            @Nullable String failure,
            @Nullable List<String> faults) {
        Checks.text(failure, "failure");
        List<String> slots = faults == null ? List.of() : List.copyOf(faults);
        Checks.whole(slots.size(), 0, Limits.SLOTS, "the number of faults");
        if (failure != null && failure.isBlank()) {
            throw Checks.invalid("failure is blank; say what was found, or leave it out if the inspection was passed");
        }
        Set<String> covers = Inspections.of(change.definition().problem()).covers(known(change, inspection));
        return new Inspect(system, inspection, List.copyOf(covers), technicians, failure, slots);
    }

    static void done(Change change, InspectionDone event) {
        Layout before = change.fleet().layout(event.getSystem());
        TaskRules.notBeforeJoining(change, event.getSystem());
        change.record(inspect(
                change,
                event.getSystem(),
                event.getInspection(),
                TaskRules.crew(event.getTechnicians(), List.of()),
                event.getFailure(),
                event.getFaults()));
        OverruleRules.replanIfChanged(change, before);
    }

    record Require(
            String system, String inspection, @Nullable String reason) implements Deed {
        @Override
        public String describe() {
            return "the call for inspection " + inspection + " of " + system;
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = moves.system(system);
            Check check = requireNonNullElse(
                    layout.papers().check(inspection),
                    Check.stated(InspectionClock.of(inspection), scene.stamp(), false));
            scene.set(layout.with(layout.papers().with(check.required(true))));
            moves.noteSystem(
                    HistoryEntry.Kind.INSPECTION_REQUIRED,
                    system,
                    null,
                    inspection + (reason == null ? "" : ": " + reason));
        }
    }

    static void require(Change change, InspectionRequired event) {
        Checks.text(event.getReason(), "reason");
        Layout before = change.fleet().layout(event.getSystem());
        change.record(
                SystemRules.sinceJoining(change, before),
                new Require(event.getSystem(), known(change, event.getInspection()), event.getReason()));
        OverruleRules.replanIfChanged(change, before);
    }

    record SetClocks(String system, List<InspectionClock> clocks, List<String> removed) implements Deed {
        @Override
        public String describe() {
            return "a statement of the inspections of " + system;
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = moves.system(system);
            Papers papers = layout.papers();
            for (String id : removed) {
                if (papers.check(id) == null) {
                    throw Checks.unknown(
                            "inspection",
                            id,
                            "the system has others: "
                                    + NearestName.hint(
                                            id,
                                            papers.checks().stream()
                                                    .map(Check::inspection)
                                                    .toList()));
                }
                moves.noteSystem(HistoryEntry.Kind.INSPECTIONS_STATED, system, null, id + " does not apply");
            }
            papers = papers.withChecks(papers.checks().stream()
                    .filter(check -> !removed.contains(check.inspection()))
                    .toList());
            for (InspectionClock clock : clocks) {
                papers = papers.with(Check.stated(clock, scene.stamp(), false));
                moves.noteSystem(
                        HistoryEntry.Kind.INSPECTIONS_STATED,
                        system,
                        null,
                        clock.id() + " at " + clock.hours() + " hours, " + clock.cycles() + " cycles and "
                                + clock.days() + " days" + (clock.required() ? ", required" : ""));
            }
            scene.set(layout.with(papers));
        }
    }

    static void change(Change change, InspectionsChanged event) {
        List<InspectionClock> clocks =
                event.getClocks().stream().map(Specs::toCore).toList();
        Set<String> named = new HashSet<>();
        Checks.whole(
                clocks.size() + event.getRemoved().size(),
                1,
                2 * Limits.INSPECTIONS,
                "the number of clocks and removed inspections");
        for (InspectionClock clock : clocks) {
            Checks.use(clock.hours(), "a clock's hours");
            Checks.use(clock.cycles(), "a clock's cycles");
            Checks.use(clock.days(), "a clock's days");
            if (!named.add(known(change, clock.id())) || event.getRemoved().contains(clock.id())) {
                throw Checks.invalid("inspection " + NearestName.quote(clock.id()) + " is listed twice; list it once");
            }
        }
        Layout before = change.fleet().layout(event.getSystem());
        change.record(new SetClocks(event.getSystem(), clocks, List.copyOf(event.getRemoved())));
        OverruleRules.replanIfChanged(change, before);
    }

    /** The inspections that the definition calls for after a finding of this code. */
    static List<String> after(Change change, String code) {
        return change.definition().problem().inspections().stream()
                .filter(kind -> kind.afterFindings().contains(code)
                        || kind.afterFindings().contains("*"))
                .map(Inspection::id)
                .toList();
    }

    private static String known(Change change, String id) {
        List<String> ids = change.definition().problem().inspections().stream()
                .map(Inspection::id)
                .toList();
        if (!ids.contains(id)) {
            throw Checks.unknown("inspection", id, NearestName.hint(id, ids));
        }
        return id;
    }
}
