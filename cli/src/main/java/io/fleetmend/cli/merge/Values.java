package io.fleetmend.cli.merge;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.UsedSpare;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields that are compared, whichever the model has, and their values in words. */
final class Values {
    /** Each is compared entry by entry, or is no part of a fleet. */
    private static final Set<String> APART = Set.of(
            "fleet", "id", "partTypes", "accesses", "technicians", "inspections", "systems", "components", "underway");

    /** These fields of a component belong to its slot. The others belong to the part, and change as it is used. */
    private static final Set<String> OF_THE_SLOT =
            Set.of("slot", "type", "shape", "scale", "replaceMinutes", "cannibalizeMinutes", "ageReduction", "locked");

    private static final int MOST_NAMED = 3;
    private static final MathContext SHOWN_DIGITS = new MathContext(7);

    private Values() {}

    static List<Member> fields(Class<?> type) {
        return Form.of(type).fields().stream()
                .filter(field -> !APART.contains(field.name))
                .toList();
    }

    /** The shelf has no order, so the service need not keep the file's. */
    static @Nullable Object of(Member field, Object record) {
        Object value = field.of(record);
        return field.type == UsedSpare.class && value instanceof List<?> shelf
                ? shelf.stream()
                        .map(UsedSpare.class::cast)
                        .sorted(Comparator.comparing(UsedSpare::serial))
                        .toList()
                : value;
    }

    static boolean isOfTheSlot(Member field) {
        return OF_THE_SLOT.contains(field.name);
    }

    static String id(Object entry) {
        return (String)
                Objects.requireNonNull(Form.of(entry.getClass()).fields().get(0).of(entry));
    }

    static <T> Map<String, T> byId(List<T> entries) {
        Map<String, T> byId = new LinkedHashMap<>();
        entries.forEach(entry -> byId.put(id(entry), entry));
        return byId;
    }

    /** The first thing that the second has otherwise than the first, such as {@code "left" age 14.5 to 12}. */
    static @Nullable String firstChange(FleetSystem from, FleetSystem to) {
        Map<String, Component> slots = byId(from.components());
        for (Component after : to.components()) {
            Component before = slots.remove(after.slot());
            if (before == null) {
                return "new slot " + text(after.slot());
            }
            if (!before.equals(after)) {
                return text(after.slot()) + " " + String.join(", ", changes(before, after));
            }
        }
        return slots.isEmpty()
                ? null
                : "without slot " + text(slots.keySet().iterator().next());
    }

    static <T> List<String> changes(T from, T to) {
        List<String> changes = new ArrayList<>();
        for (Member field : fields(from.getClass())) {
            if (!Objects.equals(of(field, from), of(field, to))) {
                changes.add(change(field, from, to));
            }
        }
        return changes;
    }

    static String change(Member field, Object from, Object to) {
        return field.name + " " + text(of(field, from)) + " to " + text(of(field, to));
    }

    static String text(@Nullable Object value) {
        if (value == null || value.equals(List.of())) {
            return "none";
        } else if (value instanceof String text) {
            return NearestName.quote(text);
        } else if (value instanceof Double number) {
            return BigDecimal.valueOf(number)
                    .round(SHOWN_DIGITS)
                    .stripTrailingZeros()
                    .toPlainString();
        } else if (value instanceof Enum<?> constant) {
            return Member.word(constant);
        } else if (value instanceof List<?> list) {
            String some = list.stream().limit(MOST_NAMED).map(Values::text).collect(Collectors.joining(", "));
            return list.size() > MOST_NAMED ? some + " and " + (list.size() - MOST_NAMED) + " more" : some;
        } else if (value instanceof Record) {
            return Form.of(value.getClass()).fields().stream()
                    .filter(field -> !Objects.equals(field.of(value), field.absent))
                    .map(field -> field.name + " " + text(field.of(value)))
                    .collect(Collectors.joining(", ", "(", ")"));
        }
        return value.toString();
    }
}
