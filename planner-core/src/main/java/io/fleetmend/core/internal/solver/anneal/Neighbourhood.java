package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.reliability.Reliability;
import io.fleetmend.core.internal.solver.instance.Budget;
import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.OptionTable;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws the moves: another source for one slot, and something else for the slot that had that part. None changes who
 * flies, takes a part twice, or takes one from a system that flies.
 */
final class Neighbourhood {
    private static final int DRAWS_IN_A_STEP = 12;

    /** The budget is looked at once in this many steps. */
    private static final int STEPS_BETWEEN_LOOKS = 8;

    /** One draw in this many goes to a system that misses its floor, and one in this many drops the slot's task. */
    private static final int VIOLATOR_ONE_IN = 4;

    private static final int DROP_ONE_IN = 4;

    /** A slot that loses its part gets the one that was given up for it, except one time in this many. */
    private static final int NO_SWAP_ONE_IN = 3;

    /** The ways to pick a source. Each is drawn as often as it is listed in {@link #PICKS}. */
    private enum Pick {
        NEW,
        BEHIND_AN_OPEN_COVER,
        BEST_FREE,
        ANY,
        JUST_ENOUGH
    }

    private static final List<Pick> PICKS = List.of(
            Pick.NEW,
            Pick.NEW,
            Pick.BEHIND_AN_OPEN_COVER,
            Pick.BEST_FREE,
            Pick.ANY,
            Pick.ANY,
            Pick.JUST_ENOUGH,
            Pick.JUST_ENOUGH);

    private final Budget budget;
    private final Ledger ledger;
    private final Instance instance;
    private final OptionTable options;
    private final Fleet fleet;
    private final SplittableRandom random;
    private final Change change;
    private final int[] flying;
    private long draws;

    Neighbourhood(Stage stage, Ledger ledger) {
        this.ledger = ledger;
        budget = stage.budget;
        instance = ledger.instance;
        options = instance.options;
        fleet = instance.fleet;
        random = stage.random;
        change = new Change(stage, ledger);
        flying = IntStream.range(0, fleet.systems)
                .filter(system -> ledger.repairs[system].flies)
                .toArray();
    }

    /** The repairs of the next move that is worth scoring, or none once the stage's budget is spent. */
    List<Repair> next() {
        while (flying.length > 0) {
            if (++draws % (STEPS_BETWEEN_LOOKS * DRAWS_IN_A_STEP) == 0) {
                budget.spend(STEPS_BETWEEN_LOOKS);
                if (budget.isOver()) {
                    break;
                }
            }
            if (draw() && change.isPromising()) {
                List<Repair> move = change.repairs();
                budget.spend(move.size());
                return move;
            }
        }
        return List.of();
    }

    private boolean draw() {
        int system = ledger.violatorCount() > 0 && below(VIOLATOR_ONE_IN) == 0
                ? ledger.violator(below(ledger.violatorCount()))
                : flying[below(flying.length)];
        int slot = fleet.firstSlot[system] + below(fleet.firstSlot[system + 1] - fleet.firstSlot[system]);
        change.clear();
        int old = ledger.source(slot);
        int source =
                old != OptionTable.KEEP && below(DROP_ONE_IN) == 0 ? OptionTable.KEEP : anySource(slot, ledger.offered);
        int loser = source >= 0 ? ledger.taker[source] : Ledger.NOBODY;
        return change.add(slot, source) && (loser == Ledger.NOBODY || change.add(loser, insteadOf(loser, old)));
    }

    private int insteadOf(int slot, int released) {
        return below(NO_SWAP_ONE_IN) > 0
                ? released
                : random.nextBoolean() ? OptionTable.KEEP : anySource(slot, ledger.free);
    }

    /** A new part, or a part of one of the slot's pools; {@link OptionTable#KEEP} if there is none. */
    private int anySource(int slot, BitSet among) {
        int type = fleet.typeOf[slot];
        Pick pick = PICKS.get(below(PICKS.size()));
        if (pick == Pick.NEW) {
            return ledger.capacity[instance.resources.stockRow(type)] > 0 ? OptionTable.NEW : OptionTable.KEEP;
        }
        int[] firstOfPool = instance.parts.firstOfPool;
        int shelf = Parts.shelfPool(type);
        int pool = firstOfPool[shelf] < firstOfPool[shelf + 1] && random.nextBoolean() ? shelf : Parts.donorPool(type);
        int size = firstOfPool[pool + 1] - firstOfPool[pool];
        if (size == 0) {
            return OptionTable.KEEP;
        }
        double room = pick == Pick.JUST_ENOUGH ? change.room(slot) : Reliability.UNFIT;
        int part;
        if (room < options.keptHazard[slot] && room < options.hazard(slot, firstOfPool[pool + 1] - 1)) {
            part = ledger.justEnough(among, pool, slot, room);
        } else if (pick == Pick.ANY || pick == Pick.JUST_ENOUGH) {
            part = ledger.next(among, pool, firstOfPool[pool] + below(size));
        } else {
            boolean exposed = pick == Pick.BEHIND_AN_OPEN_COVER && options.covers(slot) != 0;
            part = ledger.next(exposed ? ledger.exposed : ledger.free, pool, firstOfPool[pool]);
        }
        return part == Parts.NONE ? OptionTable.KEEP : part;
    }

    /** By multiplying, which is quicker than the library's division. */
    private int below(int bound) {
        return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }
}
