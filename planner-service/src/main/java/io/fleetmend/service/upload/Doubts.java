package io.fleetmend.service.upload;

import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.intake.BadFileException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The doubts of one upload, each once. */
final class Doubts {
    private static final int MOST_SHOWN = 200;

    private final Set<Doubt> all = new LinkedHashSet<>();

    void add(Doubt.Level level, @Nullable String table, String message) {
        all.add(Doubt.of(level, table, message));
    }

    /** Goes on after a fault, so that those of all files are shown together. */
    <T> Optional<T> attempt(@Nullable String table, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (BadFileException | InvalidProblemException e) {
            String.valueOf(e.getMessage()).lines().forEach(fault -> add(Doubt.Level.ERROR, table, fault));
            return Optional.empty();
        }
    }

    boolean hasError() {
        return all.stream().anyMatch(doubt -> doubt.level() == Doubt.Level.ERROR);
    }

    /** The gravest first. */
    List<Doubt> list() {
        Stream<Doubt> more = all.size() <= MOST_SHOWN
                ? Stream.empty()
                : Stream.of(Doubt.of(Doubt.Level.WARNING, null, (all.size() - MOST_SHOWN) + " more are not shown"));
        return Stream.concat(
                        all.stream().sorted(Comparator.comparing(Doubt::level)).limit(MOST_SHOWN), more)
                .toList();
    }
}
