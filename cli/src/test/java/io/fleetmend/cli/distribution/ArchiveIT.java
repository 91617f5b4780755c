package io.fleetmend.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.json.PlanJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive as a new user meets it: unpacked under an awkward name, and run from elsewhere. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static Archive archive;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        archive = Archive.unpack(folder.resolve("my [tools]"));
    }

    /** The build's own, and the one that OTHER_JAVA_HOME names. */
    static Set<String> javaHomes() {
        Set<String> homes = new LinkedHashSet<>(List.of(System.getProperty("java.home")));
        Stream.ofNullable(System.getenv("OTHER_JAVA_HOME"))
                .filter(home -> !home.isEmpty())
                .forEach(homes::add);
        return homes;
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void plansAndFliesTheDemoWithoutAWarning(String javaHome, @TempDir Path elsewhere) {
        Map<String, String> environment = Map.of("JAVA_HOME", javaHome);
        String problem = archive.home()
                .resolve("examples/paper/experiment-2-model-1.json")
                .toString();

        Program plan = archive.run(elsewhere, environment, "plan", problem, "--format", "json");
        assertThat(PlanJson.read(plan.succeeds()).readyCount()).isEqualTo(3);
        assertThat(plan.err()).isEmpty();

        Program demo =
                archive.run(elsewhere, environment, "demo", "--missions", "1", "--kafka-port", "0", "--http-port", "0");
        assertThat(demo.succeeds()).contains("demo-swarm");
        assertThat(demo.err()).contains("console at").doesNotContainIgnoringCase("warn");
    }

    @Test
    void runsThroughALinkAndNamesAMissingJava(@TempDir Path folder) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("fm"), folder.relativize(archive.launcher()));
        List<String> command = List.of(link.toString(), "--version");

        assertThat(Program.in(folder, Map.of(), command).succeeds()).isEqualTo("fleetmend " + Archive.VERSION + "\n");
        try (Program lost = Program.in(folder, Map.of("JAVA_HOME", folder.toString()), command)) {
            assertThat(lost.exitStatus()).isEqualTo(1);
            assertThat(lost.err()).contains("correct JAVA_HOME").hasLineCount(1);
        }
        Files.delete(link);
    }

    @Test
    void completesCommandsAndOptions() {
        String script = """
                source completion/fleetmend.bash
                offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_fleetmend; echo "${COMPREPLY[@]}"; }
                offer fleetmend fro
                offer fleetmend plan --time
                """;

        assertThat(Program.in(archive.home(), Map.of(), List.of("bash", "-c", script))
                        .succeeds())
                .isEqualTo("frontier\n--time-limit\n");
    }

    @Test
    void creditsEveryLibraryAndHoldsNoneOfTheTests() throws IOException {
        String credits = Files.readString(archive.home().resolve("THIRD-PARTY.txt"))
                .replaceAll(":(?=\\d)", "-")
                .replace(':', '.');
        try (Stream<Path> jars = Files.list(archive.home().resolve("lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString().replace(".jar", "")))
                    .noneMatch(
                            jar -> jar.matches(".*(ortools|junit|assertj|jqwik|test|selenium|playwright|benchmarks).*"))
                    .filteredOn(jar -> !jar.startsWith("io.fleetmend."))
                    .isNotEmpty()
                    .allSatisfy(jar -> assertThat(credits).contains(jar));
        }
        assertThat(List.of("LICENSE", "NOTICE", "docs/deployment.md", "schemas/1.0.0/PublishedPlan.avsc"))
                .allSatisfy(name -> assertThat(archive.home().resolve(name)).isNotEmptyFile());
        assertThat(Files.readString(archive.home().resolve("bin/fleetmend.cmd")))
                .startsWith("@echo off\r\n");
    }
}
