package io.fleetmend.service.upload;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import io.fleetmend.intake.input.InputFiles;
import io.fleetmend.intake.input.TableKind;
import io.fleetmend.intake.table.Survey;
import io.fleetmend.intake.table.Table;
import io.fleetmend.intake.table.TableOptions;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One table of an upload, which is a file of text or a sheet of a workbook, under the choices that apply to it. */
final class Sheet {
    private static final ObjectMapper STORED =
            new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);

    /** The longest text that an event may hold. */
    private static final int LONGEST_STORED = 2_000;

    final String name;
    private final Input input;
    private final List<String> sheets;
    private final Doubts doubts;
    private final Clock clock;
    private final String key;
    private final Choices.OfTable choices;
    private final boolean remembered;
    private TableKind kind = TableKind.OTHER;
    private Survey survey = new Survey(List.of());
    private @Nullable Table loaded;

    /** @param sheet null for a text, or a workbook's only sheet */
    Sheet(Input input, @Nullable String sheet, Choices upload, Map<String, String> kept, Doubts doubts, Clock clock) {
        this.name = sheet == null ? input.name() : input.name() + ", sheet " + sheet;
        this.input = input;
        this.sheets = sheet == null ? List.of() : List.of(sheet);
        this.doubts = doubts;
        this.clock = clock;
        key = "table " + Upload.digest(likeness());
        Choices.OfTable given = upload.tables().get(name);
        Optional<Choices.OfTable> earlier = Optional.ofNullable(kept.get(key)).flatMap(Sheet::parse);
        remembered = given == null && earlier.isPresent();
        choices = given != null ? given : earlier.orElse(Choices.OfTable.NONE);
        if (choices.kind() == TableKind.OTHER) {
            return;
        }
        doubts.attempt(name, () -> {
            kind = choices.kind() != null ? choices.kind() : TableKind.of(input, options());
            survey = kind.survey(input, options());
            if (kind == TableKind.OTHER) {
                doubts.add(
                        Doubt.Level.WARNING,
                        name,
                        name
                                + ": is passed over, since its headings are not those of parts, stock, flights or inspections; if it is one of them, say which");
            }
            return kind;
        });
    }

    /** Tables with the same headings share their choices. Where those cannot be read, files of like names do. */
    private String likeness() {
        try {
            return TableKind.FLIGHTS.survey(input, Choices.OfTable.NONE.options(sheets)).fields().stream()
                    .map(Survey.Field::heading)
                    .collect(Collectors.joining("\n"));
        } catch (BadFileException e) {
            return name.replaceAll("\\d", "");
        }
    }

    /** Anyone who may send events can store a text under any key. */
    private static Optional<Choices.OfTable> parse(String stored) {
        try {
            return Optional.ofNullable(STORED.readValue(stored, Choices.OfTable.class));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    private TableOptions options() {
        return choices.options(sheets);
    }

    boolean is(TableKind wanted) {
        return kind == wanted;
    }

    /** Empty after a fault, which is then among the doubts. */
    <T> Optional<T> read(BiFunction<InputFiles, Input, T> reader) {
        Optional<T> result = doubts.attempt(
                name,
                () -> reader.apply(
                        new InputFiles(
                                options(),
                                note -> doubts.add(Doubt.Level.NOTE, name, note),
                                clock,
                                table -> loaded = table),
                        input));
        if (result.isPresent() && loaded != null) {
            survey = survey.asRead(loaded);
        }
        loaded = null;
        return result;
    }

    /** What the fleet is to keep for the next table like this one. An empty text forgets. */
    Map.Entry<String, String> toKeep() {
        try {
            String text = choices.equals(Choices.OfTable.NONE) ? "" : STORED.writeValueAsString(choices);
            return Map.entry(key, text.length() > LONGEST_STORED || choices.kind() == TableKind.OTHER ? "" : text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    Preview.Table preview() {
        return new Preview.Table(name, kind, choices, remembered, survey.fields(), kind.columns());
    }
}
