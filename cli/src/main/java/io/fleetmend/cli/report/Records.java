package io.fleetmend.cli.report;

import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.intake.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Flat rows that are written as CSV or as JSON objects, under the same names. */
final class Records {
    private final List<String> fields;
    private final List<List<?>> rows = new ArrayList<>();

    Records(List<String> fields) {
        this.fields = fields;
    }

    /** One value for each field; null where it does not apply. */
    void add(@Nullable Object... values) {
        rows.add(Arrays.asList(values));
    }

    String csv() {
        return Csv.write(
                Stream.<List<?>>concat(Stream.of(fields), rows.stream()).toList());
    }

    List<JsonOutput> json() {
        List<JsonOutput> objects = new ArrayList<>();
        for (List<?> row : rows) {
            JsonOutput object = new JsonOutput();
            for (int i = 0; i < fields.size(); i++) {
                object.put(fields.get(i), row.get(i));
            }
            objects.add(object);
        }
        return objects;
    }
}
