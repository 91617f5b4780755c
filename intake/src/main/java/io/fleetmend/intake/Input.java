package io.fleetmend.intake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Bytes that can be read more than once, under the name by which the user knows them: a file or an upload.
 *
 * @param size in bytes
 */
public record Input(String name, long size, Opener opener) {
    /** Starts the bytes from their beginning. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static Input of(String name, byte[] bytes) {
        return new Input(name, bytes.length, () -> new ByteArrayInputStream(bytes));
    }

    /** Throws {@link BadFileException} if there is no such file. A pipe can be read only once, and has size 0. */
    public static Input of(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadFileException(file + ": this is a folder; name a file in it");
        }
        try {
            return new Input(file.toString(), Files.size(file), () -> Files.newInputStream(file));
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** The caller closes it. */
    public InputStream open() throws IOException {
        return opener.open();
    }

    /** A failure to read, in the user's words. */
    public static BadFileException unreadable(String name, IOException cause) {
        return new BadFileException(name + ": "
                + (cause instanceof NoSuchFileException
                        ? "no such file; check its name and folder"
                        : cause instanceof AccessDeniedException
                                ? "no permission to read it"
                                : "cannot be read: " + cause.getMessage()));
    }
}
