package io.fleetmend.service.state;

import io.fleetmend.service.store.Key;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.Transaction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fleet's facts, flights and readings, each in the order of time. */
public final class RecordState {
    private final Transaction entries;
    private final String fleet;

    RecordState(Transaction entries, String fleet) {
        this.entries = entries;
        this.fleet = fleet;
    }

    /** Null for an id that has not been used. */
    public @Nullable Locator locate(String eventId) {
        return entries.get(Tables.EVENT_IDS, Tables.EVENT_IDS.key(fleet).and(eventId));
    }

    public void remember(String eventId, Locator locator) {
        entries.put(Tables.EVENT_IDS, Tables.EVENT_IDS.key(fleet).and(eventId), locator);
    }

    /** The events of an import that can be voided, in the order of their arrival. */
    public Series<Locator> imported(String importId) {
        return new Series<>(entries, Tables.IMPORTS, Tables.IMPORTS.key(fleet).and(importId));
    }

    /** The ids of the imports that have such events. */
    public List<String> importIds() {
        return namesUnder(Tables.IMPORTS, Tables.IMPORTS.key(fleet));
    }

    public @Nullable String importChoice(String key) {
        return entries.get(
                Tables.IMPORT_CHOICES, Tables.IMPORT_CHOICES.key(fleet).and(key));
    }

    public List<String> importChoiceKeys() {
        return namesUnder(Tables.IMPORT_CHOICES, Tables.IMPORT_CHOICES.key(fleet));
    }

    public void putImportChoice(String key, @Nullable String choice) {
        entries.put(Tables.IMPORT_CHOICES, Tables.IMPORT_CHOICES.key(fleet).and(key), choice);
    }

    public Series<Fact> facts() {
        return new Series<>(entries, Tables.FACTS, Tables.FACTS.key(fleet));
    }

    public Series<Step> steps(Subject subject) {
        return new Series<>(entries, Tables.steps(subject), subject.in(Tables.STEPS.key(fleet)));
    }

    /** Of the flights that format 1 recorded, only those that were corrected since; see {@link Inheritance#flights}. */
    public Series<Flight> flights(String system) {
        return new Series<>(entries, Tables.FLIGHTS, Tables.FLIGHTS.key(fleet).and(system));
    }

    public Series<PackUse> packUses(PartId pack) {
        return new Series<>(
                entries,
                Tables.PACK_USES,
                Tables.PACK_USES.key(fleet).and(pack.name()).and(pack.type()));
    }

    /** Without those that only the system's {@link Condition} holds. */
    public Series<Readings> readings(String system) {
        return new Series<>(entries, Tables.READINGS, Tables.READINGS.key(fleet).and(system));
    }

    /** Of the parts that have steps under this serial. Parts of two types may share one. */
    public List<String> typesWithSerial(String serial) {
        return namesUnder(Tables.STEPS, Subject.part(new PartId("", serial)).named(Tables.STEPS.key(fleet)));
    }

    /** The distinct names that follow a prefix in a table's keys. It reads one entry for each. */
    private List<String> namesUnder(Table<?> table, Key prefix) {
        List<String> names = new ArrayList<>();
        for (Key from = prefix; ; ) {
            var first = entries.range(table, from, prefix.end(), 1, false);
            if (first.isEmpty()) {
                return names;
            }
            names.add(first.get(0).getKey().nameAfter(prefix));
            from = prefix.and(names.get(names.size() - 1)).end();
        }
    }
}
