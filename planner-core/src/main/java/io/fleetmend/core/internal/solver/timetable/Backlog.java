package io.fleetmend.core.internal.solver.timetable;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Tasks that wait for a technician, in order of preference. It hands out those that fill a span as fully as any subset
 * can, and among such subsets the one that keeps best to the order.
 */
final class Backlog {
    /** A span longer than this, and than three of the longest task, is first shortened by taking tasks in order. */
    private static final int EXACT_SPAN = 100;

    private final List<Work.Item> order;
    /** Places in the order, by the length of the task. */
    private final TreeMap<Integer, ArrayDeque<Integer>> byLength = new TreeMap<>();

    private final BitSet waiting = new BitSet();

    Backlog(List<Work.Item> order) {
        this.order = order;
        for (int place = 0; place < order.size(); place++) {
            byLength.computeIfAbsent(length(place), length -> new ArrayDeque<>())
                    .add(place);
        }
        waiting.set(0, order.size());
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    List<Work.Item> rest() {
        return waiting.stream().mapToObj(order::get).toList();
    }

    List<Work.Item> take(int span) {
        List<Work.Item> taken = new ArrayList<>();
        int left = span;
        while (!isEmpty() && left > Math.max(EXACT_SPAN, 3 * byLength.lastKey())) {
            left -= take(waiting.nextSetBit(0), taken);
        }
        int[] places = candidates(left);
        // For each sum, the last place in the list from which on the tasks can make it.
        int[] madeFrom = new int[left + 1];
        Arrays.fill(madeFrom, -1);
        madeFrom[0] = places.length;
        for (int i = places.length - 1; i >= 0; i--) {
            int length = length(places[i]);
            for (int sum = left; sum >= length; sum--) {
                if (madeFrom[sum] < 0 && madeFrom[sum - length] > i) {
                    madeFrom[sum] = i;
                }
            }
        }
        while (madeFrom[left] < 0) {
            left--;
        }
        for (int i = 0; left > 0; i++) {
            int length = length(places[i]);
            if (length <= left && madeFrom[left - length] > i) {
                left -= take(places[i], taken);
            }
        }
        return taken;
    }

    /** The first tasks of each length, as many as fit in the span. */
    private int[] candidates(int span) {
        IntStream.Builder places = IntStream.builder();
        byLength.headMap(span, true).forEach((length, queue) -> {
            Iterator<Integer> next = queue.iterator();
            for (int room = span; room >= length && next.hasNext(); room -= length) {
                places.add(next.next());
            }
        });
        return places.build().sorted().toArray();
    }

    private int take(int place, List<Work.Item> taken) {
        int length = length(place);
        Objects.requireNonNull(byLength.get(length)).removeFirstOccurrence(place);
        waiting.clear(place);
        taken.add(order.get(place));
        return length;
    }

    private int length(int place) {
        return order.get(place).job.minutes();
    }
}
