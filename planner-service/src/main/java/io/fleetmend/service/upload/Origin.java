package io.fleetmend.service.upload;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.Names;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.input.NamedType;
import io.fleetmend.intake.input.TableKind;
import io.fleetmend.mapping.Problems;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the fleet that an upload's tables apply to. */
final class Origin {
    private static final Codec<FleetDefined> DEFINITIONS = Codec.of(FleetDefined.class);

    private final String fleet;
    private final Pile pile;
    private final Choices choices;
    private final InputFiles files;
    private final Doubts doubts;
    private final Map<String, NamedType> namedTypes = new LinkedHashMap<>();

    Origin(String fleet, Pile pile, Choices choices, InputFiles files, Doubts doubts) {
        this.fleet = fleet;
        this.pile = pile;
        this.choices = choices;
        this.files = files;
        this.doubts = doubts;
    }

    /** Those that the tables of a new fleet name, once {@link #problem} has been asked for. */
    List<NamedType> namedTypes() {
        return List.copyOf(namedTypes.values());
    }

    /** The fleet before its tables: as it is on record, or as a problem file or the chosen definition starts it. */
    Optional<Problem> problem(@Nullable FleetOnRecord record) {
        if (record != null) {
            pile.problems.forEach(
                    file -> doubts.add(
                            Doubt.Level.WARNING,
                            null,
                            file.name()
                                    + ": is passed over, since a problem file only starts a new fleet; change this one under Setup"));
            return Optional.of(record.problem());
        }
        if (pile.problems.size() > 1) {
            doubts.add(Doubt.Level.ERROR, null, "there are several JSON files; keep the one that is the problem file");
            return Optional.empty();
        }
        return pile.problems.isEmpty() ? fromDefinition() : doubts.attempt(null, () -> fromFile(pile.problems.get(0)));
    }

    private Problem fromFile(Input file) {
        String json = files.text(file);
        try {
            Problem problem = pile.sheets(TableKind.COMPONENTS).isEmpty()
                    ? ProblemJson.read(json)
                    : ProblemJson.readWithoutSystems(json);
            return problem.toBuilder().fleet(fleet).underway(null).build();
        } catch (InvalidJsonException e) {
            throw new BadFileException(e.faults().stream()
                    .map(fault -> file.name() + ": " + fault.describe())
                    .toList());
        }
    }

    private Optional<Problem> fromDefinition() {
        pile.sheets(TableKind.COMPONENTS)
                .forEach(sheet -> sheet.read(InputFiles::partTypes)
                        .ifPresent(types -> types.forEach(type -> namedTypes.putIfAbsent(Names.key(type.id()), type))));
        JsonNode definition = choices.definition();
        if (definition == null || pile.sheets(TableKind.COMPONENTS).isEmpty()) {
            doubts.add(
                    Doubt.Level.ERROR,
                    null,
                    "a new fleet needs a problem file, or a definition and a table with a row for each part of each system");
            return Optional.empty();
        }
        return doubts.attempt(null, () -> {
            try {
                return Problems.toCore(fleet, DEFINITIONS.fromJson(definition.toString()));
            } catch (UnreadableRecordException e) {
                throw new BadFileException("the definition: " + e.getMessage());
            }
        });
    }
}
