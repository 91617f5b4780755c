package io.fleetmend.benchmarks.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A process that can be stopped, killed, frozen and started again. Its output is appended to one file. */
final class Child implements AutoCloseable {
    private final Path log;
    private List<String> command;
    private Process process;

    Child(List<String> command, Path log) throws IOException {
        this.log = log;
        this.command = command;
        process = launch(command, log);
    }

    private static Process launch(List<String> command, Path log) throws IOException {
        var builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().put("FLEETMEND_BUILD", "no");
        return builder.start();
    }

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** The start of a command that runs a class of this build. */
    static List<String> java(List<String> options, Class<?> main) {
        List<String> line = new ArrayList<>(List.of(tool("java")));
        line.addAll(options);
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return line;
    }

    long pid() {
        return process.pid();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    /** A process that has ended by itself is a finding. */
    void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw new IOException("a process ended by itself:\n" + output());
        }
    }

    /** As {@code kill -9}. */
    void kill() throws IOException {
        requireAlive();
        close();
    }

    /** Sends SIGTERM, and does not wait. */
    void stop() {
        process.destroy();
    }

    /** Takes a name that {@code kill} knows, such as STOP. */
    void signal(String name) throws IOException, InterruptedException {
        requireAlive();
        if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("cannot send " + name + " to process " + pid());
        }
    }

    void start() throws IOException {
        process = launch(command, log);
    }

    /** From now on it is this program. */
    void start(List<String> other) throws IOException {
        command = other;
        start();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
