package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A copy of a fleet's systems as they are stored. Taking one is cheap; decoding it is left to whoever needs it. */
public final class Roster {
    private final List<byte[]> layouts;
    private final List<byte[]> conditions;

    /** The two lists are of the same systems in the same order. */
    Roster(List<byte[]> layouts, List<byte[]> conditions) {
        this.layouts = layouts;
        this.conditions = conditions;
    }

    /** The systems that are in the fleet. */
    public Roster active() {
        Roster selected = new Roster(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < layouts.size(); i++) {
            if (Layout.isActive(layouts.get(i))) {
                selected.layouts.add(layouts.get(i));
                selected.conditions.add(conditions.get(i));
            }
        }
        return selected;
    }

    /** In order of id. */
    public List<SystemState> systems() {
        return IntStream.range(0, layouts.size())
                .mapToObj(i -> layouts.get(i)[0] == 0
                        ? new SystemState(Layout.decode(layouts.get(i)), Condition.decode(conditions.get(i)))
                        : FirstFormat.frozen(layouts.get(i), conditions.get(i)))
                .sorted(Comparator.comparing(SystemState::id))
                .toList();
    }

    void pack(Packer out) {
        out.count(layouts.size());
        for (int i = 0; i < layouts.size(); i++) {
            out.bytes(layouts.get(i)).bytes(conditions.get(i));
        }
    }

    static Roster unpack(Unpacker in) {
        Roster roster = new Roster(new ArrayList<>(), new ArrayList<>());
        for (long left = in.count(); left > 0; left--) {
            roster.layouts.add(in.bytes());
            roster.conditions.add(in.bytes());
        }
        return roster;
    }
}
