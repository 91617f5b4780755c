package io.fleetmend.intake.compare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been decided for the reports so far. */
final class Outcome {
    final Ledger ledger;
    final List<Report> sent = new ArrayList<>();
    final List<String> corrections = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** New flights, which add to ages. */
    final List<Report> added = new ArrayList<>();

    /** Reports that are on record as they are. */
    int repeats;

    /** New reports of flights that are on record from another source. */
    int twins;

    Outcome(Ledger ledger) {
        this.ledger = ledger;
    }

    void add(Report report) {
        send(report, null);
        if (report.replaces == null) {
            added.add(report);
        }
    }

    /** Takes the old report out of the record. The new one is still to be sent. */
    void correct(Report report, Report old) {
        corrections.add(report.place() + ": " + report.describe() + " replaces " + old.describe());
        ledger.replace(old, report);
    }

    void send(Report report, @Nullable Report replaced) {
        if (replaced != null) {
            ledger.replace(replaced, report);
        }
        ledger.add(report);
        sent.add(report);
    }

    void warn(Report report, String message) {
        warnings.add(report.place() + ": " + message);
    }

    /** Whether the report was voided by its own id, and so is not to come back. */
    boolean staysVoided(Report report, @Nullable Report known) {
        boolean voided = known != null && known.standing == RecordedFlight.Standing.VOIDED;
        if (voided) {
            warn(
                    report,
                    report.describe()
                            + " was voided, and stays so; to count it after all, send it alone with --rows new");
        }
        return voided;
    }
}
