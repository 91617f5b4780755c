package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.UsedSpare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The used parts that could be fitted. Each type has two pools, its shelf and its parts in systems; a pool's parts are
 * consecutive, in order of age, lowest hazard first.
 */
public final class Parts {
    public static final int NONE = -1;

    public final int count;
    /** Has one entry more than there are pools. */
    public final int[] firstOfPool;

    public final double[] age;
    /** In a slot with the type's own lifetime. */
    public final double[] hazard;
    /** The slot that holds the part, or {@link #NONE} on the shelf. */
    public final int[] home;
    /** The part that a slot could give, or {@link #NONE}. */
    public final int[] inSlot;

    private final List<@Nullable String> serials = new ArrayList<>();

    private record Part(double age, int home, @Nullable String serial) {}

    Parts(Fleet fleet, IntPredicate canGive, Cannibalization rule) {
        List<Part> all = new ArrayList<>();
        firstOfPool = new int[2 * fleet.types.size() + 1];
        for (int t = 0; t < fleet.types.size(); t++) {
            PartType type = fleet.types.get(t);
            Comparator<Part> youngestFirst = Comparator.comparingDouble(Part::age);
            Comparator<Part> bestFirst = type.life().shape() < 1 ? youngestFirst.reversed() : youngestFirst;
            type.usedSpares().stream()
                    .filter(spare -> fleet.missionsLeft(type, spare.age()) >= 1)
                    .sorted(Comparator.comparing(UsedSpare::serial))
                    .map(spare -> new Part(spare.age(), NONE, spare.serial()))
                    .sorted(bestFirst)
                    .forEachOrdered(all::add);
            firstOfPool[donorPool(t)] = all.size();
            for (int slot : fleet.slotsOfType[t]) {
                Component part = fleet.component[slot];
                boolean usable = rule == Cannibalization.AGE_REDUCTION || fleet.missionsLeft(type, part.age()) >= 1;
                if (part.working() && usable && canGive.test(slot)) {
                    all.add(new Part(part.age(), slot, part.serial()));
                }
            }
            all.subList(firstOfPool[donorPool(t)], all.size())
                    .sort(rule == Cannibalization.DONOR_AGE ? bestFirst : youngestFirst);
            firstOfPool[donorPool(t) + 1] = all.size();
        }
        count = all.size();
        age = new double[count];
        hazard = new double[count];
        home = new int[count];
        inSlot = new int[fleet.slots];
        Arrays.fill(inSlot, NONE);
        for (int part = 0, pool = 0; part < count; part++) {
            while (part >= firstOfPool[pool + 1]) {
                pool++;
            }
            PartType type = fleet.types.get(pool / 2);
            int slot = all.get(part).home();
            age[part] = all.get(part).age();
            home[part] = slot;
            serials.add(all.get(part).serial());
            hazard[part] = slot != NONE && Instance.hasLifeOf(fleet.spec[slot], type)
                    ? fleet.keptHazard[slot]
                    : fleet.hazard(type, age[part]);
            if (slot != NONE) {
                inSlot[slot] = part;
            }
        }
    }

    public static int shelfPool(int type) {
        return 2 * type;
    }

    public static int donorPool(int type) {
        return 2 * type + 1;
    }

    public @Nullable String serial(int part) {
        return serials.get(part);
    }

    /** The part on this type's shelf that has this serial, or {@link #NONE}. */
    int onShelf(int type, String serial) {
        int place = serials.subList(firstOfPool[shelfPool(type)], firstOfPool[donorPool(type)])
                .indexOf(serial);
        return place < 0 ? NONE : firstOfPool[shelfPool(type)] + place;
    }
}
