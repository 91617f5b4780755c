package io.fleetmend.core.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The used spares of one type in one future, the youngest first. */
final class Shelf {
    private final int room;
    private final List<Part> arriving = new ArrayList<>();

    /** The parts, field by field: a shelf is shifted often, and shifting references would keep the collector busy. */
    private double[] ages = {};

    private double[] failsAt = {};
    private double[] made = {};
    private int size;

    /** @param room how many of its youngest parts it keeps */
    Shelf(int room) {
        this.room = room;
    }

    int size() {
        return size;
    }

    Part get(int place) {
        return new Part(ages[place], failsAt[place], made[place]);
    }

    /** The part is there once the shelf has been {@link #tidy tidied}. */
    void receive(Part part) {
        if (size < room || part.age() < ages[size - 1]) {
            arriving.add(part);
        }
    }

    void tidy() {
        arriving.sort(Comparator.comparingDouble(Part::age));
        makeRoomFor(arriving.size());
        int end = size;
        for (int n = arriving.size() - 1; n >= 0; n--) {
            int place = firstAsOld(arriving.get(n).age(), end);
            move(place, end, n + 1);
            put(place + n, arriving.get(n));
            end = place;
        }
        size = Math.min(room, size + arriving.size());
        arriving.clear();
    }

    void take(Part part) {
        int place = firstAsOld(part.age(), size);
        while (!get(place).equals(part)) {
            place++;
        }
        move(place + 1, size--, -1);
    }

    /** Undoes {@link #take}. */
    void putBack(Part part) {
        int place = firstAsOld(part.age(), size);
        move(place, size++, 1);
        put(place, part);
    }

    void removeIf(Predicate<Part> unfit) {
        int kept = 0;
        for (int place = 0; place < size; place++) {
            if (!unfit.test(get(place))) {
                put(kept++, get(place));
            }
        }
        size = kept;
    }

    private int firstAsOld(double age, int end) {
        int found = Arrays.binarySearch(ages, 0, end, Math.nextDown(age));
        int place = found < 0 ? -found - 1 : found;
        while (place < end && ages[place] < age) {
            place++;
        }
        return place;
    }

    private void makeRoomFor(int more) {
        if (size + more > ages.length) {
            ages = Arrays.copyOf(ages, 2 * (size + more));
            failsAt = Arrays.copyOf(failsAt, ages.length);
            made = Arrays.copyOf(made, ages.length);
        }
    }

    private void move(int from, int until, int by) {
        System.arraycopy(failsAt, from, failsAt, from + by, until - from);
        System.arraycopy(made, from, made, from + by, until - from);
        System.arraycopy(ages, from, ages, from + by, until - from);
    }

    private void put(int place, Part part) {
        failsAt[place] = part.failsAt();
        made[place] = part.made();
        ages[place] = part.age();
    }
}
