package io.fleetmend.intake.log;

import io.fleetmend.intake.BadFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Collects what one log gives, within the limits that keep a reader's memory bounded. */
final class LogContext {
    private static final int MOST_FACTS = 20_000;
    private static final int MOST_NOTES = 20;

    private final String name;
    private final Instant standIn;
    private final Consumer<String> notes;
    private final Set<String> said = new HashSet<>();
    private final List<Session> sessions = new ArrayList<>();
    private int facts;

    LogContext(String name, Instant standIn, Consumer<String> notes) {
        this.name = name;
        this.standIn = standIn;
        this.notes = notes;
    }

    /** When a log with no date is taken to have ended, in milliseconds; says so. */
    long undatedEnd() {
        note("it holds no date, so it is taken to end at " + Instant.ofEpochSecond(standIn.getEpochSecond())
                + "; its flights cannot be matched with those of another source");
        return standIn.toEpochMilli();
    }

    /** Called for each flight and each flag before it is kept. */
    void count() {
        if (++facts > MOST_FACTS) {
            throw refusal(
                    "holds more than " + MOST_FACTS + " flights and flags, so it is taken to be damaged; leave it out");
        }
    }

    void add(Session session, boolean simulated) {
        if (simulated) {
            note("it is simulated, so it ages nothing");
        } else if (!session.sorties().isEmpty() || !session.flags().isEmpty()) {
            sessions.add(session);
        }
    }

    List<Session> sessions() {
        return sessions;
    }

    void note(String note) {
        if (said.size() <= MOST_NOTES && said.add(note)) {
            notes.accept(name + ": " + (said.size() > MOST_NOTES ? "more notes are left out" : note));
        }
    }

    BadFileException refusal(String fault) {
        return new BadFileException(name + ": " + fault);
    }
}
