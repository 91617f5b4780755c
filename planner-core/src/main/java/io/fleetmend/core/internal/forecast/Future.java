package io.fleetmend.core.internal.forecast;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.InspectionClock;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fleet in one future, from break to break. */
final class Future {
    /** A shelf keeps so many of its youngest parts for each slot of their type; the others would never be fitted. */
    private static final int SHELVED_BY_SLOT = 2;

    final Frame frame;

    /** By slot. */
    final double[] age;

    final double[] failsAt;
    final double[] made;
    final boolean[] works;

    /** By type. */
    final long[] spares;

    final Shelf[] shelves;

    /** By system. */
    final InspectionClock[][] clocks;

    /** Flown so far. */
    int missions;

    /** Of the timetables. */
    final Dice luck;

    private final Dice strikes;
    private final Weibull[] lives;
    private final Dice[] factory;

    Future(Frame frame, int number) {
        this.frame = frame;
        int slots = frame.component.length;
        int types = frame.types.size();
        Dice dice = new Dice(frame.question.seed(), number, -1);
        lives = frame.types.stream()
                .map(type -> Lifetimes.draw(type, frame.question.fits().get(type.id()), dice))
                .toArray(Weibull[]::new);
        strikes = new Dice(frame.question.seed(), number, -2);
        luck = new Dice(frame.question.seed(), number, -3);
        factory = new Dice[types];
        Arrays.setAll(factory, type -> new Dice(frame.question.seed(), number, type));
        age = new double[slots];
        failsAt = new double[slots];
        made = new double[slots];
        works = new boolean[slots];
        int[] room = new int[types];
        for (int slot = 0; slot < slots; slot++) {
            Component part = frame.component[slot];
            Kind kind = frame.kind[slot];
            age[slot] = part.age();
            made[slot] = -part.ageDays();
            works[slot] = part.working();
            failsAt[slot] = dice.failureAge(kind.life(lives[kind.type]), part.age());
            room[kind.type] += SHELVED_BY_SLOT;
        }
        spares = frame.types.stream().mapToLong(PartType::spares).toArray();
        shelves = new Shelf[types];
        for (int type = 0; type < types; type++) {
            List<UsedSpare> used = frame.types.get(type).usedSpares();
            shelves[type] = new Shelf(room[type] + used.size());
            for (UsedSpare spare : used) {
                shelves[type].receive(
                        new Part(spare.age(), dice.failureAge(lives[type], spare.age()), -spare.ageDays()));
            }
            shelves[type].tidy();
        }
        clocks = frame.systems.stream()
                .map(system -> system.inspections().toArray(InspectionClock[]::new))
                .toArray(InspectionClock[][]::new);
    }

    double day() {
        return missions * frame.question.daysApart();
    }

    double hazard(int slot) {
        Kind kind = frame.kind[slot];
        return works[slot] && kind.isInDate(day() - made[slot]) ? kind.hazard(age[slot]) : Reliability.UNFIT;
    }

    Part partIn(int slot) {
        return new Part(age[slot], failsAt[slot], made[slot]);
    }

    /** The n-th new part of a type has the same luck in every future of this number. */
    Part newPart(Kind kind) {
        return new Part(0, factory[kind.type].failureAge(kind.life(lives[kind.type]), 0), day());
    }

    /** The part that was there is on the shelf from the next break, if it may still fly. */
    void fit(int slot, Part part) {
        if (hazard(slot) != Reliability.UNFIT) {
            shelves[frame.kind[slot].type].receive(partIn(slot));
        }
        age[slot] = part.age();
        failsAt[slot] = part.failsAt();
        made[slot] = part.made();
        works[slot] = true;
    }

    /** Takes out the used spares that are out of date. */
    void clearShelves() {
        for (int type = 0; type < shelves.length; type++) {
            PartType spec = frame.types.get(type);
            if (spec.lifeDays() != null || missions == 0) {
                shelves[type].removeIf(part -> !frame.model.inDate(spec, day() - part.made())
                        || !frame.model.withinLifeLimit(spec, part.age()));
            }
        }
    }

    void inspect(int system, String inspection) {
        Set<String> done = Objects.requireNonNull(frame.covers.get(inspection));
        InspectionClock[] own = clocks[system];
        Arrays.setAll(own, i -> done.contains(own[i].id()) ? InspectionClock.of(own[i].id()) : own[i]);
    }

    void fly(boolean[] ready) {
        Mission mission = frame.problem.mission();
        for (int system = 0; system < ready.length; system++) {
            for (int slot = frame.firstSlot[system]; ready[system] && slot < frame.firstSlot[system + 1]; slot++) {
                age[slot] += frame.kind[slot].use;
                works[slot] = age[slot] < failsAt[slot] || frame.kind[slot].use == 0;
            }
            double hours = ready[system] ? mission.hours() : 0;
            double cycles = ready[system] ? Objects.requireNonNullElse(mission.cycles(), 1.0) : 0;
            InspectionClock[] own = clocks[system];
            for (int i = 0; i < own.length; i++) {
                own[i] = new InspectionClock(
                        own[i].id(),
                        own[i].hours() + hours,
                        own[i].cycles() + cycles,
                        own[i].days() + frame.question.daysApart(),
                        own[i].required());
            }
        }
        for (Shelf shelf : shelves) {
            shelf.tidy();
        }
        for (Damage damage : frame.question.damage()) {
            if (strikes.uniform() * damage.every() < 1) {
                strike(damage);
            }
        }
        missions++;
    }

    private void strike(Damage damage) {
        int[] systems = IntStream.range(0, clocks.length).toArray();
        for (int system : strikes.pick(systems, (int) Math.round(damage.share() * systems.length))) {
            int[] exposed = IntStream.range(frame.firstSlot[system], frame.firstSlot[system + 1])
                    .filter(slot ->
                            damage.partTypes().isEmpty() || damage.partTypes().contains(frame.component[slot].type()))
                    .toArray();
            for (int slot : strikes.pick(exposed, damage.parts())) {
                works[slot] = false;
            }
        }
    }

    /** Its parts and stock as a problem, which is all that their prices depend on. */
    Problem asProblem(@Nullable Outlook outlook) {
        List<FleetSystem> systems = new ArrayList<>();
        for (int system = 0; system < clocks.length; system++) {
            systems.add(new FleetSystem(
                    frame.systems.get(system).id(),
                    IntStream.range(frame.firstSlot[system], frame.firstSlot[system + 1])
                            .mapToObj(slot -> Component.of(
                                    frame.component[slot].slot(),
                                    frame.component[slot].type(),
                                    Math.min(Limits.USE, age[slot]),
                                    works[slot]))
                            .toList()));
        }
        List<PartType> types = new ArrayList<>();
        int left = Limits.USED_SPARES;
        for (int type = 0; type < spares.length; type++) {
            Shelf shelf = shelves[type];
            List<UsedSpare> used = IntStream.range(0, Math.min(left, shelf.size()))
                    .mapToObj(n -> new UsedSpare(
                            "u" + n, Math.min(Limits.USE, shelf.get(n).age())))
                    .toList();
            left -= used.size();
            types.add(frame.types.get(type).withStock((int) Math.min(Limits.SPARES, spares[type]), used));
        }
        return frame.problem.toBuilder()
                .underway(null)
                .outlook(outlook)
                .partTypes(types)
                .systems(systems)
                .build();
    }
}
