package io.fleetmend.mapping;

import io.fleetmend.avro.GoalSpec;
import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.InvalidProblemException.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Copies between a record of the model and an Avro record, each field to the one of the same name. A field that only
 * one side has gets its default there.
 */
final class Carrier {
    private static final String READY_COUNT = "ready-count";
    private static final String LOWEST_RELIABILITY = "lowest-reliability";
    private static final Map<String, Class<?>> GENERATED = new ConcurrentHashMap<>();

    private Carrier() {}

    /** Fills a new Avro record. A field that the model lacks and that has no default is left to the caller. */
    static <A extends SpecificRecordBase> A toAvro(Object model, A record) {
        Schema schema = record.getSchema();
        boolean[] carried = new boolean[schema.getFields().size()];
        for (Member member : Form.of(model.getClass()).fields()) {
            Schema.Field field = schema.getField(member.name);
            if (field != null) {
                record.put(field.pos(), toAvro(member.of(model), field.schema()));
                carried[field.pos()] = true;
            }
        }
        for (Schema.Field field : schema.getFields()) {
            if (!carried[field.pos()] && field.hasDefaultValue()) {
                Object shared = record.getSpecificData().getDefaultValue(field);
                record.put(field.pos(), record.getSpecificData().deepCopy(field.schema(), shared));
            }
        }
        return record;
    }

    static GoalSpec toAvro(Goal goal) {
        GoalSpec spec = toAvro(goal, new GoalSpec());
        spec.setMaximize(goal instanceof Goal.ReadyCount ? READY_COUNT : LOWEST_RELIABILITY);
        return spec;
    }

    private static @Nullable Object toAvro(@Nullable Object value, Schema schema) {
        Schema present = schema.isUnion() ? schema.getTypes().get(1) : schema;
        if (value instanceof Enum<?> constant) {
            return Member.word(constant);
        } else if (value instanceof Goal goal) {
            return toAvro(goal);
        } else if (value instanceof Record) {
            return toAvro(value, blank(present));
        } else if (value instanceof List<?> list) {
            return list.stream()
                    .map(entry -> toAvro(entry, present.getElementType()))
                    .toList();
        }
        return value;
    }

    private static SpecificRecordBase blank(Schema schema) {
        try {
            Class<?> type = GENERATED.get(schema.getFullName());
            if (type == null) {
                type = Class.forName(schema.getFullName());
                GENERATED.put(schema.getFullName(), type);
            }
            return (SpecificRecordBase) type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * @param given values of the fields that the Avro record lacks or names otherwise
     * @throws InvalidProblemException for a word that is not known, or a goal without its figure
     */
    static <R> R toCore(SpecificRecordBase record, Class<R> type, Map<String, ?> given) {
        return toCore(record, type, given, "");
    }

    private static <R> R toCore(SpecificRecordBase record, Class<R> type, Map<String, ?> given, String path) {
        if (record instanceof GoalSpec goal) {
            return type.cast(toCore(goal));
        }
        return Form.of(type).make(member -> {
            Schema.Field field = record.getSchema().getField(member.name);
            return field == null ? given.get(member.name) : toCore(record.get(field.pos()), member, path);
        });
    }

    private static @Nullable Object toCore(@Nullable Object value, Member member, String path) {
        if (value instanceof SpecificRecordBase record) {
            return toCore(record, member.type, Map.of(), path + member.name + ".");
        } else if (member.kind == Member.Kind.CHOICE && value != null) {
            return choice(member, value.toString(), path + member.name);
        } else if (member.kind == Member.Kind.OBJECTS && value instanceof List<?> list) {
            List<Object> entries = new ArrayList<>(list.size());
            for (Object entry : list) {
                String place = path + member.name + "[" + entries.size() + "].";
                entries.add(toCore((SpecificRecordBase) entry, member.type, Map.of(), place));
            }
            return entries;
        }
        return value;
    }

    private static Goal toCore(GoalSpec goal) {
        Double floor = goal.getMinReliability();
        Integer required = goal.getRequiredSystems();
        if (READY_COUNT.equals(goal.getMaximize()) && floor != null && required == null) {
            return new Goal.ReadyCount(floor);
        }
        if (LOWEST_RELIABILITY.equals(goal.getMaximize()) && required != null && floor == null) {
            return new Goal.LowestReliability(required);
        }
        throw fault(
                "goal",
                "give maximize \"" + READY_COUNT + "\" with minReliability, or maximize \"" + LOWEST_RELIABILITY
                        + "\" with requiredSystems");
    }

    private static Enum<?> choice(Member member, String word, String path) {
        for (Enum<?> constant : member.choices()) {
            if (Member.word(constant).equals(word)) {
                return constant;
            }
        }
        String choices = member.choices().stream().map(Member::word).collect(Collectors.joining(", "));
        throw fault(path, "is not a known word; use one of " + choices);
    }

    private static InvalidProblemException fault(String path, String message) {
        return new InvalidProblemException(List.of(new Fault(path, message)));
    }
}
