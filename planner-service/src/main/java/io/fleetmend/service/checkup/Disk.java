package io.fleetmend.service.checkup;

import java.nio.file.Files;
import java.nio.file.Path;

/** The room that a data folder has to grow. */
public final class Disk {
    private static final long MB = 1 << 20;

    /** A broker's next segment and a compaction of each store must fit. */
    private static final long LOW_BYTES = 1024 * MB;

    private static final long FULL_BYTES = 16 * MB;

    private Disk() {}

    /** On the disk that holds the folder, or would. */
    public static long freeBytes(Path folder) {
        return existing(folder).toFile().getUsableSpace();
    }

    public static Finding check(Path folder) {
        Path existing = existing(folder);
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            return Finding.fault(existing + " is no folder that this user can write; choose another --data-dir");
        }
        long free = freeBytes(folder);
        String text = "the disk of " + folder + " has " + free / MB + " MB free";
        String fix = ", and the service stops when it is full; free some, or move the --data-dir";
        return free < FULL_BYTES
                ? Finding.fault(text + fix)
                : free < LOW_BYTES ? Finding.warning(text + fix) : Finding.fine(text);
    }

    private static Path existing(Path folder) {
        Path path = folder.toAbsolutePath();
        while (!Files.exists(path) && path.getParent() != null) {
            path = path.getParent();
        }
        return path;
    }
}
