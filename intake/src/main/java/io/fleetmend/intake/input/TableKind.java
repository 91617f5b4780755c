package io.fleetmend.intake.input;

import io.fleetmend.intake.Input;
import io.fleetmend.intake.flightlog.FlightColumns;
import io.fleetmend.intake.flightlog.SampleLog;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import io.fleetmend.intake.table.Survey;
import io.fleetmend.intake.table.TableOptions;
import java.util.List;

/** What a table is about, for when nobody has said. */
public enum TableKind {
    COMPONENTS(Columns.COMPONENTS),
    STOCK(Columns.STOCK),
    FLIGHTS(FlightColumns.LOG),
    INSPECTIONS(InspectionTable.LAYOUT),
    /** None of these. Its headings are sought as those of components. */
    OTHER(Columns.COMPONENTS);

    @SuppressWarnings("ImmutableEnumChecker") // Its lists are unmodifiable.
    private final Layout layout;

    TableKind(Layout layout) {
        this.layout = layout;
    }

    /** Judges by the headings alone. A table of lives has a type and a count too, and must not pass for stock. */
    public static TableKind of(Input file, TableOptions options) {
        List<Survey> surveys = Survey.of(
                file,
                List.of(Columns.COMPONENTS, FlightColumns.LOG, SampleLog.LAYOUT, Columns.STOCK, InspectionTable.LAYOUT),
                options);
        Survey parts = surveys.get(0);
        Survey flights = surveys.get(1);
        Survey stock = surveys.get(3);
        boolean inspected = surveys.get(4).fields().stream()
                .anyMatch(field -> InspectionTable.INSPECTION.name().equals(field.column())
                        && field.heading().matches("(?is).*(inspect|check|점검).*"));
        if (inspected && parts.has("system") && !parts.has("slot") && !flights.has("takeOff", "landing")) {
            return INSPECTIONS;
        }
        boolean dated = flights.has("date", "takeOff", "landing");
        boolean timed = flights.has("hours", "landing", "time", "meterEnd");
        // A flight log may have a column that passes for a slot or a type, but hardly both.
        if (parts.has("system") && parts.has("slot") && parts.has("type")) {
            return COMPONENTS;
        }
        boolean samples = SampleLog.LAYOUT.needs().stream()
                .allMatch(group ->
                        surveys.get(2).has(group.stream().map(Column::name).toArray(String[]::new)));
        if (samples || (dated && timed)) {
            return FLIGHTS;
        }
        if (stock.has("type") && stock.has("spares", "available") && !parts.has("age", "failed")) {
            return STOCK;
        }
        // What is left lacks some column. The likelier kind has its reader say which.
        boolean ofFlying = flights.fields().stream()
                .anyMatch(field -> field.heading().matches("(?is).*(flight|duration|pilot).*"));
        if (parts.has("system") && parts.has("slot", "type") && !ofFlying) {
            return COMPONENTS;
        }
        return flights.has("system") && (dated || timed) ? FLIGHTS : OTHER;
    }

    public Survey survey(Input file, TableOptions options) {
        return Survey.of(file, List.of(layout), options).get(0);
    }

    /** The names of the columns that such a table may have. */
    public List<String> columns() {
        return layout.columns().stream().map(Column::name).distinct().toList();
    }
}
