package io.fleetmend.cli.bridge;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.cli.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a bridge must not forget, as gzipped JSON. A file is replaced whole and synced, so a kill or a power cut leaves
 * the old one or the new one. One bridge at a time may have the folder.
 */
final class StateFolder implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String ENDING = ".json.gz";
    private static final ObjectMapper JSON = new ObjectMapper()
            .setVisibility(PropertyAccessor.ALL, Visibility.NONE)
            .setVisibility(PropertyAccessor.FIELD, Visibility.ANY)
            .setVisibility(PropertyAccessor.CREATOR, Visibility.ANY);

    private record Owner(int format, String fleet) {}

    private final Path folder;
    private final FileChannel lock;

    StateFolder(Path folder, String fleet) throws IOException {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be written; give another folder with --state-dir");
        }
        try {
            claim(fleet);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    Path path() {
        return folder;
    }

    /** Null if there is none. */
    <T> @Nullable T read(String name, Class<T> type) throws IOException {
        Path file = folder.resolve(name + ENDING);
        if (!Files.exists(file)) {
            return null;
        }
        try (InputStream bytes = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(bytes)) {
            return JSON.readValue(in, type);
        } catch (IOException e) {
            throw new IOException(
                    file + ": is damaged; restore it, or delete it and send the logs of the flights that it held", e);
        }
    }

    void write(String name, Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(bytes)) {
            JSON.writeValue(out, value);
        }
        Path next = folder.resolve(name + ".next");
        try (FileChannel file = FileChannel.open(next, CREATE, WRITE, TRUNCATE_EXISTING)) {
            for (ByteBuffer left = ByteBuffer.wrap(bytes.toByteArray()); left.hasRemaining(); ) {
                file.write(left);
            }
            file.force(true);
        }
        Files.move(next, folder.resolve(name + ENDING), StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException e) {
            // Windows cannot sync a folder, and journals the move.
        }
    }

    /** The names that match, in order. */
    List<String> names(String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(ENDING))
                    .map(name -> name.substring(0, name.length() - ENDING.length()))
                    .filter(name -> name.matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    void delete(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name + ENDING));
    }

    private void claim(String fleet) throws IOException {
        if (!locked()) {
            throw new BadInputException(
                    folder + ": another bridge is using it; give this one its own with --state-dir");
        }
        Owner owner = read("owner", Owner.class);
        if (owner == null) {
            write("owner", new Owner(FORMAT, fleet));
        } else if (owner.format > FORMAT) {
            throw new BadInputException(
                    folder + ": was written by a later release; run that one, or give another --state-dir");
        } else if (!owner.fleet.equals(fleet)) {
            throw new BadInputException(folder + ": belongs to the bridge of fleet " + owner.fleet
                    + "; check --fleet, or give another --state-dir");
        }
    }

    private boolean locked() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 14);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
