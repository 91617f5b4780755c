package io.fleetmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a tree of its own, where a stand-in for Maven delivers the jar that this build made. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private Path root;
    private Path source;

    @BeforeEach
    void layOutATree(@TempDir Path temp) throws IOException {
        root = temp.resolve("my clone");
        source = Files.createDirectories(root.resolve("cli/src/main")).resolve("Source.java");
        Files.writeString(source, "");
        Files.copy(Path.of("../fleetmend"), root.resolve("fleetmend"), StandardCopyOption.COPY_ATTRIBUTES);
        Path options = Path.of("src/main/dist/conf/jvm.options");
        Files.createDirectories(root.resolve("cli").resolve(options).getParent());
        Files.copy(options, root.resolve("cli").resolve(options));
        Files.createSymbolicLink(temp.resolve("link"), Path.of("my clone/fleetmend"));
        Path maven = Files.writeString(
                root.resolve("mvn"), """
                #!/bin/sh
                echo built | tee -a builds
                test ! -s cli/src/main/Source.java || exit 1
                mkdir -p cli/target
                cp '%1$s/fleetmend-cli.jar' '%1$s/classpath.txt' cli/target
                """.formatted(Path.of("target").toAbsolutePath()));
        assertThat(maven.toFile().setExecutable(true)).isTrue();
    }

    /** The command is a script, since this JVM's own locale may not pass on arguments that are not ASCII. */
    private Process start(String command) throws IOException {
        Path script = Files.writeString(Files.createTempFile(root.getParent(), "run", ".sh"), command);
        ProcessBuilder builder = new ProcessBuilder("sh", script.toString())
                .directory(root.getParent().toFile());
        builder.environment().remove("FLEETMEND_BUILD");
        builder.environment().putAll(Map.of("MVN", root.resolve("mvn").toString(), "LC_ALL", "C"));
        return builder.start();
    }

    private static Outcome finish(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, err);
    }

    @Test
    void buildsOnceForTwoAtOnceAndAgainOnlyAfterAChange() throws Exception {
        for (Process process : List.of(start("./link --version"), start("./link --version"))) {
            assertThat(finish(process).result()).matches("fleetmend \\d\\S+\n");
        }
        Outcome korean = finish(start("./link init '드론 1'"));
        assertThat(korean.result()).startsWith("드론 1/problem.json\n");
        assertThat(finish(start("JAVA_OPTS='-Xmx99m -XshowSettings:vm' ./link --version && rm -r '드론 1'"))
                        .err())
                .contains("Max. Heap Size");
        assertThat(root.resolve("builds")).hasContent("built");

        Files.writeString(source, "does not compile");
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        assertThat(finish(start("FLEETMEND_BUILD=no ./link --version")).status())
                .isZero();
        assertThat(finish(start("./link --version"))).satisfies(failed -> {
            assertThat(failed.status()).isEqualTo(1);
            assertThat(failed.out()).isEmpty();
            assertThat(failed.err()).endsWith("fleetmend: the build failed\n");
        });
    }

    @Test
    void aWrongJavaHomeIsOneLine() throws Exception {
        assertThat(finish(start("JAVA_HOME=/nowhere ./link --version")).err())
                .hasLineCount(1)
                .contains("JAVA_HOME");
    }
}
