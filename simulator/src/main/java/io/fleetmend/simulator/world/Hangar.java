package io.fleetmend.simulator.world;

import io.fleetmend.core.internal.reliability.Inspections;
import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import io.fleetmend.core.task.Task;
import io.fleetmend.simulator.scenario.Campaign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fleet's systems and shelves as they really are. */
public final class Hangar {

    /** A part that has stopped working, and its age when it did. */
    public record Failure(String slot, double age) {}

    /** What came of a change of part. */
    record Fitted(String serial, boolean removedWasWorking) {}

    private static final class Slot {
        final Component spec;

        /** The part type with this slot's own values and the true lifetime. */
        final PartType type;

        Part part;

        Slot(Component spec, PartType type, Part part) {
            this.spec = spec;
            this.type = type;
            this.part = part;
        }
    }

    private static final double MINUTES_A_DAY = 1_440;

    private final Problem start;
    private final Dice dice;
    private final Map<String, Map<String, Slot>> systems = new LinkedHashMap<>();
    private final Map<String, Shelf> shelves = new HashMap<>();
    /** The system of the problem that each one stands for. */
    private final Map<String, FleetSystem> models = new HashMap<>();

    private final Map<String, Clocks> clocks = new HashMap<>();
    private final Set<String> serials = new HashSet<>();

    /** From the start of the campaign to that of the present break. */
    private double day;

    /** Systems and inspections of the present break. One whose interval is shorter than a mission holds for that one. */
    private final Set<List<String>> inspected = new HashSet<>();

    public Hangar(Campaign campaign, Dice dice) {
        this.start = campaign.start();
        this.dice = dice;
        Map<String, PartType> types = new HashMap<>();
        for (PartType type : start.partTypes()) {
            Weibull truth = campaign.trueLives().getOrDefault(type.id(), type.life());
            types.put(type.id(), type.withLife(truth, type.unit(), type.lifeLimit()));
            Shelf shelf = new Shelf(type.spares());
            for (UsedSpare spare : type.usedSpares()) {
                serials.add(spare.serial());
                shelf.used.put(
                        spare.serial(),
                        new Part(spare.serial(), spare.age(), true, dice.of("used", type.id(), spare.serial()))
                                .madeOn(-spare.ageDays()));
            }
            shelves.put(type.id(), shelf);
        }
        Campaign.Copies copies = campaign.copies();
        int count = copies == null ? start.systems().size() : copies.count();
        for (int n = 0; n < count; n++) {
            FleetSystem model = start.systems().get(n % start.systems().size());
            String id = copies == null ? model.id() : numbered(model.id(), n + 1, count);
            Map<String, Slot> slots = new LinkedHashMap<>();
            for (Component spec : model.components()) {
                PartType type = spec.overrides().applyTo(Objects.requireNonNull(types.get(spec.type())));
                slots.put(
                        spec.slot(),
                        new Slot(spec, type, firstPart(spec, type, copies, dice.of("fitted", id, spec.slot()))));
            }
            systems.put(id, slots);
            models.put(id, copies == null ? model : new FleetSystem(id, model.components()));
            Inspections kinds = Inspections.of(start);
            clocks.put(
                    id,
                    new Clocks(
                            copies == null
                                    ? model.inspections()
                                    : model.inspections().stream()
                                            .map(clock -> Clocks.worn(
                                                    kinds.kind(clock.id()),
                                                    copies.wear(),
                                                    dice.of("inspected", id, clock.id())))
                                            .toList()));
        }
    }

    private Part firstPart(Component spec, PartType type, Campaign.@Nullable Copies copies, Dice own) {
        if (copies != null) {
            double life = Math.min(type.life().scale(), Objects.requireNonNullElse(type.lifeLimit(), Limits.USE));
            double age = Math.floor(10 * own.of("age").uniform() * copies.wear() * life) / 10;
            double days = Math.floor(
                    own.of("age").uniform() * copies.wear() * Objects.requireNonNullElse(type.lifeDays(), 0.0));
            return new Part(newSerial(type.id()), age, true, own).madeOn(-days);
        }
        if (spec.empty()) {
            return new Part("", spec.age(), false, own);
        }
        String serial = spec.serial() != null && serials.add(spec.serial()) ? spec.serial() : newSerial(type.id());
        return new Part(serial, spec.age(), spec.working(), own).madeOn(-spec.ageDays());
    }

    private String newSerial(String type) {
        for (int n = serials.size() + 1; ; n++) {
            String serial = numbered(type, n, 99_999);
            if (serials.add(serial)) {
                return serial;
            }
        }
    }

    /** The name, cut so that the whole is a valid id, and a number padded to sort. */
    private static String numbered(String name, int number, int highest) {
        int keep = name.offsetByCodePoints(0, Math.min(name.codePointCount(0, name.length()), Limits.ID_LENGTH / 4));
        String digits = Integer.toString(number);
        return name.substring(0, keep) + "-"
                + "0".repeat(Math.max(0, Integer.toString(highest).length() - digits.length())) + digits;
    }

    /** What a full inventory would find: ages and faults, but not the lifetimes. */
    public Problem inventory() {
        return start.toBuilder()
                .systems(systems.keySet().stream().map(this::found).toList())
                .partTypes(stock())
                .build();
    }

    private FleetSystem found(String system) {
        List<Component> components = slots(system).values().stream()
                .map(slot -> slot.spec.toBuilder()
                        .age(slot.part.age)
                        .ageDays(slot.part.ageDays(slot.type, day))
                        .working(slot.part.working)
                        .serial(slot.part.serial.isEmpty() ? null : slot.part.serial)
                        .empty(slot.part.serial.isEmpty())
                        .build())
                .toList();
        return Objects.requireNonNull(models.get(system)).toBuilder()
                .components(components)
                .inspections(clocks(system).on(day))
                .build();
    }

    /** The part types with what is on their shelves. */
    public List<PartType> stock() {
        return start.partTypes().stream()
                .map(type ->
                        type.withStock(shelf(type.id()).spares, shelf(type.id()).usedSpares(type, day)))
                .toList();
    }

    /** A break starts, this many days into the campaign. */
    public void startBreak(double days) {
        day = days;
        inspected.clear();
    }

    public int size() {
        return systems.size();
    }

    public void receive(Map<String, Integer> spares) {
        spares.forEach((type, count) -> shelf(type).spares = Math.min(Limits.SPARES, shelf(type).spares + count));
    }

    /** Breaks parts, and returns them by system. The dice pick the same systems and slots under every policy. */
    public Map<String, List<Failure>> damage(Campaign.Damage damage, Dice strike) {
        Map<String, List<Failure>> broken = new LinkedHashMap<>();
        for (String id : pick(systems.keySet().stream(), Math.round(damage.share() * size()), strike)) {
            Stream<String> exposed = slots(id).values().stream()
                    .filter(slot ->
                            damage.partTypes().isEmpty() || damage.partTypes().contains(slot.spec.type()))
                    .map(slot -> slot.spec.slot());
            for (String name : pick(exposed, damage.parts(), strike.of(id))) {
                Part part = slot(id, name).part;
                if (part.working) {
                    part.working = false;
                    broken.computeIfAbsent(id, key -> new ArrayList<>()).add(new Failure(name, part.age));
                }
            }
        }
        return broken;
    }

    private static List<String> pick(Stream<String> names, long count, Dice dice) {
        return names.sorted(Comparator.comparingDouble(name -> dice.of(name).uniform()))
                .limit(count)
                .toList();
    }

    /** The check before take-off, which finds what a late report kept from the planner. */
    public boolean canFly(String system, Mission mission) {
        Reliability model = new Reliability(mission, List.of(), start.inspections());
        return Objects.requireNonNull(models.get(system)).hold() == null
                && clocks(system).on(day).stream()
                        .allMatch(clock -> model.inspections().missionsLeft(clock) > 0
                                || inspected.contains(List.of(system, clock.id())))
                && slots(system).values().stream()
                        .allMatch(slot -> slot.part.working
                                && model.withinLifeLimit(slot.type, slot.part.age)
                                && model.inDate(slot.type, slot.part.ageDays(slot.type, day)));
    }

    /** What the planner would say of the parts of a system, by the lifetimes that it believes. */
    public double believedReliability(String system, Mission mission) {
        return Reliability.survival(new Reliability(mission, start.partTypes(), start.inspections())
                .hazard(found(system).toBuilder().inspections(List.of()).build()));
    }

    /** Flies one sortie, which is completed if nothing fails. The parts that hold serve the whole mission. */
    public List<Failure> fly(String system, Mission mission) {
        clocks(system).fly(mission);
        List<Failure> failures = new ArrayList<>();
        slots(system).forEach((name, slot) -> {
            slot.part.fly(slot.type.life(), mission.use(slot.type.unit()));
            if (!slot.part.working) {
                failures.add(new Failure(name, slot.part.age));
            }
        });
        return failures;
    }

    /** The id of the part type that a task changes. */
    public String typeIn(Task task) {
        return slot(task.system(), task.slot()).type.id();
    }

    /** Whether the part that a replace or cannibalize task fits is there, and works. */
    boolean hasPartFor(Task task) {
        if (task.kind() == Task.Kind.CANNIBALIZE) {
            return slot(task.donorSystem(), task.donorSlot()).part.working;
        }
        Shelf shelf = shelf(slot(task.system(), task.slot()).type.id());
        return task.usedSpare() == null ? shelf.spares > 0 : shelf.used.containsKey(task.usedSpare());
    }

    /** Takes the part for a task from where it is. */
    Part takePartFor(Task task, int minute) {
        double later = day + minute / MINUTES_A_DAY;
        if (task.kind() == Task.Kind.CANNIBALIZE) {
            Slot donor = slot(task.donorSystem(), task.donorSlot());
            Part part = donor.part;
            donor.part = part.gap();
            return part;
        }
        String type = slot(task.system(), task.slot()).type.id();
        Shelf shelf = shelf(type);
        if (task.usedSpare() != null) {
            return Objects.requireNonNull(shelf.used.remove(task.usedSpare()));
        }
        shelf.spares--;
        return new Part(newSerial(type), 0, true, dice.of("new", type, shelf.taken++)).madeOn(later);
    }

    /** Changes the part. A working one that comes off goes to the shelf. */
    Fitted change(Task task, int minute) {
        Slot slot = slot(task.system(), task.slot());
        Part removed = slot.part;
        slot.part = takePartFor(task, minute);
        if (task.kind() == Task.Kind.CANNIBALIZE && start.cannibalization() == Cannibalization.AGE_REDUCTION) {
            slot.part.age = removed.age * (1 - slot.type.ageReduction());
        }
        if (removed.working) {
            shelf(slot.type.id()).used.put(removed.serial, removed);
        }
        return new Fitted(slot.part.serial, removed.working);
    }

    void inspect(Task task, int minute) {
        Set<String> done = Inspections.of(start).covers(Objects.requireNonNull(task.inspection()));
        clocks(task.system()).reset(done, day + minute / MINUTES_A_DAY);
        done.forEach(id -> inspected.add(List.of(task.system(), id)));
    }

    private Clocks clocks(String system) {
        return Objects.requireNonNull(clocks.get(system));
    }

    private Shelf shelf(String type) {
        return Objects.requireNonNull(shelves.get(type));
    }

    private Map<String, Slot> slots(@Nullable String system) {
        return Objects.requireNonNull(
                systems.get(system), () -> "the plan names a system that the simulated fleet lacks: " + system);
    }

    private Slot slot(@Nullable String system, @Nullable String name) {
        return Objects.requireNonNull(
                slots(system).get(name), () -> "the plan names a slot that the simulated fleet lacks: " + name);
    }
}
