package io.fleetmend.service.rules;

import io.fleetmend.avro.ImportChoicesKept;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.service.state.RecordState;

/** What the console remembers for a fleet's later uploads. The service keeps the texts, and no rule reads them. */
final class ImportChoices {
    /** One for each system's flight controller, and as many again. */
    private static final int MOST = 2 * Limits.SYSTEMS;

    private ImportChoices() {}

    static void keep(Change change, ImportChoicesKept event) {
        RecordState record = change.fleet().record();
        event.getChoices().forEach((key, choice) -> {
            Checks.name(key, "a choice's key");
            Checks.text(choice, "a choice");
            record.putImportChoice(key, choice.isEmpty() ? null : choice);
        });
        Checks.atMost(record.importChoiceKeys().size(), MOST, "remembered choices");
    }
}
