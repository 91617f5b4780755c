package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.ComponentSpec;
import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.FindingCleared;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.LifeAdopted;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartChange;
import io.fleetmend.avro.PartRepaired;
import io.fleetmend.avro.PartScrapped;
import io.fleetmend.avro.PartSentForRepair;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.SystemCrashed;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemReleased;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TechnicianJoined;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.FleetView;
import io.fleetmend.service.rules.Payloads;
import io.fleetmend.service.state.ExpectedDelivery;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;

/**
 * What a fleet is after some events, found the naive way: sort them by time, and play them from the start on running
 * totals. An event that cannot happen when its turn comes is passed over. Every part has a serial.
 */
final class PlainFleet {
    /** An event, and its place in the order of arrival. */
    record Told(FleetEvent event, int arrival) {}

    private static final class Impossible extends RuntimeException {
        private static final long serialVersionUID = 1;

        Impossible() {
            super(null, null, false, false);
        }
    }

    /** A flight that nothing has been read since. */
    private record Unread(int arrival, double use, long minute) {}

    static final class Item {
        final String serial;
        final String slot;
        double age;
        boolean works = true;
        boolean shown;
        boolean unheardOf;
        String place;

        /** The minute at which it was new. */
        long made;

        List<Unread> unread = new ArrayList<>();

        Item(String serial, String slot) {
            this.serial = serial;
            this.slot = slot;
        }

        void read(double value) {
            age = value;
            unread.clear();
        }

        void list(double value, int arrival) {
            age = value
                    + unread.stream()
                            .filter(flight -> flight.arrival > arrival)
                            .mapToDouble(Unread::use)
                            .sum();
        }
    }

    static final class Drone {
        boolean listed;
        boolean retired;
        final PlainPapers papers = new PlainPapers();
        final Map<String, Item> parts = new TreeMap<>();
        final Map<String, List<Unread>> unread =
                new HashMap<>(Map.of("motor", new ArrayList<>(), "battery", new ArrayList<>()));
        /** When the age in each slot was last read, since a part last came or went. */
        final Map<String, Long> readAt = new HashMap<>();

        final Set<String> findings = new TreeSet<>();
    }

    /** Each slot is named after its part type. Batteries are pooled, and count cycles. */
    static final List<String> SLOTS = List.of("motor", "battery");

    final Map<String, Drone> drones = new TreeMap<>();
    final Map<String, Item> items = new TreeMap<>();
    final Set<String> impossible = new HashSet<>();
    private final Map<String, Integer> spares = new TreeMap<>(Map.of("motor", 0, "battery", 0));
    private final Set<String> expected = new TreeSet<>();
    private final Set<String> crew = new TreeSet<>();
    private final Map<String, List<Unread>> flownUnknown = new HashMap<>();
    private final Set<Item> damaged = new HashSet<>();
    private double floor;
    private double scale;
    private long minute;

    PlainFleet(Collection<Told> events) {
        events.stream()
                .sorted(Comparator.comparing(told -> told.event.getTime()))
                .forEach(told -> {
                    minute = Duration.between(Payloads.START, told.event.getTime())
                            .toMinutes();
                    try {
                        play(Events.payload(told.event), told.arrival);
                    } catch (Impossible e) {
                        impossible.add(told.event.getId());
                    }
                });
    }

    private static void need(boolean condition) {
        if (!condition) {
            throw new Impossible();
        }
    }

    private void play(SpecificRecord payload, int arrival) {
        if (payload instanceof FleetDefined event) {
            define(event);
        } else if (payload instanceof LifeAdopted event) {
            scale = event.getScale();
        } else if (payload instanceof TechnicianJoined event) {
            crew.add(event.getTechnician().getId());
        } else if (payload instanceof TechnicianLeft event) {
            crew.remove(event.getTechnician());
        } else if (payload instanceof SystemRegistered event) {
            register(event, arrival);
        } else if (payload instanceof SystemRetired event) {
            leave(event.getSystem(), "missing", List.of());
        } else if (payload instanceof SystemCrashed event) {
            leave(event.getSystem(), "scrapped", event.getSalvaged());
        } else if (payload instanceof MissionFlown event) {
            fly(event, arrival);
        } else if (payload instanceof HealthReported event) {
            read(event.getSystem(), event.getReadings().get(0));
        } else if (payload instanceof TaskCompleted event) {
            change(event.getChange(), event.getFittedSerial(), event.getScrapRemoved());
        } else if (payload instanceof FindingReported event) {
            unretired(event.getSystem()).findings.add(event.getCode());
        } else if (payload instanceof FindingCleared event) {
            unretired(event.getSystem()).findings.clear();
        } else if (payload instanceof SystemReleased event) {
            Drone drone = flying(event.getSystem());
            need(drone.findings.isEmpty()
                    && drone.papers.allowRelease()
                    && drone.parts.values().stream().filter(item -> item.works).count() == 2);
        } else if (PlainPapers.KINDS.contains(payload.getClass())) {
            need(flying(payload.get(0).toString()).papers.play(payload, minute));
        } else {
            keepStock(payload, arrival);
        }
    }

    private void keepStock(SpecificRecord payload, int arrival) {
        if (payload instanceof StockCounted event) {
            if (event.getUsedSpares() != null) {
                shelve(event.getPartType(), event.getUsedSpares(), true, arrival);
            }
            spares.compute(event.getPartType(), (type, had) -> requireNonNullElse(event.getSpares(), had));
        } else if (payload instanceof UsedSparesChanged event) {
            event.getRemoved().forEach(serial -> loose(serial, "shelf").place = "missing");
            shelve(event.getPartType(), event.getAdded(), false, arrival);
        } else if (payload instanceof StockDelivered event) {
            event.getSpares().forEach((type, count) -> spares.merge(type, count, Integer::sum));
            expected.remove(String.valueOf(event.getDeliveryId()));
        } else if (payload instanceof DeliveryExpected event) {
            expected.add(event.getDeliveryId());
        } else if (payload instanceof DeliveryCancelled event) {
            expected.remove(event.getDeliveryId());
        } else if (payload instanceof PartSentForRepair event) {
            loose(event.getSerial(), "shelf", "unserviceable", "missing", "unlisted").place = "away-for-repair";
        } else if (payload instanceof PartScrapped event) {
            loose(event.getSerial(), "shelf", "unserviceable", "away-for-repair", "missing", "unlisted").place =
                    "scrapped";
        } else if (payload instanceof PartRepaired event) {
            Item item = loose(event.getSerial(), "shelf", "unserviceable", "away-for-repair", "missing", "unlisted");
            if (event.getOverhauled()) {
                item.read(0);
            } else if (!item.works && !damaged.contains(item)) {
                item.unread.clear();
            }
            mend(item, true);
            item.place = "shelf";
        }
    }

    private void mend(Item item, boolean works) {
        item.works = works;
        if (works) {
            damaged.remove(item);
        }
    }

    private Item loose(String serial, String... places) {
        Item item = items.get(serial);
        need(item != null && List.of(places).contains(item.place));
        return item;
    }

    private Drone flying(String id) {
        need(drones.containsKey(id) && drones.get(id).listed);
        return drones.get(id);
    }

    private Drone unretired(String id) {
        need(drones.containsKey(id) && !drones.get(id).retired);
        return drones.get(id);
    }

    private boolean isFlying(Item item) {
        return item != null && drones.containsKey(item.place) && drones.get(item.place).listed;
    }

    private void move(Item item, String place) {
        Drone from = drones.get(String.valueOf(item.place));
        if (from != null) {
            from.parts.remove(item.slot);
            from.unread.get(item.slot).clear();
            from.readAt.remove(item.slot);
        }
        item.place = place;
        if (drones.containsKey(place)) {
            drones.get(place).parts.put(item.slot, item);
            drones.get(place).unread.get(item.slot).clear();
        }
    }

    private Item stranger(String serial, String slot) {
        items.put(serial, new Item(serial, slot));
        items.get(serial).made = minute;
        items.get(serial).unread.addAll(flownUnknown.getOrDefault(serial, List.of()));
        return items.get(serial);
    }

    private void define(FleetDefined event) {
        floor = event.getGoal().getMinReliability();
        scale = event.getPartTypes().get(0).getScale();
        crew.clear();
        event.getTechnicians().forEach(technician -> crew.add(technician.getId()));
        if (event.getReplaceFleet()) {
            spares.replaceAll((type, had) -> 0);
            drones.values().forEach(drone -> drone.listed = false);
            items.values().stream().filter(item -> item.place.equals("shelf")).forEach(item -> item.place = "unlisted");
        }
    }

    private void register(SystemRegistered event, int arrival) {
        String id = event.getSystem();
        for (ComponentSpec listed : event.getComponents()) {
            Item item = items.get(listed.getSerial());
            need(!isFlying(item) || item.place.equals(id));
        }
        Drone drone = drones.computeIfAbsent(id, unused -> new Drone());
        drone.papers.register(event, drone.listed, minute, arrival);
        drone.listed = true;
        drone.retired = false;
        for (ComponentSpec listed : event.getComponents()) {
            List<Unread> flownHere = List.copyOf(drone.unread.get(listed.getSlot()));
            long readAt = drone.readAt.getOrDefault(listed.getSlot(), 0L);
            Item old = drone.parts.get(listed.getSlot());
            Item item = items.get(listed.getSerial());
            if (old == null || old != item) {
                if (old != null) {
                    move(old, "missing");
                }
                boolean known = item != null;
                item = known ? item : stranger(listed.getSerial(), listed.getSlot());
                move(item, id);
                if (!known) {
                    item.unread.removeIf(flight -> flight.minute < readAt);
                    drone.readAt.put(listed.getSlot(), readAt);
                    item.unread.addAll(flownHere);
                    drone.unread.get(listed.getSlot()).addAll(flownHere);
                }
            }
            item.list(listed.getAge(), arrival);
            mend(item, listed.getWorking());
            item.made = listed.getAgeDays() == null ? item.made : minute - Math.round(1440 * listed.getAgeDays());
        }
    }

    private void leave(String id, String fate, List<String> salvaged) {
        Drone drone = flying(id);
        need(drone.parts.keySet().containsAll(salvaged));
        for (Item item : List.copyOf(drone.parts.values())) {
            boolean kept = salvaged.contains(item.slot);
            move(item, !kept ? fate : item.works ? "shelf" : "unserviceable");
            if (!kept && fate.equals("scrapped") && item.works) {
                item.works = false;
                damaged.add(item);
            }
        }
        drone.listed = false;
        drone.retired = true;
        drone.findings.clear();
        drone.unread.values().forEach(List::clear);
    }

    private void fly(MissionFlown event, int arrival) {
        Drone drone = drones.computeIfAbsent(event.getSystem(), unused -> new Drone());
        drone.papers.flights.add(new PlainPapers.Flown(minute, arrival, event.getHours(), event.getCycles()));
        for (String slot : SLOTS) {
            Unread flight = new Unread(arrival, slot.equals("motor") ? event.getHours() : event.getCycles(), minute);
            boolean named = slot.equals("battery") && event.getPacks() != null;
            Item item = named ? items.get(event.getPacks().get(0).getSerial()) : drone.parts.get(slot);
            if (item != null) {
                item.age += flight.use;
                item.unread.add(flight);
            }
            if (!named) {
                drone.unread.get(slot).add(flight);
            } else if (item == null) {
                flownUnknown
                        .computeIfAbsent(event.getPacks().get(0).getSerial(), serial -> new ArrayList<>())
                        .add(flight);
            } else if (drone.listed) {
                read(event.getSystem(), new Reading(slot, null, null, item.serial));
            }
        }
    }

    private void read(String id, Reading reading) {
        Drone drone = flying(id);
        String slot = reading.getSlot();
        Item item = drone.parts.get(slot);
        String serial = reading.getSerial();
        if (serial != null && (item == null || !item.serial.equals(serial))) {
            Item shown = items.get(serial);
            need(shown != null || reading.getAge() != null);
            if (item != null) {
                move(item, !slot.equals("battery") ? "missing" : item.works ? "shelf" : "unserviceable");
            }
            item = shown == null ? stranger(serial, slot) : shown;
            item.shown = true;
            item.unheardOf = shown == null;
            move(item, id);
        }
        need(item != null || !Boolean.TRUE.equals(reading.getWorking()));
        if (reading.getAge() != null) {
            drone.unread.get(slot).clear();
            drone.readAt.put(slot, minute);
        }
        if (item != null) {
            mend(
                    item,
                    !Boolean.TRUE.equals(reading.getDamaged()) && requireNonNullElse(reading.getWorking(), item.works));
            if (Boolean.TRUE.equals(reading.getDamaged())) {
                damaged.add(item);
            }
            if (reading.getAge() != null) {
                item.read(reading.getAge());
            }
        }
    }

    private void change(PartChange work, String typed, boolean scrap) {
        String slot = work.getSlot();
        Item old = flying(work.getSystem()).parts.get(slot);
        String serial = work.getUsedSpare() != null ? work.getUsedSpare() : typed;
        if (old != null && old.shown && old.serial.equals(serial)) {
            old.shown = false;
            spares.compute(
                    slot, (type, had) -> old.unheardOf && work.getUsedSpare() == null ? Math.max(0, had - 1) : had);
            return;
        }
        Item item = work.getDonorSystem() != null
                ? flying(work.getDonorSystem()).parts.get(slot)
                : items.get(serial);
        if (work.getDonorSystem() != null) {
            need(item != null);
        } else if (item != null) {
            boolean free = !isFlying(item)
                    && (drones.containsKey(item.place)
                            || Set.of("missing", "unlisted").contains(item.place));
            need(item.place.equals("shelf") || (free && item.works));
        } else {
            need(work.getUsedSpare() == null);
            spares.compute(slot, (type, had) -> Math.max(0, had - 1));
            item = stranger(serial, slot);
            item.read(0);
        }
        if (old != null) {
            move(old, scrap ? "scrapped" : old.works ? "shelf" : "unserviceable");
        }
        item.shown = false;
        move(item, work.getSystem());
    }

    private void shelve(String type, List<UsedSpareSpec> found, boolean all, int arrival) {
        found.forEach(spare -> need(!isFlying(items.get(spare.getSerial()))));
        items.values().stream()
                .filter(item -> all && item.slot.equals(type) && item.place.equals("shelf"))
                .forEach(item -> item.place = "missing");
        for (UsedSpareSpec spare : found) {
            Item item = requireNonNullElseGet(items.get(spare.getSerial()), () -> stranger(spare.getSerial(), type));
            if (item.place == null || item.place.equals("unlisted") || drones.containsKey(item.place)) {
                item.list(spare.getAge(), arrival);
            } else {
                item.read(spare.getAge());
            }
            mend(item, true);
            move(item, "shelf");
        }
    }

    /** Each statement once, so that two states can be told apart line by line. */
    Set<String> state() {
        Set<String> state =
                new TreeSet<>(List.of("floor " + floor, "scale " + scale, "crew " + crew, "expected " + expected));
        spares.forEach((type, count) -> state.add(type + " spares " + count));
        drones.forEach((id, drone) -> {
            if (drone.listed) {
                state.add(id + (drone.findings.isEmpty() && !drone.papers.held ? " is free" : " is held"));
                state.addAll(drone.papers.state(id));
                Item battery = drone.parts.get("battery");
                if (battery != null) {
                    state.add(battery.serial + " was made at " + battery.made);
                }
            }
        });
        items.values().stream()
                .filter(item -> isFlying(item)
                        || Set.of("shelf", "unserviceable", "away-for-repair").contains(item.place))
                .forEach(item -> state.add(statement(item.serial, item.place, item.age, item.works)));
        return state;
    }

    private static String statement(String serial, String place, double age, boolean works) {
        return serial + " in " + place + " at " + age + (works ? "" : ", not working");
    }

    /** In the form of {@link #state}. It fails if a serial is in two places. */
    static Set<String> stateOf(FleetQueries queries) {
        FleetView view = queries.fleet(Payloads.FLEET).orElseThrow();
        Problem problem = view.problem();
        List<String> parts = new ArrayList<>();
        Set<String> state = new TreeSet<>(List.of(
                "floor " + ((Goal.ReadyCount) problem.goal()).minReliability(),
                "scale " + problem.partTypes().get(0).life().scale(),
                "crew "
                        + problem.technicians().stream()
                                .map(Technician::id)
                                .sorted()
                                .toList(),
                "expected "
                        + view.deliveries().stream()
                                .map(ExpectedDelivery::id)
                                .sorted()
                                .toList()));
        for (PartType type : problem.partTypes()) {
            state.add(type.id() + " spares " + type.spares());
            type.usedSpares().forEach(spare -> parts.add(statement(spare.serial(), "shelf", spare.age(), true)));
        }
        for (FleetSystem system : problem.systems()) {
            state.add(system.id() + (system.hold() == null ? " is free" : " is held"));
            state.addAll(PlainPapers.stateOf(system));
            Component battery = system.components().get(1);
            if (!battery.empty()) {
                state.add(battery.serial() + " was made at " + PlainPapers.minuteOf(battery.ageDays()));
            }
            system.components().stream()
                    .filter(part -> !part.empty())
                    .forEach(part -> parts.add(statement(part.serial(), system.id(), part.age(), part.working())));
        }
        queries.unserviceable(Payloads.FLEET)
                .forEach(part -> parts.add(statement(
                        part.serial(), part.place(), part.age(), part.status().equals("working"))));
        assertThat(parts).extracting(line -> line.split(" ", -1)[0]).doesNotHaveDuplicates();
        state.addAll(parts);
        return state;
    }
}
