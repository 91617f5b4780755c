package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.PartType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who flies, which part goes where and which covers open, as a linear model in binary variables. It has no timetable, only
 * a budget of minutes in all and for each skill.
 *
 * <p>In logarithms the floor is linear. Used parts are pooled by type into a few classes of age, so that no variable
 * stands for a pair of donor and receiver. The floor counts a class at its worst part, which makes any matching valid,
 * and the objective counts each part at its own hazard.
 */
final class Selection {
    /** The sum of coefficient times variable is at most the limit, or equal to it. */
    record Row(Map<Integer, Double> terms, boolean equal, double limit) {
        Row add(int variable, double coefficient) {
            terms.merge(variable, coefficient, Double::sum);
            return this;
        }
    }

    /** A slot takes a part of a pool, with the minutes and the hazard of this repair at worst. */
    record Take(int variable, Repair worst, int pool) {}

    /** A used part is fitted somewhere. */
    private record Give(int variable, Part part, int pool) {}

    /** Whether a cover of one system is opened, and whether it is closed. */
    record Cover(String system, Access access, int open, int close) {}

    private record Pool(int id, List<Part> ends, Row balance) {}

    private final Fleet fleet;
    private final int ageClasses;
    private final List<Double> objective = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Take> takes = new ArrayList<>();
    private final List<Give> gives = new ArrayList<>();
    private final Map<String, List<Pool>> pools = new HashMap<>();

    private final Map<List<String>, Cover> covers = new LinkedHashMap<>();
    private final Map<String, Row> skillBudgets = new HashMap<>();
    private final Row budget;

    /** The first variables say which systems fly. */
    Selection(Fleet fleet, int ageClasses) {
        this.fleet = fleet;
        this.ageClasses = ageClasses;
        // A tenth of the fleet's allowance of hazard is more than the parts and minutes of one drone can gain.
        double readyWeight = fleet.hazardCap() * (1 + fleet.systems().size() * 0.1);
        fleet.systems().forEach(system -> variable(readyWeight));
        budget = row(false, fleet.allMinutes());
        IntStream.range(0, fleet.systems().size()).forEach(this::addCovers);
        fleet.problem().partTypes().forEach(this::addPools);
        fleet.systems().forEach(this::addSystem);
    }

    /** A cover is closed exactly when it was opened and the system flies. */
    private void addCovers(int ready) {
        String system = fleet.problem().systems().get(ready).id();
        for (Access access : fleet.problem().accesses()) {
            Cover cover = new Cover(system, access, variable(0), variable(0));
            covers.put(List.of(system, access.id()), cover);
            charge(cover.open(), access.openMinutes(), access.labour());
            charge(cover.close(), access.closeMinutes(), access.labour());
            implies(cover.close(), cover.open());
            implies(cover.close(), ready);
            row(false, 1).add(cover.open(), 1).add(ready, 1).add(cover.close(), -1);
        }
        for (Access access : fleet.problem().accesses()) {
            Cover inner = cover(system, access.id()).orElseThrow();
            cover(system, access.access()).ifPresent(outer -> {
                implies(inner.open(), outer.open());
                implies(inner.close(), outer.close());
            });
        }
    }

    private void charge(int variable, int minutes, Labour labour) {
        budget.add(variable, minutes * labour.crew());
        if (labour.skill() != null) {
            skillBudgets
                    .computeIfAbsent(
                            labour.skill(),
                            skill -> row(
                                    false,
                                    fleet.problem().technicians().stream()
                                            .filter(technician ->
                                                    technician.skills().contains(skill))
                                            .mapToInt(fleet::shiftMinutes)
                                            .sum()))
                    .add(variable, minutes * labour.crew());
        }
    }

    private void implies(int premise, int conclusion) {
        row(false, 0).add(premise, 1).add(conclusion, -1);
    }

    private void addPools(PartType type) {
        List<Pool> own = pools.computeIfAbsent(type.id(), id -> new ArrayList<>());
        own.add(new Pool(rows.size(), List.of(Part.NEW), row(false, type.spares())));
        double use = fleet.problem().mission().use(type.unit());
        double oldest = Objects.requireNonNullElse(type.lifeLimit(), Double.POSITIVE_INFINITY) - use;
        for (boolean donated : new boolean[] {false, true}) {
            List<Part> parts = fleet.usedParts(type).stream()
                    .filter(part ->
                            donated == (part.donor() != null) && (!fleet.ageMatters(part) || part.age() <= oldest))
                    .sorted(Comparator.comparingDouble(Part::age))
                    .toList();
            int classes = parts.isEmpty() ? 0 : fleet.ageMatters(parts.get(0)) ? Math.min(ageClasses, parts.size()) : 1;
            for (int k = 0; k < classes; k++) {
                List<Part> members = parts.subList(k * parts.size() / classes, (k + 1) * parts.size() / classes);
                Pool pool =
                        new Pool(rows.size(), List.of(members.get(0), members.get(members.size() - 1)), row(true, 0));
                own.add(pool);
                members.forEach(part ->
                        addGive(pool, part, fleet.ageMatters(part) ? type.life().hazard(part.age(), use) : 0));
            }
        }
    }

    private void addGive(Pool pool, Part part, double hazard) {
        int give = variable(-hazard);
        gives.add(new Give(give, part, pool.id()));
        pool.balance().add(give, -1);
        Slot donor = part.donor();
        if (donor != null) {
            row(false, 1).add(give, 1).add(donor.system(), 1);
            // As a sum, so that the relaxation cannot count one opening for both flying and giving.
            cover(donor)
                    .ifPresent(cover ->
                            row(false, 0).add(give, 1).add(cover.close(), 1).add(cover.open(), -1));
        }
    }

    private void addSystem(List<Slot> system) {
        int ready = system.get(0).system();
        Row floor = row(false, 0);
        floor.add(ready, -fleet.hazardCap());
        for (Slot slot : system) {
            boolean mayStay = slot.hazardNow() <= fleet.hazardCap();
            double now = mayStay ? slot.hazardNow() : 0;
            Row oneTask = row(!mayStay, 0).add(ready, -1);
            Optional<Row> behindCover = cover(slot).map(cover -> row(false, 0).add(cover.close(), -1));
            floor.add(ready, now);
            objective.set(ready, objective.get(ready) - now);
            for (Pool pool : pools.getOrDefault(slot.type().id(), List.of())) {
                // The hazard rises or falls with age, so the worst of a class is at one of its ends.
                Part part = Collections.max(pool.ends(), Comparator.comparingDouble(end -> fleet.hazard(slot, end)));
                fleet.repair(slot, part).ifPresent(worst -> {
                    boolean countedAtTheGiver = !part.isNew() && fleet.ageMatters(part);
                    int take = variable(now - (countedAtTheGiver ? 0 : worst.hazard()));
                    takes.add(new Take(take, worst, pool.id()));
                    oneTask.add(take, 1);
                    behindCover.ifPresent(row -> row.add(take, 1));
                    charge(take, worst.minutes(), slot.type().labour());
                    pool.balance().add(take, 1);
                    floor.add(take, worst.hazard() - now);
                });
            }
        }
    }

    /** Matches the parts that are given to the slots that take from their pools. */
    Map<Take, Repair> repairs(IntPredicate isSet) {
        Map<Integer, ArrayDeque<Part>> given = new HashMap<>();
        gives.stream()
                .filter(give -> isSet.test(give.variable()))
                .forEach(give -> given.computeIfAbsent(give.pool(), pool -> new ArrayDeque<>())
                        .add(give.part()));
        Map<Take, Repair> repairs = new LinkedHashMap<>();
        for (Take take : takes) {
            if (isSet.test(take.variable())) {
                Part part = take.worst().part().isNew()
                        ? Part.NEW
                        : Objects.requireNonNull(given.get(take.pool())).remove();
                fleet.repair(take.worst().slot(), part).ifPresent(repair -> repairs.put(take, repair));
            }
        }
        return repairs;
    }

    /** The variables that are set for these repairs, less those of systems that miss the floor with a class at its worst. */
    BitSet start(List<Repair> repairs) {
        Map<Part, Give> byPart = new HashMap<>();
        gives.forEach(give -> byPart.put(give.part(), give));
        Map<List<Integer>, Take> byPlace = new HashMap<>();
        takes.forEach(take -> byPlace.put(
                List.of(take.worst().slot().index(), take.worst().part().isNew() ? -1 : take.pool()), take));
        Map<Slot, Repair> bySlot = new HashMap<>();
        BitSet donors = new BitSet();
        for (Repair repair : repairs) {
            bySlot.put(repair.slot(), repair);
            Optional.ofNullable(repair.part().donor()).ifPresent(donor -> donors.set(donor.system()));
        }
        BitSet set = new BitSet();
        for (List<Slot> system : fleet.systems()) {
            List<Integer> own = new ArrayList<>(List.of(system.get(0).system()));
            double hazard = 0;
            for (Slot slot : system) {
                Repair repair = bySlot.get(slot);
                Give give = repair == null ? null : byPart.get(repair.part());
                Take take = repair == null ? null : byPlace.get(List.of(slot.index(), give == null ? -1 : give.pool()));
                hazard += take == null ? slot.hazardNow() : take.worst().hazard();
                if (take != null) {
                    own.add(take.variable());
                    Optional.ofNullable(give).ifPresent(given -> own.add(given.variable()));
                }
            }
            if (hazard <= fleet.hazardCap() && !donors.get(own.get(0))) {
                own.forEach(set::set);
            }
        }
        return set;
    }

    /** The coefficient of each variable; the sum is maximized. */
    List<Double> objective() {
        return objective;
    }

    List<Row> rows() {
        return rows;
    }

    List<Take> takes() {
        return takes;
    }

    Collection<Cover> covers() {
        return covers.values();
    }

    Optional<Cover> cover(Slot slot) {
        return cover(slot.systemId(), slot.type().access());
    }

    Optional<Cover> cover(String system, @Nullable String access) {
        return access == null ? Optional.empty() : Optional.ofNullable(covers.get(List.of(system, access)));
    }

    private int variable(double coefficient) {
        objective.add(coefficient);
        return objective.size() - 1;
    }

    private Row row(boolean equal, double limit) {
        Row row = new Row(new TreeMap<>(), equal, limit);
        rows.add(row);
        return row;
    }
}
