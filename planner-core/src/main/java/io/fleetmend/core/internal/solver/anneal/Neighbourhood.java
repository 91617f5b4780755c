package io.fleetmend.core.internal.solver.anneal;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Instance;
import io.fleetmend.core.internal.solver.instance.Parts;
import io.fleetmend.core.internal.solver.instance.Repair;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.ledger.Mechanic;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** Draws the moves. None changes the ready count, takes a part twice, or takes one from a system that flies. */
final class Neighbourhood {
    /** In this many draws, one is a rebuild and one an exchange: each costs as much as a hundred of the others. */
    private static final int DRAWS_PER_LARGE_MOVE = 400;

    private static final int DRAWS_PER_STEP = 12;

    private final Stage stage;
    private final Ledger ledger;
    private final Instance instance;
    private final Fleet fleet;
    private final SplittableRandom random;
    private final Edits edits;
    private final Mechanic mechanic;
    private final int[] ranking;
    private final boolean screens;
    private long draws;

    Neighbourhood(Stage stage, Ledger ledger) {
        this.stage = stage;
        this.ledger = ledger;
        instance = ledger.instance;
        fleet = instance.fleet;
        random = stage.random;
        ranking = stage.weights.ranking;
        edits = new Edits(stage, ledger);
        mechanic = new Mechanic(ledger, stage.weights.tariff);
        screens = stage.features.contains(Feature.MOVE_SCREEN);
    }

    /** The repairs of the next move, or none once the stage's budget is spent. */
    List<Repair> next() {
        while (ledger.count() > 0) {
            if (++draws % (8 * DRAWS_PER_STEP) == 0 || stage.timed) {
                stage.budget.spend((stage.timed ? 1 : 8) + mechanic.visits / 16);
                mechanic.visits %= 16;
                if (stage.budget.isOver()) {
                    break;
                }
            }
            List<Repair> move = draw();
            if (!move.isEmpty()) {
                stage.budget.spend(move.size());
                return move;
            }
        }
        return List.of();
    }

    private List<Repair> draw() {
        int kind = below(DRAWS_PER_LARGE_MOVE);
        if (kind == 0) {
            return stage.features.contains(Feature.REBUILD_MOVES) ? rebuild() : List.of();
        }
        if (kind == 1) {
            return stage.features.contains(Feature.EXCHANGE_MOVES) ? exchange() : List.of();
        }
        edits.clear();
        boolean drawn = change(slotOf(flyingSystem()));
        return drawn && (!screens || edits.isPromising()) ? edits.repairs() : List.of();
    }

    /** Another source for one slot. If that part is taken, its slot gets something else. */
    private boolean change(int slot) {
        int old = ledger.source(slot);
        int source = old != Instance.KEEP && below(4) == 0 ? Instance.KEEP : anySource(slot, ledger.offered);
        int loser = source >= 0 ? ledger.taker[source] : Ledger.NOBODY;
        return edits.add(slot, source) && (loser == Ledger.NOBODY || edits.add(loser, insteadOf(loser, old)));
    }

    private List<Repair> rebuild() {
        ledger.beginDraft();
        rebuild(flyingSystem());
        return ledger.undoDraft();
    }

    private void rebuild(int system) {
        ledger.set(instance.untouched(system));
        mechanic.complete(system, anyCovers(), 0.6 + 0.6 * random.nextDouble());
    }

    /** The systems come from near the line between those that the prices would fly and the rest. */
    private List<Repair> exchange() {
        int leaving = ledger.violatorCount() > 0 && random.nextBoolean()
                ? ledger.violator(below(ledger.violatorCount()))
                : nearTheLine(true);
        int joining = nearTheLine(false);
        if (leaving < 0 || joining < 0) {
            return List.of();
        }
        ledger.beginDraft();
        ledger.set(instance.grounded(leaving));
        mechanic.launch(joining);
        rebuild(joining);
        return ledger.undoDraft();
    }

    private int nearTheLine(boolean flying) {
        int reach = 2 << below(Integer.SIZE - Integer.numberOfLeadingZeros(ranking.length / 4 + 1));
        for (int attempt = 0; attempt < 20; attempt++, reach += 1 + reach / 8) {
            int place = ledger.count() - reach + below(2 * reach);
            if (place >= 0 && place < ranking.length && ledger.repairs[ranking[place]].flies == flying) {
                return ranking[place];
            }
        }
        return -1;
    }

    private long anyCovers() {
        return instance.shop.covers.isEmpty() || random.nextBoolean()
                ? 0
                : instance.shop.chain(below(instance.shop.covers.size()));
    }

    private int insteadOf(int slot, int released) {
        return below(3) > 0 ? released : random.nextBoolean() ? Instance.KEEP : anySource(slot, ledger.free);
    }

    /** A new part, the best free part of a pool, or any part of it that is in the set; else {@link Instance#KEEP}. */
    private int anySource(int slot, BitSet among) {
        int type = fleet.typeOf[slot];
        int[] firstOfPool = instance.parts.firstOfPool;
        int choice = below(8);
        if (choice < 2) {
            return instance.resources.capacity[instance.resources.stockRow(type)] > 0 ? Instance.NEW : Instance.KEEP;
        }
        int shelf = Parts.shelfPool(type);
        int pool = firstOfPool[shelf] < firstOfPool[shelf + 1] && random.nextBoolean() ? shelf : Parts.donorPool(type);
        int size = firstOfPool[pool + 1] - firstOfPool[pool];
        if (size == 0) {
            return Instance.KEEP;
        }
        double room = choice >= 6 ? edits.room(slot) : Fleet.MISSING;
        if (room < instance.fleet.keptHazard[slot] && room < instance.hazard(slot, firstOfPool[pool + 1] - 1)) {
            int enough = ledger.justEnough(among, pool, slot, room);
            return enough == Parts.NONE ? Instance.KEEP : enough;
        }
        int part = choice == 2 && instance.covers(slot) != 0
                ? ledger.next(ledger.exposed, pool, firstOfPool[pool])
                : choice < 4
                        ? ledger.next(ledger.free, pool, firstOfPool[pool])
                        : ledger.next(among, pool, firstOfPool[pool] + below(size));
        return part == Parts.NONE ? Instance.KEEP : part;
    }

    private int flyingSystem() {
        if (ledger.violatorCount() > 0 && below(4) == 0) {
            return ledger.violator(below(ledger.violatorCount()));
        }
        int system = below(fleet.systems);
        while (!ledger.repairs[system].flies) {
            int place = below(2 * ledger.count());
            system = place < ranking.length && random.nextBoolean() ? ranking[place] : below(fleet.systems);
        }
        return system;
    }

    private int slotOf(int system) {
        return fleet.firstSlot[system] + below(fleet.firstSlot[system + 1] - fleet.firstSlot[system]);
    }

    /** By multiplying, which is quicker than the library's division. */
    private int below(int bound) {
        return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }
}
