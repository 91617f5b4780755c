package io.fleetmend.cli.simulation;

import io.fleetmend.cli.BadInputException;
import io.fleetmend.simulator.recording.Recorder;
import io.fleetmend.simulator.recording.Recording;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Creates and opens recordings, with errors that name the file and the fix. */
final class Recordings {

    private Recordings() {}

    static Recorder create(Path file) {
        try {
            return new Recorder(file);
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(file + ": exists already; remove it or give another name");
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be written; check that its folder exists and is writable");
        }
    }

    static Recording open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": there is no such file");
        }
        try {
            return Recording.open(file);
        } catch (IOException e) {
            throw new BadInputException(file + ": not a whole recording ("
                    + Objects.requireNonNullElse(e.getMessage(), "it is cut short")
                    + "); make one with 'fleetmend record' or 'fleetmend simulate --record'");
        }
    }
}
