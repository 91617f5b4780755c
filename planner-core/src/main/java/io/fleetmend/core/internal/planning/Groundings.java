package io.fleetmend.core.internal.planning;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Order;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Shop;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.problem.Labour;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Why each system that stays down does, judged against what the plan leaves over. */
final class Groundings {
    /** More receivers or empty slots than this are counted and not named. */
    private static final int NAMED = 3;

    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    /** By part type: why nobody can work on it, or null. */
    private final List<@Nullable String> noCrew = new ArrayList<>();
    /** Likewise by inspection. */
    private final List<@Nullable String> noInspector = new ArrayList<>();

    Groundings(Ledger ledger) {
        this.ledger = ledger;
        instance = ledger.instance;
        fleet = instance.fleet;
        fleet.types.forEach(type -> noCrew.add(lackOfCrew(type.labour(), type.id(), type.access())));
        instance.shop.inspections.forEach(
                kind -> noInspector.add(lackOfCrew(kind.labour(), "the inspection " + kind.id(), kind.access())));
    }

    /** Why nobody can do one of the system's due inspections, or null. */
    private @Nullable String lackOfInspectors(int system) {
        long due = instance.untouched(system).inspections == 0 ? instance.options.due(system) : 0;
        for (long rest = due; rest != 0; rest &= rest - 1) {
            String reason = noInspector.get(Long.numberOfTrailingZeros(rest));
            if (reason != null) {
                return reason;
            }
        }
        return null;
    }

    /** For a job and the covers in front of it. */
    private @Nullable String lackOfCrew(Labour labour, String subject, @Nullable String access) {
        String reason = lackOfCrew(labour, subject);
        for (int cover = instance.shop.cover(access);
                reason == null && cover != Shop.NO_COVER;
                cover = instance.shop.outerCover[cover]) {
            reason = lackOfCrew(
                    instance.shop.covers.get(cover).labour(),
                    instance.shop.covers.get(cover).id());
        }
        return reason;
    }

    /** The reasons that no plan could overcome come first, also for a donor. */
    Grounding of(int system) {
        String hold = instance.options.hold(system);
        if (hold != null) {
            return new Grounding(Grounding.Reason.HELD, hold + gifts(system, "; it "), List.of());
        }
        Grounding why = ofRepair(system);
        List<String> empty = new ArrayList<>();
        for (int slot = fleet.firstSlot[system]; slot < fleet.firstSlot[system + 1]; slot++) {
            if (fleet.component[slot].empty()) {
                empty.add(fleet.component[slot].slot());
            }
        }
        if (empty.isEmpty()) {
            return why;
        }
        String which = empty.size() > NAMED
                ? empty.size() + " slots are"
                : empty.size() == 1
                        ? "the slot " + empty.get(0) + " is"
                        : "the slots " + String.join(", ", empty) + " are";
        return new Grounding(why.reason(), why.detail() + "; " + which + " empty", why.partTypes());
    }

    private Grounding ofRepair(int system) {
        double ideal = hazard(system, this::idealHazard);
        if (ideal > ledger.cap) {
            String detail = ideal == Reliability.UNFIT
                    ? "even a new part would pass its life limit in this mission"
                    : String.format(
                            Locale.ROOT,
                            "the best parts would bring it to %.4f, below the floor of %.4f",
                            StrictMath.exp(-ideal),
                            StrictMath.exp(-ledger.cap));
            return new Grounding(Grounding.Reason.FLOOR_OUT_OF_REACH, detail + gifts(system, "; it "), List.of());
        }
        IntPredicate locked = slot -> fleet.component[slot].locked();
        if (hazard(system, slot -> locked.test(slot) ? instance.options.keptHazard[slot] : idealHazard(slot))
                > ledger.cap) {
            List<String> names = slots(system)
                    .filter(locked)
                    .filter(slot -> idealHazard(slot) < instance.options.keptHazard[slot])
                    .mapToObj(slot -> fleet.component[slot].slot())
                    .toList();
            return new Grounding(
                    Grounding.Reason.LOCKED,
                    "it needs another part in " + Wording.list(names)
                            + (names.size() == 1 ? ", which is locked" : ", which are locked") + gifts(system, "; it "),
                    List.of());
        }
        String nobody = lackOfInspectors(system);
        if (nobody != null) {
            return new Grounding(Grounding.Reason.NO_CREW, nobody + gifts(system, "; it "), List.of());
        }
        IntPredicate untouchable = slot -> noCrew.get(fleet.typeOf[slot]) != null;
        if (hazard(system, slot -> untouchable.test(slot) ? instance.options.keptHazard[slot] : idealHazard(slot))
                > ledger.cap) {
            int[] types = neediest(system, untouchable);
            String detail =
                    Arrays.stream(types).mapToObj(noCrew::get).distinct().collect(Collectors.joining("; "));
            return new Grounding(Grounding.Reason.NO_CREW, detail + gifts(system, "; it "), names(types));
        }
        List<String> lacking = lackingParts(system);
        String waits = "waits for " + String.join(", ", lacking);
        if (ledger.isDonor(system)) {
            return new Grounding(
                    Grounding.Reason.DONOR, gifts(system, "") + (lacking.isEmpty() ? "" : "; " + waits), lacking);
        }
        return lacking.isEmpty()
                ? new Grounding(
                        Grounding.Reason.LABOUR,
                        instance.options.due(system) == 0
                                ? "the parts are there, but the technicians have no time left for its repair"
                                : "the technicians have no time left for its "
                                        + (instance.bare(system).meets(ledger.cap) ? "" : "repair and its ")
                                        + "inspection "
                                        + Wording.list(
                                                fleet.reliability.inspections().due(fleet.system[system]).stream()
                                                        .sorted()
                                                        .toList()),
                        List.of())
                : new Grounding(Grounding.Reason.PARTS_SHORT, waits, lacking);
    }

    private @Nullable String lackOfCrew(Labour labour, String subject) {
        String skill = labour.skill();
        long able = IntStream.range(0, instance.shop.from.length)
                .filter(t -> instance.shop.from[t] < instance.shop.until[t]
                        || instance.problem.underway() != null
                        || instance.shop.breakMinutes == 0)
                .filter(t -> skill == null
                        || instance.shop.technicians.get(t).skills().contains(skill))
                .count();
        if (able >= labour.crew()) {
            return null;
        }
        String who = labour.crew() == 1 ? "a technician" : labour.crew() + " technicians";
        return subject + " needs " + who + (skill == null ? "" : " with the skill " + skill) + ", and the crew has "
                + (able == 0 ? "none" : able);
    }

    private double hazard(int system, IntToDoubleFunction ofSlot) {
        return slots(system).mapToDouble(ofSlot).reduce(0, Double::sum);
    }

    private IntStream slots(int system) {
        return IntStream.range(fleet.firstSlot[system], fleet.firstSlot[system + 1]);
    }

    /** With a new part or the best used one, however scarce. Where parts improve with age, that is a used one. */
    private double idealHazard(int slot) {
        double least = Math.min(instance.options.keptHazard[slot], instance.options.hazard(slot, OptionTable.NEW));
        int[] firstOfPool = instance.parts.firstOfPool;
        for (int pool = Parts.shelfPool(fleet.typeOf[slot]); pool <= Parts.donorPool(fleet.typeOf[slot]); pool++) {
            if (firstOfPool[pool] < firstOfPool[pool + 1]) {
                least = Math.min(
                        least,
                        Math.min(
                                instance.options.hazard(slot, firstOfPool[pool]),
                                instance.options.hazard(slot, firstOfPool[pool + 1] - 1)));
            }
        }
        return least;
    }

    /** The types of the missing parts among these slots, or if none is missing, of the one that could gain most. */
    private int[] neediest(int system, IntPredicate among) {
        int[] missing = slots(system)
                .filter(among)
                .filter(slot -> instance.options.keptHazard[slot] == Reliability.UNFIT)
                .map(slot -> fleet.typeOf[slot])
                .distinct()
                .sorted()
                .toArray();
        return missing.length > 0
                ? missing
                : slots(system)
                        .filter(among)
                        .boxed()
                        .max(Comparator.comparingDouble(slot -> instance.options.keptHazard[slot] - idealHazard(slot)))
                        .stream()
                        .mapToInt(slot -> fleet.typeOf[slot])
                        .toArray();
    }

    private List<String> names(int[] types) {
        return Arrays.stream(types).mapToObj(type -> fleet.types.get(type).id()).toList();
    }

    /** The part types that it would still lack if it got every part left over, and all the time needed. */
    private List<String> lackingParts(int system) {
        Map<Integer, Long> newUsed = new HashMap<>();
        Set<Integer> taken = new HashSet<>();
        Set<Integer> unserved = new HashSet<>();
        double hazard = 0;
        int first = fleet.firstSlot[system];
        double[] worstFirst = new double[fleet.firstSlot[system + 1] - first];
        for (int i = 0; i < worstFirst.length; i++) {
            worstFirst[i] = -instance.options.keptHazard[first + i];
        }
        for (int i : Order.rising(worstFirst)) {
            int slot = first + i;
            int type = fleet.typeOf[slot];
            int stock = instance.resources.stockRow(type);
            int source = leftOverPart(slot, system, taken);
            if (!fleet.component[slot].locked()
                    && ledger.use[stock] + newUsed.getOrDefault(type, 0L) < ledger.capacity[stock]
                    && instance.options.hazard(slot, OptionTable.NEW) < instance.options.hazard(slot, source)) {
                source = OptionTable.NEW;
                newUsed.merge(type, 1L, Long::sum);
            }
            taken.add(source);
            hazard += instance.options.hazard(slot, source);
            if (instance.options.hazard(slot, source) == Reliability.UNFIT
                    || (source != OptionTable.NEW && instance.options.keptHazard[slot] != Reliability.UNFIT)) {
                unserved.add(slot);
            }
        }
        if (hazard <= ledger.cap) {
            return List.of();
        }
        return names(neediest(system, unserved.isEmpty() ? slot -> true : unserved::contains));
    }

    /** The best part that nobody takes and that is not the system's own, or {@link OptionTable#KEEP} if none is better. */
    private int leftOverPart(int slot, int system, Set<Integer> taken) {
        int best = OptionTable.KEEP;
        int type = fleet.typeOf[slot];
        int lastPool = fleet.spec[slot].cannibalizeMinutes() == null ? Parts.shelfPool(type) : Parts.donorPool(type);
        if (fleet.component[slot].locked()) {
            return best;
        }
        for (int pool = Parts.shelfPool(type); pool <= lastPool; pool++) {
            int part = ledger.next(ledger.free, pool, instance.parts.firstOfPool[pool]);
            while (part != Parts.NONE
                    && (taken.contains(part)
                            || (instance.options.isDonated(part)
                                    && fleet.systemOf[instance.parts.home[part]] == system))) {
                part = ledger.next(ledger.free, pool, part + 1);
            }
            best = part != Parts.NONE && instance.options.hazard(slot, part) < instance.options.hazard(slot, best)
                    ? part
                    : best;
        }
        return best;
    }

    /** What the system gives to whom, after this lead-in; nothing if it is no donor. */
    private String gifts(int system, String leadIn) {
        int[] takers = slots(system)
                .map(slot -> instance.parts.inSlot[slot])
                .filter(part -> part != Parts.NONE)
                .map(part -> ledger.taker[part])
                .filter(slot -> slot != Ledger.NOBODY)
                .toArray();
        if (takers.length == 0) {
            return "";
        }
        List<String> receivers = Arrays.stream(takers)
                .map(slot -> fleet.systemOf[slot])
                .distinct()
                .sorted()
                .mapToObj(other -> fleet.systemId[other])
                .toList();
        return leadIn + "gives " + Wording.count(takers.length, "part") + " to "
                + (receivers.size() > NAMED ? receivers.size() + " systems" : String.join(", ", receivers));
    }
}
