package io.fleetmend.intake.flights;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The files behind the paths that a user gave, each once, and the tables of vehicles that lie with them. */
final class Listing {
    private static final int MOST_FILES = 200_000;
    private static final List<String> VEHICLE_TABLES = List.of("vehicles.csv", "vehicles.tsv", "vehicles.xlsx");

    private final Map<Path, FlightFiles.Item> items = new LinkedHashMap<>();
    private final Map<Path, Input> vehicleTables = new LinkedHashMap<>();

    Listing(List<Path> paths) {
        for (Path path : paths) {
            try {
                if (Files.isDirectory(path)) {
                    findVehicles(path);
                    for (Path file : walk(path)) {
                        add(file, false);
                    }
                } else {
                    add(path, true);
                    findVehicles(path.resolveSibling(""));
                }
            } catch (IOException e) {
                throw Input.unreadable(path.toString(), e);
            }
        }
    }

    List<FlightFiles.Item> items() {
        return List.copyOf(items.values());
    }

    List<Input> vehicleTables() {
        return List.copyOf(vehicleTables.values());
    }

    /** Leaves out a file that is read as something else. */
    void remove(Path file) {
        items.remove(identity(file));
    }

    private void findVehicles(Path folder) {
        VEHICLE_TABLES.stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .forEach(file -> vehicleTables.putIfAbsent(identity(file), Input.of(file)));
    }

    private void add(Path file, boolean named) throws IOException {
        Input input = Input.of(file);
        if (VEHICLE_TABLES.contains(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT))) {
            vehicleTables.putIfAbsent(identity(file), input);
        } else {
            Instant changed = Files.getLastModifiedTime(file).toInstant();
            items.putIfAbsent(identity(file), new FlightFiles.Item(input, changed, named, !Files.isRegularFile(file)));
        }
    }

    private static Path identity(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static List<Path> walk(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return inner.equals(folder) || !isHidden(inner)
                        ? FileVisitResult.CONTINUE
                        : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && !isHidden(file) && files.add(file) && files.size() > MOST_FILES) {
                    throw new BadFileException(
                            folder + ": holds more than " + MOST_FILES + " files; name a part of it");
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
                if (cause instanceof FileSystemLoopException || isHidden(file)) {
                    return FileVisitResult.CONTINUE;
                }
                throw Input.unreadable(file.toString(), cause);
            }
        });
        files.sort(Comparator.naturalOrder());
        return files;
    }

    /** What macOS, Windows and Excel leave on a card or in a folder. */
    private static boolean isHidden(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.startsWith(".")
                || name.startsWith("~$")
                || Set.of("__MACOSX", "$RECYCLE.BIN", "System Volume Information", "lost+found")
                        .contains(name);
    }
}
