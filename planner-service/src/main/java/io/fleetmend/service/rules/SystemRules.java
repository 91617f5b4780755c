package io.fleetmend.service.rules;

import io.fleetmend.avro.FindingCleared;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.SystemCrashed;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Whereabouts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Systems joining and leaving the fleet, and their findings. */
final class SystemRules {
    private static final int MOST_FINDINGS = 100;

    private SystemRules() {}

    static void register(Change change, SystemRegistered event) {
        Checks.name(event.getSystem(), "system");
        FleetSystem system = Problems.toCore(event);
        Problem fleet = change.definition().problem();
        // Without the crew, whose size grows with the fleet's.
        FleetRules.valid(
                () -> fleet.toBuilder()
                        .technicians(List.of())
                        .outlook(null)
                        .systems(List.of(system))
                        .build(),
                FleetRules.within("systemRegistered"));
        List<String> inCycles = system.components().stream()
                .map(Component::type)
                .distinct()
                .filter(type -> change.partType(type).unit() == Unit.CYCLES)
                .toList();
        Layout before = change.fleet().layout(system.id());
        change.record(new Register(system, inCycles, Register.Unsaid.in(event, change::partType)));
        Layout after = change.fleet().layout(system.id());
        if (before == null && after != null && after.standing() == Layout.Standing.UNLISTED) {
            change.notice("it was applied, but the system is not in the fleet, since the inventory of "
                    + after.papers().listed().instant()
                    + " came later and does not list it. Send it again with a later time or none");
        }
        OverruleRules.replanIfChanged(change, before);
    }

    /** @param crash null for a system that is retired whole */
    record Retire(String system, @Nullable Crash crash) implements Deed {
        record Crash(List<String> salvaged, List<String> repairable) {}

        @Override
        public String describe() {
            return (crash == null ? "the retirement of " : "the crash of ") + system;
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = moves.system(system);
            if (crash != null) {
                Stream.concat(crash.salvaged.stream(), crash.repairable.stream())
                        .forEach(slot -> {
                            if (layout.slots().get(Checks.slot(layout, slot, 0)).part() == null) {
                                throw Checks.conflict(
                                        "slot " + NearestName.quote(slot) + " was empty then; leave it out");
                            }
                        });
            }
            for (Layout.Slot slot : layout.slots()) {
                Position at = new Position(system, slot.name());
                if (slot.part() != null && crash == null) {
                    moves.notePart(HistoryEntry.Kind.RETIRED, at, slot.part(), null);
                    moves.put(moves.vacate(at, 0), Whereabouts.Place.MISSING, null, null);
                } else if (slot.part() != null && crash != null) {
                    wreck(moves, at, slot.part(), crash);
                }
            }
            moves.noteSystem(crash == null ? HistoryEntry.Kind.RETIRED : HistoryEntry.Kind.CRASHED, system, null, null);
            Papers papers = moves.system(system).papers().closedAt(scene.stamp());
            scene.set(new Layout(system, Layout.Standing.RETIRED, List.of(), papers));
        }

        /** A part that had failed before the crash stays a failure. */
        private static void wreck(PartMoves moves, Position at, Part part, Crash crash) {
            if (crash.salvaged.contains(at.slot())) {
                moves.putAside(moves.takeOut(at, "salvaged after a crash", 0), at);
                return;
            }
            Part.Status status = part.works() ? Part.Status.DAMAGED : part.status();
            if (crash.repairable.contains(at.slot())) {
                moves.putAside(moves.takeOut(at, "damaged in a crash", 0).with(status), at);
            } else {
                moves.notePart(HistoryEntry.Kind.CRASHED, at, part, null);
                moves.put(moves.vacate(at, 0).with(status), Whereabouts.Place.SCRAPPED, null, "lost in a crash");
            }
        }
    }

    static void retire(Change change, SystemRetired event) {
        leave(change, new Retire(event.getSystem(), null));
    }

    static void crash(Change change, SystemCrashed event) {
        if (!Collections.disjoint(event.getSalvaged(), event.getRepairable())) {
            throw Checks.invalid("a slot is both salvaged and repairable; list it once");
        }
        leave(
                change,
                new Retire(
                        event.getSystem(),
                        new Retire.Crash(List.copyOf(event.getSalvaged()), List.copyOf(event.getRepairable()))));
        BreakRules.disturb(change, NearestName.quote(event.getSystem()) + " crashed");
    }

    private static void leave(Change change, Retire deed) {
        Layout present = change.fleet().layout(deed.system());
        if (present == null || !present.active() || !present.papers().joined().isAfter(change.stamp())) {
            change.record(deed);
        } else if (deed.crash() == null) {
            change.ends(Applied.Outcome.LATE);
        } else {
            throw Checks.conflict("the crash is dated before the system was registered, at "
                    + present.papers().joined().instant() + "; send it with a later time or none");
        }
    }

    /** @param inspections those that such a finding calls for, on a system that has them */
    record Find(
            String system,
            String code,
            String text,
            @Nullable String slot,
            List<String> inspections) implements Deed {
        @Override
        public String describe() {
            return "a finding on " + system;
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = unretired(scene, system);
            moves.noteSystem(HistoryEntry.Kind.FINDING, system, slot, code + ": " + text);
            List<Papers.Finding> open = new ArrayList<>(layout.papers().findings());
            if (open.stream().noneMatch(known -> known.code().equals(code) && Objects.equals(known.slot(), slot))) {
                Checks.atMost(open.size() + 1L, MOST_FINDINGS, "open findings on one system");
                open.add(new Papers.Finding(code, text, slot, scene.time(), inspections));
                scene.set(layout.with(
                        layout.papers().with(open).withChecks(layout.papers().checks())));
            }
        }
    }

    static void find(Change change, FindingReported event) {
        Checks.name(event.getCode(), "code");
        Checks.name(event.getSlot(), "slot");
        Checks.text(event.getText(), "text");
        Layout present = change.fleet().layout(event.getSystem());
        change.record(
                sinceJoining(change, present),
                new Find(
                        event.getSystem(),
                        event.getCode(),
                        event.getText(),
                        event.getSlot(),
                        InspectionRules.after(change, event.getCode())));
        OverruleRules.replanIfChanged(change, present);
    }

    /** A warning from before a system's first registration, as in an earlier log, counts from when it joined. */
    static Stamp sinceJoining(Change change, @Nullable Layout present) {
        Stamp at = change.stamp();
        return present != null && present.papers().joined().isAfter(at)
                ? Stamp.of(present.papers().joined().time(), at.number())
                : at;
    }

    record Clear(String system, @Nullable String code) implements Deed {
        @Override
        public String describe() {
            return "the clearing of findings on " + system;
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = unretired(scene, system);
            moves.noteSystem(HistoryEntry.Kind.FINDING_CLEARED, system, null, code);
            scene.set(layout.with(layout.papers()
                    .with(layout.papers().findings().stream()
                            .filter(open -> code != null && !code.equals(open.code()))
                            .toList())));
        }
    }

    static void clear(Change change, FindingCleared event) {
        Checks.name(event.getCode(), "code");
        Layout present = change.fleet().layout(event.getSystem());
        List<String> open = present == null
                ? List.of()
                : present.papers().findings().stream().map(Papers.Finding::code).toList();
        if (event.getCode() != null && !open.isEmpty() && !open.contains(event.getCode())) {
            throw Checks.unknown("open finding", event.getCode(), NearestName.hint(event.getCode(), open));
        }
        change.record(new Clear(event.getSystem(), event.getCode()));
        OverruleRules.replanIfChanged(change, present);
    }

    /** Findings outlast an inventory. */
    private static Layout unretired(Scene scene, String system) {
        Layout layout = scene.system(system);
        if (layout == null || layout.standing() == Layout.Standing.RETIRED) {
            throw Checks.notInFleet(system, layout);
        }
        return layout;
    }
}
