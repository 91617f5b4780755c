package io.fleetmend.benchmarks.peer;

import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The easiest drone first, with donors from the worst and only what the floor needs. What is left of stock and time then
 * goes to the swaps that gain most for each minute.
 */
public final class GreedyRule implements Peer {

    @Override
    public String label() {
        return "Greedy rule";
    }

    @Override
    public void solve(Problem problem, Duration limit, int seed, Consumer<Supplier<List<Task>>> found) {
        Fleet fleet = new Fleet(problem);
        List<Repair> repairs = repairs(fleet);
        found.accept(() -> Packing.timetable(fleet, repairs));
    }

    static List<Repair> repairs(Fleet fleet) {
        return new Pass(fleet).run();
    }

    private static final class Pass {
        private final Fleet fleet;
        private final List<Integer> order;
        private final Map<String, Integer> stock = new HashMap<>();
        private final Map<String, ArrayDeque<Part>> used = new HashMap<>();
        private final Map<Integer, Repair> repairs = new LinkedHashMap<>();
        private final boolean[] flying;
        private final int[] given;
        private int minutesLeft;

        Pass(Fleet fleet) {
            this.fleet = fleet;
            this.order = fleet.easiestFirst();
            this.flying = new boolean[order.size()];
            this.given = new int[order.size()];
            this.minutesLeft = fleet.allMinutes();
            fleet.problem().partTypes().forEach(type -> stock.put(type.id(), type.spares()));
        }

        List<Repair> run() {
            int[] rank = new int[order.size()];
            IntStream.range(0, rank.length).forEach(i -> rank[order.get(i)] = i);
            queueUsedParts(Comparator.<Part>comparingInt(part -> {
                        Slot donor = part.donor();
                        return donor == null ? Integer.MIN_VALUE : -rank[donor.system()];
                    })
                    .thenComparingDouble(Part::age));
            for (int system : order) {
                flying[system] = given[system] == 0;
                flying[system] = flying[system] && liftToFloor(fleet.systems().get(system));
            }
            queueUsedParts(Comparator.comparingDouble(Part::age));
            spendWhatIsLeft();
            return List.copyOf(repairs.values());
        }

        private void queueUsedParts(Comparator<Part> firstTaken) {
            for (PartType type : fleet.problem().partTypes()) {
                Collection<Part> parts = used.containsKey(type.id()) ? queue(type) : fleet.usedParts(type);
                used.put(
                        type.id(),
                        new ArrayDeque<>(parts.stream().sorted(firstTaken).toList()));
            }
        }

        private boolean liftToFloor(List<Slot> system) {
            ArrayDeque<Repair> made = new ArrayDeque<>();
            while (system.stream().mapToDouble(this::hazard).sum() > fleet.hazardCap()) {
                Optional<Repair> next = system.stream()
                        .flatMap(slot -> bestRepair(slot).stream())
                        .max(Comparator.comparingDouble(Repair::gainPerMinute));
                if (next.isEmpty()) {
                    made.forEach(repair -> book(repair, -1));
                    return false;
                }
                book(next.get(), 1);
                made.push(next.get());
            }
            return true;
        }

        /** Gains only fall as parts run out, so a swap whose part has gone is simply queued again. */
        private void spendWhatIsLeft() {
            record Offer(Repair repair, double gain) {}
            PriorityQueue<Offer> offers =
                    new PriorityQueue<>(Comparator.comparingDouble(Offer::gain).reversed());
            Consumer<Slot> offer = slot -> bestRepair(slot).ifPresent(r -> offers.add(new Offer(r, r.gainPerMinute())));
            fleet.slots().stream().filter(slot -> flying[slot.system()]).forEach(offer);
            while (!offers.isEmpty()) {
                Offer best = offers.remove();
                Slot slot = best.repair().slot();
                bestRepair(slot)
                        .filter(now -> now.gainPerMinute() >= 0.98 * best.gain())
                        .ifPresentOrElse(now -> book(now, 1), () -> offer.accept(slot));
            }
        }

        private Optional<Repair> bestRepair(Slot slot) {
            if (repairs.containsKey(slot.index())) {
                return Optional.empty();
            }
            ArrayDeque<Part> queue = queue(slot.type());
            while (!queue.isEmpty() && isOnAFlyingSystem(queue.element())) {
                queue.remove();
            }
            Optional<Repair> fresh =
                    stock.getOrDefault(slot.type().id(), 0) > 0 ? fleet.repair(slot, Part.NEW) : Optional.empty();
            return fresh.or(() -> Optional.ofNullable(queue.peek()).flatMap(part -> fleet.repair(slot, part)))
                    .filter(repair -> repair.minutes() <= minutesLeft);
        }

        private boolean isOnAFlyingSystem(Part part) {
            Slot donor = part.donor();
            return donor != null && flying[donor.system()];
        }

        /** Makes a repair, or with a sign of -1 takes back the latest. */
        private void book(Repair repair, int sign) {
            Part part = repair.part();
            Slot donor = part.donor();
            minutesLeft -= sign * repair.minutes();
            repairs.compute(repair.slot().index(), (slot, old) -> sign > 0 ? repair : null);
            if (donor != null) {
                given[donor.system()] += sign;
            }
            if (part.isNew()) {
                stock.merge(repair.slot().type().id(), -sign, Integer::sum);
            } else if (sign > 0) {
                queue(repair.slot().type()).remove();
            } else {
                queue(repair.slot().type()).push(part);
            }
        }

        private double hazard(Slot slot) {
            Repair repair = repairs.get(slot.index());
            return repair == null ? slot.hazardNow() : repair.hazard();
        }

        private ArrayDeque<Part> queue(PartType type) {
            return Objects.requireNonNull(used.get(type.id()));
        }
    }
}
