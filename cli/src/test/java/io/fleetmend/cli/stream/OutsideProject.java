package io.fleetmend.cli.stream;

import io.fleetmend.cli.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** examples/java, built by a Maven of its own that knows this build's two libraries only as a repository's files. */
record OutsideProject(Path target) {
    private static final String VERSION = System.getProperty("fleetmend.version");

    static OutsideProject build(Path folder) throws IOException {
        Path project = folder.resolve("project");
        Program.in(Path.of("."), Map.of(), List.of("cp", "-R", "../examples/java", project.toString()))
                .succeeds();
        Path repository = folder.resolve("repository");
        Path group = Files.createDirectories(repository.resolve("io/fleetmend"));
        install(Path.of("../pom.xml"), group, "fleetmend", "pom");
        for (String module : List.of("schemas", "planner-core")) {
            install(Path.of("..", module, "pom.xml"), group, module, "pom");
            install(Path.of("..", module, "target", module + "-" + VERSION + ".jar"), group, module, "jar");
        }
        // All else is borrowed from the user's repository, which so gets nothing of this build.
        List<Path> links = new ArrayList<>();
        try {
            Path shared = Path.of(System.getProperty("maven.repository"));
            borrow(shared, repository, links);
            borrow(shared.resolve("io"), repository.resolve("io"), links);
            String maven =
                    Path.of(System.getProperty("maven.home"), "bin", "mvn").toString();
            try (Program build = Program.in(
                    project,
                    Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                    List.of(maven, "-B", "-ntp", "-q", "-Dmaven.repo.local=" + repository, "package"))) {
                if (build.exitStatus() != 0) {
                    throw new AssertionError(build.out() + build.err());
                }
            }
        } finally {
            for (Path link : links) {
                Files.delete(link);
            }
        }
        return new OutsideProject(project.resolve("target"));
    }

    Program run(String mainClass, String argument) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Program.in(target, Map.of(), List.of(java, "-XX:TieredStopAtLevel=1", "-cp", "*", mainClass, argument));
    }

    private static void install(Path file, Path group, String artifact, String type) throws IOException {
        Path folder = Files.createDirectories(group.resolve(artifact).resolve(VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + VERSION + "." + type));
    }

    private static void borrow(Path from, Path to, List<Path> links) throws IOException {
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.toList()) {
                Path link = to.resolve(entry.getFileName());
                if (Files.notExists(link)) {
                    links.add(Files.createSymbolicLink(link, entry));
                }
            }
        }
    }
}
