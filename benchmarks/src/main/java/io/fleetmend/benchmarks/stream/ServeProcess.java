package io.fleetmend.benchmarks.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.cli.Main;
import io.fleetmend.cli.broker.LocalPorts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;

/** {@code fleetmend serve} as a process of its own on the rig's broker, which can be killed and started again. */
final class ServeProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final String READY = "/health/ready";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Path dataDir;
    private final Path temporary;
    private final int port = LocalPorts.free();
    private final ProcessBuilder command;
    private Process process;

    ServeProcess(Rig rig, String name, List<String> jvmOptions, String... options) throws IOException {
        dataDir = rig.folder(name);
        temporary = Files.createDirectories(rig.folder(name + "-tmp"));
        List<String> line = new ArrayList<>(List.of(tool("java"), "-Djava.io.tmpdir=" + temporary));
        line.addAll(jvmOptions);
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), "serve"));
        line.addAll(List.of("--bootstrap-server", rig.server(), "--connect-timeout", "2m", "--instance-id", name));
        line.addAll(List.of("--data-dir", dataDir.toString(), "--http-port", String.valueOf(port)));
        line.addAll(List.of(options));
        command = new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        temporary.resolve("log").toFile()));
        process = command.start();
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** As {@code kill -9}. A process that had ended by itself is a finding, not a kill. */
    void kill() throws IOException {
        requireAlive();
        close();
    }

    void wipe() throws IOException {
        Utils.delete(dataDir.toFile());
    }

    void start() throws IOException {
        process = command.start();
    }

    void awaitReady() throws IOException, InterruptedException {
        get(READY);
    }

    boolean ready() throws IOException, InterruptedException {
        return ask(READY).isPresent();
    }

    /** The body of the first answer with status 200. */
    String get(String path) throws IOException, InterruptedException {
        for (Instant deadline = Instant.now().plus(PATIENCE); Instant.now().isBefore(deadline); Thread.sleep(100)) {
            Optional<String> body = ask(path);
            if (body.isPresent()) {
                return body.get();
            }
        }
        throw new IOException("no answer to " + path + ":\n" + Files.readString(temporary.resolve("log")));
    }

    private Optional<String> ask(String path) throws IOException, InterruptedException {
        requireAlive();
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .build();
        try {
            HttpResponse<String> answer = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            return answer.statusCode() == 200 ? Optional.of(answer.body()) : Optional.empty();
        } catch (IOException e) {
            // It does not listen yet.
            return Optional.empty();
        }
    }

    private void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw new IOException("the service ended by itself:\n" + Files.readString(temporary.resolve("log")));
        }
    }

    /** The bytes on the heap after a full collection. */
    long liveHeap() throws IOException {
        Process jcmd = new ProcessBuilder(tool("jcmd"), String.valueOf(process.pid()), "GC.class_histogram").start();
        return number(new String(jcmd.getInputStream().readAllBytes(), UTF_8), "Total +\\d+ +(\\d+)");
    }

    /** The resident bytes of the whole process, as Linux counts them. */
    long resident() throws IOException {
        return 1024 * number(Files.readString(Path.of("/proc/" + process.pid() + "/status")), "VmRSS:\\s+(\\d+) kB");
    }

    private static long number(String text, String regex) throws IOException {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        if (!matcher.find()) {
            throw new IOException("no " + regex + " in: " + text);
        }
        return Long.parseLong(matcher.group(1));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
