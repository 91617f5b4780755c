package io.fleetmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.fleetmend.cli.distribution.Archive;
import io.fleetmend.cli.stream.Python;
import io.fleetmend.cli.testing.Program;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.TestAbortedException;

/**
 * Runs the commands that the README and docs/ show, with the archive's program and a service to talk to. A page's path
 * has only the base programs and the optional ones that it names, so none can come to rely on another unnoticed.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
    private static Archive archive;
    private static Program service;
    private static String broker;
    private static String console;

    static List<ManualPage> pages() throws IOException {
        boolean all = !Boolean.getBoolean("manual.onlyOptional");
        return ManualPage.all().stream()
                .filter(page -> all
                        || page.blocks().stream()
                                .anyMatch(block -> !block.optionalPrograms().isEmpty()))
                .toList();
    }

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        archive = Archive.unpack(folder);
        service = archive.run(folder, Map.of(), "serve", "--kafka-port", "0", "--http-port", "0", "--steps", "20000");
        broker = service.awaitErr("broker at (\\S+),").group(1);
        console = service.awaitErr("console at http://(\\S+)/").group(1);
    }

    @AfterAll
    static void stop() {
        if (service != null) {
            service.close();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void commandsRun(ManualPage page, @TempDir Path folder) throws IOException {
        Files.createSymbolicLink(folder.resolve("fleetmend"), archive.launcher());
        Files.createSymbolicLink(folder.resolve("examples"), archive.home().resolve("examples"));
        Path bin = Files.createDirectory(folder.resolve(".bin"));
        for (String program :
                Files.readString(Path.of("../.ci/base-programs")).strip().split("\\s+", -1)) {
            Program.find(program).ifPresent(found -> link(bin, found));
        }
        StringBuilder script = new StringBuilder();
        TestAbortedException missing = null;
        for (ManualPage.Block block : page.blocks()) {
            try {
                block.optionalPrograms()
                        .forEach(name -> link(bin, name.equals("python3") ? Python.locate() : Program.locate(name)));
            } catch (TestAbortedException e) {
                // Later blocks may build on this one; the earlier ones still run.
                missing = e;
                break;
            }
            block.fileName()
                    .ifPresent(name ->
                            script.append("cat >'%s' <<'END-OF-FILE'\n%sEND-OF-FILE\n".formatted(name, block.body())));
            if (block.runs()) {
                // Left to their default, these would ask whatever listens on this machine's port 8080.
                script.append(block.body()
                        .replaceAll("fleetmend (logbook|export) (?!.*--url)", "$0--url http://localhost:8080 ")
                        .replaceAll("(localhost|127\\.0\\.0\\.1):9092", broker)
                        .replaceAll("(localhost|127\\.0\\.0\\.1):8080", console));
            }
        }
        Files.writeString(folder.resolve("page.sh"), script);
        Map<String, String> environment = Map.of(
                "PATH",
                archive.launcher().getParent() + File.pathSeparator + bin,
                "JAVA_OPTS",
                Archive.SHORT_LIVED,
                "FLEETMEND_BOOTSTRAP_SERVER",
                broker,
                "FLEETMEND_HTTP_PORT",
                "0");

        try (Program shell = Program.in(folder, environment, List.of("bash", "-ex", "page.sh"))
                .input("")) {
            assertThat(shell.exitStatus()).as(shell::err).isZero();
        } finally {
            Files.delete(folder.resolve("fleetmend"));
            Files.delete(folder.resolve("examples"));
        }
        if (missing != null) {
            throw missing;
        }
    }

    /** A script and not a symbolic link, since some programs find their files by the path that started them. */
    private static void link(Path bin, Path program) {
        try {
            Path script = bin.resolve(program.getFileName());
            Files.writeString(script, "#!/bin/sh\nexec '" + program + "' \"$@\"\n");
            assertThat(script.toFile().setExecutable(true)).isTrue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void commandsThatCannotRunHereHaveRealOptions(ManualPage page) {
        for (ManualPage.Block block : page.blocks()) {
            assertThat(block.language()).as("the language of %s", block.body()).isNotIn("", "bash", "shell", "console");
            if (block.language().equals("sh") && !block.runs()) {
                for (String[] arguments : block.commands()) {
                    assertThatCode(() -> Main.commandLine(arguments).parseArgs(arguments))
                            .as("fleetmend %s", String.join(" ", arguments))
                            .doesNotThrowAnyException();
                }
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void linksLeadToFilesAndHeadings(ManualPage page) throws IOException {
        assertThat(page.links().stream().filter(Files::notExists)).isEmpty();
        assertThat(page.linksToNoHeading()).isEmpty();
    }
}
