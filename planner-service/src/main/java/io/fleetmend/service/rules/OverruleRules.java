package io.fleetmend.service.rules;

import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Scene;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Orders;
import io.fleetmend.service.state.Overrules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The chief's say: hold, never a donor, fly first, and leave this slot alone. */
final class OverruleRules {
    private OverruleRules() {}

    /**
     * A null leaves that overrule as it is.
     *
     * @param breakNumber of the one break that it is for; null if it stands
     */
    record Overrule(
            String system,
            @Nullable String hold,
            boolean released,
            @Nullable Boolean donor,
            @Nullable Boolean priority,
            List<String> lock,
            List<String> unlock,
            @Nullable Long breakNumber)
            implements Deed {
        @Override
        public String describe() {
            return "an overrule on " + system + ": " + words();
        }

        private String words() {
            List<String> said = new ArrayList<>();
            if (hold != null || released) {
                said.add(released ? "hold lifted" : "held: " + hold);
            }
            if (donor != null) {
                said.add(donor ? "may be a donor" : "never a donor");
            }
            if (priority != null) {
                said.add(priority ? "flies first" : "does not fly first");
            }
            lock.forEach(slot -> said.add(slot + " is left alone"));
            unlock.forEach(slot -> said.add(slot + " may be touched"));
            return Checks.cut(String.join("; ", said)) + (breakNumber == null ? "" : ", for one break");
        }

        @Override
        public void enact(Scene scene) {
            PartMoves moves = new PartMoves(scene);
            Layout layout = moves.system(system);
            Stream.concat(lock.stream(), unlock.stream()).forEach(slot -> Checks.slot(layout, slot, 0));
            Orders was = layout.papers().orders();
            if (breakNumber != null && !lifted(was.standing()).equals(was.standing())) {
                throw Checks.conflict("that overrule stands, and cannot be lifted for one break; leave out oneBreak");
            }
            Orders is = breakNumber == null
                    ? new Orders(placed(lifted(was.standing())), lifted(was.oneBreak()), was.breakNumber())
                    : new Orders(was.standing(), placed(lifted(was.onlyFor(breakNumber))), breakNumber);
            scene.set(layout.with(layout.papers().with(is)));
            moves.noteSystem(HistoryEntry.Kind.OVERRULED, system, null, words());
        }

        private Overrules lifted(Overrules was) {
            return new Overrules(
                    released ? null : was.hold(),
                    was.donor() || Boolean.TRUE.equals(donor),
                    was.priority() && !Boolean.FALSE.equals(priority),
                    was.locked().stream().filter(slot -> !unlock.contains(slot)).toList());
        }

        private Overrules placed(Overrules was) {
            return new Overrules(hold, !Boolean.FALSE.equals(donor), Boolean.TRUE.equals(priority), lock).and(was);
        }
    }

    static void change(Change change, OverruleChanged event) {
        String hold = event.getHold();
        if (hold != null && (event.getReleased() || hold.isBlank() || hold.length() > Limits.REASON_LENGTH)) {
            throw Checks.invalid("give hold with a reason of 1 to " + Limits.REASON_LENGTH
                    + " characters, or released, and not both");
        }
        Checks.whole(event.getLock().size() + event.getUnlock().size(), 0, Limits.SLOTS, "the number of slots");
        if (!Collections.disjoint(event.getLock(), event.getUnlock())) {
            throw Checks.invalid("a slot is in both lock and unlock; list it once");
        }
        if (hold == null
                && !event.getReleased()
                && event.getDonor() == null
                && event.getPriority() == null
                && event.getLock().isEmpty()
                && event.getUnlock().isEmpty()) {
            throw Checks.invalid("nothing is changed; give hold, released, donor, priority, lock or unlock");
        }
        Layout before = change.fleet().layout(event.getSystem());
        change.record(
                SystemRules.sinceJoining(change, before),
                new Overrule(
                        event.getSystem(),
                        hold,
                        event.getReleased(),
                        event.getDonor(),
                        event.getPriority(),
                        List.copyOf(event.getLock()),
                        List.copyOf(event.getUnlock()),
                        event.getOneBreak() ? comingBreak(change) : null));
        replanIfChanged(change, before);
        Layout after = change.fleet().layout(event.getSystem());
        String still = after == null || !event.getReleased()
                ? null
                : after.papers().hold(change.definition().problem().holdOnFinding());
        if (still != null) {
            change.notice("it was applied, but the system is still held: " + still
                    + ". A finding is closed by findingCleared");
        }
    }

    /** The number of the break that is under way, or else of the next. */
    static long comingBreak(Change change) {
        Break current = BreakRules.current(change);
        return current != null ? current.number() : change.fleet().tally().breaks() + 1;
    }

    /** Plans the break under way again if the event has changed what a system may do or needs. */
    static void replanIfChanged(Change change, @Nullable Layout before) {
        Layout after =
                before == null || !before.active() ? null : change.fleet().layout(before.system());
        if (before == null || after == null) {
            return;
        }
        boolean onFinding = change.definition().problem().holdOnFinding();
        long number = comingBreak(change);
        Overrules was = before.papers().overrules(onFinding, number);
        Overrules is = after.papers().overrules(onFinding, number);
        String system = NearestName.quote(after.system());
        if ((was.hold() == null) != (is.hold() == null)) {
            BreakRules.disturb(change, "the hold on " + system + " changed");
        } else if (!was.held(null).equals(is.held(null))) {
            BreakRules.disturb(change, "an overrule on " + system + " changed");
        } else if (!before.papers().checks().equals(after.papers().checks())) {
            BreakRules.disturb(change, "the inspections of " + system + " changed");
        }
    }
}
