package io.fleetmend.service.upload;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.intake.compare.Comparison;
import io.fleetmend.intake.input.TableKind;
import io.fleetmend.intake.table.TableOptions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about an upload. What is absent is taken from the fleet's remembered choices, or judged.
 *
 * @param batch makes the ids of the events that state systems and stock, so that sending them again has no effect
 * @param zone of the times in tables
 * @param usualZone for when no zone is chosen or remembered
 * @param reportedBy signs the events, unless a named token does
 * @param since the day before which flights are left out
 * @param restate whether a system that is on record takes the table's ages, faults and serials
 * @param definition for a new fleet, a {@code fleetDefined} payload
 * @param vehicles for a vehicle's key, its system; empty to leave its flights out
 * @param tables by the name that the preview gives each
 * @param changed for a file's name, when it was last changed, in milliseconds since 1970
 * @param send the digest of the preview that the user has accepted
 */
public record Choices(
        @Nullable String batch,
        @Nullable String zone,
        @Nullable String usualZone,
        @Nullable String reportedBy,
        @Nullable String since,
        Comparison.@Nullable Rows rows,
        boolean restate,
        @Nullable JsonNode definition,
        Map<String, String> vehicles,
        Map<String, OfTable> tables,
        Map<String, Long> changed,
        @Nullable String send) {
    public static final Choices NONE =
            new Choices(null, null, null, null, null, null, false, null, Map.of(), Map.of(), Map.of(), null);

    public Choices {
        vehicles = Map.copyOf(requireNonNullElse(vehicles, Map.of()));
        tables = Map.copyOf(requireNonNullElse(tables, Map.of()));
        changed = Map.copyOf(requireNonNullElse(changed, Map.of()));
    }

    /** Those of {@link TableOptions}, and what the table is about. */
    public record OfTable(
            @Nullable TableKind kind,
            @Nullable String encoding,
            TableOptions.@Nullable DecimalMark decimal,
            TableOptions.@Nullable DateOrder dateOrder,
            Map<String, String> columns,
            Map<String, String> blanks,
            Map<String, String> units,
            List<String> ignored,
            List<String> fillDown) {
        static final OfTable NONE =
                new OfTable(null, null, null, null, Map.of(), Map.of(), Map.of(), List.of(), List.of());

        public OfTable {
            columns = Map.copyOf(requireNonNullElse(columns, Map.of()));
            blanks = Map.copyOf(requireNonNullElse(blanks, Map.of()));
            units = Map.copyOf(requireNonNullElse(units, Map.of()));
            ignored = List.copyOf(requireNonNullElse(ignored, List.of()));
            fillDown = List.copyOf(requireNonNullElse(fillDown, List.of()));
        }

        TableOptions options(List<String> sheets) {
            return new TableOptions(encoding, decimal, dateOrder, sheets, columns, blanks, units, ignored, fillDown);
        }
    }
}
