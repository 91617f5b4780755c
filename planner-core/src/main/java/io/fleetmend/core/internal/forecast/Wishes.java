package io.fleetmend.core.internal.forecast;

import java.util.Arrays;

/** Slots, handed out by falling rate. A break has time for few of its many wishes, so they are a heap and not sorted. */
final class Wishes {
    private long[] heap = new long[64];
    private int size;
    private boolean ordered;

    void add(int slot, double rate) {
        int bits = Float.floatToIntBits((float) rate);
        heap = size == heap.length ? Arrays.copyOf(heap, 2 * size) : heap;
        // The bits of a negative float rise as it falls.
        heap[size++] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | slot;
        ordered = false;
    }

    boolean isEmpty() {
        return size == 0;
    }

    int takeBest() {
        for (int place = size / 2 - 1; !ordered && place >= 0; place--) {
            sink(place, heap[place]);
        }
        ordered = true;
        long best = heap[0];
        sink(0, heap[--size]);
        return (int) best;
    }

    private void sink(int from, long key) {
        int place = from;
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= key) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = key;
    }
}
