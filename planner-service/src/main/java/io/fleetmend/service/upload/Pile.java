package io.fleetmend.service.upload;

import io.fleetmend.intake.Input;
import io.fleetmend.intake.input.TableKind;
import io.fleetmend.intake.log.AutopilotLog;
import io.fleetmend.intake.table.Survey;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The files of an upload, sorted by what they are. */
final class Pile {
    private static final int MOST_SHEETS = 100;
    private static final Pattern VEHICLES = Pattern.compile("(.*/)?vehicles\\.(csv|tsv|xlsx)");
    private static final Pattern TABLE =
            Pattern.compile(".*\\.(csv|tsv|xlsx?|xlsm|ods|md)|[^/]*\\.txt", Pattern.DOTALL);

    /** What macOS, Windows and Excel leave on a card or in a folder, and the schema that {@code init} writes. */
    private static final Pattern LITTER =
            Pattern.compile("(.*/)?(\\.|~\\$|__macosx/).*|.*schema\\.json", Pattern.DOTALL);

    final List<Input> problems = new ArrayList<>();
    final List<Input> vehicleTables = new ArrayList<>();
    final List<Sheet> sheets = new ArrayList<>();

    /** Autopilot logs, and whatever is nothing else. Their reader tells the two apart. */
    final List<Input> others = new ArrayList<>();

    Pile(List<Input> files, Choices choices, Map<String, String> kept, Doubts doubts, Clock clock) {
        for (Input file : files) {
            String name = file.name().toLowerCase(Locale.ROOT);
            if (LITTER.matcher(name).matches()) {
                continue;
            }
            if (name.endsWith(".json")) {
                problems.add(file);
            } else if (VEHICLES.matcher(name).matches()) {
                vehicleTables.add(file);
            } else if (!TABLE.matcher(name).matches()) {
                others.add(file);
            } else if (choices.tables().containsKey(file.name())) {
                sheets.add(new Sheet(file, null, choices, kept, doubts, clock));
            } else {
                doubts.attempt(null, () -> Survey.sheets(file)).ifPresent(names -> {
                    if (names.size() > MOST_SHEETS) {
                        doubts.add(
                                Doubt.Level.ERROR,
                                null,
                                file.name() + ": has more than " + MOST_SHEETS + " sheets; split it");
                    } else if (names.size() > 1) {
                        names.forEach(sheet -> sheets.add(new Sheet(file, sheet, choices, kept, doubts, clock)));
                    } else {
                        sheets.add(new Sheet(file, null, choices, kept, doubts, clock));
                    }
                });
            }
        }
    }

    int logs() {
        return (int) others.stream()
                .filter(file -> AutopilotLog.isNamedAsOne(file.name()))
                .count();
    }

    List<Sheet> sheets(TableKind kind) {
        return sheets.stream().filter(sheet -> sheet.is(kind)).toList();
    }
}
