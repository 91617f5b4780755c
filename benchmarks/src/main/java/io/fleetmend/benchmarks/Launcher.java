package io.fleetmend.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs a command as a fresh process, and times it from outside. */
public final class Launcher {

    /** What a command printed, and how long it took from its start to its end. */
    public record Timed(String output, double seconds) {}

    private Launcher() {}

    /** The script in the root of the source tree, whose first run after a build is slower. */
    public static String fleetmend() {
        String classes = System.getProperty("java.class.path").split(File.pathSeparator, 2)[0];
        return Path.of(classes, "../../../fleetmend").normalize().toString();
    }

    /** Throws unless the command succeeds. */
    public static Timed run(Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("FLEETMEND_BUILD", "no");
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.waitFor();
        if (status != 0) {
            throw new IOException(command[0] + " ended with " + status);
        }
        return new Timed(output, (System.nanoTime() - start) / 1e9);
    }
}
