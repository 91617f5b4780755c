package io.fleetmend.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.Planner;
import io.fleetmend.service.InMemoryFleet;
import io.fleetmend.service.query.FleetQueries;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;
import org.apache.kafka.common.errors.TimeoutException;

/** A real server on loopback over the real state rules, without Kafka, and a client for it. */
final class Instance implements Backend, AutoCloseable {
    static final String READ = "read-0123456789abcdef";
    static final String WRITE = "write-0123456789abcdef";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Of three systems one is sound, one has a failed motor, and one a motor past its limit. There is one spare. */
    private static final String FLEET = """
            {"id": "1", "fleet": NAME, "fleetDefined": {"mission": {"hours": 10}, "breakMinutes": 60,
              "goal": {"maximize": "ready-count", "minReliability": 0.5}, "technicians": [{"id": "ana"}],
              "solver": {"stepBudget": 2000},
              "partTypes": [{"id": "motor", "shape": 2, "scale": 100, "replaceMinutes": 10, "lifeLimit": 55}]}}
            {"id": "2", "fleet": NAME, "stockCounted": {"partType": "motor", "spares": 1}}
            {"id": "3", "fleet": NAME, "systemRegistered": {"system": "a/1",
              "components": [{"slot": "m", "type": "motor", "age": 20, "serial": "S1"}]}}
            {"id": "4", "fleet": NAME, "systemRegistered": {"system": "b",
              "components": [{"slot": "m", "type": "motor", "age": 5, "working": false}]}}
            {"id": "5", "fleet": NAME, "systemRegistered": {"system": "c",
              "components": [{"slot": "m", "type": "motor", "age": 50}]}}
            {"id": "6", "fleet": NAME, "breakStarted": {"breakId": "first"}}
            """;

    record Reply(int status, String body, HttpResponse<String> response) {
        JsonNode json() {
            try {
                return Json.MAPPER.readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }
    }

    final WebServer server;
    final Map<String, String> owners = new ConcurrentHashMap<>();
    final List<FleetEvent> appended = new CopyOnWriteArrayList<>();
    volatile boolean ready = true;
    volatile boolean brokerUp = true;
    volatile IntSupplier solves = () -> 0;
    /** The server's clock stands still, unless a test sets this. */
    volatile Instant now = Instant.now();

    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    private final InMemoryFleet state = new InMemoryFleet(Planner::plan);

    Instance(HttpSettings settings) throws IOException {
        server = WebServer.start(settings);
        server.serve(this);
    }

    static Instance open() throws IOException {
        return withTokens(null, null);
    }

    static Instance withTokens(String read, String write) throws IOException {
        return new Instance(new HttpSettings("127.0.0.1", 0, read, write));
    }

    static String query(String fleet) {
        return "?fleet=" + URLEncoder.encode(fleet, UTF_8);
    }

    Instance withFleet(String name) {
        append(EventBatch.read(
                FLEET.replace("NAME", Json.MAPPER.valueToTree(name).toString()).getBytes(UTF_8)));
        return this;
    }

    String hostAndPort() {
        return "127.0.0.1:" + server.port();
    }

    Reply get(String path, String... headers) {
        return send(request(path, headers));
    }

    Reply post(String path, String body, String... headers) {
        return send(request(path, headers).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** @param files their content, by name */
    Reply upload(String fleet, Map<String, byte[]> files, String choices, String... headers) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        String start = "--cut\r\nContent-Disposition: form-data; name=";
        files.forEach((name, content) -> {
            body.writeBytes((start + "\"file\"; filename=\"" + name + "\"\r\n\r\n").getBytes(UTF_8));
            body.writeBytes(content);
            body.writeBytes("\r\n".getBytes(UTF_8));
        });
        body.writeBytes((start + "\"choices\"\r\n\r\n" + choices + "\r\n--cut--\r\n").getBytes(UTF_8));
        return send(request("upload" + query(fleet), headers)
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray())));
    }

    JsonNode ok(String path) {
        Reply reply = get(path);
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.json();
    }

    /** A path that does not start with a slash is under the API's root. */
    HttpRequest.Builder request(String path, String... headers) {
        URI address = URI.create("http://" + hostAndPort() + (path.startsWith("/") ? path : WebServer.API + path));
        return headers.length == 0
                ? HttpRequest.newBuilder(address)
                : HttpRequest.newBuilder(address).headers(headers);
    }

    static Reply send(HttpRequest.Builder request) {
        HttpResponse<String> response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Reply(response.statusCode(), response.body(), response);
    }

    /** Sends a request's head as it is, to this server: the JDK's client chooses Host and Content-Length by itself. */
    int statusOf(String... head) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write((String.join("\r\n", head) + "\r\n\r\n").getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }

    @Override
    public boolean live() {
        return true;
    }

    @Override
    public boolean ready() {
        return ready;
    }

    @Override
    public FleetQueries queries() {
        return state.queries();
    }

    @Override
    public Optional<String> remoteOwner(String fleet) {
        return Optional.ofNullable(owners.get(fleet));
    }

    @Override
    public List<String> otherInstances() {
        return owners.values().stream().distinct().toList();
    }

    @Override
    public synchronized void append(List<FleetEvent> events) {
        if (!brokerUp) {
            throw new TimeoutException("no broker");
        }
        appended.addAll(events);
        events.forEach(state::apply);
    }

    @Override
    public int solves() {
        return solves.getAsInt();
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public void close() {
        server.close();
    }
}
