package io.fleetmend.core.internal.solver.instance;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.UsedSpare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    final double[] cost;

    private final @Nullable String[] serial;
    private final int[][] ofSpare;

    /** The place is a donor's slot or the number of a used spare. */
    private record Part(double rank, int place, @Nullable String serial) implements Comparable<Part> {
        @Override
        public int compareTo(Part other) {
            return Double.compare(rank, other.rank);
        }
    }

    /** Donors give only the types that are wanted: those that some slot can take from them. */
    Parts(OptionDraft draft, boolean[] wanted, double[] keptHazard, boolean[] hasTypeLife) {
        Fleet fleet = draft.fleet;
        List<Part> all = new ArrayList<>();
        firstOfPool = new int[2 * fleet.typeCount + 1];
        for (int type = 0; type < fleet.typeCount; type++) {
            all.addAll(shelf(draft, type));
            firstOfPool[donorPool(type)] = all.size();
            all.addAll(wanted[type] ? inSystems(draft, type) : List.of());
            firstOfPool[donorPool(type) + 1] = all.size();
        }
        count = all.size();
        age = new double[count];
        hazard = new double[count];
        cost = new double[count];
        home = new int[count];
        serial = new String[count];
        inSlot = new int[fleet.slots];
        ofSpare = new int[fleet.typeCount][];
        Arrays.fill(inSlot, NONE);
        for (int t = 0; t < fleet.typeCount; t++) {
            PartType type = fleet.types.get(t);
            ofSpare[t] = new int[type.usedSpares().size()];
            Arrays.fill(ofSpare[t], NONE);
            for (int part = firstOfPool[shelfPool(t)]; part < firstOfPool[donorPool(t) + 1]; part++) {
                int place = all.get(part).place();
                boolean onShelf = part < firstOfPool[donorPool(t)];
                (onShelf ? ofSpare[t] : inSlot)[place] = part;
                age[part] = Math.abs(all.get(part).rank());
                serial[part] = all.get(part).serial();
                home[part] = onShelf ? NONE : place;
                cost[part] = onShelf ? draft.spareCost[t][place] : draft.donorPartCost[place];
                hazard[part] = !onShelf && hasTypeLife[place] && keptHazard[place] != Reliability.UNFIT
                        ? keptHazard[place]
                        : fleet.reliability.hazard(type, age[part]);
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
        return serial[part];
    }

    /** The part that is this used spare of the type, or {@link #NONE}. */
    int onShelf(int type, int spare) {
        return ofSpare[type][spare];
    }

    private static List<Part> shelf(OptionDraft draft, int t) {
        PartType type = draft.fleet.types.get(t);
        List<UsedSpare> spares = type.usedSpares();
        List<Part> parts = new ArrayList<>();
        for (int spare = 0; spare < spares.size(); spare++) {
            if (!draft.discarded[t].get(spare)) {
                parts.add(new Part(
                        direction(type) * spares.get(spare).age(),
                        spare,
                        spares.get(spare).serial()));
            }
        }
        parts.sort((one, other) -> spares.get(one.place())
                .serial()
                .compareTo(spares.get(other.place()).serial()));
        parts.sort(null);
        return parts;
    }

    private static List<Part> inSystems(OptionDraft draft, int type) {
        Fleet fleet = draft.fleet;
        int direction = draft.donorAge == null ? direction(fleet.types.get(type)) : 1;
        List<Part> parts = new ArrayList<>();
        for (int slot : fleet.slotsOfType[type]) {
            if (!draft.withheld[slot]) {
                parts.add(new Part(direction * fleet.component[slot].age(), slot, fleet.component[slot].serial()));
            }
        }
        parts.sort(null);
        return parts;
    }

    /** Parts of a type that improves with age are best when oldest. */
    private static int direction(PartType type) {
        return type.life().shape() < 1 ? -1 : 1;
    }
}
