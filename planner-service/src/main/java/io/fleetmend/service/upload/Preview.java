package io.fleetmend.service.upload;

import io.fleetmend.intake.input.NamedType;
import io.fleetmend.intake.input.TableKind;
import io.fleetmend.intake.table.Survey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an upload would do.
 *
 * @param logs how many files are autopilot logs
 * @param partTypes for a new fleet, those that its tables name
 * @param systems those that the vehicles can be
 * @param zone in which the times of tables were read; null if there are no flights
 * @param knownSystems how many of the tables' systems are on record with other parts or ages
 * @param events how many there are to send; none while a doubt is an error
 * @param digest of the events and their order
 * @param importIds by which the events can be voided, the first to be sent first
 * @param lastEventId once that is on record or rejected, so are all
 */
public record Preview(
        List<Table> tables,
        int logs,
        List<NamedType> partTypes,
        List<Vehicle> vehicles,
        List<String> systems,
        @Nullable String zone,
        int knownSystems,
        List<Change> changes,
        List<Doubt> doubts,
        int events,
        String digest,
        List<String> importIds,
        @Nullable String lastEventId) {

    /**
     * A file or a sheet, and how it was read.
     *
     * @param remembered its choices are those of an earlier upload with the same headings
     * @param columns those that a heading may be read as
     */
    public record Table(
            String name,
            TableKind kind,
            Choices.OfTable choices,
            boolean remembered,
            List<Survey.Field> fields,
            List<String> columns) {}

    /**
     * A vehicle that the files do not call by the name of one of the fleet's systems.
     *
     * @param system null while its flights are left out
     */
    public record Vehicle(
            String key,
            String label,
            String summary,
            @Nullable String system) {}

    /** Lines under a heading, and how many more were left off. */
    public record Change(String heading, List<String> lines, int more) {
        private static final int MOST_LINES = 200;

        static Change of(String heading, List<String> lines) {
            int shown = Math.min(MOST_LINES, lines.size());
            return new Change(heading, List.copyOf(lines.subList(0, shown)), lines.size() - shown);
        }
    }
}
