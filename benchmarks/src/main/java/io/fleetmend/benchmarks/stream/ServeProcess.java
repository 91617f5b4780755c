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
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** {@code fleetmend serve} as a process of its own on the rig's brokers. */
final class ServeProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final String READY = "/health/ready";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final Child process;

    private final Path dataDir;
    private final int port = LocalPorts.free();
    private final List<String> arguments = new ArrayList<>();

    /** Of this build. */
    ServeProcess(Rig rig, String name, List<String> jvmOptions, String... options) throws IOException {
        this(thisBuild(rig, jvmOptions), rig, name, options);
    }

    /** {@code launcher} is the command that stands for {@code fleetmend}. */
    ServeProcess(List<String> launcher, Rig rig, String name, String... options) throws IOException {
        dataDir = rig.folder(name);
        arguments.addAll(List.of("serve", "--bootstrap-server", rig.server(), "--connect-timeout", "2m"));
        arguments.addAll(List.of("--instance-id", name, "--data-dir", dataDir.toString()));
        arguments.addAll(List.of("--http-port", String.valueOf(port)));
        arguments.addAll(List.of(options));
        process = new Child(command(launcher), rig.folder(name + ".log"));
    }

    static List<String> thisBuild(Rig rig, List<String> jvmOptions) throws IOException {
        List<String> options = new ArrayList<>(jvmOptions);
        options.add("-Djava.io.tmpdir=" + Files.createDirectories(rig.folder("tmp")));
        return Child.java(options, Main.class);
    }

    private List<String> command(List<String> launcher) {
        return Stream.concat(launcher.stream(), arguments.stream()).toList();
    }

    /** With the same folder, id and options. */
    void startAs(List<String> launcher) throws IOException {
        process.start(command(launcher));
    }

    void wipe() throws IOException {
        Utils.delete(dataDir.toFile());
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
        throw new IOException("no answer to " + path + ":\n" + process.output());
    }

    private Optional<String> ask(String path) throws IOException, InterruptedException {
        process.requireAlive();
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

    /** The bytes on the heap after a full collection. */
    long liveHeap() throws IOException {
        Process jcmd =
                new ProcessBuilder(Child.tool("jcmd"), String.valueOf(process.pid()), "GC.class_histogram").start();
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
        process.close();
    }
}
