package io.fleetmend.core.internal.solver.rules;

import io.fleetmend.core.internal.solver.instance.Fleet;
import io.fleetmend.core.internal.solver.instance.Job;
import io.fleetmend.core.internal.solver.instance.OptionDraft;
import io.fleetmend.core.internal.solver.instance.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * The rule that due inspections are done. A larger inspection may stand for several smaller ones, so each system gets
 * every set that would do and that no other set beats. Sets are bit masks over the shop's inspections.
 */
final class DueInspections {
    /** The sets that are looked at for one system, and those that are kept. Real manuals give a handful. */
    private static final int MOST_TRIED = 2000;

    private static final int MOST_KEPT = 24;

    private final OptionDraft table;
    private final Shop shop;
    /** By inspection: itself and all that it includes. */
    private final long[] amountsTo;

    private int triesLeft;

    private DueInspections(OptionDraft table) {
        this.table = table;
        shop = table.shop;
        amountsTo = new long[shop.inspections.size()];
        Arrays.setAll(amountsTo, i -> shop.amountTo(1L << i));
    }

    static void require(OptionDraft table) {
        if (!table.shop.inspections.isEmpty()) {
            new DueInspections(table).requireOfEachSystem();
        }
    }

    private void requireOfEachSystem() {
        Fleet fleet = table.fleet;
        Map<List<Long>, long[]> known = new HashMap<>();
        for (int system = 0; system < fleet.systems; system++) {
            long due = shop.inspections(fleet.reliability.inspections().due(fleet.system[system]));
            long open = table.progress.openCovers[system];
            long pending = table.progress.pendingInspections[system];
            if (due != 0) {
                table.requireInspections(
                        system,
                        due,
                        known.computeIfAbsent(List.of(due, open, pending), key -> ways(due, open, pending)));
            }
        }
    }

    /** Least work first, but ahead of all a set that the last revision had planned. */
    private long[] ways(long due, long open, long pending) {
        Set<Long> found = new TreeSet<>();
        triesLeft = MOST_TRIED;
        extend(0, due, open, found);
        List<Long> kept = new ArrayList<>();
        for (long set :
                found.stream().sorted(Comparator.comparingLong(this::work)).toList()) {
            if (kept.stream().noneMatch(lighter -> fitsInPlaceOf(lighter, set))) {
                kept.add(set);
            }
        }
        if (triesLeft < 0 || kept.size() > MOST_KEPT) {
            table.declareIncomplete();
        }
        return kept.stream()
                .limit(MOST_KEPT)
                .sorted(Comparator.comparing(set -> (set & ~pending) != 0))
                .mapToLong(Long::longValue)
                .toArray();
    }

    private void extend(long chosen, long lacking, long open, Set<Long> found) {
        if (lacking == 0) {
            found.add(chosen);
            return;
        }
        int next = Long.numberOfTrailingZeros(lacking);
        // The inspection itself comes first, so that the plain way is found however soon the tries run out.
        for (int step = 0; step < amountsTo.length; step++) {
            int i = (next + step) % amountsTo.length;
            if ((amountsTo[i] & 1L << next) != 0 && shop.canInspect(1L << i, open) && --triesLeft >= 0) {
                extend((chosen & ~amountsTo[i]) | 1L << i, lacking & ~amountsTo[i], open, found);
            }
        }
    }

    private long work(long set) {
        long minutes = 0;
        for (long rest = set; rest != 0; rest &= rest - 1) {
            minutes += shop.job(shop.inspectionJob[Long.numberOfTrailingZeros(rest)])
                    .work();
        }
        return minutes;
    }

    /** Whether each inspection of the one set could take the crew and minutes of a different one of the other. */
    private boolean fitsInPlaceOf(long lighter, long set) {
        long places = set & ~lighter;
        for (long rest = lighter & ~set; rest != 0; rest &= rest - 1) {
            long left = places;
            while (left != 0 && !isLighter(Long.numberOfTrailingZeros(rest), Long.numberOfTrailingZeros(left))) {
                left &= left - 1;
            }
            if (left == 0) {
                return false;
            }
            places &= ~Long.lowestOneBit(left);
        }
        return true;
    }

    private boolean isLighter(int one, int other) {
        Job light = shop.job(shop.inspectionJob[one]);
        Job heavy = shop.job(shop.inspectionJob[other]);
        return light.minutes() <= heavy.minutes()
                && light.crew() <= heavy.crew()
                && (light.skill() == null || Objects.equals(light.skill(), heavy.skill()))
                && (shop.coversFor(1L << one) & ~shop.coversFor(1L << other)) == 0;
    }
}
