package io.fleetmend.cli.log;

import io.fleetmend.cli.Causes;
import io.fleetmend.cli.Remedies;
import io.fleetmend.cli.Terminal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Passes on each error, and each warning that has a remedy, as one line that is not repeated for a while. */
@SuppressWarnings("serial") // It is never serialized.
final class LibraryLogger extends LegacyAbstractLogger {
    private static final Duration BETWEEN_REPEATS = Duration.ofMinutes(10);
    private static final int MOST_REMEMBERED = 1_000;
    private static final int LONGEST_LINE = 400;

    /** So much of a line, without its numbers, tells what kind it is. */
    private static final int KIND_LENGTH = 60;

    /** Logged as errors, but part of every hand-over, of a client's death, or of a broker on a busy machine. */
    private static final Pattern ROUTINE = Pattern.compile("TaskMigratedException|ProducerFencedException"
            + "|InvalidProducerEpochException|OutOfOrderSequenceException|Exceptionally slow controller event"
            + "|TransactionAbortedException|controller event queue overloaded"
            // The service says itself what it makes of these.
            + "|registered exception handler opted|Failed to start Javalin");

    /** Such as "[Producer clientId=…] " and "stream-thread […] ". */
    private static final Pattern CONTEXT = Pattern.compile("^([\\w-]* ?\\[[^\\]]*]:? *)+");

    private final Logger out;
    private final Map<String, Instant> said;
    private final Clock clock;

    /** {@code said} is shared by all libraries, and holds when each kind of line was last written. */
    LibraryLogger(String name, Logger out, Map<String, Instant> said, Clock clock) {
        this.name = name;
        this.out = out;
        this.said = said;
        this.clock = clock;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            @Nullable String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable error) {
        String message = String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments));
        Optional<String> remedy = Remedies.of(message, error);
        if (remedy.isEmpty()
                && (level != Level.ERROR
                        || ROUTINE.matcher(message + error + (error == null ? "" : Causes.root(error)))
                                .find())) {
            return;
        }
        String line =
                cut(CONTEXT.matcher(message.lines().findFirst().orElse("")).replaceFirst(""), LONGEST_LINE);
        if (isNews(remedy.orElse(name + cut(line.replaceAll("\\d+", ""), KIND_LENGTH)))) {
            out.atLevel(level)
                    .log(
                            "{}",
                            Terminal.safe(name.substring(name.lastIndexOf('.') + 1) + ": " + line
                                    + (error == null ? "" : " (" + cut(Causes.rootMessage(error), LONGEST_LINE) + ")")
                                    + remedy.map(text -> "; " + text).orElse("")));
        }
    }

    private boolean isNews(String kind) {
        Instant now = clock.instant();
        said.values().removeIf(then -> then.plus(BETWEEN_REPEATS).isBefore(now));
        return said.size() < MOST_REMEMBERED && said.putIfAbsent(kind, now) == null;
    }

    private static String cut(String text, int most) {
        return text.substring(0, Math.min(text.length(), most));
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return false;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }
}
