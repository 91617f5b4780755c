package io.fleetmend.service.stream;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;

/**
 * Ties the stores on disk to the changelog that they are a copy of. Kafka Streams knows only how far it had read, and
 * would carry on with them over a changelog that was restored from a backup.
 */
public final class LocalState {
    private final Path stores;
    private final Path label;
    private boolean labelled;

    public LocalState(Path stateDir, Map<String, Object> kafka) {
        stores = stateDir.resolve(StreamsSettings.application(kafka));
        label = stateDir.resolve(StreamsSettings.application(kafka) + ".changelog-id");
    }

    /** Before the stores are opened: deletes those of another changelog, or of an unknown one. */
    public void match(Optional<String> changelogId) {
        try {
            Optional<String> known = Files.exists(label) ? Optional.of(Files.readString(label)) : Optional.empty();
            if (known.isPresent() && changelogId.isEmpty()) {
                throw new IllegalStateException("the changelog topic with the fleets' state has been deleted; bring it"
                        + " back with 'fleetmend restore', or delete " + label + " to start with no fleets");
            }
            labelled = known.isPresent() && known.equals(changelogId);
            if (!labelled) {
                Utils.delete(stores.toFile());
            }
        } catch (IOException e) {
            throw unusable(e);
        }
        changelogId.ifPresent(this::label);
    }

    public boolean isLabelled() {
        return labelled;
    }

    public void label(String changelogId) {
        if (labelled) {
            return;
        }
        try {
            Files.createDirectories(requireNonNull(label.getParent()));
            Files.writeString(label, changelogId);
            labelled = true;
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private UncheckedIOException unusable(IOException e) {
        return new UncheckedIOException("cannot keep state in " + label.getParent() + ": " + e.getMessage(), e);
    }
}
