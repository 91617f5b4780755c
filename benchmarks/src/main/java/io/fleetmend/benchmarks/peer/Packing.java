package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Puts repairs that were chosen under pooled minutes onto technicians, where there are no covers and no crews. */
final class Packing {
    private Packing() {}

    static List<Task> timetable(Fleet fleet, List<Repair> chosen) {
        return pack(fleet, fitting(fleet, chosen));
    }

    /** If the repairs do not fit, those that gain least go first. A system that then misses the floor gets none. */
    static List<Repair> fitting(Fleet fleet, List<Repair> chosen) {
        List<Repair> repairs = new ArrayList<>(chosen);
        repairs.sort(Comparator.comparingDouble(Repair::gainPerMinute).reversed());
        while (true) {
            double[] hazards = hazards(fleet, repairs);
            repairs.removeIf(repair -> hazards[repair.slot().system()] > fleet.hazardCap());
            List<Task> tasks = pack(fleet, repairs);
            if (tasks.size() == repairs.size()) {
                return repairs;
            }
            int drop = repairs.size() - 1;
            while (drop >= 0 && isNeeded(fleet, hazards, repairs.get(drop))) {
                drop--;
            }
            repairs.remove(drop < 0 ? repairs.size() - 1 : drop);
        }
    }

    private static boolean isNeeded(Fleet fleet, double[] hazards, Repair repair) {
        return hazards[repair.slot().system()] - repair.hazard() + repair.slot().hazardNow() > fleet.hazardCap();
    }

    private static double[] hazards(Fleet fleet, List<Repair> repairs) {
        double[] slots = fleet.slots().stream().mapToDouble(Slot::hazardNow).toArray();
        repairs.forEach(repair -> slots[repair.slot().index()] = repair.hazard());
        repairs.stream()
                .map(repair -> repair.part().donor())
                .filter(Objects::nonNull)
                .forEach(donor -> slots[donor.index()] = Double.POSITIVE_INFINITY);
        double[] systems = new double[fleet.systems().size()];
        fleet.slots().forEach(slot -> systems[slot.system()] += slots[slot.index()]);
        return systems;
    }

    /** Fills each shift as fully as the jobs left allow, with the longest jobs that do so. */
    private static List<Task> pack(Fleet fleet, List<Repair> repairs) {
        Map<List<Object>, ArrayDeque<Repair>> byJob = new LinkedHashMap<>();
        repairs.forEach(repair -> byJob.computeIfAbsent(
                        List.of(repair.minutes(), repair.slot().type().labour()), job -> new ArrayDeque<>())
                .add(repair));
        List<Task> tasks = new ArrayList<>();
        List<Technician> narrowestFirst = new ArrayList<>(fleet.problem().technicians());
        narrowestFirst.sort(
                Comparator.comparingInt(technician -> technician.skills().size()));
        for (Technician technician : narrowestFirst) {
            TreeMap<Integer, ArrayDeque<Repair>> left = new TreeMap<>();
            for (ArrayDeque<Repair> queue : byJob.values()) {
                String skill = queue.isEmpty()
                        ? null
                        : queue.element().slot().type().labour().skill();
                if (!queue.isEmpty() && (skill == null || technician.skills().contains(skill))) {
                    left.merge(
                            queue.element().minutes(), queue, (one, other) -> one.size() >= other.size() ? one : other);
                }
            }
            int shift = fleet.shiftMinutes(technician);
            List<Integer> lengths = left.entrySet().stream()
                    .flatMap(e ->
                            Collections.nCopies(Math.min(e.getValue().size(), shift / e.getKey()), e.getKey()).stream())
                    .toList();
            int minute = technician.fromMinute();
            for (int length : fullest(lengths, shift)) {
                Repair repair = Objects.requireNonNull(left.get(length)).remove();
                tasks.add(repair.task().scheduled(List.of(technician.id()), minute, minute + length));
                minute += length;
            }
        }
        return tasks;
    }

    /** The subset of these rising lengths with the largest sum within the room. */
    private static List<Integer> fullest(List<Integer> lengths, int room) {
        int[] needs = new int[room + 1]; // how many of the shortest lengths it takes to reach each sum
        Arrays.fill(needs, 1, room + 1, Integer.MAX_VALUE);
        for (int i = 0; i < lengths.size(); i++) {
            for (int sum = room; sum >= lengths.get(i); sum--) {
                if (needs[sum - lengths.get(i)] <= i) {
                    needs[sum] = Math.min(needs[sum], i + 1);
                }
            }
        }
        int rest = room;
        while (needs[rest] == Integer.MAX_VALUE) {
            rest--;
        }
        List<Integer> subset = new ArrayList<>();
        for (int i = lengths.size() - 1; i >= 0; i--) {
            if (lengths.get(i) <= rest && needs[rest - lengths.get(i)] <= i) {
                subset.add(lengths.get(i));
                rest -= lengths.get(i);
            }
        }
        return subset;
    }
}
