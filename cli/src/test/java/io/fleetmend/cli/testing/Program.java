package io.fleetmend.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A child process: the built product, or another Kafka client. Its output is kept in {@code target/it-logs}. Closing it
 * kills it.
 */
public final class Program implements AutoCloseable {
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    private final Process process;
    private final Path out;
    private final Path err;

    private Program(String name, List<String> command, Map<String, String> environment) {
        this(name, command, environment, TARGET.getParent());
    }

    private Program(String name, List<String> command, Map<String, String> environment, Path folder) {
        try {
            out = Files.createTempFile(Files.createDirectories(TARGET.resolve("it-logs")), name + "-", ".out");
            err = out.resolveSibling(out.getFileName().toString().replace(".out", ".err"));
            var builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().keySet().removeIf(variable -> variable.startsWith("FLEETMEND_"));
            builder.environment().put("LC_ALL", "C.UTF-8");
            builder.environment().put("FLEETMEND_CONNECT_TIMEOUT", Patience.LIMIT.toSeconds() + "s");
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the packaged {@code fleetmend} command. */
    public static Program fleetmend(String... arguments) {
        return fleetmend(Map.of(), List.of(arguments));
    }

    public static Program fleetmend(Map<String, String> environment, List<String> arguments) {
        return fleetmend(List.of(), environment, arguments);
    }

    /** With more on its class path, such as a Kafka interceptor. */
    public static Program fleetmend(List<Path> plugins, Map<String, String> environment, List<String> arguments) {
        List<String> command = new ArrayList<>(command(plugins));
        command.addAll(arguments);
        return new Program(arguments.get(0), command, environment);
    }

    /** What stands for {@code fleetmend} in a command line. */
    public static List<String> command(List<Path> plugins) {
        String classpath = TARGET.resolve("fleetmend-cli.jar")
                + File.pathSeparator
                + read(TARGET.resolve("classpath.txt"))
                + plugins.stream().map(path -> File.pathSeparator + path).collect(Collectors.joining());
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // These lives are too short for the optimizing compiler to pay.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx1g",
                // A killed JVM leaves its unpacked native libraries behind.
                "-Djava.io.tmpdir=" + TARGET.resolve("it-logs"),
                "-cp",
                classpath,
                "io.fleetmend.cli.Main");
    }

    /** Starts an installed program. If it is missing the test is skipped, or fails when {@code CI} is true. */
    public static Program installed(String program, String... arguments) {
        locate(program);
        return new Program(
                Path.of(program).getFileName().toString(),
                Stream.concat(Stream.of(program), Stream.of(arguments)).toList(),
                Map.of());
    }

    /** Where a program is on the path. If it is missing the test is skipped, or fails when {@code CI} is true. */
    public static Path locate(String program) {
        Optional<Path> found = find(program);
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            assertThat(found).as(program + " is installed").isPresent();
        }
        assumeTrue(found.isPresent(), program + " is not installed");
        return found.orElseThrow();
    }

    /** Where a program is on the path, if it is. */
    public static Optional<Path> find(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder).resolve(program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Starts any command in a folder. */
    public static Program in(Path folder, Map<String, String> environment, List<String> command) {
        return new Program(Path.of(command.get(0)).getFileName().toString(), command, environment, folder);
    }

    /** Writes all of its standard input. */
    public Program input(String text) {
        try (var in = process.getOutputStream()) {
            in.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public boolean running() {
        return process.isAlive();
    }

    /** Waits for a match on standard error, and returns it for its groups. Fails at once if the program has ended. */
    public Matcher awaitErr(String regex) {
        return awaitMatch(err, regex);
    }

    public Matcher awaitOut(String regex) {
        return awaitMatch(out, regex);
    }

    private Matcher awaitMatch(Path file, String regex) {
        Matcher matcher = Pattern.compile(regex).matcher("");
        Patience.await(regex + " in " + file)
                .until(() -> !running() || matcher.reset(read(file)).find());
        assertThat(matcher.reset(read(file)).find())
                .as("%s in the output of a program that ended with:%n%s", regex, err())
                .isTrue();
        return matcher;
    }

    public int exitStatus() {
        Patience.await("the end of " + err).until(() -> process.waitFor(1, TimeUnit.SECONDS));
        return process.exitValue();
    }

    /** Waits for exit status 0 and returns the standard output. */
    public String succeeds() {
        try {
            assertThat(exitStatus()).as(this::err).isZero();
            return out();
        } finally {
            close();
        }
    }

    /** Sends SIGTERM, which the JVM treats as it does Ctrl-C, and returns the exit status. */
    public int stop() {
        process.destroy();
        return exitStatus();
    }

    /** Freezes it for so long, as a machine that is suspended or swapping does. */
    public void pause(Duration time) throws InterruptedException {
        installed("sh", "-c", "kill -STOP " + process.pid()).succeeds();
        try {
            Thread.sleep(time.toMillis());
        } finally {
            installed("sh", "-c", "kill -CONT " + process.pid()).succeeds();
        }
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
