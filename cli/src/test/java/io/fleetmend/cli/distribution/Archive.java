package io.fleetmend.cli.distribution;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fleetmend.cli.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The archive that this build made, unpacked. */
public record Archive(Path home) {
    /** These lives are too short for the optimizing compiler to pay. */
    public static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx1g";

    static final String VERSION = System.getProperty("fleetmend.version");

    /** Skips the test in a {@code -Dquick} build, which makes no archive. */
    public static Archive unpack(Path folder) throws IOException {
        assumeTrue(Boolean.getBoolean("archive.built"), "add -Parchive to a quick build");
        Path file = Path.of("target", "fleetmend-" + VERSION + ".tar.gz").toAbsolutePath();
        Program.in(Files.createDirectories(folder), Map.of(), List.of("tar", "-xzf", file.toString()))
                .succeeds();
        return new Archive(folder.resolve("fleetmend-" + VERSION));
    }

    public Path launcher() {
        return home.resolve("bin/fleetmend");
    }

    /** Starts its launcher in a folder, where the temporary files go too. */
    public Program run(Path folder, Map<String, String> variables, String... arguments) {
        Map<String, String> environment = new HashMap<>(variables);
        environment.merge(
                "JAVA_OPTS", SHORT_LIVED + " -Djava.io.tmpdir=" + folder, (given, more) -> given + " " + more);
        return Program.in(
                folder,
                environment,
                Stream.concat(Stream.of(launcher().toString()), Stream.of(arguments))
                        .toList());
    }
}
