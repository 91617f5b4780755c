package io.fleetmend.cli.client;

import static io.fleetmend.core.problem.NearestName.quote;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.cli.merge.Overwrites;
import io.fleetmend.cli.merge.Section;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.exchange.Inquiry;
import io.fleetmend.service.exchange.NoAnswerException;
import io.fleetmend.service.exchange.Views;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The events that bring a problem file into a fleet.
 *
 * @param result the fleet once they are applied
 */
record Load(Problem result, List<FleetEvent> events) {

    /** Makes the fleet match the file, and first says what that overwrites. */
    static Load replacing(String fleet, Problem file, @Nullable SolverSpec solver, Inquiry inquiry, Preview preview) {
        try {
            Optional<Problem> record = inquiry.ask(Views.PROBLEM, fleet, new Views.Whole());
            if (record.isEmpty()) {
                preview.line("Fleet " + quote(fleet) + " is new.");
            } else {
                List<Section> changes = Overwrites.of(file, record.get().withOutlook(null), List.of());
                boolean same =
                        changes.stream().allMatch(section -> section.lines().isEmpty());
                preview.line("Fleet " + quote(fleet)
                        + (same ? " matches the file already." : " is made to match the file."));
                preview.sections(changes);
            }
        } catch (NoAnswerException e) {
            preview.line("What this overwrites in fleet " + quote(fleet) + " is not known: " + e.getMessage() + ".");
        }
        List<SpecificRecord> payloads = Problems.inventory(file);
        ((FleetDefined) payloads.get(0)).setSolver(solver);
        return new Load(file, events(fleet, payloads));
    }

    private static List<FleetEvent> events(String fleet, List<SpecificRecord> payloads) {
        String run = UUID.randomUUID().toString();
        return IntStream.range(0, payloads.size())
                .mapToObj(i -> Events.of(fleet, run + "/" + i, null, payloads.get(i)))
                .toList();
    }
}
