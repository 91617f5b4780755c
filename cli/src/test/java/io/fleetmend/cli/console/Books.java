package io.fleetmend.cli.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a chief would keep on paper. It shares nothing with the service: each part simply carries its own total. */
final class Books {
    static final class Part {
        final String type;
        final String serial;
        double age;
        boolean works = true;

        Part(String type, String serial, double age) {
            this.type = type;
            this.serial = serial;
            this.age = age;
        }

        /** As the console writes it. */
        String ageInWords() {
            return BigDecimal.valueOf(age).stripTrailingZeros().toPlainString()
                    + (type.equals("battery") ? " cycles" : " hours");
        }
    }

    /** Each drone's parts by their slot, which is named for their type. */
    final Map<String, Map<String, Part>> drones = new TreeMap<>();

    final Map<String, Integer> stock = new TreeMap<>();
    final List<Part> shelf = new ArrayList<>();
    final List<Part> unserviceable = new ArrayList<>();

    Part add(String drone, String type, String serial, double age) {
        Part part = new Part(type, serial, age);
        drones.computeIfAbsent(drone, id -> new TreeMap<>()).put(type, part);
        return part;
    }

    /** The parts that are in the drone now, wherever they are when the flight is written down. */
    List<Part> partsOf(String drone) {
        return List.copyOf(drones.get(drone).values());
    }

    static void fly(List<Part> parts, double hours, int cycles) {
        parts.forEach(part -> part.age += part.type.equals("battery") ? cycles : hours);
    }

    void fitNew(String drone, String type, String serial) {
        stock.merge(type, -1, Integer::sum);
        fit(drone, new Part(type, serial, 0));
    }

    void fitFromDonor(String drone, String type, String donor) {
        fit(drone, drones.get(donor).remove(type));
    }

    void fitUsed(String drone, String serial) {
        Part part = shelf.stream()
                .filter(each -> each.serial.equals(serial))
                .findAny()
                .orElseThrow();
        shelf.remove(part);
        fit(drone, part);
    }

    private void fit(String drone, Part part) {
        Part old = drones.get(drone).put(part.type, part);
        if (old != null) {
            (old.works ? shelf : unserviceable).add(old);
        }
    }

    void swap(String type, String one, String other) {
        drones.get(one).put(type, drones.get(other).put(type, drones.get(one).get(type)));
    }
}
