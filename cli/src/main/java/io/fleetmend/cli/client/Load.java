package io.fleetmend.cli.client;

import static io.fleetmend.core.problem.NearestName.quote;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.cli.merge.Baseline;
import io.fleetmend.cli.merge.Merge;
import io.fleetmend.cli.merge.Overwrites;
import io.fleetmend.cli.merge.Section;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.mapping.Events;
import io.fleetmend.mapping.Problems;
import io.fleetmend.service.exchange.Inquiry;
import io.fleetmend.service.exchange.NoAnswerException;
import io.fleetmend.service.exchange.Views;
import io.fleetmend.service.query.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The events that bring a problem file into a fleet.
 *
 * @param result the fleet once they are applied
 * @param closing to send only if none of the others was rejected. It makes the file the baseline of the next merge,
 *     which would otherwise take an edit that never arrived for one that the record has overtaken
 */
record Load(Problem result, List<FleetEvent> events, List<FleetEvent> closing) {

    /** Says first what it changes. The solver's settings are null unless the user gave some. */
    static Load of(
            String fleet, Problem file, @Nullable SolverSpec solver, boolean merge, Inquiry inquiry, Preview preview) {
        String name = "Fleet " + quote(fleet);
        List<SpecificRecord> inventory = Problems.inventory(file);
        FleetDefined definition = (FleetDefined) inventory.get(0);
        definition.setSolver(solver);
        definition.setBaseline(Baseline.of(file));
        try {
            Statement record =
                    inquiry.ask(Views.STATEMENT, fleet, new Views.Whole()).orElse(null);
            if (record == null) {
                preview.line(name + " is new.");
            } else if (merge) {
                return merged(fleet, file, definition, record, preview);
            } else {
                List<Section> changes = new ArrayList<>(Overwrites.of(file, record.problem(), record.gone()));
                changes.add(new Section("Sets anew", otherSettings(record.define(file), definition)));
                boolean same =
                        changes.stream().allMatch(section -> section.lines().isEmpty());
                preview.line(name
                        + (same
                                ? " matches the file already."
                                : " is made to match the file; --merge would keep what is newer on record."));
                preview.sections(changes);
            }
        } catch (NoAnswerException e) {
            if (merge) {
                throw new IllegalStateException(
                        "--merge needs the fleet's record, but " + e.getMessage() + "; nothing was sent", e);
            }
            preview.line("What this overwrites in fleet " + quote(fleet) + " is not known: " + e.getMessage() + ".");
        }
        return new Load(file, events(fleet, inventory), List.of());
    }

    private static Load merged(String fleet, Problem file, FleetDefined ofFile, Statement record, Preview preview) {
        Merge merge = new Merge(file, record.problem(), record.baseline(), record.gone());
        FleetDefined definition = record.define(merge.merged());
        if (ofFile.getSolver() != null) {
            definition.setSolver(ofFile.getSolver());
        }
        FleetDefined standing = record.define(record.problem());
        List<SpecificRecord> payloads = new ArrayList<>();
        // A generated record cannot compare the maps of an outlook, but its text can.
        if (!definition.toString().equals(standing.toString())) {
            payloads.add(definition);
        }
        payloads.addAll(Problems.changes(record.problem(), merge.merged()));
        preview.line(
                payloads.isEmpty()
                        ? "The file changes nothing in fleet " + quote(fleet) + "."
                        : "The file is merged into fleet " + quote(fleet) + ".");
        preview.sections(merge.report());
        preview.sections(List.of(new Section("Sets anew", otherSettings(standing, definition))));
        FleetDefined closing = record.define(merge.merged());
        closing.setSolver(definition.getSolver());
        closing.setBaseline(ofFile.getBaseline());
        return new Load(
                merge.merged(),
                events(fleet, payloads),
                ofFile.getBaseline().equals(record.baseline()) ? List.of() : events(fleet, List.of(closing)));
    }

    /** Those of a definition that no problem file has. */
    private static List<String> otherSettings(FleetDefined before, FleetDefined after) {
        return Stream.of("solver", "outlookHorizon", "ownClock", "autoReplan")
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .map(name -> name + ": " + Objects.toString(after.get(name), "the service's"))
                .toList();
    }

    private static List<FleetEvent> events(String fleet, List<SpecificRecord> payloads) {
        String run = UUID.randomUUID().toString();
        return IntStream.range(0, payloads.size())
                .mapToObj(i -> Events.of(fleet, run + "/" + i, null, payloads.get(i)))
                .toList();
    }
}
